namespace Eigen.Generic;

internal sealed class RandomMatrix() : GalleryMatrix("random", "Dense, with seeded entries uniform in (−1, 1)")
{
    public override bool IsSparse => false;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n)
    {
        var random = new Random(n);
        return from j in Enumerable.Range(0, n)
               from i in Enumerable.Range(0, n)
               select (i, j, Ratio<T>(RandomEntries.Numerator(random), RandomEntries.Denominator));
    }
}

internal sealed class RandomTridiagonalMatrix()
    : GalleryMatrix("random-tridiagonal", "Nonsymmetric, with seeded entries uniform in (−1, 1)")
{
    public override bool IsTridiagonal => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n)
    {
        var random = new Random(n);
        return Stencil(0, n, 0, 0, 0)
            .Select(place => (place.Row, place.Column, Ratio<T>(RandomEntries.Numerator(random), RandomEntries.Denominator)));
    }
}

internal sealed class ZieglerMatrix()
    : GalleryMatrix("ziegler", "The random matrix of Ziegler's Examples 7.2 and 11.1", new("8", n => n == 8))
{
    private static readonly int[,] Hundredths =
    {
        { 0, 6, -28, 41, 55, -66, 64, 32 },
        { 16, 95, 14, -32, 12, 59, -17, 74 },
        { -60, -31, -56, 61, 33, 66, 93, 49 },
        { 96, 30, -25, 57, -45, -5, 99, -22 },
        { 28, 29, -100, 4, -81, 2, -45, -70 },
        { -88, 41, -64, -81, -9, -71, 0, 49 },
        { 17, -46, 99, -24, -98, -85, -9, -63 },
        { -59, -2, -45, -50, 40, 29, -17, -43 },
    };

    public override bool IsSparse => false;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n) =>
        from j in Enumerable.Range(0, n)
        from i in Enumerable.Range(0, n)
        select (i, j, Ratio<T>(Hundredths[i, j], 100));
}
