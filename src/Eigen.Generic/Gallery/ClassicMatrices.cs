namespace Eigen.Generic;

internal sealed class ClementMatrix()
    : GalleryMatrix("clement", "Tridiagonal, with ill-conditioned eigenvalues ±(n−1), ±(n−3), …")
{
    public override bool HasKnownEigenvalues => true;

    private protected override bool HasIntegerEigenvalues => true;

    public override bool IsTridiagonal => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        Diagonal(1, 0, n - 1, k => Scalar<T>.FromInt(k + 1)).Concat(Diagonal(0, 1, n - 1, k => Scalar<T>.FromInt(n - 1 - k)));

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n) =>
        Enumerable.Range(0, n).Select(k => (ComplexNumber<T>)Scalar<T>.FromInt(2L * k + 1 - n));
}

internal sealed class CyclicMatrix()
    : GalleryMatrix("cyclic", "The cyclic shift: the roots of unity, on which ordinary shifts stall")
{
    public override bool HasKnownEigenvalues => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        Diagonal(1, 0, n - 1, _ => T.One).Append((0, n - 1, T.One));

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n) =>
        Enumerable.Range(0, n).Select(k =>
            new ComplexNumber<T>(ElementaryFunctions<T>.CosPi(2L * k, n), ElementaryFunctions<T>.SinPi(2L * k, n)));
}

internal sealed class FrankMatrix()
    : GalleryMatrix("frank", "Hessenberg with determinant 1; the small eigenvalues are ill-conditioned")
{
    public override bool IsSparse => false;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        from j in Enumerable.Range(0, n)
        from i in Enumerable.Range(0, Math.Min(j + 2, n))
        select (i, j, Scalar<T>.FromInt(n - Math.Max(i, j)));
}

internal sealed class GrcarMatrix()
    : GalleryMatrix("grcar", "Banded Toeplitz and far from normal, with sensitive complex eigenvalues")
{
    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        Diagonal(1, 0, n - 1, _ => -T.One).Concat(Enumerable.Range(0, 4).SelectMany(k => Diagonal(0, k, n - k, _ => T.One)));
}

internal sealed class HilbertMatrix()
    : GalleryMatrix("hilbert", "Symmetric positive definite, with eigenvalues that fall exponentially")
{
    public override bool IsSparse => false;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        from j in Enumerable.Range(0, n)
        from i in Enumerable.Range(0, n)
        select (i, j, Ratio<T>(1, i + j + 1));
}

internal sealed class JordanMatrix() : GalleryMatrix("jordan", "One Jordan block with eigenvalue 1")
{
    public override bool HasKnownEigenvalues => true;

    private protected override bool HasIntegerEigenvalues => true;

    public override bool IsTridiagonal => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        Diagonal(0, 0, n, _ => T.One).Concat(Diagonal(0, 1, n - 1, _ => T.One));

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n) => Enumerable.Repeat(ComplexNumber<T>.One, n);
}

internal sealed class LaplacianMatrix()
    : GalleryMatrix("laplacian", "The second difference (−1, 2, −1): symmetric positive definite")
{
    public override bool HasKnownEigenvalues => true;

    public override bool IsTridiagonal => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) => Stencil(0, n, -T.One, Scalar<T>.Two, -T.One);

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n) =>
        Enumerable.Range(1, n).Select(k => (ComplexNumber<T>)Eigenvalue<T>(k, n));

    /// <summary>4 sin²(kπ/(2n + 2)).</summary>
    public static T Eigenvalue<T>(int k, int n)
        where T : INumber<T> => Scalar<T>.AbsSquared(Scalar<T>.Two * ElementaryFunctions<T>.SinPi(k, 2L * n + 2));
}

internal sealed class WilkinsonMatrix()
    : GalleryMatrix("wilkinson", "Symmetric tridiagonal, with eigenvalues in very close pairs")
{
    public override bool IsTridiagonal => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        Diagonal(1, 0, n - 1, _ => T.One)
            .Concat(Diagonal(0, 0, n, k => Ratio<T>(Math.Abs(n - 1 - 2L * k), 2)))
            .Concat(Diagonal(0, 1, n - 1, _ => T.One));
}
