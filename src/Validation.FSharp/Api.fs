namespace Ergodic.Validation.FSharp

open FSharp.Data.UnitSystems.SI.UnitSymbols
open Ergodic
open Ergodic.Validation

/// Makes models and asks them questions. Any other factory of Process serves as well.
[<RequireQualifiedAccess>]
module Model =
    /// Independent normal samples.
    let white (sigma: float) : Process = Process.White sigma

    /// The covariance σ²e^(−|t|/tau).
    let exponential (sigma: float) (tau: float<s>) : Process = Process.Exponential(sigma, float tau)

    /// The covariance σ²e^(−|t|/tau)cos(2πft).
    let dampedCosine (sigma: float) (tau: float<s>) (frequency: float<Hz>) : Process =
        Process.DampedCosine(sigma, float tau, System.Math.Tau * float frequency)

    /// Unit white noise through a filter, given in falling powers of s.
    let transferFunction (numerator: float seq) (denominator: float seq) : Process =
        Process.TransferFunction(Array.ofSeq numerator, Array.ofSeq denominator)

    /// Independent signals added.
    let sum (terms: Process seq) : Process = Process.Sum(Array.ofSeq terms)

    /// R(0) of the first channel.
    let variance (model: Process) : float = model.Variance()

    /// R(τ) of the first channel.
    let autocovariance (lag: float<s>) (model: Process) : float = model.Autocovariance(float lag)

    /// The one-sided power spectral density of the first channel.
    let psd (frequency: float<Hz>) (model: Process) : float</ Hz> = model.Psd(float frequency) / 1.0<Hz>

    /// The model file, on one line.
    let toJson (model: Process) : string = model.ToJson()

/// The times at which a signal is sampled.
[<RequireQualifiedAccess>]
module Grid =
    /// The times 0, dt, 2dt, ….
    let every (dt: float<s>) (count: int) : TimeGrid = TimeGrid.Uniform(float dt, int64 count)

    /// An even grid, by its sampling rate.
    let atRate (rate: float<Hz>) (count: int) : TimeGrid = every (1.0 / rate) count

    /// The given times, which must rise.
    let at (times: float<s> seq) : TimeGrid =
        TimeGrid.At(System.ReadOnlySpan(times |> Seq.map float |> Array.ofSeq))

/// Draws paths. The channels of a path are interleaved.
[<RequireQualifiedAccess>]
module Signal =
    /// The independent paths of a seed, without end, by a given method.
    let pathsBy (method: SamplingMethod) (grid: TimeGrid) (seed: uint64) (model: Process) : float[] seq =
        let sampler = Sampler.Create(model, grid, method)
        Seq.initInfinite (fun path -> sampler.Sample(seed, int64 path))

    /// The independent paths of a seed, without end, by the fastest exact method.
    let paths (grid: TimeGrid) (seed: uint64) (model: Process) : float[] seq =
        pathsBy SamplingMethod.Auto grid seed model

    /// One exact path.
    let sample (grid: TimeGrid) (seed: uint64) (model: Process) : float[] = paths grid seed model |> Seq.head

/// A verdict, with what one would ask for next.
type Outcome =
    /// Nothing contradicts the model.
    | Passed of certificate: Certificate
    /// The record is not a sample of the model. The likeliest cause comes first.
    | Failed of findings: string list * certificate: Certificate
    /// There is too little data to decide.
    | Undecided of samplesNeeded: int64 option * certificate: Certificate

/// Certifies records against a model.
[<RequireQualifiedAccess>]
module Certify =
    /// A certificate's verdict as a union.
    let outcome (certificate: Certificate) : Outcome =
        match certificate.Verdict with
        | Verdict.Pass -> Passed certificate
        | Verdict.Fail -> Failed(List.ofSeq certificate.Findings, certificate)
        | _ -> Undecided(Option.ofNullable certificate.SamplesNeeded, certificate)

    /// Judges independent paths of equal length. Only an ensemble shows a wrong start.
    let ensembleWith (options: CertifyOptions) (model: Process) (grid: TimeGrid) (paths: float[] seq) : Outcome =
        Certifier.CertifyEnsemble(model, Array.ofSeq paths, grid, options) |> outcome

    /// Judges independent paths of equal length, at an error rate of 1%.
    let ensemble (model: Process) (grid: TimeGrid) (paths: float[] seq) : Outcome =
        ensembleWith (CertifyOptions()) model grid paths

    /// Judges one record.
    let samplesWith (options: CertifyOptions) (model: Process) (grid: TimeGrid) (values: float seq) : Outcome =
        ensembleWith options model grid [ Array.ofSeq values ]

    /// Judges one record, at an error rate of 1%.
    let samples (model: Process) (grid: TimeGrid) (values: float seq) : Outcome =
        samplesWith (CertifyOptions()) model grid values

    /// Throws CertificationException, with the findings, unless the record passed.
    let orThrow (verdict: Outcome) : unit =
        match verdict with
        | Passed certificate
        | Failed(_, certificate)
        | Undecided(_, certificate) -> certificate.ThrowIfFailed() |> ignore
