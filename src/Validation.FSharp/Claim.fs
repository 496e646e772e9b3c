namespace Ergodic.Validation.FSharp

open System
open FSharp.Data.UnitSystems.SI.UnitSymbols
open Ergodic
open Ergodic.Validation

/// A request for one path of ẋ = Ax + Bu, y = Cx + Du, stationary from its first sample.
/// The answer is Count samples, Dt apart, with their channels interleaved. Each matrix is a copy of your own.
[<Sealed>]
type Trial internal (model: Process, dt: float<s>, count: int, seed: uint64, path: int, normal: unit -> float) =
    let form = model.StateSpaceForm
    let a, b, c, d = lazy form.A, lazy form.B, lazy form.C, lazy form.D

    let filter () =
        match form.Filter with
        | null -> invalidOp "This model is given by its matrices, and has no transfer function. Use A, B and C."
        | known -> known

    /// The model, which also knows its covariance, its spectrum and its exact discrete form.
    member _.Model: Process = model
    /// The number of states.
    member _.Order: int = form.Order
    /// The state matrix.
    member _.A: float[,] = a.Value
    /// The input matrix.
    member _.B: float[,] = b.Value
    /// The output matrix.
    member _.C: float[,] = c.Value
    /// The feedthrough: zero unless the limits allow one.
    member _.D: float[,] = d.Value
    /// A spectrum's filter: its numerator, in falling powers of s.
    member _.Numerator: float[] = Array.ofSeq (filter ()).Numerator
    /// A spectrum's filter: its denominator, in falling powers of s, the first being 1.
    member _.Denominator: float[] = Array.ofSeq (filter ()).Denominator
    /// The time between samples.
    member _.Dt: float<s> = dt
    /// How many samples to return.
    member _.Count: int = count
    /// The seed that all the paths of a run share.
    member _.Seed: uint64 = seed
    /// Which of the run's independent paths this is, from 0.
    member _.Path: int = path

    /// One number for the seed and the path together, for a generator such as System.Random.
    /// It is scrambled, since neighbouring seeds give that one correlated paths.
    member _.PathSeed: int =
        int (RandomSource.Philox.Open(~~~seed, int64 path).NextUniform() * float Int32.MaxValue)

    /// The next standard normal of this path. The exact claim needs all randomness to come from here.
    member _.NextNormal() : float = normal ()

/// What is claimed of a generator, for any model.
type Claim =
    /// An ensemble of so many paths of so many samples passes the certifier. Any source of randomness will do.
    | Certified of paths: int * samples: int
    /// So many samples have the Lyapunov covariance, to within a tolerance times R(0). The generator is driven with
    /// unit vectors in place of normals, so nothing is left to chance.
    | Exact of samples: int * tolerance: float

/// What one run showed.
type internal Evidence =
    | Supported
    | TooWeak
    | Refuted of findings: string list

[<RequireQualifiedAccess>]
module internal Claim =
    /// More draws than this for a few samples is a loop that waits for a value, which unit vectors never bring.
    [<Literal>]
    let private MostNormals = 20_000

    let text (message: FormattableString) : string = FormattableString.Invariant message

    /// One path, or what is wrong with it. The certifier would take NaN for a gap, so that is caught here.
    let private draw (generate: Trial -> float[]) (trial: Trial) : Result<float[], string> =
        let wanted = trial.Count * trial.Model.Channels

        try
            match generate trial with
            | null -> Error "The generator returned null."
            | path when path.Length <> wanted -> Error $"The generator returned {path.Length} values, not {wanted}."
            | path ->
                match Array.tryFindIndex (Double.IsFinite >> not) path with
                | Some k -> Error(text $"Value {k} is {path[k]}: the generator is unstable, or divides by zero.")
                | None -> Ok(Array.copy path)
        with error ->
            Error $"The generator threw {error.GetType().Name}: {error.Message}"

    let private drawAll (generate: Trial -> float[]) (judge: float[][] -> Evidence) (trials: Trial seq) : Evidence =
        let paths = ResizeArray()

        let fault trial =
            match draw generate trial with
            | Ok path ->
                paths.Add path
                None
            | Error finding -> Some(Refuted [ finding ])

        Seq.tryPick fault trials |> Option.defaultWith (fun () -> judge (paths.ToArray()))

    let private normalsOf (seed: uint64) (path: int) : unit -> float =
        let stream, next = RandomSource.Philox.Open(seed, int64 path), [| 0.0 |]

        fun () ->
            stream.FillNormals(Span next)
            next[0]

    let private certify (risk: float) (model: Process) (grid: TimeGrid) (paths: float[][]) : Evidence =
        match Certify.ensembleWith (CertifyOptions(Alpha = risk)) model grid paths with
        | Passed _ -> Supported
        | Undecided _ -> TooWeak
        | Failed(findings, certificate) -> Refuted(certificate.Summary :: findings)

    let private compare (tolerance: float) (model: Process) (grid: TimeGrid) (responses: float[][]) : Evidence =
        let expected = Matrices(StateSpace.ofProcess model) |> Lyapunov.ofModel |> Lyapunov.covariance grid
        let resting, channels = responses[0], model.Channels

        let map =
            Array2D.init resting.Length (responses.Length - 1) (fun i k -> responses[k + 1].[i] - resting[i])

        let actual = Covariance.ofLinearMap map
        let error, i, j = Covariance.worstError expected actual

        let name k =
            if channels = 1 then $"sample {k}" else $"sample {k / channels} of channel {k % channels}"

        let offCentre k =
            abs (resting[k] - model.Mean(k % channels)) > tolerance * sqrt expected[k, k]

        match Seq.tryFind offCentre (seq { 0 .. resting.Length - 1 }) with
        | Some k ->
            Refuted
                [ text $"With every normal zero, {name k} is {resting[k]:G6}, not the model's mean."
                  "The generator has an offset, or draws randomness from somewhere other than NextNormal." ]
        | None when error <= tolerance -> Supported
        | None ->
            Refuted
                [ text $"The covariance of {name i} with {name j} is {actual[i, j]:G10}, not {expected[i, j]:G10}."
                  text $"That is an error of {error:G3}·R(0), where {tolerance:G3} is allowed."
                  if actual[0, 0] = 0.0 then
                      "The paths start from zero. Draw the starting state from the stationary covariance." ]

    /// Judges one model. A correct generator is refuted with probability at most the risk.
    let judge
        (claim: Claim)
        (generate: Trial -> float[])
        (risk: float)
        (model: Process, dt: float<s>, seed: uint64)
        : Evidence =
        match claim with
        | Certified(paths, samples) ->
            Seq.init paths (fun path -> Trial(model, dt, samples, seed, path, normalsOf seed path))
            |> drawAll generate (certify risk model (Grid.every dt samples))
        | Exact(samples, tolerance) ->
            let mostDrawn = ref 0

            // Normal number `chosen`, counting from 1, is 1, and the others are 0.
            let impulse chosen =
                let drawn = ref 0

                Trial(
                    model,
                    dt,
                    samples,
                    seed,
                    0,
                    fun () ->
                        drawn.Value <- drawn.Value + 1
                        mostDrawn.Value <- max mostDrawn.Value drawn.Value

                        if drawn.Value > MostNormals then
                            invalidOp
                                $"The exact claim allows {MostNormals} normals a path. Use fewer samples, or certify."

                        if drawn.Value = chosen then 1.0 else 0.0
                )

            Seq.initInfinite id
            |> Seq.takeWhile (fun chosen -> chosen <= mostDrawn.Value)
            |> Seq.map impulse
            |> drawAll generate (compare tolerance model (Grid.every dt samples))
