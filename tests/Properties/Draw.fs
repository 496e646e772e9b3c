/// The inputs that the laws share, all from the package's own generators at their hardest.
[<RequireQualifiedAccess>]
module Ergodic.Tests.Draw

open System.Numerics
open FSharp.Data.UnitSystems.SI.UnitSymbols
open FsCheck
open FsCheck.FSharp
open Ergodic.Validation.FSharp

let from (labels: 'T -> string list) (arbitrary: Arbitrary<'T>) : Inputs<'T> =
    { Arbitrary = arbitrary; Labels = labels }

let private ofCases (arbitrary: Arbitrary<Case>) : Inputs<Case> =
    from (fun case -> Rational.labels case.Model) arbitrary

/// Limits without a δ term, so that samples are values at an instant.
let pointwise: Limits = { Limits.Hard with Feedthrough = false }

let cases: Inputs<Case> = Arbitraries.cases Limits.Hard |> ofCases

let pointCases: Inputs<Case> = Arbitraries.cases pointwise |> ofCases

let spectrumCases (limits: Limits) : Inputs<Case> =
    Arbitraries.spectrumCases limits |> ofCases

let systemCases: Inputs<Case> = Arbitraries.systemCases Limits.Hard |> ofCases

let spectra (limits: Limits) : Inputs<Spectrum> =
    Arbitraries.spectra limits |> from (Roots >> Rational.labels)

/// Each input with a further value, which does not shrink.
let along (extra: Gen<'Extra>) (inputs: Inputs<'T>) : Inputs<'T * 'Extra> =
    let simpler (value, kept) =
        inputs.Arbitrary.Shrinker value |> Seq.map (fun smaller -> smaller, kept)

    Arb.fromGenShrink (Gen.zip inputs.Arbitrary.Generator extra, simpler) |> from (fst >> inputs.Labels)

/// Inputs and their shrinks, each put in another form.
let reshaped (change: 'T -> 'T) (inputs: Inputs<'T>) : Inputs<'T> =
    let simpler value =
        inputs.Arbitrary.Shrinker value |> Seq.filter (fun smaller -> obj.Equals(change smaller, smaller))

    { inputs with
        Arbitrary = Arb.fromGenShrink (Gen.map change inputs.Arbitrary.Generator, simpler) }

/// The longest time constant. A generated system has none longer than its diagonal shows.
let memory (model: Rational) : float<s> =
    -1.0<s> / (Rational.modes model |> List.map Root.real |> List.max)

/// Steps of at least a quarter of the longest time constant. A circulant embedding must outlast the covariance,
/// and so must a record whose time average is to mean anything.
let forgetful (inputs: Inputs<Case>) : Inputs<Case> =
    inputs |> reshaped (fun case -> { case with Dt = max case.Dt (memory case.Model / 4.0) })

/// How much a relative error in the coefficients can grow in the denominator's value, at its worst pole.
let condition (poles: Root list) : float =
    let values = List.collect Root.values poles

    let growth omega =
        values
        |> List.fold (fun total pole -> total * (omega + pole.Magnitude) / (Complex(0.0, omega) - pole).Magnitude) 1.0

    values |> List.map (fun pole -> growth (abs pole.Imaginary)) |> List.max

/// Coefficients cannot hold a pile of sharp resonances: rounding them moves the poles across the axis.
/// This drops poles until they can. The laws on roots and matrices keep them all.
let rec writable (mostCondition: float) (spectrum: Spectrum) : Spectrum =
    if Root.count spectrum.Zeros > Root.count spectrum.Poles then
        writable mostCondition (Spectrum.withHeight 1.0 { spectrum with Zeros = spectrum.Zeros.Tail })
    elif condition spectrum.Poles > mostCondition then
        writable mostCondition (Spectrum.withHeight 1.0 { spectrum with Poles = spectrum.Poles.Tail })
    else
        spectrum

/// Cases of spectra that survive being written as a transfer function.
let filterCases: Inputs<Case> =
    spectrumCases Limits.Hard
    |> reshaped (fun case ->
        match case.Model with
        | Roots spectrum -> { case with Model = Roots(writable 1e12 spectrum) }
        | Matrices _ -> case)

/// A model's transfer function, rounded to doubles, in falling powers.
let coefficients (model: Rational) : float[] * float[] =
    let oracle = Lyapunov.ofModel model
    let falling = Array.map Wide.toFloat >> Array.rev
    falling oracle.Numerators[0].[0], falling oracle.Denominator
