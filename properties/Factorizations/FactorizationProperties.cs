using Eigen.Exact;
using Eigen.Tests;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Eigen.Properties;

[Properties(Arbitrary = [typeof(HardMatrices)])]
public sealed class FactorizationProperties
{
    [Property]
    public bool LUIsExactInRational(HardMatrix m)
    {
        Matrix<Rational> a = Exact(m);
        LU<Rational> lu = a.LU();
        return lu.P * a == lu.L * lu.U && IsZeroBelow(lu.U, 0) && IsZeroBelow(lu.L.Transpose(), 0)
            && (lu.IsSingular ? lu.Determinant() == 0 : a * lu.Inverse() == Matrix.Identity<Rational>(m.Order));
    }

    [Property]
    public bool TheDeterminantIsMultiplicative(HardMatrix m, int seed)
    {
        Matrix<Rational> a = Exact(m), b = Exact(m with { Seed = seed, Trap = Trap.None });
        return (a * b).LU().Determinant() == a.LU().Determinant() * b.LU().Determinant();
    }

    [Property]
    public bool GaussianHessenbergIsAnExactSimilarity(HardMatrix m)
    {
        (Matrix<Rational> s, Matrix<Rational> h) = Exact(m).GaussianHessenberg();
        return Exact(m) * s == s * h && IsZeroBelow(h, 1) && !s.LU().IsSingular;
    }

    [Property]
    public bool BalancingIsAnExactSimilarity(HardMatrix m)
    {
        Matrix<double> a = m.In<float>().To<double>();
        Balancing<double> balanced = a.Balance();
        return balanced.B == Matrix.Create(m.Order, m.Order, (i, j) =>
            Math.ScaleB(a[balanced.Permutation[i], balanced.Permutation[j]], balanced.Exponents[j] - balanced.Exponents[i]));
    }

    [Property(MaxTest = 40)]
    public Property BlockedFactorizationsAreStable() => Prop.ForAll(HardMatrices.Between(1, 140), m =>
    {
        Matrix<Complex> a = m.In<Complex>();
        Scaling.Normalize(a.View);
        Matrix<Complex> tall = a[.., (m.Order / 4)..].ToMatrix(), product = a.Adjoint() * a;
        Matrix<Complex> definite = product + product.Adjoint() + Matrix.Identity<Complex>(m.Order), l = definite.Cholesky().L;
        (Matrix<Complex> q, Matrix<Complex> r) = tall.QR();
        (Matrix<Complex> u, Matrix<Complex> h) = a.Hessenberg();
        LU<Complex> lu = a.LU();
        Complex[] errors =
        [
            Residual.Orthogonality(q), Residual.Orthogonality(u), Residual.BackwardError(a, u, h),
            Relative(tall, q * r), Relative(definite, l * l.Adjoint()), Relative(lu.P * a, lu.L * lu.U),
        ];
        return IsZeroBelow(r, 0) && IsZeroBelow(h, 1) && errors.All(error => Stability.InUnits(error, m.Order) < Stability.Limit);

        static Complex Relative(Matrix<Complex> expected, Matrix<Complex> actual) =>
            (expected - actual).OneNorm() / (1 + expected.OneNorm());
    });

    // L has a unit diagonal and every entry is a small integer, so nothing rounds.
    [Property(MaxTest = 10)]
    public bool TheCongruenceByHalvesUndoesAPlantedOne(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(90, 260);
        Complex Entry() => new(random.Next(-2, 3), random.Next(-2, 3));
        Matrix<Complex> l = Matrix.Create(n, n, (i, j) => i > j ? Entry() : i == j ? 1 : 0);
        Matrix<Complex> any = Matrix.Create(n, n, (_, _) => Entry()), c = any + any.Adjoint(), a = l * c * l.Adjoint();
        Congruence.Apply(l.View, a.View, default);
        return a == c;
    }

    private static Matrix<Rational> Exact(HardMatrix m) => m.In<Half>().To<Rational>();

    private static bool IsZeroBelow<T>(Matrix<T> a, int subdiagonals)
        where T : INumberBase<T> => a == Matrix.Create(a.Rows, a.Columns, (i, j) => i > j + subdiagonals ? T.Zero : a[i, j]);
}
