namespace Eigen.Generic;

/// <summary>
/// A convex region that holds the whole spectrum: a rectangle, cut by a few discs. The rectangle bounds the Hermitian and
/// skew-Hermitian parts of the matrix (Bendixson 1902), and each disc holds all of Gerschgorin's discs.
/// </summary>
internal sealed class Enclosure<T>
    where T : INumberBase<T>
{
    private readonly List<(T Centre, T Radius)> _discs = [];

    public Enclosure(SparseMatrix<T> a)
    {
        SparseMatrix<T> adjoint = a.Transpose().Map((_, _, value) => Scalar<T>.Conjugate(value));
        (Left, Right) = Extent(a.Shifted(-T.One, adjoint), Scalar<T>.RealPart);
        (Bottom, Top) = Extent(a.Shifted(T.One, adjoint), Scalar<T>.ImaginaryPart);
        (Left, Right, Bottom, Top) = (Left / Scalar<T>.Two, Right / Scalar<T>.Two, Bottom / Scalar<T>.Two, Top / Scalar<T>.Two);
        CutByDiscsOf(a);
    }

    public T Left { get; private set; }

    public T Right { get; private set; }

    public T Bottom { get; }

    public T Top { get; }

    /// <summary>The sum of the rectangle's sides.</summary>
    public T Size => Right - Left + Top - Bottom;

    /// <summary>The least and the greatest of part(aᵢᵢ) ∓ the sum of the sizes of the other entries in row i.</summary>
    public static (T Least, T Greatest) Extent(SparseMatrix<T> a, Func<T, T> part)
    {
        (T least, T greatest) = (T.Zero, T.Zero);
        for (int i = 0; i < a.Rows; i++)
        {
            (T diagonal, T radius) = Disc(a, i);
            (T low, T high) = (part(diagonal) - radius, part(diagonal) + radius);
            (least, greatest) = i == 0 ? (low, high) : (Scalar<T>.Min(least, low), Scalar<T>.Max(greatest, high));
        }

        return (least, greatest);
    }

    /// <summary>Narrows the region by the rows and the columns of a matrix that has the same spectrum.</summary>
    public void CutByDiscsOf(SparseMatrix<T> a)
    {
        foreach (SparseMatrix<T> lines in new[] { a, a.Transpose() })
        {
            (T Diagonal, T Radius)[] discs = [.. Enumerable.Range(0, lines.Rows).Select(i => Disc(lines, i))];
            IEnumerable<T> centres = discs.Select(disc => Scalar<T>.RealPart(disc.Diagonal));

            // The disc about the leftmost diagonal entry touches the right end of Gerschgorin's region, and the other way round.
            foreach (T centre in new[] { centres.Aggregate(Scalar<T>.Min), centres.Aggregate(Scalar<T>.Max) })
            {
                T radius = discs.Select(disc => Scalar<T>.Magnitude(disc.Diagonal - centre) + disc.Radius)
                    .Aggregate(Scalar<T>.Max);
                _discs.Add((centre, radius + KrylovTolerance<T>.Noise * radius));
                (Left, Right) =
                    (Scalar<T>.Max(Left, centre - _discs[^1].Radius), Scalar<T>.Min(Right, centre + _discs[^1].Radius));
            }
        }
    }

    /// <summary>The point itself if it is inside, and otherwise a point of the boundary that is near it.</summary>
    public ComplexPair<T> Clamp(ComplexPair<T> z)
    {
        z = ComplexPair<T>.FromParts(
            Scalar<T>.Min(Scalar<T>.Max(z.Real, Left), Right), Scalar<T>.Min(Scalar<T>.Max(z.Imaginary, Bottom), Top));
        foreach ((T centre, T radius) in _discs)
        {
            T distance = (z - centre).Magnitude;
            z = Scalar<T>.Less(radius, distance) ? Scalar<T>.DivideByReal(radius, distance) * (z - centre) + centre : z;
        }

        return z;
    }

    /// <summary>About how far outside a point is.</summary>
    public T Distance(ComplexPair<T> z) => (z - Clamp(z)).Magnitude;

    private static (T Diagonal, T Radius) Disc(SparseMatrix<T> a, int row)
    {
        (T diagonal, T radius) = (T.Zero, T.Zero);
        ReadOnlySpan<int> columns = a.ColumnsOf(row);
        ReadOnlySpan<T> values = a.ValuesOf(row);
        for (int k = 0; k < columns.Length; k++)
        {
            (diagonal, radius) = columns[k] == row ? (values[k], radius) : (diagonal, radius + Scalar<T>.Magnitude(values[k]));
        }

        return (diagonal, radius);
    }
}
