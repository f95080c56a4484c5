using Eigen.Tests;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>Early deflation and chains of bulges, forced on matrices far smaller than those that get them by default.</summary>
[Properties(Arbitrary = [typeof(HardMatrices)], MaxTest = 150)]
public sealed class MultishiftProperties
{
    private static readonly QrTuning Forced = new(MultishiftOrder: 10, RowsPerBulge: 5, FewestBulges: 2, MostBulges: 3);

    [Property]
    public bool MultishiftStepsGiveAStableSchurForm(HardMatrix hard)
    {
        HardMatrix m = hard with { Order = 10 + hard.Order };
        return IsStable(m.In<double>()) && IsStable(m.In<ComplexNumber<double>>()) && IsStable(m.In<float>());
    }

    private static bool IsStable<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        Scaling.Normalize(a.View);
        (Matrix<T> t, Matrix<T> q) = (a.Clone(), new Matrix<T>(a.Rows, a.Rows));
        HessenbergReduction.Reduce(t.View, 0, a.Rows, q.View, default);
        var iteration = new QrIteration<T>(new(t.View, q.View), Deflation.MaxIterations<T>(), Forced, default);

        return iteration.Run().Failed == 0
            && Enumerable.Range(2, a.Rows - 2).All(i => T.IsZero(t[i, i - 1]) || T.IsZero(t[i - 1, i - 2]))
            && Triangular.IsHessenberg(t.View)
            && Stability.InUnits(Residual.BackwardError(a, q, t), a.Rows) < Stability.Limit
            && Stability.InUnits(Residual.Orthogonality(q), a.Rows) < Stability.Limit;
    }
}
