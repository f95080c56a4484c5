using Eigen.Exact;
using FsCheck.Xunit;
using static Eigen.Properties.BreakdownProblem;

namespace Eigen.Properties;

/// <summary>The other routes to the breakdowns of a problem, against the exact run and the Hankel matrices.</summary>
[Properties(Arbitrary = [typeof(BreakdownProblems)], MaxTest = 40)]
public class BreakdownProperties
{
    [Property]
    public void MomentsModuloPrimesGiveTheExactRun(BreakdownProblem p)
    {
        var i = ComplexNumber<Rational>.ImaginaryOne;
        Compare(p.A, p.Right, p.Left);
        Compare(p.A.To<ComplexNumber<Rational>>() * new ComplexNumber<Rational>(1, 2), [.. p.Right.Select(x => i * x)],
            [.. p.Left.Select(x => new ComplexNumber<Rational>(2 * x, -x))]);

        static void Compare<T>(Matrix<T> a, T[] right, T[] left)
            where T : INumberBase<T>
        {
            (LanczosProcess<T> run, DegreeProfile profile) =
                (Lanczos.Run(a, right, left), Lanczos.FindDegreeIndices(a, right, left));
            Assert.Equal(run.DegreeIndices, profile.DegreeIndices);
            Assert.Equal((run.Outcome, run.InvariantSide, true), (profile.Outcome, profile.InvariantSide, profile.IsProved));
            Assert.Equal(run.CharacteristicPolynomial(), profile.CharacteristicPolynomial<T>());
        }
    }

    [Property]
    public void HankelDeterminantsAreWithinTheBoundThatProvesThemZero(BreakdownProblem p)
    {
        // Every denominator divides 6, so these are the integers that the bound is for.
        (Matrix<Rational> a, Rational[] right) = (p.A * 6, [.. p.Right.Select(x => 6 * x)]);
        var moments = new MomentSequence(a.ToSparse().To<ComplexNumber<Rational>>(), [.. right], [.. p.Left]);
        Matrix<Rational> hankel = Powers(a.Transpose(), p.Left, p.Order).Transpose() * Powers(a, right, p.Order);
        Assert.All(Enumerable.Range(1, p.Order), k => Assert.True(
            BigInteger.Abs(hankel[..k, ..k].ToMatrix().Determinant().Numerator).GetBitLength() <= moments.ProofBits(k)));
    }

    [Property]
    public void ADiagnosisCallsExactlyTheSingularHankelMatricesExactBreakdowns(BreakdownProblem p, bool looksAhead)
    {
        int[] indices = p.HankelIndices();
        var diagnosis = Lanczos.Diagnose<float>(
            p.A, p.Right, p.Left, new() { Variant = looksAhead ? p.Options.Variant : LanczosVariant.Ordinary });
        Assert.NotEqual(KrylovOutcome.IncurableBreakdown, diagnosis.Run.Outcome);
        Assert.All(diagnosis.Steps, step =>
        {
            bool isBreakdown = !indices.Contains(step.Step);
            Assert.Equal(isBreakdown, step.ExactPivot == 0);
            Assert.Equal(isBreakdown && diagnosis.Run.DegreeIndices.Contains(step.Step),
                step.Verdict == BreakdownVerdict.ExactBreakdownHidden);
            Assert.Equal(isBreakdown && !step.ClosesBlock, step.Verdict == BreakdownVerdict.ExactBreakdownSeen);
            Assert.False(diagnosis.IsInputExact && step.Cause.HasFlag(RoundingSource.Input));
        });
    }

    [Property(MaxTest = 25)]
    public void TheSymbolicRunGivesTheHankelDeterminantsForEveryT(BreakdownProblem p, int seed)
    {
        // The problem is what t = 0 gives, so its breakdowns must be among the roots.
        var random = new Random(seed);
        (Matrix<RationalFunction> a, RationalFunction[] left) = (p.A.To<RationalFunction>(), [.. p.Left]);
        a[random.Next(p.Order), random.Next(p.Order)] += random.Next(2) * RationalFunction.Variable;
        left[random.Next(p.Order)] += RationalFunction.Variable;
        var conditions = Lanczos.Run(a, [.. p.Right], left, new() { MaxSteps = 4, Variant = p.Options.Variant })
            .BreakdownConditions();
        foreach (Rational t in (Rational[])[0, 2])
        {
            Matrix<Rational> at = a.Map(x => x.Evaluate(t));
            Matrix<Rational> hankel = Powers(at.Transpose(), [.. left.Select(x => x.Evaluate(t))], p.Order)
                .Transpose() * Powers(at, p.Right, p.Order);
            Assert.All(conditions, condition =>
            {
                Rational determinant = hankel[..condition.Step, ..condition.Step].ToMatrix().Determinant();
                Assert.Equal(determinant, condition.Determinant.Evaluate(t));
                Assert.Equal(determinant == 0, condition.IsAlwaysMet || condition.Factors.Any(factor => factor.Evaluate(t) == 0));
            });
        }
    }
}
