using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Eigen.Generic;

/// <summary>Turns the text of entries into numbers, each rounded once. Its errors give the cause; readers add the place.</summary>
internal sealed class EntryParser<T>
    where T : INumberBase<T>
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly Limits _limits = Limits.Current;
    private long _underflows;
    private string? _firstUnderflow;

    /// <summary>A sentence about the entries that were too small for the type, or null if there were none.</summary>
    public string? Underflows => _underflows switch
    {
        0 => null,
        1 => $"{_firstUnderflow} is too small for {Scalar<T>.Name} and was read as 0.",
        _ => $"{_firstUnderflow} and {_underflows - 1} more entries are too small for {Scalar<T>.Name} and were read as 0.",
    };

    /// <summary>Whether the type has a spelling of its own that takes this text.</summary>
    public static bool Accepts(string text)
    {
        try
        {
            return T.TryParse(text, NumberStyles.Float, Invariant, out _);
        }
        catch (LimitExceededException)
        {
            return true;
        }
    }

    public T Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > _limits.NumberLength)
        {
            throw new FormatException($"a number has {text.Length} characters, over the limit of {_limits.NumberLength} (Limits.NumberLength).");
        }

        try
        {
            return EntrySyntax.IsDecimal(text) ? Decimal(text) : Spelled(text);
        }
        catch (LimitExceededException e)
        {
            throw new FormatException($"{EntrySyntax.Quote(text)} is too large to read. {e.Message}", e);
        }
    }

    /// <summary>re + i·im, which a real type takes only if im is zero.</summary>
    public T Parse(ReadOnlySpan<char> real, ReadOnlySpan<char> imaginary) =>
        Scalar<T>.IsComplex ? Scalar<T>.FromParts(ParseReal(real), ParseReal(imaginary))
        : IsZero(imaginary) && T.IsZero(Parse(imaginary)) ? Parse(real)
        : throw NotReal(imaginary);

    /// <summary>re + i·im from two values that are already read.</summary>
    public static T Combine(T real, T imaginary) => Scalar<T>.IsComplex || T.IsZero(imaginary)
        ? Scalar<T>.FromParts(real, imaginary)
        : throw NotReal(MatrixText.Brief(imaginary));

    /// <summary>An entry of a binary file.</summary>
    public T Convert<TFrom>(TFrom entry)
        where TFrom : INumberBase<TFrom>
    {
        try
        {
            T value = !TFrom.IsFinite(entry) ? throw NotFinite(MatrixText.Brief(entry))
                : Scalar<T>.IsField || TFrom.IsInteger(entry) ? Conversion.Convert<TFrom, T>(entry)
                : throw new OverflowException();
            return T.IsZero(value) && !TFrom.IsZero(entry) ? Underflow(MatrixText.Brief(entry), value) : value;
        }
        catch (OverflowException)
        {
            throw TooLarge(MatrixText.Brief(entry));
        }
    }

    public T ParseReal(ReadOnlySpan<char> text) =>
        EntrySyntax.IsComplex(text) ? throw new FormatException($"{EntrySyntax.Quote(text)} is not a real number.") : Parse(text);

    private static FormatException NotReal(ReadOnlySpan<char> imaginary) =>
        new($"the entry has the imaginary part {EntrySyntax.Quote(imaginary)}, which {Scalar<T>.Name} cannot hold.");

    private static FormatException NotFinite(ReadOnlySpan<char> text) =>
        new($"the entry is {EntrySyntax.Quote(text)}; every entry must be a finite number.");

    private static FormatException TooLarge(ReadOnlySpan<char> text) =>
        new($"{EntrySyntax.Quote(text)} {(Scalar<T>.IsField ? "is too large for" : "does not fit in")} {Scalar<T>.Name}.", new OverflowException());

    private static bool IsZero(ReadOnlySpan<char> text) =>
        !text[..(text.IndexOfAny("eEdD/") is int end and >= 0 ? end : text.Length)].ContainsAnyInRange('1', '9');

    private T Spelled(ReadOnlySpan<char> text)
    {
        if (EntrySyntax.TrySplit(EntrySyntax.Normalized(text), out ReadOnlySpan<char> real, out ReadOnlySpan<char> imaginary))
        {
            return !imaginary.IsEmpty ? Parse(real.IsEmpty ? "0" : real, imaginary)
                : real.IndexOf('/') is int slash and >= 0 ? Fraction(real, slash)
                : Decimal(real);
        }

        if (EntrySyntax.IsNonFinite(text))
        {
            throw NotFinite(text);
        }

        return T.TryParse(text, NumberStyles.Float, Invariant, out T? value) && T.IsFinite(value)
            ? value
            : throw new FormatException($"{EntrySyntax.Quote(text)} is not a number.");
    }

    private T Decimal(ReadOnlySpan<char> text)
    {
        if (Scalar<T>.IsExact && text.IndexOfAny('e', 'E') is int e and >= 0
            && !(int.TryParse(text[(e + 1)..], Invariant, out int exponent) && Math.Abs((long)exponent) <= _limits.DecimalExponent))
        {
            throw new FormatException(
                $"the exponent of {EntrySyntax.Quote(text)} is beyond the limit of ±{_limits.DecimalExponent} (Limits.DecimalExponent).");
        }

        return !TryParseReal(text, out T? value) || !T.IsFinite(value) ? throw TooLarge(text)
            : T.IsZero(value) && !IsZero(text) ? Underflow(text, value)
            : value;
    }

    private T Underflow(ReadOnlySpan<char> text, T zero)
    {
        _underflows++;
        _firstUnderflow ??= EntrySyntax.Quote(text);
        return zero;
    }

    private static bool TryParseReal(ReadOnlySpan<char> text, [MaybeNullWhen(false)] out T value)
    {
        // System.Numerics.Complex reads only its own "<re; im>".
        return T.TryParse(typeof(T) == typeof(Complex) ? $"<{text}; 0>" : text, NumberStyles.Float, Invariant, out value);
    }

    private T Fraction(ReadOnlySpan<char> text, int slash)
    {
        BigInteger p = BigInteger.Parse(text[..slash], Invariant), q = BigInteger.Parse(text[(slash + 1)..], Invariant);
        if (q.IsZero)
        {
            throw new FormatException($"{EntrySyntax.Quote(text)} divides by zero.");
        }

        if (Scalar<T>.IsExact)
        {
            return Scalar<T>.IsField ? Decimal(text[..slash]) / Decimal(text[(slash + 1)..])
                : (p % q).IsZero ? Decimal((p / q).ToString(Invariant))
                : throw TooLarge(text);
        }

        // Dividing in T would round three times. With this many places and a last digit that marks a remainder, the decimal
        // expansion lies on the same side of every rounding boundary as the fraction.
        int places = Scalar<T>.Precision / 3 + 4 * (text.Length - slash) + 4;
        BigInteger quotient = BigInteger.DivRem(BigInteger.Abs(p) * BigInteger.Pow(10, places), BigInteger.Abs(q), out BigInteger rest);
        string digits = $"{quotient.ToString(Invariant).PadLeft(places + 1, '0')}{(rest.IsZero ? 0 : 1)}";
        return Decimal($"{(p.Sign * q.Sign < 0 ? "-" : "")}{digits.Insert(digits.Length - places - 1, ".").TrimEnd('0')}");
    }
}
