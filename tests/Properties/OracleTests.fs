/// The oracle against values from outside: the laws are worth no more than it is.
module Ergodic.Tests.OracleTests

open System
open System.IO
open System.Text.Json
open FSharp.Data.UnitSystems.SI.UnitSymbols
open Xunit
open Ergodic
open Ergodic.Validation.FSharp

let private expectEntries (tolerance: float) (expected: float list) (actual: float[,]) =
    List.iter2 (expectNear "an entry" tolerance) expected (actual |> Seq.cast<float> |> List.ofSeq)

[<Fact>]
let ``Franklin's example has the matrices recomputed with SciPy`` () =
    let oracle = Lyapunov.ofFilter [ 3.0; 1.0 ] [ 1.0; 2.0; 5.0 ]
    Lyapunov.stateCovariance oracle |> expectEntries 1e-16 [ 0.05; 0.0; 0.0; 0.25 ]

    Lyapunov.stepCovariance 0.1<s> oracle
    |> expectEntries 5e-10 [ 0.000284871; 0.004039362; 0.004039362; 0.081131546 ]

    Lyapunov.covariance (Grid.every 0.1<s> 1) oracle |> expectEntries 1e-15 [ 2.3 ]

[<Fact>]
let ``hard filters have mpmath's covariances to the last digits`` () =
    use table = JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "filters.json")))

    let numbers (list: JsonElement) =
        [ for item in list.EnumerateArray() -> item.GetDouble() ]

    let lists (list: JsonElement) =
        [ for item in list.EnumerateArray() -> numbers item ]

    let roots list =
        [ for root in lists list do
              if root[1] = 0.0 then
                  Real root[0]
              elif root[1] > 0.0 then
                  Pair(root[0], root[1]) ]

    for case in table.RootElement.EnumerateArray() do
        let field (name: string) = case.GetProperty name

        let oracle =
            match case.TryGetProperty "numerator" with
            | true, top -> Lyapunov.ofFilter (numbers top) (numbers (field "denominator"))
            | _ ->
                Lyapunov.ofModel (
                    Roots
                        { Zeros = roots (field "zeros")
                          Poles = roots (field "poles")
                          Gain = (field "gain").GetDouble() }
                )

        for dt, expected in List.zip (numbers (field "steps")) (lists (field "covariances")) do
            let lags = Lyapunov.autocovariances (dt * 1.0<s>) 40 oracle

            for lag, value in List.zip (numbers (field "lags")) expected do
                expectNear $"""{field "name"} at lag {lag}""" (4.0 * epsilon * expected[0]) value lags[int lag].[0, 0]

/// y = x + u with ẋ = −x + u has R = δ + 1.5e^−|τ|, whose double integrals are elementary.
[<Fact>]
let ``averages over uneven steps have their closed form`` () =
    let first, second = 1.0 - exp -1.0, (1.0 - exp -2.0) / 2.0

    let own h =
        1.0 / h + 3.0 * (h - 1.0 + exp -h) / (h * h)

    let actual =
        Lyapunov.ofFilter [ 1.0; 2.0 ] [ 1.0; 1.0 ]
        |> Lyapunov.covariance (Grid.at [ 0.0<s>; 1.0<s>; 3.0<s> ])

    actual[0..0, *]
    |> expectEntries 1e-15 [ own 1.0; 1.5 * first * second; 1.5 * first * second * exp -2.0 ]

    expectNear "the last variance" 1e-15 (own 2.0) actual[2, 2]

/// Channel 0 is a lag of channel 1, so it follows it: P = [¼ ¼; ¼ ½] and R(τ) = e^−τ[1 τ; 0 1]P.
[<Fact>]
let ``an irreversible system has its lags the right way round`` () =
    let system =
        { A = array2D [ [ -1.0; 1.0 ]; [ 0.0; -1.0 ] ]
          B = array2D [ [ 0.0 ]; [ 1.0 ] ]
          C = Matrix.diagonal [| 1.0; 1.0 |]
          D = Array2D.zeroCreate 2 1 }

    let actual = Lyapunov.ofModel (Matrices system) |> Lyapunov.covariance (Grid.every 1.0<s> 2)
    actual[2..3, 0..1] |> expectEntries 1e-15 ([ 0.5; 0.75; 0.25; 0.5 ] |> List.map ((*) (exp -1.0)))

[<Fact>]
let ``an unstable filter is refused, though its coefficients are positive`` () =
    Assert.Throws<InvalidInputException>(fun () -> Lyapunov.ofFilter [ 1.0 ] [ 1.0; 1.0; 1.0; 2.0 ] |> ignore)
    |> ignore

[<Fact>]
let ``a comparison finds the worst entry, and never overlooks NaN`` () =
    let expected = Matrix.diagonal [| 4.0; 100.0 |]
    Assert.Equal((0.25, 1, 0), Covariance.worstError expected (array2D [ [ 4.0; 0.0 ]; [ 5.0; 110.0 ] ]))
    Assert.Equal((infinity, 0, 1), Covariance.worstError expected (array2D [ [ 4.0; nan ]; [ 5.0; 110.0 ] ]))
