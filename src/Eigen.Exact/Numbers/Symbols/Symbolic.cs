namespace Eigen.Exact;

/// <summary>
/// An exact expression in named symbols: a quotient of polynomials, whose coefficients may hold i and square roots of numbers. It
/// is always expanded and in lowest terms, so equality is exact. The default value is 0.
/// </summary>
/// <remarks>
/// Any algorithm that needs only a field runs on it, for all values of the symbols but those at which a divisor vanishes.
/// Conjugation takes the symbols to be real. An operation whose result would swell beyond what <see cref="Limits.ExactBits"/>
/// allows throws <see cref="LimitExceededException"/>.
/// </remarks>
public readonly partial struct Symbolic : INumberBase<Symbolic>, ILibraryNumber<Symbolic>
{
    private readonly MultiPolynomial? _top, _bottom;

    private Symbolic(MultiPolynomial top, MultiPolynomial bottom, Tower? tower) =>
        (_top, _bottom, Tower) = (top, top.IsZero ? null : bottom, tower);

    /// <inheritdoc/>
    public static Symbolic Zero => default;

    /// <inheritdoc/>
    public static Symbolic One => Of(MultiPolynomial.One);

    /// <summary>The imaginary unit i.</summary>
    public static Symbolic ImaginaryOne => Of(MultiPolynomial.Power(Indeterminate.ImaginaryUnit, 1));

    /// <summary>The polynomial above the line.</summary>
    public Symbolic Numerator => Of(Top, Tower);

    /// <summary>The polynomial below the line. It has integer coefficients, as i and roots are moved above.</summary>
    public Symbolic Denominator => Of(Bottom);

    /// <summary>Whether the expression is free of symbols, so that it converts to other types.</summary>
    public bool IsConstant => !Top.HasSymbols && Bottom.Variable is null;

    /// <summary>The names of the symbols that occur, in ordinal order.</summary>
    public IReadOnlyList<string> Symbols => SymbolsOf([this]);

    /// <summary>It has no factor in common with <see cref="Bottom"/>, other than one that holds roots.</summary>
    internal MultiPolynomial Top => _top ?? MultiPolynomial.Zero;

    /// <summary>It holds no roots, and its sign is positive.</summary>
    internal MultiPolynomial Bottom => _bottom ?? MultiPolynomial.One;

    /// <summary>The degree of the numerator in all its symbols together.</summary>
    internal int TotalDegree => Top.Graded(_ => true).Count - 1;

    /// <summary>The tower of the real roots in <see cref="Top"/>. It may hold roots that the value has lost.</summary>
    internal Tower? Tower { get; }

    /// <inheritdoc/>
    public static Symbolic operator +(Symbolic x, Symbolic y)
    {
        if (IsZero(x) || IsZero(y))
        {
            return IsZero(x) ? y : x;
        }

        // As for fractions, only a factor that the denominators share can cancel from the sum.
        Tower? tower = Align(ref x, ref y);
        MultiPolynomial shared = MultiPolynomial.Gcd(x.Bottom, y.Bottom), xRest = x.Bottom / shared;
        MultiPolynomial sum = x.Top * (y.Bottom / shared) + y.Top * xRest, common = MultiPolynomial.Gcd(sum, shared);
        return new(sum / common, xRest * (y.Bottom / common), tower);
    }

    /// <inheritdoc/>
    public static Symbolic operator -(Symbolic x, Symbolic y) => x + -y;

    /// <inheritdoc/>
    public static Symbolic operator -(Symbolic x) => new(-x.Top, x.Bottom, x.Tower);

    /// <inheritdoc/>
    public static Symbolic operator *(Symbolic x, Symbolic y)
    {
        if (IsZero(x) || IsZero(y))
        {
            return Zero;
        }

        Tower? tower = Align(ref x, ref y);
        MultiPolynomial down = MultiPolynomial.Gcd(x.Top, y.Bottom), up = MultiPolynomial.Gcd(y.Top, x.Bottom);
        MultiPolynomial top = x.Top / down * (y.Top / up), bottom = x.Bottom / up * (y.Bottom / down);

        // Roots can multiply to a factor that neither side had, as in (t + i)(t − i).
        return x.Top.HasRoots && y.Top.HasRoots ? Reduced(top, bottom, tower) : new(top, bottom, tower);
    }

    /// <inheritdoc/>
    /// <exception cref="DivideByZeroException"><paramref name="y"/> is zero for all values of its symbols.</exception>
    public static Symbolic operator /(Symbolic x, Symbolic y) => x * y.Reciprocal();

    /// <inheritdoc/>
    public static bool operator ==(Symbolic x, Symbolic y) => x.Equals(y);

    /// <inheritdoc/>
    public static bool operator !=(Symbolic x, Symbolic y) => !x.Equals(y);

    /// <summary>The symbol with a name such as t, k_1 or ω. A Greek letter and its English name are one symbol.</summary>
    /// <exception cref="ArgumentException">
    /// The name is not a letter followed by letters, digits and underscores, or it is i, j or I, which mean the imaginary unit.
    /// </exception>
    public static Symbolic Symbol(string name) => Of(MultiPolynomial.Power(new(SymbolNames.Canonical(name)), 1));

    /// <summary>An integer power, which may be negative. 0⁰ is 1.</summary>
    /// <exception cref="DivideByZeroException">Zero is raised to a negative power.</exception>
    public static Symbolic Pow(Symbolic x, int exponent)
    {
        Symbolic half = exponent / 2 == 0 ? One : Pow(x, exponent / 2);
        return exponent % 2 == 0 ? half * half : exponent > 0 ? half * half * x : half * half / x;
    }

    /// <summary>
    /// The modulus of a constant. With symbols it is the expression or its negation: see <see cref="IsNegative"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The expression holds symbols, and is not real.</exception>
    public static Symbolic Abs(Symbolic value) =>
        IsRealNumber(value) ? (IsNegative(value) ? -value : value)
        : value.IsConstant ? value.ToNumber().Magnitude
        : throw new NotSupportedException("The modulus of a complex expression is no quotient of polynomials.");

    /// <summary>Whether the expression is zero for all values of its symbols.</summary>
    public static bool IsZero(Symbolic value) => value.Top.IsZero;

    /// <inheritdoc/>
    public static bool IsInteger(Symbolic value) => value.Top.Variable is null && value.Bottom.IsOne;

    /// <summary>Whether the expression is real for all real values of its symbols.</summary>
    public static bool IsRealNumber(Symbolic value) => value.Top.Variable != Indeterminate.ImaginaryUnit;

    /// <inheritdoc/>
    public static bool IsImaginaryNumber(Symbolic value) => IsZero(value.Part(0));

    /// <inheritdoc/>
    public static bool IsComplexNumber(Symbolic value) => !IsRealNumber(value) && !IsImaginaryNumber(value);

    /// <summary>Whether the expression is real, and negative when each symbol is large and far larger than the next.</summary>
    public static bool IsNegative(Symbolic value) => IsRealNumber(value) && !IsZero(value) && value.LeadingNumber().Real.Sign < 0;

    /// <summary>The expression with values, or other expressions, put for some of its symbols all at once.</summary>
    /// <exception cref="ArgumentException">A name is not that of a symbol, or is given twice.</exception>
    /// <exception cref="DivideByZeroException">The denominator vanishes at these values.</exception>
    public Symbolic Substitute(params IEnumerable<(string Symbol, Symbolic Value)> values) =>
        Substitute(SymbolNames.Table(values));

    /// <inheritdoc/>
    public bool Equals(Symbolic other)
    {
        Symbolic self = this;
        Align(ref self, ref other);
        return self.Bottom.SameAs(other.Bottom) && self.Top.SameAs(other.Top);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Symbolic other && Equals(other);

    /// <summary>Hashes the degrees and the leading number, which do not depend on how the expression was made.</summary>
    public override int GetHashCode() =>
        IsZero(this) ? 0 : HashCode.Combine(string.Concat(Symbols), TotalDegree,
            LeadingNumber());

    internal static Symbolic Of(MultiPolynomial polynomial, Tower? tower = null) => new(polynomial, MultiPolynomial.One, tower);

    internal static string[] SymbolsOf(IEnumerable<Symbolic> all) =>
    [
        .. all.SelectMany(x => x.Top.Variables().Concat(x.Bottom.Variables())).Where(variable => !variable.IsRoot)
            .Select(variable => variable.Name).Distinct().Order(StringComparer.Ordinal),
    ];

    /// <summary>The least common multiple of some denominators.</summary>
    internal static Symbolic CommonDenominator(IEnumerable<Symbolic> all) =>
        Of(all.Aggregate(MultiPolynomial.One, (lcm, x) => lcm * (x.Bottom / MultiPolynomial.Gcd(lcm, x.Bottom))));

    /// <summary>
    /// The divisor that leaves polynomials with no common factor that is free of roots. One of them is not zero.
    /// </summary>
    internal static Symbolic Content(IReadOnlyCollection<Symbolic> all) =>
        Of(all.Aggregate(MultiPolynomial.Zero, (gcd, x) => MultiPolynomial.Gcd(gcd, x.Top))) / CommonDenominator(all);

    internal Symbolic Substitute(Dictionary<string, Symbolic> values)
    {
        Tower? tower = Tower;
        return Replace(variable => !variable.IsRoot && values.TryGetValue(variable.Name, out Symbolic value)
            ? value
            : Of(MultiPolynomial.Power(variable, 1), tower));
    }

    /// <summary>The same expression in <paramref name="tower"/>, which grows by those of its roots that are new there.</summary>
    internal Symbolic Rewritten(Tower? tower)
    {
        if (Tower.Extends(tower, Tower))
        {
            return new(Top, Bottom, tower);
        }

        Dictionary<int, Symbolic> roots = [];
        foreach (Tower storey in Top.Variables().Select(variable => variable.Storey).OfType<Tower>()
            .DistinctBy(storey => storey.Height).OrderBy(storey => storey.Height))
        {
            tower = (roots[storey.Height] = Surd.RootOf(storey).Rewritten(tower)).Tower;
        }

        Symbolic moved =
            Replace(variable => variable.Storey is null ? Of(MultiPolynomial.Power(variable, 1)) : roots[variable.Height]);
        return new(moved.Top, moved.Bottom, tower);
    }

    /// <summary>The real part for 0 and the imaginary part for 1.</summary>
    internal Symbolic Part(int power) => IsRealNumber(this) ? (power == 0 ? this : Zero) : Reduced(Top[power], Bottom, Tower);

    /// <summary>The coefficient of the lexicographically first product of symbols in a numerator that is not zero.</summary>
    internal ComplexNumber<Surd> LeadingNumber()
    {
        Symbolic rest = Numerator;
        while (rest.Symbols is [string first, ..])
        {
            rest = rest.InPowersOf(first).LeadingCoefficient;
        }

        return rest.ToNumber();
    }

    /// <summary>The expression as a polynomial in one symbol, which its denominator does not hold.</summary>
    internal Polynomial<Symbolic> InPowersOf(string symbol)
    {
        (MultiPolynomial bottom, Tower? tower, var variable) = (Bottom, Tower, new Indeterminate(symbol));
        return new([.. Top.Graded(other => other.Name == symbol)
            .Select((part, k) => Reduced(part / MultiPolynomial.Power(variable, k), bottom, tower))]);
    }

    private static Symbolic Reduced(MultiPolynomial top, MultiPolynomial bottom, Tower? tower)
    {
        MultiPolynomial common = MultiPolynomial.Gcd(top, bottom);
        common = bottom.Sign < 0 ? -common : common;
        return new(top / common, bottom / common, tower);
    }

    /// <summary>Brings two expressions into one tower, as <see cref="Surd"/> does.</summary>
    private static Tower? Align(ref Symbolic x, ref Symbolic y) =>
        Tower.Extends(x.Tower, y.Tower) ? x.Tower
        : Tower.Extends(y.Tower, x.Tower) ? y.Tower
        : x.Tower!.Height >= y.Tower!.Height ? (y = y.Rewritten(x.Tower)).Tower : (x = x.Rewritten(y.Tower)).Tower;

    private Symbolic Replace(Func<Indeterminate, Symbolic> value) =>
        Top.Evaluate(value, integer => Of(integer)) / Bottom.Evaluate(value, integer => Of(integer));

    /// <summary>1/(A + B·r) = (A − B·r)/(A² − B²r²), which leaves a divisor with one root fewer.</summary>
    private Symbolic Reciprocal()
    {
        if (IsZero(this))
        {
            throw new DivideByZeroException();
        }

        if (!Top.HasRoots)
        {
            return Top.Sign < 0 ? new(-Bottom, -Top, Tower) : new(Bottom, Top, Tower);
        }

        MultiPolynomial content = MultiPolynomial.Gcd(Top, MultiPolynomial.Zero), primitive = Top / content;
        return Of(primitive * primitive.Conjugate(), Tower).Reciprocal()
            * new Symbolic(primitive.Conjugate() * Bottom, content, Tower);
    }
}
