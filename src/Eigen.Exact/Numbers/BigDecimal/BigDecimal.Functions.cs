namespace Eigen.Exact;

// Rounding and the elementary functions are those of ILibraryFloat, which all the floating-point types share.
public readonly partial struct BigDecimal<TDigits> :
    IFloatingPoint<BigDecimal<TDigits>>,
    IExponentialFunctions<BigDecimal<TDigits>>,
    ILogarithmicFunctions<BigDecimal<TDigits>>,
    IPowerFunctions<BigDecimal<TDigits>>,
    ITrigonometricFunctions<BigDecimal<TDigits>>,
    IHyperbolicFunctions<BigDecimal<TDigits>>,
    ILibraryFloat<BigDecimal<TDigits>>;
