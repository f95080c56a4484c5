using System.Globalization;

namespace Eigen.Exact;

/// <summary>
/// A closed disc in the complex plane that is proved to hold a number. Its centre and radius are finite decimals.
/// </summary>
public record Enclosure
{
    /// <summary>
    /// A disc is refined until it is this many bits smaller than the last decimal place before its centre is rounded, so that
    /// equal numbers round alike in all but one case in a million.
    /// </summary>
    internal const int GuardBits = 20;

    /// <summary>The disc of radius 10^<paramref name="decade"/> about the multiple of that which is nearest to a point.</summary>
    internal Enclosure(Dyadic point, long decade)
    {
        (BigInteger re, BigInteger im) = point.InDecimalUnits(decade);
        Center = new(Rational.FromExact(ExactReal.Decimal(re, decade)), Rational.FromExact(ExactReal.Decimal(im, decade)));
        Radius = point.IsZero ? Rational.Zero : Rational.FromExact(ExactReal.Decimal(1, decade));
        Digits = point.IsZero
            ? 1
            : (int)((Bound.Above(BigInteger.Max(BigInteger.Abs(re), BigInteger.Abs(im))) * 1.001).Decade + 1);
    }

    /// <summary>The centre.</summary>
    public ComplexNumber<Rational> Center { get; internal init; }

    /// <summary>
    /// One unit in the last decimal place of the centre, or zero if the centre is known to be the number itself.
    /// </summary>
    public Rational Radius { get; internal init; }

    /// <summary>
    /// A number of significant digits that shows the centre in full, as in <c>Center.ToString($"G{Digits}")</c>.
    /// </summary>
    public int Digits { get; }

    /// <summary>Whether a real or complex number, taken at its exact value, lies in the disc.</summary>
    public bool Contains<T>(T z)
        where T : INumberBase<T> => z is Surd or ComplexNumber<Surd> or Symbolic
            ? (Scalar<ComplexNumber<Surd>>.From(z) - Scalar<ComplexNumber<Surd>>.From(Center)).MagnitudeSquared <= Radius * Radius
            : T.IsFinite(z) && (Scalar<ComplexNumber<Rational>>.From(z) - Center).MagnitudeSquared <= Radius * Radius;

    /// <summary>The disc with nothing rounded, as in <c>1.41421 ± 1E-05</c>.</summary>
    public override string ToString() => Center.ToString($"G{Digits}", CultureInfo.InvariantCulture)
        + (Rational.IsZero(Radius) ? "" : $" ± {Radius.ToString("G1", CultureInfo.InvariantCulture)}");

    /// <summary>Refuses a count of digits that is not positive, or too large for exact numbers.</summary>
    internal static void RequireDigits(int digits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        Limits.RequireBits((long)(digits * Math.Log2(10)), $"A result of {digits} digits");
    }
}

/// <summary>A disc that is proved to hold one eigenvalue, and no other.</summary>
public sealed record CertifiedEigenvalue : Enclosure
{
    internal CertifiedEigenvalue(Enclosure disc, int multiplicity)
        : base(disc) => Multiplicity = multiplicity;

    /// <summary>The algebraic multiplicity of the eigenvalue.</summary>
    public int Multiplicity { get; }

    /// <summary>The disc with nothing rounded, and the multiplicity if it is above 1.</summary>
    public override string ToString() => base.ToString() + (Multiplicity > 1 ? $" (multiplicity {Multiplicity})" : "");
}
