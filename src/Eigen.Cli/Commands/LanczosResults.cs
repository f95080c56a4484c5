using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>The parts of what <c>eigen lanczos</c> shows.</summary>
internal static class LanczosResults
{
    public const int HighestShownDegree = 24;

    private const int PivotDigits = 3;

    public static Result Run<T>(this Result result, LanczosProcess<T> run, int order)
        where T : INumberBase<T>
    {
        Value outcome = run.Outcome == KrylovOutcome.StepLimit && run.Dimension == order
            ? Outcome(run.Outcome, run.InvariantSide, order).ShownAs($"all {order} steps taken, but rounding left a residual")
            : Outcome(run.Outcome, run.InvariantSide, run.Dimension);
        result.Ending(outcome, run.InvariantSide, run.DegreeIndices, run.OrdinarySteps, run.CuredBreakdowns)
            .Characteristic(InRange(run));
        return Scalar<T>.IsExact
            ? result
            : result.Field("biorthogonalityLoss", "Loss of biorthogonality", Size(run.BiorthogonalityLoss));
    }

    public static Result Profile<T>(this Result result, DegreeProfile profile, Polynomial<T>? characteristic)
        where T : INumberBase<T> => result
            .Ending(Outcome(profile.Outcome, profile.InvariantSide, profile.Dimension), profile.InvariantSide,
                profile.DegreeIndices, profile.OrdinarySteps, profile.CuredBreakdowns)
            .Characteristic(characteristic, profile.Outcome == KrylovOutcome.StepLimit ? null : profile.Dimension)
            .Field("proved", "Certainty", ((Value)profile.IsProved).ShownAs(Certainty(profile)));

    public static Result Mismatch<T>(this Result result, Polynomial<T> minimal, Polynomial<T> quotient)
        where T : INumberBase<T> => result
        .Text("By the Mismatch Theorem, that polynomial divides the minimal polynomial of A.")
        .Field("minimal", "Minimal polynomial", Brief(minimal))
        .Field("quotient", "Quotient", Brief(quotient));

    public static Result Roots(this Result result, IReadOnlyList<AlgebraicNumber> values) => values.Count == 0
        ? result.Field("eigenvalues", null, Value.List(Array.Empty<Value>()))
        : result.Eigenvalues(
            [.. values.Select(value => value.To<BigFloat<Bits64>>())], ("exact", k => values[k].ClosedForm?.ToString()));

    public static Result Ritz<T>(this Result result, IReadOnlyList<RitzValue<T>> values)
        where T : INumber<T> => result.Eigenvalues(
            [.. values.Select(ritz => ritz.Value)], ("residual", k => Value.Number(values[k].Residual, PivotDigits)));

    public static Result Ritz<T>(this Result result, IReadOnlyList<DiagnosedRitzValue<T>> values)
        where T : INumber<T>
    {
        result.Eigenvalues(
            [.. values.Select(ritz => ritz.Value)],
            ("residual", k => Value.Number(values[k].Residual, PivotDigits)),
            ("verdict", k => Words.Of(values[k].Verdict)));
        return values.Any(ritz => ritz.Verdict is RitzVerdict.Ghost or RitzVerdict.Spurious)
            ? result.Text("A ghost is an extra copy of a genuine value. A spurious value was made by rounding. Discard both.")
            : result;
    }

    public static Result Continuation<T>(this Result result, LanczosProcess<T> run, ArnoldiOptions options)
        where T : INumberBase<T> => run.CanContinue
            ? result.Field(
                "continued", "Found by continuing", InRange(run.Continue(options).Rest) is { } rest ? Brief(rest) : Value.None)
            : result.Text("There is no incurable breakdown to continue past.");

    public static Result Conditions(this Result result, IReadOnlyList<BreakdownCondition> conditions) => result.Table(
        "breakdowns",
        null,
        ["step", new("always", null), new("factors", "breaks down at"), new("determinant", null)],
        conditions.Select(condition => (Value[])
        [
            condition.Step,
            condition.IsAlwaysMet,
            Value.List(condition.Factors.Select(Value.Polynomial)).ShownAs(condition.ToString().Split(": ")[1]),
            Value.Number(condition.Determinant),
        ]));

    public static Result Diagnosis<T>(this Result result, LanczosDiagnosis<T> diagnosis, NumberType number, bool reorthogonalizes)
        where T : INumberBase<T>
    {
        DegreeProfile exact = diagnosis.Exact;
        int? lost = diagnosis.BiorthogonalityLostAt;
        string remedy = reorthogonalizes ? "Use a --number with more digits." : "Add --reorthogonalize.";
        result
            .Field("biorthogonalityLostAt", lost is null ? null : "Biorthogonality",
                lost is int at ? ((Value)at).ShownAs($"lost at step {at}, so H can repeat and miss eigenvalues") : Value.None)
            .Field("remedy", lost is null ? null : "Remedy", lost is null ? null : remedy)
            .Field("exactOutcome", "Exact outcome", Outcome(exact.Outcome, exact.InvariantSide, exact.Dimension))
            .Field("exactDegreeIndices", "Exact degree indices", Indices(exact.DegreeIndices))
            .Field("proved", exact.IsProved ? null : "Certainty", ((Value)exact.IsProved).ShownAs(Certainty(exact)))
            .Field("inputIsExact", "Input",
                ((Value)diagnosis.IsInputExact).ShownAs(diagnosis.IsInputExact ? $"exact in {number}" : $"rounded to {number}"))
            .Table(
                "steps",
                null,
                [
                    "step", new("exactPivot", "exact pivot"),
                    new("roundedInputPivot", diagnosis.IsInputExact ? null : "rounded input"),
                    new("pivot", number.Name), new("biorthogonalityLoss", "loss"), new("closesBlock", null),
                    new("verdict", null), new(null, "verdict"), new("cause", null), new("proved", null),
                ],
                diagnosis.Steps.Select(step => (Value[])
                [
                    step.Step, Size(step.ExactPivot), Size(step.RoundedInputPivot), Size(step.Pivot),
                    Size(step.BiorthogonalityLoss), step.ClosesBlock,
                    Words.Of(step.Verdict), Verdict(step), Words.Of(step.Cause), step.IsProved,
                ]));
        return diagnosis.Steps.Any(step => step.ExactPivot is null || step.RoundedInputPivot is null)
            ? result.Text("A blank exact pivot is proved not to be zero, but would take too long to compute.")
            : result;
    }

    private static Result Ending(
        this Result result, Value outcome, KrylovSide side, IReadOnlyList<int> indices, int ordinarySteps,
        IReadOnlyList<CuredBreakdown> cured) => result
            .Field("outcome", "Outcome", outcome)
            .Field("invariantSide", null, Words.Of(side))
            .Field("degreeIndices", "Degree indices", Indices(indices))
            .Field("ordinarySteps", "Ordinary steps", ordinarySteps)
            .Field("curedBreakdowns", "Cured breakdowns",
                Value.List(cured.Select(gap => Value.Object(("after", gap.After), ("length", gap.Length))))
                .ShownAs(string.Join(
                    "; ", cured.Select(gap => $"after step {gap.After}, by a block of {gap.Length}").DefaultIfEmpty("none"))));

    private static Result Characteristic<T>(this Result result, Polynomial<T>? p, int? degree = null)
        where T : INumberBase<T> => result.Field(
            "characteristic",
            p is null && degree is null ? null : "det(zI − H)",
            p is not null ? Brief(p) : Value.None.ShownAs(Unshown(degree)));

    /// <summary>The characteristic polynomial, or null if a type that rounds cannot hold its coefficients.</summary>
    private static Polynomial<T>? InRange<T>(KrylovProcess<T> run)
        where T : INumberBase<T>
    {
        try
        {
            return run.CharacteristicPolynomial();
        }
        catch (ArithmeticException) when (!Scalar<T>.IsExact)
        {
            return null;
        }
    }

    private static Value Brief<T>(Polynomial<T> p)
        where T : INumberBase<T> =>
            p.Degree <= HighestShownDegree ? Value.Polynomial(p) : Value.Polynomial(p).ShownAs(Unshown(p.Degree));

    private static string Unshown(int? degree) => $"of degree {degree}; --format json gives it";

    private static Value Outcome(KrylovOutcome outcome, KrylovSide side, int dimension) =>
        ((Value)Words.Of(outcome)).ShownAs(outcome switch
        {
            KrylovOutcome.InvariantSubspace =>
                $"invariant subspace of dimension {dimension}, "
                + $"{(side == KrylovSide.Both ? "on both sides" : $"on the {Words.Of(side)}")}",
            KrylovOutcome.UncuredBreakdown =>
                $"uncured breakdown after step {dimension}; only exact arithmetic can call it incurable",
            _ => $"{Words.Of(outcome).Replace('-', ' ')} after step {dimension}",
        });

    /// <summary>For people, five or more indices in a row are written as a range.</summary>
    private static Value Indices(IReadOnlyList<int> indices) => Value.List(indices).ShownAs(string.Join(", ", indices
        .Select((index, k) => (Index: index, Run: index - k)).GroupBy(entry => entry.Run, entry => entry.Index)
        .Select(run => run.Count() >= 5 ? $"{run.First()} to {run.Last()}" : string.Join(", ", run)).DefaultIfEmpty("none")));

    private static string Certainty(DegreeProfile profile) =>
        profile.IsProved ? "proved" : "each degree index is proved; some breakdowns, or the end, are only overwhelmingly likely";

    private static string Verdict(DiagnosedStep step) => step.Verdict switch
    {
        BreakdownVerdict.Regular => "regular",
        BreakdownVerdict.ExactBreakdownSeen => "exact breakdown, seen",
        BreakdownVerdict.ExactBreakdownHidden => "exact breakdown hidden by rounding",
        BreakdownVerdict.NearBreakdown => "near breakdown",
        BreakdownVerdict.BiorthogonalityLost => "biorthogonality lost",
        BreakdownVerdict.Undetermined => "undetermined",
        _ => "breakdown made by rounding",
    }
    + step.Cause switch
    {
        RoundingSource.Input => " (input)",
        RoundingSource.Recurrence => " (recurrence)",
        RoundingSource.Both => " (input, recurrence)",
        _ => step.IsProved ? "" : " (likely)",
    };

    private static Value Size(BigFloat<Bits64>? x) => x is { } size ? Value.Number(size, PivotDigits) : Value.None;

    private static Value Size<T>(T x)
        where T : INumberBase<T> => Size((BigFloat<Bits64>?)Scalar<BigFloat<Bits64>>.From(x));
}
