namespace Eigen.Generic;

/// <summary>
/// A matrix of a long type, balanced and reduced to Hessenberg form, with two ways to its eigenvalues. The characteristic
/// polynomial takes a thirtieth of the operations of the QR iteration, which usually pays for the longer numbers that it needs.
/// </summary>
internal sealed class HessenbergProblem<T>
    where T : INumberBase<T>
{
    /// <summary>Below this order the QR iteration is about as quick.</summary>
    private const int LeastOrder = 24;

    /// <summary>From this order the roots save more as shifts than they cost.</summary>
    private const int LeastShiftedOrder = 40;

    /// <summary>The share of the time that the reduction takes, for progress reports.</summary>
    private const double ReductionShare = 0.3;

    private readonly BalancedMatrix<T> _balanced;
    private readonly SolverSettings _settings;
    private readonly int _exponent;
    private readonly bool _wasHessenberg;

    public HessenbergProblem(Matrix<T> a, SolverSettings settings)
    {
        (_balanced, _settings) = (new(a, settings.Balance, settings.Watch), settings);
        _exponent = _balanced.Lift + Scaling.Normalize(H);

        // On a Hessenberg matrix the reduction would only make the subdiagonal real, at the price of rounding every entry.
        _wasHessenberg = Triangular.IsHessenberg(H);
        if (!_wasHessenberg)
        {
            HessenbergReduction.Reduce(H, 0, H.Rows, default, settings.Watch.Stage(0, ReductionShare));
        }
    }

    /// <summary>
    /// The roots as shifts for a Schur form, in the types that have them. A graded matrix converges quickly without.
    /// </summary>
    public static EigenvalueSource<T>? Shifts => Kernel.IsLong<T>()
        ? (h, watch) => h.Rows < LeastShiftedOrder || Grading.IsGraded(h) ? null : Roots(h, null, watch)
        : null;

    private MatrixView<T> H => _balanced.Centre;

    public static bool Suits(int order) => Kernel.IsLong<T>() && order >= LeastOrder;

    /// <summary>
    /// The eigenvalues in any order, with no errors beyond the last place but those of the reduction, which QR makes as well.
    /// Null if some are zero or equal, or need numbers so long that QR is quicker.
    /// </summary>
    public ComplexPair<T>[]? Roots()
    {
        if (Roots(H, _settings.MaxIterations, _settings.Watch.Silent) is not { } values)
        {
            return null;
        }

        _settings.Watch.Report(1, 1);
        return Complete(values);
    }

    /// <summary>The eigenvalues by the QR iteration, which overwrites the Hessenberg form.</summary>
    public ComplexPair<T>[] Iterate()
    {
        if (_wasHessenberg)
        {
            HessenbergReduction.Reduce(H, 0, H.Rows, default, _settings.Watch.Silent);
        }

        var values = new ComplexPair<T>[H.Rows];
        int failed = SchurSolver.Iterate(H, default, values, _settings.MaxIterations, _settings.Watch.Stage(ReductionShare, 1));
        return failed == 0 ? Complete(values) : throw SchurSolver.NoConvergence(Complete(values[failed..]), _balanced.B.Rows);
    }

    /// <summary>The roots of each large diagonal block, and QR on the small ones. H is left alone.</summary>
    private static ComplexPair<T>[]? Roots(MatrixView<T> h, int? maxIterations, Watch watch)
    {
        int n = h.Rows;
        int[] cuts = [.. Enumerable.Range(0, n + 1).Where(k => k == 0 || k == n || T.IsZero(h[k, k - 1]))];
        Range[] blocks = [.. cuts.Skip(1).Select((end, k) => cuts[k]..end)];
        if (!blocks.Any(IsLarge) || !LongPolynomial<T>.Accepts(h))
        {
            return null;
        }

        var values = new ComplexPair<T>[n];
        foreach (Range block in blocks.OrderByDescending(IsLarge))
        {
            MatrixView<T> copy = h[block, block].ToMatrix();
            if ((IsLarge(block) ? HessenbergRoots<T>.Find(copy, watch) : SmallBlock(copy, maxIterations, watch)) is not { } own)
            {
                return null;
            }

            own.CopyTo(values.AsSpan(block));
        }

        return values;

        static bool IsLarge(Range block) => block.End.Value - block.Start.Value >= LeastOrder;
    }

    private static ComplexPair<T>[]? SmallBlock(MatrixView<T> h, int? maxIterations, Watch watch)
    {
        try
        {
            return SchurSolver.Reduce(h, default, maxIterations, watch);
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    private ComplexPair<T>[] Complete(ComplexPair<T>[] centre)
    {
        ComplexPair<T>.Restore(centre, _exponent);
        return [.. centre, .. _balanced.IsolatedValues()];
    }
}
