namespace Eigen.Generic;

/// <summary>
/// The characteristic polynomial of an unreduced Hessenberg matrix with entries near 1, by Hyman's method: solving
/// yᵀ(H − zI) = ρeₙᵀ from y₁ = 1 gives ρ, a fixed multiple of p(z). Its rounding errors are small changes in each entry of H.
/// </summary>
internal sealed class Hyman<T>(Band<T> h) : ICharacteristic<T>
    where T : INumberBase<T>
{
    private readonly int[] _tops = h.Tops();

    // The columns are X and Y of y, then of its derivative.
    private readonly Matrix<T> _y = new(h.Order, 4);

    private Hyman<T>? _flipped;

    // Sizes may stray this far from 1, in powers of the radix, before they are scaled back.
    private static int Slack => Scalar<T>.IsFixedPoint ? 0 : Scalar<T>.Traits.MaxExponent / 8;

    // The derivative may be this much larger than y before it has a say in the scale, which would cost a narrow type digits of y.
    private static int SlopeRoom => Scalar<T>.Traits.MaxExponent / 2;

    public IEnumerable<(ComplexPair<T> Value, ComplexPair<T> Slope)> Evaluate(IEnumerable<ComplexPair<T>> points) =>
        points.Select(z => Solve(z, null));

    /// <summary>
    /// With the right vector x from xₙ = 1, a change δ in entry [i, j] on or above the diagonal changes ρ by δyᵢxⱼ. So
    /// changes of size |ρ| / ‖(maxᵢ|yᵢxⱼ|)ⱼ‖₂, one in each column and of random signs as rounding errors are, would cancel ρ.
    /// </summary>
    public T BackwardError(ComplexPair<T> z)
    {
        int n = h.Order;
        Size[] y = new Size[n + 1], x = new Size[n + 1];
        Solve(z, y);
        (_flipped ??= new(h.Flip())).Solve(z, x);
        Size[] terms = [.. Enumerable.Range(0, n).Select(j => Size.Largest(y.AsSpan(_tops[j]..(j + 1))) * x[n - 1 - j])];
        int top = terms.Max(term => term.Exponent);
        T sum = Kernel.Norm<T>(Array.ConvertAll(terms, term => term.Over(top)));
        return y[n].Exponent > top + 1 ? T.One : Scalar<T>.DivideByReal(y[n].Over(top), sum);
    }

    /// <summary>
    /// ρ and ρ′. If asked, it notes the true size of each yⱼ and then of ρ, which may be far outside the range.
    /// </summary>
    private (ComplexPair<T> Value, ComplexPair<T> Slope) Solve(ComplexPair<T> z, Size[]? sizes)
    {
        ComplexPair<T> y = T.One, dy = T.Zero;
        for (int j = 0, exponent = 0; ; j++)
        {
            (_y[j, 0], _y[j, 1], _y[j, 2], _y[j, 3]) = (y.X, y.Y, dy.X, dy.Y);
            MatrixView<T> live = _y[_tops[j]..(j + 1), ..];
            Span<T> column = h.View[_tops[j]..(j + 1), j..(j + 1)].Column(0);
            ComplexPair<T> value = z * y - Dot(live[.., ..2], column, z), slope = z * dy + y - Dot(live[.., 2..], column, z);
            sizes?[j] = Size.Of(y.Size, exponent);
            if (j == h.Order - 1)
            {
                sizes?[j + 1] = Size.Of(value.Size, exponent);
                return (value, slope);
            }

            T below = h[j + 1, j];
            live = _y[_tops[j + 1]..(j + 1), ..];
            int excess = Math.Max(Exponent(live[.., ..2], value, below), Exponent(live[.., 2..], slope, below) - SlopeRoom);
            excess = Math.Abs(excess) <= Slack || excess <= Size.Zero.Exponent ? 0 : excess;
            for (int part = 0; part < live.Columns && excess != 0; part++)
            {
                Kernel.ScaleB(live.Column(part), -excess);
            }

            // The divisor is brought near 1 first, so that nothing on the way is far smaller than the result.
            int shift = Scalar<T>.ILogB(below);
            below = Scalar<T>.ScaleB(below, -shift);
            (y, dy) = (value.ScaleB(-excess - shift).DivideBy(below), slope.ScaleB(-excess - shift).DivideBy(below));
            exponent += excess;
        }
    }

    private static int Exponent(MatrixView<T> earlier, ComplexPair<T> next, T divisor) =>
        Math.Max(Size.Of(Kernel.MaxAbs(earlier), 0).Exponent, Size.Of(next.Size, -Scalar<T>.ILogB(divisor)).Exponent);

    private static ComplexPair<T> Dot(MatrixView<T> parts, ReadOnlySpan<T> column, ComplexPair<T> z) =>
        new(Kernel.Dot(parts.Column(0), column), T.IsZero(z.Y) ? T.Zero : Kernel.Dot(parts.Column(1), column));

    /// <summary>Significand·radix^Exponent: a magnitude with an exponent of its own.</summary>
    private readonly record struct Size(T Significand, int Exponent)
    {
        public static Size Zero => new(T.Zero, int.MinValue / 4);

        public static Size operator *(Size a, Size b) => new(a.Significand * b.Significand, a.Exponent + b.Exponent);

        public static Size Of(T x, int exponent) => T.IsZero(x) ? Zero
            : T.IsFinite(x) ? new(Scalar<T>.ScaleB(x, -Scalar<T>.ILogB(x)), exponent + Scalar<T>.ILogB(x))
            : throw new NotFiniteNumberException();

        public static Size Largest(ReadOnlySpan<Size> sizes)
        {
            Size largest = Zero;
            foreach (Size size in sizes)
            {
                largest = size.Exponent > largest.Exponent ? size : largest;
            }

            return largest;
        }

        /// <summary>The value divided by radix^<paramref name="exponent"/>, or zero where that is far below epsilon.</summary>
        public T Over(int exponent) =>
            Exponent - exponent < 2 * Scalar<T>.ILogB(Scalar<T>.Epsilon)
                ? T.Zero
                : Scalar<T>.ScaleB(Significand, Exponent - exponent);
    }
}
