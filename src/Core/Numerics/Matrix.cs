using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ergodic.Numerics;

/// <summary>
/// A small dense matrix of <see cref="double"/> or <see cref="DoubleDouble"/>, stored by rows.
/// MathNet's cannot hold the latter, nor have no rows, and its sums are ordered by the number of cores.
/// </summary>
internal sealed partial class Matrix<T>(int rows, int columns)
    where T : struct,
        IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>,
        IDivisionOperators<T, T, T>
{
    private readonly T[] values = new T[rows * columns];

    public static bool IsDouble => typeof(T) == typeof(double);

    public int Rows => rows;

    public int Columns => columns;

    public Span<T> Values => values;

    public ref T this[int row, int column] => ref values[(row * columns) + column];

    public static Matrix<T> operator +(Matrix<T> left, Matrix<T> right)
    {
        var sum = new Matrix<T>(left.Rows, left.Columns);
        for (int i = 0; i < sum.values.Length; i++)
        {
            sum.values[i] = left.values[i] + right.values[i];
        }

        return sum;
    }

    public static Matrix<T> operator -(Matrix<T> left, Matrix<T> right) => left + (right * Number(-1));

    public static Matrix<T> operator *(Matrix<T> matrix, T factor)
    {
        var scaled = new Matrix<T>(matrix.Rows, matrix.Columns);
        for (int i = 0; i < scaled.values.Length; i++)
        {
            scaled.values[i] = matrix.values[i] * factor;
        }

        return scaled;
    }

    public static Matrix<T> operator *(Matrix<T> left, Matrix<T> right)
    {
        var product = new Matrix<T>(left.Rows, right.Columns);
        for (int i = 0; i < left.Rows; i++)
        {
            for (int k = 0; k < left.Columns; k++)
            {
                AddScaled(product.Row(i), left[i, k], right.Row(k));
            }
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Number(double value) => IsDouble ? (T)(object)value : (T)(object)(DoubleDouble)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Rounded(T value) => IsDouble ? (double)(object)value : ((DoubleDouble)(object)value).High;

    public static T Sqrt(T value) =>
        IsDouble ? Number(Math.Sqrt(Rounded(value))) : (T)(object)DoubleDouble.Sqrt((DoubleDouble)(object)value);

    public static Matrix<T> Of(int rows, int columns, Func<int, int, T> entry)
    {
        var matrix = new Matrix<T>(rows, columns);
        for (int i = 0; i < matrix.values.Length; i++)
        {
            matrix.values[i] = entry(i / columns, i % columns);
        }

        return matrix;
    }

    public static Matrix<T> Of(double[,] entries) =>
        Of(entries.GetLength(0), entries.GetLength(1), (i, j) => Number(entries[i, j]));

    /// <summary>A matrix of doubles in this precision; itself, if that is double.</summary>
    public static Matrix<T> Of(Matrix<double> matrix) =>
        matrix as Matrix<T> ?? Of(matrix.Rows, matrix.Columns, (i, j) => Number(matrix[i, j]));

    public static Matrix<T> Scalar(T value) => new(1, 1) { [0, 0] = value };

    public static Matrix<T> Identity(int size) => Of(size, size, (i, j) => Number(i == j ? 1 : 0));

    public Span<T> Row(int row) => values.AsSpan(row * columns, columns);

    public Matrix<T> Transpose() => Of(columns, rows, (i, j) => this[j, i]);

    /// <summary>This times its own transpose: the covariance of which it is a factor.</summary>
    public Matrix<T> Gram() => this * Transpose();

    public Matrix<T> Block(int firstRow, int firstColumn, int height, int width)
    {
        var block = new Matrix<T>(height, width);
        for (int i = 0; i < height; i++)
        {
            Row(firstRow + i).Slice(firstColumn, width).CopyTo(block.Row(i));
        }

        return block;
    }

    /// <summary>Overwrites a block, and returns this matrix.</summary>
    public Matrix<T> Put(int firstRow, int firstColumn, Matrix<T> block)
    {
        for (int i = 0; i < block.Rows; i++)
        {
            block.Row(i).CopyTo(Row(firstRow + i)[firstColumn..]);
        }

        return this;
    }

    public Matrix<T> Copy() => Block(0, 0, rows, columns);

    public Matrix<T> Beside(Matrix<T> right) =>
        new Matrix<T>(rows, columns + right.Columns).Put(0, 0, this).Put(0, columns, right);

    public Matrix<T> Above(Matrix<T> lower) =>
        new Matrix<T>(rows + lower.Rows, columns).Put(0, 0, this).Put(rows, 0, lower);

    /// <summary>The block-diagonal matrix of this and another.</summary>
    public Matrix<T> Diagonal(Matrix<T> next) =>
        new Matrix<T>(rows + next.Rows, columns + next.Columns).Put(0, 0, this).Put(rows, columns, next);

    /// <summary>The largest sum of magnitudes along a row; NaN if any entry is.</summary>
    public double Norm()
    {
        double norm = 0;
        for (int i = 0; i < rows; i++)
        {
            norm = Math.Max(norm, RowNorm(i));
        }

        return norm;
    }

    public double RowNorm(int row)
    {
        double sum = 0;
        foreach (T value in Row(row))
        {
            sum += Math.Abs(Rounded(value));
        }

        return sum;
    }

    public Matrix<double> ToDouble() =>
        this as Matrix<double> ?? Matrix<double>.Of(rows, columns, (i, j) => Rounded(this[i, j]));

    public double[,] ToArray()
    {
        double[,] array = new double[rows, columns];
        for (int i = 0; i < values.Length; i++)
        {
            // Adding zero turns −0 into 0, which reads better in a printed matrix.
            array[i / columns, i % columns] = Rounded(values[i]) + 0.0;
        }

        return array;
    }

    private static void AddScaled(Span<T> target, T factor, ReadOnlySpan<T> source)
    {
        if (Rounded(factor) != 0)
        {
            for (int j = 0; j < target.Length; j++)
            {
                target[j] += factor * source[j];
            }
        }
    }
}
