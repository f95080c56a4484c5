namespace Eigen.Generic;

/// <summary>A square tridiagonal matrix, stored as its three diagonals.</summary>
/// <typeparam name="T">Any real or complex number type.</typeparam>
public sealed partial class Tridiagonal<T> : ILinearOperator<T>
    where T : INumberBase<T>
{
    private readonly T[] _lower, _diagonal, _upper;

    /// <summary>A matrix with copies of the given diagonals. The outer two are one shorter than the main one.</summary>
    public Tridiagonal(ReadOnlySpan<T> lower, ReadOnlySpan<T> diagonal, ReadOnlySpan<T> upper)
    {
        Require.Length(lower, Math.Max(0, diagonal.Length - 1));
        Require.Length(upper, lower.Length);
        (_lower, _diagonal, _upper) = (lower.ToArray(), diagonal.ToArray(), upper.ToArray());
    }

    /// <inheritdoc/>
    public int Rows => _diagonal.Length;

    /// <inheritdoc/>
    public int Columns => _diagonal.Length;

    /// <summary>The entries [i + 1, i].</summary>
    public Span<T> Lower => _lower;

    /// <summary>The entries [i, i].</summary>
    public Span<T> Diagonal => _diagonal;

    /// <summary>The entries [i, i + 1].</summary>
    public Span<T> Upper => _upper;

    bool ILinearOperator<T>.HasTranspose => true;

    /// <inheritdoc/>
    public void Apply(ReadOnlySpan<T> x, Span<T> destination) => Multiply(_lower, _upper, x, destination);

    /// <inheritdoc/>
    public void ApplyTranspose(ReadOnlySpan<T> x, Span<T> destination) => Multiply(_upper, _lower, x, destination);

    /// <summary>The same matrix in dense storage.</summary>
    public Matrix<T> ToMatrix() => Matrix.Create(Rows, Columns, (i, j) =>
        i == j ? _diagonal[i] : i == j + 1 ? _lower[j] : j == i + 1 ? _upper[i] : T.Zero);

    /// <summary>The same matrix in another number type, each entry rounded once.</summary>
    public Tridiagonal<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => new(
            Array.ConvertAll(_lower, Conversion.Convert<T, TOther>),
            Array.ConvertAll(_diagonal, Conversion.Convert<T, TOther>),
            Array.ConvertAll(_upper, Conversion.Convert<T, TOther>));

    /// <summary>The shape and the number type.</summary>
    public override string ToString() => $"{Rows}×{Columns} tridiagonal {Scalar<T>.Name}";

    /// <summary>The diagonals of a square matrix, or null if it has an entry outside them.</summary>
    internal static Tridiagonal<T>? From(Matrix<T> a)
    {
        int n = a.Rows;
        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                if (Math.Abs(i - j) > 1 && !T.IsZero(a[i, j]))
                {
                    return null;
                }
            }
        }

        IEnumerable<int> gaps = Enumerable.Range(0, Math.Max(0, n - 1));
        return new([.. gaps.Select(i => a[i + 1, i])], a.Diagonal(), [.. gaps.Select(i => a[i, i + 1])]);
    }

    private void Multiply(T[] lower, T[] upper, ReadOnlySpan<T> x, Span<T> destination)
    {
        Require.Length(x, Rows);
        Require.Length<T>(destination, Rows);
        for (int i = 0; i < Rows; i++)
        {
            T sum = _diagonal[i] * x[i];
            sum = i > 0 ? sum + lower[i - 1] * x[i - 1] : sum;
            destination[i] = i + 1 < Rows ? sum + upper[i] * x[i + 1] : sum;
        }
    }
}
