namespace Eigen.Generic;

/// <summary>One simple root on its way to the last place, by the secant method.</summary>
/// <param name="start">The first point.</param>
/// <param name="slope">About the slope there.</param>
/// <param name="curvature">log₂ of a bound on |p″/2p′|. The error after a step is that times the last two steps.</param>
internal sealed class SecantRoot<T>(ComplexPair<T> start, ComplexPair<T> slope, double curvature)
    where T : INumberBase<T>
{
    private (ComplexPair<T> Point, ComplexPair<T> Value)? _last;

    public ComplexPair<T> Point { get; private set; } = start;

    /// <summary>Takes a step, given the value at the point. Returns whether another is needed.</summary>
    public bool Step(ComplexPair<T> value)
    {
        ComplexPair<T> here = Point, step = value / slope;
        double error = Log2(step);
        if (_last is var (point, before) && !(value - before).IsZero)
        {
            step = value * (here - point) / (value - before);
            error = Math.Min(Log2(step), Log2(step) + Log2(here - point) + curvature);
        }

        (Point, _last) = (here - step, (here, value));
        return Point != here && error > Log2(Point) - Scalar<T>.Precision - 4;
    }

    /// <summary>The root, with its conjugate if the type is real. A part below the last place of the whole is noise.</summary>
    public ComplexPair<T>[] Values()
    {
        T noise = Scalar<T>.ScaleB(Scalar<T>.Epsilon * Point.Size, -3);
        T Clean(T part) => Scalar<T>.Less(Scalar<T>.Abs1(part), noise) ? T.Zero : part;
        var root = ComplexPair<T>.FromParts(Clean(Point.Real), Clean(Point.Imaginary));
        return T.IsZero(Point.Y) ? [root] : [root, root.Mirror];
    }

    private static double Log2(ComplexPair<T> z) => z.IsZero ? double.NegativeInfinity : Scalar<T>.ILogB(z.Size) + 1;
}
