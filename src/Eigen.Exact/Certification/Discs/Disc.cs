namespace Eigen.Exact;

/// <summary>A closed disc in the complex plane: a number that is known to within a radius.</summary>
internal readonly struct Disc(Dyadic center, Bound radius = default)
{
    // The difference of two centres is first formed in double precision, where it has 50 good bits. It is kept if at most this
    // many bits cancel, which leaves at least 28. Otherwise it is formed exactly.
    private const int MostCancelled = 20;

    // Twice the relative error of an offset, so that a distance reduced by this fraction is a true lower bound.
    private const double Slack = 1.0 / (1 << 26);
    private readonly WideComplex _rough = (WideComplex)center;

    public Dyadic Center => center;

    public Bound Radius => radius;

    public Disc Conjugate => new(center.Conjugate, radius);

    /// <summary>At most the modulus of any point in the disc.</summary>
    public Bound Below => center.Below.MinusDown(radius);

    /// <summary>This centre minus the other, with a relative error below 2⁻²⁷.</summary>
    public WideComplex Offset(in Disc other) =>
        _rough - other._rough is { IsZero: false } offset && offset.Exponent >= _rough.Exponent - MostCancelled
            ? offset
            : (WideComplex)(center - other.Center);

    /// <summary>At most the distance between the centres.</summary>
    public Bound Distance(in Disc other) => Offset(other).Size.TimesDown(1 - Slack);

    /// <summary>At most the distance between the discs. It is zero if they meet, and may be if they nearly do.</summary>
    public Bound Gap(in Disc other) => Distance(other).MinusDown(radius + other.Radius);
}
