using Eigen.Exact;

namespace Eigen.Tests;

public sealed class PencilTests
{
    private static readonly double Epsilon = Scalar<double>.Epsilon;

    private static Matrix<double> RandomMatrix(int n, int seed)
    {
        var random = new Random(seed);
        return Matrix.Create(n, n, (_, _) => 2 * random.NextDouble() - 1);
    }

    private static void AssertRelativelyNear(Pencil<double> exact, IReadOnlyList<ComplexNumber<double>> values, double error) =>
        Assert.True(Spectra.Match(
            [.. exact.CertifiedEigenvalues(20).Select(disc => Scalar<ComplexNumber<double>>.From(disc.Center))], values,
            k => error * values[k].Magnitude));

    [Fact]
    public void PairsTellInfiniteFromLargeAndFromArbitrary()
    {
        PencilSpectrum<double> values =
            Pencil.Of(Matrix.FromDiagonal(1.0, 4, 1, 0), Matrix.FromDiagonal(2.0, -1, 0, 0)).Eigenvalues();

        Assert.Equal([(-1, 0.25), (0.5, 1), (1, 0), (0, 0)], values.Pairs);
        Assert.Equal("[-4, 0.5] and 1 infinite; singular, of normal rank 3", values.ToString().Replace("0,5", "0.5"));
    }

    [Fact]
    public void ALongChainAtInfinityIsFoundBehindRoundedRotations()
    {
        Matrix<double> q = RandomMatrix(30, 1).QR().Q, z = RandomMatrix(30, 2).QR().Q;
        Matrix<double> a = Matrix.Create(30, 30, (i, j) => i != j ? 0 : i < 8 ? 1 : i / 20.0);
        Matrix<double> b = Matrix.Create(30, 30, (i, j) => (j < 8 ? j == i + 1 : i == j) ? 1.0 : 0);
        PencilSpectrum<double> values = Pencil.Of(q * a * z, q * b * z).Eigenvalues();

        Assert.Equal((8, false), (values.Infinite, values.IsSingular));
        Spectra.AssertMatch([.. a.Diagonal()[8..]], values, 1e-13);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AGradedMatrixKeepsItsLargeOrSmallEigenvalues(bool swapped)
    {
        Matrix<double> full = RandomMatrix(6, 3), graded = Matrix.FromDiagonal(1e-21, 1e-8, 1, 1e-17, 1e-30, 1e-13);
        Pencil<double> pencil = swapped ? Pencil.Of(graded, full) : Pencil.Of(full, graded);

        AssertRelativelyNear(pencil, pencil.Eigenvalues(), 1e-12);
    }

    [Fact]
    public void ASimilarityThatLeavesBAloneIsUndone()
    {
        Matrix<double> a = RandomMatrix(8, 4);
        var pencil =
            Pencil.Of(Matrix.Create(8, 8, (i, j) => Math.ScaleB(a[i, j], 30 * (i - j))), 2.0 * Matrix.Identity<double>(8));
        PencilEigensystem<double> system = pencil.Eigensystem();

        Spectra.AssertMatch((0.5 * a).Eigenvalues(), system, 1e-14);
        Assert.InRange(PencilChecks.BackwardError([pencil.A, -pencil.B], system), 0, 10 * Epsilon);
    }

    [Fact]
    public void AnEigenvalueBeyondTheRangeIsStillAPair()
    {
        var pencil = Pencil.Of(1e300 * RandomMatrix(3, 5), 1e-300 * RandomMatrix(3, 6));

        Assert.Throws<OverflowException>(() => pencil.Eigenvalues());
        Spectra.AssertMatch(
            Pencil.Of(RandomMatrix(3, 5), RandomMatrix(3, 6)).Eigenvalues(),
            [.. pencil.Schur().Eigenvalues().Select(pair => pair.Alpha * 1e-300 / (pair.Beta * 1e300))], 1e-13);
    }

    [Fact]
    public void TheConditionNumberPredictsTheWorstChange()
    {
        (Matrix<double> a, Matrix<double> b) =
            (Matrix.FromRows<double>([1, 100], [0, 4]), Matrix.FromRows<double>([2, 1], [0, 1]));
        PencilEigensystem<double> system = Pencil.Of(a, b).Eigensystem();
        Matrix<double> worst = Matrix.Create(2, 2, (i, j) => system.LeftVectors[i, 0].Real * system.Vectors[j, 0].Real);

        Assert.Equal(
            system.ConditionNumbers[0], (Pencil.Of(a + 1e-9 * worst, b).Eigenvalues()[0] - system[0]).Magnitude / 1e-9, 1e-3);
    }

    [Fact]
    public void TheStableSubspaceSolvesARiccatiEquation()
    {
        // For the scalar system x′ = 2x + u with unit weights, X = 4X − 4X²/(1 + X) + 1, so X = 2 + √5.
        GeneralizedSchur<double> schur =
            Pencil.Of(Matrix.FromRows<double>([2, 0], [-1, 1]), Matrix.FromRows<double>([1, 1], [0, 2]))
            .Schur().Reorder((alpha, beta) => alpha.Magnitude < beta);

        Assert.Equal(2 + Math.Sqrt(5), schur.Z[1, 0] / schur.Z[0, 0], 1e-14);
    }

    [Fact]
    public void ASingularPencilHasASchurFormButNoOrder()
    {
        Pencil<double> pencil = PencilCase.Of("rank-two-sampled-data-4").In<double>();
        GeneralizedSchur<double> schur = pencil.Schur();

        Assert.InRange(PencilChecks.BackwardError(pencil, schur), 0, 20 * Epsilon);
        Assert.Equal(2, schur.Eigenvalues().Count(pair => pair == (0, 0)));
        Assert.Throws<SingularMatrixException>(() => schur.Reorder((_, _) => true));
    }

    [Fact]
    public void NarrowAndFixedPointTypesConverge()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Matrix<double> masses = Matrix.FromDiagonal(1, 1e-20, 1e-9, 1e-19, 1e-21, 1e-3);
            Check(Pencil.Of(RandomMatrix(6, seed), seed % 2 == 0 ? masses : RandomMatrix(6, -seed - 20)).To<decimal>());
            Check(Pencil.Of(RandomMatrix(6, seed), RandomMatrix(6, seed + 20)).To<Half>());
        }

        static void Check<T>(Pencil<T> pencil)
            where T : INumber<T> => Assert.InRange(
                PencilChecks.BackwardError(pencil, pencil.Schur()), 0, 120 * Scalar<double>.From(Scalar<T>.Epsilon));
    }

    [Fact]
    public void AHeavilyDampedQuadraticHasSmallBackwardErrors()
    {
        Matrix<double>[] terms = [1e-3 * RandomMatrix(10, 7), 1e12 * RandomMatrix(10, 8), 1e2 * RandomMatrix(10, 9)];
        MatrixPolynomial<double> polynomial = MatrixPolynomial.Of(terms);
        PencilEigensystem<double> system = polynomial.Eigensystem();

        AssertRelativelyNear(polynomial.ToPencil(), system, 1e-12);
        Assert.InRange(PencilChecks.BackwardError(terms, system), 0, 20 * Epsilon);
    }

    [Fact]
    public void AnEmptyPencilHasNoEigenvalues()
    {
        var pencil = Pencil.Of(new Matrix<double>(0, 0), new Matrix<double>(0, 0));

        Assert.Empty(pencil.Eigensystem());
        Assert.Empty(pencil.Schur().Eigenvalues());
        Assert.Empty(pencil.CertifiedEigenvalues(5));
        Assert.Empty(MatrixPolynomial.Of(pencil.A, pencil.A, pencil.A).Eigensystem());
    }

    [Fact]
    public void BadInputIsNamed()
    {
        (Matrix<double> a, Matrix<double> b) = (RandomMatrix(5, 1), RandomMatrix(5, 2));
        Pencil<double> pencil = Pencil.Of(a, b);
        static string Refusal(Func<object> call) => Assert.Throws<ArgumentException>(call).Message;

        Assert.Contains("B has order 4", Refusal(() => Pencil.Of(a, RandomMatrix(4, 2))));
        Assert.Contains("square", Refusal(() => Pencil.Of(a, new Matrix<double>(5, 4))));
        Assert.Contains("at least two coefficients", Refusal(() => MatrixPolynomial.Of<double>()));
        Assert.Contains("λ^2 has order 4", Refusal(() => MatrixPolynomial.Of(a, b, RandomMatrix(4, 2))));
        Assert.Throws<NotSupportedException>(() => pencil.Eigenvalues(new() { Method = EigenMethod.Lgr }));
        Assert.Throws<ConvergenceException>(() => pencil.Eigenvalues(new() { MaxIterations = 0 }));
        Assert.Throws<OperationCanceledException>(() => pencil.Schur(new() { CancellationToken = new(canceled: true) }));
        b[1, 2] = double.NaN;
        Assert.Contains("[1, 2] is NaN", Refusal(() => pencil.Eigenvalues()));
    }
}
