using Eigen.Exact;

namespace Eigen.Properties;

/// <summary>
/// Random exact problems that reach the hard cases: zeros, long entries, repeated and irrational eigenvalues, and clusters.
/// </summary>
internal sealed class ExactCases(ulong seed)
{
    private static readonly Polynomial<Rational>[] Irreducibles =
        [new(0, 1), new(-1, 1), new(new(1, 2), 1), new(-2, 0, 1), new(1, 0, 1), new(-1, -1, 1), new(-2, 0, 0, 1),
            new(-1, -1, 0, 0, 0, 1)];

    public Random Random { get; } = Draw.From(seed);

    public BigInteger Integer(int bits) =>
        (Random.Next(2) * 2 - 1) * Enumerable.Range(0, bits).Aggregate(BigInteger.Zero, (n, _) => 2 * n + Random.Next(2));

    public Rational Fraction() => Random.Next(8) switch
    {
        < 2 => 0,
        < 6 => Integer(4),
        6 => new Rational(Integer(6), Random.Next(1, 30)),
        _ => new Rational(Integer(200), 1 + BigInteger.Abs(Integer(70))),
    };

    public Matrix<Rational> Fractions(int rows, int columns) => Matrix.Create(rows, columns, (_, _) => Fraction());

    public Matrix<Rational> Square() =>
        Random.Next(1, 8) is int n && Random.Next(2) == 0 ? Fractions(n, n) : Planted.WithJordanBlocks(Blocks(), Random.Next());

    public Polynomial<Rational> Polynomial(int degree) =>
        new([.. Enumerable.Range(0, degree).Select(_ => Fraction()), Random.Next(1, 9)]);

    /// <summary>Jordan blocks on few irreducible polynomials, so that many share an eigenvalue.</summary>
    public (Polynomial<Rational> Factor, int Size)[] Blocks()
    {
        Polynomial<Rational>[] chosen = Random.GetItems(Irreducibles, 2);
        return [.. Random.GetItems(chosen, Random.Next(1, 5)).Select(f => (f, Random.Next(1, 2 + 3 / f.Degree)))];
    }

    /// <summary>Complex numbers of very different sizes, among which some repeat and some are 10⁻⁶⁰ apart.</summary>
    public ComplexNumber<Rational>[] Clustered()
    {
        List<ComplexNumber<Rational>> values = [];
        for (int count = Random.Next(1, 12); values.Count < count;)
        {
            var z = new ComplexNumber<Rational>(Fraction(), Random.Next(2) == 0 ? 0 : Fraction());
            values.Add(Random.Next(values.Count == 0 ? 2 : 5) switch
            {
                0 => z,
                1 => z * Rational.Pow(7, Random.Next(-60, 60)),
                2 => values[Random.Next(values.Count)],
                _ => values[Random.Next(values.Count)]
                    + new ComplexNumber<Rational>(Integer(2), Integer(1)) * Rational.Pow(10, -60),
            });
        }

        return [.. values];
    }
}
