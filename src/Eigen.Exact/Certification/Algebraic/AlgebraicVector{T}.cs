using System.Collections;

namespace Eigen.Exact;

/// <summary>A vector whose entries are polynomials in an eigenvalue λ, of lower degree than its factor.</summary>
/// <typeparam name="T">The type of the coefficients.</typeparam>
public sealed class AlgebraicVector<T> : IReadOnlyList<Polynomial<T>>
    where T : INumberBase<T>
{
    private readonly Eigenspace<T> _space;
    private readonly IReadOnlyList<Polynomial<Symbolic>> _entries;

    internal AlgebraicVector(Eigenspace<T> space, IReadOnlyList<Polynomial<Symbolic>> entries) =>
        (_space, _entries) = (space, entries);

    /// <inheritdoc cref="Eigenspace{T}.Value"/>
    public AlgebraicNumber Value => _space.Value;

    /// <inheritdoc/>
    public int Count => _entries.Count;

    /// <summary>An entry, as a polynomial in λ.</summary>
    public Polynomial<T> this[int index] => _entries[index].To<T>();

    /// <inheritdoc cref="AlgebraicVector.To"/>
    public ComplexNumber<TReal>[] To<TReal>()
        where TReal : INumber<TReal>
    {
        if (Scalar<TReal>.IsExact || _space.Formula is not null)
        {
            Symbolic exact = Symbolic.Of(_space.To<Surd>());
            return [.. _entries.Select(p => Scalar<ComplexNumber<TReal>>.From(p.Evaluate(exact)))];
        }

        return [.. _entries.Select(p => p.Degree <= 0
            ? Scalar<ComplexNumber<TReal>>.From(p[0])
            : Scalar<ComplexNumber<TReal>>.From(Value.Evaluate(p, Scalar<TReal>.Precision)))];
    }

    /// <inheritdoc/>
    public IEnumerator<Polynomial<T>> GetEnumerator() => _entries.Select(p => p.To<T>()).GetEnumerator();

    /// <summary>The entries, as in <c>(1, √2·λ + 2)</c>.</summary>
    public override string ToString() => $"({string.Join(", ", _entries.Select(p => Formula.Of(p, "λ")))})";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
