namespace Eigen.Generic;

/// <summary>
/// The characteristic polynomial of an unreduced Hessenberg matrix with entries near 1, by Hyman's method: solving
/// yᵀ(H − zI) = ρeₙᵀ from y₁ = 1 gives ρ, a fixed multiple of p(z). Its rounding errors are small changes in each entry of H.
/// </summary>
internal sealed class Hyman<T>(Band<T> h) : ICharacteristic<T>
    where T : INumberBase<T>
{
    private readonly int[] _tops = h.Tops();

    // The four columns hold the real and imaginary parts of y, and then those of its derivative with respect to z.
    private readonly Matrix<T> _y = new(h.Order, 4);

    private Hyman<T>? _flipped;

    // The entries of y may stray this many powers of the radix from 1 before they are scaled back. An eighth of the range leaves
    // room for their products, and makes rescaling rare. In fixed point any shrinking loses digits, so there is no slack.
    private static int Slack => Scalar<T>.IsFixedPoint ? 0 : Scalar<T>.Traits.MaxExponent / 8;

    // y and its derivative share one scale factor, which follows y. Only a derivative that is larger by half the range changes
    // the factor, because scaling y down with it would make y underflow in a narrow type.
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
        Scaled<T>[] y = new Scaled<T>[n + 1], x = new Scaled<T>[n + 1];
        Solve(z, y);
        (_flipped ??= new(h.Flip())).Solve(z, x);
        Scaled<T>[] terms = [.. Enumerable.Range(0, n).Select(j => Largest(y.AsSpan(_tops[j]..(j + 1))) * x[n - 1 - j])];
        int top = terms.Max(term => term.Exponent);
        T sum = Kernel.Norm<T>(Array.ConvertAll(terms, term => Over(term, top)));
        return y[n].Exponent > top + 1 ? T.One : Scalar<T>.DivideByReal(Over(y[n], top), sum);
    }

    /// <summary>
    /// ρ and ρ′, both times one scale factor. If <paramref name="sizes"/> is given, it receives the unscaled size of each yⱼ and
    /// then of ρ, which may be far outside the range of the type.
    /// </summary>
    private (ComplexPair<T> Value, ComplexPair<T> Slope) Solve(ComplexPair<T> z, Scaled<T>[]? sizes)
    {
        ComplexPair<T> y = T.One, dy = T.Zero;
        for (int j = 0, exponent = 0; ; j++)
        {
            (_y[j, 0], _y[j, 1], _y[j, 2], _y[j, 3]) = (y.X, y.Y, dy.X, dy.Y);
            MatrixView<T> live = _y[_tops[j]..(j + 1), ..];
            Span<T> column = h.View[_tops[j]..(j + 1), j..(j + 1)].Column(0);
            ComplexPair<T> value = z * y - Dot(live[.., ..2], column, z), slope = z * dy + y - Dot(live[.., 2..], column, z);
            sizes?[j] = Size(y.Size, exponent);
            if (j == h.Order - 1)
            {
                sizes?[j + 1] = Size(value.Size, exponent);
                return (value, slope);
            }

            T below = h[j + 1, j];
            live = _y[_tops[j + 1]..(j + 1), ..];
            int excess = Math.Max(Exponent(live[.., ..2], value, below), Exponent(live[.., 2..], slope, below) - SlopeRoom);
            excess = Math.Abs(excess) <= Slack || excess <= Scaled<T>.Zero.Exponent ? 0 : excess;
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
        Math.Max(Size(Kernel.MaxAbs(earlier), 0).Exponent, Size(next.Size, -Scalar<T>.ILogB(divisor)).Exponent);

    private static ComplexPair<T> Dot(MatrixView<T> parts, ReadOnlySpan<T> column, ComplexPair<T> z) =>
        new(Kernel.Dot(parts.Column(0), column), T.IsZero(z.Y) ? T.Zero : Kernel.Dot(parts.Column(1), column));

    /// <summary>x·radix^<paramref name="exponent"/>, for an x that must not have overflowed.</summary>
    private static Scaled<T> Size(T x, int exponent) =>
        T.IsFinite(x) ? Scaled<T>.Of(x, exponent) : throw new NotFiniteNumberException();

    /// <summary>The largest of some sizes, to within a factor of the radix.</summary>
    private static Scaled<T> Largest(ReadOnlySpan<Scaled<T>> sizes)
    {
        Scaled<T> largest = Scaled<T>.Zero;
        foreach (Scaled<T> size in sizes)
        {
            largest = size.Exponent > largest.Exponent ? size : largest;
        }

        return largest;
    }

    /// <summary>x divided by radix^<paramref name="exponent"/>, or zero if that is below ε² and so cannot matter.</summary>
    private static T Over(Scaled<T> x, int exponent) =>
        x.Exponent - exponent < 2 * Scalar<T>.ILogB(Scalar<T>.Epsilon) ? T.Zero : x.ScaleB(-exponent).Value;
}
