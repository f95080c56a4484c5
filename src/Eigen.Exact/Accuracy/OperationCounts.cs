namespace Eigen.Exact;

/// <summary>
/// What the steps of a climb cost, in the operations of <see cref="Limits.Operations"/>. The factors are measured, and right to
/// within a few times. They decide which step is taken, and never whether a digit is right.
/// </summary>
internal static class OperationCounts
{
    /// <summary>Making one exact number, and reducing it modulo a prime.</summary>
    public const double ExactEntry = 3e3;

    /// <summary>A checked solve of a dense matrix. In a long type a Hermitian one needs no vectors.</summary>
    public static double Dense(int order, int bits, bool isComplex, bool isHermitian)
    {
        double n = order, perCube = isHermitian ? (bits > Scalar<double>.Precision ? 1 : 3) : 8;

        // Small matrices do not reach the speed of the matrix product.
        return (isComplex ? 3 : 1) * perCube * n * n * (n + 400) * Slowdown(bits);
    }

    /// <summary>
    /// Newton's steps for some eigenvalues of a tridiagonal matrix. They are scalar, and wait for their divisions.
    /// </summary>
    public static double Tridiagonal(int order, double values, int bits, bool isComplex) =>
        (isComplex ? 400.0 : 150.0) * order * values * (bits > Scalar<double>.Precision ? Slowdown(bits) / 2 : 1);

    /// <summary>The characteristic polynomial of a dense matrix modulo one prime.</summary>
    public static double ModularPolynomial(int order) => 3.0 * order * order * (order + 100.0);

    /// <summary>The exact polynomial, with coefficients of a given length, and its roots to some bits.</summary>
    public static double Exact(int order, double coefficientBits, int bits, bool isComplex)
    {
        double primes = (isComplex ? 2 : 1) * (1 + coefficientBits / PrimeField.ResidueBits);

        double polynomial = primes * ModularPolynomial(order) + 1e3 * order * Math.Pow(primes, 1.6);

        // The search evaluates the polynomial some tens of times for each root, in numbers about as long as the order.
        double words = (order + bits) / 256.0;
        return polynomial + (isComplex ? 2 : 1) * 5e5 * order * order * (1 + Math.Pow(words, 1.5) / 4);
    }

    /// <summary>The time of an operation in a type, over that in double.</summary>
    public static double Slowdown(int bits) =>
        bits <= Scalar<double>.Precision ? 1 : bits <= Scalar<DoubleDouble>.Precision ? 15 : 150 * Math.Pow(bits / 256.0, 1.6);
}
