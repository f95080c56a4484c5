namespace Eigen.Generic;

/// <summary>Conversion between number types.</summary>
internal static class Conversion
{
    /// <summary><paramref name="value"/> in another type, rounded once.</summary>
    /// <exception cref="OverflowException">It is too large for that type, or complex where the type is real.</exception>
    public static TTo Convert<TFrom, TTo>(TFrom value)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        TTo result = TTo.CreateChecked(value);
        return TTo.IsFinite(result) || !TFrom.IsFinite(value) ? result : throw new OverflowException();
    }
}
