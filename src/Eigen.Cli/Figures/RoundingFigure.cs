using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>
/// The picture of why digits were lost: the region that the rounding errors of an arithmetic can move the eigenvalues over.
/// </summary>
internal sealed class RoundingFigure : INumberJob<Figure>
{
    /// <summary>The region is found in an arithmetic with this many more bits, so that its border is not noise itself.</summary>
    private const int SpareBits = 32;

    /// <summary>The darker region is for changes this many powers of ten smaller.</summary>
    private const int InnerDigits = 3;

    /// <summary>
    /// The points at which σ is computed, each way, and the stripes in which the region is painted between them.
    /// </summary>
    private const int Columns = 60, Rows = 31, Stripes = 240;

    /// <summary>
    /// A side of the view is tried at this many points, and moves out by a quarter of the view until it is clear.
    /// </summary>
    private const int SidePoints = 9, MostWidenings = 200;

    private static readonly Mark True = Mark.Ring("true eigenvalue", Charts.Blue);

    private readonly SolveRequest _request;
    private readonly NumberType _number;
    private readonly ComplexNumber<Wide>[] _truth, _computed;

    private RoundingFigure(
        SolveRequest request, NumberType number, ComplexNumber<Wide>[] truth, ComplexNumber<Wide>[] computed) =>
        (_request, _number, _truth, _computed) = (request, number, truth, computed);

    private EigenOptions Options => new() { CancellationToken = _request.Call.CancellationToken };

    /// <summary>
    /// The figure for what an arithmetic would have made of known eigenvalues, or none if that is too much work.
    /// </summary>
    public static Figure[] Of(SolveRequest request, NumberType number, AccurateSpectrum<Rational> truth)
    {
        try
        {
            return Affords(request, number) && truth.IsComplete
                ? Draw(request, number, truth, number.Run(new Plain(request))) : [];
        }
        catch (Exception e) when (e is FormatException or ArithmeticException)
        {
            // The arithmetic cannot even hold the matrix.
            return [];
        }
    }

    /// <summary>The figure for what an arithmetic did compute, or none if that is too much work.</summary>
    public static Figure[] Of<T>(SolveRequest request, NumberType number, ComplexNumber<T>[] computed)
        where T : INumber<T> =>
        Affords(request, number) && request.Exactly(new Truth(request, number), out _) is { IsComplete: true } truth
            ? Draw(request, number, truth, Array.ConvertAll(computed, Coordinates.Point))
            : [];

    public Figure Run<T>()
        where T : INumber<T>
    {
        // The matrix is scaled to a norm near 1, for the sake of the types with a narrow range.
        Matrix<ComplexNumber<Wide>> a = _request.Source.Dense<ComplexNumber<Wide>>();
        Wide norm = a.FrobeniusNorm().Real, level = Wide.ScaleB(norm, 1 - _number.Bits);
        Pseudospectra<T> sets = a.Map(z => Scalar<ComplexNumber<T>>.From(z / norm)).Pseudospectra(Options);

        // log₁₀ of σ over the level, which is negative inside the region.
        Matrix<double> Heights(Wide[] xs, Wide[] ys) => sets
            .Grid([.. xs.Select(x => Scalar<T>.From(x / norm))], [.. ys.Select(y => Scalar<T>.From(y / norm))],
                digits: 1, Options)
            .Map(sigma => Math.Max(-4 * InnerDigits, Coordinates.Log10(sigma) - Coordinates.Log10(level / norm)));

        ComplexNumber<Wide>[] corners = Enclose(level, Heights);
        (Mark reach, Mark inner) = (Mark.Patch($"within reach of rounding in {_number}", Charts.Sand),
            Mark.Patch($"with {InnerDigits} more digits", Charts.Amber));
        Mark computed = Mark.Dot($"computed in {_number}", Charts.Red);
        return new(
            $"Why digits are lost in {_number}. Each point of the shaded region is an eigenvalue of a matrix that "
                + "differs from this "
                + "one by no more than a rounding error of its norm, so a stable method may return any of them. "
                + "This is the pseudospectrum, around the eigenvalue that suffers most.",
            [True, computed, reach, inner],
            new Panel("What rounding can reach", area =>
            {
                var plane = new ComplexPlane(area, corners);
                (ComplexNumber<Wide> low, ComplexNumber<Wide> high) = plane.View;
                Matrix<double> heights = Heights(Steps(low.Real, high.Real, Columns), Steps(low.Imaginary, high.Imaginary, Rows));
                return plane.Add(reach.Fill, Below(heights, 0, low, high))
                    .Add(inner.Fill, Below(heights, -InnerDigits, low, high))
                    .Add(True, _truth).Add(computed, _computed).Counting(_truth).Model;
            }));
    }

    /// <summary>The orders up to which the picture takes some seconds.</summary>
    private static bool Affords(SolveRequest request, NumberType number) =>
        request.Source.Rows <= number.Bits switch { <= 53 => 250, <= 256 => 60, <= 512 => 30, _ => 0 };

    /// <summary>
    /// The figure, unless every computed value has two thirds of its bits, so that there is nothing to explain.
    /// </summary>
    private static Figure[] Draw(
        SolveRequest request, NumberType number, AccurateSpectrum<Rational> truth, ComplexNumber<Wide>[] computed)
    {
        var figure = new RoundingFigure(request, number, [.. truth.Select(Coordinates.Point)], computed);
        int bits = number.Bits + SpareBits;
        return computed.All(z => (z - figure.Nearest(z)).Magnitude <= Wide.ScaleB(z.Magnitude, -2 * number.Bits / 3))
            ? []
            : [(bits <= Scalar<DoubleDouble>.Precision ? NumberType.Of<DoubleDouble>() : NumberType.OfBits(bits)).Run(figure)];
    }

    private ComplexNumber<Wide> Nearest(ComplexNumber<Wide> z) => _truth.MinBy(w => (z - w).MagnitudeSquared);

    private static Wide[] Steps(Wide from, Wide to, int count) =>
        [.. Enumerable.Range(0, count).Select(k => from + (to - from) * k / (count - 1))];

    /// <summary>The stretches of each stripe where the heights, joined by straight lines, are below a level.</summary>
    private static IEnumerable<(ComplexNumber<Wide> Low, ComplexNumber<Wide> High)> Below(
        Matrix<double> heights, double level, ComplexNumber<Wide> low, ComplexNumber<Wide> high)
    {
        ComplexNumber<Wide> size = high - low;
        ComplexNumber<Wide> At(double column, double stripe) =>
            low + new ComplexNumber<Wide>(size.Real * (column / (Columns - 1)), size.Imaginary * (stripe / Stripes));
        for (int stripe = 0; stripe < Stripes; stripe++)
        {
            double row = (stripe + 0.5) / Stripes * (Rows - 1), start = 0;
            double[] line = [.. Enumerable.Range(0, Columns)
                .Select(j => double.Lerp(heights[(int)row, j], heights[(int)row + 1, j], row - (int)row) - level)];
            for (int j = 0; j < Columns; j++)
            {
                bool inside = line[j] < 0, isLast = j == Columns - 1;
                double edge = isLast ? j : j + line[j] / (line[j] - line[j + 1]);
                if (inside && (isLast || line[j + 1] >= 0))
                {
                    // Stripes overlap, so that no seam shows between them.
                    yield return (At(start, stripe - 0.3), At(edge, stripe + 1.3));
                }

                start = inside ? start : edge;
            }
        }
    }

    /// <summary>Two corners of a box that holds the worst computed value, and the part of the region that it lies in.</summary>
    private ComplexNumber<Wide>[] Enclose(Wide level, Func<Wide[], Wide[], Matrix<double>> heights)
    {
        ComplexNumber<Wide> worst = _computed.MaxBy(z => (z - Nearest(z)).Magnitude / (Nearest(z).Magnitude + level)),
            own = Nearest(worst);
        Wide radius = Wide.Max(level, (worst - own).Magnitude);
        (Wide left, Wide right, Wide bottom, Wide top) =
            (own.Real - radius, own.Real + radius, own.Imaginary - radius, own.Imaginary + radius);
        for (int count = 0; count < MostWidenings; count++)
        {
            Matrix<double> sides = heights([left, right], Steps(bottom, top, SidePoints)),
                ends = heights(Steps(left, right, SidePoints), [bottom, top]);
            double[][] edges = [[.. sides.Column(0)], [.. sides.Column(1)], ends.Row(0), ends.Row(1)];
            bool[] cut = Array.ConvertAll(edges, edge => edge.Min() < 0);
            if (!cut.Contains(true))
            {
                break;
            }

            Wide step = Wide.Min(right - left, top - bottom) / 4;
            (left, right) = (cut[0] ? left - step : left, cut[1] ? right + step : right);
            (bottom, top) = (cut[2] ? bottom - step : bottom, cut[3] ? top + step : top);
        }

        return [new(left, bottom), new(right, top)];
    }

    private sealed class Plain(SolveRequest request) : INumberJob<ComplexNumber<Wide>[]>
    {
        public ComplexNumber<Wide>[] Run<T>()
            where T : INumber<T> => Array.ConvertAll(
                request.Source.IsComplex ? request.Source.Dense<ComplexNumber<T>>().Eigenvalues()
                    : request.Source.Dense<T>().Eigenvalues(),
                Coordinates.Point);
    }

    private sealed class Truth(SolveRequest request, NumberType number) : IExactJob<AccurateSpectrum<Rational>>
    {
        public AccurateSpectrum<Rational> Run<T>(Matrix<T> a)
            where T : INumberBase<T> => a.AccurateEigenvalues(number.Bits / 3, request.Checking.Options with { Progress = null });

        public AccurateSpectrum<Rational> Run<T>(Tridiagonal<T> a)
            where T : INumberBase<T> => Run(a.ToMatrix());
    }
}
