namespace Ergodic.Validation.FSharp

open System
open System.Numerics

/// The number Mantissa·2^Exponent. A result keeps as many bits as the more precise of its operands.
[<Struct; NoComparison; NoEquality>]
type internal Wide =
    { Mantissa: BigInteger
      Exponent: int
      Bits: int }

    static member Zero = { Mantissa = BigInteger.Zero; Exponent = 0; Bits = 256 }

    member this.IsZero = this.Mantissa.IsZero

    /// The binary logarithm of the magnitude, to within 1.
    member this.Size = this.Exponent + int (this.Mantissa.GetBitLength())

    /// Cuts to the precision. What has decayed past 2^−1000000 is zero, so that the exponent cannot overflow.
    static member Cut(mantissa: BigInteger, exponent: int, bits: int) =
        let excess = max 0 (int (mantissa.GetBitLength()) - bits)

        if mantissa.IsZero || exponent < -1_000_000 then
            { Wide.Zero with Bits = bits }
        else
            { Mantissa = mantissa >>> excess; Exponent = exponent + excess; Bits = bits }

    member this.Negated = { Mantissa = -this.Mantissa; Exponent = this.Exponent; Bits = this.Bits }

/// Arithmetic on wide numbers. F# finds the plain operators on public types only.
[<AutoOpen>]
module internal WideOperators =
    let (+.) (x: Wide) (y: Wide) : Wide =
        let bits = max x.Bits y.Bits

        if y.IsZero || (not x.IsZero && x.Size - y.Size > bits) then
            { x with Bits = bits }
        elif x.IsZero || y.Size - x.Size > bits then
            { y with Bits = bits }
        else
            let low = min x.Exponent y.Exponent
            Wide.Cut((x.Mantissa <<< x.Exponent - low) + (y.Mantissa <<< y.Exponent - low), low, bits)

    let (-.) (x: Wide) (y: Wide) : Wide = x +. y.Negated

    let ( *. ) (x: Wide) (y: Wide) : Wide =
        Wide.Cut(x.Mantissa * y.Mantissa, x.Exponent + y.Exponent, max x.Bits y.Bits)

    let (/.) (x: Wide) (y: Wide) : Wide =
        let bits = max x.Bits y.Bits
        let shift = bits + int (y.Mantissa.GetBitLength())
        let quotient = (x.Mantissa <<< shift) / y.Mantissa
        let zeros = if quotient.IsZero then 0 else int (BigInteger.TrailingZeroCount quotient)
        Wide.Cut(quotient >>> zeros, x.Exponent - y.Exponent - shift + zeros, bits)

[<RequireQualifiedAccess>]
module internal Wide =
    let withBits (bits: int) (x: Wide) : Wide = Wide.Cut(x.Mantissa, x.Exponent, bits)

    let ofFloat (x: float) : Wide =
        let exponent = if x = 0.0 then 0 else Math.ILogB x - 52
        Wide.Cut(BigInteger(Math.ScaleB(x, -exponent)), exponent, Wide.Zero.Bits)

    /// A double with room for the product of some forty others.
    let exact (x: float) : Wide = ofFloat x |> withBits 2048

    let ofInt (x: int) : Wide =
        Wide.Cut(BigInteger x, 0, Wide.Zero.Bits)

    let toFloat (x: Wide) : float =
        let short = withBits 62 x
        Math.ScaleB(float (int64 short.Mantissa), short.Exponent)

    let sumOver (count: int) (term: int -> Wide) : Wide =
        let mutable total = Wide.Zero

        for index in 0 .. count - 1 do
            total <- total +. term index

        total

    let product (left: Wide[,]) (right: Wide[,]) : Wide[,] =
        Array2D.init (Array2D.length1 left) (Array2D.length2 right) (fun i j ->
            sumOver (Array2D.length1 right) (fun k -> left[i, k] *. right[k, j]))

    /// Gaussian elimination on rows that end with their right-hand side.
    let solve (equations: Wide[][]) : Wide[] =
        let rows = Array.map Array.copy equations
        let size = rows.Length

        for k in 0 .. size - 1 do
            let best =
                seq { k .. size - 1 }
                |> Seq.maxBy (fun i -> if rows[i].[k].IsZero then Int32.MinValue else rows[i].[k].Size)

            let pivot = rows[best]
            rows[best] <- rows[k]
            rows[k] <- pivot
            let filled = [| k + 1 .. size |] |> Array.filter (fun j -> not pivot[j].IsZero)

            for row in rows[k + 1 ..] |> Array.filter (fun row -> not row[k].IsZero) do
                let factor = row[k] /. pivot[k]

                for j in filled do
                    row[j] <- row[j] -. factor *. pivot[j]

        let unknowns = Array.create size Wide.Zero

        for k in size - 1 .. -1 .. 0 do
            unknowns[k] <- (rows[k].[size] -. sumOver size (fun j -> rows[k].[j] *. unknowns[j])) /. rows[k].[k]

        unknowns
