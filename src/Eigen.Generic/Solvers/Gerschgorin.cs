namespace Eigen.Generic;

/// <summary>The disc of one row or column: around its diagonal entry, as wide as the other entries' magnitudes sum to.</summary>
/// <typeparam name="T">The number type.</typeparam>
/// <param name="Index">The row or column.</param>
/// <param name="Center">The diagonal entry.</param>
/// <param name="Radius">The radius. In a complex type it has no imaginary part.</param>
public readonly record struct GerschgorinDisc<T>(int Index, T Center, T Radius);

/// <summary>Gerschgorin's theorem: every eigenvalue lies in a disc, and a component of k discs holds exactly k of them.</summary>
public static class Gerschgorin
{
    /// <summary>The disc of each row, or of each column.</summary>
    public static GerschgorinDisc<T>[] GerschgorinDiscs<T>(this Matrix<T> a, bool byColumns = false)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        T[] radii = [.. Enumerable.Repeat(T.Zero, a.Rows)];
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                radii[byColumns ? j : i] += i == j ? T.Zero : Scalar<T>.Magnitude(a[i, j]);
            }
        }

        return [.. radii.Select((radius, k) => new GerschgorinDisc<T>(k, a[k, k], radius))];
    }

    /// <summary>
    /// The discs, grouped into the connected parts of their union. The length of a group is its number of eigenvalues. Discs
    /// that only rounding could keep apart count as touching.
    /// </summary>
    public static GerschgorinDisc<T>[][] GerschgorinComponents<T>(this Matrix<T> a, bool byColumns = false)
        where T : INumberBase<T>
    {
        GerschgorinDisc<T>[] discs = a.GerschgorinDiscs(byColumns);
        T slack = T.One + Scalar<T>.FromInt(discs.Length + 2) * Scalar<T>.Epsilon;
        return [.. Components.Of(discs.Length, (i, j) => Scalar<T>.LessOrEqual(
                Scalar<T>.Magnitude(discs[i].Center - discs[j].Center), (discs[i].Radius + discs[j].Radius) * slack))
            .Select(component => Array.ConvertAll(component, k => discs[k]))];
    }
}
