namespace Eigen.Generic;

// The permutation P: it isolates eigenvalues, and splits what is left into irreducible blocks.
internal sealed partial class Balancer<T>
{
    // A row that is zero in the central block, off the diagonal, goes to its end; such a column goes to its start.
    // Counting the nonzeros keeps this to n² operations.
    private void Isolate(MatrixView<T> a, Watch watch)
    {
        Span<int> counts = _order <= 64 ? stackalloc int[2 * _order] : new int[2 * _order];
        Span<int> inRow = counts[.._order], inColumn = counts[_order..];
        for (int j = 0; j < _order; j++)
        {
            Span<T> column = a.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                if (i != j && !T.IsZero(column[i]))
                {
                    inRow[i]++;
                    inColumn[j]++;
                }
            }
        }

        while (High - Low > 1)
        {
            watch.Check();
            int row = inRow[Low..High].LastIndexOf(0), column = inColumn[Low..High].IndexOf(0);
            if (row < 0 && column < 0)
            {
                return;
            }

            (int from, int to) = row >= 0 ? (Low + row, --High) : (Low + column, Low++);
            Swap(a, from, to);
            (inRow[from], inColumn[from]) = (inRow[to], inColumn[to]);
            for (int k = Low; k < High; k++)
            {
                inRow[k] -= T.IsZero(a[k, to]) ? 0 : 1;
                inColumn[k] -= T.IsZero(a[to, k]) ? 0 : 1;
            }
        }

        Low = High;
    }

    /// <summary>
    /// Makes the central block upper triangular by irreducible blocks. The reduction to Hessenberg form keeps the zeros below
    /// them, so rounding cannot couple the eigenvalues of one block to those of another.
    /// </summary>
    private void SplitCentre(MatrixView<T> a)
    {
        // If the first row and column are full, every row reaches every other through the first.
        MatrixView<T> c = a[Low..High, Low..High];
        int full = 1;
        while (full < c.Rows && !T.IsZero(c[full, 0]) && !T.IsZero(c[0, full]))
        {
            full++;
        }

        if (full < c.Rows && IrreducibleBlocks(c) is { Count: > 1 } blocks)
        {
            Gather(a, Low, [.. blocks.SelectMany(block => block)]);
            int end = Low;
            _blocks = [.. blocks.Select(block => end..(end += block.Length))];
        }
    }

    private static List<int[]> IrreducibleBlocks(MatrixView<T> c) =>
        Components.Strong(c.Rows, j => Enumerable.Range(0, c.Rows).Where(i => !T.IsZero(c[i, j])));

    /// <summary>Moves row and column <c>start + order[k]</c> to place <c>start + k</c>, by following the cycles.</summary>
    public void Gather(MatrixView<T> a, int start, int[] order)
    {
        var placed = new bool[order.Length];
        for (int first = 0; first < order.Length; first++)
        {
            for (int k = first; !placed[k]; k = order[k])
            {
                placed[k] = true;
                if (order[k] != first)
                {
                    Swap(a, start + k, start + order[k]);
                }
            }
        }
    }

    private void Swap(MatrixView<T> a, int i, int j)
    {
        _permutation ??= [.. Enumerable.Range(0, _order)];
        Permutations.SwapSymmetric(a, i, j);
        (_permutation[i], _permutation[j]) = (_permutation[j], _permutation[i]);
        if (_exponents is not null)
        {
            (_exponents[i], _exponents[j]) = (_exponents[j], _exponents[i]);
        }
    }
}
