namespace Eigen.Generic;

/// <summary>A Householder reflector P = I − τvvᴴ with v₀ = 1 (Golub and Van Loan, §5.1).</summary>
internal readonly ref struct Reflector<T>(ReadOnlySpan<T> v, T tau, T beta)
    where T : INumberBase<T>
{
    public ReadOnlySpan<T> V { get; } = v;

    public T Tau { get; } = tau;

    /// <summary>The real number with Pᴴx = βe₁, for the x that the reflector was made from.</summary>
    public T Beta { get; } = beta;

    /// <summary>A ← PᴴA.</summary>
    public void ApplyLeft(MatrixView<T> a) => Reflector.ApplyLeft(V, Scalar<T>.Conjugate(Tau), a);

    /// <summary>A ← AP.</summary>
    public void ApplyRight(MatrixView<T> a)
    {
        if (V.Length == 3 && !T.IsZero(Tau))
        {
            new ShortReflector<T>(V[1], V[2], Tau).ApplyRightAfterLeft(a);
        }
        else if (!T.IsZero(Tau) && !a.IsEmpty)
        {
            using var w = new Scratch<T>(a.Rows);
            Kernel.Gemv(T.One, a, Op.None, V, T.Zero, w.Span);
            Kernel.RankOne(-Tau, w.Span, V, a);
        }
    }
}

internal static class Reflector
{
    /// <summary>
    /// The reflector that takes x to a real multiple of e₁, of the sign opposite to x₀ so that nothing cancels. It overwrites
    /// x with v and keeps it there; when done with it, the caller stores <see cref="Reflector{T}.Beta"/> in x₀.
    /// </summary>
    public static Reflector<T> Annihilating<T>(Span<T> x)
        where T : INumberBase<T>
    {
        T tail = Kernel.MaxAbs<T>(x[1..]), head = x[0];
        if (T.IsZero(tail) && T.IsZero(Scalar<T>.ImaginaryPart(head)))
        {
            x[0] = T.One;
            return new(x, T.Zero, head);
        }

        // v and τ do not depend on the scale of x, but they are orthogonal only if computed to full relative precision.
        int excess = Scalar<T>.ExcessExponent(Scalar<T>.Max(tail, Scalar<T>.LargerPart(head)));
        if (excess != 0)
        {
            Kernel.ScaleB(x, -excess);
        }

        T beta = -Scalar<T>.WithSignOf(Kernel.Norm<T>(x), x[0]);
        T lead = x[0] - beta;
        Kernel.Divide(x[1..], lead);
        x[0] = T.One;
        return new(x, Scalar<T>.DivideByReal(-lead, beta), Scalar<T>.ScaleB(beta, excess));
    }

    /// <summary>A ← (I − τvvᴴ)A.</summary>
    public static void ApplyLeft<T>(ReadOnlySpan<T> v, T tau, MatrixView<T> a)
        where T : INumberBase<T>
    {
        if (v.Length == 3 && !T.IsZero(tau))
        {
            new ShortReflector<T>(v[1], v[2], Scalar<T>.Conjugate(tau)).ApplyLeft(a);
            return;
        }

        for (int j = 0; j < a.Columns && !T.IsZero(tau); j++)
        {
            Span<T> column = a.Column(j);
            Kernel.Axpy(-tau * Kernel.DotConjugate(v, column), v, column);
        }
    }
}
