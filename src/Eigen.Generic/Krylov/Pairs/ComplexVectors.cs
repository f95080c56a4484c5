namespace Eigen.Generic;

/// <summary>Work on complex eigenvectors with matrices whose entries may be real.</summary>
internal static class ComplexVectors
{
    /// <summary>A complex number in the form that an operator of type <typeparamref name="T"/> computes with.</summary>
    public static ComplexPair<T> ToPair<T, TReal>(this ComplexNumber<TReal> z)
        where T : INumberBase<T>
        where TReal : INumber<TReal> =>
            ComplexPair<T>.FromParts(EntryParts<TReal>.To<T>(z.Real), EntryParts<TReal>.To<T>(z.Imaginary));

    public static bool IsReal<TReal>(ReadOnlySpan<ComplexNumber<TReal>> x)
        where TReal : INumber<TReal>
    {
        foreach (ComplexNumber<TReal> entry in x)
        {
            if (!TReal.IsZero(entry.Imaginary))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>x ← Ax. A real operator takes the real and imaginary parts in turn.</summary>
    public static void Multiply<T, TReal>(Action<ReadOnlySpan<T>, Span<T>> apply, Span<ComplexNumber<TReal>> x)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        (T[] source, T[] product) = (new T[x.Length], new T[x.Length]);
        for (int part = 0, parts = Scalar<T>.IsComplex || IsReal<TReal>(x) ? 1 : 2; part < parts; part++)
        {
            for (int i = 0; i < x.Length; i++)
            {
                source[i] = EntryParts<TReal>.To<T>(part == 0 ? x[i] : x[i].Imaginary);
            }

            apply(source, product);
            for (int i = 0; i < x.Length; i++)
            {
                ComplexNumber<TReal> entry = EntryParts<TReal>.Of(product[i]);
                x[i] = Scalar<T>.IsComplex ? entry : part == 0 ? new(entry.Real, x[i].Imaginary) : new(x[i].Real, entry.Real);
            }
        }
    }

    /// <summary>
    /// |A||x| + |λ||B||x|, with absolute values taken entry by entry: the size of the terms of each equation, to which its
    /// rounding errors are proportional. A huge entry of A counts only as far as x reaches it, where the norm of A would count
    /// all of it.
    /// </summary>
    public static TReal[] TermSizes<T, TEntry, TReal>(
        SparseMatrix<T> a, SparseMatrix<T>? b, TReal valueSize, ReadOnlySpan<TEntry> x)
        where T : INumberBase<T>
        where TEntry : INumberBase<TEntry>
        where TReal : INumber<TReal>
    {
        TReal[] sizes = new TReal[x.Length], terms = new TReal[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            sizes[i] = Size<TEntry, TReal>(x[i]);
        }

        for (int i = 0; i < x.Length; i++)
        {
            terms[i] = Row(a, i) + valueSize * (b is null ? sizes[i] : Row(b, i));
        }

        return terms;

        TReal Row(SparseMatrix<T> matrix, int i)
        {
            ReadOnlySpan<int> columns = matrix.ColumnsOf(i);
            ReadOnlySpan<T> values = matrix.ValuesOf(i);
            TReal sum = TReal.Zero;
            for (int k = 0; k < columns.Length; k++)
            {
                sum += Size<T, TReal>(values[k]) * sizes[columns[k]];
            }

            return sum;
        }
    }

    /// <summary>Σ|xᵢ||yᵢ|.</summary>
    public static TReal AbsoluteDot<TEntry, TReal>(ReadOnlySpan<ComplexNumber<TReal>> x, ReadOnlySpan<TEntry> y)
        where TEntry : INumberBase<TEntry>
        where TReal : INumber<TReal>
    {
        TReal sum = TReal.Zero;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Size<ComplexNumber<TReal>, TReal>(x[i]) * Size<TEntry, TReal>(y[i]);
        }

        return sum;
    }

    /// <summary>|Re z| + |Im z|.</summary>
    private static TReal Size<TEntry, TReal>(TEntry z)
        where TEntry : INumberBase<TEntry>
        where TReal : INumber<TReal>
    {
        ComplexNumber<TReal> entry = EntryParts<TReal>.Of(z);
        return typeof(TEntry) == typeof(TReal) ? TReal.Abs(entry.Real) : TReal.Abs(entry.Real) + TReal.Abs(entry.Imaginary);
    }
}
