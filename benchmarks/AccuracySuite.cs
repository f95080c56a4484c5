using Eigen.Exact;
using Eigen.Tests;
using static System.FormattableString;

namespace Eigen.Benchmarks;

/// <summary>What right digits cost beside the plain solve, and how true the count of reliable digits is.</summary>
internal sealed class AccuracySuite : ISuite
{
    private const int Order = 500, Surveyed = 3000, MostSurveyedOrder = 16;

    public string Name => "accuracy";

    public void Run(Report report)
    {
        var random = new Random(1);
        Matrix<double> a = Matrix.Create(Order, Order, (_, _) => 2 * random.NextDouble() - 1), symmetric = a + a.Transpose();
        Beside(report, "Checked to 10 digits, order 500", a, () => a.AccurateEigenvalues(10).To<double>(), 4);
        Beside(report, "AccurateEigenvalues, order 500", a, () => a.AccurateEigenvalues(), 6);
        Beside(report, "Checked to 10 digits, symmetric", symmetric, () => symmetric.AccurateEigenvalues(10).To<double>(), 4);
        Beside(report, "AccurateEigenvalues, symmetric", symmetric, () => symmetric.AccurateEigenvalues(), 6);

        Hard(report, "Frank", Gallery.Frank<Rational>(100));
        Hard(report, "Grcar", Gallery.Grcar<Rational>(100));
        Hard(report, "Hilbert", Gallery.Hilbert<Rational>(100));
        Survey(report);
    }

    private static void Beside(Report report, string job, Matrix<double> a, Func<AccurateSpectrum<double>> solve, int mostTimes)
    {
        (AccurateSpectrum<double> ours, ComplexNumber<double>[] plain) = (null!, []);
        report.Race(
            job, Stopwatches.Warmed(() => ours = solve()), "Eigenvalues()", Stopwatches.Timed(() => plain = a.Eigenvalues()),
            Math.Round(1.0 / mostTimes, 3),
            () => ours.ReliableDigits.Min() >= 10 && ours.All(z => plain.Any(w => (z - w).Magnitude < 1e-10)));
    }

    private static void Hard(Report report, string name, Matrix<Rational> a)
    {
        AccurateSpectrum<Rational> ours = null!;
        report.Deadline(
            $"50 digits of {name}'s matrix, order 100", Stopwatches.Timed(() => ours = a.AccurateEigenvalues(50)), seconds: 5,
            () => TrueDigits.Of(a, 52).In(ours, ours.ReliableDigits).Min() >= 50);
    }

    /// <summary>Claimed less true digits, over the eigenvalues that have or claim at least one.</summary>
    private static void Survey(Report report)
    {
        (List<double> ofSystem, List<double> ofCheck, List<double> ofClimb) = ([], [], []);
        foreach (int seed in Enumerable.Range(0, Surveyed))
        {
            Matrix<ComplexNumber<Rational>> written = TrapMatrices.Of(seed, MostSurveyedOrder);
            Matrix<ComplexNumber<double>> rounded = written.To<ComplexNumber<double>>();
            bool isReal = rounded.AsSpan().ToArray().All(z => z.Imaginary == 0);
            Eigensystem<double> system = isReal ? rounded.To<double>().Eigensystem() : rounded.Eigensystem();
            AccurateSpectrum<double> climbed = written.AccurateEigenvalues(10).To<double>();
            var truth = TrueDigits.Of(written, 16);
            ofSystem.AddRange(Excess(TrueDigits.Of(rounded, 16), system.Values, system.ReliableDigits));
            ofCheck.AddRange(Excess(truth, system.Values, written.CheckEigenvalues(system.Values).ReliableDigits));
            ofClimb.AddRange(Excess(truth, climbed.Values, climbed.ReliableDigits));
        }

        Row("Eigensystem", ofSystem);
        Row("CheckEigenvalues", ofCheck);
        Row("AccurateEigenvalues(10)", ofClimb);

        static IEnumerable<double> Excess(TrueDigits truth, ComplexNumber<double>[] values, int[] claimed) =>
            claimed.Zip(truth.In(values, claimed)).Where(d => d.First > 0 || d.Second >= 1).Select(d => d.First - d.Second);

        void Row(string call, List<double> excess)
        {
            (double most, double median) = (excess.Max(), excess.Order().ElementAt(excess.Count / 2));
            report.Figure(
                Invariant($"Reliable less true digits of {call}, {Surveyed:N0} hard matrices"),
                Invariant($"at most {most:0.0}, median {median:0.0}"), "at most 1, median at least -2",
                most <= 1 && median >= -2);
        }
    }
}
