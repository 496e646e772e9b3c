namespace Ergodic.Validation.FSharp

open System

/// Exact tests of a generator that is linear in its normals.
[<RequireQualifiedAccess>]
module Covariance =
    /// LLᵀ: the covariance of L times independent standard normals.
    let ofLinearMap (map: float[,]) : float[,] =
        let rows = Array.init (Array2D.length1 map) (fun i -> map[i, *])

        Array2D.init rows.Length rows.Length (fun i j ->
            let left, right = rows[i], rows[j]
            let mutable total = 0.0

            for k in 0 .. left.Length - 1 do
                total <- total + left[k] * right[k]

            total)

    /// The largest error, in units of the two expected deviations, with its row and column. NaN counts as infinite.
    let worstError (expected: float[,]) (actual: float[,]) : float * int * int =
        let mutable worst = 0.0, 0, 0

        for i in 0 .. Array2D.length1 expected - 1 do
            for j in 0 .. Array2D.length1 expected - 1 do
                let gap = abs (actual[i, j] - expected[i, j])
                let ratio = if gap = 0.0 then 0.0 else gap / sqrt expected[i, i] / sqrt expected[j, j]
                let error = if Double.IsNaN ratio then infinity else ratio
                let largest, _, _ = worst

                if error > largest then
                    worst <- error, i, j

        worst
