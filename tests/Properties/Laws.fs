namespace Ergodic.Tests

open System
open System.Collections.Generic
open System.Diagnostics
open FsCheck
open FsCheck.FSharp
open Xunit.Abstractions

/// Inputs for a law, and how to sort them into a table.
[<NoComparison; NoEquality>]
type Inputs<'T> = { Arbitrary: Arbitrary<'T>; Labels: 'T -> string list }

/// How many cases run, and from which seed.
[<RequireQualifiedAccess>]
module Depth =
    let private setting (name: string) : uint64 option =
        match Environment.GetEnvironmentVariable name with
        | null
        | "" -> None
        | text -> Some(UInt64.Parse text)

    /// ERGODIC_DEEP=10000 runs that many cases of each exact law, from a fresh seed.
    let private deep = setting "ERGODIC_DEEP"

    /// ERGODIC_SEED repeats a deep run.
    let seed: uint64 =
        setting "ERGODIC_SEED"
        |> Option.defaultValue (if deep.IsSome then uint64 (Random.Shared.NextInt64()) else 1965UL)

    /// ERGODIC_QUICK=8 runs that many cases from the usual seed, and shrinks no failure. Mutation runs set it.
    let quick: uint64 option = setting "ERGODIC_QUICK"

    let exactCases: int = deep |> Option.orElse quick |> Option.map int |> Option.defaultValue 100

    let simulatedCases: int = max 20 (exactCases / 20)

[<AutoOpen>]
module Expectations =
    /// The documented accuracy, as a share of R(0).
    [<Literal>]
    let Accuracy = 1e-9

    /// The gap between 1 and the next double.
    let epsilon = Math.ScaleB(1.0, -52)

    let expect (what: string) (holds: bool) : unit =
        if not holds then
            raise (Xunit.Sdk.XunitException $"Expected {what}.")

    /// NaN always fails.
    let expectNear (what: string) (tolerance: float) (expected: float) (actual: float) : unit =
        let near = abs (actual - expected) <= tolerance

        if not near then
            expect
                $"{what} to be {expected:R} within {tolerance:G3}, but it is {actual:R}, off by {actual - expected:G3}"
                false

    let expectCovarianceOf (what: string) (expected: float[,]) (actual: float[,]) : unit =
        expect "covariances of one size" (expected.Length = actual.Length)
        let error, i, j = Ergodic.Validation.FSharp.Covariance.worstError expected actual

        expect
            $"entry {i}, {j} of {what} to be {expected[i, j]:R}, but it is {actual[i, j]:R}: an error of {error:G3}·R(0)"
            (error <= Accuracy)

    let expectCovariance: float[,] -> float[,] -> unit = expectCovarianceOf "the covariance"

[<RequireQualifiedAccess>]
module Input =
    open FSharp.Reflection

    /// F# prints ten digits of a number, which would not bring a failure back. This prints them all.
    let rec print (value: obj) : string =
        let listed (items: obj seq) =
            items |> Seq.map print |> String.concat ", "

        match value with
        | null -> "null"
        | :? string as text -> text
        | :? (float[,]) as matrix -> print [ for i in 0 .. Array2D.length1 matrix - 1 -> matrix[i, *] ]
        | :? Collections.IEnumerable as items -> $"[{listed (Seq.cast items)}]"
        | _ when FSharpType.IsTuple(value.GetType()) -> $"({listed (FSharpValue.GetTupleFields value)})"
        | _ when FSharpType.IsRecord(value.GetType()) -> $"{{{listed (FSharpValue.GetRecordFields value)}}}"
        | _ when FSharpType.IsUnion(value.GetType()) ->
            let case, fields = FSharpValue.GetUnionFields(value, value.GetType())
            $"{case.Name}({listed fields})"
        | _ -> string value

/// Runs laws, and prints how their cases were distributed.
[<RequireQualifiedAccess>]
module Law =
    let private run (output: ITestOutputHelper) (cases: int) (inputs: Inputs<'T>) (law: 'T -> unit) =
        let labels, clock = List<string>(), Stopwatch.StartNew()

        let observed input =
            labels.AddRange(inputs.Labels input)

            try
                law input
            with error ->
                raise (Xunit.Sdk.XunitException($"{error.Message}\nInput: {Input.print input}", error))

        output.WriteLine $"ERGODIC_SEED={Depth.seed}"
        let config = Config.QuickThrowOnFailure.WithMaxTest(cases).WithQuietOnSuccess(true)

        let arbitrary = if Depth.quick.IsSome then Arb.fromGen inputs.Arbitrary.Generator else inputs.Arbitrary

        Check.One(config.WithReplay(Some { Rnd = Rnd Depth.seed; Size = None }), Prop.forAll arbitrary observed)
        output.WriteLine $"{cases} cases held, in {clock.Elapsed.TotalSeconds:F1} s"

        for label, count in labels |> Seq.countBy id |> Seq.sort do
            output.WriteLine $"{100.0 * float count / float cases, 6:F1}%% {label}"

    /// A law that leaves nothing to chance.
    let exactly (output: ITestOutputHelper) (law: 'T -> unit) (inputs: Inputs<'T>) : unit =
        run output Depth.exactCases inputs law

    /// A law about samples. It is given the probability with which one case may fail by chance: 1e-6 over all cases.
    let bySimulation (output: ITestOutputHelper) (law: float -> 'T -> unit) (inputs: Inputs<'T>) : unit =
        run output Depth.simulatedCases inputs (law (1e-6 / float Depth.simulatedCases))
