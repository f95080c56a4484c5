using OxyPlot;

namespace Eigen.Cli;

/// <summary>OxyPlot's SVG writer, with text that is never taken for markup.</summary>
internal sealed class SvgCanvas(Stream stream, double width, double height) : SvgRenderContext(
    stream, width, height, isDocument: false, Measurer(), OxyColors.White, useVerticalTextAlignmentWorkaround: false)
{
    /// <summary>Measures as Helvetica does. OxyPlot knows the widths of ASCII, and the rest are about as wide as a plus.</summary>
    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) =>
        base.MeasureText(string.Concat((text ?? "").Select(c => c is >= ' ' and <= '~' ? c : '+')), "Helvetica", fontSize, fontWeight);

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
        DrawText(new(x, y), Terminal.Printable(text), color, Charts.Font, size, weight, 0, align, VerticalAlignment.Middle, null);
        return length;
    }

#pragma warning disable CS0618 // It is obsolete as a writer of PDF, and still what OxyPlot's own SVG exporter measures text with.
    private static PdfRenderContext Measurer() => new(1, 1, OxyColors.White);
#pragma warning restore CS0618
}
