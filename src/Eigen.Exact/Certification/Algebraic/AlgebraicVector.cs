using System.Collections;
using System.Globalization;

namespace Eigen.Exact;

/// <summary>
/// A vector whose entries are polynomials in an algebraic number λ, of lower degree than its minimal polynomial.
/// </summary>
public sealed class AlgebraicVector : IReadOnlyList<Polynomial<Rational>>
{
    private readonly Polynomial<Rational>[] _entries;

    internal AlgebraicVector(AlgebraicNumber value, Matrix<Rational> coefficients) =>
        (Value, _entries) =
            (value, [.. Enumerable.Range(0, coefficients.Rows).Select(i => new Polynomial<Rational>(coefficients.Row(i)))]);

    /// <summary>λ.</summary>
    public AlgebraicNumber Value { get; }

    /// <inheritdoc/>
    public int Count => _entries.Length;

    /// <summary>An entry, as a polynomial in λ.</summary>
    public Polynomial<Rational> this[int index] => _entries[index];

    /// <summary>
    /// The entries as numbers, each wrong by less than a unit in the last place of its modulus. <see cref="Rational"/> and
    /// <see cref="Surd"/> give them exactly if they can hold λ.
    /// </summary>
    /// <exception cref="OverflowException">
    /// An entry is too large for the type, or the type is exact and cannot hold λ.
    /// </exception>
    public ComplexNumber<T>[] To<T>()
        where T : INumber<T>
    {
        if (Scalar<T>.IsExact)
        {
            ComplexNumber<T> exact = Value.To<T>();
            return Array.ConvertAll(_entries, p => p.To<ComplexNumber<T>>().Evaluate(exact));
        }

        return Array.ConvertAll(_entries, p => Scalar<ComplexNumber<T>>.From(Value.Evaluate(p, Scalar<T>.Precision)));
    }

    /// <inheritdoc/>
    public IEnumerator<Polynomial<Rational>> GetEnumerator() => _entries.AsEnumerable().GetEnumerator();

    /// <summary>The entries, as in <c>(1, -λ + 2)</c>.</summary>
    public override string ToString() =>
        $"({string.Join(", ", _entries.Select(p => PolynomialText.Format(p.AsSpan(), "λ", null, CultureInfo.InvariantCulture)))})";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
