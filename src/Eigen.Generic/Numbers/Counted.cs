using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>How many arithmetic operations were done. Comparisons, signs and scaling by the radix are not counted.</summary>
/// <param name="Additions">Sums and differences.</param>
/// <param name="Multiplications">Products.</param>
/// <param name="Divisions">Quotients and remainders.</param>
/// <param name="SquareRoots">Square roots.</param>
public readonly record struct OperationCount(long Additions, long Multiplications, long Divisions, long SquareRoots)
{
    /// <summary>All four kinds together: the flops.</summary>
    public long Total => Additions + Multiplications + Divisions + SquareRoots;
}

/// <summary>
/// A real number that computes as <typeparamref name="T"/> does and counts the operations; see <see cref="Measure"/>.
/// </summary>
/// <remarks>For complex arithmetic use <c>ComplexNumber&lt;Counted&lt;T&gt;&gt;</c>, which counts the real operations.</remarks>
/// <typeparam name="T">Any real number type.</typeparam>
/// <param name="value">The number to wrap.</param>
[method: JsonConstructor]
public readonly struct Counted<T>(T value) : INumber<Counted<T>>, ILibraryReal<Counted<T>>
    where T : INumber<T>
{
    [ThreadStatic]
    private static (long Additions, long Multiplications, long Divisions, long SquareRoots) t_count;

    /// <summary>The wrapped number.</summary>
    public T Value { get => field ?? T.Zero; } = value;

    /// <inheritdoc/>
    public static Counted<T> Zero => T.Zero;

    /// <inheritdoc/>
    public static Counted<T> One => T.One;

    static int INumberBase<Counted<T>>.Radix => T.Radix;

    /// <summary>Wraps a number.</summary>
    public static implicit operator Counted<T>(T value) => new(value);

    /// <inheritdoc/>
    public static Counted<T> operator +(Counted<T> x, Counted<T> y) => Count(ref t_count.Additions, x.Value + y.Value);

    /// <inheritdoc/>
    public static Counted<T> operator -(Counted<T> x, Counted<T> y) => Count(ref t_count.Additions, x.Value - y.Value);

    /// <inheritdoc/>
    public static Counted<T> operator *(Counted<T> x, Counted<T> y) => Count(ref t_count.Multiplications, x.Value * y.Value);

    /// <inheritdoc/>
    public static Counted<T> operator /(Counted<T> x, Counted<T> y) => Count(ref t_count.Divisions, x.Value / y.Value);

    /// <inheritdoc/>
    public static Counted<T> operator %(Counted<T> x, Counted<T> y) => Count(ref t_count.Divisions, x.Value % y.Value);

    /// <inheritdoc/>
    public static Counted<T> operator -(Counted<T> x) => -x.Value;

    /// <inheritdoc/>
    public static bool operator ==(Counted<T> x, Counted<T> y) => x.Value == y.Value;

    /// <inheritdoc/>
    public static bool operator !=(Counted<T> x, Counted<T> y) => x.Value != y.Value;

    /// <inheritdoc/>
    public static bool operator <(Counted<T> x, Counted<T> y) => x.Value < y.Value;

    /// <inheritdoc/>
    public static bool operator <=(Counted<T> x, Counted<T> y) => x.Value <= y.Value;

    /// <inheritdoc/>
    public static bool operator >(Counted<T> x, Counted<T> y) => x.Value > y.Value;

    /// <inheritdoc/>
    public static bool operator >=(Counted<T> x, Counted<T> y) => x.Value >= y.Value;

    /// <summary>Runs some work and counts its operations on this type.</summary>
    /// <remarks>The count is of the calling thread, to which the library confines itself meanwhile. Calls may nest.</remarks>
    public static OperationCount Measure(Action work)
    {
        ArgumentNullException.ThrowIfNull(work);
        RuntimeHelpers.RunClassConstructor(typeof(Scalar<Counted<T>>).TypeHandle);
        using IDisposable oneThread = Limits.Use(Limits.Current with { Threads = 1 });
        (long additions, long multiplications, long divisions, long roots) = t_count;
        work();
        return new(t_count.Additions - additions, t_count.Multiplications - multiplications, t_count.Divisions - divisions,
            t_count.SquareRoots - roots);
    }

    /// <inheritdoc/>
    public static Counted<T> Abs(Counted<T> value) => T.Abs(value.Value);

    /// <inheritdoc/>
    public static bool IsZero(Counted<T> value) => T.IsZero(value.Value);

    /// <inheritdoc/>
    public static bool IsNegative(Counted<T> value) => T.IsNegative(value.Value);

    /// <inheritdoc/>
    public static bool IsInteger(Counted<T> value) => T.IsInteger(value.Value);

    /// <inheritdoc/>
    public static bool IsFinite(Counted<T> value) => T.IsFinite(value.Value);

    /// <inheritdoc/>
    public static bool IsNaN(Counted<T> value) => T.IsNaN(value.Value);

    /// <inheritdoc/>
    public static bool IsSubnormal(Counted<T> value) => T.IsSubnormal(value.Value);

    /// <inheritdoc/>
    public static Counted<T> Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        T.Parse(s, style, provider);

    /// <inheritdoc/>
    public int CompareTo(Counted<T> other) => Value.CompareTo(other.Value);

    /// <inheritdoc/>
    public bool Equals(Counted<T> other) => Value.Equals(other.Value);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Counted<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Value.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider = null) => Value.ToString(format, formatProvider);

    ScalarTraits<Counted<T>> IHasTraits<Counted<T>>.CreateTraits() => new Traits();

    private static Counted<T> Count(ref long counter, T result)
    {
        counter++;
        return result;
    }

    private sealed class Traits : ScalarTraits<Counted<T>>
    {
        public override Counted<T> Epsilon => Scalar<T>.Epsilon;

        public override bool IsField => Scalar<T>.IsField;

        public override bool HasSqrt => Scalar<T>.HasSqrt;

        public override int MinExponent => Scalar<T>.Traits.MinExponent;

        public override int MaxExponent => Scalar<T>.Traits.MaxExponent;

        public override bool Less(Counted<T> x, Counted<T> y) => x < y;

        public override Counted<T> Sqrt(Counted<T> x) => Count(ref t_count.SquareRoots, Scalar<T>.Sqrt(x.Value));

        public override Counted<T> ScaleB(Counted<T> x, int n) => Scalar<T>.ScaleB(x.Value, n);

        public override int ILogB(Counted<T> x) => Scalar<T>.ILogB(x.Value);

        public override ExactReal ToExact(Counted<T> x) => Scalar<T>.Traits.ToExact(x.Value);

        public override Counted<T> FromExact(ExactReal value) => Conversion.FromExact<T>(value);

        public override Counted<T> FromDouble(double value) => Scalar<T>.From(value);

        public override TTo ConvertTo<TTo>(Counted<T> x, ConversionMode mode) => Conversion.Convert<T, TTo>(x.Value, mode);
    }
}
