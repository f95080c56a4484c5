using System.Globalization;

namespace Eigen.Exact;

/// <summary>
/// An arithmetic that is chosen at run time, such as <c>double</c> or <c>bits:256</c>. It runs generic code in its type without
/// reflection, so it works trimmed and under Native AOT.
/// </summary>
/// <remarks>Each member names only its own types, so that Native AOT compiles a job for no others.</remarks>
public abstract record NumberType
{
    private NumberType(string name) => Name = name;

    /// <summary>The name that <see cref="Parse"/> reads.</summary>
    public string Name { get; }

    /// <summary>The precision in bits, or <see cref="int.MaxValue"/> if the type is exact.</summary>
    public abstract int Bits { get; }

    /// <summary>Whether arithmetic in the type never rounds.</summary>
    public bool IsExact => Bits == int.MaxValue;

    /// <summary>Any real type that has a name in <see cref="Parse"/>, or a type of the caller's own.</summary>
    public static NumberType Of<T>()
        where T : INumber<T> => new Typed<T>(NameOf<T>());

    /// <summary>The shortest <see cref="BigFloat{TBits}"/> of the library's that has at least this many bits.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is not from 1 to 16,384.</exception>
    public static NumberType OfBits(int bits) => bits switch
    {
        < 1 or > 16384 => throw new ArgumentOutOfRangeException(nameof(bits), bits, "The bits must be from 1 to 16384."),
        <= 64 => Of<BigFloat<Bits64>>(),
        <= 128 => Of<BigFloat<Bits128>>(),
        <= 192 => Of<BigFloat<Bits192>>(),
        <= 256 => Of<BigFloat<Bits256>>(),
        <= 320 => Of<BigFloat<Bits320>>(),
        <= 384 => Of<BigFloat<Bits384>>(),
        <= 512 => Of<BigFloat<Bits512>>(),
        <= 768 => Of<BigFloat<Bits768>>(),
        <= 1024 => Of<BigFloat<Bits1024>>(),
        <= 1536 => Of<BigFloat<Bits1536>>(),
        <= 2048 => Of<BigFloat<Bits2048>>(),
        <= 3072 => Of<BigFloat<Bits3072>>(),
        <= 4096 => Of<BigFloat<Bits4096>>(),
        <= 8192 => Of<BigFloat<Bits8192>>(),
        _ => Of<BigFloat<Bits16384>>(),
    };

    /// <summary>The shortest <see cref="BigDecimal{TDigits}"/> of the library's that has at least this many digits.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is not from 1 to 5,000.</exception>
    public static NumberType OfDigits(int digits) => digits switch
    {
        < 1 or > 5000 => throw new ArgumentOutOfRangeException(nameof(digits), digits, "The digits must be from 1 to 5000."),
        <= 4 => Of<BigDecimal<Digits4>>(),
        <= 8 => Of<BigDecimal<Digits8>>(),
        <= 16 => Of<BigDecimal<Digits16>>(),
        <= 32 => Of<BigDecimal<Digits32>>(),
        <= 50 => Of<BigDecimal<Digits50>>(),
        <= 100 => Of<BigDecimal<Digits100>>(),
        <= 250 => Of<BigDecimal<Digits250>>(),
        <= 500 => Of<BigDecimal<Digits500>>(),
        <= 1000 => Of<BigDecimal<Digits1000>>(),
        <= 2500 => Of<BigDecimal<Digits2500>>(),
        _ => Of<BigDecimal<Digits5000>>(),
    };

    /// <summary>
    /// Reads <c>half</c>, <c>float</c>, <c>double</c>, <c>decimal</c>, <c>dd</c>, <c>bits:N</c>, <c>digits:N</c> or <c>exact</c>,
    /// in any case. A size between those on offer takes the next one up.
    /// </summary>
    /// <exception cref="FormatException">The text is none of these.</exception>
    public static NumberType Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name.Trim().ToLowerInvariant().Split(':') switch
        {
            ["half"] => Of<Half>(),
            ["float"] => Of<float>(),
            ["double"] => Of<double>(),
            ["decimal"] => Of<decimal>(),
            ["dd"] => Of<DoubleDouble>(),
            ["exact"] => Of<Rational>(),
            ["bits", string size] => OfBits(Size("bits", size, 16384)),
            ["digits", string size] => OfDigits(Size("digits", size, 5000)),
            _ => throw new FormatException(
                $"A number type is half, float, double, decimal, dd, bits:N, digits:N or exact, not '{name}'."),
        };

        static int Size(string unit, string text, int most) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int size) && size >= 1 && size <= most
                ? size
                : throw new FormatException($"The N in {unit}:N is a whole number from 1 to {most}, not '{text}'.");
    }

    /// <summary>Runs the job in this arithmetic.</summary>
    public abstract TResult Run<TResult>(INumberJob<TResult> job);

    /// <summary>The arithmetic in a sentence: its name, or "exact arithmetic".</summary>
    public sealed override string ToString() => Name == "exact" ? "exact arithmetic" : Name;

    private static string NameOf<T>()
        where T : INumber<T> =>
        typeof(T) == typeof(Half) ? "half"
        : typeof(T) == typeof(DoubleDouble) ? "dd"
        : typeof(T) == typeof(Rational) ? "exact"
        : Is<T>(typeof(BigFloat<>)) ? FormattableString.Invariant($"bits:{Scalar<T>.Precision}")
        : Is<T>(typeof(BigDecimal<>)) ? FormattableString.Invariant($"digits:{1 - Scalar<T>.ILogB(Scalar<T>.Epsilon)}")
        : Scalar<T>.Name;

    private static bool Is<T>(Type family) => typeof(T).IsGenericType && typeof(T).GetGenericTypeDefinition() == family;

    private sealed record Typed<T> : NumberType
        where T : INumber<T>
    {
        public Typed(string name)
            : base(name)
        {
        }

        public override int Bits => Scalar<T>.Precision;

        public override TResult Run<TResult>(INumberJob<TResult> job)
        {
            ArgumentNullException.ThrowIfNull(job);
            return job.Run<T>();
        }
    }
}
