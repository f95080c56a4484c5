namespace Eigen.Exact;

/// <summary>A block of any type on its way into the arithmetics of a climb, whose range it may not fit as it stands.</summary>
internal sealed class ScaledEntries<T>(Block<T> block)
    where T : INumberBase<T>
{
    /// <summary>
    /// Entries are converted as they stand if they lie within 2 to this power of 1. They may span twice as much, which still
    /// leaves the low half of a double-double in range.
    /// </summary>
    private const int Room = 400;

    private object? _doubled;
    private int? _exponent;

    /// <summary>Whether any entry has an imaginary part.</summary>
    public bool IsComplex { get; } =
        Scalar<T>.IsComplex && block.Entries.ToArray().Any(x => !T.IsZero(Scalar<T>.ImaginaryPart(x)));

    /// <summary>Whether the entries lie close enough together for the range of double.</summary>
    public bool FitsDouble => (IsComplex ? Doubled<ComplexNumber<DoubleDouble>>() : (object?)Doubled<DoubleDouble>()) is not null;

    /// <summary>The block over a power of 2, and in double also what rounding took from it, unless that is nothing.</summary>
    /// <typeparam name="TEntry">A type that is complex just if the entries are.</typeparam>
    public (Block<TEntry> Block, Block<TEntry>? Tail, int Exponent) To<TEntry>()
        where TEntry : INumberBase<TEntry>
    {
        if (Scalar<TEntry>.Precision > Scalar<DoubleDouble>.Precision)
        {
            return (block.Map(Scalar<TEntry>.From), null, 0);
        }

        if (Scalar<TEntry>.Precision > Scalar<double>.Precision)
        {
            return (Doubled<TEntry>()!, null, _exponent!.Value);
        }

        (Block<TEntry> head, Block<TEntry> tail) = Scalar<TEntry>.IsComplex
            ? Halves(Doubled<ComplexNumber<DoubleDouble>>()!)
            : Halves(Doubled<DoubleDouble>()!);
        return (head, TEntry.IsZero(Kernel.MaxAbs(tail.Entries)) ? null : tail, _exponent!.Value);

        static (Block<TEntry>, Block<TEntry>) Halves<TDoubled>(Block<TDoubled> doubled)
            where TDoubled : INumberBase<TDoubled> => (
            doubled.Map(x => EntryParts<DoubleDouble>.Of(x) is var (re, im) ? Entry(re.High, im.High) : default!),
            doubled.Map(x => EntryParts<DoubleDouble>.Of(x) is var (re, im) ? Entry(re.Low, im.Low) : default!));

        static TEntry Entry(double re, double im) => EntryParts<double>.To<TEntry>(new(re, im));
    }

    /// <summary>
    /// An entry in double-double. Rounding fractions correctly would take longer than solving their matrix does.
    /// </summary>
    private static TDoubled Near<TDoubled>(T x)
        where TDoubled : INumberBase<TDoubled> => x switch
        {
            Rational real when real.NearDoubleDouble() is { } re => EntryParts<DoubleDouble>.To<TDoubled>(re),
            ComplexNumber<Rational> z when (z.Real.NearDoubleDouble(), z.Imaginary.NearDoubleDouble()) is ({ } re, { } im) =>
                EntryParts<DoubleDouble>.To<TDoubled>(new(re, im)),
            _ => Conversion.Convert<T, TDoubled>(x, ConversionMode.Checked),
        };

    /// <summary>The block in double-double, scaled if need be; or null if its entries lie too far apart.</summary>
    private Block<TDoubled>? Doubled<TDoubled>()
        where TDoubled : INumberBase<TDoubled>
    {
        if (_exponent is not null)
        {
            return (Block<TDoubled>?)_doubled;
        }

        bool fits = true;
        (_exponent, _doubled) =
            (0, block.Map(x => Checked(T.IsZero(x), Near<TDoubled>(x))));
        if (!fits)
        {
            Block<ComplexNumber<BigFloat<Bits128>>> wide = block.Map(Scalar<ComplexNumber<BigFloat<Bits128>>>.From);
            int exponent = Scaling.Exponent(Kernel.MaxAbs(wide.Entries)) - (Room - 1);
            fits = true;
            Block<TDoubled> scaled = wide.Map(x => Checked(
                ComplexNumber<BigFloat<Bits128>>.IsZero(x),
                Scalar<TDoubled>.From(Scalar<ComplexNumber<BigFloat<Bits128>>>.ScaleB(x, -exponent))));
            (_exponent, _doubled) = (exponent, fits ? scaled : null);
        }

        return (Block<TDoubled>?)_doubled;

        TDoubled Checked(bool isZero, TDoubled x)
        {
            (DoubleDouble re, DoubleDouble im) = EntryParts<DoubleDouble>.Of(x);
            fits &= isZero || Math.ILogB(Math.Abs(re.High) + Math.Abs(im.High)) is >= -Room and <= Room;
            return x;
        }
    }
}
