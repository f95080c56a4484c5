using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>
/// Races the eigenvalues of one matrix after another against Arb's QR. An answer counts as right if its largest error, against
/// certified values, is no larger than Arb's or is in the last place. With vectors, the same must hold of its largest residual.
/// </summary>
internal sealed class EigenRace<TBits>(Report report, NativePeer peer)
    where TBits : unmanaged, IBits
{
    private readonly Dictionary<object, ComplexNumber<Rational>[]> _certified = new(ReferenceEqualityComparer.Instance);
    private readonly List<(string Job, double Ratio)> _ratios = [];

    public void Real(string job, Matrix<BigFloat<TBits>>? a, double target, bool vectors = false, EigenMethod method = default)
    {
        var options = new EigenOptions { Method = method };
        Race(job, a, target, vectors ? () => a!.Eigensystem(options) : null, () => a!.Eigenvalues(options));
    }

    public void Complex(string job, Matrix<ComplexNumber<BigFloat<TBits>>> a, double target, bool vectors = false) =>
        Race(job, a, target, vectors ? () => a.Eigensystem() : null, () => a.Eigenvalues());

    /// <summary>Reports the geometric mean of the rows since the last call, and the worst of them.</summary>
    public void Summarize(string rows, double target)
    {
        double mean = Math.Exp(_ratios.Average(row => Math.Log(row.Ratio)));
        (string job, double least) = _ratios.MinBy(row => row.Ratio);
        report.Figure(
            $"Geometric mean of {rows}", $"{Report.TwoDigits(mean)}x; the worst is {Report.TwoDigits(least)}x ({job})",
            $"{target}x", least >= target);
        _ratios.Clear();
    }

    /// <summary>The farthest that a value of either list lies from all of the other.</summary>
    private static BigFloat<TBits> Error(IEnumerable<ComplexNumber<BigFloat<TBits>>> found, ComplexNumber<Rational>[] certified)
    {
        ComplexNumber<BigFloat<Bits2048>>[] ours = [.. found.Select(Scalar<ComplexNumber<BigFloat<Bits2048>>>.From)];
        ComplexNumber<BigFloat<Bits2048>>[] truth = [.. certified.Select(Scalar<ComplexNumber<BigFloat<Bits2048>>>.From)];
        return Scalar<BigFloat<TBits>>.From(BigFloat<Bits2048>.Max(Farthest(ours, truth), Farthest(truth, ours)));

        static BigFloat<Bits2048> Farthest(ComplexNumber<BigFloat<Bits2048>>[] from, ComplexNumber<BigFloat<Bits2048>>[] to) =>
            from.Max(z => to.Min(w => Scalar<ComplexNumber<BigFloat<Bits2048>>>.Abs1(z - w).Real));
    }

    /// <summary>The largest ‖Ax − λx‖/‖x‖.</summary>
    private static BigFloat<TBits> Residual(
        Matrix<ComplexNumber<BigFloat<TBits>>> a, IReadOnlyList<ComplexNumber<BigFloat<TBits>>> values,
        Matrix<ComplexNumber<BigFloat<TBits>>> x)
    {
        Matrix<ComplexNumber<BigFloat<TBits>>> product = a * x;
        return Enumerable.Range(0, a.Rows).Max(j =>
        {
            Kernel.Axpy<ComplexNumber<BigFloat<TBits>>>(-values[j], x.Column(j), product.Column(j));
            return Length(product.Column(j)) / Length(x.Column(j));
        });

        static BigFloat<TBits> Length(ReadOnlySpan<ComplexNumber<BigFloat<TBits>>> v) => Kernel.Norm(v).Real;
    }

    private void Race<T>(
        string job, Matrix<T>? a, double target, Func<Eigensystem<BigFloat<TBits>>>? withVectors,
        Func<ComplexNumber<BigFloat<TBits>>[]> valuesAlone)
        where T : INumberBase<T>
    {
        if (a is null)
        {
            return;
        }

        Eigensystem<BigFloat<TBits>>? system = null;
        IReadOnlyList<ComplexNumber<BigFloat<TBits>>> values = [];
        Matrix<ComplexNumber<BigFloat<TBits>>> complex = a.To<ComplexNumber<BigFloat<TBits>>>();
        var arb = new Arb<TBits>(peer, complex);
        double[] best = Stopwatches.AroundOneRun(
            () => values = withVectors is null ? valuesAlone() : (system = withVectors()).Values,
            () => arb.Solve(withVectors is not null));

        if (!_certified.TryGetValue(a, out ComplexNumber<Rational>[]? truth))
        {
            int digits = (int)(BigFloat<TBits>.Precision * Math.Log10(2)) + 3;
            truth = _certified[a] = [.. a.CertifiedEigenvalues(digits).Select(disc => disc.Center)];
        }

        BigFloat<TBits> lastPlace = Scalar<BigFloat<TBits>>.Epsilon * values.Max(z => z.Magnitude);
        bool right = Error(values, truth) <= BigFloat<TBits>.Max(lastPlace, Error(arb.Values, truth))
            && (system is null || Residual(complex, values, system.Vectors) <= Residual(complex, arb.Values, arb.Vectors));
        report.Compare(job, best[0], "Arb", best[1], target, right);
        _ratios.Add((job, best[1] / best[0]));
    }
}
