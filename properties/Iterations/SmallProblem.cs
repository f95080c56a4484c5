using Eigen.Exact;

namespace Eigen.Properties;

/// <summary>
/// A small integer matrix with two starting vectors. Many entries are zero, so that Lanczos often has to look ahead.
/// </summary>
internal sealed record SmallProblem(Matrix<Rational> A, Rational[] Right, Rational[] Left)
{
    public int Order => A.Rows;

    public static SmallProblem Draw(ulong seed, int least, int most)
    {
        var random = new Random((int)(seed % int.MaxValue));
        int n = random.Next(least, most + 1), zeros = random.Next(4);
        return new(Matrix.Create(n, n, (i, j) => i == (j + 1) % n ? random.Next(1, 3) : Entry()), Vector(), Vector());

        Rational Entry() => random.Next(4) < zeros ? 0 : random.Next(-2, 3);

        Rational[] Vector()
        {
            int one = random.Next(n);
            return [.. Enumerable.Range(0, n).Select(i => i == one ? 1 : Entry())];
        }
    }

    /// <summary>The first problem from this seed on that meets a theorem's conditions.</summary>
    public static SmallProblem Draw(ulong seed, int least, int most, Func<SmallProblem, bool> wanted) =>
        Enumerable.Range(0, 1000).Select(k => Draw(seed * 1000 + (ulong)k, least, most)).First(wanted);

    /// <summary>
    /// The one matrix with ones below the diagonal that is diagonally similar to an unreduced Hessenberg matrix.
    /// </summary>
    public static Matrix<Rational> Monic(Matrix<Rational> h) => Matrix.Create(h.Rows, h.Rows, (i, j) =>
        i == j + 1 ? 1 : Enumerable.Range(i, Math.Max(0, j - i)).Aggregate(h[i, j], (entry, k) => entry * h[k + 1, k]));

    public bool HasFullKrylovSpaces() => Lanczos.Run(A, Right, Left).Dimension == Order;
}
