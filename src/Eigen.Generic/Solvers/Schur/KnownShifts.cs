namespace Eigen.Generic;

/// <summary>
/// Finds the eigenvalues of a Hessenberg matrix, which it leaves alone, more cheaply than QR would; or gives null.
/// </summary>
internal delegate ComplexPair<T>[]? EigenvalueSource<T>(MatrixView<T> h, Watch watch)
    where T : INumberBase<T>;

/// <summary>
/// Eigenvalues that are known before the QR iteration starts. As shifts they split a pair off in one or two steps, where those of
/// the trailing corner take five or six at 256 bits. They are only shifts, so no result depends on their being right.
/// </summary>
internal sealed class KnownShifts<T>(ComplexPair<T>[] values)
    where T : INumberBase<T>
{
    /// <summary>
    /// Rounding moves a very sensitive eigenvalue away from its known value. So those get only this many steps, and are dropped
    /// once they have failed this many times more than they have succeeded.
    /// </summary>
    private const int MostSteps = 3, MostFailures = 4;

    // A real type keeps one of each conjugate pair.
    private readonly List<ComplexPair<T>> _left = [.. values.Where(z => PackedVectors.Width(z) > 0)];
    private int _failures;

    /// <summary>
    /// The known eigenvalues nearest to those of the corner that ends before row <paramref name="high"/>, or null.
    /// </summary>
    public DoubleShift<T>? Choose(MatrixView<T> h, int high, int stalls)
    {
        if (stalls > MostSteps || _failures >= MostFailures || _left.Count == 0)
        {
            return null;
        }

        TwoByTwo<T> corner = Corner(h, high);
        ComplexPair<T> first = _left[Nearest(corner.Nearer, _ => true)];
        int second = first.StartsPair ? -1 : Nearest(corner.Farther, z => !z.StartsPair && z != first);
        return new(first.X, second < 0 ? first.X : _left[second].X, first.Y);
    }

    /// <summary>Strikes off the eigenvalues of a block of one or two rows that has split off after so many steps.</summary>
    public void Remove(MatrixView<T> h, int low, int high, int stalls)
    {
        _failures += _failures >= MostFailures ? 0 : stalls > MostSteps + 1 ? 1 : stalls > 0 && _failures > 0 ? -1 : 0;
        ComplexPair<T>[] found = high - low == 1 ? [h[low, low]]
            : Corner(h, high) is var corner && corner.IsPair ? [corner.Nearer] : [corner.Nearer, corner.Farther];
        foreach (ComplexPair<T> value in found.Where(_ => _left.Count > 0))
        {
            _left.RemoveAt(Nearest(value, _ => true));
        }
    }

    private static TwoByTwo<T> Corner(MatrixView<T> h, int high) =>
        new(h[high - 2, high - 2], h[high - 2, high - 1], h[high - 1, high - 2], h[high - 1, high - 1]);

    /// <summary>The index of the nearest allowed value, or −1.</summary>
    private int Nearest(ComplexPair<T> z, Func<ComplexPair<T>, bool> allowed)
    {
        z = z with { Y = Scalar<T>.Abs1(z.Y) };
        (int nearest, T least) = (-1, T.Zero);
        for (int k = 0; k < _left.Count; k++)
        {
            if (allowed(_left[k]) && (_left[k] - z).Size is var distance && (nearest < 0 || Scalar<T>.Less(distance, least)))
            {
                (nearest, least) = (k, distance);
            }
        }

        return nearest;
    }
}
