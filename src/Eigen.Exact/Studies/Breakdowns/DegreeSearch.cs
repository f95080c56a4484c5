namespace Eigen.Exact;

/// <summary>
/// Gathers evidence on the degree indices, a prime at a time. One prime proves that a Hankel matrix is invertible. That it is
/// singular takes primes whose product exceeds a bound on its determinant.
/// </summary>
internal sealed class DegreeSearch(MomentSequence moments, int steps, Watch watch)
{
    // A determinant that is not zero has about one chance in 2²³ of vanishing modulo each prime.
    private const int LeastPrimes = 8, MostPrimes = 40;

    // The multiplications to be spent on turning likely breakdowns into proved ones: a fraction of a second.
    private const double ProofWork = 2e8;

    private readonly SortedSet<int> _indices = [];
    private readonly List<Sample> _samples = [];

    private int Last => _indices.Max;

    public DegreeProfile Run()
    {
        using IEnumerator<PrimeField> fields = PrimeField.All.GetEnumerator();

        // Long entries can be multiples of some of the primes, which then prove nothing, so longer input is given more primes.
        int primes = Math.Min(MostPrimes, LeastPrimes + (int)(moments.InputBits / PrimeField.ResidueBits));
        for (int k = 0; k < primes && !IsSettled() && fields.MoveNext(); k++)
        {
            Add(fields.Current, steps);
            watch.Report(k + 1, primes + 1);
        }

        while (Doubts().LastOrDefault(IsWorthProving) is int step and > 0 && !IsProvedThrough(step) && fields.MoveNext())
        {
            Add(fields.Current, Math.Min(step, steps));
        }

        watch.Report(1, 1);
        KrylovSide side = InvariantSide();
        KrylovOutcome outcome = side != KrylovSide.None ? KrylovOutcome.InvariantSubspace
            : steps == moments.Order ? KrylovOutcome.IncurableBreakdown
            : KrylovOutcome.StepLimit;
        return new(
            moments, [.. _indices], outcome, side, steps, Doubts().FirstOrDefault(step => !IsProvedThrough(step), int.MaxValue));
    }

    private bool IsSettled() => _indices.Count == steps && !Doubts().Any();

    /// <summary>
    /// The steps at which something was zero modulo every prime so far. An invariant subspace accounts for all later ones.
    /// </summary>
    private IEnumerable<int> Doubts() =>
        Enumerable.Range(1, Last < moments.Order && InvariantSide() != KrylovSide.None ? Last + 1 : steps)
            .Where(step => !_indices.Contains(step));

    private KrylovSide InvariantSide() =>
        _samples.Where(sample => sample.Last == Last)
            .Aggregate(KrylovSide.Both, (sides, sample) => sides & sample.VanishingSides);

    private bool IsWorthProving(int step) => moments.ProofBits(step) / PrimeField.ResidueBits * moments.Work(step) <= ProofWork;

    // A prime that missed the last index has not looked at the residual that follows it.
    private bool IsProvedThrough(int step) => moments.ProofBits(step) < _samples
        .Where(sample => sample.Steps >= Math.Min(step, steps) && (step <= Last || sample.Last == Last))
        .Sum(sample => sample.Bits);

    private void Add(PrimeField field, int count)
    {
        MomentSequence.Image image = moments.Reduce(field);
        (List<int> indices, double[] polynomial) = image.Expand(count, watch);
        _indices.UnionWith(indices);
        int last = polynomial.Length - 1;
        KrylovSide sides = last < Last || last == moments.Order
            ? KrylovSide.Both
            : image.VanishingSides(polynomial, watch);
        _samples.Add(new(Math.Log2(field.Prime - 1), count, last, sides));
    }

    private readonly record struct Sample(double Bits, int Steps, int Last, KrylovSide VanishingSides);
}
