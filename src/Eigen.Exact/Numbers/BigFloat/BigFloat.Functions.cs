namespace Eigen.Exact;

// Rounding and the elementary functions are those of ILibraryFloat, which all the floating-point types share.
public readonly partial struct BigFloat<TBits> :
    IFloatingPoint<BigFloat<TBits>>,
    IExponentialFunctions<BigFloat<TBits>>,
    ILogarithmicFunctions<BigFloat<TBits>>,
    IPowerFunctions<BigFloat<TBits>>,
    ITrigonometricFunctions<BigFloat<TBits>>,
    IHyperbolicFunctions<BigFloat<TBits>>,
    ILibraryFloat<BigFloat<TBits>>;
