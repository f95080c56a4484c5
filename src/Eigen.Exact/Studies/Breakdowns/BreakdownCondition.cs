namespace Eigen.Exact;

/// <summary>The values of t at which one step of a run in <see cref="RationalFunction"/> breaks down.</summary>
/// <remarks>
/// At such a value the step is no degree index: its pivot is zero, be it for a serious breakdown or for an invariant subspace
/// that came before. Each step stands on its own, so this holds where an earlier one breaks down too.
/// </remarks>
public sealed class BreakdownCondition
{
    private BreakdownCondition(int step, RationalFunction determinant, Polynomial<Rational> poles, Watch watch)
    {
        (Step, Determinant) = (step, determinant);
        Factors = IsAlwaysMet
            ? []
            : [.. IntegerFactoring.Factor([IntegerPolynomial.From(determinant.Numerator)], watch)
                .Select(part => part.Factor.ToMonic()).Where(factor => !factor.Divides(poles))];
    }

    /// <summary>The step, counted from 1.</summary>
    public int Step { get; }

    /// <summary>The determinant of the Hankel matrix of moments of this order.</summary>
    public RationalFunction Determinant { get; }

    /// <summary>Whether the step breaks down for every t.</summary>
    public bool IsAlwaysMet => RationalFunction.IsZero(Determinant);

    /// <summary>
    /// The distinct irreducible factors of the determinant's numerator, but for those at whose roots an entry has a pole.
    /// </summary>
    public IReadOnlyList<Polynomial<Rational>> Factors { get; }

    /// <summary>
    /// The values of t, real and complex: the roots of the <see cref="Factors"/>. There are none if <see cref="IsAlwaysMet"/>.
    /// </summary>
    public IReadOnlyList<AlgebraicNumber> Values(EigenOptions? options = null) =>
        Factors.Aggregate(Polynomial<Rational>.One, (p, q) => p * q).Roots(options);

    /// <summary>Text such as "step 2: t = 1/2, t^2 - 2 = 0".</summary>
    public override string ToString() => $"step {Step}: " + (IsAlwaysMet ? "every t" : string.Join(", ", Factors
        .Select(factor => factor.Degree == 1 ? $"t = {-factor[0]}" : $"{(RationalFunction)factor} = 0").DefaultIfEmpty("no t")));

    /// <summary>For monic polynomials in A the change of basis has determinant 1, so a Hankel determinant is that of D.</summary>
    internal static List<BreakdownCondition> Of(LanczosProcess<RationalFunction> run, Watch watch)
    {
        Polynomial<Rational> poles = run.Operator.Entries().Triplets().Select(entry => entry.Value).Concat(run.StartingEntries)
            .Select(entry => entry.Denominator).Distinct().Aggregate(Polynomial<Rational>.One, (p, q) => p * (q / p.Gcd(q)));
        List<BreakdownCondition> conditions = [];
        RationalFunction determinant = 1, scale = 1;
        foreach (DiagonalBlock<RationalFunction> block in run.Blocks.Blocks)
        {
            watch.Check();
            RationalFunction part = block.D.LU().Determinant();
            for (int j = block.Start; j < block.End; j++)
            {
                scale *= run.Right.Divisor(j) * run.Left.Divisor(j);
                part *= scale;
            }

            determinant *= part;
            conditions.AddRange(Enumerable.Range(block.Start + 1, block.Size)
                .Select(step => new BreakdownCondition(step, step == block.End ? determinant : 0, poles, watch)));
        }

        if (run.Outcome is KrylovOutcome.IncurableBreakdown or KrylovOutcome.SeriousBreakdown)
        {
            conditions.Add(new(run.Dimension + 1, 0, poles, watch));
        }

        return conditions;
    }
}
