using Eigen.Exact;
using static Eigen.Tests.PartialChecks;

namespace Eigen.Tests;

public sealed class PartialFailureTests
{
    private static readonly SparseMatrix<double> Flow = Gallery.Find("convection-diffusion").ToSparse<double>(100);

    [Theory]
    [InlineData(double.NaN, "NaN in entry 7 of product 30")]
    [InlineData(double.PositiveInfinity, "in entry 7 of product 30")]
    public void AnOperatorThatReturnsNaNIsReported(double bad, string cause)
    {
        int products = 0;
        ILinearOperator<double> a = LinearOperator.Create<double>(100, (x, y) =>
        {
            Flow.Apply(x, y);
            y[7] = ++products == 30 ? bad : y[7];
        });
        Assert.Contains(cause, Assert.Throws<NotFiniteNumberException>(() => a.PartialEigensystem(3)).Message);
    }

    [Fact]
    public void ASolverThatReturnsNaNAtEveryShiftIsReported() =>
        Assert.Throws<NotFiniteNumberException>(() => Flow.PartialEigensystem(
        3, new() { Near = 1, ShiftedInverse = _ => LinearOperator.Create<double>(100, (_, y) => y.Fill(double.NaN)) }));

    [Theory]
    [MemberData(nameof(KnownFaultTests.Methods), MemberType = typeof(KnownFaultTests))]
    public void RunningOutOfRestartsGivesThePairsThatConverged(KrylovMethod method)
    {
        ILinearOperator<double> a = Hidden(Diagonal([30, 20, .. Enumerable.Range(0, 2000).Select(k => Math.Cos(k / 700.0))]));
        var failure = Assert.Throws<ConvergenceException<Eigenpair<double>>>(
            () => a.PartialEigensystem(5, new() { Which = Which.Rightmost, MaxRestarts = 3, Method = method }));
        Assert.Matches("2 of the 5 rightmost .* 3 restarts .* too slowly without a shift: set Near", failure.Message);
        Assert.Equal([30, 20], failure.Converged.Select(pair => Math.Round(pair.Value.Real, 11)));
        Assert.Equal([1, 1], failure.Converged.Select((pair, j) => Math.Round(pair.Vector[j].Real, 11)));
    }

    [Fact]
    public void AWrongSolverIsCaughtByTheTrueResiduals()
    {
        var failure = Assert.Throws<ConvergenceException<Eigenpair<double>>>(
            () => Flow.PartialEigensystem(
                3, new() { Near = 1, ShiftedInverse = sigma => Flow.Shifted(-sigma).LU().InverseOperator }));
        Assert.Contains("ShiftedInverse must solve", failure.Message);
        Assert.Empty(failure.Converged);
    }

    [Theory]
    [InlineData(KrylovMethod.Auto)]
    [InlineData(KrylovMethod.Arnoldi)]
    public void ValuesWithNoRightDigitAreRefused(KrylovMethod method) => Assert.Contains(
        "wider number type",
        Assert.Throws<ConvergenceException<Eigenpair<double>>>(
            () => Gallery.Find("frank").ToSparse<double>(50).PartialEigensystem(3, new() { Near = 0, Method = method })).Message);

    [Fact]
    public void AWiderTypeFindsTheValuesThatTheInverseDrowned()
    {
        var found = Gallery.Find("clement").ToSparse<DoubleDouble>(61).PartialEigensystem(3, new() { Which = Which.Smallest });
        Assert.Equal([-2, 0, 2], found.Values.Select(z => Math.Round((double)z.Real, 12)).Order());
    }

    [Fact]
    public void TheSearchCanBeCancelled()
    {
        using var source = new CancellationTokenSource();
        ILinearOperator<double> a = LinearOperator.Create<double>(100, (_, _) => source.Cancel());
        Assert.Throws<OperationCanceledException>(() => a.PartialEigensystem(3, new() { CancellationToken = source.Token }));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheSolveOfAProjectionCanBeCancelled(bool isHermitian)
    {
        var space = new KrylovDecomposition<double>(Ring(100).Matrix.Apply, 100, 20, new Random(1));
        space.StartAfresh();
        space.Fill();
        var request = new PartialRequest<double>(Flow, 1, new() { CancellationToken = new(canceled: true) });
        Assert.Throws<OperationCanceledException>(
            () => new SortedSchur<double>(space, 0, isHermitian, _ => [.. Enumerable.Range(0, 20)], request.Projections));
        Assert.Throws<OperationCanceledException>(() => new RitzPairs<double, double>(space, 20, 0, 0, request.Projections));
    }

    [Theory]
    [InlineData(Which.Largest)]
    [InlineData(Which.Smallest)]
    public void AProjectionThatDoesNotConvergeGivesThePublicException(Which which)
    {
        foreach (SparseMatrix<double> a in new[] { Flow, Ring(100).Matrix })
        {
            var failure = Assert.Throws<ConvergenceException<Eigenpair<double>>>(
                () => a.PartialEigensystem(
                    3, new() { Which = which, BasisSize = 12, MaxProjectionIterations = 0, Method = KrylovMethod.Arnoldi }));
            Assert.Contains("projected matrix of order 12", failure.Message);
            Assert.Empty(failure.Converged);
        }
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    public void LeftVectorsOfARepeatedEigenvalueAreDualToTheRightOnes(double imaginary)
    {
        SparseMatrix<Complex> a = SparseMatrix.FromTriplets(300, 300,
            from copy in Enumerable.Range(0, 3)
            from e in Flow.Triplets()
            select (100 * copy + e.Row, 100 * copy + e.Column, e.Value * new Complex(1, imaginary)));
        var found = a.PartialEigensystem(3, new() { Method = KrylovMethod.TwoSidedLanczos });
        Matrix<ComplexNumber<double>> products = found.LeftVectors!.Adjoint() * found.Vectors;
        Assert.InRange(
            Matrix.Create(3, 3, (i, j) => i == j ? 0 : (products[i, j] / products[i, i]).Magnitude).MaxNorm(), 0, 1e-10);
    }

    [Fact]
    public void BadRequestsAreRefusedByName()
    {
        ILinearOperator<double> bare = LinearOperator.Create<double>(100, Flow.Apply);
        Refused("from 1 to the order", Flow, 0);
        Refused("from 1 to the order", Flow, 101);
        Refused("square", new Matrix<double>(2, 3).ToSparse(), 1);
        Refused("[1, 1]", Diagonal([1, double.NaN]), 1);
        Refused("at least 11", Flow, 6, new() { BasisSize = 10 });
        Refused("tolerance", Flow, 1, new() { Tolerance = double.NaN });
        Refused("negative", Flow, 1, new() { MaxRestarts = -1 });
        Refused("finite", Flow, 1, new() { Near = double.PositiveInfinity });
        Refused("but Which is Rightmost", Flow, 1, new() { Which = Which.Rightmost, Near = 1 });
        Refused("is zero", Flow, 1, new() { Start = new double[100] });
        Refused("2 entries", Flow, 1, new() { Start = [1, 2] });
        Refused("Hermitian", Flow, 1, new() { Method = KrylovMethod.HermitianLanczos });
        Refused("transpose", bare, 1, new() { Method = KrylovMethod.TwoSidedLanczos });
        Refused("transpose", Flow, 1, new() { Method = KrylovMethod.TwoSidedLanczos, Near = 1, ShiftedInverse = _ => bare });
        Refused("set Near", Flow, 1, new() { ShiftedInverse = _ => bare });
        Refused("order 100", Flow, 1, new() { Near = 1, ShiftedInverse = _ => Diagonal([1]) });
        Assert.Contains("rounds", Assert.Throws<NotSupportedException>(() => Flow.To<Rational>().PartialEigensystem(1)).Message);
        Assert.Contains("BasisSize", Assert.Throws<LimitExceededException>(
            () => LinearOperator.Create<double>(int.MaxValue, (_, _) => { }).PartialEigensystem(1)).Message);

        static void Refused(string cause, ILinearOperator<double> a, int count, PartialEigenOptions<double>? options = null) =>
            Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(() => a.PartialEigensystem(count, options)).Message);
    }
}
