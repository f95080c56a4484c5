using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Exact;

/// <summary>What a Ritz value of a run that rounds is, beside those of the exact run with as many steps.</summary>
public enum RitzVerdict
{
    /// <summary>The exact run has it too, to a quarter of the digits or more.</summary>
    Genuine,

    /// <summary>An extra copy of a genuine value, in a run that has lost its biorthogonality.</summary>
    Ghost,

    /// <summary>
    /// Rounding made it, and it has not converged. Either the exact run has found all eigenvalues and this is none of them, or
    /// the starting vectors have no part in it.
    /// </summary>
    Spurious,

    /// <summary>
    /// The exact run has no value there. Rounding has moved or delayed it, or has brought in a part of the spectrum that the
    /// exact run cannot reach.
    /// </summary>
    Displaced,

    /// <summary>The exact run has no H of this order, or that would take too long to compute.</summary>
    Undetermined,
}

/// <summary>A Ritz value of a run that rounds, with a verdict on it.</summary>
/// <typeparam name="T">The real number type.</typeparam>
/// <param name="Value">θ.</param>
/// <param name="Residual">As in <see cref="RitzValue{T}"/>.</param>
/// <param name="Verdict">What the value is.</param>
public readonly record struct DiagnosedRitzValue<T>(ComplexNumber<T> Value, T Residual, RitzVerdict Verdict)
    where T : INumber<T>;

/// <summary>Pairs the Ritz values of a run with those of the exact one, the closest pairs first.</summary>
internal static class RitzJudge
{
    // The exact values are those of a matrix in 256 bits, and a sensitive one may have lost most of them.
    private const int TrustedBits = 64;

    /// <param name="computed">The Ritz values of the run.</param>
    /// <param name="exact">Those of the exact run.</param>
    /// <param name="epsilon">The ε of the run.</param>
    /// <param name="isLost">Whether the run has lost its biorthogonality, without which a close value is no copy.</param>
    /// <param name="isSpurious">Whether a value that is near no exact one, and has not converged, was made by rounding.</param>
    public static RitzVerdict[] Judge(
        RitzValue<Long>[] computed, ComplexNumber<Long>[] exact, Long epsilon, bool isLost,
        Func<ComplexNumber<Long>, bool> isSpurious)
    {
        // Two values are near if they share a quarter of their digits, or half of those of the largest value.
        Long half = Long.Max(Long.Sqrt(epsilon), Scalar<Long>.ScaleB(1, -2 * TrustedBits)), quarter = Long.Sqrt(half);
        Long floor = half * exact.Aggregate(Long.Zero, (radius, z) => Long.Max(radius, Size(z)));
        var verdicts = new RitzVerdict?[computed.Length];
        HashSet<int> taken = [];
        foreach ((int i, int j, _) in
            from i in Enumerable.Range(0, computed.Length)
            from j in Enumerable.Range(0, exact.Length)
            let distance = Size(computed[i].Value - exact[j])
            where distance <= quarter * Size(exact[j]) + floor
            orderby distance
            select (i, j, distance))
        {
            verdicts[i] = verdicts[i] == RitzVerdict.Genuine || taken.Add(j) ? RitzVerdict.Genuine
                : isLost ? RitzVerdict.Ghost
                : null;
        }

        // Rounding can also bring in a true eigenvalue that the starting vectors have no part in, and its residual shows that.
        return [.. computed.Select((ritz, i) => verdicts[i]
            ?? (ritz.Residual > quarter * Size(ritz.Value) + floor
                && isSpurious(ritz.Value) ? RitzVerdict.Spurious : RitzVerdict.Displaced))];
    }

    public static Long Size(ComplexNumber<Long> z) => Long.Abs(z.Real) + Long.Abs(z.Imaginary);
}
