using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Eigen.Cli;

/// <summary>
/// Numbers of any type on their way to a figure. They can lie beyond the range of double, or closer than it can tell.
/// </summary>
internal static class Coordinates
{
    public static Wide Of<T>(T x)
        where T : INumberBase<T> => Scalar<Wide>.From(x);

    public static ComplexNumber<Wide> Point<T>(T z)
        where T : INumberBase<T> => new(Of(Scalar<T>.RealPart(z)), Of(Scalar<T>.ImaginaryPart(z)));

    /// <summary>log₁₀|z|, which for zero is −∞.</summary>
    public static double Log10<T>(T z)
        where T : INumberBase<T>
    {
        ComplexNumber<Wide> point = Point(z);
        Wide x = Wide.Hypot(point.Real, point.Imaginary);
        return Wide.IsZero(x) ? double.NegativeInfinity
            : !Wide.IsFinite(x) ? double.PositiveInfinity
            : Wide.ILogB(x) * Math.Log10(2) + Math.Log10((double)Wide.ScaleB(x, -Wide.ILogB(x)));
    }
}

/// <summary>
/// A linear axis whose ticks stay short: a power of ten, and the digits that the whole range shares, go into its title.
/// </summary>
internal sealed class LinearScale
{
    private readonly Wide _low, _high, _origin, _unit;
    private readonly int _exponent;

    public LinearScale(Wide middle, Wide span)
    {
        (_low, _high) = (middle - span / 2, middle + span / 2);
        double digits = Coordinates.Log10(span);
        if (Coordinates.Log10(middle) > digits + 1.5)
        {
            Wide grain = TenTo((int)Math.Ceiling(digits));
            _origin = (Wide)(BigInteger)(middle / grain + (middle < 0 ? -0.5 : 0.5)) * grain;
        }

        _exponent = digits is > -1.5 and < 4 ? 0 : (int)Math.Floor(digits);
        _unit = TenTo(_exponent);
    }

    public Wide Low => _low;

    public Wide High => _high;

    public double this[Wide x] => Length(x - _origin);

    /// <summary>A range around some values, with a border, that is not empty even if they are all the same.</summary>
    public static (Wide Middle, Wide Span) Around(IEnumerable<Wide> values)
    {
        Wide[] all = [.. values.DefaultIfEmpty()];
        return ((all.Min() + all.Max()) / 2, (all.Max() - all.Min()) * 1.16);
    }

    /// <summary>The span, or a natural one if it is zero or too small for the digits that a title can hold.</summary>
    public static Wide Visible(Wide span, Wide size) => span > Wide.ScaleB(size, -900) ? span : Wide.IsZero(size) ? 2 : size;

    public bool Holds(Wide x) => x >= _low && x <= _high;

    public double Length(Wide x) => (double)(x / _unit);

    public LinearAxis Axis(string title)
    {
        string origin = NumberText.Tidy(Wide.Abs(_origin).ToString("G290", CultureInfo.InvariantCulture));
        title += Wide.IsZero(_origin)
            ? ""
            : $" {(_origin < 0 ? '+' : '−')} {(origin.Length > 24 ? $"{origin[..12]}…{origin[^8..]}" : origin)}";
        return Charts.Axis(_exponent == 0 ? title : $"{title}, in units of {Charts.Power(_exponent)}", this[_low], this[_high]);
    }

    private static Wide TenTo(int exponent) =>
        Wide.Parse(FormattableString.Invariant($"1e{exponent}"), CultureInfo.InvariantCulture);
}

/// <summary>
/// A logarithmic axis over exponents. Exact zeros get a row of their own at the bottom, and infinities one at the top.
/// </summary>
internal sealed class LogScale
{
    private readonly double _step, _lowest, _highest;
    private readonly bool _hasZero, _hasInfinity;

    public LogScale(IEnumerable<double> exponents)
    {
        double[] all = [.. exponents], finite = [.. all.Where(double.IsFinite).DefaultIfEmpty()];
        (_hasZero, _hasInfinity) = (all.Contains(double.NegativeInfinity), all.Contains(double.PositiveInfinity));
        _step = Charts.Axis("", finite.Min(), finite.Max(), leastStep: 1, ticks: 8).MajorStep;
        _lowest = _step * (Math.Floor(finite.Min() / _step) - (_hasZero ? 1 : 0));
        _highest = Math.Max(_lowest + _step, _step * (Math.Ceiling(finite.Max() / _step) + (_hasInfinity ? 1 : 0)));
    }

    public DataPoint Place(DataPoint point) => new(point.X, Math.Clamp(point.Y, _lowest, _highest));

    /// <summary>The axis. Its labels can be too wide to leave room for a title, so the panel's heading names it.</summary>
    public LinearAxis Axis()
    {
        double border = (_highest - _lowest) / 20;
        LinearAxis axis = Charts.Axis("", _lowest - border, _highest + border);
        axis.MajorStep = axis.MinorStep = _step;
        axis.LabelFormatter = y =>
            _hasZero && y <= _lowest ? "0" : _hasInfinity && y >= _highest ? "∞" : y == 0 ? "1" : Charts.Power(y);
        return axis;
    }
}
