// Generates a gust, certifies it, and property-tests two generators of our own. From the repository's root:
//     dotnet build src/Validation.FSharp && dotnet fsi examples/noise.fsx
// Elsewhere, #r "nuget: Ergodic.Validation.FSharp" replaces the lines below.
#I "../src/Validation.FSharp/bin/Debug/net10.0"
#r "FsCheck.dll"
#r "Ergodic.Core.dll"
#r "Ergodic.Validation.dll"
#r "Ergodic.Validation.FSharp.dll"

open FSharp.Data.UnitSystems.SI.UnitSymbols
open Ergodic.Validation.FSharp

let gust = Model.exponential 1.5 2.5<s>
let grid = Grid.atRate 100.0<Hz> 20_000
let record = gust |> Signal.sample grid 42UL

record |> Certify.samples gust grid |> Certify.orThrow

match record |> Seq.map ((*) (sqrt 2.0)) |> Certify.samples gust grid with
| Failed(findings, _) -> printfn "Too loud: %s" findings.Head
| Passed _
| Undecided _ -> failwith "Twice the power should not pass."

/// Noise with the filter b/(s + a), given how much of a sample is left after a step, and how much noise the step adds.
let firstOrder (step: float -> float -> float * float) (trial: Trial) : float[] =
    let a, b = trial.Denominator[1], trial.Numerator[0]
    let kept, added = step a (float trial.Dt)
    let start = b / sqrt (2.0 * a) * trial.NextNormal()
    [| 2 .. trial.Count |] |> Array.scan (fun y _ -> kept * y + b * added * trial.NextNormal()) start

let exact = firstOrder (fun a dt -> exp (-a * dt), sqrt ((1.0 - exp (-2.0 * a * dt)) / (2.0 * a)))
let euler = firstOrder (fun a dt -> 1.0 - a * dt, sqrt dt)

let search =
    Search.exact |> Search.overSpectra { Limits.Everyday with Order = 1 } |> Search.withSeed 1UL

exact |> Search.check search |> printfn "%s"

match euler |> Search.run search with
| Falsified counterexample -> printfn "%O" counterexample
| Held _
| Exhausted _ -> failwith "An Euler step should not pass."
