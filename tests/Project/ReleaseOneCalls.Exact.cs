using Eigen.Exact;

namespace Eigen.Tests;

// The number types, and exact algebra.
internal static partial class ReleaseOneCalls
{
    public static void Algebra(
        Matrix<Rational> a, Matrix<ComplexNumber<Rational>> z, Polynomial<Rational> p, Eigenspace space,
        LanczosProcess<RationalFunction> run)
    {
        Are<AlgebraicNumber[]>(
            a.Eigenvalues(), a.Eigenvalues(null), a.Eigenvalues(default), a.Eigenvalues(new()),
            a.Eigenvalues(options: new() { Progress = null }), z.Eigenvalues(), z.Eigenvalues(null), z.Eigenvalues(default),
            z.Eigenvalues(new()), z.Eigenvalues(options: new() { Progress = null }), p.Roots(), p.Roots(null), p.Roots(default),
            p.Roots(new()), p.Roots(options: new() { Progress = null }));
        Are<ExactEigensystem>(
            a.Eigensystem(), a.Eigensystem(null), a.Eigensystem(default), a.Eigensystem(new()),
            a.Eigensystem(options: new() { Progress = null }));
        Are<Polynomial<Rational>>(
            a.CharacteristicPolynomial(), a.CharacteristicPolynomial(null), a.CharacteristicPolynomial(default),
            a.CharacteristicPolynomial(new()), a.CharacteristicPolynomial(options: new() { Progress = null }),
            a.MinimalPolynomial(), a.MinimalPolynomial(null), a.MinimalPolynomial(default), a.MinimalPolynomial(new()),
            a.MinimalPolynomial(options: new() { Progress = null }), p.Factor()[0].Factor, p.Factor(null)[0].Factor,
            p.Factor(default)[0].Factor, p.Factor(new())[0].Factor, p.Factor(options: new() { Progress = null })[0].Factor,
            new(1, 2), new([1, new(1, 2)]), p * 2, 2 * p);
        Are<Rational>(
            a.Determinant(), a.Determinant(null), a.Determinant(default), a.Determinant(new()),
            a.Determinant(options: new() { Progress = null }), p.Evaluate(2));
        Are<int>(a.Rank(), a.Rank(null), a.Rank(default), a.Rank(new()), a.Rank(options: new() { Progress = null }));
        Are<Rational[]>(a.Solve([1, 2]), a.Solve(a.Row(0)), a * [1, new(1, 2)]);
        Are<Matrix<Rational>>(
            a.NullSpace(), a.NullSpace(null), a.NullSpace(default), a.NullSpace(new()),
            a.NullSpace(options: new() { Progress = null }), a.Solve(a), a.Solve(a, null), a.Solve(a, default),
            a.Solve(a, new()), a.Solve(a, options: new() { Progress = null }), a.Inverse(), 2 * a, a / 2,
            Matrix.FromRows<Rational>([1, new(1, 2)], [default, 4]), Planted.Orthogonal(order: 2, seed: 1),
            Planted.SimilarTo(a, 1), Planted.Symmetric([1, new(1, 2)], 1), Planted.WithEigenvalues(a.Row(0), 1),
            Planted.WithEigenvalues([1, 2], seed: 1), Planted.WithEigenvalues([z[0, 0]], 1),
            Planted.WithJordanBlocks([(2, 3)], 1), Planted.WithJordanBlocks([(p, 2)], 1));
        Are<QR<Surd>>(a.QR(), a.QR(default), a.QR(new()), a.QR(cancellationToken: default));
        Are<QR<ComplexNumber<Surd>>>(z.QR(), z.QR(default), z.QR(new()), z.QR(cancellationToken: default));
        Are<Hessenberg<Surd>>(
            a.Hessenberg(), a.Hessenberg(default), a.Hessenberg(new()), a.Hessenberg(cancellationToken: default));
        Are<Hessenberg<ComplexNumber<Surd>>>(
            z.Hessenberg(), z.Hessenberg(default), z.Hessenberg(new()), z.Hessenberg(cancellationToken: default));
        Are<Cholesky<Surd>>(a.Cholesky(), a.Cholesky(default), a.Cholesky(new()), a.Cholesky(cancellationToken: default));
        Are<Cholesky<ComplexNumber<Surd>>>(
            z.Cholesky(), z.Cholesky(default), z.Cholesky(new()), z.Cholesky(cancellationToken: default));
        Are<CertifiedEigenvalue[]>(
            a.CertifiedEigenvalues(9), z.CertifiedEigenvalues(9, null), a.CertifiedEigenvalues(9, method: default));
        Are<ArithmeticComparison>(
            ArithmeticComparison.Of(a), ArithmeticComparison.Of(a, null), ArithmeticComparison.Of(a, default),
            ArithmeticComparison.Of(a, new()), ArithmeticComparison.Of(a, options: new() { Balance = false }));
        Are<IReadOnlyList<AlgebraicVector>>(
            space.Eigenvectors(), space.Eigenvectors(default), space.Eigenvectors(new()),
            space.Eigenvectors(cancellationToken: default), space.JordanChains(default)[0]);
        Are<bool>(space.Value.Enclose(digits: 9).Contains(2));
        Are<LanczosDiagnosis<double>>(
            Lanczos.Diagnose<double>(a, [1], [1]), Lanczos.Diagnose<double>(a, [1], [1], null),
            Lanczos.Diagnose<double>(a, [1], [1], default), Lanczos.Diagnose<double>(a, [1], [1], new()),
            Lanczos.Diagnose<double>(a, [1], [1], options: new() { MaxSteps = 2 }));
        Are<LanczosDiagnosis<Complex>>(Lanczos.Diagnose<Complex>(z, z.Row(0), z.Row(1), new()));
        Are<Mismatch>(
            Lanczos.Run(a, [1], [1]).Mismatch(), Lanczos.Run(a, [1], [1]).Mismatch(null),
            Lanczos.Run(a, [1], [1]).Mismatch(default), Lanczos.Run(a, [1], [1]).Mismatch(new()),
            Lanczos.Run(a, [1], [1]).Mismatch(options: new() { Progress = null }));
        Are<IReadOnlyList<BreakdownCondition>>(
            run.BreakdownConditions(), run.BreakdownConditions(null), run.BreakdownConditions(default),
            run.BreakdownConditions(new()), run.BreakdownConditions(options: new() { Progress = null }));
        Are<IReadOnlyList<AlgebraicNumber>>(
            run.BreakdownConditions()[0].Values(), run.BreakdownConditions()[0].Values(null),
            run.BreakdownConditions()[0].Values(default), run.BreakdownConditions()[0].Values(new()),
            run.BreakdownConditions()[0].Values(options: new() { Progress = null }));
        Are<LanczosProblem>(LanczosProblem.Incurable([1, 3]), LanczosProblem.WithDegreeIndices([1, 3], seed: 2, leftOnly: 1));
    }

    public static void RealNumbers(
        DoubleDouble d, BigFloat<Bits256> f, BigDecimal<Digits50> b, Rational q, Surd r, RationalFunction t)
    {
        Are<DoubleDouble>(
            default, new(), 1, 1L, 1u, 1ul, 0.5, 0.5f, new(1, 0), (DoubleDouble)1m, DoubleDouble.Parse("1"),
            DoubleDouble.Parse("1", null), DoubleDouble.Parse("1", default, default), DoubleDouble.CreateChecked(1), d + 2,
            2 - d, d * 2, 2 * d, 2 / d, d / 2, d * 0.5, DoubleDouble.Sqrt(2), DoubleDouble.Max(d, 1),
            DoubleDouble.ScaleB(1, 2));
        Are<BigFloat<Bits256>>(
            default, new(), 1, 1L, 1u, 1ul, 0.5, (BigFloat<Bits256>)q, (BigFloat<Bits256>)1m, (BigFloat<Bits256>)BigInteger.One,
            BigFloat<Bits256>.Parse("1"), BigFloat<Bits256>.Parse("1", null), BigFloat<Bits256>.Parse("1", default, default),
            BigFloat<Bits256>.CreateChecked(1), f + 2, 2 - f, f * 2, 2 * f, 2 / f, f / 2, f * 0.5, BigFloat<Bits256>.Sqrt(2),
            BigFloat<Bits256>.Hypot(3, 4));
        Are<BigDecimal<Digits50>>(
            default, new(), 1, 1L, (BigDecimal<Digits50>)0.5, (BigDecimal<Digits50>)q, BigDecimal<Digits50>.Parse("1"),
            BigDecimal<Digits50>.Parse("1", null), BigDecimal<Digits50>.Parse("1", default, default),
            BigDecimal<Digits50>.CreateChecked(1), b + 2, 2 - b, b * 2, 2 * b, 2 / b, b / 2, BigDecimal<Digits50>.RootN(2, 3));
        Are<Rational>(
            default, new(), 1, 1L, BigInteger.One, new(1, 2), new(numerator: 1, denominator: 2), (Rational)0.5, (Rational)1m,
            (Rational)f, (Rational)b, (Rational)r, (Rational)t, Rational.Parse("1"), Rational.Parse("1", null),
            Rational.Parse("1", default, default), Rational.CreateChecked(1), q + 2, 2 - q, q * 2, 2 * q, 2 / q, q / 2,
            Rational.Pow(2, -1), t.Evaluate(2), t.Evaluate(q), t.Evaluate(new Rational(1, 2)));
        Are<Surd>(
            default, new(), 1, q, BigInteger.One, (Surd)0.5, Surd.Parse("1"), Surd.Parse("1", null),
            Surd.Parse("1", default, default), Surd.CreateChecked(1), r + 2, 2 - r, r * 2, 2 * r, 2 / r, r / 2, r + q, q * r,
            Surd.Sqrt(2), Surd.Sqrt(q));
        Are<RationalFunction>(
            default, new(), 1, q, t.Numerator, new(t.Numerator, t.Denominator), new(new(1, 2), q), RationalFunction.Parse("1"),
            RationalFunction.Parse("1", null), RationalFunction.Parse("1", default, default), RationalFunction.CreateChecked(1),
            t + 2, 2 - t, t * 2, 2 * t, 2 / t, t / 2, t + q, q * t, RationalFunction.Variable);
        Are<double>((double)d, (double)f, (double)b, (double)q, (double)r, t.Evaluate(0.5));
        Are<decimal>((decimal)d, (decimal)f, (decimal)b, (decimal)q, (decimal)r);
        Are<BigInteger>((BigInteger)f, (BigInteger)b, (BigInteger)q, Rational.Round(q, default));
        Are<bool>(
            d < 1, f == 0, b != 1, q >= 1, r > q, t == 0, q.Equals(1), Rational.TryParse("1", out _),
            Surd.TryParse("1", null, out _));
        Are<string>(d.ToString(null), f.ToString("G5", null), q.ToString(default, default));
        Are<double>(Scalar<double>.From(q), Scalar<double>.Sqrt(default));
        Are<Counted<double>>(1, new(1), new());
    }

    public static void ComplexNumbers(
        ComplexNumber<double> z, ComplexNumber<BigFloat<Bits256>> w, ComplexNumber<Rational> q,
        Matrix<ComplexNumber<double>> a, Matrix<Complex> s)
    {
        Are<ComplexNumber<double>>(
            default, new(), 1, 1L, 0.5, new(1, 2), new(real: 1, imaginary: default), (ComplexNumber<double>)Complex.One,
            ComplexNumber<double>.Parse("1"), ComplexNumber<double>.Parse("1", null),
            ComplexNumber<double>.Parse("1", default, default), ComplexNumber<double>.CreateChecked(1), z + 2, 2 - z, z * 2,
            2 * z, 2 / z, z / 2, z * 0.5, ComplexNumber<double>.Sqrt(-1));
        Are<ComplexNumber<int>>(1, new(1, 2));
        Are<ComplexNumber<long>>(1, 1L);
        Are<ComplexNumber<float>>(1, 1f);
        Are<ComplexNumber<decimal>>(1, 1m);
        Are<ComplexNumber<BigInteger>>(BigInteger.One, new(1, 2));
        Are<ComplexNumber<BigFloat<Bits256>>>(new(1, 2), w.Real, w + 2, 2 - w, w * 2, 2 * w, 2 / w, w / 2, w * 0.5);
        Are<ComplexNumber<Rational>>(new(1, new(1, 2)), q.Real, q + 2, 2 - q, q * 2, 2 * q, 2 / q, q / 2);
        Are<bool>(z == 1, z == default, z.Equals(1));
        Are<Complex>((Complex)z);
        Are<Matrix<ComplexNumber<double>>>(2 * a, a * 0.5, a * z, a / 2, a * a);
        Are<ComplexNumber<double>[]>(a * [1, z], a * [1, 2], a * a.Row(0));
        Are<Complex[]>(s * [1, 2], s * s.Row(0));
        Are<Matrix<Complex>>(2 * s, s * Complex.One, s * s);
    }
}
