using Eigen.Exact;
using FsCheck.Xunit;
using Gaussian = Eigen.Generic.ComplexNumber<Eigen.Exact.Rational>;

namespace Eigen.Properties;

/// <summary>Exact answers for complex fractions and for square roots, against planted ones.</summary>
public class FieldEigensystemProperties
{
    /// <summary>An eigenvalue and its conjugate get different blocks. From order 8 the work is done modulo primes.</summary>
    [Property(MaxTest = 25)]
    public void PlantedComplexBlocksAreFound(ulong seed)
    {
        (Matrix<Gaussian> a, (Gaussian Value, int Size)[] blocks) =
            Plant<Gaussian>(seed, [new(0, 1), new(0, -1), new(new(1, 2), 2), default]);
        ExactEigensystem<Gaussian> system = a.Eigensystem();
        (Matrix<Gaussian> p, Matrix<Gaussian> j) = system.JordanForm<Rational>();

        Assert.All(system.Eigenspaces, space => Assert.Equal(
            blocks.Where(block => block.Value == space.Value.To<Rational>()).Select(block => block.Size).OrderDescending(),
            space.JordanBlocks));
        Assert.Equal(a * p, p * j);
        Assert.Equal(a.Rows, p.Rank());
        Assert.Equal(system.Eigenspaces.Sum(space => space.JordanBlocks[0]), a.MinimalPolynomial().Degree);
        Assert.Equal(blocks.Count(block => Gaussian.IsZero(block.Value)), a.Rows - a.Rank());
        Assert.Equal(new Echelon<Gaussian>(a, default).NullSpace(), a.NullSpace());
    }

    /// <summary>Two of the values are conjugate over the rationals, and two differ by √2·10⁻⁴⁰.</summary>
    [Property(MaxTest = 20)]
    public void PlantedSurdEigenvaluesAreFoundAndProved(ulong seed)
    {
        Surd[] values =
            [.. ((string[])["√2", "-√2", "1/2", "1/2 + √2/10^40", "√3 + √2", "0", "√(1 + √2)"])
                .Select(text => Surd.Parse(text, null))];
        (Matrix<Surd> a, (Surd Value, int Size)[] blocks) = Plant(seed, values, mostBlocks: 3);
        Surd[] expected = [.. blocks.SelectMany(block => Enumerable.Repeat(block.Value, block.Size)).Order()];
        (Matrix<ComplexNumber<Surd>> p, Matrix<ComplexNumber<Surd>> j) = a.Eigensystem().JordanForm<Surd>();

        Assert.Equal(expected, a.Eigenvalues().Select(value => value.To<Surd>().Real));
        Assert.Equal(a.To<ComplexNumber<Surd>>() * p, p * j);
        Assert.Equal(a.Rows, p.Rank());
        Assert.Equal(
            expected.CountBy(x => x).Select(same => same.Value),
            a.CertifiedEigenvalues(30)
                .Select(disc => expected.Count(disc.Contains) == disc.Multiplicity ? disc.Multiplicity : 0));
    }

    [Property(MaxTest = 10)]
    public void RoundedChainsOfADenseMatrixHaveTinyResiduals(ulong seed, bool complex)
    {
        Random random = Draw.From(seed);
        Symbolic root = Symbolic.Parse(complex ? "i" : "√2", null);
        var a = Matrix.Create(4, 4, (_, _) => random.Next(-3, 4) + random.Next(-3, 4) * root).To<ComplexNumber<Surd>>();
        (Matrix<ComplexNumber<DoubleDouble>> p, Matrix<ComplexNumber<DoubleDouble>> j) =
            a.Eigensystem().JordanForm<DoubleDouble>();

        Assert.InRange((double)((a.To<ComplexNumber<DoubleDouble>>() * p - p * j).MaxNorm() / p.MaxNorm()).Real, 0, 1e-29);
        Assert.All(j.Diagonal().Zip(a.CertifiedEigenvalues(25)), pair => Assert.True(pair.Second.Contains(pair.First)));
    }

    [Property(MaxTest = 20)]
    public void SurdsComeBackFromAlgebraicNumbersInTheirOrder(ulong seed)
    {
        Random random = Draw.From(seed);
        Surd x = Surd.Sqrt(random.Next(2, 8) + Surd.Sqrt(random.Next(8))) - random.Next(2) * Surd.Sqrt(3);
        Surd y = x + random.Next(-1, 2) * Surd.Parse("√2/10^50", null);

        Assert.Equal(x, ((AlgebraicNumber)x).To<Surd>().Real);
        Assert.Equal(x.CompareTo(y), ((AlgebraicNumber)x).CompareTo(y));
    }

    private static (Matrix<T> A, (T Value, int Size)[] Blocks) Plant<T>(ulong seed, T[] values, int mostBlocks = 5)
        where T : INumberBase<T>
    {
        Random random = Draw.From(seed);
        (T Value, int Size)[] blocks =
            [.. Enumerable.Range(0, random.Next(2, mostBlocks + 1))
                .Select(_ => (values[random.Next(values.Length)], random.Next(1, 4)))];
        (T Value, bool Follows)[] rows =
            [.. blocks.SelectMany(block => Enumerable.Range(0, block.Size).Select(k => (block.Value, k > 0)))];
        Matrix<T> j = Matrix.Create(
            rows.Length, rows.Length, (r, c) => r == c ? rows[c].Value : r + 1 == c && rows[c].Follows ? T.One : T.Zero);
        return (Planted.SimilarTo(j, (int)(seed % 1000)), blocks);
    }
}
