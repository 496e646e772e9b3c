namespace Ergodic.Validation.FSharp

open FSharp.Data.UnitSystems.SI.UnitSymbols
open FsCheck
open FsCheck.FSharp
open Ergodic

/// FsCheck generators of models that are valid by construction.
[<RequireQualifiedAccess>]
module Generate =
    /// Uniform between two bounds.
    let between (low: float) (high: float) : Gen<float> =
        Gen.choose (0, 999_999_937) |> Gen.map (fun k -> low + (high - low) * (float k / 999_999_937.0))

    /// Between two positive bounds, each decade as likely as any other.
    let logBetween (low: float) (high: float) : Gen<float> =
        between (log low) (log high) |> Gen.map exp

    /// A seed for a sampler.
    let seed: Gen<uint64> =
        Gen.choose (0, 1_000_000_000)
        |> Gen.two
        |> Gen.map (fun (high, low) -> uint64 high * 1_000_000_001UL + uint64 low)

    let private chance (probability: float) : Gen<bool> =
        between 0.0 1.0 |> Gen.map (fun u -> u < probability)

    let private signed (size: Gen<float>) : Gen<float> =
        Gen.map2 (*) (Gen.elements [ 1.0; -1.0 ]) size

    let private scale (limits: Limits) : Gen<float> =
        between -limits.ScaleDecades limits.ScaleDecades |> Gen.map (fun decades -> 10.0 ** decades)

    let private matrix (rows: int) (columns: int) (entry: Gen<float>) : Gen<float[,]> =
        Gen.arrayOfLength (rows * columns) entry
        |> Gen.map (fun entries -> Array2D.init rows columns (fun i j -> entries[i * columns + j]))

    /// The sizes that one model's roots may have: the ends of its range are as likely as the inside.
    let private sizes (limits: Limits) : Gen<Gen<float>> =
        gen {
            let! centre = scale limits
            let widest = limits.StiffnessDecades
            let! decades = Gen.oneof [ between 0.0 (min 1.0 widest); between 0.0 widest; Gen.constant widest ]
            let place = Gen.frequency [ 4, between -0.5 0.5; 1, Gen.elements [ -0.5; 0.5 ] ]
            return place |> Gen.map (fun offset -> centre * 10.0 ** (decades * offset))
        }

    let private stableRoot (limits: Limits) (size: Gen<float>) (room: int) : Gen<Root> =
        gen {
            let! magnitude = size
            let! complex = chance (if room > 1 && limits.Quality > 0.5 then 0.5 else 0.0)
            let sharpest = max 0.5001 limits.Quality

            let! quality =
                Gen.frequency
                    [ 3, logBetween 0.5001 (min 3.0 sharpest); 2, logBetween 0.5001 sharpest; 1, Gen.constant sharpest ]

            let damping = 0.5 / quality

            return
                if complex then
                    Pair(-magnitude * damping, magnitude * sqrt (1.0 - damping * damping))
                else
                    Real -magnitude
        }

    /// So many roots. Some lists have a habit of repeating the last root, exactly or nearly.
    let private roots (fresh: int -> Gen<Root>) (count: int) : Gen<Root list> =
        let rec extend habit (found: Root list) =
            gen {
                let room = count - Root.count found
                let! again = chance habit
                let! nudge = Gen.oneof [ Gen.constant 0.0; logBetween 1e-12 1e-2 ]

                match found with
                | _ when room = 0 -> return found
                | last :: _ when again && Root.count [ last ] <= room ->
                    return! extend habit (Root.map ((*) (1.0 + nudge)) last :: found)
                | _ ->
                    let! next = fresh room
                    return! extend habit (next :: found)
            }

        Gen.elements [ 0.0; 0.0; 0.3; 0.9 ] |> Gen.bind (fun habit -> extend habit [])

    let private orders (limits: Limits) : Gen<int> =
        let decades = limits.StiffnessDecades, limits.ScaleDecades

        if
            not (
                limits.Order >= 1
                && limits.Channels >= 1
                && limits.Quality >= 0.5
                && min (fst decades) (snd decades) >= 0.0
            )
        then
            raise (InvalidInputException "Limits need a state, a channel, a Q of 0.5 or more, and no negative decades.")

        if not (limits.ShortestStep > 0.0 && limits.ShortestStep <= limits.LongestStep) then
            raise (InvalidInputException "The shortest step must be positive, and no longer than the longest.")

        Gen.choose (1, limits.Order)

    /// A stable spectrum: real, complex, repeated and clustered poles, and zeros left of, on and right of the axis.
    let spectrum (limits: Limits) : Gen<Spectrum> =
        let place side root =
            match root with
            | Real value -> Real(side * value + 0.0)
            | Pair(real, imaginary) -> Pair(side * real + 0.0, imaginary)

        gen {
            let! order = orders limits
            let! size = sizes limits
            let! poles = roots (stableRoot limits size) order
            let! direct = chance (if limits.Feedthrough then 0.1 else 0.0)
            let! count = if direct then Gen.constant order else Gen.choose (0, order - 1)

            let! zeros =
                roots (stableRoot limits size >> Gen.map2 place (Gen.elements [ 1.0; 1.0; 0.0; -1.0 ])) count

            let! height = signed (scale limits)
            return Spectrum.withHeight height { Zeros = zeros; Poles = poles; Gain = 1.0 }
        }

    /// A stable system of one or more channels and inputs. A has a block for each pole. The blocks are coupled one way,
    /// which keeps the poles, or skew-symmetrically, which keeps A + Aᵀ negative: no rounding can make either unstable.
    let system (limits: Limits) : Gen<StateSpace> =
        gen {
            let! order = orders limits
            let! channels, inputs = Gen.choose (1, limits.Channels) |> Gen.two
            let! size = sizes limits
            let! poles = roots (stableRoot limits size) order
            let states = poles |> List.collect Root.values |> Array.ofList
            let! skew = chance 0.5
            let! coupling = matrix order order (Gen.oneof [ Gen.constant 0.0; between -1.0 1.0 ])
            let weight = signed (between 0.1 2.0)
            let! b = matrix order inputs weight
            let! c = matrix channels order weight
            let! direct = chance (if limits.Feedthrough then 0.25 else 0.0)
            let! d = matrix channels inputs (if direct then weight else Gen.constant 0.0)
            let! units = Gen.arrayOfLength channels (scale limits)

            let above i j =
                if j = i + 1 && states[i].Imaginary > 0.0 then
                    states[i].Imaginary, true
                else
                    coupling[i, j] * sqrt (states[i].Magnitude * states[j].Magnitude), skew

            let entry i j =
                match above (min i j) (max i j) with
                | _ when i = j -> states[i].Real
                | value, _ when i < j -> value
                | value, mirrored -> if mirrored then 0.0 - value else 0.0

            return
                { A = Array2D.init order order entry
                  B = b |> Array2D.mapi (fun i _ x -> x * sqrt -states[i].Real)
                  C = c |> Array2D.mapi (fun i _ x -> x * units[i])
                  D = d |> Array2D.mapi (fun i _ x -> x * units[i] / sqrt states[0].Magnitude) }
        }

    /// A spectrum two times in three, and otherwise a system.
    let rational (limits: Limits) : Gen<Rational> =
        Gen.frequency [ 2, Gen.map Roots (spectrum limits); 1, Gen.map Matrices (system limits) ]

    /// A step on the time scale of one of the model's poles.
    let step (limits: Limits) (model: Rational) : Gen<float<s>> =
        Gen.elements (Rational.modes model)
        |> Gen.bind (fun pole ->
            logBetween (limits.ShortestStep / Root.magnitude pole) (limits.LongestStep / -(Root.real pole)))
        |> Gen.map (fun dt -> dt * 1.0<s>)

    /// One of these models, with a step.
    let case (limits: Limits) (models: Gen<Rational>) : Gen<Case> =
        models
        |> Gen.bind (fun model -> step limits model |> Gen.map (fun dt -> { Model = model; Dt = dt }))

    /// Up to so many times, a step apart or so: even, jittered, with gaps, or in bursts over six decades.
    let times (most: int) (dt: float<s>) : Gen<float<s> list> =
        gen {
            let! count = Gen.choose (1, most)
            let! start = Gen.oneof [ Gen.constant 0.0; between -100.0 100.0 ]

            let! gap =
                Gen.elements
                    [ Gen.constant 1.0; between 0.9 1.1; Gen.elements [ 1.0; 1.0; 2.0; 7.0 ]; logBetween 1e-4 1e2 ]

            let! gaps = Gen.listOfLength (count - 1) gap
            return List.scan (+) start gaps |> List.map (fun steps -> steps * dt)
        }

    /// A grid of up to so many times, even or listed.
    let grid (most: int) (dt: float<s>) : Gen<TimeGrid> =
        Gen.oneof [ Gen.choose (1, most) |> Gen.map (Grid.every dt); times most dt |> Gen.map Grid.at ]

    /// An F for which FFᵀ is a covariance of up to so many values: often singular or nearly so, over many scales.
    let covarianceFactor (limits: Limits) (most: int) : Gen<float[,]> =
        gen {
            let! size = Gen.choose (1, most)
            let! rank = Gen.oneof [ Gen.constant size; Gen.choose (1, size) ]
            let! entry = Gen.elements [ between -1.0 1.0; Gen.elements [ -1.0; 0.0; 1.0; 2.0 ] ]
            let! entries = matrix size rank entry
            let! fading = Gen.oneof [ Gen.constant 1.0; logBetween 1e-3 1.0 ]
            let! units = Gen.arrayOfLength size (scale limits)
            return entries |> Array2D.mapi (fun i j x -> x * units[i] * pown fading j)
        }

    /// The parameters of a distribution, each of which stays valid when it is rounded. Building it is separate so that
    /// the numbers can shrink.
    let internal recipe (limits: Limits) : Gen<(float list -> Distribution) * float list> =
        let family (build: float[] -> Distribution) (numbers: Gen<float> list) =
            Gen.sequenceToList numbers |> Gen.map (fun drawn -> Array.ofList >> build, drawn)

        let size = scale limits
        let offset = Gen.oneof [ Gen.constant 0.0; between -10.0 10.0 ]
        let terms = logBetween 1.0 60.0

        let discrete (p: float[]) =
            let values = Array.init (p.Length - 1) (fun k -> p[0] * float (k - 1))
            let total = Array.sum p[1..]

            Distribution.Discrete(
                System.ReadOnlySpan values,
                System.ReadOnlySpan(p[1..] |> Array.map (fun w -> w / total))
            )

        Gen.oneof
            [ family (fun p -> Distribution.Uniform(p[0] * p[1], (p[0] + 1.0) * p[1])) [ offset; size ]
              family (fun p -> Distribution.Normal(p[0] * p[1], p[1])) [ offset; size ]
              family
                  (fun p -> Distribution.TruncatedNormal(0.0, p[1], p[0] * p[1], (p[0] + p[2]) * p[1]))
                  [ offset; size; logBetween 1e-3 30.0 ]
              family (fun p -> Distribution.Lognormal(p[0], p[1])) [ offset; logBetween 0.01 3.0 ]
              family (fun p -> Distribution.Exponential p[0]) [ size ]
              family (fun p -> Distribution.Weibull(p[0], p[1])) [ logBetween 0.2 20.0; size ]
              family (fun p -> Distribution.Cauchy(p[0] * p[1], p[1])) [ offset; size ]
              family (fun p -> Distribution.IrwinHall(int p[0])) [ terms ]
              family (fun p -> Distribution.Bates(int p[0], -p[1], p[1])) [ terms; size ]
              Gen.choose (2, 8)
              |> Gen.bind (fun count -> family discrete (size :: List.replicate count (logBetween 1e-3 1.0))) ]

    /// A distribution of any family.
    let distribution (limits: Limits) : Gen<Distribution> =
        recipe limits |> Gen.map (fun (build, numbers) -> build numbers)
