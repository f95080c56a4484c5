namespace Eigen.Generic;

// Rounding and the elementary functions are those of ILibraryFloat, which all the floating-point types share.
public readonly partial struct DoubleDouble :
    IFloatingPoint<DoubleDouble>,
    IExponentialFunctions<DoubleDouble>,
    ILogarithmicFunctions<DoubleDouble>,
    IPowerFunctions<DoubleDouble>,
    ITrigonometricFunctions<DoubleDouble>,
    IHyperbolicFunctions<DoubleDouble>,
    ILibraryFloat<DoubleDouble>;
