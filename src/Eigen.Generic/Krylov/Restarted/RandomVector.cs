namespace Eigen.Generic;

/// <summary>Random vectors in any number type.</summary>
internal static class RandomVector
{
    /// <summary>Fills a vector with real entries, uniform in (−1, 1) and never zero.</summary>
    public static void Fill<T>(Span<T> x, Random random)
        where T : INumberBase<T>
    {
        // Two digits in base 1024, each of which even the narrowest type holds.
        T[] digits = Digits<T>.OddFractions;
        T shift = T.One / Scalar<T>.FromInt(1024);
        foreach (ref T entry in x)
        {
            int bits = random.Next(1 << 20);
            entry = digits[bits >> 10] + shift * digits[bits & 1023];
        }
    }

    public static T[] Unit<T>(int length, Random random)
        where T : INumberBase<T>
    {
        var x = new T[length];
        Fill<T>(x, random);
        Kernel.Divide(x, Kernel.Norm<T>(x));
        return x;
    }

    private static class Digits<T>
        where T : INumberBase<T>
    {
        public static readonly T[] OddFractions =
            [.. Enumerable.Range(0, 1024).Select(k => Scalar<T>.FromInt(2 * k - 1023) / Scalar<T>.FromInt(1024))];
    }
}
