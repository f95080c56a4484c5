using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>The eigenvalues of the matrix with rows (a, b) and (c, d), free of cancellation and underflow.</summary>
internal readonly struct TwoByTwo<T>
    where T : INumberBase<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwoByTwo(T a, T b, T c, T d)
    {
        T half = Scalar<T>.DivideByReal(a - d, Scalar<T>.Two);
        (T discriminant, int exponent) = Discriminant(half, b, c);
        if (!Scalar<T>.IsComplex && Scalar<T>.Less(discriminant, T.Zero))
        {
            Farther = new(d + half, Scalar<T>.ScaleB(Scalar<T>.Sqrt(-discriminant), exponent));
            (Nearer, Offset, IsPair) = (Farther.Mirror, half, true);
            return;
        }

        T root = Scalar<T>.Sqrt(discriminant);
        Offset = half + Scalar<T>.ScaleB(
            Scalar<T>.WithSignOf(root, Scalar<T>.IsComplex ? Scalar<T>.Conjugate(root) * half : half), exponent);
        T change = T.IsZero(Offset) ? T.Zero
            : Scalar<T>.Less(Scalar<T>.Abs1(b), Scalar<T>.Abs1(c)) ? b / Offset * c : c / Offset * b;
        (Farther, Nearer) = (a + change, d - change);
    }

    /// <summary>Whether the type is real and the eigenvalues are a conjugate pair.</summary>
    public bool IsPair { get; }

    /// <summary>The eigenvalue farther from d; of a pair, the one above the real axis.</summary>
    public ComplexPair<T> Farther { get; }

    /// <summary>The eigenvalue nearer to d, which is Wilkinson's shift.</summary>
    public ComplexPair<T> Nearer { get; }

    /// <summary>
    /// <see cref="Farther"/> − d, less its imaginary part for a pair. Otherwise (Offset, c) is its eigenvector.
    /// </summary>
    public T Offset { get; }

    /// <summary>half² + bc, as a number times the square of a power of the radix.</summary>
    private static (T Value, int Exponent) Discriminant(T half, T b, T c)
    {
        T square = half * half, product = b * c;
        if (Scalar<T>.IsModerate(Scalar<T>.Abs1(square) + Scalar<T>.Abs1(product)))
        {
            return (square + product, 0);
        }

        int exponent = Scaling.Exponent(Scalar<T>.Max(Scalar<T>.Abs1(half), Scaling.GeometricMean(b, c)));
        int ofB = Scaling.Exponent(b);
        half = Scalar<T>.ScaleB(half, -exponent);
        return (half * half + (T.IsZero(b) ? b : Scalar<T>.ScaleB(b, -ofB) * Scalar<T>.ScaleB(c, ofB - 2 * exponent)), exponent);
    }
}
