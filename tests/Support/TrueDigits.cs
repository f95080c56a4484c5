using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>The digits that computed eigenvalues really have, by certified ones.</summary>
internal sealed class TrueDigits
{
    private readonly Disc[] _truth;
    private readonly int _digits;

    private TrueDigits(CertifiedEigenvalue[] truth, int digits) => (_digits, _truth) = (digits, [.. truth.SelectMany(value =>
        Enumerable.Repeat(new Disc(Dyadic.Near(value.Center, 4 * digits)), value.Multiplicity))]);

    public static TrueDigits Of<T>(Matrix<T> a, int digits)
        where T : INumberBase<T> => new(a.CertifiedEigenvalues(digits + 2, CertificationMethod.Polynomial), digits);

    /// <summary>
    /// For each value, the d for which its error is 10⁻ᵈ of its size, up to the certified digits. The values that claim most are
    /// the first to take their nearest eigenvalue. A zero has all its digits or none.
    /// </summary>
    public double[] In<T>(IReadOnlyList<ComplexNumber<T>> values, int[] claimed)
        where T : INumber<T>
    {
        List<Disc> free = [.. _truth];
        double[] digits = new double[values.Count];
        foreach (int k in Enumerable.Range(0, values.Count).OrderByDescending(k => claimed[k]))
        {
            Dyadic z = Dyadic.Near(Scalar<ComplexNumber<Rational>>.From(values[k]), 4 * _digits);
            int nearest = Enumerable.Range(0, free.Count).MinBy(j => (free[j].Center - z).Above);
            Bound error = (free[nearest].Center - z).Above;
            digits[k] = error.IsZero ? _digits : Math.Clamp((z.Above.Log2 - error.Log2) * Math.Log10(2), 0, _digits);
            free.RemoveAt(nearest);
        }

        return digits;
    }
}
