namespace Eigen.Generic;

/// <summary>An immutable polynomial in one variable, z.</summary>
/// <typeparam name="T">The type of the coefficients.</typeparam>
public sealed partial class Polynomial<T> : IEquatable<Polynomial<T>>, IFormattable
    where T : INumberBase<T>
{
    // The last coefficient is never zero.
    private readonly T[] _coefficients;

    /// <summary>The polynomial with the given coefficients, from the constant term up. Zeros at the end are dropped.</summary>
    public Polynomial(params ReadOnlySpan<T> coefficients)
    {
        int length = coefficients.Length;
        while (length > 0 && T.IsZero(coefficients[length - 1]))
        {
            length--;
        }

        _coefficients = coefficients[..length].ToArray();
    }

    /// <summary>The polynomial 0.</summary>
    public static Polynomial<T> Zero { get; } = new();

    /// <summary>The polynomial 1.</summary>
    public static Polynomial<T> One { get; } = new(T.One);

    /// <summary>The polynomial z.</summary>
    public static Polynomial<T> Variable { get; } = new(T.Zero, T.One);

    /// <summary>The highest power with a coefficient other than zero, or -1 for the polynomial 0.</summary>
    public int Degree => _coefficients.Length - 1;

    /// <summary>Whether this is the polynomial 0.</summary>
    public bool IsZero => _coefficients.Length == 0;

    /// <summary>The <see cref="Degree"/> + 1 coefficients, from the constant term up.</summary>
    public IReadOnlyList<T> Coefficients => field ??= Array.AsReadOnly(_coefficients);

    /// <summary>The coefficient of the highest power, or zero for the polynomial 0.</summary>
    public T LeadingCoefficient => IsZero ? T.Zero : _coefficients[^1];

    /// <summary>The coefficient of a power of z, which is zero above the degree.</summary>
    public T this[int power] => power > Degree ? T.Zero : _coefficients[power];

    /// <summary>A constant polynomial.</summary>
    public static implicit operator Polynomial<T>(T constant) => new(constant);

    /// <summary>The sum.</summary>
    public static Polynomial<T> operator +(Polynomial<T> left, Polynomial<T> right) =>
        Create(Math.Max(left.Degree, right.Degree), k => left[k] + right[k]);

    /// <summary>The difference.</summary>
    public static Polynomial<T> operator -(Polynomial<T> left, Polynomial<T> right) =>
        Create(Math.Max(left.Degree, right.Degree), k => left[k] - right[k]);

    /// <summary>The negation.</summary>
    public static Polynomial<T> operator -(Polynomial<T> value) => value.Map(c => -c);

    /// <summary>The product.</summary>
    public static Polynomial<T> operator *(Polynomial<T> left, Polynomial<T> right) =>
        left.IsZero || right.IsZero ? Zero : Create(left.Degree + right.Degree, k =>
        {
            T sum = T.Zero;
            for (int i = Math.Max(0, k - right.Degree); i <= Math.Min(k, left.Degree); i++)
            {
                sum += left._coefficients[i] * right._coefficients[k - i];
            }

            return sum;
        });

    /// <summary>The product with a number.</summary>
    public static Polynomial<T> operator *(T factor, Polynomial<T> value) => value.Map(c => factor * c);

    /// <summary>The product with a number.</summary>
    public static Polynomial<T> operator *(Polynomial<T> value, T factor) => factor * value;

    /// <summary>The quotient of <see cref="DivRem(Polynomial{T})"/>.</summary>
    public static Polynomial<T> operator /(Polynomial<T> left, Polynomial<T> right) => left.DivRem(right).Quotient;

    /// <summary>The remainder of <see cref="DivRem(Polynomial{T})"/>.</summary>
    public static Polynomial<T> operator %(Polynomial<T> left, Polynomial<T> right) => left.DivRem(right).Remainder;

    /// <summary>Whether two polynomials have equal coefficients.</summary>
    public static bool operator ==(Polynomial<T>? left, Polynomial<T>? right) =>
        left is null ? right is null : left.Equals(right);

    /// <summary>Whether two polynomials differ in some coefficient.</summary>
    public static bool operator !=(Polynomial<T>? left, Polynomial<T>? right) => !(left == right);

    /// <summary>The monic polynomial with the given roots, repeated as often as they are listed.</summary>
    public static Polynomial<T> FromRoots(params IEnumerable<T> roots) =>
        roots.Aggregate(One, (product, root) => product * new Polynomial<T>(-root, T.One));

    /// <summary>The value at a number, by Horner's rule.</summary>
    public T Evaluate(T z)
    {
        T value = LeadingCoefficient;
        for (int k = Degree - 1; k >= 0; k--)
        {
            value = value * z + _coefficients[k];
        }

        return value;
    }

    /// <summary>The derivative.</summary>
    public Polynomial<T> Derivative() => Create(Degree - 1, k => Scalar<T>.FromInt(k + 1) * _coefficients[k + 1]);

    /// <summary>A power, by repeated squaring.</summary>
    public Polynomial<T> Pow(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        if (exponent <= 1)
        {
            return exponent == 0 ? One : this;
        }

        Polynomial<T> half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    /// <summary>The polynomial whose coefficients are the values of a function at these.</summary>
    public Polynomial<TOther> Map<TOther>(Func<T, TOther> function)
        where TOther : INumberBase<TOther>
    {
        ArgumentNullException.ThrowIfNull(function);
        return Polynomial<TOther>.Create(Degree, k => function(_coefficients[k]));
    }

    /// <summary>The same polynomial in another number type, each coefficient rounded once.</summary>
    /// <exception cref="OverflowException">A coefficient is too large for that type, or complex where it is real.</exception>
    public Polynomial<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => Map(Conversion.Convert<T, TOther>);

    /// <inheritdoc/>
    public bool Equals(Polynomial<T>? other) => other is not null && AsSpan().SequenceEqual(other._coefficients);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polynomial<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => _coefficients.Aggregate(0, HashCode.Combine);

    /// <summary>The terms from the highest power down, as in <c>z^3 - (1/2)z + 4</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The terms from the highest power down, each coefficient in the given format.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        PolynomialText.Format(AsSpan(), "z", format, formatProvider);

    internal static Polynomial<T> Create(int degree, Func<int, T> coefficient)
    {
        var coefficients = new T[Math.Max(0, degree + 1)];
        for (int k = 0; k <= degree; k++)
        {
            coefficients[k] = coefficient(k);
        }

        return new(coefficients);
    }

    internal ReadOnlySpan<T> AsSpan() => _coefficients;
}
