namespace Ergodic.Validation.FSharp

open System.Numerics
open FSharp.Data.UnitSystems.SI.UnitSymbols
open Ergodic

/// A real root or a conjugate pair, in radians a second.
type Root =
    /// One root on the real axis.
    | Real of value: float
    /// The two roots real ± i·imaginary.
    | Pair of real: float * imaginary: float

/// The spectrum |G(iω)|² of G = gain·Π(s − zero)/Π(s − pole).
/// It is kept as roots, because rounding the coefficients can make clustered poles unstable.
type Spectrum =
    {
        /// Anywhere in the plane; no more of them than of poles.
        Zeros: Root list
        /// Left of the imaginary axis.
        Poles: Root list
        /// The numerator's leading coefficient.
        Gain: float
    }

/// ẋ = Ax + Bu, y = Cx + Du on independent unit white noises u.
type StateSpace =
    {
        /// States by states.
        A: float[,]
        /// States by inputs.
        B: float[,]
        /// Channels by states.
        C: float[,]
        /// Channels by inputs. Unless it is zero, samples are averages over their step.
        D: float[,]
    }

/// A stable rational model.
type Rational =
    /// One channel, by its roots.
    | Roots of spectrum: Spectrum
    /// Any number of channels, by its matrices.
    | Matrices of system: StateSpace

/// A model with a step that suits its time scales.
type Case =
    {
        /// The model.
        Model: Rational
        /// The time between samples.
        Dt: float<s>
    }

/// How far generated models go into the hard corners.
type Limits =
    {
        /// The most states.
        Order: int
        /// The most channels, and the most inputs, of a system.
        Channels: int
        /// The most decades between the slowest pole and the fastest.
        StiffnessDecades: float
        /// The sharpest resonance: Q = |pole| / 2|Re pole|.
        Quality: float
        /// Time scales and amplitudes lie within this many decades of 1.
        ScaleDecades: float
        /// The shortest step, in time scales 1/|pole| of the fastest pole.
        ShortestStep: float
        /// The longest step, in time constants of the slowest pole.
        LongestStep: float
        /// Whether white noise may pass straight to the output.
        Feedthrough: bool
    }

    /// These limits with another highest order, for C#, which cannot copy an F# record.
    member this.WithOrder(order: int) : Limits = { this with Order = order }

    /// Models that plain double-precision code should get right.
    static member Everyday: Limits =
        { Order = 4
          Channels = 2
          StiffnessDecades = 1.0
          Quality = 5.0
          ScaleDecades = 1.0
          ShortestStep = 0.1
          LongestStep = 2.0
          Feedthrough = false }

    /// Everything for which Ergodic promises a covariance within 1e-9·R(0).
    static member Hard: Limits =
        { Order = 12
          Channels = 3
          StiffnessDecades = 9.0
          Quality = 1e4
          ScaleDecades = 6.0
          ShortestStep = 1e-3
          LongestStep = 500.0
          Feedthrough = true }

/// Roots and lists of them.
[<RequireQualifiedAccess>]
module Root =
    /// The one or two complex numbers.
    let values (root: Root) : Complex list =
        match root with
        | Real value -> [ Complex(value, 0.0) ]
        | Pair(real, imaginary) -> [ Complex(real, imaginary); Complex(real, -imaginary) ]

    /// The real part.
    let real (root: Root) : float = (values root).Head.Real

    /// The distance from the origin.
    let magnitude (root: Root) : float = (values root).Head.Magnitude

    /// The root with a function applied to each of its parts.
    let map (change: float -> float) (root: Root) : Root =
        match root with
        | Real value -> Real(change value)
        | Pair(real, imaginary) -> Pair(change real, change imaginary)

    /// The number of roots, a pair counting as two.
    let count (roots: Root list) : int =
        roots |> List.sumBy (values >> List.length)

/// Rational spectra.
[<RequireQualifiedAccess>]
module Spectrum =
    /// The model, of the kind zeros-poles.
    let toProcess (spectrum: Spectrum) : Process =
        let listed = List.collect Root.values >> Array.ofList
        Process.ZerosPoles(listed spectrum.Zeros, listed spectrum.Poles, spectrum.Gain)

    /// The filter G(s / factor), which is that much faster.
    let speedUp (factor: float) (spectrum: Spectrum) : Spectrum =
        let moved = List.map (Root.map ((*) factor))

        { Zeros = moved spectrum.Zeros
          Poles = moved spectrum.Poles
          Gain = spectrum.Gain * pown factor (Root.count spectrum.Poles - Root.count spectrum.Zeros) }

    /// The height of the asymptotes of |G| at their highest, roughly.
    let internal height (spectrum: Spectrum) : float =
        let product omega =
            List.collect Root.values >> List.fold (fun total root -> total * (omega + root.Magnitude)) 1.0

        spectrum.Poles
        |> List.map (Root.magnitude >> fun omega -> product omega spectrum.Zeros / product omega spectrum.Poles)
        |> List.max
        |> (*) (abs spectrum.Gain)

    /// The same roots, with the gain that gives this height.
    let internal withHeight (wanted: float) (spectrum: Spectrum) : Spectrum =
        { spectrum with Gain = wanted / height { spectrum with Gain = 1.0 } }

/// Systems given by their matrices.
[<RequireQualifiedAccess>]
module StateSpace =
    /// The model, of the kind state-space.
    let toProcess (system: StateSpace) : Process =
        let direct = system.D |> Seq.cast<float> |> Seq.exists ((<>) 0.0)
        Process.StateSpace(system.A, system.B, system.C, (if direct then system.D else null))

    /// The matrices of a stationary rational model that has no per-sample noise.
    let ofProcess (model: Process) : StateSpace =
        match model.StateSpaceForm with
        | form when isNull form || not model.IsStationary || form.WhiteDeviation > 0.0 ->
            raise (InvalidInputException $"This '{model.Kind}' model is no stationary filter. Give a rational one.")
        | form -> { A = form.A; B = form.B; C = form.C; D = form.D }

/// Rational models of either form.
[<RequireQualifiedAccess>]
module Rational =
    /// The model for samplers and the certifier.
    let toProcess (model: Rational) : Process =
        match model with
        | Roots spectrum -> Spectrum.toProcess spectrum
        | Matrices system -> StateSpace.toProcess system

    /// The number of states.
    let order (model: Rational) : int =
        match model with
        | Roots spectrum -> Root.count spectrum.Poles
        | Matrices system -> Array2D.length1 system.A

    /// The poles; for a generated system, those of its diagonal blocks before they were coupled.
    let internal modes (model: Rational) : Root list =
        match model with
        | Roots spectrum -> spectrum.Poles
        | Matrices { A = a } ->
            let rec from i =
                if i >= order model then
                    []
                elif i + 1 < order model && a[i + 1, i] <> 0.0 && a[i, i] = a[i + 1, i + 1] then
                    Pair(a[i, i], abs a[i + 1, i]) :: from (i + 2)
                else
                    Real a[i, i] :: from (i + 1)

            from 0

    /// The largest pole over the smallest.
    let internal stiffness (model: Rational) : float =
        let sizes = modes model |> List.map Root.magnitude
        List.max sizes / List.min sizes

    /// The Q of the sharpest resonance.
    let internal quality (model: Rational) : float =
        modes model |> List.map (fun pole -> Root.magnitude pole / (-2.0 * Root.real pole)) |> List.max

    /// The hard corners that a model is in, for a table of how cases are distributed.
    let labels (model: Rational) : string list =
        let poles = modes model
        let distinct = poles |> List.distinct |> List.map (Root.values >> List.head)

        let near (one: Complex, other: Complex) =
            one <> other && (one - other).Magnitude < 0.02 * one.Magnitude

        let own =
            match model with
            | Roots { Zeros = zeros } ->
                [ "zeros on the axis", zeros |> List.exists (fun zero -> Root.real zero = 0.0)
                  "zeros right of the axis", zeros |> List.exists (fun zero -> Root.real zero > 0.0)
                  "δ term", Root.count zeros = order model ]
            | Matrices system ->
                [ "several channels", Array2D.length1 system.C > 1
                  "δ term", system.D |> Seq.cast<float> |> Seq.exists ((<>) 0.0) ]

        [ "order 1–2", order model <= 2
          "order 3–6", order model > 2 && order model <= 6
          "order 7 or more", order model > 6
          "complex poles", Root.count poles > poles.Length
          "repeated poles", distinct.Length < poles.Length
          "clustered poles", List.allPairs distinct distinct |> List.exists near
          "stiff (over 1e4)", stiffness model > 1e4
          "lightly damped (Q over 100)", quality model > 100.0
          yield! own ]
        |> List.filter snd
        |> List.map fst
