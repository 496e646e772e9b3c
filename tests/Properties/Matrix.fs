/// Plain dense arithmetic, for stating laws.
[<RequireQualifiedAccess>]
module Ergodic.Tests.Matrix

let rows (matrix: 'T[,]) : int = Array2D.length1 matrix

let columns (matrix: 'T[,]) : int = Array2D.length2 matrix

let transpose (matrix: 'T[,]) : 'T[,] =
    Array2D.init (columns matrix) (rows matrix) (fun i j -> matrix[j, i])

let times (left: float[,]) (right: float[,]) : float[,] =
    Array2D.init (rows left) (columns right) (fun i j ->
        Array.fold2 (fun sum x y -> sum + x * y) 0.0 left[i, *] right[*, j])

let plus (left: float[,]) (right: float[,]) : float[,] =
    left |> Array2D.mapi (fun i j x -> x + right[i, j])

let diagonal (entries: float[]) : float[,] =
    Array2D.init entries.Length entries.Length (fun i j -> if i = j then entries[i] else 0.0)

let beside (left: float[,]) (right: float[,]) : float[,] =
    Array2D.init (rows left) (columns left + columns right) (fun i j ->
        if j < columns left then left[i, j] else right[i, j - columns left])

/// The roots of a covariance's diagonal.
let deviations (covariance: float[,]) : float[] =
    Array.init (rows covariance) (fun i -> sqrt covariance[i, i])

/// Whether every pivot of a symmetric matrix is positive.
let rec isDefinite (matrix: float[,]) : bool =
    let rest i j =
        matrix[i + 1, j + 1] - matrix[i + 1, 0] * matrix[0, j + 1] / matrix[0, 0]

    rows matrix = 0
    || (matrix[0, 0] > 0.0 && isDefinite (Array2D.init (rows matrix - 1) (rows matrix - 1) rest))
