namespace Ergodic.Validation.FSharp

open System
open FSharp.Data.UnitSystems.SI.UnitSymbols
open Ergodic

/// A model as exact polynomials: a numerator for each channel and input, over one monic denominator.
[<NoComparison; NoEquality>]
type Oracle = internal { Numerators: Wide[][][]; Denominator: Wide[] }

/// The true covariance of a rational model, from Franklin's (1965) moment equations in hundreds of bits.
/// It shares no step with the samplers, which double a square-root factor in a normalised basis.
[<RequireQualifiedAccess>]
module Lyapunov =
    let private create (numerators: Wide[][][]) (denominator: Wide[]) : Oracle =
        let proper = numerators |> Array.forall (Array.forall (fun top -> top.Length <= denominator.Length))

        if denominator.Length < 2 || not proper || not (Polynomial.isStable denominator) then
            raise (
                InvalidInputException
                    "The model needs a pole, no more zeros than poles, and every pole left of the axis."
            )

        { Numerators = numerators; Denominator = denominator }

    /// The oracle for a filter in falling powers of s, its coefficients taken as exact.
    let ofFilter (numerator: float seq) (denominator: float seq) : Oracle =
        let rising = Seq.skipWhile ((=) 0.0) >> Seq.map Wide.exact >> Seq.rev >> Array.ofSeq
        let top, bottom = rising numerator, rising denominator
        let monic = Array.map (fun c -> c /. Array.last bottom)
        create [| [| monic top |] |] (monic bottom)

    /// The oracle for a model, its numbers taken as exact.
    let ofModel (model: Rational) : Oracle =
        match model with
        | Roots spectrum ->
            let top = Polynomial.ofRoots spectrum.Zeros |> Polynomial.scale (Wide.exact spectrum.Gain)
            create [| [| top |] |] (Polynomial.ofRoots spectrum.Poles)
        | Matrices system ->
            let exact = Array2D.map Wide.exact
            let determinant, adjugate = Polynomial.characteristic (exact system.A)
            let b, c = exact system.B, exact system.C
            let gains = adjugate |> Array.map (fun term -> Wide.product (Wide.product c term) b)

            let numerator channel input =
                Polynomial.scale (Wide.exact system.D[channel, input]) determinant
                |> Polynomial.add (gains |> Array.map (fun gain -> gain[channel, input]))

            create (Array.init (Array2D.length1 c) (numerator >> Array.init (Array2D.length2 b))) determinant

    /// The denominator with enough bits. Terms of degree 2n in s may cancel by the ratio of the longest time to the
    /// shortest to that power, and 256 bits are kept beyond that.
    let private modulus (seconds: float) (oracle: Oracle) : Wide[] =
        let a = oracle.Denominator
        let spread = Polynomial.rootSize a + max (Math.Log2 seconds) (Polynomial.rootSize (Array.rev a))
        a |> Array.map (Wide.withBits (256 + 2 * (a.Length - 1) * int spread))

    let private alternate (power: int) (x: Wide) : Wide = if power % 2 = 0 then x else x.Negated

    /// Equations 6.7 and 6.8: the covariance of the i-th and j-th derivatives of φ, where a(d/dt)φ is white noise.
    let private moments (a: Wide[]) : int -> int -> Wide =
        let order = a.Length - 1

        let equation k =
            [| for q in 0 .. order - 1 -> alternate (k + q) (Polynomial.coefficient a (2 * q - k))
               yield Wide.ofFloat (if k = order - 1 then 0.5 else 0.0) |]

        let variances = Array.init order equation |> Wide.solve
        fun i j -> if (i + j) % 2 = 1 then Wide.Zero else alternate ((i - j) / 2) variances[(i + j) / 2]

    /// The stationary covariance of the companion form's states φ, φ′, …: Franklin's M, by his equation 6.8.
    let stateCovariance (oracle: Oracle) : float[,] =
        let order = oracle.Denominator.Length - 1
        moments (modulus 0.0 oracle) |> Array2D.init order order |> Array2D.map Wide.toFloat

    /// The covariance of the noise that those states gain in one step: Franklin's M_r, by his equation 6.24,
    /// which is AM_r + M_rAᵀ = ΦbbᵀΦᵀ − bbᵀ on the lower triangle.
    let stepCovariance (dt: float<s>) (oracle: Oracle) : float[,] =
        let a = modulus (float dt) oracle
        let last = a.Length - 2
        let response = Polynomial.exponential a (float dt) |> Polynomial.shifts a |> Array.map Array.last
        let place i j = max i j * (max i j + 1) / 2 + min i j

        let companionRow i =
            if i < last then [ i + 1, Wide.ofInt 1 ] else [ for k in 0..last -> k, a[k].Negated ]

        let equation i j =
            let row = Array.create (place last last + 2) Wide.Zero

            for moved, other in [ i, j; j, i ] do
                for k, weight in companionRow moved do
                    row[place k other] <- row[place k other] +. weight

            row[row.Length - 1] <- response[i] *. response[j] -. Wide.ofInt (if j = last then 1 else 0)
            row

        let entries =
            Wide.solve
                [| for i in 0..last do
                       for j in 0..i -> equation i j |]

        Array2D.init (last + 1) (last + 1) (fun i j -> Wide.toFloat entries[place i j])

    /// For each two channels, the linear map that takes e^(sτ) to R(τ), τ > 0. It is the sum of the residues of
    /// N(s)N(−s)ᵀe^(sτ)/a(s)a(−s) at the stable poles, and that of sᵏ/a(s)a(−s) is a moment: no root is needed.
    let private correlator (a: Wide[]) (oracle: Oracle) : Wide[] -> Wide[,] =
        let moment = moments a
        let numerators = oracle.Numerators |> Array.map (Array.map (Array.map (Wide.withBits a[0].Bits)))

        let weights =
            Array2D.init numerators.Length numerators.Length (fun row column ->
                Array.map2 (fun p q -> Polynomial.multiply p (Polynomial.mirror q)) numerators[row] numerators[column]
                |> Array.reduce Polynomial.add
                |> Polynomial.shifts a
                |> Array.map (fun p -> Wide.sumOver p.Length (fun k -> p[k] *. moment k 0)))

        fun p -> weights |> Array2D.map (fun weight -> Wide.sumOver p.Length (fun k -> weight[k] *. p[k]))

    /// DDᵀ, the weight of δ(τ).
    let private deltaWeight (oracle: Oracle) : Wide[,] =
        let direct top =
            Polynomial.coefficient top (oracle.Denominator.Length - 1)

        let d = oracle.Numerators |> Array.map (Array.map direct)
        Array2D.init d.Length d.Length (fun i j -> Wide.sumOver d[i].Length (fun k -> d[i].[k] *. d[j].[k]))

    /// For a sample, its covariance with itself and with each later one, given the interval after each.
    let private columns (intervals: float[]) (oracle: Oracle) : int -> float[,][] =
        let a = modulus (Array.sum intervals) oracle
        let correlate, delta = correlator a oracle, deltaWeight oracle
        let averaged = delta |> Seq.cast<Wide> |> Seq.exists (fun weight -> not weight.IsZero)
        let known = intervals |> Array.distinct |> Array.map (fun h -> h, Polynomial.exponential a h) |> dict
        let moves = intervals |> Array.map (fun h -> known[h])
        let perSecond sample (x: Wide) = x /. Wide.ofFloat intervals[sample]

        // (p − 1)/sh: for p = e^(sh), the mean of e^(st) over the interval.
        let mean sample p =
            Polynomial.add p [| Wide.ofInt -1 |] |> Polynomial.overS a |> Array.map (perSecond sample)

        let ofPoints first =
            moves[first .. moves.Length - 2]
            |> Array.scan (Polynomial.times a) Polynomial.one
            |> Array.map correlate

        let ofAverages first =
            let window = mean first moves[first]
            let half = correlate (mean first window)
            let reaches = moves[first + 1 ..] |> Array.scan (Polynomial.times a) window

            [| yield delta |> Array2D.mapi (fun i j weight -> perSecond first weight +. half[i, j] +. half[j, i])
               for gap, (before, after) in Array.indexed (Array.pairwise reaches) do
                   let change = Array.map2 (-.) after before
                   yield Polynomial.overS a change |> Array.map (perSecond (first + 1 + gap)) |> correlate |]

        (if averaged then ofAverages else ofPoints) >> Array.map (Array2D.map Wide.toFloat)

    /// R(0), R(dt), R(2dt), …, each channels by channels. With a δ term, samples are averages over their step.
    let autocovariances (dt: float<s>) (count: int) (oracle: Oracle) : float[,][] =
        columns (Array.create count (float dt)) oracle 0

    /// The covariance of a whole record, ordered sample by sample and then by channel.
    let covariance (grid: TimeGrid) (oracle: Oracle) : float[,] =
        let count, channels = Checked.int grid.Count, oracle.Numerators.Length

        let block =
            match Option.ofNullable grid.StepSeconds with
            | Some dt ->
                let lags = columns (Array.create count dt) oracle 0
                fun later earlier -> lags[later - earlier]
            | None ->
                // After the last listed time the last interval repeats.
                let gaps = Array.init (count - 1) (fun k -> grid[int64 k + 1L] - grid[int64 k])

                let all =
                    columns (Array.append gaps [| defaultArg (Array.tryLast gaps) 1.0 |]) oracle |> Array.init count

                fun later earlier -> all[earlier].[later - earlier]

        Array2D.init (count * channels) (count * channels) (fun i j ->
            let later, earlier = max i j, min i j
            (block (later / channels) (earlier / channels))[later % channels, earlier % channels])
