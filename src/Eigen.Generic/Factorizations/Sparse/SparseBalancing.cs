namespace Eigen.Generic;

/// <summary>
/// The diagonal similarity D⁻¹AD that gives an irreducible sparse matrix the least sum of absolute values, and so brings it
/// near to normal.
/// </summary>
/// <remarks>
/// Sweeps over the rows, as dense balancing makes them, carry a correction one edge further each time, and never even out a long
/// chain. If opposite entries can be made equal in size, a spanning tree gives D at once. Otherwise the sum is minimised by
/// Newton's method in u = log D, for which it is convex, and whose Hessian is the Laplacian of the weighted graph.
/// For a random walk or a queue the least sum, unlike the least sum of squares, leaves no drift, so that the eigenvalues at the
/// end of the spectrum become well conditioned.
/// </remarks>
internal static class SparseBalancing<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private const int MostSteps = 60;

    // The work, in the units of ShiftedFactors, allowed for each Newton step: about a fifth of a second, and this much an entry.
    private const double StepBudget = 1e9, StepBudgetPerEntry = 8000;

    /// <summary>
    /// D, or null if it would be near the identity; and D⁻¹AD made exactly Hermitian, if it is so but for rounding.
    /// </summary>
    public static (Scaled<TReal>[]? Scales, SparseMatrix<T>? Hermitian) Find(SparseMatrix<T> a, Watch watch)
    {
        SparseMatrix<T> transposed = a.Transpose();
        if (a.Pattern.Union(transposed.Pattern).Count == a.NonzeroCount && AlongTree(a) is var scales
            && Mismatch(a, transposed, scales) is var mismatch && mismatch <= Scalar<TReal>.Sqrt(Root))
        {
            // A cycle of the graph collects a rounding error from each of its edges, so the test allows a quarter of the digits.
            TReal tolerance = Root * Scalar<TReal>.Sqrt(Root);
            return (scales, mismatch <= tolerance ? Symmetrize(a, transposed, tolerance) : null);
        }

        double[] logs = LeastSum(a, watch);
        double radix = Math.Log(TReal.Radix);
        return (logs.Max() - logs.Min() < Math.Log(4) ? null : Array.ConvertAll(logs, u =>
            Scaled<TReal>.Of(Scalar<TReal>.From(Math.Exp(u - Math.Floor(u / radix) * radix)), (int)Math.Floor(u / radix))), null);
    }

    private static TReal Root { get; } = Scalar<TReal>.Sqrt(Scalar<TReal>.Epsilon);

    private static Scaled<TReal> Size(T entry) => Scaled<TReal>.Of(EntryParts<TReal>.Of(entry).Magnitude);

    /// <summary>The D that makes opposite entries equal in size along a spanning tree.</summary>
    private static Scaled<TReal>[] AlongTree(SparseMatrix<T> a)
    {
        var scales = new Scaled<TReal>[a.Rows];
        foreach ((int i, int parent) in a.Pattern.BreadthFirst(out _))
        {
            scales[i] = i == parent
                ? Scaled<TReal>.Of(TReal.One)
                : scales[parent] * (Size(a[i, parent]) / Size(a[parent, i])).Sqrt();
        }

        return scales;
    }

    /// <summary>The greatest relative difference in size between opposite entries of D⁻¹AD, up to 1.</summary>
    private static TReal Mismatch(SparseMatrix<T> a, SparseMatrix<T> transposed, Scaled<TReal>[] scales)
    {
        TReal worst = TReal.Zero;
        for (int i = 0; i < a.Rows && worst < TReal.One; i++)
        {
            ReadOnlySpan<int> columns = a.ColumnsOf(i);
            for (int k = 0; k < columns.Length && columns[k] < i; k++)
            {
                Scaled<TReal> step = scales[columns[k]] / scales[i];
                Scaled<TReal> ratio = Size(a.ValuesOf(i)[k]) / Size(transposed.ValuesOf(i)[k]) * step * step;
                worst = TReal.Max(worst, Math.Abs(ratio.Exponent) > 1 ? TReal.One : TReal.Abs(ratio.Value - TReal.One));
            }
        }

        return worst;
    }

    /// <summary>Null unless the diagonal is real and opposite entries have a positive product.</summary>
    private static SparseMatrix<T>? Symmetrize(SparseMatrix<T> a, SparseMatrix<T> transposed, TReal tolerance)
    {
        var result = new SparseRows<T>(a.Rows, a.NonzeroCount);
        for (int i = 0; i < a.Rows; i++, result.EndRow())
        {
            for (int k = 0; k < a.ColumnsOf(i).Length; k++)
            {
                (int j, T entry, T mirror) =
                    (a.ColumnsOf(i)[k], a.ValuesOf(i)[k], Scalar<T>.Conjugate(transposed.ValuesOf(i)[k]));
                (T phase, T mirrorPhase) = (Scalar<T>.Phase(entry), Scalar<T>.Phase(mirror));
                if (i == j ? entry != mirror : EntryParts<TReal>.Of(phase - mirrorPhase).Magnitude > tolerance)
                {
                    return null;
                }

                // Both entries are formed from the same operands in the same order, so that they round alike.
                result.Add(j, i <= j
                    ? phase * Scaling.GeometricMean(entry, mirror)
                    : mirrorPhase * Scaling.GeometricMean(mirror, entry));
            }
        }

        return result.ToMatrix(a.Rows);
    }

    /// <summary>The u that minimises Σ|aᵢⱼ|·exp(uⱼ − uᵢ) over the entries off the diagonal.</summary>
    private static double[] LeastSum(SparseMatrix<T> a, Watch watch)
    {
        int n = a.Rows;
        (int I, int J, double Log)[] entries =
            [.. a.Triplets().Where(e => e.Row != e.Column).Select(e => (e.Row, e.Column, Log(Size(e.Value))))];
        SparseMatrix<double> edges = a.Map((_, _, _) => 1.0);
        var factors = new ShiftedFactors<double>(edges.Shifted(-1, edges.Transpose()), null, isHermitian: true, watch);
        double[] u = new double[n], weights = new double[entries.Length];
        double level = Weigh(entries, u, weights);
        for (int step = 0; step < MostSteps; step++)
        {
            watch.Check();
            double[] excess = new double[n], degrees = new double[n];
            for (int k = 0; k < entries.Length; k++)
            {
                (int i, int j, double weight) = (entries[k].I, entries[k].J, weights[k]);
                (excess[i], excess[j]) = (excess[i] + weight, excess[j] - weight);
                (degrees[i], degrees[j]) = (degrees[i] + weight, degrees[j] + weight);
            }

            // A graph that is dear to factor is well connected, and then the diagonal of the Laplacian is a fair stand-in.
            double[] change = [.. excess.Zip(degrees, (e, degree) => e / degree)];
            if (change.Max(Math.Abs) > 1e-9 && factors.CanFactorWithin(StepBudget + StepBudgetPerEntry * entries.Length))
            {
                factors.Ldl(Laplacian(entries, weights, degrees), keepFactor: true).Solve(excess, change);
            }

            // Far from the minimum a full step gains only a constant factor, so longer ones are tried as well as shorter.
            double[] Moved(double length) => [.. u.Zip(change, (value, delta) => value + length * delta)];
            double length = 1, next = Weigh(entries, Moved(1), weights), factor = next < level ? 2 : 0.5;
            for (int trial =
                0; trial < 12 && Weigh(entries, Moved(length * factor), weights) is var other && other < next; trial++)
            {
                (length, next) = (length * factor, other);
            }

            u = next < level ? Moved(length) : u;
            if (!(next < level) || length * (change.Max() - change.Min()) < 0.02)
            {
                break;
            }

            level = Weigh(entries, u, weights);
        }

        return u;
    }

    /// <summary>Writes the sizes of the scaled entries, over the largest, and returns the logarithm of their true sum.</summary>
    private static double Weigh((int I, int J, double Log)[] entries, double[] u, double[] weights)
    {
        double top = double.NegativeInfinity, sum = 0;
        for (int k = 0; k < entries.Length; k++)
        {
            top = Math.Max(top, weights[k] = entries[k].Log + u[entries[k].J] - u[entries[k].I]);
        }

        // The floor keeps every weight, and so the graph's connection, from underflowing.
        foreach (ref double weight in weights.AsSpan())
        {
            sum += weight = Math.Exp(Math.Max(weight - top, -500));
        }

        return top + Math.Log(sum);
    }

    /// <summary>The Laplacian, with its diagonal raised by some roundings, since it is singular.</summary>
    private static SparseMatrix<double> Laplacian((int I, int J, double Log)[] entries, double[] weights, double[] degrees)
    {
        var triplets = new List<(int, int, double)>(2 * entries.Length + degrees.Length);
        for (int k = 0; k < entries.Length; k++)
        {
            triplets.Add((entries[k].I, entries[k].J, -weights[k]));
            triplets.Add((entries[k].J, entries[k].I, -weights[k]));
        }

        triplets.AddRange(degrees.Select((degree, i) => (i, i, degree * (1 + 64 * Scalar<double>.Epsilon))));
        return SparseMatrix.FromTriplets(degrees.Length, degrees.Length, triplets);
    }

    private static double Log(Scaled<TReal> size) =>
        Math.Log(Scalar<double>.From(size.Mantissa)) + size.Exponent * Math.Log(TReal.Radix);
}
