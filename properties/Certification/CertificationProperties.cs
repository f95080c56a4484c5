using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

public class CertificationProperties
{
    [Property(MaxTest = 50)]
    public void DiscsHoldThePlantedEigenvaluesOfAComplexMatrix(ulong seed)
    {
        var cases = new ExactCases(seed);
        ComplexNumber<Rational>[] planted = cases.Clustered();
        Matrix<ComplexNumber<Rational>> triangle = Matrix.Create(
            planted.Length, planted.Length, (i, j) => i == j ? planted[i] : (Rational)(i < j ? cases.Integer(2) : 0));
        AssertProved(Planted.SimilarTo(triangle, (int)seed), planted, cases.Random.Next(1, 80), CertificationMethod.Auto);
    }

    [Property(MaxTest = 40)]
    public void DiscsHoldThePlantedEigenvaluesOfARealMatrix(ulong seed)
    {
        var cases = new ExactCases(seed);
        ComplexNumber<Rational>[] planted = [.. cases.Clustered().SelectMany(z => new[] { z, z.Conjugate() }.Distinct())];
        AssertProved(Planted.WithEigenvalues(planted, (int)seed), planted, cases.Random.Next(1, 80), CertificationMethod.Auto);
    }

    [Property(MaxTest = 20)]
    public void GerschgorinDiscsHoldThePlantedEigenvalues(ulong seed)
    {
        var random = Draw.From(seed);
        Rational scale = Rational.Pow(3, random.Next(-900, 900));
        ComplexNumber<Rational>[] upper =
            [.. Enumerable.Range(1, random.Next(1, 9))
                .Select(k => new ComplexNumber<Rational>(new(k * k * k, 7), new(random.Next(3), 11)) * scale)];
        ComplexNumber<Rational>[] paired = [.. upper.Union(upper.Select(z => z.Conjugate()))];
        AssertProved(Planted.SimilarTo(Matrix.FromDiagonal<ComplexNumber<Rational>>(upper), (int)seed), upper, random.Next(1, 80),
            CertificationMethod.Gerschgorin);
        AssertProved(Planted.WithEigenvalues(paired, (int)seed), paired, random.Next(1, 80), CertificationMethod.Gerschgorin);
    }

    [Property(MaxTest = 60)]
    public bool TheGerschgorinProofHoldsHoweverWrongItsInput(ulong seed)
    {
        var random = Draw.From(seed);
        int n = random.Next(1, 5);
        Rational[] planted = [.. Enumerable.Range(0, n).Select(_ => new Rational(random.Next(-50, 50), 3))];
        Matrix<Rational> q = Planted.Orthogonal(n, (int)seed), vectors = q.Map(x => (x + Noise()) / 8);
        Disc[]? discs = GerschgorinProof.Discs<double>(
            new(Planted.Symmetric(planted, (int)seed)), [.. planted.Select((_, k) => new ColumnPair(k, false))],
            [.. planted.Select(x => x + Noise())], vectors, 64, default);
        return discs is null || planted.All(x => discs.Any(disc => Holds(disc, x)));

        Rational Noise() => random.Next(-3, 4) * Rational.Pow(2, -((int)seed & 127));
    }

    [Property(MaxTest = 60)]
    public bool HornersDiscHoldsTheExactValue(ulong seed)
    {
        var cases = new ExactCases(seed);
        IntegerPolynomial f = IntegerPolynomial.From(cases.Polynomial(cases.Random.Next(12)));
        var z = new Dyadic(cases.Integer(40), cases.Integer(40), cases.Random.Next(-60, -20));
        Bound tolerance = Bound.PowerOfTwo(cases.Random.Next(-200, 200));
        Disc value = new Horner(f).Evaluate(z, tolerance);
        return value.Radius <= tolerance && Holds(value, f.Real.To<ComplexNumber<Rational>>().Evaluate(z.ToRational()));
    }

    [Property(MaxTest = 30)]
    public bool EveryNewtonStepKeepsItsRoot(ulong seed)
    {
        var cases = new ExactCases(seed);
        Rational[] planted = [.. cases.Clustered().Select(z => z.Real).Distinct()];
        return RootIsolation.Isolate(IntegerPolynomial.From(Polynomial<Rational>.FromRoots(planted)), null, default).All(root =>
            planted.Single(x => Holds(root.Disc, x)) is var own
                && (root.Disc.Radius.IsZero || Holds(root.Refine(root.Disc.Radius.ScaleB(-cases.Random.Next(300))).Disc, own)));
    }

    [Property]
    public void BoundsRoundOutwards(ulong seed)
    {
        var cases = new ExactCases(seed);
        BigInteger m = 1 + BigInteger.Abs(cases.Integer(cases.Random.Next(130))),
            n = 1 + BigInteger.Abs(cases.Integer(cases.Random.Next(130)));
        (Bound x, Bound y) = (Bound.Above(m), Bound.Below(n));
        (Rational a, Rational b) = (Exactly(x), Exactly(y));
        Assert.True(a >= m && b <= n && Exactly(x + y) >= a + b && Exactly(x * y) >= a * b && Exactly(x / y) >= a / b);
        Assert.True(Exactly(x.TimesDown(y)) <= a * b && (x.MinusDown(y).IsZero || Exactly(x.MinusDown(y)) <= a - b));
        Assert.InRange(
            a * a + b * b, Rational.Pow(Exactly(Bound.HypotDown(x, y)), 2), Rational.Pow(Exactly(Bound.Hypot(x, y)), 2));
        Assert.InRange(a, Rational.Pow(10, (int)x.Decade), Rational.Pow(Exactly(x.Sqrt()), 2));
    }

    [Property]
    public bool TheDistanceOfTwoCentresIsATightLowerBound(ulong seed)
    {
        var cases = new ExactCases(seed);
        Dyadic z = new(cases.Integer(120), cases.Integer(120), -50),
            offset = new(cases.Integer(cases.Random.Next(130)), cases.Integer(70), -50);
        Rational found = Rational.Pow(Exactly(new Disc(z).Distance(new(z + offset))), 2),
            exact = offset.ToRational().MagnitudeSquared;
        return found <= exact && exact <= found * new Rational(1_000_001, 1_000_000);
    }

    private static Rational Exactly(Bound x) => Rational.ScaleB((Rational)x.Mantissa, (int)x.Exponent);

    private static bool Holds(Disc disc, ComplexNumber<Rational> z) =>
        (disc.Center.ToRational() - z).MagnitudeSquared <= Rational.Pow(Exactly(disc.Radius), 2);

    private static void AssertProved<T>(Matrix<T> a, ComplexNumber<Rational>[] planted, int digits, CertificationMethod method)
        where T : INumberBase<T>
    {
        CertifiedEigenvalue[] discs = a.CertifiedEigenvalues(digits, method);
        Assert.Equal(planted.Distinct().Count(), discs.Length);
        foreach ((int k, CertifiedEigenvalue disc) in discs.Index())
        {
            Assert.Equal(disc.Multiplicity, planted.Count(disc.Contains));
            Assert.True(Rational.Pow(disc.Radius, 2) * Rational.Pow(100, digits) <= disc.Center.MagnitudeSquared);
            Assert.All(discs[..k], other =>
                Assert.True((disc.Center - other.Center).MagnitudeSquared > Rational.Pow(disc.Radius + other.Radius, 2)));
            Assert.True(k == 0 || discs[k - 1].Center.Real <= disc.Center.Real + disc.Radius + discs[k - 1].Radius);
        }
    }
}
