using static Eigen.Tests.PartialChecks;

namespace Eigen.Tests;

public sealed class SparsePencilTests
{
    private const int N = 2000;
    private static readonly PartialEigenOptions<double> Smallest = new() { Which = Which.Smallest };

    [Fact]
    public void ARodOfAHundredThousandElementsHasTheModesOfItsClosedForm()
    {
        const int n = 100_000;
        SparsePencil<double> rod = Pencil.Of(Chain(n, -1, _ => 2, -1), Chain(n, 1, _ => 4, 1));
        double[] modes = [.. Enumerable.Range(1, 20).Select(k => Consistent(k * Math.PI / (n + 1)))];
        var lowest = rod.PartialEigensystem(10, Smallest);
        AssertValues(modes[..10], lowest);
        AssertMassOrthonormal(rod, lowest);
        AssertValues(modes[11..16], rod.EigensystemBetween(modes[11] * 0.99, modes[15] * 1.01));
    }

    [Fact]
    public void AFreeStructureHasItsRigidModeAtZero()
    {
        SparsePencil<double> rod =
            Pencil.Of(Chain(N, -1, i => i is 0 or N - 1 ? 1 : 2, -1), Chain(N, 1, i => i is 0 or N - 1 ? 2 : 4, 1));
        double[] modes = [.. Enumerable.Range(0, N).Select(k => Consistent(k * Math.PI / (N - 1)))];
        AssertValues(modes[..4], rod.PartialEigensystem(4, Smallest));
        AssertValues(modes[..4], rod.PartialEigensystem(4, new() { Which = Which.Leftmost }));
        AssertValues([modes[^1], modes[^2]], rod.PartialEigensystem(2));

        // Both ends of the interval are eigenvalues, and there are more in it than one shift finds.
        var band = rod.EigensystemBetween(0, modes[60] * (1 + 1e-15));
        AssertValues(modes[..61], band);
        AssertMassOrthonormal(rod, band);
    }

    [Fact]
    public void NodesWithoutMassGiveNoEigenvalues()
    {
        // Two springs in series between the masses act as one of half the stiffness.
        static SparsePencil<double> Beads(int masses) =>
            Pencil.Of(Chain(2 * masses + 1, -1, _ => 2, -1), Chain(2 * masses + 1, 0, i => i % 2, 0));
        double[] modes = [.. Enumerable.Range(1, N).Select(k => Chord(k * Math.PI / (N + 1)) / 2)];
        AssertValues(modes[..3], Beads(N).PartialEigensystem(3, Smallest));
        AssertValues([modes[^1]], Beads(N).PartialEigensystem(1));
        var failure = Assert.Throws<ConvergenceException<Eigenpair<double>>>(() => Beads(3).PartialEigensystem(5, Smallest));
        Assert.Contains("only 3 finite", failure.Message);
    }

    [Fact]
    public void BucklingLoadsComeWithBothSigns()
    {
        // The indefinite B = tridiag(1, 0, 1) has the eigenvectors of K, and the eigenvalues 2cos(kπ/(n + 1)).
        SparsePencil<double> column = Pencil.Of(Chain(N, -1, _ => 3, -1), Chain(N, 1, _ => 0, 1));
        double[] loads =
            [.. Enumerable.Range(1, N).Select(k => 2 * Math.Cos(k * Math.PI / (N + 1))).Select(c => (3 - c) / c).Order()];
        AssertValues(loads[(N / 2)..(N / 2 + 3)], column.PartialEigensystem(3, Smallest));
        AssertValues(loads.Where(load => load is > -2.5001 and < 0.5001), column.EigensystemBetween(-2.5001, 0.5001));
    }

    [Fact]
    public void AGeneralPencilIsSolvedByShiftAndInvert()
    {
        // A = BC for the skew C = tridiag(−1, 0, 1) + 2I, so the eigenvalues are those of C: 2 ± 2i·cos(kπ/(n + 1)).
        const int n = 400;
        Matrix<double> b = Chain(n, 0.5, i => 3 + i % 3, 1).ToMatrix();
        SparsePencil<double> pencil = Pencil.Of((b * Chain(n, -1, _ => 2, 1).ToMatrix()).ToSparse(), b.ToSparse());
        var found = pencil.PartialEigensystem(2, new() { Near = 2, Method = KrylovMethod.TwoSidedLanczos });
        Assert.InRange(
            (found.Values[1] - new ComplexNumber<double>(2, 2 * Math.Sin(Math.PI / 802))).Magnitude, 0, found.ErrorEstimates![1]);
        Assert.Equal((Completeness.Likely, true), (found.Completeness, found.ReliableDigits![1] >= 12));
        Assert.Equal(2 * Math.Cos(Math.PI / 401), pencil.PartialEigensystem(1, new() { Which = Which.Topmost })
            .Values[0].Imaginary, 1e-12);
    }

    [Fact]
    public void ComplexPairsAndExtremeUnitsAreHandled()
    {
        const int n = 60;
        SparseMatrix<Complex> Phased(SparseMatrix<double> a, double unit) =>
            a.Map((i, j, value) => unit * value * (i == j ? 1 : i < j ? Complex.ImaginaryOne : -Complex.ImaginaryOne));
        var found = Pencil.Of(Phased(Chain(n, -1, _ => 2, -1), 1e-100), Phased(Chain(n, 1, _ => 4, 1), 1e-200))
            .PartialEigensystem(2, new() { Which = Which.Smallest });
        AssertValues([1e100 * Consistent(Math.PI / 61), 1e100 * Consistent(2 * Math.PI / 61)], found);
    }

    [Fact]
    public void BadPencilsAreRefusedByName()
    {
        SparseMatrix<double> free = Chain(50, -1, i => i is 0 or 49 ? 1 : 2, -1), skew = Chain(50, -1, _ => 0, 1);
        Refused("order 49", () => Pencil.Of(free, Chain(49, 0, _ => 1, 0)));
        Refused("singular", () => Pencil.Of(free, free).PartialEigensystem(1, Smallest));
        Refused("singular", () => Pencil.Of(Diagonal([1, 0]), Diagonal([1, 0])).PartialEigensystem(1));
        Refused("Hermitian", () => Pencil.Of(skew, free).EigensystemBetween(0, 1));
        Refused("in order", () => free.EigensystemBetween(1, 0));
        Refused("no Which", () => free.EigensystemBetween(0, 1, Smallest));

        static void Refused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message);
    }

    /// <summary>The eigenvalue of tridiag(−1, 2, −1) over tridiag(1, 4, 1) for a wave number.</summary>
    private static double Consistent(double wave) => Chord(wave) / (6 - Chord(wave));

    private static void AssertMassOrthonormal(SparsePencil<double> pencil, PartialEigensystem<double> found)
    {
        Matrix<double> x = found.Vectors.Map(z => z.Real);
        Matrix<double> mx = Matrix.FromColumns([.. Enumerable.Range(0, x.Columns).Select(j => pencil.B * x.Column(j))]);
        Assert.InRange((x.Transpose() * mx - Matrix.Identity<double>(x.Columns)).MaxNorm(), 0, 1e-12);
    }
}
