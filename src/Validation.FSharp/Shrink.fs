namespace Ergodic.Validation.FSharp

open System
open System.Globalization
open FSharp.Data.UnitSystems.SI.UnitSymbols

/// Simpler versions of what Generate makes, the boldest first. Each is valid, and shrinking always ends.
[<RequireQualifiedAccess>]
module Shrink =
    let private toDigits (digits: int) (x: float) : float =
        Double.Parse(x.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)

    /// Rounder numbers of the same sign: 1, a power of ten, and then one digit or three.
    let number (x: float) : float list =
        if x = 0.0 then
            []
        else
            let unit = float (sign x)

            [ unit; toDigits 1 (unit * 10.0 ** round (log10 (abs x))); toDigits 1 x; toDigits 3 x ]
            |> List.takeWhile ((<>) x)
            |> List.distinct

    /// The list with one item simplified.
    let internal each (simpler: 'T -> 'T list) (items: 'T list) : 'T list list =
        items
        |> List.indexed
        |> List.collect (fun (i, item) -> simpler item |> List.map (fun x -> List.updateAt i x items))

    let private fewerRoots (roots: Root list) : Root list list =
        let unpair root =
            match root with
            | Pair(real, _) -> [ Real(float (sign real) * Root.magnitude root) ]
            | Real _ -> []

        List.mapi (fun i _ -> List.removeAt i roots) roots @ each unpair roots

    let private rounderRoot (root: Root) : Root list =
        match root with
        | Real value -> number value |> List.map Real
        | Pair(real, imaginary) ->
            [ for x in number real -> Pair(x, imaginary) ] @ [ for y in number imaginary -> Pair(real, y) ]

    /// Whether a shrunk model is no harder than the limits allow, give or take what rounding to a digit does.
    let private within (limits: Limits) (model: Rational) : bool =
        Rational.stiffness model <= 1.5 * 10.0 ** limits.StiffnessDecades
        && Rational.quality model <= 1.5 * limits.Quality

    /// Fewer zeros, fewer poles, and then rounder numbers.
    let spectrum (limits: Limits) (given: Spectrum) : Spectrum seq =
        let level (smaller: Spectrum) =
            if abs given.Gain = 1.0 then
                smaller
            else
                Spectrum.withHeight (Spectrum.height given) smaller

        let proper (candidate: Spectrum) =
            not candidate.Poles.IsEmpty
            && Root.count candidate.Zeros < Root.count candidate.Poles + (if limits.Feedthrough then 1 else 0)

        let smaller =
            [ if given.Zeros.Length > 1 then
                  yield { given with Zeros = [] }
              for poles in fewerRoots given.Poles -> { given with Poles = poles }
              for zeros in fewerRoots given.Zeros -> { given with Zeros = zeros }
              for poles, zeros in List.allPairs (fewerRoots given.Poles) (fewerRoots given.Zeros) ->
                  { given with Poles = poles; Zeros = zeros } ]

        seq {
            yield! smaller |> Seq.filter proper |> Seq.map level
            for poles in each rounderRoot given.Poles -> { given with Poles = poles }
            for zeros in each rounderRoot given.Zeros -> { given with Zeros = zeros }
            for gain in number given.Gain -> { given with Gain = gain }
        }
        |> Seq.filter (fun candidate ->
            within limits (Roots candidate)
            && abs (log10 (Spectrum.height candidate)) < limits.ScaleDecades + 10.0)

    let private withoutRow (row: int) (matrix: float[,]) : float[,] =
        Array2D.init (Array2D.length1 matrix - 1) (Array2D.length2 matrix) (fun i j ->
            matrix[(if i < row then i else i + 1), j])

    let private withoutColumn (column: int) (matrix: float[,]) : float[,] =
        Array2D.init (Array2D.length1 matrix) (Array2D.length2 matrix - 1) (fun i j ->
            matrix[i, (if j < column then j else j + 1)])

    /// The indices that can go while one is left.
    let private spare (count: int) : int list =
        if count > 1 then [ 0 .. count - 1 ] else []

    /// Entries of one size change together, which keeps a skew-symmetric part so.
    let private rounderEntries (mayVanish: float -> bool) (matrix: float[,]) : float[,] seq =
        seq {
            for size in matrix |> Seq.cast<float> |> Seq.map abs |> Seq.filter ((<) 0.0) |> Seq.distinct do
                for simpler in (if mayVanish size then 0.0 :: number size else number size) ->
                    matrix |> Array2D.map (fun x -> if abs x = size then float (sign x) * simpler + 0.0 else x)
        }

    /// Fewer states, channels and inputs, and then rounder numbers, for a system that Generate made.
    let system (limits: Limits) (given: StateSpace) : StateSpace seq =
        let order = Array2D.length1 given.A

        let sizes (candidate: StateSpace) =
            Rational.modes (Matrices candidate)
            |> List.collect Root.values
            |> List.map (fun pole -> pole.Magnitude)

        // What is left of a pair becomes a real pole of the pair's size, so that the model grows no stiffer.
        let withoutState k =
            let states = Rational.modes (Matrices given) |> List.collect Root.values
            let partner = k + sign states[k].Imaginary

            given.A
            |> Array2D.mapi (fun i j x -> if i = partner && j = partner then -states[k].Magnitude else x)
            |> withoutRow k
            |> withoutColumn k

        let looselyCoupled (candidate: StateSpace) =
            let size = sizes candidate

            List.allPairs [ 0 .. order - 1 ] [ 0 .. order - 1 ]
            |> List.forall (fun (i, j) -> abs candidate.A[i, j] <= 2.0 * sqrt (size[i] * size[j]))

        let offDiagonal size =
            Seq.init order (fun i -> -given.A[i, i]) |> Seq.forall ((<>) size)

        // A row of CB that is not zero shows that noise reaches its channel.
        let driven (candidate: StateSpace) =
            let reaches channel input =
                let terms = Array.map2 (*) candidate.C[channel, *] candidate.B[*, input]
                abs (Array.sum terms) > 1e-6 * Array.sumBy abs terms

            Seq.init (Array2D.length1 candidate.C) (fun channel ->
                Seq.init (Array2D.length2 candidate.B) (reaches channel))
            |> Seq.forall (Seq.contains true)

        seq {
            for k in spare order ->
                { given with A = withoutState k; B = withoutRow k given.B; C = withoutColumn k given.C }

            for k in spare (Array2D.length1 given.C) ->
                { given with C = withoutRow k given.C; D = withoutRow k given.D }

            for k in spare (Array2D.length2 given.B) ->
                { given with B = withoutColumn k given.B; D = withoutColumn k given.D }

            for d in rounderEntries (fun _ -> true) given.D -> { given with D = d }
            for a in rounderEntries offDiagonal given.A -> { given with A = a }
            for b in rounderEntries (fun _ -> true) given.B -> { given with B = b }
            for c in rounderEntries (fun _ -> true) given.C -> { given with C = c }
        }
        |> Seq.filter (fun candidate ->
            driven candidate
            && (Array2D.length1 candidate.A < order
                || (within limits (Matrices candidate) && looselyCoupled candidate)))

    /// A simpler spectrum or system.
    let rational (limits: Limits) (model: Rational) : Rational seq =
        match model with
        | Roots given -> spectrum limits given |> Seq.map Roots
        | Matrices given -> system limits given |> Seq.map Matrices

    /// A simpler model, with the step kept within the limits for it, or a rounder step.
    let case (limits: Limits) (given: Case) : Case seq =
        let clamp (model: Rational) (dt: float) =
            let poles = Rational.modes model
            let shortest = limits.ShortestStep / (poles |> List.map Root.magnitude |> List.max)
            let longest = limits.LongestStep / -(poles |> List.map Root.real |> List.max)
            max shortest (min longest dt)

        seq {
            for model in rational limits given.Model -> { Model = model; Dt = clamp model (float given.Dt) * 1.0<s> }

            for dt in number (float given.Dt) do
                if abs (log (clamp given.Model dt / dt)) < 0.4 then
                    yield { given with Dt = dt * 1.0<s> }
        }

    /// Fewer times, and then rounder ones, still rising.
    let times (given: float<s> list) : float<s> list seq =
        let rounder (time: float<s>) =
            number (float time) |> List.map (fun x -> x * 1.0<s>)

        Seq.append (spare given.Length |> Seq.map (fun k -> List.removeAt k given)) (each rounder given)
        |> Seq.filter (List.pairwise >> List.forall (fun (earlier, later) -> earlier < later))

    /// Fewer values, a lower rank, and then rounder numbers. Any F gives a covariance FFᵀ.
    let covarianceFactor (factor: float[,]) : float[,] seq =
        seq {
            for k in spare (Array2D.length1 factor) -> withoutRow k factor
            for k in spare (Array2D.length2 factor) -> withoutColumn k factor
            yield! rounderEntries (fun _ -> true) factor
        }
