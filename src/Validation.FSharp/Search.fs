namespace Ergodic.Validation.FSharp

open System
open FSharp.Data.UnitSystems.SI.UnitSymbols
open FsCheck
open FsCheck.FSharp
open Ergodic

/// A claim about a generator, the models to try it on, and the risk of a false alarm.
[<NoComparison; NoEquality>]
type Search =
    {
        /// What must hold.
        Claim: Claim
        /// The models and steps, with their shrinker.
        Cases: Arbitrary<Case>
        /// How many cases to try.
        Runs: int
        /// The most that a correct generator risks failing, over all runs and all shrinking together.
        Alpha: float
        /// Fixes the cases and their random numbers. Without one, each search is new.
        Seed: uint64 option
    }

/// The simplest model found on which a generator is wrong.
[<NoComparison; NoEquality>]
type Counterexample =
    {
        /// The model. Its ToJson is a model file.
        Model: Process
        /// The time between samples.
        Dt: float<s>
        /// With the model and the step, this replays the failure.
        Seed: uint64
        /// What is wrong, in plain words.
        Findings: string list
        /// Which run failed, from 1.
        Run: int
        /// How many times the model was made simpler.
        Shrinks: int
        /// This replays the whole search.
        SearchSeed: uint64
    }

    /// The findings, and all that is needed to see them again.
    override this.ToString() : string =
        [ $"The generator failed on run {this.Run}; the model was shrunk {this.Shrinks} times."
          for finding in this.Findings do
              $"- {finding}"
          $"Model file: {this.Model.ToJson()}"
          Claim.text $"Replay it with dt {float this.Dt:R} and seed {this.Seed}."
          $"The whole search repeats with seed {this.SearchSeed}." ]
        |> String.concat "\n"

/// How a search ended.
[<NoComparison; NoEquality>]
type SearchResult =
    /// No run refuted the claim. The table says how many of the runs were in each hard corner.
    | Held of runs: int * distribution: (string * int) list
    /// The generator is wrong.
    | Falsified of counterexample: Counterexample
    /// Most runs had too few samples to decide.
    | Exhausted of undecided: int

/// A generator failed a ready property, or could not be judged. The message says how to replay it.
type PropertyFailedException internal (message: string) =
    inherit Exception(message)

/// Ready properties for your own generator: a function from a Trial to its samples.
[<RequireQualifiedAccess>]
module Search =
    /// Shrinking stops after trying this many models.
    [<Literal>]
    let private MostCandidates = 500

    /// For any everyday spectrum, the output is a sample of it: 40 runs of 64 paths of 256 samples, at alpha 1e-4.
    let certified: Search =
        { Claim = Certified(64, 256)
          Cases = Arbitraries.spectrumCases Limits.Everyday
          Runs = 40
          Alpha = 1e-4
          Seed = None }

    /// For any everyday spectrum, the output has its Lyapunov covariance to 1e-9·R(0): 100 runs of 12 samples.
    let exact: Search = { certified with Claim = Exact(12, 1e-9); Runs = 100 }

    /// The same search over one-channel spectra within other limits.
    let overSpectra (limits: Limits) (search: Search) : Search =
        { search with Cases = Arbitraries.spectrumCases limits }

    /// The same search over systems of one or more channels.
    let overSystems (limits: Limits) (search: Search) : Search =
        { search with Cases = Arbitraries.systemCases limits }

    /// The same search, repeatable.
    let withSeed (seed: uint64) (search: Search) : Search = { search with Seed = Some seed }

    /// Alpha is shared by the runs, and by the models tried in shrinking, lest that slide to one that failed by chance.
    let private risk (search: Search) : float =
        search.Alpha / (float search.Runs + float MostCandidates)

    let private validate (search: Search) : unit =
        let sized =
            match search.Claim with
            | Certified(paths, samples) -> paths >= 1 && samples >= 1
            | Exact(samples, tolerance) -> samples >= 1 && samples <= 1000 && tolerance >= 0.0 && tolerance < 1.0

        if not sized then
            raise (
                InvalidInputException
                    "A claim needs a path and a sample; an exact one, at most 1000 samples and a tolerance from 0 to under 1."
            )

        if not (search.Runs >= 1 && search.Alpha <= 0.5 && risk search > 1e-15) then
            raise (
                InvalidInputException
                    "A search needs a run, and an alpha of at most 0.5 that leaves each run more than 1e-15."
            )

    /// Tries the generator on each case in turn, and shrinks the first that fails.
    let run (search: Search) (generate: Trial -> float[]) : SearchResult =
        validate search
        let searchSeed = search.Seed |> Option.defaultWith (fun () -> uint64 (Random.Shared.NextInt64()))

        // Every model has new random numbers, so which ones are tried cannot depend on the numbers that judge them.
        let seeds = RandomSource.Philox.Open searchSeed

        let attempt (case: Case) =
            let model, seed = Rational.toProcess case.Model, uint64 (seeds.NextUniform() * 1e15)
            Claim.judge search.Claim generate (risk search) (model, case.Dt, seed), model, seed

        let rec shrink budget (untried: Case list) (found: Counterexample) =
            match untried with
            | case :: others when budget > 0 ->
                match attempt case with
                | Refuted findings, model, seed ->
                    { found with
                        Model = model
                        Dt = case.Dt
                        Seed = seed
                        Findings = findings
                        Shrinks = found.Shrinks + 1 }
                    |> shrink (budget - 1) (List.ofSeq (search.Cases.Shrinker case))
                | _ -> shrink (budget - 1) others found
            | _ -> found

        let cases = search.Cases.Generator |> Gen.sampleWithSeed (Rnd searchSeed) 100 search.Runs

        let rec from index undecided =
            if index < cases.Length then
                match attempt cases[index] with
                | Supported, _, _ -> from (index + 1) undecided
                | TooWeak, _, _ -> from (index + 1) (undecided + 1)
                | Refuted findings, model, seed ->
                    { Model = model
                      Dt = cases[index].Dt
                      Seed = seed
                      Findings = findings
                      Run = index + 1
                      Shrinks = 0
                      SearchSeed = searchSeed }
                    |> shrink MostCandidates (List.ofSeq (search.Cases.Shrinker cases[index]))
                    |> Falsified
            elif 2 * undecided > cases.Length then
                Exhausted undecided
            else
                let labels =
                    [ for case in cases do
                          yield! Rational.labels case.Model ]
                    @ List.replicate undecided "undecided"

                Held(cases.Length, labels |> List.countBy id |> List.sort)

        from 0 0

    /// A result in words: how the cases were distributed, or the counterexample.
    let describe (result: SearchResult) : string =
        match result with
        | Held(runs, distribution) ->
            let shares = [ for label, count in distribution -> $"{100 * count / runs}%% {label}" ]
            $"""The property held in {runs} runs: {String.concat ", " shares}."""
        | Falsified counterexample -> string counterexample
        | Exhausted undecided -> $"{undecided} runs had too few samples to decide. Ask for more paths or more samples."

    /// For any test framework: throws PropertyFailedException unless the property holds, and else describes the cases.
    let check (search: Search) (generate: Trial -> float[]) : string =
        match run search generate with
        | Held _ as result -> describe result
        | result -> raise (PropertyFailedException(describe result))

    /// The findings on the model, step and seed that a failure printed. There are none once the generator is mended.
    let replay
        (search: Search)
        (model: Process)
        (dt: float<s>)
        (seed: uint64)
        (generate: Trial -> float[])
        : string list =
        validate search
        StateSpace.ofProcess model |> ignore

        match Claim.judge search.Claim generate (risk search) (model, dt, seed) with
        | Supported -> []
        | TooWeak -> [ "There are too few samples to decide. Ask for more paths or more samples." ]
        | Refuted findings -> findings
