using System.Xml.Linq;
using OxyPlot;

namespace Eigen.Cli;

/// <summary>One plot of a figure. It is made once the size of its plotting area is known, so that circles can be round.</summary>
internal sealed record Panel(string Heading, Func<OxySize, PlotModel> Make)
{
    /// <summary>A remark at the right of the heading.</summary>
    public string Remark { get; init; } = "";
}

/// <summary>Panels in a grid, under a title and one legend.</summary>
/// <param name="Caption">What the figure shows, for a report and for those who cannot see it.</param>
/// <param name="Legend">The marks that the panels use.</param>
/// <param name="Panels">The panels, row by row.</param>
internal sealed record Figure(string Caption, Mark[] Legend, params Panel[] Panels)
{
    private const int Width = 960, Edge = 12, LineHeight = 28;
    private static readonly OxyThickness Margins = new(66, 30, 16, 50);

    private int Columns => Panels.Length is 3 or > 4 ? 3 : Math.Min(Panels.Length, 2);

    /// <summary>The figure as an SVG element. Those in one page need different names, since they share its ids.</summary>
    public XElement ToSvg(string? title, string name = "figure")
    {
        double top = Edge + (title is null ? 0 : LineHeight) + (Legend.Length == 0 ? 0 : LineHeight);
        var size = new OxySize((Width - 2.0 * Edge) / Columns, Columns == 3 ? 310 : 420);
        double height = top + (Panels.Length + Columns - 1) / Columns * size.Height + Edge / 2;
        var stream = new MemoryStream();
        using (var canvas = new SvgCanvas(stream, Width, height))
        {
            canvas.Write(title ?? "", Edge + 8, Edge + 12, Charts.Ink, 17, bold: true, room: Width - 4 * Edge);
            DrawLegend(canvas, top - LineHeight / 2);
            foreach ((int k, Panel panel) in Panels.Index())
            {
                Draw(canvas, panel, new(new ScreenPoint(Edge + k % Columns * size.Width, top + k / Columns * size.Height), size));
            }

            canvas.Complete();
            canvas.Flush();
            stream.Position = 0;
            return Finished(XElement.Load(stream), height, name);
        }
    }

    private static void Draw(SvgCanvas canvas, Panel panel, OxyRect place)
    {
        OxyRect area = place.Deflate(Margins);
        PlotModel model = panel.Make(new(area.Width, area.Height));
        (model.PlotMargins, model.Padding) = (Margins, new(0));
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, place);
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The figure cannot be drawn. {failure.Message}", failure);
        }

        canvas.Write(panel.Heading, area.Left, area.Top - 13, Charts.Ink, 13, bold: true);
        canvas.Write(panel.Remark, area.Right, area.Top - 13, Charts.Muted, 12, align: HorizontalAlignment.Right);
    }

    private void DrawLegend(SvgCanvas canvas, double y)
    {
        double x = Edge + 14;
        foreach (Mark mark in Legend)
        {
            canvas.DrawMarker(
                new(x, y), mark.Shape, null, mark.Size, mark.Fill, mark.Stroke, Mark.StrokeWidth, EdgeRenderingMode.Automatic);
            x += canvas.Write(mark.Name, x + 12, y, Charts.Muted, 13) + 38;
        }
    }

    private XElement Finished(XElement svg, double height, string name)
    {
        foreach (XAttribute link in svg.Descendants().Attributes()
            .Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            link.Value = link.Value.Replace("clipPath", $"{name}-clip", StringComparison.Ordinal);
        }

        SvgCanvas.RaiseExponents(svg);
        svg.SetAttributeValue("width", Width);
        svg.SetAttributeValue("height", height);
        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {Width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "desc", Caption));
        return svg;
    }
}
