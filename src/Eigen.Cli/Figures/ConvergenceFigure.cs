using OxyPlot;
using OxyPlot.Series;

namespace Eigen.Cli;

/// <summary>The error of an iteration at each step, on a logarithmic scale.</summary>
internal static class ConvergenceFigure
{
    public static Figure Of<T>(IEnumerable<IterationStep<T>> steps)
        where T : INumberBase<T>
    {
        (DataPoint Point, int Remaining)[] all =
            [.. steps.Select(step => (new DataPoint(step.Index, Coordinates.Log10(step.Error)), step.Remaining))];
        DataPoint[] found = [.. all.Skip(1).Where((step, k) => step.Remaining < all[k].Remaining).Select(step => step.Point)];
        Mark error = Mark.Dot("error", Charts.Blue),
            converged = Mark.Ring("a block has converged", Charts.Green) with { Size = 7 };
        return new(
            "On this scale linear convergence is a straight line, and quadratic or cubic convergence a curve that falls "
            + "ever faster. "
                + "Once a block has converged, the error is that of the next.",
            found.Length > 0 ? [error, converged] : [],
            new Panel("Error of each step", _ =>
            {
                var scale = new LogScale(all.Select(step => step.Point.Y));
                PlotModel model = Charts.Model(Charts.Counting("step", 0, (int)all[^1].Point.X), scale.Axis());
                var line = new LineSeries { Color = Charts.MidBlue, StrokeThickness = 2 };
                line.Points.AddRange(all.SelectMany(step => found.Contains(step.Point)
                    ? [scale.Place(step.Point), DataPoint.Undefined]
                    : new[] { scale.Place(step.Point) }));
                model.Series.Add(line);
                model.Series.Add(error.At(all.Select(step => scale.Place(step.Point)), all.Length));
                model.Series.Add(converged.At(found.Select(scale.Place), all.Length));
                return model;
            }));
    }
}
