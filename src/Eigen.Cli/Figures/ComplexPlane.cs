using OxyPlot;
using OxyPlot.Annotations;

namespace Eigen.Cli;

/// <summary>A part of the complex plane, with one scale for both axes unless that would flatten the points to a line.</summary>
internal sealed class ComplexPlane
{
    private const int MostStretch = 4;

    private readonly LinearScale _across, _up;

    /// <param name="area">The size on the page.</param>
    /// <param name="points">What must be in view.</param>
    /// <param name="mayStretch">Whether the axes may have different scales, which no disc can bear.</param>
    public ComplexPlane(OxySize area, IReadOnlyList<ComplexNumber<Wide>> points, bool mayStretch = false)
    {
        (Wide x, Wide width) = LinearScale.Around(points.Select(z => z.Real));
        (Wide y, Wide height) = LinearScale.Around(points.Select(z => z.Imaginary));
        Wide aspect = area.Width / area.Height, size = Wide.Max(Wide.Abs(x), Wide.Abs(y));
        Wide common = LinearScale.Visible(Wide.Max(width, height * aspect), size);

        // A width or height that is only rounding error is best not magnified.
        Wide Span(Wide own, Wide even) => mayStretch && own * MostStretch < even && own * 1e6 > even ? own * 1.2 : even;
        (_across, _up) = (new(x, Span(width, common)), new(y, Span(height, common / aspect)));
        Model = Charts.Model(_across.Axis("Re λ"), _up.Axis("Im λ"));
    }

    public PlotModel Model { get; }

    /// <summary>The lower left and the upper right corner of what is in view.</summary>
    public (ComplexNumber<Wide> Low, ComplexNumber<Wide> High) View => (new(_across.Low, _up.Low), new(_across.High, _up.High));

    public ComplexPlane Add(Mark mark, IReadOnlyList<ComplexNumber<Wide>> points)
    {
        DataPoint[] places = [.. points.Where(Holds).Select(Place).Distinct()];
        Model.Series.Add(mark.At(places, places.Length));
        return this;
    }

    /// <summary>Says in a corner how many of the points are out of view, if any are.</summary>
    public ComplexPlane Counting(IReadOnlyList<ComplexNumber<Wide>> points)
    {
        if (points.Count(z => !Holds(z)) is int hidden and > 0)
        {
            Model.Annotations.Add(new TextAnnotation
            {
                Text = $"{hidden} more out of view",
                TextPosition = new(Model.Axes[0].Maximum, Model.Axes[1].Minimum),
                Offset = new(-4, -2),
                TextHorizontalAlignment = HorizontalAlignment.Right,
                TextVerticalAlignment = VerticalAlignment.Bottom,
                StrokeThickness = 0,
                FontSize = 11.5,
            });
        }

        return this;
    }

    /// <summary>Adds the union of discs in one tint, and then their outlines, which are fainter the more there are.</summary>
    public ComplexPlane Add(IEnumerable<(ComplexNumber<Wide> Center, Wide Radius)> discs)
    {
        (DataPoint Center, double Radius)[] distinct =
            [.. discs.Select(disc => (Place(disc.Center), _across.Length(disc.Radius))).Distinct()];
        OxyColor outline = OxyColor.FromAColor((byte)Math.Clamp(1200 / Math.Sqrt(distinct.Length), 25, 255), Charts.MidBlue);
        foreach ((OxyColor fill, OxyColor stroke) in new[] { (Charts.PaleBlue, OxyColors.Undefined),
            (OxyColors.Undefined, outline) })
        {
            foreach ((DataPoint center, double radius) in distinct)
            {
                Model.Annotations.Add(new EllipseAnnotation
                {
                    X = center.X,
                    Y = center.Y,
                    Width = 2 * radius,
                    Height = 2 * radius,
                    Fill = fill,
                    Stroke = stroke,
                    StrokeThickness = 1,
                    Layer = AnnotationLayer.BelowAxes,
                });
            }
        }

        return this;
    }

    /// <summary>Adds rectangles in one tint, each given by two opposite corners.</summary>
    public ComplexPlane Add(OxyColor tint, IEnumerable<(ComplexNumber<Wide> Low, ComplexNumber<Wide> High)> rectangles)
    {
        foreach ((DataPoint low, DataPoint high) in rectangles.Select(corners => (Place(corners.Low), Place(corners.High))))
        {
            Model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = low.X,
                MaximumX = high.X,
                MinimumY = low.Y,
                MaximumY = high.Y,
                Fill = tint,
                Layer = AnnotationLayer.BelowAxes,
            });
        }

        return this;
    }

    private bool Holds(ComplexNumber<Wide> z) => _across.Holds(z.Real) && _up.Holds(z.Imaginary);

    private DataPoint Place(ComplexNumber<Wide> z) => new(_across[z.Real], _up[z.Imaginary]);
}
