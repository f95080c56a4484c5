using Eigen.Exact;

namespace Eigen.Tests;

public class IterationTests
{
    // The two examples of the lecture notes, with eigenvalues 1 ± 2√2, −3 and 1 ± √2, 1.
    private static readonly Matrix<int> First = Matrix.FromRows([-1, 2, 2], [2, 1, 2], [2, 2, -1]);
    private static readonly Matrix<int> Second = Matrix.FromRows([1, -1, 0], [-1, 1, 1], [0, 1, 1]);

    [Fact]
    public void RayleighQuotientsAreExact() => Assert.Equal(
        ["-17/9", "-128518/70281", "-137644997822007673342715842/75280549035089328435285489"],
        Iteration.RayleighQuotient(First.To<Rational>(), [1, -2, 2]).Take(3).Select(step => step.Estimate.ToString()));

    [Fact]
    public void UnshiftedQRHasTheLecturesDiagonals() => Assert.Equal(
        ["1 1 1", "2 1 0", "7/3 1 -1/3", "12/5 1 -2/5", "41/17 1 -7/17"],
        Iteration.QR(Second.To<Rational>()).Take(5).Select(step => string.Join(' ', step.H.Diagonal())));

    [Fact]
    public void WithSurdsQRHasTheLecturesMatrices()
    {
        IterationStep<Surd> fourth = Iteration.QR(Second.To<Surd>()).ElementAt(4);

        Assert.Equal(Matrix.FromRows([41, -1, 0], [-1, 17, 1], [0, 1, -7]).To<Surd>() / 17, fourth.H);
        Assert.Equal(Matrix.FromRows([9, 12, -8], [-12, 1, -12], [-8, 12, 9]).To<Surd>() / 17, fourth.V);
    }

    [Fact]
    public void EveryIterationConvergesInEveryTypeThatRounds()
    {
        Converges<Half>();
        Converges<float>();
        Converges<double>();
        Converges<decimal>();
        Converges<DoubleDouble>();
        Converges<Complex>();
        Converges<ComplexNumber<decimal>>();
        Converges<BigFloat<Bits128>>();
        Converges<BigDecimal<Digits16>>();

        static void Converges<T>()
            where T : INumberBase<T>
        {
            Matrix<T> a = First.To<T>();
            T[] v = [T.One, -Scalar<T>.Two, Scalar<T>.Two];
            T root = Scalar<T>.Sqrt(Scalar<T>.FromInt(8)), high = T.One + root, low = T.One - root;
            Near(high, Iteration.Power(a, v).Run().Estimate);
            Near(low, Iteration.Inverse(a, v, -T.One).Run().Estimate);
            Near(low, Iteration.RayleighQuotient(a, v).Run().Estimate);
            Near(high, Iteration.Simultaneous(a, Matrix.Identity<T>(3)[.., ..2].ToMatrix()).Run().H[0, 0]);
            Near(low, Iteration.QR(a).Run().H[2, 2]);
            Near(high, Iteration.QR(a, Shifts.Wilkinson).Run().H.Diagonal().Aggregate(Scalar<T>.Max));
            Near(low, Iteration.GR(a, b => b.QR().Q).Run().H[2, 2]);

            // Without pivoting, LR is stable only on a definite matrix, such as this one with the eigenvalues 2 ± √2 and 2.
            Near(Scalar<T>.Two, Iteration.LR((Second + Matrix.Identity<int>(3)).To<T>()).Run().H[1, 1]);

            // LGR leaves 2×2 blocks, so its last iterate is judged by its characteristic polynomial at an eigenvalue.
            Assert.All([Iteration.Lgr(a, new() { Right = v }), Iteration.Rsl(a, new() { Right = v })], lgr =>
                Near(T.Zero, (lgr.Run().H - low * Matrix.Identity<T>(3)).Determinant() / Scalar<T>.FromInt(8)));
            Near(high, Iteration.RestartedArnoldi(a, v, Shifts.None, new() { MaxSteps = 1 }).Run().Estimate);
            Near(high, Iteration.RestartedLanczos(a, v, v, Shifts.None, null, new() { MaxSteps = 1 }).Run().Estimate);
        }

        static void Near<T>(T expected, T actual)
            where T : INumberBase<T> =>
            Assert.True(Scalar<T>.LessOrEqual(Scalar<T>.Abs1(expected - actual), Scalar<T>.FromInt(64) * Scalar<T>.Epsilon),
                $"{typeof(T).Name}: {actual}, not {expected}");
    }

    [Fact]
    public void PowerIterationConvergesAtTheRatioOfTheEigenvalues()
    {
        var steps = Iteration.Power(Matrix.FromDiagonal<double>(4, 3, 1), [1, 1, 1]).Take(41).ToArray();

        Assert.Equal(0.75, steps[40].Error / steps[39].Error, 6);
        Assert.Equal(1, steps[40].ObservedOrder.Value, 6);
    }

    [Fact]
    public void RayleighQuotientIterationIsCubicOnlyOnSymmetricMatrices()
    {
        var a = First.To<BigFloat<Bits1024>>();
        Assert.Equal(
            3, Iteration.RayleighQuotient(a, [1, -2, 2]).Last(step => step.ObservedOrder != null).ObservedOrder.Value, 1);
        a[0, 1] = 3;
        Assert.Equal(
            2, Iteration.RayleighQuotient(a, [1, -2, 2]).Last(step => step.ObservedOrder != null).ObservedOrder.Value, 1);
    }

    [Fact]
    public void AShiftThatIsAnEigenvalueGivesItsVectorInOneStep()
    {
        IterationStep<Rational> last = Iteration.Inverse(First.To<Rational>(), [1, 0, 0], -3).Run();

        Assert.Equal((1, -3, 0), (last.Index, last.Estimate, last.Error));
        Assert.Equal([-1, 0, 1], last.V.AsSpan().ToArray());
    }

    [Fact]
    public void LRPivotsOnlyOnAZero()
    {
        Assert.Equal(Matrix.FromRows<Rational>([1, 0], [100, 1]),
            Iteration.LR(Matrix.FromRows<Rational>([1, 2], [100, 3])).ElementAt(1).V);
        Assert.Equal(
            Matrix.FromRows<Rational>([0, 1], [1, 0]), Iteration.LR(Matrix.FromRows<Rational>([0, 2], [100, 3])).ElementAt(1).V);
    }

    /// <summary>The counterexample to Theorem 6.3 as printed: a shift that is not zero, with a look-ahead block.</summary>
    [Fact]
    public void ShiftedLRIsNotRestartedLanczosAcrossABlock()
    {
        Matrix<Rational> h = Matrix.FromRows<Rational>([0, 2], [1, 1]);
        ShiftRule<Rational> shift = _ => Polynomial<Rational>.FromRoots(3);

        Assert.Equal([new(-2, 3), new(5, 3)], Iteration.LR(h, shift).ElementAt(1).H.Diagonal());

        // The restarted vector is (H − 3)e₁.
        Assert.Equal([-2, 3], Lanczos.Run<Rational>(h, [-3, 1], [0, 1]).H.Diagonal());
    }

    [Fact]
    public void VrlConvergesCubically()
    {
        BigFloat<Bits1024>[] ones = [.. Enumerable.Repeat(BigFloat<Bits1024>.One, 8)];

        Assert.Equal(3, Iteration.Vrl(Gallery.Ziegler<BigFloat<Bits1024>>(), ones, ones, Shifts.Francis)
            .ElementAt(4).ObservedOrder.Value, 0.1);
    }

    [Fact]
    public void AnExactStepOfLgrStopsAtItsShareOfTheBudget()
    {
        using IDisposable small = Limits.Use(Limits.Current with { ExactBits = 1 << 16 });

        Assert.Contains("share of Limits.ExactBits", Assert.Throws<LimitExceededException>(
            () => Iteration.Lgr(Gallery.Ziegler<ComplexNumber<Rational>>()).ElementAt(2)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ExactFieldsOfOtherKindsWork()
    {
        RationalFunction t = RationalFunction.Variable;
        Assert.Equal(t + 1 / t, Iteration.LR(Matrix.FromRows<RationalFunction>([t, 1], [1, 0])).ElementAt(1).H[0, 0]);

        // A rotation by a right angle has the eigenvalue i.
        ComplexNumber<Rational> i = new(0, 1);
        Assert.Equal(
            i, Iteration.Inverse(Matrix.FromRows([0, -1], [1, 0]).To<ComplexNumber<Rational>>(), [i, i], i).Run().Estimate);
    }

    [Fact]
    public void GRTakesAnyDecomposition()
    {
        // Cholesky's LR algorithm, on a matrix with eigenvalues 2 + √2, 2 and 2 − √2.
        IterationStep<double> last = Iteration.GR(Gallery.Laplacian<double>(3), b => (0.5 * (b + b.Transpose())).Cholesky().L)
            .Until(1e-9).Run();

        Assert.Equal([2 + Math.Sqrt(2), 2, 2 - Math.Sqrt(2)], last.H.Diagonal(), (x, y) => Math.Abs(x - y) < 1e-7);
    }

    [Fact]
    public void AStallIsReportedWithTheLastStep()
    {
        var stall = Assert.Throws<ConvergenceException<IterationStep<double>>>(
            () => Iteration.QR(Gallery.Cyclic<double>(4), Shifts.Francis).Run(20));

        Assert.Equal((20, 4), (stall.Converged[0].Index, stall.Converged[0].Remaining));
    }

    [Fact]
    public void ALooserToleranceStopsAtTheFirstStepWithinIt()
    {
        Iteration<double> power = Iteration.Power(First.To<double>(), [1, 0, 0]);

        Assert.Equal(power.First(step => step.Error <= 1e-3).Index, power.Until(1e-3).Run().Index);
    }

    [Fact]
    public void ChangingTheInputOrAStepDoesNotChangeTheSequence()
    {
        Matrix<double> a = Gallery.Ziegler<double>();
        double[] v = [1, 2, 3, 4, 5, 6, 7, 8];
        Iteration<double>[] all = [Iteration.RayleighQuotient(a, v), Iteration.QR(a),
            Iteration.RestartedArnoldi(a, v, Shifts.Francis), Iteration.Lgr(a, new() { Right = v })];
        double[] expected = [.. all.Select(iteration => iteration.ElementAt(2).Error)];
        (a[0, 0], v[0]) = (9, 9);

        Assert.Equal(expected, all.Select(iteration => iteration.Select(Spoil).ElementAt(2).Error));

        static IterationStep<double> Spoil(IterationStep<double> step)
        {
            step.H.AsSpan().Clear();
            step.Block.AsSpan().Clear();
            step.V?.AsSpan().Clear();
            return step;
        }
    }

    [Fact]
    public void BadInputIsRefusedBeforeTheFirstStep()
    {
        Matrix<double> a = Second.To<double>();
        Refused("zero", () => Iteration.Power(a, [0, 0, 0]));
        Refused("2 entries", () => Iteration.RayleighQuotient(a, [1, 1]));
        Refused("finite", () => Iteration.Inverse(a, [1, 1, 1], double.NaN));
        Refused("square", () => Iteration.QR(new Matrix<double>(2, 3)));
        Refused("empty", () => Iteration.Lgr(new Matrix<double>(0, 0)));
        Refused("[0, 0]", () => Iteration.LR(Matrix.FromDiagonal(double.NaN)));
        Refused("3×4", () => Iteration.Simultaneous(a, new Matrix<double>(3, 4)));
        Refused("left starting vector", () => Iteration.Rsl(a, new() { Left = [0, 0, 0] }));
        Refused("negative", () => Iteration.QR(a).Until(-1));
        Assert.Contains(
            "Rational", Assert.Throws<NotSupportedException>(() => Iteration.QR(Second)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void BadRulesAndOverflowAreNamed()
    {
        Matrix<double> a = Second.To<double>();
        Refused("invertible", () => Iteration.GR(a, b => 0 * b).Run());
        Refused("other than zero", () => Iteration.QR(a, _ => Polynomial<double>.Zero).Run());
        Assert.Throws<NotSupportedException>(() => Iteration.QR(Second.To<Rational>(), Shifts.Wilkinson).Run());
        Assert.Throws<OverflowException>(() => Iteration.QR(1e200 * a, Shifts.Francis).Run());
        Assert.Throws<OperationCanceledException>(() => Iteration.QR(a).Run(100, new CancellationToken(true)));
    }

    [Fact]
    public void AnOperatorThatReturnsNaNIsReported()
    {
        ILinearOperator<double> a = LinearOperator.Create<double>(2, (_, y) => y[1] = double.NaN);
        Assert.Contains(
            "NaN in entry 1", Assert.Throws<NotFiniteNumberException>(() => Iteration.Power(a, [1, 1]).Run()).Message);
    }

    [Fact]
    public void AStepPrintsItsState()
    {
        // Av − 3v is (0, 4) for v = (1, 0).
        Matrix<Rational> a = Matrix.FromRows<Rational>([3, 1], [4, 2]);
        Assert.Equal("Step 0: estimate 3, error 4, 1 remaining", Iteration.Power(a, [1, 0]).First().ToString());
        Assert.Equal(
            "Step 0: 2×2 block, error 0, 0 remaining", Iteration.QR(Matrix.FromRows([0.0, -1], [1, 0])).Run().ToString());
        RationalFunction t = RationalFunction.Variable;
        Assert.StartsWith(
            "Step 0: estimate t,", Iteration.Power(Matrix.FromRows<RationalFunction>([t, 1], [t, 2]), [1, 0]).First().ToString());
    }

    private static void Refused(string cause, Func<object> call) =>
        Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message, StringComparison.Ordinal);
}
