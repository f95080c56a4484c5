using Eigen.Tests;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>The algebra of eigenvalues, which computed ones obey to within their error estimates.</summary>
[Properties(Arbitrary = [typeof(HardMatrices)], MaxTest = 300)]
public sealed class SpectrumProperties
{
    private static readonly double Epsilon = Scalar<double>.Epsilon;

    [Property]
    public bool ASimilarityKeepsAPlantedSpectrum(HardMatrix m)
    {
        var random = new Random(m.Seed);
        Matrix<double> t = Matrix.Create(m.Order, m.Order, (i, j) => i > j ? 0.0 : random.Next(-3, 4));
        Eigensystem<double> system = HardMatrix.Hide(t.Clone(), random).Eigensystem();
        return Spectra.Match(
            [.. t.Diagonal()], system.Values, k => system.ErrorEstimates[k] + 8 * Epsilon * Math.Abs(system.Values[k].Real));
    }

    [Property]
    public bool TheTransposeHasTheSameSpectrum(HardMatrix m) =>
        Agree(m.In<double>().Eigensystem(), m.In<double>().Transpose().Eigensystem(), 0);

    [Property]
    public bool AShiftMovesEveryEigenvalue(HardMatrix m, sbyte shift)
    {
        // Taking the shift off again is exact, so the two matrices differ by exactly the shift.
        Matrix<double> identity = Matrix.Identity<double>(m.Order), shifted = m.In<double>() + shift * identity;
        return Agree((shifted - shift * identity).Eigensystem(), shifted.Eigensystem(), shift);
    }

    [Property]
    public bool ScalingToEitherEndOfTheRangeScalesTheEigenvalues(HardMatrix m, bool up)
    {
        Matrix<double> a = m.In<double>();
        Scaling.Normalize(a.View);
        int exponent = up ? 1018 : -1018;
        Matrix<double> scaled = a.Map(x => Math.ScaleB(x, exponent));
        Eigensystem<double> system = scaled.Map(x => Math.ScaleB(x, -exponent)).Eigensystem();
        ComplexNumber<double>[] back = [.. scaled.Eigenvalues().Select(z => z * Math.ScaleB(1, -exponent))];
        return Spectra.Match(back, system.Values, k => 2 * system.ErrorEstimates[k] + Epsilon);
    }

    [Property]
    public bool EigenvaluesSumToTheTrace(HardMatrix m)
    {
        Matrix<Complex> a = m.In<Complex>();
        return (a.Eigenvalues().Aggregate(Complex.Zero, (sum, z) => sum + z) - a.Trace()).Magnitude
            <= Stability.Limit * m.Order * Epsilon * a.FrobeniusNorm().Real;
    }

    [Property]
    public bool EigenvaluesMultiplyToTheDeterminant(HardMatrix m)
    {
        Matrix<double> a = m.In<double>();
        Scaling.Normalize(a.View);
        ComplexNumber<double> product = a.Eigenvalues().Aggregate(ComplexNumber<double>.One, (p, z) => p * z);
        return (product - a.Determinant())
            .Magnitude <= Stability.Limit * m.Order * Epsilon * Math.Pow(a.TwoNorm(), m.Order) * m.Order;
    }

    [Property]
    public bool ARealMatrixHasExactConjugatePairs(HardMatrix m)
    {
        ComplexNumber<double>[] values = m.In<double>().Eigenvalues();
        return Spectra.Match(values, [.. values.Select(Scalar<ComplexNumber<double>>.Conjugate)], 0.0);
    }

    [Property]
    public bool APrincipalSubmatrixInterlaces(HardMatrix m)
    {
        Matrix<Complex> a = (m with { Order = m.Order + 1 }).HermitianIn<Complex>();
        double[] outer = a.HermitianEigenvalues(), inner = a[1.., 1..].ToMatrix().HermitianEigenvalues(..);
        double slack = Stability.Limit * a.Rows * Epsilon * outer.Max(Math.Abs);
        return inner.Index().All(mu => outer[mu.Index] - slack <= mu.Item && mu.Item <= outer[mu.Index + 1] + slack);
    }

    [Property]
    public bool AComponentOfKDiscsHoldsKEigenvalues(HardMatrix m, bool byColumns)
    {
        // Centres some way apart give components of every size.
        Matrix<Complex> a = m.In<Complex>();
        Scaling.Normalize(a.View);
        a += Matrix.FromDiagonal<Complex>([.. Enumerable.Range(0, m.Order).Select(k => new Complex(k * k / 2.0, k % 3))]);
        Complex[] values = a.Eigenvalues();
        return a.GerschgorinComponents(byColumns).All(component => component.Length <= values.Count(z =>
            component.Any(disc => (z - disc.Center).Magnitude <= disc.Radius.Real + 1e-6)));
    }

    private static bool Agree(Eigensystem<double> first, Eigensystem<double> second, double shift) => Spectra.Match(
        [.. first.Values.Select(z => z + shift)],
        second.Values,
        k => second.ErrorEstimates[k] + first.ErrorEstimates.Max() + Epsilon * Math.Abs(shift));
}
