namespace Eigen.Generic;

/// <summary>Functions of a square matrix. None changes its input, and none needs the matrix to be diagonalisable.</summary>
public static class MatrixFunctions
{
    /// <summary>
    /// The matrix exponential, I + A + A²/2 + …, in any type that rounds. For exp(At), write <c>(t * a).Exp()</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="ArithmeticException">Rounding in the type would leave no digit of the result.</exception>
    /// <exception cref="OverflowException">The result is too large for the type.</exception>
    /// <exception cref="NotSupportedException">The type is exact.</exception>
    public static Matrix<T> Exp<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireInexact("The series of the matrix exponential");
        options = (options ?? EigenOptions.Default).RequireQr("The matrix exponential");
        Matrix<T> result = InRange("The exponential", () => Exponential<T>.Of(a, options));
        return a.IsHermitian() ? result.HermitianPart() : result;
    }

    /// <summary>
    /// The principal square root, in any type that rounds: the X with X² = A whose eigenvalues are the principal roots of those
    /// of A. An eigenvalue that is negative by no more than rounding counts as zero, so a semidefinite matrix has a root.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, an entry is not finite, or the type is real and an eigenvalue is negative.
    /// </exception>
    /// <exception cref="SingularMatrixException">
    /// Zero is a defective eigenvalue, so that there is no principal root, or the type cannot tell A from such a matrix.
    /// </exception>
    /// <exception cref="ConvergenceException">The QR iteration reached its limit.</exception>
    /// <exception cref="NotSupportedException">The type is exact.</exception>
    public static Matrix<T> Sqrt<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireInexact("The iteration for the matrix square root");
        options = (options ?? EigenOptions.Default).RequireQr("The matrix square root");
        return InRange("The square root", () => SquareRoot<T>.Of(a, options));
    }

    /// <summary>A to an integer power, by repeated squaring. It is exact in an exact type, and A⁰ is the identity.</summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">The exponent is negative and A is singular.</exception>
    /// <exception cref="OverflowException">
    /// An entry is too large for the type, also if that is <c>int</c> or <c>long</c>.
    /// </exception>
    /// <exception cref="LimitExceededException">An exact entry outgrows <see cref="Limits.ExactBits"/>.</exception>
    /// <exception cref="NotSupportedException">The exponent is negative and the type is an integer type.</exception>
    public static Matrix<T> Pow<T>(this Matrix<T> a, long exponent, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Matrix<T> factor = exponent < 0 ? a.LU(cancellationToken).Inverse() : a;
        Matrix<T> power = exponent == 0 ? Matrix.Identity<T>(a.Rows) : factor.Clone();
        ulong bits = (ulong)Int128.Abs(exponent);
        for (int bit = BitOperations.Log2(bits) - 1; bit >= 0; bit--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            power = CheckedProduct(power, power);
            power = ((bits >> bit) & 1) == 1 ? CheckedProduct(power, factor) : power;
        }

        return power;
    }

    /// <summary>The error for a result, named as the subject of a sentence, that the type cannot hold.</summary>
    internal static OverflowException TooLarge<T>(string result)
        where T : INumberBase<T> =>
        new($"{result} is too large for {Scalar<T>.Name}. Use a type with a wider range, such as BigFloat<Bits128>.");

    /// <summary>Computes a result. A fixed-point type throws where others reach infinity, and gets the same message.</summary>
    internal static Matrix<T> InRange<T>(string result, Func<Matrix<T>> compute)
        where T : INumberBase<T>
    {
        try
        {
            Matrix<T> value = compute();
            return Require.FirstNonFinite<T>(value.AsSpan()) < 0 ? value : throw TooLarge<T>(result);
        }
        catch (OverflowException) when (Scalar<T>.IsFixedPoint)
        {
            throw TooLarge<T>(result);
        }
    }

    private static Matrix<T> CheckedProduct<T>(Matrix<T> x, Matrix<T> y)
        where T : INumberBase<T>
    {
        if (Scalar<T>.IsField)
        {
            return InRange("The power of the matrix", () => x * y);
        }

        // Integers of fixed size wrap around without a word, so the product is formed in integers that cannot.
        Matrix<ComplexNumber<BigInteger>> exact = x.To<ComplexNumber<BigInteger>>() * y.To<ComplexNumber<BigInteger>>();
        Limits.RequireBits(Kernel.MaxAbs(exact.View).Real.GetBitLength(), "The power of the matrix");
        return exact.To<T>();
    }
}
