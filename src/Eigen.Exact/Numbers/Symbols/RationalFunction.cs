using System.Globalization;

namespace Eigen.Exact;

/// <summary>
/// A quotient of polynomials in one symbol t with rational coefficients, always in lowest terms. The default value is 0.
/// </summary>
/// <remarks>
/// Any algorithm that needs only a field runs on it, and so for all values of t at once, apart from the roots of what it
/// divides by. Functions are ordered by their values for large t. One whose coefficients together outgrow
/// <see cref="Limits.ExactBits"/> throws <see cref="LimitExceededException"/>.
/// </remarks>
public readonly partial struct RationalFunction : INumber<RationalFunction>, ILibraryReal<RationalFunction>
{
    /// <summary>What a coefficient costs in the budget besides its digits, which bounds the degree too.</summary>
    private const int BitsPerCoefficient = 256;

    private readonly Polynomial<Rational>? _numerator;
    private readonly Polynomial<Rational>? _denominator;

    /// <summary>The quotient, reduced to lowest terms.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public RationalFunction(Polynomial<Rational> numerator, Polynomial<Rational> denominator) =>
        this = (RationalFunction)numerator / denominator;

    private RationalFunction((Polynomial<Rational> Numerator, Polynomial<Rational> Denominator) coprime) =>
        (_numerator, _denominator) =
            (WithinBudget(coprime.Numerator), coprime.Numerator.IsZero ? null : WithinBudget(coprime.Denominator));

    /// <summary>The numerator, whose roots are the zeros.</summary>
    public Polynomial<Rational> Numerator => _numerator ?? Polynomial<Rational>.Zero;

    /// <summary>The denominator, which is monic, and whose roots are the poles.</summary>
    public Polynomial<Rational> Denominator => _denominator ?? Polynomial<Rational>.One;

    /// <summary>Whether the function is free of t, so that it converts to other types.</summary>
    public bool IsConstant => Numerator.Degree <= 0 && Denominator.Degree == 0;

    /// <summary>The symbol t.</summary>
    public static RationalFunction Variable => Polynomial<Rational>.Variable;

    /// <inheritdoc/>
    public static RationalFunction Zero => default;

    /// <inheritdoc/>
    public static RationalFunction One => Polynomial<Rational>.One;

    /// <summary>A constant function.</summary>
    public static implicit operator RationalFunction(long value) => (Rational)value;

    /// <summary>A constant function.</summary>
    public static implicit operator RationalFunction(Rational value) => new Polynomial<Rational>(value);

    /// <summary>A polynomial in t.</summary>
    public static implicit operator RationalFunction(Polynomial<Rational> value) =>
        new((value ?? throw new ArgumentNullException(nameof(value)), Polynomial<Rational>.One));

    /// <inheritdoc cref="Rational.explicit operator Rational(double)"/>
    public static explicit operator RationalFunction(double value) => (Rational)value;

    /// <inheritdoc cref="Rational.explicit operator Rational(decimal)"/>
    public static explicit operator RationalFunction(decimal value) => (Rational)value;

    /// <summary>The value of a constant function.</summary>
    /// <exception cref="OverflowException">It depends on t.</exception>
    public static explicit operator Rational(RationalFunction value) =>
        value.IsConstant
            ? value.Numerator[0]
            : throw new OverflowException("The value depends on t. Evaluate it at a number first.");

    /// <inheritdoc/>
    public static RationalFunction operator +(RationalFunction x, RationalFunction y)
    {
        // As for fractions, only a factor that the denominators share can cancel from the sum.
        (Polynomial<Rational> xRest, Polynomial<Rational> yRest, Polynomial<Rational> shared) =
            Cancel(x.Denominator, y.Denominator);
        (Polynomial<Rational> sum, Polynomial<Rational> sharedRest, _) =
            Cancel(x.Numerator * yRest + y.Numerator * xRest, shared);
        return new((sum, xRest * yRest * sharedRest));
    }

    /// <inheritdoc/>
    public static RationalFunction operator -(RationalFunction x, RationalFunction y) => x + -y;

    /// <inheritdoc/>
    public static RationalFunction operator -(RationalFunction x) => new((-x.Numerator, x.Denominator));

    /// <inheritdoc/>
    public static RationalFunction operator *(RationalFunction x, RationalFunction y)
    {
        (Polynomial<Rational> a, Polynomial<Rational> d, _) = Cancel(x.Numerator, y.Denominator);
        (Polynomial<Rational> c, Polynomial<Rational> b, _) = Cancel(y.Numerator, x.Denominator);
        return new((a * c, b * d));
    }

    /// <inheritdoc/>
    /// <exception cref="DivideByZeroException"><paramref name="y"/> is zero for every t.</exception>
    public static RationalFunction operator /(RationalFunction x, RationalFunction y) =>
        x * new RationalFunction((y.Denominator * (1 / y.Numerator.LeadingCoefficient), y.Numerator.Monic()));

    /// <summary>x − qy, where q is the polynomial part of x/y with its constant term truncated to an integer.</summary>
    public static RationalFunction operator %(RationalFunction x, RationalFunction y)
    {
        RationalFunction quotient = x / y;
        Polynomial<Rational> whole = quotient.Numerator / quotient.Denominator;
        return x - y * (whole - whole[0] % 1);
    }

    /// <inheritdoc/>
    public static bool operator ==(RationalFunction x, RationalFunction y) => x.Equals(y);

    /// <inheritdoc/>
    public static bool operator !=(RationalFunction x, RationalFunction y) => !x.Equals(y);

    /// <inheritdoc/>
    public static bool operator <(RationalFunction x, RationalFunction y) => x.CompareTo(y) < 0;

    /// <inheritdoc/>
    public static bool operator <=(RationalFunction x, RationalFunction y) => !(y < x);

    /// <inheritdoc/>
    public static bool operator >(RationalFunction x, RationalFunction y) => y < x;

    /// <inheritdoc/>
    public static bool operator >=(RationalFunction x, RationalFunction y) => !(x < y);

    /// <summary>The function or its negation, whichever is positive for large t.</summary>
    public static RationalFunction Abs(RationalFunction value) => IsNegative(value) ? -value : value;

    /// <summary>Whether the function is zero for every t.</summary>
    public static bool IsZero(RationalFunction value) => value.Numerator.IsZero;

    /// <inheritdoc/>
    public static bool IsInteger(RationalFunction value) => value.IsConstant && Rational.IsInteger(value.Numerator[0]);

    /// <summary>Whether the function is negative for large t.</summary>
    public static bool IsNegative(RationalFunction value) => value.Numerator.LeadingCoefficient.Sign < 0;

    /// <summary>Reads an expression in t, exact numbers, + - * / ^ and brackets, such as 3t, 2*t^2+1/2 or (t+1)/(t-2).</summary>
    /// <exception cref="FormatException">The text is no such expression, or divides by zero.</exception>
    public static RationalFunction Parse(string s, IFormatProvider? provider = null) =>
        Parse(NumberParser.Characters(s), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static RationalFunction Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        ExpressionParser<RationalFunction>.Parse(s, style, provider, Variable);

    /// <summary>The value at a number of any type, such as a <see cref="Rational"/>, a <see cref="Surd"/> or a double.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="t"/> is a pole, and its type has no infinity.</exception>
    public T Evaluate<T>(T t)
        where T : INumberBase<T>
    {
        Scalar<T>.RequireField("Evaluating a rational function");
        return Numerator.To<T>().Evaluate(t) / Denominator.To<T>().Evaluate(t);
    }

    /// <summary>The exact value at a fraction or an integer.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="t"/> is a pole.</exception>
    public Rational Evaluate(Rational t) => Evaluate<Rational>(t);

    /// <inheritdoc cref="Evaluate(Rational)"/>
    public Rational Evaluate(int t) => Evaluate<Rational>(t);

    /// <inheritdoc/>
    public int CompareTo(RationalFunction other) =>
        (Numerator * other.Denominator - other.Numerator * Denominator).LeadingCoefficient.Sign;

    /// <inheritdoc/>
    public bool Equals(RationalFunction other) => Numerator == other.Numerator && Denominator == other.Denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is RationalFunction other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, Denominator);

    /// <summary>Text such as (t + 1)/(t - 2).</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>Text such as (t + 1)/(t - 2), with the format applied to each coefficient.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        if (Denominator.Degree == 0)
        {
            return IsConstant ? Numerator[0].ToString(format, formatProvider) : Text(Numerator.AsSpan());
        }

        // A quotient reads best with whole coefficients above and below the line.
        Rational[] both = [.. Numerator.AsSpan(), .. Denominator.AsSpan()];
        ((IHasContent<Rational>)Rational.Zero).RemoveContent(both);
        string above = Text(both.AsSpan(..(Numerator.Degree + 1))), below = Text(both.AsSpan((Numerator.Degree + 1)..));
        return (above.Contains(' ') ? $"({above})" : above) + "/"
            + (below.Contains(' ') || below[0] != 't' ? $"({below})" : below);

        string Text(ReadOnlySpan<Rational> p) =>
            PolynomialText.Format(p, "t", format, formatProvider ?? CultureInfo.CurrentCulture);
    }

    ScalarTraits<RationalFunction> IHasTraits<RationalFunction>.CreateTraits() => new Traits();

    /// <summary>Two polynomials without their monic gcd, and that gcd.</summary>
    private static (Polynomial<Rational> P, Polynomial<Rational> Q, Polynomial<Rational> Gcd) Cancel(
        Polynomial<Rational> p, Polynomial<Rational> q)
    {
        Polynomial<Rational> gcd = p.Degree == 0 || q.Degree == 0 ? Polynomial<Rational>.One : p.Gcd(q);
        return gcd.Degree == 0 ? (p, q, gcd) : (p / gcd, q / gcd, gcd);
    }

    private static Polynomial<Rational> WithinBudget(Polynomial<Rational> p)
    {
        if (p.Degree > 0)
        {
            Limits.RequireBits(
                p.Coefficients.Sum(c => BitsPerCoefficient + Math.Max(c.Numerator.GetBitLength(), c.Denominator.GetBitLength())));
        }

        return p;
    }

    private sealed class Traits : ScalarTraits<RationalFunction>
    {
        public override RationalFunction Epsilon => Zero;

        public override bool HasSymbols => true;

        /// <summary>No power of 2 bounds t, so this is the exponent of the leading coefficient.</summary>
        public override int ILogB(RationalFunction x) => Scalar<Rational>.ILogB(x.Numerator.LeadingCoefficient);

        public override ExactReal ToExact(RationalFunction x) => ((Rational)x).ToExact();

        public override RationalFunction FromExact(ExactReal value) => Rational.FromExact(value);
    }
}
