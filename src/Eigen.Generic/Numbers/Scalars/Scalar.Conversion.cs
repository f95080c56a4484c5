namespace Eigen.Generic;

public static partial class Scalar<T>
{
    /// <summary>The <typeparamref name="T"/> nearest to a number of any other type: its exact value, rounded once.</summary>
    /// <exception cref="OverflowException">
    /// It is too large, or complex where <typeparamref name="T"/> is real, or outside an exact <typeparamref name="T"/>.
    /// </exception>
    public static T From<TOther>(TOther value)
        where TOther : INumberBase<TOther> => Conversion.Convert<TOther, T>(value);
}
