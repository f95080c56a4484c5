namespace Eigen.Benchmarks;

/// <summary>Whether two solvers agree on a well-conditioned problem, in all but the last five digits of the type.</summary>
internal static class Agreement
{
    /// <summary>For each of our eigenvalues the index of the peer's; null unless they pair off.</summary>
    public static int[]? Match<T>(IReadOnlyList<ComplexNumber<T>> ours, ComplexNumber<T>[] theirs)
        where T : INumber<T>
    {
        T tolerance = Tolerance<T>() * ours.Max(z => z.Magnitude)!;
        int[] match = [.. ours.Select(z => Array.FindIndex(theirs, w => (z - w).MagnitudeSquared <= tolerance * tolerance))];
        return match.Order().SequenceEqual(Enumerable.Range(0, theirs.Length)) ? match : null;
    }

    /// <summary>Whether the peer's vector is a multiple of our unit vector.</summary>
    public static bool AreParallel<T>(ReadOnlySpan<ComplexNumber<T>> ours, ComplexNumber<T>[] theirs)
        where T : INumber<T>
    {
        ComplexNumber<T> factor = Kernel.DotConjugate<ComplexNumber<T>>(ours, theirs);
        Kernel.Axpy(-factor, ours, theirs);
        return Kernel.Norm<ComplexNumber<T>>(theirs).Real < Tolerance<T>() * factor.Magnitude;
    }

    private static T Tolerance<T>()
        where T : INumber<T> => T.CreateChecked(100_000) * Scalar<T>.Epsilon;
}
