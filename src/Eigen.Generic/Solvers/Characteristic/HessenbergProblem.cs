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

    private MatrixView<T> H => _balanced.Centre;

    public static bool Suits(int order) => Kernel.IsLong<T>() && order >= LeastOrder;

    /// <summary>
    /// The eigenvalues in any order, with no errors beyond the last place but those of the reduction, which QR makes as well.
    /// Null if some are zero or equal, or need numbers so long that QR is quicker.
    /// </summary>
    public ComplexPair<T>[]? Roots()
    {
        int n = H.Rows;
        int[] cuts = [.. Enumerable.Range(0, n + 1).Where(k => k == 0 || k == n || T.IsZero(H[k, k - 1]))];
        Range[] blocks = [.. cuts.Skip(1).Select((end, k) => cuts[k]..end)];
        if (!blocks.Any(IsLarge) || !LongPolynomial<T>.Accepts(H))
        {
            return null;
        }

        var values = new ComplexPair<T>[n];
        foreach (Range block in blocks.OrderByDescending(IsLarge))
        {
            MatrixView<T> copy = H[block, block].ToMatrix();
            if ((IsLarge(block) ? HessenbergRoots<T>.Find(copy, _settings.Watch.Silent) : SmallBlock(copy)) is not { } own)
            {
                return null;
            }

            own.CopyTo(values.AsSpan(block));
        }

        _settings.Watch.Report(1, 1);
        return Complete(values);

        static bool IsLarge(Range block) => block.End.Value - block.Start.Value >= LeastOrder;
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

    private ComplexPair<T>[] Complete(ComplexPair<T>[] centre)
    {
        ComplexPair<T>.Restore(centre, _exponent);
        return [.. centre, .. _balanced.IsolatedValues()];
    }

    private ComplexPair<T>[]? SmallBlock(MatrixView<T> h)
    {
        try
        {
            return SchurSolver.Reduce(h, default, _settings.MaxIterations, _settings.Watch.Silent);
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }
}
