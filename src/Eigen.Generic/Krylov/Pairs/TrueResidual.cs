namespace Eigen.Generic;

/// <summary>r = Ax − λBx for complex λ and x, from new products with the operators.</summary>
/// <typeparam name="TReal">The real type of λ, x and r.</typeparam>
internal abstract class TrueResidual<TReal>(int order)
    where TReal : INumber<TReal>
{
    /// <summary>r, as the last call of <see cref="Of"/> left it.</summary>
    public ComplexNumber<TReal>[] Vector { get; } = new ComplexNumber<TReal>[order];

    public TReal Norm => Kernel.Norm<ComplexNumber<TReal>>(Vector).Real;

    /// <summary>The rounding unit of the arithmetic in which r is formed.</summary>
    public abstract TReal Epsilon { get; }

    /// <summary>Computes r, or for a left vector Aᴴx − λ̄Bᴴx.</summary>
    public abstract TrueResidual<TReal> Of(ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x, bool isLeft = false);

    /// <summary>Bx for the last right vector, which the caller passes again.</summary>
    public abstract ReadOnlySpan<ComplexNumber<TReal>> Image(ReadOnlySpan<ComplexNumber<TReal>> x);

    /// <summary>Changes λ, and r with it.</summary>
    public void Move(ref ComplexNumber<TReal> value, ComplexNumber<TReal> change, ReadOnlySpan<ComplexNumber<TReal>> x)
    {
        Kernel.Axpy(value - (value + change), Image(x), Vector);
        value += change;
    }
}

/// <summary>The residual in the number type of the operators, which may be real, and may be wider than the vectors'.</summary>
/// <param name="a">A.</param>
/// <param name="b">B, or null for the identity.</param>
internal sealed class TrueResidual<T, TReal>(ILinearOperator<T> a, ILinearOperator<T>? b) : TrueResidual<TReal>(a.Rows)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly T[] _x = new T[a.Rows], _y = new T[a.Rows];
    private readonly ComplexNumber<TReal>[] _image = new ComplexNumber<TReal>[b is null ? 0 : a.Rows];
    private readonly T[] _bx = new T[b is null ? 0 : a.Rows];

    public override TReal Epsilon { get; } = Scalar<TReal>.From(Scalar<T>.Epsilon);

    public override ReadOnlySpan<ComplexNumber<TReal>> Image(ReadOnlySpan<ComplexNumber<TReal>> x) => b is null ? x : _image;

    /// <remarks>Aᴴx is the conjugate of Aᵀx̄. A real operator takes the real and imaginary parts of x in turn.</remarks>
    public override TrueResidual<TReal> Of(ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x, bool isLeft = false)
    {
        bool hasTwoParts = !Scalar<T>.IsComplex && !(TReal.IsZero(value.Imaginary) && ComplexVectors.IsReal(x));
        for (int part = 0; part < (hasTwoParts ? 2 : 1); part++)
        {
            Load(x, part, isLeft);
            Multiply(a, _y, isLeft);
            Kernel.Axpy<T>(-Widen(value), Multiply(b, _bx, isLeft), _y);
            Store(b is null || isLeft ? [] : _bx, _image, part);
            if (hasTwoParts)
            {
                Load(x, 1 - part, isLeft);
                Kernel.Axpy<T>(Widen(part == 0 ? value.Imaginary : -value.Imaginary), Multiply(b, _bx, isLeft), _y);
            }

            Store(_y, Vector, part);
        }

        Kernel.Conjugate(isLeft ? Vector.AsSpan() : []);
        return this;
    }

    private static T Widen(ComplexNumber<TReal> z) => Scalar<T>.IsComplex ? Scalar<T>.From(z) : Scalar<T>.From(z.Real);

    private static void Store(ReadOnlySpan<T> source, Span<ComplexNumber<TReal>> destination, int part)
    {
        for (int i = 0; i < source.Length; i++)
        {
            destination[i] = Scalar<T>.IsComplex ? Scalar<ComplexNumber<TReal>>.From(source[i])
                : part == 0 ? Scalar<TReal>.From(source[i])
                    : new ComplexNumber<TReal>(destination[i].Real, Scalar<TReal>.From(source[i]));
        }
    }

    private void Load(ReadOnlySpan<ComplexNumber<TReal>> x, int part, bool conjugate)
    {
        for (int i = 0; i < x.Length; i++)
        {
            ComplexNumber<TReal> entry = conjugate ? x[i].Conjugate() : x[i];
            _x[i] = Widen(part == 0 ? entry : entry.Imaginary);
        }
    }

    private T[] Multiply(ILinearOperator<T>? matrix, T[] product, bool transposed)
    {
        if (transposed)
        {
            matrix?.ApplyTranspose(_x, product);
        }
        else
        {
            matrix?.Apply(_x, product);
        }

        return matrix is null ? _x : product;
    }
}
