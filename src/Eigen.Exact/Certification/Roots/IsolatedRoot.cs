namespace Eigen.Exact;

/// <summary>A simple root of f, in a disc so far from the other roots that Newton's method converges from its centre.</summary>
/// <param name="F">The polynomial, of degree n.</param>
/// <param name="Disc">Holds the root. Its centre is real if f and the root are.</param>
/// <param name="Clearance">At most the distance from the centre to any other root, and over 12n times the radius.</param>
/// <param name="Slope">An estimate of |f′| at the root, which sets the working precision.</param>
internal sealed record IsolatedRoot(Horner F, Disc Disc, Bound Clearance, Bound Slope)
{
    /// <summary>The root of z.</summary>
    public static IsolatedRoot Zero { get; } = new(new(new(Polynomial<BigInteger>.Variable)), default, 1, 1);

    /// <summary>Whether f is real and this root is not, so that its conjugate is another root.</summary>
    public bool HasPartner => F.Polynomial.IsReal && !Disc.Center.Im.IsZero;

    /// <summary>The conjugate root of a real polynomial.</summary>
    public IsolatedRoot Conjugate => this with { Disc = Disc.Conjugate };

    /// <summary>The same root in a disc of at most the given radius, which is positive.</summary>
    public IsolatedRoot Refine(Bound radius, Watch watch = default)
    {
        IsolatedRoot root = this;
        while (root.Disc.Radius > radius)
        {
            watch.Check();
            Limits.RequireBits(root.Disc.Center.Above.Exponent - radius.Exponent, "This many digits");
            root = root.NewtonStep(radius);
        }

        return root;
    }

    /// <remarks>
    /// With N = f(z)/f′(z), and S = Σ 1/(z − β) over the other roots β, the root is exactly z − N − N²S/(1 − NS). The
    /// clearance bounds |S|. The computed step q differs from N by |f − qf′|/|f′|, which the discs of f and f′ bound.
    /// </remarks>
    private IsolatedRoot NewtonStep(Bound wanted)
    {
        Bound r = Disc.Radius, repulsion = (F.Polynomial.Degree - 1) / Clearance;
        Bound goal = Bound.Min(r, Bound.Max(wanted, r * r * repulsion)).ScaleB(-5);
        Disc value = F.Evaluate(Disc.Center, Slope * goal), slope = F.Derivative.Evaluate(Disc.Center, Slope * goal / r);
        Dyadic step = Dyadic.Divide(value.Center, slope.Center, goal.Exponent);
        Bound error = ((value.Center - step * slope.Center).Above + value.Radius + step.Above * slope.Radius) / slope.Below;
        Bound newton = step.Above + error;
        return this with
        {
            Disc = new(Disc.Center - step, error + newton * newton * repulsion / Bound.One.MinusDown(newton * repulsion)),
            Clearance = Clearance.MinusDown(step.Above),
        };
    }
}
