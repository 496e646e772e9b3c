namespace Ergodic.Validation.FSharp

open System

/// Polynomials in rising powers of s, and arithmetic modulo a monic one, a(s).
/// By Cayley and Hamilton that is the arithmetic of functions of a matrix, at the cost of n² a product.
[<RequireQualifiedAccess>]
module internal Polynomial =
    let one = [| Wide.ofInt 1 |]

    let coefficient (p: Wide[]) (power: int) : Wide =
        if power >= 0 && power < p.Length then p[power] else Wide.Zero

    let add (p: Wide[]) (q: Wide[]) : Wide[] =
        Array.init (max p.Length q.Length) (fun power -> coefficient p power +. coefficient q power)

    let scale (factor: Wide) (p: Wide[]) : Wide[] = p |> Array.map (fun c -> factor *. c)

    let multiply (p: Wide[]) (q: Wide[]) : Wide[] =
        Array.init (p.Length + q.Length - 1) (fun power ->
            let first = max 0 (power - q.Length + 1)
            Wide.sumOver (min power (p.Length - 1) - first + 1) (fun k -> p[first + k] *. q[power - first - k]))

    let private square (p: Wide[]) : Wide[] =
        Array.init (2 * p.Length - 1) (fun power ->
            let first = max 0 (power - p.Length + 1)
            let half = Wide.sumOver ((power + 1) / 2 - first) (fun k -> p[first + k] *. p[power - first - k])
            if power % 2 = 0 then half +. half +. p[power / 2] *. p[power / 2] else half +. half)

    /// p(−s).
    let mirror (p: Wide[]) : Wide[] =
        p |> Array.mapi (fun power c -> if power % 2 = 0 then c else c.Negated)

    let ofRoots (roots: Root list) : Wide[] =
        let factor root =
            match root with
            | Real value -> [| Wide.exact -value; Wide.exact 1.0 |]
            | Pair(real, imaginary) ->
                let re, im = Wide.exact real, Wide.exact imaginary
                [| re *. re +. im *. im; (re +. re).Negated; Wide.exact 1.0 |]

        roots |> List.map factor |> List.fold multiply one

    /// det(sI − A) and the matrix coefficients of adj(sI − A), by Faddeev and LeVerrier.
    let characteristic (a: Wide[,]) : Wide[] * Wide[,][] =
        let order = Array2D.length1 a
        let determinant = Array.create (order + 1) (Wide.exact 1.0)

        let adjugate =
            Array.create order (Array2D.init order order (fun i j -> Wide.ofInt (if i = j then 1 else 0)))

        for power in order - 1 .. -1 .. 0 do
            let next = Wide.product a adjugate[power]
            determinant[power] <- Wide.sumOver order (fun i -> next[i, i]) /. Wide.ofInt (power - order)

            if power > 0 then
                adjugate[power - 1] <- next |> Array2D.mapi (fun i j x -> if i = j then x +. determinant[power] else x)

        determinant, adjugate

    /// Routh's test that a monic polynomial has every root left of the axis.
    let isStable (a: Wide[]) : bool =
        let rec descend (p: Wide[]) =
            let degree = p.Length - 1

            if degree = 0 then
                true
            elif p[degree - 1].Mantissa.Sign <= 0 then
                false
            else
                let ratio = p[degree] /. p[degree - 1]

                descend (
                    Array.init degree (fun k ->
                        if (degree - k) % 2 = 0 then p[k] -. ratio *. coefficient p (k - 1) else p[k])
                )

        descend a

    /// Fujiwara's bound on the binary logarithm of the largest root.
    let rootSize (p: Wide[]) : float =
        let degree = p.Length - 1

        2.0
        + (Seq.init degree (fun k -> float (p[k].Size - p[degree].Size) / float (degree - k)) |> Seq.max)

    let reduce (a: Wide[]) (p: Wide[]) : Wide[] =
        let order = a.Length - 1
        let rest = Array.init (max order p.Length) (coefficient p)

        for top in rest.Length - 1 .. -1 .. order do
            for k in 0 .. order - 1 do
                rest[top - order + k] <- rest[top - order + k] -. rest[top] *. a[k]

        rest[.. order - 1]

    let times (a: Wide[]) (p: Wide[]) (q: Wide[]) : Wide[] = multiply p q |> reduce a

    /// p, sp, s²p, …, as many as a has roots.
    let shifts (a: Wide[]) (p: Wide[]) : Wide[][] =
        Array.scan (fun last _ -> Array.append [| Wide.Zero |] last |> reduce a) (reduce a p) a[2..]

    /// p/s.
    let overS (a: Wide[]) (p: Wide[]) : Wide[] =
        (add p (scale (p[0].Negated /. a[0]) a))[1..]

    /// e^(st), by squaring a series whose remainder is under 2^−160.
    let exponential (a: Wide[]) (seconds: float) : Wide[] =
        let halvings = max 0 (int (ceil (rootSize a + Math.Log2 seconds)) + 2)
        let short = Math.ScaleB(seconds, -halvings) |> Wide.ofFloat |> Wide.withBits a[0].Bits

        let horner sum k =
            Array.append one (scale (short /. Wide.ofInt k) sum) |> reduce a

        let series = List.fold horner one [ 30..-1..1 ]
        List.fold (fun power _ -> square power |> reduce a) series [ 1..halvings ]
