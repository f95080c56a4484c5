using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>What is said of a matrix with symbols holds when numbers are put for them.</summary>
public class SymbolicSpectrumProperties
{
    [Property(MaxTest = 60)]
    public void FormulasAreEigenpairsAfterSubstitution(ulong seed)
    {
        Matrix<Symbolic> a = Expressions.Square(seed);
        (string, Symbolic)[] point = Expressions.Point(Draw.From(seed), 1 << 10);
        Matrix<Symbolic> numbers = a.Map(x => x.Substitute(point));
        SymbolicEigensystem system = a.Eigensystem();

        Assert.Equal(
            numbers.To<ComplexNumber<Surd>>().CharacteristicPolynomial().To<Symbolic>(),
            system.Factors.Aggregate(Polynomial<Symbolic>.One, (p, f) => p * f.Polynomial.Pow(f.Multiplicity))
                .Map(c => c.Substitute(point)));
        Assert.Equal(new(a.Rows, a.Rows), system.MinimalPolynomial.Evaluate(a));
        if (system.Factors[^1].Roots.Count > 0)
        {
            (FormulaMatrix p, FormulaMatrix j) = system.JordanForm();
            Assert.Equal(numbers * p.Substitute(point), p.Substitute(point) * j.Substitute(point));
            Assert.True(p.Substitute(point).Rank() == a.Rows || p.Assumptions().Any(x => x.Substitute(point) == 0));
        }
    }

    /// <summary>The points are small integers, so that many of them fall on a condition.</summary>
    [Property(MaxTest = 60)]
    public void TheGenericAnswerFailsOnlyWhereItSaysSo(ulong seed)
    {
        Matrix<Symbolic> a = Expressions.Square(seed);
        SymbolicEigensystem system = a.Eigensystem();
        (Random random, int distinct) = (Draw.From(seed), system.Factors.Sum(factor => factor.Polynomial.Degree));
        IReadOnlyList<Symbolic> assumptions = system.Assumptions();
        foreach ((string, Symbolic)[] point in Enumerable.Range(0, 4).Select(_ => Expressions.Point(random, 2))
            .Where(point => a.AsSpan().ToArray().All(x => x.Denominator.Substitute(point) != 0)))
        {
            IReadOnlyList<SymbolicFactor> factors = a.Map(x => x.Substitute(point)).Eigensystem().Factors;

            Assert.Equal(
                factors.Sum(factor => factor.Polynomial.Degree) < distinct,
                system.MeetingConditions().Any(condition => condition.Polynomial.Substitute(point) == 0));
            Assert.True(assumptions.Any(x => x.Substitute(point) == 0) || Blocks(factors).SequenceEqual(Blocks(system.Factors)));
        }

        static IEnumerable<string> Blocks(IEnumerable<SymbolicFactor> factors) =>
            factors.SelectMany(f => Enumerable.Repeat(string.Join(' ', f.JordanBlocks), f.Polynomial.Degree)).Order();
    }

    /// <summary>The factors are linear in the symbol y, with coprime coefficients, and so irreducible.</summary>
    [Property(MaxTest = 30)]
    public void PlantedFactorsAreFound(ulong seed, bool roots)
    {
        Random random = Draw.From(seed);
        Symbolic y = Symbolic.Symbol("y"), root = roots ? Symbolic.Parse(seed % 2 == 0 ? "√2" : "i", null) : 1;
        Polynomial<Symbolic> f = new(y / Expressions.NonZero(random, false), root * Expressions.Polynomial(random, false), 1);
        Polynomial<Symbolic> g = new(y + root, Expressions.Polynomial(random, false, terms: 2), 0, 1);
        int power = roots ? 1 : random.Next(1, 3);

        Assert.Equal([(f, power), (g, 1)], (f.Pow(power) * g).Factor());
    }

    [Property(MaxTest = 3)]
    public void InterpolationAgreesWithBerkowitz(ulong seed)
    {
        Random random = Draw.From(seed);
        Symbolic[] entries =
            [.. ((string[])["0", "0", "3", "1", "-2", "1/3", "i", "a", "b", "a^2"]).Select(text => Symbolic.Parse(text, null))];
        Matrix<Symbolic> a =
            Matrix.Create(10, 10, (i, j) => i == (j + 1) % 10 ? 1 : entries[random.Next(i < 3 ? entries.Length : 7)]);

        Assert.Equal(CharacteristicPolynomials.DivisionFree(a, default), a.CharacteristicPolynomial());
    }

    /// <summary>For roots that are known, the resultant is the product of the values at them.</summary>
    [Property(MaxTest = 30)]
    public void AResultantIsAProductOverRoots(ulong seed, bool roots)
    {
        Random random = Draw.From(seed);
        Symbolic[] zeros =
            [.. Enumerable.Range(0, random.Next(1, 5)).Select(k => Expressions.Polynomial(random, roots && k == 0, 2) / (k + 1))];
        Polynomial<Symbolic> g =
            new([.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Expressions.Polynomial(random, false, 1))]);
        Symbolic expected = zeros.Aggregate(Symbolic.One, (product, z) => product * g.Evaluate(z));

        Assert.Contains(Resultants.Of(Polynomial<Symbolic>.FromRoots(zeros), g, default), (Symbolic[])[expected, -expected]);
    }
}
