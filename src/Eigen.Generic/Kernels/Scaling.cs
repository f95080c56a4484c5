namespace Eigen.Generic;

/// <summary>
/// Exact scaling of matrices by powers of the radix, which keeps every algorithm clear of the ends of the range.
/// </summary>
internal static class Scaling
{
    /// <summary>A ← A·radixⁿ.</summary>
    public static void Apply<T>(MatrixView<T> a, int n)
        where T : INumberBase<T>
    {
        for (int j = 0; n != 0 && j < (a.IsContiguous ? 1 : a.Columns); j++)
        {
            Kernel.ScaleB(a.IsContiguous ? a.Entries : a.Column(j), n);
        }
    }

    /// <summary>Scales entry [i, j] by radix to the power <c>exponent(i, j)</c>.</summary>
    public static void Apply<T>(MatrixView<T> a, Func<int, int, int> exponent)
        where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            Span<T> column = a.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = T.IsZero(column[i]) ? column[i] : Scalar<T>.ScaleB(column[i], exponent(i, j));
            }
        }
    }

    /// <summary>
    /// The same, and scales the whole so that its largest entry is near 1. Returns the exponent that undoes that.
    /// </summary>
    public static int Normalize<T>(MatrixView<T> a, Func<int, int, int> exponent)
        where T : INumberBase<T>
    {
        int top = int.MinValue;
        for (int j = 0; j < a.Columns; j++)
        {
            Span<T> column = a.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                top = T.IsZero(column[i]) ? top : Math.Max(top, Scalar<T>.ILogB(column[i]) + exponent(i, j));
            }
        }

        Apply(a, (i, j) => exponent(i, j) - top);
        return top == int.MinValue ? 0 : top;
    }

    /// <summary>
    /// The same, where the exponent is that of the row plus that of the column. It needs no call for each entry.
    /// </summary>
    public static int Normalize<T>(MatrixView<T> a, ReadOnlySpan<int> ofRows, ReadOnlySpan<int> ofColumns)
        where T : INumberBase<T>
    {
        int top = int.MinValue;
        for (int j = 0; j < a.Columns; j++)
        {
            Span<T> column = a.Column(j);
            for (int i = 0, own = ofColumns[j]; i < column.Length; i++)
            {
                top = T.IsZero(column[i]) ? top : Math.Max(top, Scalar<T>.ILogB(column[i]) + ofRows[i] + own);
            }
        }

        for (int j = 0; j < a.Columns && top != int.MinValue; j++)
        {
            Span<T> column = a.Column(j);
            for (int i = 0, own = ofColumns[j] - top; i < column.Length; i++)
            {
                column[i] = T.IsZero(column[i]) ? column[i] : Scalar<T>.ScaleB(column[i], ofRows[i] + own);
            }
        }

        return top == int.MinValue ? 0 : top;
    }

    /// <summary>The same, with one exponent for each row.</summary>
    public static int ApplyToRows<T>(MatrixView<T> a, Func<int, int> exponent)
        where T : INumberBase<T> => Normalize(a, (i, _) => exponent(i));

    /// <summary>Brings the largest entry near 1, and returns the exponent that undoes it. Exact types are left alone.</summary>
    public static int Normalize<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        int exponent = Scalar<T>.IsExact ? 0 : Exponent(Kernel.MaxAbs(a));
        Apply(a, -exponent);
        return exponent;
    }

    /// <summary>The exponent of x, or 0 for zero.</summary>
    public static int Exponent<T>(T x)
        where T : INumberBase<T> => T.IsZero(x) ? 0 : Scalar<T>.ILogB(x);

    /// <summary>Undoes a scaling of a result, which may turn out to be larger than the type can hold.</summary>
    public static T Restore<T>(T x, int exponent)
        where T : INumberBase<T>
    {
        try
        {
            T result = Scalar<T>.ScaleB(x, exponent);
            return T.IsFinite(result) ? result : throw TooLarge<T>();
        }
        catch (OverflowException)
        {
            throw TooLarge<T>();
        }
    }

    /// <inheritdoc cref="Restore{T}(T, int)"/>
    public static void Restore<T>(MatrixView<T> a, int exponent)
        where T : INumberBase<T>
    {
        if (exponent > 0)
        {
            Restore(Kernel.MaxAbs(a), exponent);
        }

        Apply(a, exponent);
    }

    /// <summary>x·radixⁿ for a real x ≥ 0, or <see cref="Scalar{T}.SafeMaximum"/> if that is less.</summary>
    public static T Saturate<T>(T x, int n)
        where T : INumberBase<T> =>
        !T.IsZero(x) && Scalar<T>.ILogB(x) + n >= Scalar<T>.ILogB(Scalar<T>.SafeMaximum)
            ? Scalar<T>.SafeMaximum
            : Scalar<T>.ScaleB(x, n);

    /// <summary>√(|x|·|y|), with no overflow or underflow on the way.</summary>
    public static T GeometricMean<T>(T x, T y)
        where T : INumberBase<T>
    {
        (x, y) = (Scalar<T>.Magnitude(x), Scalar<T>.Magnitude(y));
        if (x == y)
        {
            return x;
        }

        int ex = Scalar<T>.ExcessExponent(x), ey = Scalar<T>.ExcessExponent(y), half = (ex + ey) >> 1;
        return Scalar<T>.ScaleB(Scalar<T>.Sqrt(Scalar<T>.ScaleB(x, -ex) * Scalar<T>.ScaleB(y, ex - 2 * half)), half);
    }

    /// <summary>x/y for real x, y ≥ 0, or <see cref="Scalar{T}.SafeMaximum"/> if that is less or y is zero.</summary>
    public static T BoundedRatio<T>(T x, T y)
        where T : INumberBase<T> =>
        Scalar<T>.LessOrEqual(y, x * Scalar<T>.SafeMinimum) ? Scalar<T>.SafeMaximum : Scalar<T>.DivideByReal(x, y);

    private static OverflowException TooLarge<T>()
        where T : INumberBase<T> =>
            new($"A result is too large for {Scalar<T>.Name}. Scale the matrix down, or use a type with a wider range.");
}
