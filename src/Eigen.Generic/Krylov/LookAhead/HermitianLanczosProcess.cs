namespace Eigen.Generic;

/// <summary>Arnoldi for a Hermitian A, where all but the last two coefficients vanish and H is real and tridiagonal.</summary>
internal sealed class HermitianLanczosProcess<T>(ILinearOperator<T> a, ReadOnlySpan<T> start, LanczosOptions<T> options)
    : KrylovProcess<T>(a, start, options, options.KeepBases)
    where T : INumberBase<T>
{
    private T _previousSquaredLength = T.One;

    private protected override KrylovOutcome Advance()
    {
        int j = Dimension;
        T squaredLength = Right.SquaredLength(j);
        T alpha = Scalar<T>.RealPart(Kernel.DotConjugate<T>(Right[j], Right.Product)) / squaredLength;

        // v[j − 1]ᴴAv[j] = h[j, j − 1]·v[j]ᴴv[j]. Taking it from there keeps H symmetric, and is the stable choice (Paige).
        T[] column = j == 0 ? [alpha] : [Right.Divisor(j) * squaredLength / _previousSquaredLength, alpha];
        Right.Extend(column, purge: options.Reorthogonalize ? Reorthogonalize : null);
        Right.Release(j);
        _previousSquaredLength = squaredLength;
        return CountVector();
    }

    private void Reorthogonalize(Span<T> x) =>
        GramSchmidt.Orthogonalize(Right.All(Right.Count), x, new T[Right.Count], new T[Right.Count]);
}
