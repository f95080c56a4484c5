using System.Xml.Linq;
using OxyPlot;

namespace Eigen.Cli;

/// <summary>OxyPlot's SVG writer, with text that is never taken for markup.</summary>
internal sealed class SvgCanvas(Stream stream, double width, double height) : SvgRenderContext(
    stream, width, height, isDocument: false, Measurer(), OxyColors.White, useVerticalTextAlignmentWorkaround: false)
{
    /// <summary>What follows this character in a label is an exponent. The browser places it better than OxyPlot can.</summary>
    public const char Raise = '\uE000';

    private const double PixelsPerPoint = 96.0 / 72;

    /// <summary>Turns each <see cref="Raise"/> in the finished picture into SVG.</summary>
    public static void RaiseExponents(XElement svg)
    {
        XNamespace names = svg.Name.Namespace;
        foreach (XElement text in svg.Descendants(names + "text").ToArray())
        {
            if (text.Value.Split(Raise) is [string line, string exponent])
            {
                text.ReplaceNodes(
                    line, new XElement(names + "tspan", new XAttribute("dy", -5), new XAttribute("font-size", 9.5), exponent));
            }
        }
    }

    /// <summary>
    /// Measures as Helvetica does. OxyPlot knows the widths of ASCII, and the rest are about as wide as a plus.
    /// </summary>
    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) => base.MeasureText(
        string.Concat((text ?? "").Select(c => c is >= ' ' and <= '~' ? c : '+')), "Helvetica", fontSize * PixelsPerPoint,
        fontWeight);

    /// <summary>Writes one line, smaller if it lacks room, and gives its width.</summary>
    public double Write(
        string text, double x, double y, OxyColor color, double size,
        bool bold = false, HorizontalAlignment align = HorizontalAlignment.Left, double room = double.MaxValue)
    {
        if (text.Length == 0)
        {
            return 0;
        }

        double weight = bold ? FontWeights.Bold : FontWeights.Normal, length = MeasureText(text, Charts.Font, size, weight).Width;
        size *= Math.Min(1, room / length);
        DrawText(new(x, y), Terminal.Printable(text).Replace(Raise, ' '), color, Charts.Font, size, weight, 0, align,
            VerticalAlignment.Middle, null);
        return length;
    }

#pragma warning disable CS0618 // It is obsolete as a writer of PDF, and still what OxyPlot's own SVG exporter measures text with.
    private static PdfRenderContext Measurer() => new(1, 1, OxyColors.White);
#pragma warning restore CS0618
}
