using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Eigen.Cli;

/// <summary>How one kind of point is drawn, and its name in the legend.</summary>
internal sealed record Mark(string Name, MarkerType Shape, OxyColor Fill, OxyColor Stroke, double Size)
{
    public const double StrokeWidth = 1.2;

    public static Mark Dot(string name, OxyColor color) => new(name, MarkerType.Circle, color, OxyColors.Undefined, 3.4);

    public static Mark Ring(string name, OxyColor color) => new(name, MarkerType.Circle, OxyColors.Undefined, color, 5.6);

    public static Mark Patch(string name, OxyColor color) => new(name, MarkerType.Square, color, OxyColors.Undefined, 6);

    /// <summary>The points, drawn smaller the more of them crowd the panel.</summary>
    public ScatterSeries At(IEnumerable<DataPoint> points, int crowd)
    {
        double scale = Math.Clamp(Math.Pow(30.0 / Math.Max(1, crowd), 0.35), 0.35, 1);
        var series = new ScatterSeries
        {
            MarkerType = Shape,
            MarkerFill = Fill,
            MarkerStroke = Stroke,
            MarkerStrokeThickness = StrokeWidth * Math.Sqrt(scale),
            MarkerSize = Size * scale,
        };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return series;
    }
}

/// <summary>The look that all figures share. The colours stay distinct to the colour-blind.</summary>
internal static class Charts
{
    public const string Font = "Helvetica, Arial, sans-serif";

    public static readonly OxyColor Ink = OxyColor.Parse("#1c2430"), Muted = OxyColor.Parse("#5b6675"),
        Rule = OxyColor.Parse("#c9d0d9");
    public static readonly OxyColor Blue = OxyColor.Parse("#1764ab"), Red = OxyColor.Parse("#d9480f"),
        Green = OxyColor.Parse("#0b8a6a");
    public static readonly OxyColor PaleBlue = OxyColor.Parse("#e6f0fa"), MidBlue = OxyColor.Parse("#9dc1e4");
    public static readonly OxyColor Sand = OxyColor.Parse("#fcebc5"), Amber = OxyColor.Parse("#f0b43c");

    public static PlotModel Model(Axis across, Axis up)
    {
        (across.Position, up.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        return new()
        {
            Axes = { across, up },
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = Font,
            TextColor = Muted,
            PlotAreaBorderColor = Rule,
        };
    }

    /// <summary>Sizes, given by their logarithms, against the number of the eigenvalue that each belongs to.</summary>
    public static PlotModel ByEigenvalue(params (Mark Mark, double[] Exponents)[] curves)
    {
        var scale = new LogScale(curves.SelectMany(curve => curve.Exponents));
        PlotModel model = Model(Counting("eigenvalue number", 1, curves[0].Exponents.Length), scale.Axis());
        foreach ((Mark mark, double[] exponents) in curves)
        {
            model.Series.Add(mark.At(exponents.Select((y, k) => scale.Place(new(k + 1, y))), exponents.Length));
        }

        return model;
    }

    /// <summary>An axis with round ticks, which are at least <paramref name="leastStep"/> apart.</summary>
    public static LinearAxis Axis(string title, double minimum, double maximum, double leastStep = 0, int ticks = 6)
    {
        double rough = Math.Max(leastStep, (maximum - minimum) / ticks), power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        return new()
        {
            Title = title,
            Minimum = minimum,
            Maximum = maximum,
            MajorStep = step,
            MinorStep = step,
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromAColor(18, Ink),
            AxisTickToLabelDistance = 6,
            AxisTitleDistance = 8,
            FontSize = 11.5,
            TitleFontSize = 12.5,
            LabelFormatter = x => Signed(Math.Abs(x) < step / 2 ? 0 : x),
        };
    }

    /// <summary>An axis of steps or indices.</summary>
    public static LinearAxis Counting(string title, int first, int last)
    {
        double pad = Math.Max(0.6, 0.025 * (last - first));
        return Axis(title, first - pad, Math.Max(first, last) + pad, leastStep: 1, ticks: 10);
    }

    /// <summary>A number with a real minus sign.</summary>
    public static string Signed(double x) => x.ToString("0.########", CultureInfo.InvariantCulture).Replace('-', '−');

    /// <summary>10ⁿ, for the end of a label.</summary>
    public static string Power(double n) => $"10{SvgCanvas.Raise}{Signed(n)}";
}
