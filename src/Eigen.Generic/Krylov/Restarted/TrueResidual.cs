namespace Eigen.Generic;

/// <summary>r = Ax − λx for complex λ and x, from new products with an operator that may be real.</summary>
/// <typeparam name="T">The number type of the operator.</typeparam>
/// <typeparam name="TReal">Its real type.</typeparam>
internal sealed class TrueResidual<T, TReal>(int order)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly T[] _x = new T[order], _y = new T[order];
    private readonly ComplexNumber<TReal>[] _r = new ComplexNumber<TReal>[order];

    public TReal Norm => Kernel.Norm<ComplexNumber<TReal>>(_r).Real;

    /// <summary>Computes r. A real operator multiplies the imaginary part of x, if it has one, after the real part.</summary>
    public TrueResidual<T, TReal> Of(
        Action<ReadOnlySpan<T>, Span<T>> apply, ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x)
    {
        for (int part = 0, parts = 1; part < parts; part++)
        {
            for (int i = 0; i < order; i++)
            {
                _x[i] = Scalar<T>.IsComplex ? Scalar<T>.From(x[i]) : Scalar<T>.From(part == 0 ? x[i].Real : x[i].Imaginary);
                parts = Scalar<T>.IsComplex || TReal.IsZero(x[i].Imaginary) ? parts : 2;
            }

            apply(_x, _y);
            for (int i = 0; i < order; i++)
            {
                _r[i] = part == 0 ? Scalar<ComplexNumber<TReal>>.From(_y[i]) : new(_r[i].Real, Scalar<TReal>.From(_y[i]));
            }
        }

        Kernel.Axpy(-value, x, _r);
        return this;
    }

    /// <summary>xᴴr: for a unit x, the change in λ that makes r least, and λ the Rayleigh quotient.</summary>
    public ComplexNumber<TReal> BestChange(ReadOnlySpan<ComplexNumber<TReal>> x) =>
        Kernel.DotConjugate<ComplexNumber<TReal>>(x, _r);

    /// <summary>Changes λ, and r with it.</summary>
    public void Move(ref ComplexNumber<TReal> value, ComplexNumber<TReal> change, ReadOnlySpan<ComplexNumber<TReal>> x)
    {
        Kernel.Axpy(value - (value + change), x, _r);
        value += change;
    }
}
