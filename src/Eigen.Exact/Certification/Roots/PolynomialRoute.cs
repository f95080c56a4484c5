namespace Eigen.Exact;

/// <summary>
/// Eigenvalues as the roots of the exact characteristic polynomial. It never fails, and it finds multiplicities.
/// </summary>
internal static class PolynomialRoute
{
    public static CertifiedEigenvalue[] Certify(ExactMatrix a, int digits, Watch watch)
    {
        List<(IntegerPolynomial Part, int Multiplicity)> parts =
            IntegerPolynomial.CoprimeParts(CharacteristicPolynomials.OfBlocks(a, watch.Stage(0, 0.7)), watch);
        return [.. Roots([.. parts.Select(part => part.Part)], a, digits, watch.Stage(0.7, 1))
            .Select(root => new CertifiedEigenvalue(root.Disc, parts[root.Index].Multiplicity))];
    }

    /// <summary>
    /// The roots of coprime polynomials that have no repeated ones, sorted, each with the index of its polynomial.
    /// </summary>
    /// <param name="polynomials">The polynomials.</param>
    /// <param name="a">A matrix that has their roots for eigenvalues, if one is known.</param>
    /// <param name="digits">The digits of each root.</param>
    /// <param name="watch">Cancellation and progress.</param>
    public static IEnumerable<(int Index, IsolatedRoot Root, Enclosure Disc)> Roots(
        IntegerPolynomial[] polynomials, ExactMatrix? a, int digits, Watch watch) =>
        RootsNear(polynomials, a is null ? null : new(() => Guess(a, watch)), digits, watch);

    /// <summary>The same, from rough values of the roots if there are any.</summary>
    public static IEnumerable<(int Index, IsolatedRoot Root, Enclosure Disc)> RootsNear(
        IntegerPolynomial[] polynomials, Lazy<WideComplex[]>? guesses, int digits, Watch watch)
    {
        (int Index, IsolatedRoot Root)[] roots =
            [.. polynomials.SelectMany((f, k) => RootIsolation.Isolate(f, guesses, watch).Select(root => (k, root)))];
        return RootEnclosures.Of([.. roots.Select(entry => entry.Root)], digits, watch)
            .Select(found => found with { Index = roots[found.Index].Index });
    }

    // The eigenvalues in double, or none if the iteration fails.
    private static WideComplex[] Guess(ExactMatrix a, Watch watch)
    {
        try
        {
            int exponent = a.Exponent;
            Matrix<ComplexNumber<double>> scaled = a.ToDouble(exponent);
            var options = new EigenOptions { CancellationToken = watch.Token };
            ComplexNumber<double>[] values = a.Imaginary is null
                ? scaled.Map(z => z.Real).Eigenvalues(options)
                : scaled.Eigenvalues(options);
            return Array.ConvertAll(values, z => new WideComplex((Complex)z, exponent));
        }
        catch (ConvergenceException)
        {
            return [];
        }
    }
}
