namespace Eigen.Generic;

/// <summary>
/// Rounding and the elementary functions, for the library's types that round. <see cref="FunctionMembers"/> makes them callable
/// on the type itself.
/// </summary>
/// <remarks>The significand s and the exponent e that a finite number writes are integers with |x| = s·radixᵉ.</remarks>
internal interface ILibraryFloat<T> : ILibraryReal<T>, IFloatingPoint<T>, IExponentialFunctions<T>, ILogarithmicFunctions<T>,
    IPowerFunctions<T>, ITrigonometricFunctions<T>, IHyperbolicFunctions<T>
    where T : struct, ILibraryFloat<T>
{
    private IBinaryInteger<int> Exponent => (int)Scalar<T>.Traits.ToExact((T)this).Twos;

    private BigInteger Significand => BigInteger.Abs(Scalar<T>.Traits.ToExact((T)this).Numerator);

    static T IExponentialFunctions<T>.Exp(T x) => ElementaryFunctions<T>.Exp(x);

    static T IExponentialFunctions<T>.ExpM1(T x) => ElementaryFunctions<T>.ExpM1(x);

    static T IExponentialFunctions<T>.Exp2(T x) => ElementaryFunctions<T>.Exp2(x);

    static T IExponentialFunctions<T>.Exp2M1(T x) => ElementaryFunctions<T>.Exp2M1(x);

    static T IExponentialFunctions<T>.Exp10(T x) => ElementaryFunctions<T>.Exp10(x);

    static T IExponentialFunctions<T>.Exp10M1(T x) => ElementaryFunctions<T>.Exp10M1(x);

    static T ILogarithmicFunctions<T>.Log(T x) => ElementaryFunctions<T>.Log(x);

    static T ILogarithmicFunctions<T>.LogP1(T x) => ElementaryFunctions<T>.LogP1(x);

    static T ILogarithmicFunctions<T>.Log2(T x) => ElementaryFunctions<T>.Log2(x);

    static T ILogarithmicFunctions<T>.Log2P1(T x) => ElementaryFunctions<T>.Log2P1(x);

    static T ILogarithmicFunctions<T>.Log10(T x) => ElementaryFunctions<T>.Log10(x);

    static T ILogarithmicFunctions<T>.Log10P1(T x) => ElementaryFunctions<T>.Log10P1(x);

    static T ILogarithmicFunctions<T>.Log(T x, T newBase) => ElementaryFunctions<T>.Log(x, newBase);

    static T IPowerFunctions<T>.Pow(T x, T y) => ElementaryFunctions<T>.Pow(x, y);

    static T IHyperbolicFunctions<T>.Sinh(T x) => ElementaryFunctions<T>.Sinh(x);

    static T IHyperbolicFunctions<T>.Cosh(T x) => ElementaryFunctions<T>.Cosh(x);

    static T IHyperbolicFunctions<T>.Tanh(T x) => ElementaryFunctions<T>.Tanh(x);

    static T IHyperbolicFunctions<T>.Asinh(T x) => ElementaryFunctions<T>.Asinh(x);

    static T IHyperbolicFunctions<T>.Acosh(T x) => ElementaryFunctions<T>.Acosh(x);

    static T IHyperbolicFunctions<T>.Atanh(T x) => ElementaryFunctions<T>.Atanh(x);

    static T ITrigonometricFunctions<T>.Sin(T x) => ElementaryFunctions<T>.Sin(x);

    static T ITrigonometricFunctions<T>.Cos(T x) => ElementaryFunctions<T>.Cos(x);

    static T ITrigonometricFunctions<T>.Tan(T x) => ElementaryFunctions<T>.Tan(x);

    static T ITrigonometricFunctions<T>.SinPi(T x) => ElementaryFunctions<T>.SinPi(x);

    static T ITrigonometricFunctions<T>.CosPi(T x) => ElementaryFunctions<T>.CosPi(x);

    static T ITrigonometricFunctions<T>.TanPi(T x) => ElementaryFunctions<T>.TanPi(x);

    static T ITrigonometricFunctions<T>.DegreesToRadians(T x) => ElementaryFunctions<T>.DegreesToRadians(x);

    static T ITrigonometricFunctions<T>.RadiansToDegrees(T x) => ElementaryFunctions<T>.RadiansToDegrees(x);

    static (T Sin, T Cos) ITrigonometricFunctions<T>.SinCos(T x) => (T.Sin(x), T.Cos(x));

    static T ITrigonometricFunctions<T>.Asin(T x) => ElementaryFunctions<T>.Asin(x, inHalfTurns: false);

    static T ITrigonometricFunctions<T>.Acos(T x) => ElementaryFunctions<T>.Acos(x, inHalfTurns: false);

    static T ITrigonometricFunctions<T>.Atan(T x) => ElementaryFunctions<T>.Atan2(x, T.One, inHalfTurns: false);

    static (T SinPi, T CosPi) ITrigonometricFunctions<T>.SinCosPi(T x) => (T.SinPi(x), T.CosPi(x));

    static T ITrigonometricFunctions<T>.AsinPi(T x) => ElementaryFunctions<T>.Asin(x, inHalfTurns: true);

    static T ITrigonometricFunctions<T>.AcosPi(T x) => ElementaryFunctions<T>.Acos(x, inHalfTurns: true);

    static T ITrigonometricFunctions<T>.AtanPi(T x) => ElementaryFunctions<T>.Atan2(x, T.One, inHalfTurns: true);

    static T IFloatingPoint<T>.Round(T x, int digits, MidpointRounding mode) => ElementaryFunctions<T>.Round(x, digits, mode);

    int IFloatingPoint<T>.GetExponentByteCount() => sizeof(int);

    int IFloatingPoint<T>.GetExponentShortestBitLength() => Exponent.GetShortestBitLength();

    int IFloatingPoint<T>.GetSignificandBitLength() => (int)Significand.GetBitLength();

    int IFloatingPoint<T>.GetSignificandByteCount() => Significand.GetByteCount(isUnsigned: true);

    bool IFloatingPoint<T>.TryWriteExponentBigEndian(Span<byte> destination, out int bytesWritten) =>
        Exponent.TryWriteBigEndian(destination, out bytesWritten);

    bool IFloatingPoint<T>.TryWriteSignificandBigEndian(Span<byte> destination, out int bytesWritten) =>
        Significand.TryWriteBytes(destination, out bytesWritten, isUnsigned: true, isBigEndian: true);

    bool IFloatingPoint<T>.TryWriteExponentLittleEndian(Span<byte> destination, out int bytesWritten) =>
        Exponent.TryWriteLittleEndian(destination, out bytesWritten);

    bool IFloatingPoint<T>.TryWriteSignificandLittleEndian(Span<byte> destination, out int bytesWritten) =>
        Significand.TryWriteBytes(destination, out bytesWritten, isUnsigned: true, isBigEndian: false);
}
