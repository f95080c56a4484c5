namespace Eigen.Generic;

/// <summary>
/// Lets rounding and the elementary functions be called on the library's floating-point types themselves, as in
/// <c>DoubleDouble.Exp(x)</c>. The error is under one unit in the last place, and special values are those of
/// <see cref="double"/>.
/// </summary>
public static class FunctionMembers
{
    extension<T>(T)
        where T : struct, IScalar<T>, IFloatingPoint<T>, IExponentialFunctions<T>, ILogarithmicFunctions<T>, IPowerFunctions<T>,
        ITrigonometricFunctions<T>, IHyperbolicFunctions<T>
    {
        /// <inheritdoc cref="IFloatingPoint{TSelf}.Floor"/>
        public static T Floor(T x) => T.Floor(x);

        /// <inheritdoc cref="IFloatingPoint{TSelf}.Ceiling"/>
        public static T Ceiling(T x) => T.Ceiling(x);

        /// <inheritdoc cref="IFloatingPoint{TSelf}.Truncate"/>
        public static T Truncate(T x) => T.Truncate(x);

        /// <inheritdoc cref="IFloatingPoint{TSelf}.Round(TSelf)"/>
        public static T Round(T x) => T.Round(x);

        /// <inheritdoc cref="IFloatingPoint{TSelf}.Round(TSelf, int)"/>
        /// <exception cref="ArgumentOutOfRangeException"><paramref name="digits"/> is negative.</exception>
        public static T Round(T x, int digits) => T.Round(x, digits);

        /// <inheritdoc cref="IFloatingPoint{TSelf}.Round(TSelf, MidpointRounding)"/>
        /// <exception cref="ArgumentException"><paramref name="mode"/> is not a rounding mode.</exception>
        public static T Round(T x, MidpointRounding mode) => T.Round(x, mode);

        /// <inheritdoc cref="IFloatingPoint{TSelf}.Round(TSelf, int, MidpointRounding)"/>
        /// <exception cref="ArgumentOutOfRangeException"><paramref name="digits"/> is negative.</exception>
        /// <exception cref="ArgumentException"><paramref name="mode"/> is not a rounding mode.</exception>
        public static T Round(T x, int digits, MidpointRounding mode) => T.Round(x, digits, mode);

        /// <inheritdoc cref="IExponentialFunctions{TSelf}.Exp"/>
        public static T Exp(T x) => T.Exp(x);

        /// <inheritdoc cref="IExponentialFunctions{TSelf}.ExpM1"/>
        public static T ExpM1(T x) => T.ExpM1(x);

        /// <inheritdoc cref="IExponentialFunctions{TSelf}.Exp2"/>
        public static T Exp2(T x) => T.Exp2(x);

        /// <inheritdoc cref="IExponentialFunctions{TSelf}.Exp2M1"/>
        public static T Exp2M1(T x) => T.Exp2M1(x);

        /// <inheritdoc cref="IExponentialFunctions{TSelf}.Exp10"/>
        public static T Exp10(T x) => T.Exp10(x);

        /// <inheritdoc cref="IExponentialFunctions{TSelf}.Exp10M1"/>
        public static T Exp10M1(T x) => T.Exp10M1(x);

        /// <inheritdoc cref="ILogarithmicFunctions{TSelf}.Log(TSelf)"/>
        public static T Log(T x) => T.Log(x);

        /// <inheritdoc cref="ILogarithmicFunctions{TSelf}.LogP1"/>
        public static T LogP1(T x) => T.LogP1(x);

        /// <inheritdoc cref="ILogarithmicFunctions{TSelf}.Log2"/>
        public static T Log2(T x) => T.Log2(x);

        /// <inheritdoc cref="ILogarithmicFunctions{TSelf}.Log2P1"/>
        public static T Log2P1(T x) => T.Log2P1(x);

        /// <inheritdoc cref="ILogarithmicFunctions{TSelf}.Log10"/>
        public static T Log10(T x) => T.Log10(x);

        /// <inheritdoc cref="ILogarithmicFunctions{TSelf}.Log10P1"/>
        public static T Log10P1(T x) => T.Log10P1(x);

        /// <inheritdoc cref="ILogarithmicFunctions{TSelf}.Log(TSelf, TSelf)"/>
        public static T Log(T x, T newBase) => T.Log(x, newBase);

        /// <inheritdoc cref="IPowerFunctions{TSelf}.Pow"/>
        public static T Pow(T x, T y) => T.Pow(x, y);

        /// <inheritdoc cref="IHyperbolicFunctions{TSelf}.Sinh"/>
        public static T Sinh(T x) => T.Sinh(x);

        /// <inheritdoc cref="IHyperbolicFunctions{TSelf}.Cosh"/>
        public static T Cosh(T x) => T.Cosh(x);

        /// <inheritdoc cref="IHyperbolicFunctions{TSelf}.Tanh"/>
        public static T Tanh(T x) => T.Tanh(x);

        /// <inheritdoc cref="IHyperbolicFunctions{TSelf}.Asinh"/>
        public static T Asinh(T x) => T.Asinh(x);

        /// <inheritdoc cref="IHyperbolicFunctions{TSelf}.Acosh"/>
        public static T Acosh(T x) => T.Acosh(x);

        /// <inheritdoc cref="IHyperbolicFunctions{TSelf}.Atanh"/>
        public static T Atanh(T x) => T.Atanh(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.Sin"/>
        /// <exception cref="LimitExceededException">
        /// The angle has over <see cref="Limits.ExactBits"/> bits before the point.
        /// </exception>
        public static T Sin(T x) => T.Sin(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.Cos"/>
        /// <exception cref="LimitExceededException">
        /// The angle has over <see cref="Limits.ExactBits"/> bits before the point.
        /// </exception>
        public static T Cos(T x) => T.Cos(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.Tan"/>
        /// <exception cref="LimitExceededException">
        /// The angle has over <see cref="Limits.ExactBits"/> bits before the point.
        /// </exception>
        public static T Tan(T x) => T.Tan(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.SinPi"/>
        public static T SinPi(T x) => T.SinPi(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.CosPi"/>
        public static T CosPi(T x) => T.CosPi(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.TanPi"/>
        public static T TanPi(T x) => T.TanPi(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.DegreesToRadians"/>
        public static T DegreesToRadians(T degrees) => T.DegreesToRadians(degrees);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.RadiansToDegrees"/>
        public static T RadiansToDegrees(T radians) => T.RadiansToDegrees(radians);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.SinCos"/>
        /// <exception cref="LimitExceededException">
        /// The angle has over <see cref="Limits.ExactBits"/> bits before the point.
        /// </exception>
        public static (T Sin, T Cos) SinCos(T x) => T.SinCos(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.Asin"/>
        public static T Asin(T x) => T.Asin(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.Acos"/>
        public static T Acos(T x) => T.Acos(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.Atan"/>
        public static T Atan(T x) => T.Atan(x);

        /// <summary>The angle of the point (x, y), in radians from −π to π.</summary>
        public static T Atan2(T y, T x) => ElementaryFunctions<T>.Atan2(y, x, inHalfTurns: false);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.SinCosPi"/>
        public static (T SinPi, T CosPi) SinCosPi(T x) => T.SinCosPi(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.AsinPi"/>
        public static T AsinPi(T x) => T.AsinPi(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.AcosPi"/>
        public static T AcosPi(T x) => T.AcosPi(x);

        /// <inheritdoc cref="ITrigonometricFunctions{TSelf}.AtanPi"/>
        public static T AtanPi(T x) => T.AtanPi(x);

        /// <summary>The angle of the point (x, y), in half turns from −1 to 1.</summary>
        public static T Atan2Pi(T y, T x) => ElementaryFunctions<T>.Atan2(y, x, inHalfTurns: true);
    }
}
