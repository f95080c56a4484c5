using static Eigen.Tests.PartialChecks;

namespace Eigen.Tests;

/// <summary>Problems on which other Krylov libraries have failed, each under every method.</summary>
public sealed class KnownFaultTests
{
    public static TheoryData<KrylovMethod> Methods => [KrylovMethod.Auto, KrylovMethod.Arnoldi, KrylovMethod.TwoSidedLanczos];

    [Theory]
    [MemberData(nameof(Methods))]
    public void ARingGraphGivesBothCopiesOfEachEigenvalue(KrylovMethod method)
    {
        (SparseMatrix<double> a, Complex[] spectrum) = Ring(200);
        foreach (Which which in new[] { Which.Largest, Which.Leftmost, Which.Smallest })
        {
            foreach (double tolerance in new[] { 0, 1e-8 })
            {
                var found =
                    Solve(a, spectrum, 7, new() { Which = which, Method = method, Tolerance = tolerance }, 1e-12 + tolerance);
                AssertOrthonormal(found.Vectors, 1e-4);
            }
        }
    }

    [Fact]
    public void WithoutTheCheckTheRingGraphLosesCopies()
    {
        var found = Hidden(Ring(200).Matrix).PartialEigensystem(3, new() { Tolerance = 1e-6, CheckForMissed = false });
        Assert.Equal(2 - 2 * Math.Cos(Math.PI * 98 / 100), found.Values[2].Real, 1e-6);
        Assert.Equal(Completeness.Unknown, found.Completeness);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AnEigenvalueOfHighMultiplicityIsFoundEveryTime(KrylovMethod method)
    {
        // Five separate copies of one nonsymmetric matrix.
        SparseMatrix<double> block = Gallery.Find("convection-diffusion").ToSparse<double>(49);
        SparseMatrix<double> a = SparseMatrix.FromTriplets(245, 245,
            from copy in Enumerable.Range(
                0, 5)
            from e in block.Triplets()
            select (49 * copy + e.Row, 49 * copy + e.Column, e.Value));
        Complex[] spectrum = [.. Spectrum("convection-diffusion", 49).SelectMany(z => Enumerable.Repeat(z, 5))];
        var found = Solve(a, spectrum, 6, new() { Method = method, Tolerance = 1e-10 }, 1e-8);
        AssertOrthonormal(found.Vectors[.., ..5].ToMatrix());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheIdentityAndZeroGiveIndependentVectors(KrylovMethod method)
    {
        foreach (double entry in new[] { 1.0, 0 })
        {
            foreach (Which which in new[] { Which.Largest, Which.Smallest })
            {
                var found = Diagonal(Enumerable.Repeat(entry, 100))
                    .PartialEigensystem(6, new() { Method = method, Which = which });
                Assert.Equal(6, found.Values.Length);
                Assert.All(found.Values, z => Assert.InRange((z - entry).Magnitude, 0, 1e-14));
                AssertOrthonormal(found.Vectors);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void RankOneAndConstantMatricesEndTheRecurrenceAtOnce(KrylovMethod method)
    {
        const int n = 90;
        foreach (Matrix<double> a in new[] { Matrix.Create(n, n, (_, _) => 1.0),
            Matrix.Create(n, n, (i, j) => (i + 1.0) * (j % 3)) })
        {
            var found = Solve(a.ToSparse(), [a.Trace(), .. new Complex[n - 1]], 4, new() { Method = method });
            AssertOrthonormal(found.Vectors[.., 1..].ToMatrix());
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AConjugatePairIsNeverSplit(KrylovMethod method)
    {
        SparseMatrix<double> a = Gallery.Find("brusselator").ToSparse<double>(100);
        foreach (int count in new[] { 1, 2, 3 })
        {
            var found = Solve(a, Spectrum("brusselator", 100), count, new() { Which = Which.Rightmost, Method = method });
            Assert.Equal(count + count % 2, found.Values.Length);
            Assert.Equal(found.Vectors.Column(0).ToArray().Select(z => z.Conjugate()), found.Vectors.Column(1).ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AShiftMayEqualAnEigenvalue(KrylovMethod method)
    {
        double[] integers = [.. Enumerable.Range(1, 100).Select(k => (double)k)];
        Solve(Diagonal(integers), [.. integers.Select(x => (Complex)x)], 5, new() { Near = 50, Method = method });
        Solve(Diagonal(integers), [.. integers.Select(x => (Complex)x)], 1, new() { Near = 50, Method = method });

        // Equal to rounding, which leaves no zero pivot to warn of it, and then a little further off.
        Complex[] spectrum = Spectrum("convection-diffusion", 400);
        foreach (double distance in new[] { 0, 1e-12, 1e-8, 1e-5 })
        {
            Solve(Gallery.Find("convection-diffusion").ToSparse<double>(400), spectrum, 6,
                new() { Near = spectrum[30].Real + distance, Method = method }, 1e-11);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AShiftMayEqualAManyfoldEigenvalue(KrylovMethod method)
    {
        // On a torus of 8×8 nodes, 0 occurs 14 times and ±√2 four times each.
        SparseMatrix<double> a = SparseMatrix.FromTriplets(64, 64,
            from i in Enumerable.Range(0, 64)
            from j in new[] { (i + 8) % 64, (i + 56) % 64, i / 8 * 8 + (i + 1) % 8, i / 8 * 8 + (i + 7) % 8 }
            select (i, j, 1.0));
        Complex[] spectrum = [.. Enumerable.Range(0, 64)
            .Select(k => (Complex)(2 * Math.Cos(Math.PI * (k / 8) / 4) + 2 * Math.Cos(Math.PI * (k % 8) / 4)))];
        foreach ((double near, int count) in new[] { (0, 7), (0, 15), (Math.Sqrt(2), 2), (-Math.Sqrt(2), 3),
            (Math.Sqrt(2) + 1e-9, 4) })
        {
            var found = Solve(a, spectrum, count, new() { Near = near, Method = method });
            Assert.Equal(new double[count], found.Values.Select(z => z.Imaginary));
            AssertOrthonormal(found.Vectors);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheCountMayComeUpToTheOrder(KrylovMethod method)
    {
        foreach ((int n, int count) in new[] { (2, 1), (2, 2), (50, 44), (50, 48), (50, 49), (50, 50) })
        {
            SparseMatrix<double> a = Gallery.Find("brusselator").ToSparse<double>(n);
            Solve(a, Spectrum("brusselator", n), count, new() { Method = method });
            Solve(a, Spectrum("brusselator", n), count, new() { Method = method, Which = Which.Smallest, BasisSize = count + 5 });
        }

        Solve(Diagonal([7]), [7], 1, new() { Method = method });
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AStartInsideAnInvariantSubspaceHidesNothing(KrylovMethod method)
    {
        // The subspace is one eigenvector, or smaller than the basis, or larger, so that the recurrence never ends.
        double[] integers = [.. Enumerable.Range(1, 150).Select(k => (double)k)];
        foreach (int dimension in new[] { 1, 10, 100 })
        {
            double[] start = [.. integers.Select(k => k <= dimension ? 1.0 : 0)];
            Solve(Diagonal(integers), [.. integers.Select(x => (Complex)x)], 4, new() { Start = start, Method = method });
        }

        (SparseMatrix<double> ring, Complex[] spectrum) = Ring(100);
        Solve(ring, spectrum, 3, new() { Start = [.. Enumerable.Repeat(1.0, 100)], Method = method });
    }
}
