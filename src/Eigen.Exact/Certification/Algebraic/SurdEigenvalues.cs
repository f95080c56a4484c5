namespace Eigen.Exact;

/// <summary>The eigenvalues of a matrix whose entries hold square roots, from its exact characteristic polynomial.</summary>
internal static class SurdEigenvalues
{
    /// <summary>The entries as expressions if one of them is irrational, and otherwise null.</summary>
    /// <exception cref="ArgumentException">An entry holds a symbol.</exception>
    public static Matrix<Symbolic>? Irrational<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        if (a is not (Matrix<Surd> or Matrix<ComplexNumber<Surd>> or Matrix<Symbolic>))
        {
            return null;
        }

        Matrix<Symbolic> b = a.To<Symbolic>();
        Symbolic[] entries = b.AsSpan().ToArray();
        return Symbolic.SymbolsOf(entries) is [_, ..] symbols
            ? throw new ArgumentException(
                $"The matrix holds {string.Join(", ", symbols)}. Put a number for each symbol.", nameof(a))
            : Array.TrueForAll(entries, entry => entry.IsGaussian) ? null : b.Map(SymbolicField.Of(entries).Adopt);
    }

    public static CertifiedEigenvalue[] Certify(Matrix<Symbolic> a, int digits, Watch watch) => SymbolicWork.Run(watch, () =>
    {
        var parts = SymbolicCharacteristic.Of(a, watch.Stage(0, 0.7)).SquareFreeParts();
        return Array.ConvertAll(
            FieldRoots.Enclose([.. parts.Select(part => part.Factor)], a, digits, watch.Stage(0.7, 1)),
            root => new CertifiedEigenvalue(root.Enclosure, parts[root.Index].Multiplicity));
    });

    /// <summary>The roots of a product of monic polynomials, each as often as its multiplicity.</summary>
    public static AlgebraicNumber[] Roots(IEnumerable<Polynomial<Symbolic>> product, Watch watch) => AlgebraicNumber.Sorted(
        product.SelectMany(p => p.SquareFreeParts())
            .SelectMany(
                part => FieldRoots.Identify(part.Factor, watch).SelectMany(root => Enumerable.Repeat(root, part.Multiplicity))));
}
