namespace Eigen.Generic;

/// <summary>The traits of a complex type, which follow from those of its parts.</summary>
internal abstract class ComplexTraits<TComplex, TReal> : ScalarTraits<TComplex>
    where TComplex : INumberBase<TComplex>
    where TReal : INumberBase<TReal>
{
    public sealed override TComplex Epsilon => Real(Scalar<TReal>.Epsilon);

    public sealed override bool IsField => Scalar<TReal>.IsField;

    public sealed override bool IsComplex => true;

    public sealed override bool HasSymbols => Scalar<TReal>.Traits.HasSymbols;

    public sealed override bool HasSqrt => Scalar<TReal>.HasSqrt;

    public sealed override bool ExtendsDouble => Scalar<TReal>.Traits.ExtendsDouble;

    public sealed override int LimbsInPart => Scalar<TReal>.Traits.LimbsInPart;

    public sealed override int MinExponent => Scalar<TReal>.Traits.MinExponent;

    public sealed override int MaxExponent => Scalar<TReal>.Traits.MaxExponent;

    public sealed override TComplex Conjugate(TComplex x) => Create(Re(x), -Im(x));

    public sealed override TComplex RealPart(TComplex x) => Real(Re(x));

    public sealed override TComplex ImaginaryPart(TComplex x) => Real(Im(x));

    public sealed override TComplex FromParts(TComplex re, TComplex im) => Create(Re(re), Re(im));

    public sealed override TResult InRealType<TResult>(IRealWork<TComplex, TResult> work) => work.Run<TReal>(Re, Real);

    public sealed override TComplex Magnitude(TComplex x) => Real(Scalar<TReal>.Hypot(Re(x), Im(x)));

    public sealed override TComplex Abs1(TComplex x) => Real(TReal.Abs(Re(x)) + TReal.Abs(Im(x)));

    public sealed override TComplex AbsSquared(TComplex x) => Real(Re(x) * Re(x) + Im(x) * Im(x));

    public sealed override TComplex DivideByReal(TComplex x, TComplex r) => Create(Re(x) / Re(r), Im(x) / Re(r));

    public sealed override bool Less(TComplex x, TComplex y) => Scalar<TReal>.Less(Re(x), Re(y));

    public sealed override TComplex ScaleB(TComplex x, int n) =>
        Create(Scalar<TReal>.ScaleB(Re(x), n), Scalar<TReal>.ScaleB(Im(x), n));

    /// <summary>The exponent of the larger part.</summary>
    public sealed override int ILogB(TComplex x) => Scalar<TReal>.ILogB(Scalar<TReal>.Max(TReal.Abs(Re(x)), TReal.Abs(Im(x))));

    /// <summary>The principal root. Its larger part comes from a sum without cancellation, and gives the other.</summary>
    public sealed override TComplex Sqrt(TComplex x)
    {
        if (TReal.IsZero(Im(x)))
        {
            TReal root = Scalar<TReal>.Sqrt(TReal.Abs(Re(x)));
            return TReal.IsNegative(Re(x)) ? Create(TReal.Zero, root) : Real(root);
        }

        if (TReal.IsInfinity(Im(x)))
        {
            return Create(TReal.Abs(Im(x)), Im(x));
        }

        int half = Scalar<TReal>.IsExact || !TComplex.IsFinite(x) ? 0 : ILogB(x) >> 1;
        x = ScaleB(x, -2 * half);
        TReal two = Scalar<TReal>.Two;
        TReal larger = Scalar<TReal>.Sqrt((Scalar<TReal>.Hypot(Re(x), Im(x)) + TReal.Abs(Re(x))) / two);
        TReal smaller = Im(x) / (two * larger);
        return ScaleB(
            TReal.IsNegative(Re(x))
                ? Create(TReal.Abs(smaller), TReal.IsNegative(Im(x)) ? -larger : larger)
                : Create(larger, smaller),
            half);
    }

    public sealed override TComplex FromExact(ExactReal value) => Real(Scalar<TReal>.Traits.FromExact(value));

    public sealed override TComplex FromDouble(double value) => Real(Scalar<TReal>.Traits.FromDouble(value));

    /// <summary>The exact value of the real part.</summary>
    public sealed override ExactReal ToExact(TComplex x) => Scalar<TReal>.Traits.ToExact(Re(x));

    public sealed override TTo ConvertTo<TTo>(TComplex x, ConversionMode mode) =>
        Scalar<TTo>.Traits.ConvertFromParts(Re(x), Im(x), mode);

    public sealed override TComplex ConvertFromParts<TPart>(TPart re, TPart im, ConversionMode mode) =>
        Create(Conversion.Convert<TPart, TReal>(re, mode), Conversion.Convert<TPart, TReal>(im, mode));

    public sealed override void ToDigits(TComplex x, int exponent, int width, Span<double> digits) =>
        Scalar<TReal>.Traits.ToDigits(Re(x), exponent, width, digits);

    public sealed override TComplex FromDigits(ReadOnlySpan<double> digits, int exponent, int width) =>
        Real(Scalar<TReal>.Traits.FromDigits(digits, exponent, width));

    protected abstract TReal Re(TComplex z);

    protected abstract TReal Im(TComplex z);

    protected abstract TComplex Create(TReal re, TReal im);

    private TComplex Real(TReal re) => Create(re, TReal.Zero);
}
