namespace Ergodic.Numerics;

internal sealed partial class Matrix<T>
{
    /// <summary>
    /// The square lower-triangular L with LLᵀ = MMᵀ and no negative diagonal, by Householder reflections.
    /// It never forms MMᵀ, so small directions keep their relative accuracy.
    /// </summary>
    public Matrix<T> Triangle()
    {
        Matrix<T> work = new Matrix<T>(rows, Math.Max(rows, columns)).Put(0, 0, this);
        for (int row = 0; row < rows; row++)
        {
            work.ClearRightOfDiagonal(row);
        }

        return work.Block(0, 0, rows, rows);
    }

    /// <summary>The X with MX = <paramref name="right"/>, by Gaussian elimination with row pivoting.</summary>
    public Matrix<T> Solve(Matrix<T> right)
    {
        Matrix<T> work = Beside(right);
        for (int column = 0; column < rows; column++)
        {
            int pivot = Enumerable.Range(column, rows - column).MaxBy(row => Math.Abs(Rounded(work[row, column])));
            for (int j = 0; j < work.Columns; j++)
            {
                (work[column, j], work[pivot, j]) = (work[pivot, j], work[column, j]);
            }

            for (int row = column + 1; row < rows; row++)
            {
                AddScaled(work.Row(row), default(T) - (work[row, column] / work[column, column]), work.Row(column));
            }
        }

        Matrix<T> solution = work.Block(0, rows, rows, right.Columns);
        for (int row = rows - 1; row >= 0; row--)
        {
            work.Substitute(solution, row, row + 1, rows);
        }

        return solution;
    }

    /// <summary>The X with LX = <paramref name="right"/>, where this is the lower-triangular L.</summary>
    public Matrix<T> SolveLower(Matrix<T> right)
    {
        Matrix<T> solution = right.Copy();
        for (int row = 0; row < rows; row++)
        {
            Substitute(solution, row, 0, row);
        }

        return solution;
    }

    private void Substitute(Matrix<T> solution, int row, int firstKnown, int endKnown)
    {
        for (int known = firstKnown; known < endKnown; known++)
        {
            AddScaled(solution.Row(row), default(T) - this[row, known], solution.Row(known));
        }

        foreach (ref T value in solution.Row(row))
        {
            value /= this[row, row];
        }
    }

    private void ClearRightOfDiagonal(int row)
    {
        // With the largest entry on the diagonal, columns of very different sizes do not swamp each other.
        Span<T> reflector = Row(row)[row..];
        int largest = 0;
        for (int j = 1; j < reflector.Length; j++)
        {
            largest = Math.Abs(Rounded(reflector[j])) > Math.Abs(Rounded(reflector[largest])) ? j : largest;
        }

        for (int i = row; i < rows; i++)
        {
            (this[i, row], this[i, row + largest]) = (this[i, row + largest], this[i, row]);
        }

        T pivot = reflector[0], one = Number(1), squares = one;
        if (Rounded(pivot) == 0)
        {
            return;
        }

        // Dividing by the pivot keeps the squares from overflowing or vanishing.
        for (int j = 1; j < reflector.Length; j++)
        {
            reflector[j] /= pivot;
            squares += reflector[j] * reflector[j];
        }

        T length = Sqrt(squares), sign = Number(Rounded(pivot) < 0 ? -1 : 1);
        T inverseLength = one / length, inverseLead = one / (one + length);
        for (int i = row + 1; i < rows; i++)
        {
            Span<T> other = Row(i)[row..];
            T dot = other[0];
            for (int j = 1; j < other.Length; j++)
            {
                dot += other[j] * reflector[j];
            }

            T along = dot * inverseLength;
            AddScaled(other[1..], default(T) - ((along + other[0]) * inverseLead), reflector[1..]);
            other[0] = along * sign;
        }

        reflector.Clear();
        reflector[0] = pivot * sign * length;
    }
}
