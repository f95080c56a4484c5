using Eigen.Exact;
using OxyPlot;

namespace Eigen.Cli;

/// <summary>What several arithmetics found, beside the truth.</summary>
internal static class ComparisonFigures
{
    private const double VisibleError = 0.01;

    private static readonly Mark True = Mark.Ring("true eigenvalue, proved", Charts.Blue),
        Computed = Mark.Dot("computed", Charts.Red);
    private static readonly OxyColor[] Colors =
        [Charts.Red, Charts.Amber, Charts.Green, Charts.Blue, OxyColor.Parse("#a855a8"), Charts.Ink];
    private static readonly MarkerType[] Shapes = [MarkerType.Circle, MarkerType.Diamond, MarkerType.Square, MarkerType.Triangle];

    public static Figure[] Of(
        IEnumerable<CertifiedEigenvalue> proved, IReadOnlyList<(string Number, ArithmeticResult Result)> runs)
    {
        ComplexNumber<Wide>[] truth = [.. proved.Select(value => Coordinates.Point(value.Center))];
        return runs.Count == 0
            ? [new("No arithmetic gave a result.", [True],
                new Panel("True eigenvalues", area => new ComplexPlane(area, truth).Add(True, truth).Model))]
            : [Spectra(truth, runs), Errors(runs)];
    }

    private static Figure Spectra(ComplexNumber<Wide>[] truth, IReadOnlyList<(string Number, ArithmeticResult Result)> runs)
    {
        // A run that is right shares the view of the last that is not. A spectrum of one point has no scale but that of the
        // errors.
        ComplexNumber<Wide>[][] wrong = [.. runs.Select(run => truth.Distinct().Count() > 1 ? Misplaced(truth, run.Result) : [])];
        ComplexNumber<Wide>[] shared = Array.FindLast(wrong, points => points.Length > 0) ?? [];
        return new(
            "Each arithmetic's eigenvalues over the true ones. Where some are off by over 1%, the panels close in on those.",
            [True, Computed],
            [.. runs.Select((run, k) => Spectrum(truth, run.Number, run.Result, wrong[k].Length > 0 ? wrong[k] : shared))]);
    }

    /// <summary>The eigenvalues that are visibly wrong, and the true ones that they stand for.</summary>
    private static ComplexNumber<Wide>[] Misplaced(ComplexNumber<Wide>[] truth, ArithmeticResult result) =>
    [
        .. Enumerable.Range(0, truth.Length).Where(k => result.Errors[k] > VisibleError)
            .SelectMany(k => new[] { truth[k], Coordinates.Point(result.Eigenvalues[k]) }),
    ];

    private static Panel Spectrum(
        ComplexNumber<Wide>[] truth, string number, ArithmeticResult result, ComplexNumber<Wide>[] focus)
    {
        ComplexNumber<Wide>[] values = [.. result.Eigenvalues.Select(Coordinates.Point)];
        return new(number, area =>
        {
            var plane = new ComplexPlane(area, focus.Length > 0 ? focus : [.. truth, .. values], mayStretch: true);
            return plane.Add(True, truth).Add(Computed, values).Counting(values).Model;
        })
        { Remark = result.Digits == int.MaxValue ? "exact" : $"{result.CorrectDigits} of {result.Digits} digits correct" };
    }

    private static Figure Errors(IReadOnlyList<(string Number, ArithmeticResult Result)> runs)
    {
        Mark[] marks = [.. runs.Select(
            (run, k) => Mark.Dot(run.Number, Colors[k % Colors.Length]) with { Shape = Shapes[k % Shapes.Length] })];
        return new(
            "The relative error of each eigenvalue, numbered by real part. More digits lower a curve, but the matrix gives "
            + "it its shape.",
            marks,
            new Panel("Relative error", _ => Charts.ByEigenvalue(
                [.. runs.Select((run, k) => (marks[k], run.Result.Errors.Select(Coordinates.Log10).ToArray()))])));
    }
}
