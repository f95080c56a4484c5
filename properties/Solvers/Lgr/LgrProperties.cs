using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>What passes the check of polished LGR is right, on every kind of matrix that is known to be hard.</summary>
public class LgrProperties
{
    [Property(MaxTest = 150, EndSize = 60_000)]
    public void LgrAndRslAgreeWithQRAsFarAsTheConditioningAllows(Trap trap, ushort seed, bool restarted, bool complex)
    {
        var hard = new HardMatrix(trap, 2 + seed % 15, seed);
        Matrix<Complex> a = complex ? hard.In<Complex>() : hard.In<double>().To<Complex>();
        EigenOptions method = new() { Method = restarted ? EigenMethod.Rsl : EigenMethod.Lgr };
        IReadOnlyList<ComplexNumber<double>> values;
        try
        {
            values = (complex ? a.Spectrum(method) : hard.In<double>().Spectrum(method)).Values;
            Assert.Equal(a.Rows, values.Count);
        }
        catch (ConvergenceException<ComplexNumber<double>> refusal)
        {
            values = refusal.Converged;
        }

        // Each value takes a partner of its own, the best determined of those that are near enough.
        // The route's own estimates say what any stable method may lose, where the public ones say what QR did lose.
        (ComplexPair<Complex>[] found, _, _, Complex[] errors, _) =
            Routes<Complex>.Eigensystem(new(a.To<Complex>(), null)).System;
        double rounding = a.Rows * Scalar<double>.Epsilon * a.Balance().B.MaxNorm().Real;
        List<int> free = [.. Enumerable.Range(0, a.Rows).OrderBy(k => errors[k].Real)];
        foreach (ComplexNumber<double> z in values.OrderBy(z => found.Min(w => ((Complex)z - w.X).Magnitude)))
        {
            int partner = free.FindIndex(k => ((Complex)z - found[k].X).Magnitude <= 20 * (errors[k].Real + rounding));
            Assert.True(partner >= 0, $"{z} is no eigenvalue of {hard}.");
            free.RemoveAt(partner);
        }
    }

    /// <summary>
    /// The two evaluations of the characteristic polynomial give the Newton step that its exact coefficients give.
    /// </summary>
    [Property(MaxTest = 50, EndSize = 60_000)]
    public void TheRecurrencesGiveTheCharacteristicPolynomial(ushort seed, bool tridiagonal)
    {
        var random = new Random(seed);
        int n = random.Next(2, 9), width = tridiagonal ? 1 : n;
        var h = Band<double>.Create(n, 1, i => i + 1 + width, (_, _) => (2 * random.Next(16) - 15) / 8.0);
        ICharacteristic<double> recurrence = tridiagonal ? new ThreeTermRecurrence<double>(h) : new Hyman<double>(h);
        Polynomial<Complex> p = h.ToMatrix().To<Rational>().CharacteristicPolynomial().To<Complex>();
        ComplexPair<double>[] points =
            [.. Enumerable.Range(0, 11)
                .Select(k => new ComplexPair<double>(4 * random.NextDouble() - 2, k % 3 * random.NextDouble()))];

        Assert.All(
            points.Zip(recurrence.Evaluate(points), (z, at) => (At: new Complex(z.X, z.Y), Step: at.Value / at.Slope)), pair =>
            Assert.InRange((p.Evaluate(pair.At) / p.Derivative().Evaluate(pair.At) / new Complex(pair.Step.X, pair.Step.Y) - 1)
                .Magnitude, 0, 1e-9));
    }
}
