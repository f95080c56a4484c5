namespace Eigen.Generic;

// Numbers as binary fractions Σ dₖ·2^(−width·(k+1)), whose digits are integers of either sign, held in doubles.
internal abstract partial class ScalarTraits<T>
{
    /// <summary>
    /// Whether the type is one of the library's, longer than double, so that only the values of its results matter. A user's
    /// type may count or record its operations, and always gets to perform them.
    /// </summary>
    public virtual bool ExtendsDouble => false;

    /// <summary>
    /// The 64-bit limbs in each real part, if the parts lie in memory as the kernels for long arithmetic expect; otherwise 0.
    /// </summary>
    public virtual int LimbsInPart => 0;

    /// <summary>
    /// The leading digits, at most 2^width in size, of Re x·2^<paramref name="exponent"/>, which is below ½ in size.
    /// </summary>
    public virtual void ToDigits(T x, int exponent, int width, Span<double> digits)
    {
        BigInteger whole = ToExact(x).Scale(2, exponent + width * digits.Length).ToInteger(MidpointRounding.ToZero);
        BigInteger rest = BigInteger.Abs(whole), mask = (BigInteger.One << width) - 1;
        for (int k = digits.Length - 1; k >= 0; k--, rest >>= width)
        {
            digits[k] = whole.Sign * (long)(rest & mask);
        }
    }

    /// <summary>The fraction times 2^<paramref name="exponent"/>, rounded. Each digit is below 2^width in size.</summary>
    public virtual T FromDigits(ReadOnlySpan<double> digits, int exponent, int width)
    {
        BigInteger whole = 0;
        foreach (double digit in digits)
        {
            whole = (whole << width) + (long)digit;
        }

        return FromExact(ExactReal.Binary(whole, exponent - width * digits.Length));
    }
}
