namespace Eigen.Generic;

/// <summary>The eigenvalue α/β of a pencil, with a real β ≥ 0. It is infinite if β is zero, and arbitrary if α is too.</summary>
internal readonly record struct PencilValue<T>(ComplexPair<T> Alpha, T Beta)
    where T : INumberBase<T>
{
    public bool IsFinite => !T.IsZero(Beta);

    /// <summary>The same quotient, for a β of any sign or phase.</summary>
    public static PencilValue<T> Of(ComplexPair<T> alpha, T beta) =>
        new(Scalar<T>.Conjugate(Scalar<T>.Phase(beta)) * alpha, Scalar<T>.Magnitude(beta));

    /// <summary>The eigenvalue λ·radix^<paramref name="exponent"/>, which need not lie in the range of the type.</summary>
    public static PencilValue<T> FromQuotient(ComplexPair<T> lambda, int exponent) =>
        new PencilValue<T>(lambda, T.One).Times(exponent);

    /// <summary>The quotient times radix^<paramref name="exponent"/>, with the larger of α and β near 1.</summary>
    public PencilValue<T> Times(int exponent)
    {
        int ofAlpha = Scaling.Exponent(Alpha.LargerPart) + exponent;
        int top = Alpha.IsZero ? Scaling.Exponent(Beta) : IsFinite ? Math.Max(ofAlpha, Scalar<T>.ILogB(Beta)) : ofAlpha;
        return new(Alpha.ScaleB(exponent - top), Scalar<T>.ScaleB(Beta, -top));
    }

    /// <summary>α/β·radix^<paramref name="exponent"/> for a finite value. Only the result itself can leave the range.</summary>
    /// <exception cref="OverflowException">The eigenvalue is too large for the type.</exception>
    public ComplexPair<T> Quotient(int exponent)
    {
        int ofAlpha = Scaling.Exponent(Alpha.LargerPart);
        int ofBeta = Scalar<T>.ILogB(Beta);
        T beta = Scalar<T>.ScaleB(Beta, -ofBeta);

        // Starting from zero turns −0 into 0.
        T Part(T x) =>
            T.Zero + Scaling.Restore(Scalar<T>.DivideByReal(Scalar<T>.ScaleB(x, -ofAlpha), beta), exponent + ofAlpha - ofBeta);
        return new(Part(Alpha.X), Part(Alpha.Y));
    }
}
