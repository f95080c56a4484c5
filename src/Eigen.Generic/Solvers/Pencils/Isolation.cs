namespace Eigen.Generic;

/// <summary>
/// Orders of the rows and the columns that leave several matrices upper triangular outside one central block (Ward 1981). The
/// eigenvalues outside that block are quotients of entries, and so take no rounding error from the rest.
/// </summary>
/// <param name="Rows">The row that goes to each position.</param>
/// <param name="Columns">The column that goes to each position.</param>
/// <param name="Low">The first position of the central block.</param>
/// <param name="High">The position after it.</param>
internal sealed record Isolation(int[] Rows, int[] Columns, int Low, int High)
{
    /// <summary>The orders that change nothing.</summary>
    public static Isolation None(int order) => new([.. Enumerable.Range(0, order)], [.. Enumerable.Range(0, order)], 0, order);

    /// <summary>Takes out a column or a row with a single entry, for as long as there is one.</summary>
    public static Isolation Of<T>(params Matrix<T>[] matrices)
        where T : INumberBase<T>
    {
        int n = matrices[0].Rows, low = 0, high = n;
        var isFilled = new bool[n * n];
        int[] inRow = new int[n], inColumn = new int[n];
        foreach (Matrix<T> m in matrices)
        {
            Span<T> entries = m.AsSpan();
            for (int j = 0, k = 0; j < n; j++)
            {
                for (int i = 0; i < n; i++, k++)
                {
                    if (!isFilled[k] && !T.IsZero(entries[k]))
                    {
                        (isFilled[k], inRow[i], inColumn[j]) = (true, inRow[i] + 1, inColumn[j] + 1);
                    }
                }
            }
        }

        (int[] rows, int[] columns, _, _) = None(n);
        while (true)
        {
            if (Find(j => inColumn[columns[j]] == 1) is int j and >= 0)
            {
                Move(Find(i => isFilled[rows[i] + n * columns[j]]), j, low++);
            }
            else if (Find(i => inRow[rows[i]] == 1) is int i and >= 0)
            {
                Move(i, Find(j => isFilled[rows[i] + n * columns[j]]), --high);
            }
            else
            {
                return new(rows, columns, low, high);
            }
        }

        int Find(Func<int, bool> matches) => Enumerable.Range(low, high - low).FirstOrDefault(matches, -1);

        void Move(int i, int j, int place)
        {
            (rows[i], rows[place], columns[j], columns[place]) = (rows[place], rows[i], columns[place], columns[j]);
            for (int k = 0; k < n; k++)
            {
                inRow[k] -= isFilled[k + n * columns[place]] ? 1 : 0;
                inColumn[k] -= isFilled[rows[place] + n * k] ? 1 : 0;
            }
        }
    }
}
