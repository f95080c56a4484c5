namespace Eigen.Exact;

/// <summary>
/// Gaussian elimination modulo a prime, one vector at a time. It keeps a basis L of the vectors' span that is unit lower
/// triangular once its rows are taken in the order of <see cref="Rows"/>.
/// </summary>
internal sealed class ModularEchelon(PrimeField field, int length, int capacity) : IDisposable
{
    // The substitution is sequential only inside a block of this many basis vectors; the rest is matrix times vector.
    private const int Block = 8;
    private readonly Scratch<double> _basis = new(length, capacity);
    private readonly double[] _work = new double[length];

    /// <summary>The dimension of the span.</summary>
    public int Rank { get; private set; }

    /// <summary>The rows, with the pivot of basis vector k at place k.</summary>
    public int[] Rows { get; } = [.. Enumerable.Range(0, length)];

    /// <summary>The place in <see cref="Rows"/> that the latest pivot was swapped from.</summary>
    public int LatestSwap { get; private set; }

    /// <summary>
    /// The product of the pivots and the sign of the permutation: the determinant, once the span is everything.
    /// </summary>
    public double Determinant { get; private set; } = 1;

    /// <summary>The latest basis vector from its pivot on, in the order of <see cref="Rows"/>. Before that it is zero.</summary>
    public ReadOnlySpan<double> Latest => _basis.View.Column(Rank - 1)[(Rank - 1)..];

    /// <summary>
    /// Extends the basis if <paramref name="vector"/> is outside the span, and says whether it was. Either way it writes
    /// the <see cref="Rank"/> coordinates c with vector = Lc.
    /// </summary>
    public bool Add(ReadOnlySpan<double> vector, Span<double> coordinates)
    {
        int k = Rank;
        Span<double> work = Eliminate(vector);
        work[..k].CopyTo(coordinates);
        int pivot = work[k..].IndexOfAnyExcept(0.0) + k;
        if (pivot < k)
        {
            return false;
        }

        SwapRows(k, pivot);
        coordinates[k] = work[k];
        Determinant = field.Multiply(Determinant, pivot == k ? work[k] : -work[k]);
        field.Scale(field.Inverse(work[k]), work[k..]);
        work[k..].CopyTo(_basis.View.Column(k)[k..]);
        Rank++;
        return true;
    }

    public void Dispose() => _basis.Dispose();

    // Forward substitution: the first Rank entries become the coordinates, and the others what is left over.
    private Span<double> Eliminate(ReadOnlySpan<double> vector)
    {
        Span<double> work = _work;
        MatrixView<double> basis = _basis.View;
        for (int i = 0; i < work.Length; i++)
        {
            work[i] = vector[Rows[i]];
        }

        for (int first = 0; first < Rank; first += Block)
        {
            int end = Math.Min(Rank, first + Block);
            for (int j = first; j < end; j++)
            {
                double coordinate = work[j] = field.Reduce(work[j]);
                Span<double> column = basis.Column(j);
                for (int i = j + 1; i < end; i++)
                {
                    work[i] -= coordinate * column[i];
                }
            }

            Kernel.Gemv(-1.0, basis[end.., first..end], Op.None, work[first..end], 1.0, work[end..]);
            if (end % PrimeField.Run == 0 || end == Rank)
            {
                field.Reduce(work[end..]);
            }
        }

        return work;
    }

    private void SwapRows(int k, int pivot)
    {
        LatestSwap = pivot;
        (Rows[k], Rows[pivot]) = (Rows[pivot], Rows[k]);
        (_work[k], _work[pivot]) = (_work[pivot], _work[k]);
        MatrixView<double> basis = _basis.View;
        for (int j = 0; j < k && pivot != k; j++)
        {
            (basis[k, j], basis[pivot, j]) = (basis[pivot, j], basis[k, j]);
        }
    }
}
