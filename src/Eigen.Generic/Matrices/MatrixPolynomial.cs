namespace Eigen.Generic;

/// <summary>Makes matrix polynomials.</summary>
public static class MatrixPolynomial
{
    /// <summary>
    /// The problem (P₀ + λP₁ + λ²P₂ + …)x = 0, with the coefficients from the constant term up: <c>Of(k, c, m)</c> stands for
    /// (λ²M + λC + K)x = 0. Any of them may be singular. They are held, not copied, and are never changed.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// There are fewer than two coefficients, one is not square, their orders differ, or an entry is not finite.
    /// </exception>
    public static MatrixPolynomial<T> Of<T>(params IEnumerable<Matrix<T>> coefficients)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        var polynomial = new MatrixPolynomial<T>([.. coefficients]);
        MatrixPolynomial<T>.Checked(polynomial);
        return polynomial;
    }
}

/// <summary>A polynomial in λ whose coefficients are dense square matrices. <c>MatrixPolynomial.Of</c> makes one.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed partial class MatrixPolynomial<T>
    where T : INumberBase<T>
{
    private readonly Matrix<T>[] _coefficients;

    internal MatrixPolynomial(Matrix<T>[] coefficients) =>
        (_coefficients, Coefficients) = (coefficients, Array.AsReadOnly(coefficients));

    /// <summary>The coefficients, from the constant term up.</summary>
    public IReadOnlyList<Matrix<T>> Coefficients { get; }

    /// <summary>The highest power of λ, even if its coefficient is zero.</summary>
    public int Degree => _coefficients.Length - 1;

    /// <summary>The number of rows, and of columns, of each coefficient.</summary>
    public int Order => _coefficients[0].Rows;

    /// <summary>The polynomial in another number type, with each entry rounded once.</summary>
    /// <exception cref="OverflowException">The type cannot hold an entry.</exception>
    public MatrixPolynomial<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => new(Array.ConvertAll(_coefficients, p => p.To<TOther>()));

    /// <summary>
    /// The companion pencil, of order <see cref="Degree"/> times <see cref="Order"/>. It has the same eigenvalues, finite and
    /// infinite, and its eigenvectors are (λᵈ⁻¹x, …, λx, x). It is not scaled, which suits the exact solvers.
    /// </summary>
    /// <exception cref="LimitExceededException">Its order is beyond <see cref="Limits.DenseOrder"/>.</exception>
    public Pencil<T> ToPencil()
    {
        (int n, int size) = (Order, (int)Math.Min(int.MaxValue, (long)Order * Degree));
        return new(
            Matrix.Create(
                size, size, (i, j) => i < n ? _coefficients[Degree - 1 - j / n][i, j % n] : i == j + n ? T.One : T.Zero),
            Matrix.Create(size, size, (i, j) => i < n && j < n ? T.Zero - _coefficients[^1][i, j] : i == j ? T.One : T.Zero));
    }

    /// <summary>The coefficients, from the constant term up.</summary>
    public override string ToString() =>
        ResultText.Factors($"Σ λᵏAₖ of degree {Degree}", [.. Coefficients.Select((a, k) => ($"A{k}", a))]);

    /// <summary>The coefficients, after the checks at the public edge.</summary>
    internal static Matrix<T>[] Checked(MatrixPolynomial<T> polynomial)
    {
        ArgumentNullException.ThrowIfNull(polynomial);
        Require(polynomial._coefficients);
        return polynomial._coefficients;
    }

    private static void Require(Matrix<T>[] coefficients)
    {
        if (coefficients.Length < 2)
        {
            throw new ArgumentException(
                $"A matrix polynomial needs at least two coefficients, but it has {coefficients.Length}.", nameof(coefficients));
        }

        for (int k = 0; k < coefficients.Length; k++)
        {
            Generic.Require.SquareAndFinite(coefficients[k], nameof(coefficients));
            if (coefficients[k].Rows != coefficients[0].Rows)
            {
                throw new ArgumentException(
                    $"The constant term has order {coefficients[0].Rows}, but the coefficient of λ^{k} has order "
                    + $"{coefficients[k].Rows}.",
                    nameof(coefficients));
            }
        }
    }
}
