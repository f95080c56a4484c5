namespace Eigen.Generic;

/// <summary>
/// The characteristic polynomial of an unreduced tridiagonal matrix with entries near 1. Hyman's method comes down to a
/// three-term recurrence, which needs no division and runs for many points side by side.
/// </summary>
internal sealed class ThreeTermRecurrence<T> : ICharacteristic<T>
    where T : INumberBase<T>
{
    // Points that are evaluated side by side: enough to fill the vector lanes, and few enough to stay in the first cache.
    private const int Batch = 64;

    private readonly Band<T> _h;
    private readonly ComplexPair<T>[] _pivots;
    private readonly T[] _sizes;
    private readonly (T Diagonal, T Product)[] _terms;
    private readonly List<Range> _stretches = [];
    private readonly Matrix<T> _points = new(Batch, 2), _state = new(Batch, 8);

    public ThreeTermRecurrence(Band<T> h)
    {
        (_h, _pivots, _sizes) = (h, new ComplexPair<T>[h.Order], new T[h.Order]);
        _terms = [.. Enumerable.Range(0, h.Order).Select(i => (h[i, i], i == 0 ? T.Zero : h[i, i - 1] * h[i - 1, i]))];

        // For a z within the norm, one term of the recurrence multiplies the state by at most 16 = 2⁴ and by at least product/16.
        // The terms are divided into stretches over which the state cannot move by more than half the exponent range, and the
        // state is rescaled only between stretches.
        int room = Scalar<T>.Traits.MaxExponent / 2;
        for (int start = 0, end; start < _terms.Length; start = end)
        {
            long used = Swing(start);
            for (end = start + 1; end < _terms.Length && (used += Swing(end)) <= room; end++)
            {
            }

            _stretches.Add(start..end);
        }

        int Swing(int k) => T.IsZero(_terms[k].Product) ? room : 4 + Math.Abs(Scalar<T>.ILogB(_terms[k].Product));
    }

    /// <summary>Whether the type has the range for products of small entries, and for a slope far above its value.</summary>
    public static bool Fits => Scalar<T>.Traits.MinExponent < 4 * Scalar<T>.ILogB(Scalar<T>.Epsilon);

    public IEnumerable<(ComplexPair<T> Value, ComplexPair<T> Slope)> Evaluate(IEnumerable<ComplexPair<T>> points)
    {
        foreach (ComplexPair<T>[] batch in points.Chunk(Batch))
        {
            Evaluate(batch);
            for (int i = 0; i < batch.Length; i++)
            {
                yield return (new(_state[i, 0], _state[i, 1]), new(_state[i, 2], _state[i, 3]));
            }
        }
    }

    /// <summary>
    /// The measure of <see cref="Hyman{T}.BackwardError"/>, which is 1 / ‖(max(|Gₖₖ|, |Gₖ,ₖ₋₁|))ₖ‖₂ for G = (zI − H)⁻¹.
    /// Elimination from both ends gives those entries.
    /// </summary>
    public T BackwardError(ComplexPair<T> z)
    {
        // A pivot of ε² in place of zero changes the matrix by far less than rounding does.
        T floor = Scalar<T>.Epsilon * Scalar<T>.Epsilon;
        for (int k = 0; k < _terms.Length; k++)
        {
            _pivots[k] = Pivot(z - _terms[k].Diagonal - (k == 0 ? T.Zero : _terms[k].Product / _pivots[k - 1]));
        }

        ComplexPair<T> fromBelow = T.Zero;
        for (int k = _terms.Length - 1; k >= 0; k--)
        {
            T beside = k == 0 ? T.Zero : Scalar<T>.DivideByReal(Scalar<T>.Abs1(_h[k, k - 1]), _pivots[k - 1].Size);
            _sizes[k] = Scalar<T>.DivideByReal(Scalar<T>.Max(T.One, beside), Pivot(_pivots[k] - fromBelow).Size);
            fromBelow = _terms[k].Product / Pivot(z - _terms[k].Diagonal - fromBelow);
        }

        return Scalar<T>.DivideByReal(T.One, Kernel.Norm<T>(_sizes));

        ComplexPair<T> Pivot(ComplexPair<T> x) => Scalar<T>.Less(x.Size, floor) ? floor : x;
    }

    private void Evaluate(ComplexPair<T>[] batch)
    {
        MatrixView<T> state = _state[..batch.Length, ..];
        state.Fill(T.Zero);
        for (int i = 0; i < batch.Length; i++)
        {
            (_points[i, 0], _points[i, 1], state[i, 0]) = (batch[i].X, batch[i].Y, T.One);
        }

        foreach (Range stretch in _stretches)
        {
            Kernel.Recur<T>(_terms.AsSpan(stretch), _points[..batch.Length, ..], state);
            for (int i = 0; i < batch.Length; i++)
            {
                Rescale(_state.AsSpan()[i..]);
            }
        }
    }

    /// <summary>Scales the state of one point to a size near 1. Its entries are <see cref="Batch"/> places apart.</summary>
    private static void Rescale(Span<T> row)
    {
        T size = T.Zero;
        for (int k = 0; k < row.Length; k += Batch)
        {
            size += Scalar<T>.Abs1(row[k]);
        }

        int excess = T.IsFinite(size) ? Scaling.Exponent(size) : throw new NotFiniteNumberException();
        T factor = Scalar<T>.ScaleB(T.One, Math.Min(-excess, Scalar<T>.Traits.MaxExponent));
        for (int k = 0; k < row.Length && excess != 0; k += Batch)
        {
            row[k] *= factor;
        }
    }
}
