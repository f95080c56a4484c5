using Eigen.Exact;

namespace Eigen.Tests;

public class KrylovProcessTests
{
    private static readonly Matrix<double> Small = Matrix.FromRows<double>([1, 2], [3, 4]);

    [Fact]
    public void BadInputIsRefusedByName()
    {
        Refused("right", "right starting vector is zero", () => Lanczos.Run(Small, [0, 0], [1, 0]));
        Refused("left", "left starting vector has 3 entries", () => Lanczos.Run(Small, [1, 0], [1, 0, 0]));
        Refused("left", "Entry 1 is NaN", () => Lanczos.Run(Small, [1, 0], [1, double.NaN]));
        Refused("a", "transpose", () => Lanczos.Run(LinearOperator.Create<double>(2, Small.Apply), [1, 0], [1, 0]));
        Refused("a", "square", () => Arnoldi.Run(new Matrix<double>(2, 3), [1, 0]));
        Refused("a", "Entry [0, 0]", () => Arnoldi.Run(Matrix.FromRows([double.PositiveInfinity]), [1.0]));
        Refused("start", "zero", () => Arnoldi.Run(Small, [0, 0]));
        Refused("a", "not Hermitian", () => Lanczos.RunHermitian(Small, [1, 0]));
        Refused("a", "SA = γAᵀS", () => Lanczos.RunTransposeFree(Small, [1, 0]));
        Refused("options", "KeepBases",
            () => Lanczos.Run(Small, [1, 0], [1, 0], new() { Reorthogonalize = true, KeepBases = false }));
        Refused("options", "singular", () => Lanczos.Run(Small, [1, 0], [1, 0], new() { Form = Matrix.FromDiagonal(1.0, 0) }));
        Refused("MaxSteps", "at least 1", () => new ArnoldiOptions { MaxSteps = 0 });
        Refused("GrowthBound", "at least 1", () => new LanczosOptions<double> { GrowthBound = double.NaN });
        Assert.Contains("Rational", Assert.Throws<NotSupportedException>(() => Arnoldi.Run(Small.To<int>(), [1, 0])).Message);
        Assert.Contains("Surd", Assert.Throws<NotSupportedException>(() =>
            Arnoldi.Run(Small.To<Rational>(), [1, 0], new() { Scaling = KrylovScaling.Euclidean })).Message);

        static void Refused(string parameter, string words, Func<object> call)
        {
            ArgumentException e = Assert.ThrowsAny<ArgumentException>(call);
            Assert.Equal(parameter, e.ParamName);
            Assert.Contains(words, e.Message);
        }
    }

    [Fact]
    public void OrthogonalStartingVectorsAreABreakdownAtStepZero()
    {
        LanczosProcess<double> stopped = Lanczos.Run(Small, [1, 0], [0, 1], new() { Variant = LanczosVariant.Ordinary });
        Assert.Equal((KrylovOutcome.SeriousBreakdown, 0, 0), (stopped.Outcome, stopped.Dimension, stopped.H.Rows));
        Assert.Equal([1, 0], stopped.Residual);
        Assert.Equal([new CuredBreakdown(0, 2)], Lanczos.Run(Small, [1, 0], [0, 1]).CuredBreakdowns);
    }

    [Fact]
    public void AnOperatorThatReturnsNaNIsReportedAndTheProcessIsNotResumed()
    {
        var process = Arnoldi.Start(LinearOperator.Create<double>(2, (_, y) => y.Fill(double.NaN)), [1, 0]);
        Assert.Contains("NaN", Assert.Throws<ArithmeticException>(() => process.Step()).Message);
        Assert.Throws<InvalidOperationException>(() => process.Step());
    }

    [Fact]
    public void LimitsAreOutcomes()
    {
        BreakdownCase example = BreakdownCase.Named("example-3.2");
        Assert.Equal((KrylovOutcome.BlockLimit, 2), Ending(new() { MaxBlockSize = 3 }));
        Assert.Equal((KrylovOutcome.StepLimit, 2), Ending(new() { MaxSteps = 5 }));
        Assert.Equal((KrylovOutcome.StepLimit, 6), Ending(new() { MaxSteps = 6, MaxBlockSize = 4 }));
        Assert.Throws<OperationCanceledException>(() => Ending(new() { CancellationToken = new(canceled: true) }));

        (KrylovOutcome, int) Ending(LanczosOptions<Rational> options) =>
            example.Run(options) is var run ? (run.Outcome, run.Dimension) : default;
    }

    [Theory]
    [InlineData(LanczosVariant.Minimal)]
    [InlineData(LanczosVariant.Monomial)]
    [InlineData(LanczosVariant.Orthogonal)]
    public void EachStepTakesOneProductOfEachKindAndNeedsNoBases(LanczosVariant variant)
    {
        BreakdownCase planted = BreakdownCase.Named("planted-1");
        LanczosProcess<double> lean = planted.Run<double>(new() { Variant = variant, KeepBases = false });
        Assert.Equal((17, 17, 17), (lean.Dimension, lean.Products, lean.TransposeProducts));
        Assert.True((planted.Run<double>(new() { Variant = variant }).H - lean.H).MaxNorm() < 1e-6);
        Assert.Throws<InvalidOperationException>(() => lean.V);
    }

    [Fact]
    public void WithoutBasesMemoryDoesNotGrowWithTheSteps()
    {
        const int Order = 20_000;
        double[] start = Random(Order, 1, seed: 1).AsSpan().ToArray();
        var a = new Tridiagonal<double>(start.AsSpan(1), start, start.AsSpan(1));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(200, Lanczos.Run(a, start, start, new() { KeepBases = false, MaxSteps = 200 }).Dimension);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 14 * Order * sizeof(double));
    }

    [Fact]
    public void WhenNoBlockMeetsTheBoundsTheBestIsTakenAndTheBoundsRise()
    {
        Matrix<double> a = Random(60, 60, seed: 2), starts = Random(60, 2, seed: 3);
        LanczosProcess<double> Run(double increase) => Lanczos.Run(
            a, starts.Column(0), starts.Column(1),
            new() { GrowthBound = 1, BoundIncrease = increase, MaxSteps = 40, Reorthogonalize = true });
        (LanczosProcess<double> stubborn, LanczosProcess<double> adaptive) = (Run(1), Run(10));
        Assert.Contains(stubborn.Checks, check => check.ClosesBlock && check.Growth > 1);
        Assert.True(adaptive.Products < stubborn.Products);
        Assert.All([stubborn, adaptive], run =>
        {
            Assert.NotEmpty(run.CuredBreakdowns);
            Assert.InRange(Defect(a, run), 0, 1e-10);
            Assert.InRange((run.W.Transpose() * run.V - run.D).MaxNorm(), 0, 1e-11);
        });
    }

    [Fact]
    public void LookAheadKeepsTheDigitsThatANearBreakdownCostsOrdinaryLanczos()
    {
        BreakdownCase cyclic = BreakdownCase.Named("cyclic-6");
        double[] right = [1, 2, 3, 4, 5, 6], left = [1, 2, 3, 4, 5, 6 + 1e-7];
        double Loss(LanczosVariant variant) =>
            Lanczos.Run(cyclic.A.To<double>(), right, left, new() { Variant = variant }).BiorthogonalityLoss;
        Assert.InRange(Loss(LanczosVariant.Ordinary), 1e-6, 1);
        Assert.InRange(Loss(LanczosVariant.Minimal), 0, 1e-12);
    }

    [Fact]
    public void TheRelationsHoldToRoundingInEveryType()
    {
        Check<Half>(0.2);
        Check<float>(1e-4);
        Check<double>(1e-12);
        Check<decimal>(1e-23);
        Check<Complex>(1e-12);
        Check<ComplexNumber<DoubleDouble>>(1e-27);

        static void Check<T>(double tolerance)
            where T : INumberBase<T>
        {
            Matrix<T> re = Random(12, 14, seed: 4).To<T>(), im = Random(12, 14, seed: 5).To<T>();
            Matrix<T> all = Matrix.Create(12, 14, (i, j) => Scalar<T>.FromParts(re[i, j], im[i, j]));
            Matrix<T> a = all[.., ..12].ToMatrix(), hermitian = a + a.Adjoint(), symmetric = a + a.Transpose();
            var arnoldi = Arnoldi.Run(a, all.Column(12), new() { MaxSteps = 8 });
            var lanczos = Lanczos.RunHermitian(hermitian, all.Column(12), new() { MaxSteps = 8, Reorthogonalize = true });
            var twoSided = Lanczos.Run(a, all.Column(12), all.Column(13), new() { MaxSteps = 8, Scaling = KrylovScaling.Max });
            var transposeFree = Lanczos.RunTransposeFree(symmetric, all.Column(12), new() { MaxSteps = 8 });
            Assert.All(
                [Defect(a, arnoldi), Defect(hermitian, lanczos), Defect(a, twoSided), Defect(symmetric, transposeFree)], Small);
            Assert.All([arnoldi.V, lanczos.V], v => Small(Size(v.Adjoint() * v - Matrix.Identity<T>(8))));
            Assert.True(lanczos.H.IsHermitian());
            Assert.Equal(0, transposeFree.TransposeProducts);

            void Small(double error) => Assert.InRange(error, 0, tolerance);
        }
    }

    [Theory]
    [InlineData(1e-250)]
    [InlineData(1e250)]
    public void TheSizeOfTheInputChangesNothing(double scale)
    {
        BreakdownCase cyclic = BreakdownCase.Named("cyclic-6");
        double[] start = [.. Enumerable.Range(1, 6).Select(k => k * scale)];
        Assert.Equal(cyclic.DegreeIndices, Lanczos.Run(cyclic.A.To<double>() * scale, start, start).DegreeIndices);
        Assert.Throws<OverflowException>(
            () => Lanczos.Run(cyclic.A.To<double>() * scale, start, start, new() { Scaling = KrylovScaling.None }).V);
    }

    [Fact]
    public void ARunThatRoundsIsContinuedOnlyWhereThereIsRoom()
    {
        LanczosProcess<float>[] runs =
            [.. Enumerable.Range(0, 200).Select(seed => LanczosProblem.WithDegreeIndices([1, 3, 4], seed, seed % 3, seed % 2))
            .Select(p => Lanczos.Run((p.Matrix / 3).To<float>(), Array.ConvertAll(p.Right, Scalar<float>.From),
                Array.ConvertAll(p.Left, Scalar<float>.From)))];
        Assert.Contains(runs, run => run.InvariantSide == KrylovSide.Left && run.Dimension == run.V.Rows);
        Assert.Contains(runs, run => run.CanContinue);
        Assert.All(
            runs.Where(run => run.CanContinue), run => Assert.InRange(run.Continue().H.Rows, run.Dimension + 1, run.V.Rows));
    }

    [Fact]
    public void DecimalSeesAnInvariantSubspaceThoughItsErrorsAreAbsolute()
    {
        KrylovProcess<decimal> run = Arnoldi.Run(Matrix.FromDiagonal(1e-12m, 1e-12m, 3e-12m, 3e-12m), [1, 2, 3, 5]);
        Assert.Equal((KrylovOutcome.InvariantSubspace, 2), (run.Outcome, run.Dimension));
    }

    [Fact]
    public void APolynomialThatTheTypeCannotHoldIsNotCutShort() =>
        Assert.Throws<OverflowException>(
            () => Arnoldi.Run(Matrix.FromDiagonal(1e20f, 2e20f, 3e20f), [1f, 1, 1]).CharacteristicPolynomial());

    [Fact]
    public void RitzValuesAndResidualsMatchAClosedForm()
    {
        // From e1, k steps on the second difference matrix give its leading part, with values 2 − 2cos(jπ/(k + 1)) and sine
        // vectors.
        const int Steps = 5;
        Matrix<Rational> a = Matrix.Create<Rational>(9, 9, (i, j) => i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0);
        Rational[] e1 = [1, .. new Rational[8]];
        Check(Lanczos.Run(a, e1, e1, new() { MaxSteps = Steps }));
        Check(Arnoldi.Run(a.To<Complex>(), [Complex.ImaginaryOne, .. new Complex[8]], new() { MaxSteps = Steps }));
        Check(Lanczos.RunHermitian(a.To<decimal>(), [3, .. new decimal[8]], new() { MaxSteps = Steps, KeepBases = false }));
        Assert.Empty(Lanczos.Start(a, e1, e1).RitzValues<double>());

        static void Check<T>(KrylovProcess<T> run)
            where T : INumberBase<T>
        {
            Assert.Equal(Steps, run.RitzValues<double>().Count);
            Assert.All(run.RitzValues<double>(), (ritz, j) =>
            {
                double angle = (j + 1) * Math.PI / (Steps + 1);
                Assert.InRange((ritz.Value - (2 - 2 * Math.Cos(angle))).Magnitude, 0, 1e-14);
                Assert.Equal(Math.Sqrt(2.0 / (Steps + 1)) * Math.Sin(angle), ritz.Residual, 1e-14);
            });
        }
    }

    [Fact]
    public void RitzValuesOfAnExactRunSurviveIntegersBeyondTheRangeOfDouble()
    {
        Matrix<Rational> a = Random(12, 12, seed: 8).To<Rational>();
        IReadOnlyList<RitzValue<double>> ritz = Lanczos.Run(a, a.Column(0), a.Column(1)).RitzValues<double>();
        Assert.Equal(a.To<double>().Eigenvalues(), ritz.Select(r => r.Value), (x, y) => (x - y).Magnitude < 1e-9);
        Assert.All(ritz, r => Assert.InRange(r.Residual, 0, 1e-9));
    }

    [Fact]
    public void ArnoldiStaysOrthogonalWhereOnePassWouldNot()
    {
        Matrix<double> graded = Matrix.FromDiagonal<double>([.. Enumerable.Range(0, 30).Select(k => Math.Pow(0.5, k))]);
        Matrix<double> v = Arnoldi.Run(graded, Enumerable.Repeat(1.0, 30).ToArray()).V;
        Assert.InRange((v.Transpose() * v - Matrix.Identity<double>(30)).MaxNorm(), 0, 1e-14);
    }

    [Fact]
    public void OrthogonalisingAllocatesNothing()
    {
        Matrix<double> q = Random(500, 20, seed: 6).QR().Q[.., ..20].ToMatrix(), x = Random(500, 2, seed: 7);
        double[] coefficients = new double[20], scratch = new double[20];
        GramSchmidt.Orthogonalize(q.View, x.Column(0), coefficients, scratch);
        long before = GC.GetAllocatedBytesForCurrentThread();
        GramSchmidt.Orthogonalize(q.View, x.Column(1), coefficients, scratch);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Matrix<double> Random(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        return Matrix.Create(rows, columns, (_, _) => 2 * random.NextDouble() - 1);
    }

    private static double Size<T>(Matrix<T> a)
        where T : INumberBase<T> => Scalar<double>.From(a.MaxNorm());

    /// <summary>The size of AV − VH − r·eᵀ.</summary>
    private static double Defect<T>(Matrix<T> a, KrylovProcess<T> run)
        where T : INumberBase<T> =>
        Size(a * run.V - run.V * run.H
            - Matrix.Create(a.Rows, run.Dimension, (i, j) => j == run.Dimension - 1 ? run.Residual[i] : T.Zero));
}
