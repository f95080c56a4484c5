using Eigen.Exact;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Eigen.Cli;

/// <summary>The pivots of a Lanczos run, and the blocks that look-ahead leaves in H.</summary>
internal static class LanczosFigures
{
    private const int LargestDottedOrder = 60;
    private const string BlockCaption =
        "H is block tridiagonal, and each diagonal block of order over 1 is a breakdown that look-ahead stepped over.";

    private static readonly Mark Exact = Mark.Ring("exact pivot", Charts.Blue),
        LookAhead = Mark.Patch("look-ahead block", Charts.Sand);
    private static readonly Mark Entry = Mark.Dot("nonzero in H", Charts.Ink) with { Size = 2.6 };

    /// <summary>The pivots of a run that rounds over the exact ones, beside a panel from <see cref="Blocks"/>.</summary>
    public static Figure Pivots(IReadOnlyList<DiagnosedStep> steps, string number, Panel blocks)
    {
        Mark rounded = Mark.Dot($"pivot in {number}", Charts.Red);
        return new(
            "A zero pivot is a breakdown. A line joins the two pivots where rounding hid a breakdown, or made one. "
            + $"{BlockCaption}",
            [Exact, rounded, LookAhead, Entry],
            new("Pivot of each step", _ => Pivots(steps, rounded)),
            blocks);
    }

    public static Figure Alone(Panel blocks) => new(BlockCaption, [LookAhead, Entry], blocks);

    /// <summary>
    /// The blocks of H that the degree indices give, with a dot for each entry that is not zero if H is at hand and small.
    /// </summary>
    public static Panel Blocks<T>(string number, IReadOnlyList<int> indices, KrylovProcess<T>? run)
        where T : INumberBase<T> => new($"H in {number}", area =>
        {
            int order = indices.Count == 0 ? 0 : indices[^1];
            PlotModel model = Charts.Model(Side("column", order, area.Width / area.Height), Side("row", order, 1));
            (model.Axes[1].StartPosition, model.Axes[1].EndPosition) = (1, 0);
            for (int k = 0; k < indices.Count; k++)
            {
                (int before, int start, int end) = (k > 1 ? indices[k - 2] : 0, k > 0 ? indices[k - 1] : 0, indices[k]);
                RectangleAnnotation diagonal = Block(start, end, start, end, end - start > 1 ? Charts.Sand : Charts.MidBlue);
                if (order > LargestDottedOrder)
                {
                    // An entry may be smaller than a pixel, so an outline keeps the block in sight.
                    (diagonal.Stroke, diagonal.StrokeThickness) = end - start > 1 ? (Charts.Amber, 3) : (Charts.MidBlue, 1);
                }
                else if (k > 0)
                {
                    model.Annotations.Add(Block(before, start, start, end, Charts.PaleBlue));
                    model.Annotations.Add(Block(start, start + 1, start - 1, start, Charts.PaleBlue));
                }

                model.Annotations.Add(diagonal);
            }

            if (run is { Dimension: > 0 and <= LargestDottedOrder, H: var h })
            {
                model.Series.Add(Entry.At(
                    from i in Enumerable.Range(0, h.Rows)
                    from j in Enumerable.Range(0, h.Columns)
                    where !T.IsZero(h[i, j])
                    select new DataPoint(j + 1, i + 1),
                    3 * order));
            }

            return model;
        })
        { Remark = $"order {(indices.Count == 0 ? 0 : indices[^1])}" };

    private static PlotModel Pivots(IReadOnlyList<DiagnosedStep> steps, Mark rounded)
    {
        DataPoint[] computed = [.. steps.Select(step => At(step, step.Pivot))];
        DataPoint[] exact = [.. from step in steps where step.ExactPivot is not null select At(step, step.ExactPivot!.Value)];
        var scale = new LogScale(computed.Concat(exact).Select(point => point.Y).Append(0));
        PlotModel model = Charts.Model(Charts.Counting("step", 1, steps.Count), scale.Axis());
        int start = 0;
        foreach (int end in steps.Where(step => step.ClosesBlock).Select(step => step.Step))
        {
            if (end - start > 1)
            {
                model.Annotations.Add(new RectangleAnnotation
                {
                    MinimumX = start + 0.5,
                    MaximumX = end + 0.5,
                    Fill = Charts.Sand,
                    Stroke = OxyColors.White,
                    StrokeThickness = steps.Count > LargestDottedOrder ? 0 : 3,
                    Layer = AnnotationLayer.BelowAxes,
                });
            }

            start = end;
        }

        var misjudged = new LineSeries { Color = OxyColor.FromAColor(110, Charts.Red), StrokeThickness = 1.2 };
        misjudged.Points.AddRange(
            from step in steps
            where step is
            {
                Verdict: BreakdownVerdict.ExactBreakdownHidden or BreakdownVerdict.BreakdownMadeByRounding,
                ExactPivot: not null
            }
            from point in new[] { scale.Place(At(step, step.Pivot)), scale.Place(At(step, step.ExactPivot!.Value)),
                DataPoint.Undefined }
            select point);
        model.Series.Add(misjudged);
        model.Series.Add(Exact.At(exact.Select(scale.Place), steps.Count));
        model.Series.Add(rounded.At(computed.Select(scale.Place), steps.Count));
        return model;
    }

    private static DataPoint At(DiagnosedStep step, BigFloat<Bits64> pivot) => new(step.Step, Coordinates.Log10(pivot));

    /// <summary>An axis of rows or columns, stretched so that each entry is square.</summary>
    private static LinearAxis Side(string title, int order, double stretch)
    {
        double middle = (order + 1) / 2.0, half = Math.Max(1, order) * stretch * 0.53;
        LinearAxis axis = Charts.Axis(title, middle - half, middle + half, leastStep: 1, ticks: (int)(12 * stretch));
        axis.MajorGridlineStyle = LineStyle.None;
        axis.LabelFormatter = k => k >= 1 && k <= order ? Charts.Signed(k) : "";
        return axis;
    }

    /// <summary>The rows after <paramref name="top"/> up to <paramref name="bottom"/>, and likewise the columns.</summary>
    private static RectangleAnnotation Block(int top, int bottom, int left, int right, OxyColor fill) => new()
    {
        MinimumY = top + 0.5,
        MaximumY = bottom + 0.5,
        MinimumX = left + 0.5,
        MaximumX = right + 0.5,
        Fill = fill,
        Layer = AnnotationLayer.BelowSeries,
    };
}
