namespace Eigen.Generic;

/// <summary>
/// Seeded random numbers that are the same in every number type. The gallery's random matrices are defined by
/// <see cref="Numerator"/>, so its sequence must never change.
/// </summary>
internal static class RandomEntries
{
    /// <summary>Fractions over this power of two are exact even in <see cref="Half"/> and in decimal types.</summary>
    public const int Denominator = 1024;

    /// <summary>An odd number between −1024 and 1024. It is never zero, so a matrix of such entries does not split.</summary>
    public static int Numerator(Random random) => 2 * random.Next(Denominator) - (Denominator - 1);

    /// <summary>A <see cref="Numerator"/> over the <see cref="Denominator"/>: uniform in (−1, 1).</summary>
    public static T Fraction<T>(Random random)
        where T : INumberBase<T> => Table<T>.Fractions[random.Next(Denominator)];

    /// <summary>A vector of which each entry is a <see cref="Fraction"/>.</summary>
    public static T[] Fractions<T>(int length, Random random)
        where T : INumberBase<T> => [.. Enumerable.Range(0, length).Select(_ => Fraction<T>(random))];

    /// <summary>
    /// Fills a vector with real entries, uniform in (−1, 1) and never zero. Each has two digits in base 1024, so that the vector
    /// is very unlikely to be exactly orthogonal to an eigenvector with only a few entries.
    /// </summary>
    public static void Fill<T>(Span<T> x, Random random)
        where T : INumberBase<T>
    {
        T[] digits = Table<T>.Fractions;
        T shift = T.One / Scalar<T>.FromInt(Denominator);
        foreach (ref T entry in x)
        {
            (int high, int low) = Math.DivRem(random.Next(Denominator * Denominator), Denominator);
            entry = digits[high] + shift * digits[low];
        }
    }

    /// <summary>A vector as <see cref="Fill"/> makes it, scaled to length 1.</summary>
    public static T[] Unit<T>(int length, Random random)
        where T : INumberBase<T>
    {
        var x = new T[length];
        Fill<T>(x, random);
        Kernel.Divide(x, Kernel.Norm<T>(x));
        return x;
    }

    private static class Table<T>
        where T : INumberBase<T>
    {
        public static readonly T[] Fractions = [.. Enumerable.Range(0, Denominator).Select(
            k => Scalar<T>.DivideByReal(Scalar<T>.FromInt(2 * k - (Denominator - 1)), Scalar<T>.FromInt(Denominator)))];
    }
}
