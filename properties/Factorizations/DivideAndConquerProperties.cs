using Eigen.Tests;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// Divide and conquer is stable on its own, with or without vectors, even on the matrices that the solvers would not give it.
/// </summary>
public sealed class DivideAndConquerProperties
{
    [Property(MaxTest = 150)]
    public Property ItFindsTheSvdOfABidiagonalMatrix() => Prop.ForAll(HardMatrices.Between(25, 130), m =>
    {
        (double[] d, double[] e) = Diagonals(m);
        int n = d.Length;
        Matrix<double> b = Matrix.Create(n, n, (i, j) => i == j ? d[i] : i + 1 == j ? e[i] : 0), u = new(n, n), v = new(n, n);
        double[] values = [.. d], alone = [.. d], byQr = [.. d];
        new BidiagonalDivideAndConquer<double>(values, e, u, v).Solve(0, n, default);
        new BidiagonalDivideAndConquer<double>(alone, e, u[..0, ..], v[..0, ..]).Solve(0, n, default);
        new BidiagonalQr<double>(byQr, e, u[..0, ..], v[..0, ..]).Run(default);
        return values.All(sigma => sigma >= 0) && AreSmall(
            n, Residual.Orthogonality(u), Residual.Orthogonality(v), Distance(alone, byQr.Select(Math.Abs)),
            (b * v - u * Matrix.FromDiagonal<double>(values)).MaxNorm());
    });

    [Property(MaxTest = 150)]
    public Property ItFindsTheEigenvaluesOfATridiagonalMatrixFromTwoRows() => Prop.ForAll(HardMatrices.Between(25, 130), m =>
    {
        (double[] d, double[] e) = Diagonals(m);
        (double[] byQr, Matrix<double> none, int limit) = ([.. d], new(0, d.Length), Deflation.MaxIterations<double>());
        return new DivideAndConquer<double>(d, [.. e], none).Solve(0, d.Length, limit, default)
            && new SymmetricQr<double>(byQr, e, none).Run(limit, default) == 0 && AreSmall(d.Length, Distance(d, byQr));
    });

    [Property(MaxTest = 40)]
    public Property TheBlockedSvdIsStableInEveryShape() => Prop.ForAll(HardMatrices.Between(96, 240), m =>
    {
        Range part = ..(m.Order / (1 + m.Seed % 3));
        return m.Seed % 2 == 0 ? IsStable(m.In<double>()[part, ..].ToMatrix()) : IsStable(m.In<Complex>()[.., part].ToMatrix());
    });

    [Property(MaxTest = 4)]
    public Property TheSvdIsStableInDoubleDouble() =>
        Prop.ForAll(HardMatrices.Between(30, 110), m => IsStable(m.In<DoubleDouble>()));

    // The columns are orthogonal, so their lengths are the singular values.
    [Property(MaxTest = 12)]
    public bool TheBlockedSvdKeepsTheSmallValuesOfGradedColumns(int seed, bool vectors)
    {
        var random = new Random(seed);
        int n = random.Next(100, 140), bits = 20 << random.Next(6);
        double[] lengths = [.. Enumerable.Range(0, n).Select(k => Math.Pow(2, -bits * (double)k / n))];
        Matrix<double> q = Matrix.Create(n * random.Next(1, 4), n, (_, _) => random.NextDouble() - 0.5).QR().Q;
        Matrix<double> a = q * Matrix.FromDiagonal<double>(lengths);
        return AreSmall(n, [.. (vectors ? a.Svd().Values : a.SingularValues()).Zip(lengths, (x, y) => Math.Abs(x / y - 1))]);
    }

    private static bool IsStable<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        Scaling.Normalize(a.View);
        Svd<T> svd = a.Svd();
        Matrix<T> sigma = Matrix.FromDiagonal<T>(svd.Values);
        T size = T.One + a.OneNorm();
        return AreSmall(
            Math.Max(a.Rows, a.Columns), Residual.Orthogonality(svd.U), Residual.Orthogonality(svd.V),
            (a - svd.U * sigma * svd.V.Adjoint()).OneNorm() / size,
            (sigma - Matrix.FromDiagonal<T>(a.SingularValues())).MaxNorm() / size);
    }

    /// <summary>The diagonal and subdiagonal of the matrix, or of its tridiagonal form, with the largest entry near 1.</summary>
    private static (double[] D, double[] E) Diagonals(HardMatrix m)
    {
        Matrix<double> a = m.HermitianIn<double>();
        Scaling.Normalize(a.View);
        (double[] d, double[] e) = (a.Diagonal(), a[1.., ..].ToMatrix().Diagonal());
        if (m.Seed % 2 == 0)
        {
            (d, e, _) = TridiagonalReduction.Reduce(a.View, default);
        }

        int exponent = Scaling.Exponent(d.Concat(e).Max(Math.Abs));
        return ([.. d.Select(x => Math.ScaleB(x, -exponent))], [.. e.Select(x => Math.ScaleB(x, -exponent))]);
    }

    private static double Distance(IEnumerable<double> x, IEnumerable<double> y) =>
        x.Order().Zip(y.Order(), (p, q) => Math.Abs(p - q)).Aggregate(Math.Max);

    private static bool AreSmall<T>(int order, params T[] errors)
        where T : INumberBase<T> => errors.All(error => Stability.InUnits(error, order) < Stability.Limit);
}
