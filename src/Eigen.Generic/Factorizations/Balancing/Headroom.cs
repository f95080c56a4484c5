namespace Eigen.Generic;

/// <summary>How near the top of the range a matrix may lie, and still have its rows and columns summed.</summary>
internal static class Headroom
{
    public static int TopExponent<T>(int order)
        where T : INumberBase<T> =>
        Math.Max(0, Scalar<T>.Traits.MaxExponent - 1 - (int)Math.Ceiling(Math.Log(8.0 * Math.Max(1, order), T.Radix)));

    /// <summary>
    /// Moves a matrix of immoderate size as high in the range as is safe, so that balancing loses none of its small entries.
    /// Returns the exponent that undoes it.
    /// </summary>
    public static int Lift<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        T largest = Kernel.MaxAbs(a);
        if (T.IsZero(largest) || (Scalar<T>.IsModerate(largest) && !Scalar<T>.IsFixedPoint))
        {
            return 0;
        }

        int exponent = Scalar<T>.ILogB(largest) - TopExponent<T>(a.Rows);
        Scaling.Apply(a, -exponent);
        return exponent;
    }
}
