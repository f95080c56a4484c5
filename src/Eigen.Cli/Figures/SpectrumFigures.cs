using OxyPlot;

namespace Eigen.Cli;

/// <summary>Figures of eigenvalues.</summary>
internal static class SpectrumFigures
{
    private static readonly Mark Computed = Mark.Dot("eigenvalue", Charts.Blue);

    /// <summary>
    /// The eigenvalues among Gerschgorin's discs, and then by themselves, since the discs are often far larger.
    /// </summary>
    public static Figure WithDiscs<TEntry, T>(Matrix<TEntry> a, IReadOnlyList<ComplexNumber<T>> values)
        where TEntry : INumberBase<TEntry>
        where T : INumber<T>
    {
        ComplexNumber<Wide>[] points = [.. values.Select(Coordinates.Point)];
        if (Discs(a) is not { } discs)
        {
            return Alone(values);
        }

        ComplexNumber<Wide>[] corners =
            [.. discs.SelectMany(
                disc => new[] { disc.Radius, -disc.Radius }.Select(r => disc.Center + new ComplexNumber<Wide>(r, r)))];
        return new(
            "Every eigenvalue lies in the union of the Gerschgorin discs, one for each row. "
            + "A group of k discs apart from the rest holds exactly k.",
            [Computed, new("Gerschgorin disc", MarkerType.Circle, Charts.PaleBlue, Charts.MidBlue, 7)],
            new("With Gerschgorin's discs",
                area => new ComplexPlane(area, [.. points, .. corners]).Add(discs).Add(Computed, points).Model),
            CloseUp(points));
    }

    public static Figure Alone<T>(IReadOnlyList<ComplexNumber<T>> values)
        where T : INumber<T> => new("The eigenvalues that were found.", [], CloseUp([.. values.Select(Coordinates.Point)]));

    public static Figure Errors<T>(T[] conditions, T[] errors)
        where T : INumber<T> => new(
            "The condition number is the most by which an eigenvalue magnifies a small change in the matrix. "
            + "The error is an estimate of "
                + "what rounding did to it, not a bound.",
            [],
            ByIndex("Condition number", conditions, Charts.Blue),
            ByIndex("Error estimate", errors, Charts.Red));

    private static Panel CloseUp(ComplexNumber<Wide>[] points) =>
        points.Length > 1 && Array.TrueForAll(points, z => Wide.IsZero(z.Imaginary))
        ? new("In order; all are real", _ => InOrder(Array.ConvertAll(points, z => z.Real)))
        : new("Close up", area => new ComplexPlane(area, points, mayStretch: true).Add(Computed, points).Model);

    private static PlotModel InOrder(Wide[] values)
    {
        (Wide middle, Wide span) = LinearScale.Around(values);
        var scale = new LinearScale(middle, LinearScale.Visible(span, Wide.Abs(middle)));
        PlotModel model = Charts.Model(Charts.Counting("eigenvalue number", 1, values.Length), scale.Axis("λ"));
        model.Series.Add(Computed.At(values.Select((x, k) => new DataPoint(k + 1, scale[x])), values.Length));
        return model;
    }

    private static Panel ByIndex<T>(string heading, T[] sizes, OxyColor color)
        where T : INumberBase<T> =>
            new(heading, _ => Charts.ByEigenvalue((Mark.Dot(heading, color), Array.ConvertAll(sizes, Coordinates.Log10))));

    /// <summary>The discs, or null if a radius is too large for the type.</summary>
    private static (ComplexNumber<Wide> Center, Wide Radius)[]? Discs<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        try
        {
            GerschgorinDisc<T>[] discs = a.GerschgorinDiscs();
            return Array.TrueForAll(discs, disc => T.IsFinite(disc.Radius))
                ? Array.ConvertAll(discs, disc => (Coordinates.Point(disc.Center), Coordinates.Point(disc.Radius).Real))
                : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
