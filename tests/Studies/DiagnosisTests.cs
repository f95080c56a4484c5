using Eigen.Exact;
using static Eigen.Exact.BreakdownVerdict;
using static Eigen.Tests.BreakdownCase;

namespace Eigen.Tests;

public class DiagnosisTests
{
    private static readonly LanczosOptions<double> Ordinary = new() { Variant = LanczosVariant.Ordinary };
    private static readonly Matrix<Rational> Small = Parse("1 2; 3 4");

    [Fact]
    public void LookAheadSeesAnExactBreakdownAndBothPivotsAgree()
    {
        BreakdownCase example = Named("example-3.2");
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(example.A, example.Right, example.Left);
        Assert.Equal([Regular, Regular, ExactBreakdownSeen, ExactBreakdownSeen, ExactBreakdownSeen, Regular, Regular, Regular],
            Verdicts(diagnosis));
        Assert.All(diagnosis.Steps, step =>
        {
            Assert.Equal((double)step.ExactPivot.Value, (double)step.Pivot, 1e-12);
            Assert.InRange((double)step.BiorthogonalityLoss.Value, 0, 1e-12);
            Assert.True(step.IsProved);
        });
        Assert.False(diagnosis.IsInputExact);
    }

    [Fact]
    public void TheFirstPivotIsTheCosineOfTheStartingVectors()
    {
        LanczosDiagnosis<float> diagnosis = Lanczos.Diagnose<float>(Small, [3, 4], [5, 12]);
        Assert.Equal(63.0 / 65, (double)diagnosis.Steps[0].ExactPivot.Value, 1e-15);
        Assert.Equal([Regular, Regular], Verdicts(diagnosis));
        Assert.True(diagnosis.IsInputExact);
    }

    [Fact]
    public void RoundingOfTheRecurrenceHidesABreakdown()
    {
        var problem = LanczosProblem.WithDegreeIndices([1, 2, 3, 4, 5, 7, 8], seed: 1);
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose(problem.Matrix, problem.Right, problem.Left, Ordinary);
        Assert.Equal((ExactBreakdownHidden, RoundingSource.Recurrence), Finding(diagnosis, step: 6));
        Assert.True(
            diagnosis.Steps[5].ExactPivot == 0 && diagnosis.Steps[5].RoundedInputPivot == 0 && diagnosis.Steps[5].Pivot > 0);
        Assert.Equal(ExactBreakdownSeen, Lanczos.Diagnose<double>(problem.Matrix, problem.Right, problem.Left).Steps[5].Verdict);
    }

    [FmaFact]
    public void RoundingOfTheInputHidesABreakdown()
    {
        // The second pivot is a multiple of Σ wᵢwⱼ(aᵢ − aⱼ)² = 0.01·(−9 + 4·3 − 3), but doubles do not space the aᵢ evenly.
        LanczosDiagnosis<double> diagnosis =
            Lanczos.Diagnose(Parse("1000.1 0 0; 0 1000.2 0; 0 0 1000.3"), [1, 1, 1], [3, -3, 1], Ordinary);
        Assert.Equal(ExactBreakdownHidden, diagnosis.Steps[1].Verdict);
        Assert.True(diagnosis.Steps[1].Cause.HasFlag(RoundingSource.Input));
        Assert.Equal(BreakdownMadeByRounding, diagnosis.Steps[2].Verdict);
        Assert.Equal([1, 3], diagnosis.Exact.DegreeIndices);
        Assert.Equal([1, 2, 3], diagnosis.RoundedInput.DegreeIndices);
    }

    [Fact]
    public void AnIncurableBreakdownCanBeHiddenToo()
    {
        // The shift of a million costs the recurrence six digits, so that what is left of a zero pivot looks real.
        var problem = LanczosProblem.WithDegreeIndices([1, 2, 3], seed: 2, rightOnly: 2, leftOnly: 2);
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose(
            problem.Matrix / 3 + Matrix.Identity<Rational>(7) * 1_000_000, problem.Right, problem.Left, Ordinary);
        Assert.Equal(KrylovOutcome.IncurableBreakdown, diagnosis.Exact.Outcome);
        Assert.Equal(ExactBreakdownHidden, diagnosis.Steps[3].Verdict);
    }

    [Theory]
    [InlineData(LanczosVariant.Minimal, "1e-10")]
    [InlineData(LanczosVariant.Minimal, "1e-6")]
    [InlineData(LanczosVariant.Ordinary, "1e-10")]
    public void ASmallPivotThatIsComputedWellIsANearBreakdown(LanczosVariant variant, string small)
    {
        Rational[] left = [Parse(small)[0, 0], 1];
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(Small, [1, 0], left, new() { Variant = variant });
        Assert.Equal((NearBreakdown, RoundingSource.None), Finding(diagnosis, step: 1));
        Assert.Equal(variant == LanczosVariant.Ordinary, diagnosis.Steps[0].ClosesBlock);
        Assert.Equal(variant == LanczosVariant.Ordinary ? NearBreakdown : Regular, diagnosis.Steps[1].Verdict);
    }

    [Theory]
    [InlineData(LanczosVariant.Minimal)]
    [InlineData(LanczosVariant.Monomial)]
    [InlineData(LanczosVariant.Orthogonal)]
    public void ExactPivotsBelongToTheBlocksThatTheRunBuilt(LanczosVariant variant)
    {
        // Both the nudge and the rounding of thirds make every step a degree index, but the run still builds the planted blocks.
        var problem = LanczosProblem.WithDegreeIndices([1, 4, 6, 7], seed: 3);
        Rational[] left = [.. problem.Left.Select((w, i) => w + (Rational)(i * i + 1) / 1_000_000_000_000_000_000)];
        LanczosDiagnosis<double> diagnosis =
            Lanczos.Diagnose<double>(problem.Matrix / 3, problem.Right, left, new() { Variant = variant });
        Assert.Equal((7, 7), (diagnosis.Exact.OrdinarySteps, diagnosis.RoundedInput.OrdinarySteps));
        Assert.Equal(problem.DegreeIndices, diagnosis.Run.DegreeIndices);
        Assert.All(diagnosis.Steps, step =>
        {
            Assert.Equal((double)step.Pivot, (double)step.ExactPivot.Value, 1e-9);
            Assert.Equal((double)step.Pivot, (double)step.RoundedInputPivot.Value, 1e-9);
        });
    }

    [Fact]
    public void ALongFullBlockIsFollowedInHighPrecision()
    {
        // A cycle of 16 brings e1 to e12 in 11 steps, and a trace of everything else makes each step before that a degree index.
        var random = new Random(1);
        Matrix<Rational> a = Matrix.Create(16, 16, (i, j) => (Rational)(i == (j + 1) % 16 ? 1 : random.NextDouble() * 1e-13));
        Matrix<Rational> identity = Matrix.Identity<Rational>(16);
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(a, identity.Column(0), identity.Column(11));
        Assert.Equal((12, Regular), (diagnosis.Run.DegreeIndices[0], diagnosis.Steps[11].Verdict));
        Assert.Equal(1, (double)diagnosis.Steps[11].ExactPivot.Value, 1e-9);
    }

    [Fact]
    public void ALongBlockIsJudgedByTheEntryThatTheRunLookedAt()
    {
        // Every product is of positive numbers, so float has the last pivot right, small as it is.
        Matrix<Rational> identity = Matrix.Identity<Rational>(12);
        DiagnosedStep last = Lanczos.Diagnose<float>(Gallery.Find("frank").ToMatrix<Rational>(12), identity.Column(0),
            identity.Column(11)).Steps[11];
        Assert.Equal(NearBreakdown, last.Verdict);
        Assert.Equal(1, (double)(last.Pivot / last.ExactPivot.Value), 1e-5);
    }

    [Fact]
    public void ABlockThatTheRunChoseIsNotBlamedOnRounding()
    {
        Rational[] ones = [1, 1, 1, 1, 1, 1];
        var diagnosis = Lanczos.Diagnose<BigDecimal<Digits4>>(Gallery.Find("frank").ToMatrix<Rational>(6), ones, ones);
        Assert.Equal([new CuredBreakdown(3, 2)], diagnosis.Run.CuredBreakdowns);
        Assert.DoesNotContain(BreakdownMadeByRounding, Verdicts(diagnosis));
    }

    [Fact]
    public void RoundingOfTheInputMakesABreakdown()
    {
        Rational[] right = [1, Parse("-0.99999999999999999999")[0, 0]];
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(Parse("1 2; 3 5"), right, [1, 1]);
        Assert.Equal((BreakdownMadeByRounding, RoundingSource.Input), Finding(diagnosis, step: 1));
        Assert.Equal(1, (double)diagnosis.Steps[0].ExactPivot.Value / 5e-21, 1e-12);
        Assert.Equal(NearBreakdown, Lanczos.Diagnose<BigFloat<Bits128>>(Parse("1 2; 3 5"), right, [1, 1]).Steps[0].Verdict);
    }

    [Fact]
    public void RoundingOfTheRecurrenceMakesABreakdown()
    {
        // wᵀv = (2³⁰ + 1)(2³⁰ − 1) − 2⁶⁰ = −1, and all four entries are doubles.
        const long Large = 1 << 30;
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(Parse("1 2; 3 5"), [Large + 1, Large], [Large - 1, -Large]);
        Assert.Equal((BreakdownMadeByRounding, RoundingSource.Recurrence), Finding(diagnosis, step: 1));
    }

    [Fact]
    public void AResidualTakenForZeroIsABreakdownMadeByRounding()
    {
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(Parse("1 1; 1e-30 2"), [1, 0], [1, 0]);
        Assert.Equal((KrylovOutcome.InvariantSubspace, 1), (diagnosis.Run.Outcome, diagnosis.Run.Dimension));
        Assert.Equal([Regular, BreakdownMadeByRounding], Verdicts(diagnosis));
    }

    [Fact]
    public void OnlyTheExactSideCallsABreakdownIncurable()
    {
        var problem = LanczosProblem.Incurable([1, 3]);
        LanczosDiagnosis<decimal> diagnosis = Lanczos.Diagnose<decimal>(problem.Matrix, problem.Right, problem.Left);
        Assert.Equal(
            (KrylovOutcome.UncuredBreakdown, KrylovOutcome.IncurableBreakdown), (diagnosis.Run.Outcome, diagnosis.Exact.Outcome));
        Assert.True(diagnosis.Exact.IsProved);
    }

    [Fact]
    public void ComplexProblemsAreDiagnosedInComplexTypes()
    {
        // (1, i) is orthogonal to itself.
        ComplexNumber<Rational>[] start = [Rational.One, ComplexNumber<Rational>.ImaginaryOne];
        var a = Small.To<ComplexNumber<Rational>>();
        Assert.Equal([ExactBreakdownSeen, Regular], Verdicts(Lanczos.Diagnose<Complex>(a, start, start)));
        Assert.Contains(
            "complex type", Assert.Throws<NotSupportedException>(() => Lanczos.Diagnose<double>(a, start, start)).Message);
    }

    [Fact]
    public void ALostBiorthogonalityIsNamedWithItsGhostAndItsRemedy()
    {
        Matrix<Rational> a = Matrix.FromDiagonal<Rational>(1, 2, 3, 4, 5, 6, 7, 100_000);
        Rational[] ones = [.. Enumerable.Repeat(Rational.One, 8)];
        LanczosDiagnosis<double> plain = Lanczos.Diagnose<double>(a, ones, ones);
        LanczosDiagnosis<double> cured = Lanczos.Diagnose<double>(a, ones, ones, new() { Reorthogonalize = true });

        Assert.Equal("from step 4: BiorthogonalityLost; set Reorthogonalize", plain.ToString());
        Assert.Equal([Regular, Regular, Regular, BiorthogonalityLost], Verdicts(plain)[..4]);
        Assert.Equal([RitzVerdict.Genuine, RitzVerdict.Ghost],
            plain.RitzValues<double>().TakeLast(2).Select(ritz => ritz.Verdict).Order());
        Assert.Equal(RitzVerdict.Spurious, plain.RitzValues<double>()[2].Verdict);
        Assert.Equal("8 regular steps", cured.ToString());
        Assert.All(cured.RitzValues<double>(), ritz => Assert.Equal(RitzVerdict.Genuine, ritz.Verdict));
    }

    [Fact]
    public void ATrulyClosePairIsNoGhost()
    {
        Rational[] start = [.. Enumerable.Range(1, 15).Select(k => (Rational)k)];
        var diagnosis = Lanczos.Diagnose<double>(Gallery.Wilkinson<Rational>(15), start, start);

        Assert.All(diagnosis.RitzValues<double>().TakeLast(2), ritz => Assert.Equal(RitzVerdict.Genuine, ritz.Verdict));
    }

    /// <summary>
    /// A small budget stops the exact runs after a few steps. The full one reaches the end, and gives the truth.
    /// </summary>
    [Fact]
    public void HighPrecisionTakesOverFromTheExactRun()
    {
        var problem = LanczosProblem.WithDegreeIndices([.. Enumerable.Range(1, 14).Except([9, 10])], seed: 5);
        double[] exact = Pivots();
        using IDisposable small = Limits.Use(Limits.Current with { ExactBits = 1100 });

        Assert.Equal(exact, Pivots(), (x, y) => Math.Abs(x - y) <= 1e-12 * x);

        double[] Pivots() => [.. Lanczos.Diagnose<double>(problem.Matrix * Rational.Pow(3, 60), problem.Right, problem.Left).Steps
            .Select(step => (double)step.ExactPivot.Value)];
    }

    [PublicDataFact]
    public void TheBrusselatorIsJudgedByItsTruePivots()
    {
        SparseMatrix<Rational> a = MatrixFile.ReadSparse<Rational>(TestData.Public("matrices/bwm200.mtx"));
        Rational[] ones = [.. Enumerable.Repeat(Rational.One, 200)];
        using IDisposable small = Limits.Use(Limits.Current with { ExactBits = 1 << 12 });

        Assert.All(
            Lanczos.Diagnose<double>(a, ones, ones, new() { Reorthogonalize = true, MaxSteps = 89 }).Steps.Skip(80), step =>
        {
            Assert.InRange((double)step.ExactPivot.Value, 0.26, 0.5);
            Assert.NotEqual(NearBreakdown, step.Verdict);
        });
    }

    [Fact]
    public void APivotBeyondEveryPrecisionIsUndetermined()
    {
        // wᵀv is 3⁻³⁰⁰⁰, which cancels to nothing in 4096 bits. Limits.ExactBits stops the exact run at its first product.
        Rational[] left = [Rational.Pow(3, -3000) - 1, 1];
        using IDisposable small = Limits.Use(Limits.Current with { ExactBits = 6000 });
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(Parse("1 2; 3 5"), [1, 1], left);

        Assert.Equal((Undetermined, null), (diagnosis.Steps[0].Verdict, diagnosis.Steps[0].ExactPivot));
    }

    [Fact]
    public void TheMismatchTheoremHoldsOverTheComplexNumbers()
    {
        var a = MatrixFile.Parse<ComplexNumber<Rational>>("[0 2i 0 1; 1 0 0 0; 0 1 3i 0; 0 0 0 4]");
        ComplexNumber<Rational>[] first = [Rational.One, Rational.Zero, Rational.Zero, Rational.Zero];
        Mismatch<ComplexNumber<Rational>> mismatch = Lanczos.Run(a, first, first).Mismatch();

        Assert.Equal(["-1-i", "1+i"], mismatch.Eigenvalues.Select(value => value.ToString()));
        Assert.Equal(Polynomial<ComplexNumber<Rational>>.FromRoots(new(0, 3), new(4, 0)), mismatch.Quotient);
    }

    [Fact]
    public void BadInputIsRefusedByName()
    {
        Assert.Contains(
            "rounds", Assert.Throws<NotSupportedException>(() => Lanczos.Diagnose<Rational>(Small, [1, 0], [1, 0])).Message);
        Assert.Equal("left", Assert.Throws<ArgumentException>(() => Lanczos.Diagnose<double>(Small, [1, 0], [0, 0])).ParamName);
        Assert.Contains("rounds to zero",
            Assert.Throws<ArgumentException>(() => Lanczos.Diagnose<Half>(Small, [(Rational)1e-20, 0], [1, 0])).Message);
    }

    private static BreakdownVerdict[] Verdicts<T>(LanczosDiagnosis<T> diagnosis)
        where T : INumberBase<T> => [.. diagnosis.Steps.Select(step => step.Verdict)];

    private static (BreakdownVerdict, RoundingSource) Finding(LanczosDiagnosis<double> diagnosis, int step) =>
        (diagnosis.Steps[step - 1].Verdict, diagnosis.Steps[step - 1].Cause);
}
