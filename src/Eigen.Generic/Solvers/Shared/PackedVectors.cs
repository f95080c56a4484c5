using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// Eigenvectors in the matrix's own number type, one column per eigenvalue. In a real type the two columns of a conjugate pair
/// hold the real and imaginary parts of the vector that belongs to the first of them, which is above the real axis.
/// </summary>
internal static class PackedVectors
{
    /// <summary>
    /// How many columns start at this eigenvalue: 2 for the first of a pair, 0 for the second, and otherwise 1.
    /// </summary>
    public static int Width<T>(ComplexPair<T> value)
        where T : INumberBase<T> => T.IsZero(value.Y) ? 1 : value.StartsPair ? 2 : 0;

    /// <summary>The columns of each real or complex vector, with each conjugate pair taken once.</summary>
    public static IEnumerable<Range> Columns<T>(ComplexPair<T>[] values)
        where T : INumberBase<T> =>
        Enumerable.Range(0, values.Length).Where(k => Width(values[k]) > 0).Select(k => k..(k + Width(values[k])));

    /// <summary>The vectors of the eigenvalues that <paramref name="order"/> lists, each as one complex column.</summary>
    public static Matrix<TComplex> Unpack<T, TComplex>(
        Matrix<T> vectors, ComplexPair<T>[] values, int[] order, Converter<ComplexPair<T>, TComplex> convert)
        where T : INumberBase<T>
        where TComplex : INumberBase<TComplex>
    {
        var result = new Matrix<TComplex>(vectors.Rows, order.Length);
        for (int j = 0; j < order.Length; j++)
        {
            int width = Width(values[order[j]]), first = width == 0 ? order[j] - 1 : order[j];
            Span<T> real = vectors.Column(first), imaginary = width == 1 ? [] : vectors.Column(first + 1);
            Span<TComplex> column = result.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                // Starting from zero turns −0 into 0.
                column[i] = convert(
                    new(T.Zero + real[i], width == 1 ? T.Zero : width == 2 ? T.Zero + imaginary[i] : T.Zero - imaginary[i]));
            }
        }

        return result;
    }

    /// <summary>The length of a vector of one or two columns.</summary>
    public static T Length<T>(MatrixView<T> x)
        where T : INumberBase<T> =>
            Scalar<T>.Hypot(Kernel.Norm<T>(x.Column(0)), x.Columns == 2 ? Kernel.Norm<T>(x.Column(1)) : T.Zero);

    /// <summary>yᴴx, for vectors of one or two columns.</summary>
    public static ComplexPair<T> Inner<T>(MatrixView<T> y, MatrixView<T> x)
        where T : INumberBase<T>
    {
        T Dot(int i, int j) => i < y.Columns && j < x.Columns ? Kernel.DotConjugate<T>(y.Column(i), x.Column(j)) : T.Zero;
        return new(Dot(0, 0) + Dot(1, 1), Dot(0, 1) - Dot(1, 0));
    }

    /// <summary>Gives every vector length 1, and makes its largest entry real and positive.</summary>
    public static void Normalize<T>(MatrixView<T> vectors, ComplexPair<T>[] values)
        where T : INumberBase<T>
    {
        foreach (Range columns in Columns(values))
        {
            Normalize(vectors[.., columns]);
        }
    }

    /// <summary>Gives a vector of one or two columns length 1, and makes its largest entry real and positive.</summary>
    public static void Normalize<T>(MatrixView<T> x)
        where T : INumberBase<T>
    {
        Scaling.Apply(x, -Scalar<T>.ExcessExponent(Kernel.MaxAbs(x)));
        T length = Length(x);
        for (int part = 0; part < x.Columns && !T.IsZero(length); part++)
        {
            Kernel.Divide(x.Column(part), length);
        }

        FixPhase(x);
    }

    /// <summary>
    /// Makes the largest entry of a vector of moderate size real and positive. Of entries that tie, it takes the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FixPhase<T>(MatrixView<T> x)
        where T : INumberBase<T>
    {
        T largest = T.Zero, runnerUp = T.Zero;
        for (int i = 0; i < x.Rows; i++)
        {
            T square = Square(x, i);
            if (Scalar<T>.Less(runnerUp, square))
            {
                (largest, runnerUp) = (Scalar<T>.Max(largest, square), Scalar<T>.Min(largest, square));
            }
        }

        T nearly = largest - Scalar<T>.FromInt(8) * Scalar<T>.Epsilon * (Scalar<T>.IsFixedPoint ? T.One + largest : largest);
        int lead = 0;
        while (Scalar<T>.Less(Square(x, lead), nearly))
        {
            lead++;
        }

        if (x.Columns == 2)
        {
            var g = Rotation<T>.Annihilating(x[lead, 0], x[lead, 1], out _);
            g.ApplyRight(x, 0);
            x[lead, 1] = T.Zero;
        }

        T turn = Scalar<T>.Conjugate(Scalar<T>.Phase(x[lead, 0]));
        for (int part = 0; part < x.Columns; part++)
        {
            Kernel.Scale(turn, x.Column(part));
        }

        x[lead, 0] = Scalar<T>.Less(runnerUp, nearly) ? Scalar<T>.RealPart(x[lead, 0]) : Dominant(x, lead);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Square<T>(in MatrixView<T> x, int i)
        where T : INumberBase<T> => x.Columns == 2 ? x[i, 0] * x[i, 0] + x[i, 1] * x[i, 1] : Scalar<T>.AbsSquared(x[i, 0]);

    /// <summary>The value, a few roundings from the lead's own, that no entry exceeds however its modulus is rounded.</summary>
    private static T Dominant<T>(MatrixView<T> x, int lead)
        where T : INumberBase<T>
    {
        T largest = Scalar<T>.RealPart(x[lead, 0]), margin = T.One + Scalar<T>.Two * Scalar<T>.Epsilon;
        for (int i = 0; i < x.Rows; i++)
        {
            var entry = new ComplexPair<T>(x[i, 0], x.Columns == 2 ? x[i, 1] : T.Zero);
            bool roundsAlike = i >= lead && T.IsZero(entry.Imaginary);
            T bound = roundsAlike ? entry.Magnitude : entry.Magnitude * margin + Scalar<T>.Tiny;
            largest = i == lead ? largest : Scalar<T>.Max(largest, bound);
        }

        return largest;
    }
}
