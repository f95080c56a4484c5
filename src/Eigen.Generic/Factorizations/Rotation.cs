namespace Eigen.Generic;

/// <summary>A Givens rotation G, with rows (c, s) and (−s̄, c) and a real c.</summary>
internal readonly record struct Rotation<T>(T C, T S)
    where T : INumberBase<T>
{
    public static Rotation<T> Identity => new(T.One, T.Zero);

    /// <summary>The rotation with G·(x, y) = (r, 0) and c ≥ 0.</summary>
    public static Rotation<T> Annihilating(T x, T y, out T r)
    {
        if (T.IsZero(y))
        {
            r = x;
            return Identity;
        }

        int excess = Scalar<T>.ExcessExponent(Scalar<T>.Max(Scalar<T>.LargerPart(x), Scalar<T>.LargerPart(y)));
        (x, y) = (Scalar<T>.ScaleB(x, -excess), Scalar<T>.ScaleB(y, -excess));
        T length = Scalar<T>.Sqrt(Scalar<T>.AbsSquared(x) + Scalar<T>.AbsSquared(y));
        if (!Scalar<T>.IsComplex)
        {
            length = Scalar<T>.WithSignOf(length, x);
            r = Scalar<T>.ScaleB(length, excess);
            return new(x / length, y / length);
        }

        T phase = Scalar<T>.Phase(x);
        r = Scalar<T>.ScaleB(phase * length, excess);
        return new(Scalar<T>.DivideByReal(Scalar<T>.Magnitude(x), length), Scalar<T>.DivideByReal(phase * Scalar<T>.Conjugate(y), length));
    }

    /// <summary>A ← GA, where G acts on rows k and k + 1.</summary>
    public void ApplyLeft(MatrixView<T> a, int k) => Kernel.RotateRows(C, S, a[k..(k + 2), ..]);

    /// <summary>A ← AGᴴ, where G acts on columns k and k + 1.</summary>
    public void ApplyRight(MatrixView<T> a, int k) => ApplyRight(a, k, k + 1);

    /// <summary>A ← AGᴴ, where G acts on columns j and k. A view with no rows stands for a matrix that is not wanted.</summary>
    public void ApplyRight(MatrixView<T> a, int j, int k)
    {
        if (a.Rows > 0)
        {
            Kernel.Rotate(C, Scalar<T>.Conjugate(S), a.Column(j), a.Column(k));
        }
    }
}
