using Eigen.Exact;
using Eigen.FsCheck;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Exactly = Eigen.Generic.ComplexNumber<Eigen.Exact.Rational>;

namespace Eigen.Properties;

/// <summary>The generators give what they promise, reach the hard cases, and shrink to small problems of the same kind.</summary>
[Properties(Arbitrary = [typeof(Arbitraries)], MaxTest = 60)]
public sealed class GeneratorProperties
{
    [Property]
    public void ThePlantedJordanBlocksAreTheTrueOnes(PlantedMatrix<Rational> p) => Assert.All(
        Arbitraries.PlantedMatrix<Rational>().Shrinker(p).Where((_, k) => k % 29 == 0).Take(4).Append(p),
        q => Assert.Equal(
            q.JordanBlocks,
            q.Matrix.Eigensystem()
                .Eigenspaces.SelectMany(space => space.JordanBlocks.Select(size => (space.Value.To<Rational>(), size)))));

    [Property]
    public bool AComplexMatrixHasItsPlantedPolynomial(PlantedMatrix<Exactly> p) =>
        p.Matrix.CharacteristicPolynomial() == Polynomial<Exactly>.FromRoots(p.Eigenvalues);

    [Property]
    public bool APencilHasItsPlantedDeterminant(PlantedPencil<Exactly> p, Exactly z) =>
        (z * p.Pencil.B - p.Pencil.A).Determinant() is var determinant
        && determinant.MagnitudeSquared == Polynomial<Exactly>.FromRoots(p.Eigenvalues).Evaluate(z).MagnitudeSquared;

    [Property]
    public bool EveryTypeIsFoundByItsName(
        DoubleDouble a, BigFloat<Bits256> b, BigDecimal<Digits16> c, ComplexNumber<double> d, Polynomial<Surd> e,
            Matrix<Half> f) =>
        DoubleDouble.IsFinite(a * a) && BigFloat<Bits256>.IsFinite(b * b) && BigDecimal<Digits16>.IsFinite(c * c)
        && ComplexNumber<double>.IsFinite(d * d) && e.Degree <= 6 && Half.IsFinite((f * f).MaxNorm());

    [Fact]
    public void EachKindIsKeptAllTheWayDownToOrderTwo()
    {
        Check(Matrices.Hermitian<Exactly>(), p => p.Matrix.IsHermitian());
        Check(Matrices.Orthogonal<Exactly>(), p => p.Matrix.IsUnitary());
        Check(Matrices.Orthogonal<Rational>(), p => p.Matrix.IsUnitary());
        Check(Matrices.Defective<Exactly>(), p => p.JordanBlocks.Any(block => block.Size > 1));
        Check(Matrices.Nonnormal<Rational>(), p => !p.Matrix.IsNormal() && p.Eigenvalues.Distinct().Count() == p.Matrix.Rows);
        Check(Matrices.Graded<Exactly>(), p => p.Matrix.Determinant() != Exactly.Zero);

        static void Check<T>(Arbitrary<PlantedMatrix<T>> kind, Func<PlantedMatrix<T>, bool> holds)
            where T : INumberBase<T> => Assert.All(
            Drawn(kind, 12).Where(Fails),
            p => Assert.Equal(
                2, Shrunk(kind, p, q => holds(q) ? Fails(q) : throw new InvalidOperationException($"{q}")).Matrix.Rows));

        static bool Fails<T>(PlantedMatrix<T> p)
            where T : INumberBase<T> => p.Matrix != Matrix.FromDiagonal<T>(p.Matrix.Diagonal());
    }

    [Fact]
    public void TheHardCasesAreReached()
    {
        PlantedMatrix<double>[] general = Drawn(Matrices.General<double>(), 100);

        Assert.All(general, p => Assert.True(p.IsExact));
        Assert.Contains(general, p => p.Eigenvalues.Contains(Exactly.Zero));
        Assert.Contains(general, p => p.Eigenvalues.Distinct().Count() < p.Matrix.Rows);
        Assert.Contains(general, p =>
            p.Eigenvalues.Zip(p.Eigenvalues.Skip(1), (x, y) => (double)(x - y).MagnitudeSquared).Any(d => d is > 0 and < 1e-10));
        Assert.Contains(Drawn(Matrices.Graded<double>(), 20), p => p.Eigenvalues.Any(z => (double)z.MagnitudeSquared < 1e-50));
        Assert.Contains(Drawn(Matrices.Nonnormal<double>(), 20), p => p.Matrix.Eigensystem().ConditionNumbers.Max() > 1e4);
        Assert.Contains(Drawn(Matrices.Pencils<double>(), 40), p => p.Infinite > p.Pencil.Order - p.Pencil.B.Rank());
        Assert.Contains(Drawn(Arbitraries.PlantedMatrix<Half>(), 40), p => !p.IsExact);
    }

    [Fact]
    public void NumbersAndMatricesShrinkToTheSimplestFailure()
    {
        Check(Arbitraries.Rational(), x => x >= 2, 2);
        Check(Arbitraries.DoubleDouble(), x => x < -1, -2);
        Check(Arbitraries.BigFloat<Bits256>(), x => !BigFloat<Bits256>.IsInteger(x), 0.5);
        Check(Arbitraries.BigDecimal<Digits16>(), x => x > 0, 1);
        Check(Arbitraries.Symbolic(), x => !x.IsConstant, null);
        Check(Arbitraries.Surd(), x => !x.IsRational && x.ToString().Length > 2, null);
        Check(Arbitraries.ComplexNumber<Rational>(), z => z.Imaginary != 0, Exactly.ImaginaryOne);
        Assert.All(Drawn(Arbitraries.RationalFunction(), 20).Where(f => !f.IsConstant), f =>
            Assert.Equal(RationalFunction.Variable, Shrunk(Arbitraries.RationalFunction(), f, g => !g.IsConstant)));
        Assert.All(Drawn(Matrices.Square<double>(), 10).Where(a => !a.IsHermitian()), a =>
            Assert.Equal([0, 0, 0, 1], Shrunk(Matrices.Square<double>(), a, b => !b.IsHermitian()).AsSpan().ToArray().Order()));

        static void Check<T>(Arbitrary<T> numbers, Func<T, bool> fails, T? simplest)
            where T : struct
        {
            T[] ends = [.. Drawn(numbers, 40).Where(fails).Select(x => Shrunk(numbers, x, fails))];
            Assert.NotEmpty(ends);
            Assert.All(ends, end => Assert.True(simplest?.Equals(end) ?? end.ToString().Length <= 8, $"{end}"));
        }
    }

    [Fact]
    public void LanczosProblemsShrinkAndGivenBreakdownsStay()
    {
        Arbitrary<LanczosProblem> given = Matrices.WithBreakdowns([1, 3], incurable: true), any = Arbitraries.LanczosProblem();
        LanczosProblem least = Shrunk(given, Drawn(given, 1)[0], _ => true);
        LanczosProcess<Rational> run = Lanczos.Run(least.Matrix, least.Right, least.Left);

        Assert.Equal((5, KrylovOutcome.IncurableBreakdown), (least.Matrix.Rows, run.Outcome));
        Assert.Equal([1, 3], run.DegreeIndices);
        Assert.All(Drawn(any, 6).Where(LooksAhead), p => Assert.Equal(2, Shrunk(any, p, LooksAhead).Matrix.Rows));

        static bool LooksAhead(LanczosProblem p) => p.DegreeIndices.Count > 0 && p.DegreeIndices[^1] > p.DegreeIndices.Count;
    }

    [Property]
    public void TheErrorIsThatOfTheBestPairing(PlantedMatrix<Rational> p)
    {
        Assert.Equal(0, p.Error(p.Eigenvalues.Reverse()));
        Assert.Equal(
            1, 1e40 * p.Error(p.Eigenvalues.Select((z, k) => k == 0 ? z + Rational.Pow(10, -40) : z).Reverse()), 1e-6);
        Assert.Equal(double.PositiveInfinity, p.Error(p.Eigenvalues.Skip(1)));
        Assert.Equal(double.PositiveInfinity, p.Error(p.Eigenvalues.Select(_ => double.NaN)));
    }

    private static T[] Drawn<T>(Arbitrary<T> values, int count) => [.. values.Generator.Sample(count, new Rnd(7), 50)];

    /// <summary>
    /// What FsCheck does with a failure: it moves to the first simpler value that fails too, until there is none.
    /// </summary>
    private static T Shrunk<T>(Arbitrary<T> values, T value, Func<T, bool> fails)
    {
        while (values.Shrinker(value).Where(fails).Take(1).ToArray() is [T simpler])
        {
            value = simpler;
        }

        return value;
    }
}
