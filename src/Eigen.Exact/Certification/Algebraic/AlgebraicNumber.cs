namespace Eigen.Exact;

/// <summary>
/// A root of a polynomial with rational coefficients, held exactly: as its minimal polynomial and a disc that singles it out.
/// </summary>
public sealed partial class AlgebraicNumber : IEquatable<AlgebraicNumber>, IFormattable
{
    /// <summary>The digits of <see cref="IsolatingDisc"/> and of the default text.</summary>
    internal const int DefaultDigits = 20;

    // Approximations carry this many bits beyond those asked for, so that rounding them almost always gives the nearest number.
    private const int GuardBits = 64;
    private readonly IsolatedRoot _root;

    internal AlgebraicNumber(Polynomial<Rational> minimalPolynomial, IsolatedRoot root, Enclosure disc) =>
        (MinimalPolynomial, _root, IsolatingDisc) = (minimalPolynomial, root, disc);

    /// <summary>The monic polynomial that has this root and is irreducible over the rationals.</summary>
    public Polynomial<Rational> MinimalPolynomial { get; }

    /// <summary>The degree of the minimal polynomial: 1 for a rational number.</summary>
    public int Degree => MinimalPolynomial.Degree;

    /// <summary>Whether the imaginary part is exactly zero.</summary>
    public bool IsReal => !_root.HasPartner;

    /// <summary>A disc that holds this number and no other root of its minimal polynomial.</summary>
    public Enclosure IsolatingDisc { get; }

    /// <summary>The number in terms of square roots, or null if its degree is above 2.</summary>
    public ComplexNumber<Surd>? ClosedForm
    {
        get
        {
            if (Degree != 2)
            {
                return Degree == 1 ? new(-MinimalPolynomial[0], Surd.Zero) : null;
            }

            Rational mean = -MinimalPolynomial[1] / 2;
            Surd root = Surd.Sqrt(Rational.Abs(mean * mean - MinimalPolynomial[0]));
            return IsReal
                ? new(IsolatingDisc.Center.Real > mean ? mean + root : mean - root, Surd.Zero)
                : new(mean, _root.Disc.Center.Im.Sign > 0 ? root : -root);
        }
    }

    private ComplexNumber<Surd>? InSquareRoots => field ??= Constructible.Express(this);

    // If the polynomial is even or odd, the mirror image in the imaginary axis is a root, and one so near must be this one.
    private bool IsImaginary =>
        Enumerable.Range(0, Degree).All(k => (Degree - k) % 2 == 0 || Rational.IsZero(MinimalPolynomial[k]))
        && _root.Disc.Center.RealPart.Below <= _root.Disc.Radius;

    /// <summary>Whether two numbers are exactly equal.</summary>
    public static bool operator ==(AlgebraicNumber? left, AlgebraicNumber? right) =>
        left is null ? right is null : left.Equals(right);

    /// <summary>Whether two numbers differ.</summary>
    public static bool operator !=(AlgebraicNumber? left, AlgebraicNumber? right) => !(left == right);

    /// <summary>An isolating disc whose radius is at most 10^−<paramref name="digits"/> of its centre's size.</summary>
    /// <exception cref="LimitExceededException">The digits are beyond <see cref="Limits.ExactBits"/>.</exception>
    public Enclosure Enclose(int digits)
    {
        Enclosure.RequireDigits(digits);
        long decade = DecimalDiscs.Decade(_root.Disc, _root.Clearance.ScaleB(-1), digits);
        return RootEnclosures.Enclose(_root, decade, default).Disc;
    }

    /// <summary>The number in another type: exactly, or with each part wrong by less than a unit in its last place.</summary>
    /// <remarks><see cref="Surd"/> holds every number up to degree 16 that can be written with square roots.</remarks>
    /// <exception cref="OverflowException">A part is too large for the type, or the type is exact and cannot hold it.</exception>
    public ComplexNumber<T> To<T>()
        where T : INumber<T> =>
        Scalar<T>.IsExact || Degree == 1
            ? Scalar<ComplexNumber<T>>.From(InSquareRoots ?? throw CannotHold<T>())
            : Scalar<ComplexNumber<T>>.From(Approximate(Scalar<T>.Precision));

    /// <inheritdoc/>
    public bool Equals(AlgebraicNumber? other) =>
        other is not null && MinimalPolynomial == other.MinimalPolynomial && _root.Disc.Gap(other._root.Disc).IsZero;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as AlgebraicNumber);

    /// <inheritdoc/>
    public override int GetHashCode() => MinimalPolynomial.GetHashCode();

    /// <summary>The closed form if there is one, and otherwise 20 digits followed by an ellipsis.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>
    /// With no format, the closed form if there is one; A and L give it in ASCII and in LaTeX. A numeric format such as G50 or
    /// F100 gives that many digits of each part, wrong by less than a unit in the last.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        if (ClosedForm is { } exact)
        {
            return exact.ToString(format, formatProvider);
        }

        if (format is "A" or "a" or "L" or "l" || NumberFormatter.IsGeneral(format))
        {
            return ToString($"G{DefaultDigits}", formatProvider)
                + format switch { "A" or "a" => "...", "L" or "l" => "\\ldots", _ => "…" };
        }

        // Formats that count places after the point need the bits before it too.
        int digits = int.TryParse(format.AsSpan(1), out int asked) ? asked : DefaultDigits;
        long whole = char.ToUpperInvariant(format![0]) is 'G' or 'E' ? 0 : Math.Max(0, _root.Disc.Center.Above.Exponent);
        return Approximate((long)(digits * Math.Log2(10)) + whole).ToString(format, formatProvider);
    }

    /// <summary>The roots of distinct irreducible polynomials, sorted, each with the index of its polynomial.</summary>
    internal static IEnumerable<(int Index, AlgebraicNumber Value)> RootsOf(
        IntegerPolynomial[] factors, ExactMatrix? a, Watch watch)
    {
        Polynomial<Rational>[] monic = Array.ConvertAll(factors, f => f.ToMonic());
        return PolynomialRoute.Roots(factors, a, DefaultDigits, watch)
            .Select(found => (found.Index, new AlgebraicNumber(monic[found.Index], found.Root, found.Disc)));
    }

    /// <summary>Which of some numbers with disjoint discs a root is, given that it is one of them.</summary>
    internal static AlgebraicNumber Identify(IsolatedRoot root, AlgebraicNumber[] numbers, Watch watch)
    {
        for (; ; root = root.Refine(root.Disc.Radius.ScaleB(-GuardBits), watch))
        {
            if (Alone(root.Disc, numbers) is { } only)
            {
                return only;
            }
        }
    }

    /// <summary>The only one of some numbers that may lie in a disc, or null if several may.</summary>
    internal static AlgebraicNumber? Alone(Disc disc, AlgebraicNumber[] numbers) =>
        Array.FindAll(numbers, number => number._root.Disc.Gap(disc).IsZero) is [var only] ? only : null;

    /// <summary>p at this number, with a relative error far below 2^−<paramref name="bits"/>. Neither of them is zero.</summary>
    internal ComplexNumber<Rational> Evaluate(Polynomial<Symbolic> p, int bits)
    {
        IsolatedRoot root = _root;
        Bound rho = root.Disc.Center.Above + root.Disc.Radius.ScaleB(2);
        for (int places = bits + 2 * GuardBits; ; places *= 2)
        {
            var rounded = new Horner(FieldRoots.Rounded(p, places));
            root = root.Refine(rho.ScaleB(-places));
            Disc value = rounded.Evaluate(root.Disc.Center, 1);
            Bound error =
                value.Radius + FieldRoots.RoundingError(p.Degree, rho) + rounded.Derivative.Largest(rho) * root.Disc.Radius;
            if (error <= value.Center.Below.ScaleB(-bits - GuardBits))
            {
                return value.Center.ToRational() / (Rational)(BigInteger.One << places);
            }
        }
    }

    /// <summary>
    /// p at this number, with a relative error far below 2^−<paramref name="bits"/>. Its degree is below this one's.
    /// </summary>
    internal ComplexNumber<Rational> Evaluate(Polynomial<Rational> p, long bits)
    {
        if (p.Degree <= 0)
        {
            return p[0];
        }

        // Across the disc p changes by at most its radius times Σk|pₖ|ρᵏ⁻¹, where ρ bounds the modulus.
        var integers = new Horner(IntegerPolynomial.From(p));
        Bound slope = integers.Derivative.Largest(_root.Disc.Center.Above + _root.Disc.Radius.ScaleB(2));
        bits += GuardBits;
        long cancelled = 0;
        for (IsolatedRoot root = _root; ; root = root.Refine(root.Disc.Radius.ScaleB(-bits - cancelled)))
        {
            Disc value = integers.EvaluateTo(root.Disc.Center, bits, ref cancelled);
            if (slope * root.Disc.Radius <= value.Below.ScaleB(-bits))
            {
                return value.Center.ToRational() * (p.LeadingCoefficient / integers.Polynomial.Leading);
            }
        }
    }

    private OverflowException CannotHold<T>()
        where T : INumber<T> => new(Degree > Constructible.HighestDegree && int.IsPow2(Degree)
            ? $"Square roots are looked for up to degree {Constructible.HighestDegree}, and this number has degree {Degree}."
            : $"This number of degree {Degree} cannot be written with square roots, so {Scalar<T>.Name} cannot hold it.");

    /// <summary>The number with a relative error in each part that is far below 2^−<paramref name="bits"/>.</summary>
    private ComplexNumber<Rational> Approximate(long bits)
    {
        bits += GuardBits;
        Limits.RequireBits(bits, "This many digits");
        for (IsolatedRoot root = _root; ;)
        {
            Dyadic z = root.Disc.Center;
            z = IsImaginary ? z - z.RealPart : z;
            Bound smaller = IsReal || IsImaginary ? z.Below : Bound.Min(z.RealPart.Below, z.ImaginaryPart.Below);
            if (root.Disc.Radius <= smaller.ScaleB(-bits))
            {
                return z.ToRational();
            }

            root = root.Refine(Bound.Max(smaller, root.Disc.Radius).ScaleB(-bits - 1));
        }
    }
}
