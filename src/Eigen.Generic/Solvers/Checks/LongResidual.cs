namespace Eigen.Generic;

/// <summary>R = AX − XΛ in longer arithmetic, from three ordinary matrix products (Ozaki, Ogita, Oishi and Rump 2012).</summary>
/// <remarks>
/// Each factor is split into a head, whose entries are short multiples of one unit, and the rest. The products of the heads, in
/// which nearly all the cancellation takes place, are exact in any order. Only the products with a rest are rounded, and those
/// are smaller by the length of a head: 21 bits in double at order 500.
/// </remarks>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts.</typeparam>
internal static class LongResidual<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>The rounding errors of a long sum mostly cancel, so this many ε of the sizes of its terms cover them.</summary>
    private const int Roundings = 4;

    /// <param name="a">A, with its largest entry near 1.</param>
    /// <param name="tail">What rounding took from the entries of A, if that is known.</param>
    /// <param name="values">Λ.</param>
    /// <param name="x">X, in the layout of <see cref="PackedVectors"/>, with vectors of length 1.</param>
    /// <param name="watch">Cancellation.</param>
    /// <returns>R, and for each column an estimate of the length of its error.</returns>
    public static (Matrix<T> R, TReal[] Noise) Of(Matrix<T> a, Matrix<T>? tail, ComplexPair<T>[] values, Matrix<T> x, Watch watch)
    {
        int n = a.Rows, places = HeadPlaces(n);
        using Scratch<T> aHead = new(n, n), aRest = new(n, n), xHead = new(n, n), xRest = new(n, n);
        var ofA = new Grid(Kernel.MaxAbs(a.View), places);
        ofA.Split(a.View, aHead.View, aRest.View);
        if (tail is not null)
        {
            Kernel.Axpy<T>(T.One, tail.AsSpan(), aRest.Span);
        }

        (Matrix<T> r, TReal[] noise) = (new(n, n), new TReal[n]);
        (TReal norm, TReal restNorm) = (Real(a.FrobeniusNorm()), Real(Kernel.FrobeniusNorm(aRest.View)));
        ComplexPair<T>[] heads = Array.ConvertAll(values, z => new ComplexPair<T>(ofA.Head(z.X), ofA.Head(z.Y)));
        foreach (Range j in PackedVectors.Columns(values))
        {
            new Grid(Kernel.MaxAbs(x[.., j]), places).Split(x[.., j], xHead.View[.., j], xRest.View[.., j]);
            TReal rests = norm * Real(PackedVectors.Length(xRest.View[.., j])) + restNorm
                + Real((values[j.Start] - heads[j.Start]).Size);
            noise.AsSpan(j).Fill(Scalar<TReal>.FromInt(Roundings) * Scalar<TReal>.Epsilon * rests + Scalar<TReal>.Tiny);
        }

        Kernel.Gemm(T.One, aHead.View, Op.None, xHead.View, Op.None, T.Zero, r.View);
        foreach (Range j in PackedVectors.Columns(values))
        {
            VectorRepair<T>.SubtractMultiple(heads[j.Start], xHead.View[.., j], r[.., j]);
            VectorRepair<T>.SubtractMultiple(heads[j.Start], xRest.View[.., j], r[.., j]);
            VectorRepair<T>.SubtractMultiple(values[j.Start] - heads[j.Start], x[.., j], r[.., j]);
        }

        watch.Check();
        Kernel.Gemm(T.One, aHead.View, Op.None, xRest.View, Op.None, T.One, r.View);
        watch.Check();
        Kernel.Gemm(T.One, aRest.View, Op.None, x.View, Op.None, T.One, r.View);
        return (r, noise);
    }

    /// <summary>
    /// The digits of a head. An entry of R sums as much as 4n products of two heads, which must fit in the type. A head passes
    /// through double, which limits it too.
    /// </summary>
    private static int HeadPlaces(int order)
    {
        double bits = (Scalar<TReal>.Precision - Math.Ceiling(Math.Log2(4.0 * order))) / 2;
        return (int)(Math.Clamp(bits, 0, Scalar<double>.Precision - 1) / Math.Log2(T.Radix));
    }

    private static TReal Real(T x) => EntryParts<TReal>.Of(x).Real;

    /// <summary>The multiples of one unit, of which the largest number has the given count of digits.</summary>
    private readonly struct Grid
    {
        private readonly TReal _unit, _inverse;

        public Grid(T largest, int places)
        {
            int exponent = Scaling.Exponent(largest) + 1 - places;
            (_unit, _inverse) = (Scalar<TReal>.ScaleB(TReal.One, exponent), Scalar<TReal>.ScaleB(TReal.One, -exponent));
        }

        public T Head(T x)
        {
            (TReal re, TReal im) = EntryParts<TReal>.Of(x);
            return EntryParts<TReal>.To<T>(new(Nearest(re), typeof(T) == typeof(TReal) ? im : Nearest(im)));
        }

        public void Split(MatrixView<T> whole, MatrixView<T> head, MatrixView<T> rest)
        {
            for (int j = 0; j < whole.Columns; j++)
            {
                Span<T> x = whole.Column(j), heads = head.Column(j), rests = rest.Column(j);
                for (int i = 0; i < x.Length; i++)
                {
                    heads[i] = Head(x[i]);
                    rests[i] = x[i] - heads[i];
                }
            }
        }

        private TReal Nearest(TReal x) => Scalar<TReal>.From(Math.Round(Scalar<double>.From(x * _inverse))) * _unit;
    }
}
