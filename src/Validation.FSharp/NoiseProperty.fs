namespace Ergodic.Validation.FSharp

open System
open System.Collections.Generic
open FSharp.Data.UnitSystems.SI.UnitSymbols
open Ergodic

/// The ready properties for C#. Each method returns a new property, and only delegates to the Search module.
[<Sealed>]
type NoiseProperty private (search: Search) =
    /// For any everyday spectrum, the generator's output passes the certifier.
    static member Certified() : NoiseProperty = NoiseProperty Search.certified

    /// The same, on ensembles of another size.
    static member Certified(paths: int, samples: int) : NoiseProperty =
        NoiseProperty { Search.certified with Claim = Claim.Certified(paths, samples) }

    /// For any everyday spectrum, the generator's output has the Lyapunov covariance to 1e-9·R(0).
    static member Exact() : NoiseProperty = NoiseProperty Search.exact

    /// The same, on another number of samples and to another tolerance.
    static member Exact(samples: int, tolerance: float) : NoiseProperty =
        NoiseProperty { Search.exact with Claim = Claim.Exact(samples, tolerance) }

    /// Tries one-channel spectra within these limits.
    member _.OverSpectra(limits: Limits) : NoiseProperty =
        NoiseProperty(Search.overSpectra limits search)

    /// Tries systems of one or more channels within these limits.
    member _.OverSystems(limits: Limits) : NoiseProperty =
        NoiseProperty(Search.overSystems limits search)

    /// Tries this many models.
    member _.WithRuns(runs: int) : NoiseProperty =
        NoiseProperty { search with Runs = runs }

    /// Sets the most that a correct generator risks failing, over the whole search.
    member _.WithAlpha(alpha: float) : NoiseProperty =
        NoiseProperty { search with Alpha = alpha }

    /// Makes the search repeatable.
    member _.WithSeed(seed: uint64) : NoiseProperty =
        NoiseProperty(Search.withSeed seed search)

    /// Throws PropertyFailedException unless the property holds, and else says how the cases were distributed.
    member _.Check(generate: Func<Trial, float[]>) : string = Search.check search generate.Invoke

    /// The findings on the model, step and seed that a failure printed; none if the generator passes there.
    member _.Replay(model: Process, dt: float, seed: uint64, generate: Func<Trial, float[]>) : IReadOnlyList<string> =
        Search.replay search model (dt * 1.0<s>) seed generate.Invoke
