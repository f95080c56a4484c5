namespace Eigen.Generic;

/// <summary>
/// Powers of the radix for the rows and the columns of a pencil, or of the coefficients of a matrix polynomial, which undo a bad
/// choice of units. Such a scaling is exact and changes no eigenvalue.
/// </summary>
/// <remarks>
/// The plain way scales up each row and column until it has an entry as large as the largest of its matrix (Ruiz 2001). That
/// never does harm, but it stops at once if B = I, however uneven A is. A fit of all the exponents by least squares (Ward 1981)
/// undoes any diagonal scaling, but a few tiny entries can lead it astray. So both are tried, and the fit must prove its worth.
/// </remarks>
internal sealed class Equilibration
{
    /// <summary>Differences of up to this many bits are not worth a scaling. Entries drawn at random differ so.</summary>
    private const double Slack = 3;

    private readonly Entry[][] _entries;

    private Equilibration(Entry[][] entries, int order) => (_entries, Rows, Columns) = (entries, new int[order], new int[order]);

    /// <summary>The exponent by which each row is scaled.</summary>
    public int[] Rows { get; }

    /// <summary>The exponent by which each column is scaled.</summary>
    public int[] Columns { get; }

    public bool IsScaled => Rows.Concat(Columns).Any(exponent => exponent != 0);

    /// <summary>The scaling that changes nothing.</summary>
    public static Equilibration None(int order) => new([], order);

    public static Equilibration Of<T>(Matrix<T>[] matrices, Watch watch)
        where T : INumberBase<T>
    {
        // Only the central block is evened out, since the eigenvalues outside it are exact.
        var isolation = Isolation.Of(matrices);
        (int[] rows, int[] columns) =
            (isolation.Rows[isolation.Low..isolation.High], isolation.Columns[isolation.Low..isolation.High]);
        Entry[][] entries = [.. matrices.Select(m => Entries(m, rows, columns)).Where(list => list.Length > 0)];
        int n = matrices[0].Rows;
        double slack = Slack / Math.Log2(T.Radix);
        Equilibration plain = new(entries, n), best = plain;
        plain.Even(plain.Tops());
        if (entries.Zip(plain.Tops()).Any(pair => plain.Mean(pair.First) < pair.Second - slack))
        {
            var fitted = new Equilibration(entries, n);
            fitted.Fit(watch);
            fitted.Even(fitted.Tops());

            // The fit wins if the norms fall on the whole, and none rises by much beside that gain. It must not spread the
            // grading of one matrix over both, since QZ keeps the small rows of one only.
            double[] changes = [.. fitted.Norms(rows, columns).Zip(plain.Norms(rows, columns), (x, y) => x - y)];
            double tolerance = slack - changes.Sum() / 4;
            bool gains = changes.Sum() < -slack && changes.Max() < tolerance;
            best = gains && fitted.Grade() - plain.Grade() < Math.Min(tolerance, 2 * slack) ? fitted : plain;
        }

        if (Span(best.Rows, rows) + Span(best.Columns, columns) <= slack)
        {
            return None(n);
        }

        best.Extend(matrices, isolation);
        return best;

        static int Span(int[] exponents, int[] among) =>
            among.Length == 0 ? 0 : among.Max(k => exponents[k]) - among.Min(k => exponents[k]);
    }

    private static Entry[] Entries<T>(Matrix<T> m, int[] rows, int[] columns)
        where T : INumberBase<T>
    {
        var entries = new Entry[m.AsSpan().Length - m.AsSpan().Count(T.Zero, null)];
        int count = 0;
        foreach (int j in columns)
        {
            Span<T> column = m.Column(j);
            foreach (int i in rows)
            {
                if (!T.IsZero(column[i]))
                {
                    entries[count++] = new(i, j, Scalar<T>.ILogB(column[i]));
                }
            }
        }

        Array.Resize(ref entries, count);
        return entries;
    }

    private int Scaled(Entry entry) => entry.Exponent + Rows[entry.Row] + Columns[entry.Column];

    private double Mean(Entry[] list)
    {
        long sum = 0;
        foreach (Entry entry in list)
        {
            sum += Scaled(entry);
        }

        return (double)sum / list.Length;
    }

    /// <summary>The exponent of the largest scaled entry of each matrix.</summary>
    private int[] Tops() => Array.ConvertAll(_entries, list =>
    {
        int top = int.MinValue;
        foreach (Entry entry in list)
        {
            top = Math.Max(top, Scaled(entry));
        }

        return top;
    });

    /// <summary>
    /// The same, for the multiple of the scaling that keeps determinants. Rounding errors are relative to these.
    /// </summary>
    private IEnumerable<double> Norms(int[] rows, int[] columns)
    {
        double mean = rows.Average(i => Rows[i]) + columns.Average(j => Columns[j]);
        return Tops().Select(top => top - mean);
    }

    /// <summary>
    /// How far the largest entry of each row and column lies below the top of its matrix, among some of the matrices. It is
    /// <see cref="int.MaxValue"/> if there is no entry.
    /// </summary>
    private (int[] OfRows, int[] OfColumns) Lacks(int[] tops, Range matrices)
    {
        int[] ofRows = [.. Enumerable.Repeat(int.MaxValue, Rows.Length)], ofColumns = [.. ofRows];
        foreach ((Entry[] list, int top) in _entries[matrices].Zip(tops[matrices]))
        {
            foreach (Entry entry in list)
            {
                int lack = top - Scaled(entry);
                ofRows[entry.Row] = Math.Min(ofRows[entry.Row], lack);
                ofColumns[entry.Column] = Math.Min(ofColumns[entry.Column], lack);
            }
        }

        return (ofRows, ofColumns);
    }

    /// <summary>The largest lack in the matrix that is graded least.</summary>
    private int Grade()
    {
        int[] tops = Tops();
        return Enumerable.Range(0, tops.Length).Select(k => Lacks(tops, k..(k + 1)))
            .Min(lacks => lacks.OfRows.Concat(lacks.OfColumns).Where(lack => lack < int.MaxValue).Max());
    }

    /// <summary>Each sweep halves what the largest entry of every row and column lacks, so a few suffice for any range.</summary>
    private void Even(int[] tops)
    {
        for (bool changed = true; changed;)
        {
            (int[] ofRows, int[] ofColumns) = Lacks(tops, ..);
            changed = Raise(Rows, ofRows) | Raise(Columns, ofColumns);
        }

        static bool Raise(int[] exponents, int[] lacks)
        {
            bool any = false;
            for (int k = 0; k < lacks.Length; k++)
            {
                int step = lacks[k] == int.MaxValue ? 0 : lacks[k] / 2;
                (exponents[k], any) = (exponents[k] + step, any || step > 0);
            }

            return any;
        }
    }

    /// <summary>
    /// Minimises the sum of (exponent + row + column + matrix)² over the entries, by conjugate gradients on the normal equations.
    /// </summary>
    private void Fit(Watch watch)
    {
        int n = Rows.Length, size = 2 * n + _entries.Length;
        double[] x = new double[size], direction = new double[size], product = new double[size];
        double[] residual = Sums((entry, _) => -entry.Exponent), counts = Sums((_, _) => 1);
        double previous = 1;
        for (int step = 0; step < size; step++)
        {
            // This is the sum, over the unknowns, of the squared mean misfit times the number of entries. Along a chain of n
            // entries the misfits add up, so it must be far below 1/n for the exponents to be right to a fraction of 1.
            watch.Check();
            double[] scaled = [.. residual.Select((r, k) => counts[k] == 0 ? 0 : r / counts[k])];
            double measure = Kernel.Dot<double>(residual, scaled);
            if (measure * n < 0.01)
            {
                break;
            }

            Kernel.Scale(measure / previous, direction.AsSpan());
            Kernel.Axpy<double>(1, scaled, direction);
            product = Sums((entry, k) => direction[entry.Row] + direction[n + entry.Column] + direction[2 * n + k]);
            double length = measure / Kernel.Dot<double>(direction, product);
            Kernel.Axpy<double>(length, direction, x);
            Kernel.Axpy<double>(-length, product, residual);
            previous = measure;
        }

        for (int k = 0; k < n; k++)
        {
            (Rows[k], Columns[k]) = ((int)Math.Round(x[k]), (int)Math.Round(x[n + k]));
        }
    }

    /// <summary>The sum of a term over the entries of each row, then of each column, and then of each matrix.</summary>
    private double[] Sums(Func<Entry, int, double> term)
    {
        int n = Rows.Length;
        var sums = new double[2 * n + _entries.Length];
        for (int k = 0; k < _entries.Length; k++)
        {
            foreach (Entry entry in _entries[k])
            {
                double value = term(entry, k);
                sums[entry.Row] += value;
                sums[n + entry.Column] += value;
                sums[2 * n + k] += value;
            }
        }

        return sums;
    }

    /// <summary>
    /// Scales the isolated rows and columns, so that each has an entry as large as the central ones, and none larger.
    /// </summary>
    private void Extend<T>(Matrix<T>[] matrices, Isolation isolation)
        where T : INumberBase<T>
    {
        (int[] rows, int[] columns, int low, int high) = isolation;
        Matrix<T>[] filled = [.. matrices.Where(m => rows[low..high].Any(i => columns[low..high].Any(j => !T.IsZero(m[i, j]))))];
        int[] tops = Tops();
        for (int k = high; k < rows.Length; k++)
        {
            Columns[columns[k]] = Lack(rows[low..(k + 1)].Select(i => (i, columns[k])));
        }

        for (int k = low - 1; k >= 0; k--)
        {
            Rows[rows[k]] = Lack(columns[k..].Select(j => (rows[k], j)));
        }

        int Lack(IEnumerable<(int Row, int Column)> places) => (
            from place in places
            from k in Enumerable.Range(0, filled.Length)
            let entry = filled[k][place.Row, place.Column]
            where !T.IsZero(entry)
            select tops[k] - Scaled(new(place.Row, place.Column, Scalar<T>.ILogB(entry)))).DefaultIfEmpty().Min();
    }

    private readonly record struct Entry(int Row, int Column, int Exponent);
}
