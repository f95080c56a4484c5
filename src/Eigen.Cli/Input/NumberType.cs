using System.CommandLine;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>Work that is written once for every real number type.</summary>
/// <remarks>For complex input it goes on in <see cref="ComplexNumber{T}"/>; see <see cref="MatrixSource.IsComplex"/>.</remarks>
internal interface INumberJob<out TResult>
{
    TResult Run<T>()
        where T : INumber<T>;
}

/// <summary>An arithmetic that the user can name, such as <c>double</c> or <c>bits:256</c>.</summary>
internal abstract class NumberType(string name)
{
    public const string Names = "half, float, double, decimal, dd, bits:N, digits:N or exact";

    public string Name => name;

    /// <summary>Whether it is <see cref="Rational"/>.</summary>
    public bool IsExact => name == "exact";

    /// <summary>
    /// The arithmetic of a name. A size between those on offer takes the next one up, and <paramref name="note"/> hears of it.
    /// </summary>
    public static NumberType Parse(string text, Action<string> note) => text.Trim().ToLowerInvariant().Split(':') switch
    {
        ["half"] => new Of<Half>("half"),
        ["float"] => new Of<float>("float"),
        ["double"] => new Of<double>("double"),
        ["decimal"] => new Of<decimal>("decimal"),
        ["dd"] => new Of<DoubleDouble>("dd"),
        ["exact"] => new Of<Rational>("exact"),
        ["bits", string size] => Sized("bits", size, BinarySizes(), note),
        ["digits", string size] => Sized("digits", size, DecimalSizes(), note),
        _ => throw new ArgumentException($"A number type is {Names}, not '{text}'."),
    };

    public abstract TResult Run<TResult>(INumberJob<TResult> job);

    /// <summary>The arithmetic in a sentence, as in "Eigenvalues in exact arithmetic".</summary>
    public override string ToString() => IsExact ? "exact arithmetic" : name;

    private static (int Size, Func<string, NumberType> Make)[] BinarySizes() =>
    [
        (64, Binary<Bits64>), (128, Binary<Bits128>), (192, Binary<Bits192>), (256, Binary<Bits256>),
        (320, Binary<Bits320>), (384, Binary<Bits384>), (512, Binary<Bits512>), (768, Binary<Bits768>),
        (1024, Binary<Bits1024>), (1536, Binary<Bits1536>), (2048, Binary<Bits2048>), (3072, Binary<Bits3072>),
        (4096, Binary<Bits4096>), (8192, Binary<Bits8192>), (16384, Binary<Bits16384>),
    ];

    private static (int Size, Func<string, NumberType> Make)[] DecimalSizes() =>
    [
        (4, Decimal<Digits4>), (8, Decimal<Digits8>), (16, Decimal<Digits16>), (32, Decimal<Digits32>),
        (50, Decimal<Digits50>), (100, Decimal<Digits100>), (250, Decimal<Digits250>), (500, Decimal<Digits500>),
        (1000, Decimal<Digits1000>), (2500, Decimal<Digits2500>), (5000, Decimal<Digits5000>),
    ];

    private static Of<BigDecimal<TDigits>> Decimal<TDigits>(string name)
        where TDigits : struct, IDigits => new(name);

    private static Of<BigFloat<TBits>> Binary<TBits>(string name)
        where TBits : unmanaged, IBits => new(name);

    private static NumberType Sized(
        string unit, string text, (int Size, Func<string, NumberType> Make)[] sizes, Action<string> note)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int wanted) || wanted < 1
            || wanted > sizes[^1].Size)
        {
            throw new ArgumentException($"The N in {unit}:N is a whole number from 1 to {sizes[^1].Size}, not '{text}'.");
        }

        (int size, Func<string, NumberType> make) = Array.Find(sizes, offer => offer.Size >= wanted);
        if (size != wanted)
        {
            note($"Using {unit}:{size}, the next size up from {unit}:{wanted}.");
        }

        return make($"{unit}:{size}");
    }

    private sealed class Of<T>(string name) : NumberType(name)
        where T : INumber<T>
    {
        public override TResult Run<TResult>(INumberJob<TResult> job) => job.Run<T>();
    }
}

/// <summary><c>--number</c>.</summary>
internal sealed class NumberOption : Option<string>
{
    public NumberOption(string byDefault)
        : base("--number") =>
            (Description, HelpName, DefaultValueFactory) = ($"The arithmetic: {NumberType.Names}.", "TYPE", _ => byDefault);

    public NumberType Read(Invocation call) => NumberType.Parse(call.Get(this), call.Note);
}
