using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// The characteristic polynomial of a Hessenberg matrix of a long type, held and evaluated with any number of limbs.
/// </summary>
/// <remarks>
/// The polynomials of the leading blocks obey pₖ₊₁ = z·pₖ − Σ hᵢₖβᵢ₊₁⋯βₖ·pᵢ, where β is the subdiagonal (La Budde's method).
/// That takes n³/6 products, all in linear combinations of columns.
/// </remarks>
internal sealed unsafe class LongPolynomial<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// The coefficients are summed in strips of this many rows, each of which leaves out the polynomials of lower degree.
    /// </summary>
    private const int Strip = 32;

    private static readonly int Parts = Scalar<T>.IsComplex ? 2 : 1;

    // From the leading one down, and complex even for a real matrix.
    private readonly LongArray _coefficients;

    /// <param name="h">H, which <see cref="Accepts"/> must have passed.</param>
    /// <param name="limbs">The length of the arithmetic.</param>
    /// <param name="negate">Whether the sums of the recurrence are subtracted, as they are in det(zI − H), or added.</param>
    /// <param name="watch">Cancellation.</param>
    public LongPolynomial(MatrixView<T> h, int limbs, bool negate, Watch watch)
    {
        int n = Degree = h.Rows;
        (Limbs, bool complex) = (limbs, Scalar<T>.IsComplex);
        LongArithmetic arithmetic = LongArithmetic.For(limbs, complex);
        LongArray polynomials = new(n + 1, n + 1, limbs, complex), column = new(n, 1, limbs, complex);
        LongArray products = new(n, 1, limbs, complex), below = new(1, 1, limbs, complex), zero = new(1, 1, limbs, complex);
        LongMatrix p = polynomials.View;
        polynomials.SetOne(0, 0);
        fixed (byte* entries = &LongKernel<T>.Start(h))
        {
            LongMatrix matrix = LongKernel<T>.View(entries, h, Op.None);
            for (int k = 0; k < n; k++)
            {
                watch.Check();
                if (k > 0)
                {
                    LongMatrix earlier = products.View.RowsFrom(0, k);
                    LongMatrix beta = below.Fill(matrix.Column(k - 1).RowsFrom(k, 1), LongKernel<T>.Limbs);
                    arithmetic.Combine(earlier, beta, negate: false, add: false, earlier);
                }

                products.SetOne(k, 0);
                LongMatrix weights = column.Fill(matrix.Column(k).RowsFrom(0, k + 1), LongKernel<T>.Limbs);
                arithmetic.MultiplyAddEach(products.View.RowsFrom(0, k + 1), zero.View.Repeated(k + 1), weights);
                LongArray.Resize(p.Column(k).RowsFrom(0, k + 1), limbs, Parts, p.Column(k + 1).RowsFrom(1, k + 1), limbs);
                for (int i = 0; i <= k; i += Strip)
                {
                    LongMatrix strip = p.RowsFrom(i, Math.Min(Strip, k + 1 - i));
                    arithmetic.Combine(
                        strip.ColumnsFrom(i, k + 1 - i), weights.RowsFrom(i, k + 1), negate, add: true, strip.Column(k + 1));
                }
            }
        }

        _coefficients = new(n + 1, 1, limbs, complex: true);
        LongArray.Resize(p.Column(n).Reversed(), limbs, Parts, _coefficients.View, limbs);
        GC.KeepAlive((polynomials, column, products, below, zero));
    }

    public int Degree { get; }

    public int Limbs { get; }

    /// <summary>Whether products of as many entries as the order stay well within the range of the kernels.</summary>
    public static bool Accepts(MatrixView<T> h) => Enumerable.Range(0, h.Columns).All(j =>
        h.Column(j).ToArray().All(x => Math.Abs(Scaling.Exponent(x)) + 1024 < DigitFormat.MostExponent / 4 / h.Rows));

    /// <summary>For each power of z, an s such that its coefficient has parts below 2ˢ, one of them at least half that.</summary>
    /// <remarks>For a coefficient that is zero, it is −∞.</remarks>
    public double[] Sizes()
    {
        var parts = new T[(Degree + 1) * 2 / Parts];
        Narrow(_coefficients.View.Reversed(), parts);
        return [.. parts.Chunk(2 / Parts).Select(c => Kernel.MaxAbs<T>(c) is var size && T.IsZero(size)
            ? double.NegativeInfinity
            : Scalar<T>.ILogB(size) + 1)];
    }

    /// <summary>Replaces complex points by the values there, truncated. In a real type each takes two entries.</summary>
    public void Evaluate(Span<T> points)
    {
        int count = points.Length * Parts / 2;
        LongArray z = new(count, 1, Limbs, complex: true), values = new(count, 1, Limbs, complex: true);
        fixed (byte* first = &LongKernel<T>.Start(points))
        {
            z.Fill(ComplexVector(first, count), LongKernel<T>.Limbs);
        }

        int chunks = (count + Words.Count - 1) / Words.Count;
        Threads.For(chunks, 20L * Limbs * Limbs * Degree * count, chunk =>
            LongArithmetic.For(Limbs, complex: true).MultiplyAddEach(
                z.View.RowsFrom(chunk * Words.Count, Words.Count), _coefficients.View.Transposed().Repeated(Words.Count),
                values.View.RowsFrom(chunk * Words.Count, Words.Count)));
        Narrow(values.View, points);
        GC.KeepAlive((z, values, this));
    }

    private static LongMatrix ComplexVector(byte* first, int count) => new(first, count, 1, Unsafe.SizeOf<T>() * 2 / Parts, 0);

    private void Narrow(in LongMatrix numbers, Span<T> parts)
    {
        fixed (byte* first = &LongKernel<T>.Start(parts))
        {
            LongArray.Resize(numbers, Limbs, 2, ComplexVector(first, numbers.Rows), LongKernel<T>.Limbs);
        }

        GC.KeepAlive(this);
    }
}
