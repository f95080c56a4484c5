namespace Eigen.Generic;

/// <summary>
/// The characteristic polynomial of an unreduced tridiagonal matrix with entries near 1. Hyman's method comes down to a
/// three-term recurrence, which needs no division and runs for many points side by side.
/// </summary>
internal sealed class ThreeTermRecurrence<T> : ICharacteristic<T>
    where T : INumberBase<T>
{
    private const int Batch = 64;

    private readonly Hyman<T> _hyman;
    private readonly (T Diagonal, T Product)[] _terms;
    private readonly List<Range> _stretches = [];
    private readonly Matrix<T> _points = new(Batch, 2), _state = new(Batch, 8);

    public ThreeTermRecurrence(Band<T> h)
    {
        _hyman = new(h);
        _terms = [.. Enumerable.Range(0, h.Order).Select(i => (h[i, i], i == 0 ? T.Zero : h[i, i - 1] * h[i - 1, i]))];

        // For a z within the norm, a term multiplies the state by at most 16 and at least product/16. A stretch of terms is as
        // long as that keeps it well inside the range.
        int room = Scalar<T>.IsFixedPoint ? 0 : Scalar<T>.Traits.MaxExponent / 2;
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

    public IEnumerable<(Point<T> Value, Point<T> Slope)> Evaluate(IEnumerable<Point<T>> points)
    {
        foreach (Point<T>[] batch in points.Chunk(Batch))
        {
            Evaluate(batch);
            for (int i = 0; i < batch.Length; i++)
            {
                yield return (new(_state[i, 0], _state[i, 1]), new(_state[i, 2], _state[i, 3]));
            }
        }
    }

    public T BackwardError(Point<T> z) => _hyman.BackwardError(z);

    private void Evaluate(Point<T>[] batch)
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

    /// <summary>Brings the row of the state that starts here near 1.</summary>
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
