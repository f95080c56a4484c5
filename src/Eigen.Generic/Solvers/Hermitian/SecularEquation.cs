namespace Eigen.Generic;

/// <summary>The eigensystem of D + ρuuᵀ, for increasing dᵢ, no zero in u, and ρ &gt; 0.</summary>
/// <remarks>
/// The eigenvalues are the roots of f(λ) = 1/ρ + Σuᵢ²/(dᵢ − λ). Each is kept as an offset from its nearer pole, so that every
/// dᵢ − λ has a small relative error. The vectors come from the u for which the computed roots are exact, which makes them
/// orthogonal (Gu and Eisenstat 1995).
/// </remarks>
internal sealed class SecularEquation<T>
    where T : INumberBase<T>
{
    private readonly T[] _d, _u, _poles, _offsets, _fitted;
    private readonly T _rho;

    public SecularEquation(T[] d, T[] u, T rho, Watch watch)
    {
        int n = d.Length;
        (_d, _u, _rho, _poles, _offsets, _fitted) = (d, u, rho, new T[n], new T[n], new T[n]);
        long work = 64L * n * n * Kernel.Cost<T>();
        Threads.For(n, work, j =>
        {
            watch.Check();
            (_poles[j], _offsets[j]) = Solve(j);
        });
        Threads.For(n, work, i => _fitted[i] = Fit(i));
    }

    public T Root(int j) => _poles[j] + _offsets[j];

    /// <summary>The unit eigenvector of root j, with its entries in the given order.</summary>
    public void Vector(int j, ReadOnlySpan<int> order, Span<T> x)
    {
        for (int k = 0; k < x.Length; k++)
        {
            x[k] = _fitted[order[k]] / (_d[order[k]] - _poles[j] - _offsets[j]);
        }

        Kernel.Divide(x, Kernel.Norm<T>(x));
    }

    /// <summary>Löwner's formula: ρuᵢ² = Π(λⱼ − dᵢ) / Π(dⱼ − dᵢ), without j = i in the divisor.</summary>
    private T Fit(int i)
    {
        T product = T.One, at = _d[i];
        for (int j = 0; j < _d.Length; j++)
        {
            T distance = _poles[j] - at + _offsets[j];
            product *= j == i ? distance : distance / (_d[j] - at);
        }

        return Scalar<T>.WithSignOf(Scalar<T>.Sqrt(T.Abs(product)), _u[i]);
    }

    /// <summary>
    /// The root above pole j, by fitting c + s/(dⱼ − λ) + t/(dⱼ₊₁ − λ) to f and its slope, inside a shrinking bracket.
    /// </summary>
    private (T Pole, T Offset) Solve(int j)
    {
        bool last = j + 1 == _d.Length;
        T gap = last ? _rho * Kernel.Dot<T>(_u, _u) : _d[j + 1] - _d[j], two = Scalar<T>.Two;
        (T pole, T left, T right, T low, T high) = (_d[j], T.Zero, gap, T.Zero, last ? two * gap : gap);
        T offset = last ? gap : gap / two;
        for (int step = 0; step < Deflation.MaxIterations<T>(); step++)
        {
            (T below, T belowSlope) = Sum(0, j + 1, pole, offset);
            (T above, T aboveSlope) = Sum(j + 1, _d.Length, pole, offset);
            T f = T.One / _rho + below + above;
            if (Scalar<T>.LessOrEqual(T.Abs(f), two * Scalar<T>.Epsilon * (T.One / _rho - below + above)))
            {
                break;
            }

            if (step == 0 && !last && T.IsNegative(f))
            {
                (pole, left, right, offset, high) = (_d[j + 1], -gap, T.Zero, -offset, T.Zero);
            }

            (low, high) = T.IsNegative(f) ? (offset, high) : (low, offset);
            T toLeft = left - offset, toRight = right - offset;
            T c = f - toLeft * belowSlope - toRight * aboveSlope, s = toLeft * toLeft * belowSlope;
            T t = toRight * toRight * aboveSlope;
            T next = last ? Quotient(s, c) : MiddleRoot(c, c * (left + right) + s + t, s * right + t * left);
            if (Scalar<T>.LessOrEqual(T.Abs(next - offset), two * Scalar<T>.Epsilon * T.Abs(offset)))
            {
                break;
            }

            offset = Scalar<T>.Less(low, next) && Scalar<T>.Less(next, high) ? next : (low + high) / two;
            if (offset == low || offset == high)
            {
                break;
            }
        }

        return (pole, offset);
    }

    /// <summary>The root of cx² − ax + b that lies between the poles.</summary>
    private static T MiddleRoot(T c, T a, T b)
    {
        T two = Scalar<T>.Two, root = Scalar<T>.Sqrt(T.Abs(a * a - two * two * b * c));
        return T.IsNegative(a) ? Quotient(a - root, two * c) : Quotient(two * b, a + root);
    }

    /// <summary>x/y, or zero, which is inside no bracket.</summary>
    private static T Quotient(T x, T y) => T.IsZero(y) ? T.Zero : x / y;

    /// <summary>Some of the terms of f, and their derivative.</summary>
    private (T Value, T Slope) Sum(int from, int to, T pole, T offset)
    {
        ReadOnlySpan<T> d = _d.AsSpan(from..to), u = _u.AsSpan(from..to);
        T value = T.Zero, slope = T.Zero;
        for (int i = 0; i < d.Length; i++)
        {
            T ratio = u[i] / (d[i] - pole - offset);
            value += u[i] * ratio;
            slope += ratio * ratio;
        }

        return (value, slope);
    }
}
