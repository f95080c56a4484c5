using Eigen.Exact;
using Eigen.Tests;
using FsCheck;
using FsCheck.Xunit;
using Entry = Eigen.Generic.ComplexNumber<Eigen.Exact.Rational>;

namespace Eigen.Properties;

/// <summary>Reliable digits against certified ones, on the matrices of <see cref="TrapMatrices"/>.</summary>
[Properties(MaxTest = 100)]
public sealed class AccuracyProperties
{
    private const int MostOrder = 10;

    [Property]
    public bool EveryEigenvalueIsRightToTheLastPlace(DoNotSize<int> seed)
    {
        Matrix<Entry> a = TrapMatrices.Of(seed.Item, MostOrder);
        AccurateSpectrum<double> spectrum = a.AccurateEigenvalues();
        return TrueDigits.Of(a, 20).In(spectrum, spectrum.ReliableDigits).All(d => d >= -Math.Log10(Scalar<double>.Epsilon));
    }

    /// <summary>
    /// The theorem of <see cref="Clusters{T}"/> and the noise of each check, with no exact means to hide a fault.
    /// </summary>
    [Property]
    public bool EachDiscOfOneArithmeticHoldsAnEigenvalue(DoNotSize<int> seed, bool inDouble)
    {
        Matrix<Entry> a = TrapMatrices.Of(seed.Item, MostOrder);
        Disc[] discs = [.. Block<Entry>.Of(a).Select(block => new BlockProblem<Entry>(block)).SelectMany(problem =>
            (inDouble ? problem.Solve<double>(200, null, default)
                : problem.Solve<DoubleDouble>(200, null, default))!.Value.Discs)];
        int[] claimed = [.. discs.Select(disc => (int)Math.Min(45, Climb.BitsOf(disc) * Math.Log10(2)))];
        return claimed.Zip(TrueDigits.Of(a, 45).In([.. discs.Select(disc => disc.Center.ToRational())], claimed))
            .All(digits => digits.First <= digits.Second + 0.1);
    }

    [Property(MaxTest = 4)]
    public bool ReliableDigitsAreNeverOverstatedAndSharpInTheMedian(DoNotSize<int> first)
    {
        (List<double> ofSystem, List<double> ofCheck) = ([], []);
        foreach (int seed in Enumerable.Range(first.Item / 2, 28))
        {
            Matrix<ComplexNumber<double>> a = TrapMatrices.Of(seed, MostOrder).To<ComplexNumber<double>>();
            Eigensystem<double> system = a.Eigensystem();
            var truth = TrueDigits.Of(a, 15);
            IEnumerable<double> Excess(int[] claimed) => claimed.Zip(truth.In(system.Values, claimed), (x, y) => x - y);
            ofSystem.AddRange(Excess(system.ReliableDigits));
            ofCheck.AddRange(Excess(a.CheckEigenvalues(system.Values).ReliableDigits));
        }

        return IsSafeAndSharp(ofSystem) && IsSafeAndSharp(ofCheck);

        static bool IsSafeAndSharp(List<double> excess) => excess.Max() <= 1 && excess.Order().ElementAt(excess.Count / 2) >= -2;
    }

    /// <summary>
    /// A change E moves no eigenvalue out of the ‖E‖-pseudospectrum, and σ is at most the distance from the spectrum.
    /// </summary>
    [Property]
    public bool PseudospectraHoldThePerturbedEigenvalues(DoNotSize<int> seed)
    {
        var random = new System.Random(seed.Item);
        Matrix<ComplexNumber<double>> a = TrapMatrices.Of(seed.Item, MostOrder).To<ComplexNumber<double>>();
        double size = 1e-6 * a.FrobeniusNorm().Real;
        Matrix<ComplexNumber<double>> e = a.Map(_ => new ComplexNumber<double>(size * random.NextDouble(), 0));
        Pseudospectra<double> sets = a.Pseudospectra();
        return (a + e).Eigenvalues().All(z => sets.SmallestSingularValue(z)
            <= 1.001 * Math.Min(e.Svd().Values[0].Real, sets.Eigenvalues.Min(value => (z - value).Magnitude)));
    }
}
