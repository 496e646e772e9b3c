/// The ready properties, on generators such as a user writes.
[<Xunit.Trait("Mutation", "Slow")>]
module Ergodic.Tests.ReadyPropertyTests

open System
open System.Text.RegularExpressions
open FSharp.Data.UnitSystems.SI.UnitSymbols
open Xunit
open Ergodic
open Ergodic.Formats
open Ergodic.Validation.FSharp

/// Franklin's recurrence, right or with the named fault.
let private recurrence (fault: string) (trial: Trial) : float[] =
    let form, dt = trial.Model.StateSpaceForm, float trial.Dt
    let exact = form.Discretize dt
    let longest = 1.0 / (form.Poles |> Seq.map (fun pole -> -pole.Real) |> Seq.min)

    let apply (matrix: float[,]) (x: float[]) =
        Array.init (Matrix.rows matrix) (fun i -> Array.fold2 (fun sum m v -> sum + m * v) 0.0 matrix[i, *] x)

    let noise factor =
        Array.init (Matrix.columns factor) (fun _ -> trial.NextNormal()) |> apply factor

    let transition, factor =
        match fault with
        | "Euler step" ->
            trial.A |> Array2D.mapi (fun i j x -> x * dt + (if i = j then 1.0 else 0.0)),
            trial.B |> Array2D.map ((*) (sqrt dt))
        | "transposed matrix" -> Matrix.transpose exact.Transition, exact.NoiseFactor
        | _ -> exact.Transition, exact.NoiseFactor

    let start =
        if fault = "start from zero" then
            Array.zeroCreate trial.Order
        else
            noise (form.Discretize(100.0 * longest).NoiseFactor)

    [| 2 .. trial.Count |]
    |> Array.scan (fun state _ -> Array.map2 (+) (apply transition state) (noise factor)) start
    |> Array.collect (apply trial.C)

let private ours (trial: Trial) =
    Sampler
        .Create(trial.Model, Grid.every trial.Dt trial.Count, SamplingMethod.StateSpace)
        .Sample(trial.Seed, int64 trial.Path)

let private named (claim: string) =
    match claim with
    | "exact" -> { Search.exact with Claim = Exact(4, 1e-9); Runs = 30 }
    | _ -> { Search.certified with Claim = Certified(32, 64); Runs = 20 }
    |> Search.withSeed Depth.seed

let private counterexample search generate =
    match Search.run search generate with
    | Falsified found -> found
    | result -> raise (Xunit.Sdk.XunitException(Search.describe result))

[<Theory>]
[<InlineData("certified", "Euler step", 2); InlineData("exact", "Euler step", 1)>]
[<InlineData("certified", "start from zero", 1); InlineData("exact", "start from zero", 1)>]
[<InlineData("certified", "transposed matrix", 2); InlineData("exact", "transposed matrix", 2)>]
let ``a fault is caught, shrunk, and replayed from the printed text alone`` (claim: string, fault: string, order: int) =
    let search = named claim

    let message =
        Assert.Throws<PropertyFailedException>(fun () -> Search.check search (recurrence fault) |> ignore).Message

    let printed = Regex.Match(message, @"Model file: (.*)\nReplay it with dt (\S+) and seed (\d+)\.").Groups
    let model = ModelFile.Parse printed[1].Value
    let replay = Search.replay search model (float printed[2].Value * 1.0<s>) (uint64 printed[3].Value)
    Assert.True(model.StateSpaceForm.Order <= order, message)
    let findings = replay (recurrence fault)
    Assert.NotEmpty findings
    Assert.Contains(findings |> List.map (fun finding -> $"\n- {finding}") |> String.concat "", message)
    Assert.Empty(replay (recurrence "none"))

[<Theory; InlineData "certified"; InlineData "exact">]
let ``a correct generator passes, on spectra and on systems`` (claim: string) =
    Assert.Contains("complex poles", Search.check (named claim) (recurrence "none"))

    Assert.Contains(
        "several channels",
        Search.check (named claim |> Search.overSystems Limits.Everyday) (recurrence "none")
    )

[<Fact>]
let ``our own generator is certified on the hardest models`` () =
    for over in [ Search.overSpectra; Search.overSystems ] do
        let search =
            over Limits.Hard { named "certified" with Runs = Depth.simulatedCases / 2; Claim = Certified(4, 512) }

        Assert.StartsWith("The property held", Search.check search ours)

[<Fact>]
let ``a transposed matrix in a system shrinks to two states`` () =
    let found =
        counterexample (named "exact" |> Search.overSystems Limits.Everyday) (recurrence "transposed matrix")

    Assert.Equal((2, 1), (found.Model.StateSpaceForm.Order, found.Model.Channels))

/// Were each run given all of alpha, 1 − 0.8²⁰ = 99% of searches would fail. Shared with 500 shrinks, under 1% do,
/// and then more than 4 of 20 has probability under 1e-6.
[<Fact>]
let ``the error rate is shared over the runs`` () =
    let search =
        { named "certified" with Claim = Certified(1, 64); Alpha = 0.2 }
        |> Search.overSpectra { Limits.Everyday with Order = 1 }

    let alarms =
        [ 1UL .. 20UL ]
        |> List.filter (fun seed -> (Search.run (Search.withSeed seed search) ours).IsFalsified)

    Assert.InRange(alarms.Length, 0, 4)

[<Fact>]
let ``a search repeats from its printed seed`` () =
    let first = counterexample { named "exact" with Seed = None } (recurrence "Euler step")

    Assert.Equal(
        string first,
        string (counterexample (named "exact" |> Search.withSeed first.SearchSeed) (recurrence "Euler step"))
    )

[<Fact>]
let ``a generator that misbehaves is told how`` () =
    let finding claim generate =
        (counterexample (named claim) generate).Findings |> String.concat " "

    Assert.Contains("Value 5 is NaN", finding "certified" (ours >> Array.updateAt 5 nan))
    Assert.Contains("returned 63 values, not 64", finding "certified" (ours >> Array.tail))
    Assert.Contains("returned null", finding "certified" (fun _ -> null))
    Assert.Contains("threw InvalidOperationException: no", finding "certified" (fun _ -> invalidOp "no"))
    Assert.Contains("other than NextNormal", finding "exact" ours)
    Assert.Contains("start from zero", finding "exact" (recurrence "start from zero"))

    let waiting (trial: Trial) =
        Seq.initInfinite (fun _ -> trial.NextNormal())
        |> Seq.filter ((<) 0.0)
        |> Seq.take trial.Count
        |> Array.ofSeq

    Assert.Contains("20000 normals", finding "exact" waiting)

[<Fact>]
let ``too few samples are no pass, and impossible settings are refused`` () =
    let search = named "certified"
    Assert.True((Search.run { search with Claim = Certified(1, 5) } ours).IsExhausted)

    for bad in
        [ { search with Runs = 0 }
          { search with Alpha = nan }
          { search with Claim = Exact(4, nan) }
          Search.overSpectra (Limits.Hard.WithOrder 0) search ] do
        Assert.Throws<InvalidInputException>(fun () -> Search.run bad ours |> ignore) |> ignore
