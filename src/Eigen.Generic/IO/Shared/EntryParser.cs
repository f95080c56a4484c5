using System.Globalization;

namespace Eigen.Generic;

/// <summary>
/// Turns the text of entries into numbers, each rounded once. Its errors give the cause; readers add the place.
/// </summary>
internal sealed class EntryParser<T>
    where T : INumberBase<T>
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly int _longest = Limits.Current.NumberLength;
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
        try
        {
            if (text.Length > _longest)
            {
                NumberParser.RequireLength<T>(text);
            }

            return EntrySyntax.IsDecimal(text) ? Real(text) : Spelled(text);
        }
        catch (LimitExceededException e)
        {
            throw new FormatException($"{EntrySyntax.Quote(text)} cannot be read. {e.Message}", e);
        }
        catch (OverflowException)
        {
            throw TooLarge(text);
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
        new($"{EntrySyntax.Quote(text)} {(Scalar<T>.IsField ? "is too large for" : "does not fit in")} {Scalar<T>.Name}.",
            new OverflowException());

    private static bool IsZero(ReadOnlySpan<char> text) =>
        !text[..(text.IndexOfAny("eEdD/") is int end and >= 0 ? end : text.Length)].ContainsAnyInRange('1', '9');

    /// <summary>
    /// A decimal or a fraction. The type's own parser is the faster; ours divides with one rounding, and tells why it fails.
    /// </summary>
    private static T Nearest(ReadOnlySpan<char> text) =>
        !text.Contains('/') && Scalar<T>.Traits.TryParseReal(text, out T? value) ? value
        : Scalar<T>.IsField ? NumberParser.Parse<T>(text, NumberStyles.Float, Invariant)
        : throw TooLarge(text);

    private T Spelled(ReadOnlySpan<char> text)
    {
        // Where there are symbols J is one, and the type's own parser says what is wrong with an expression.
        bool hasSymbols = T.Zero is IHasSymbols;
        if (!(hasSymbols && text.Contains('J'))
            && EntrySyntax.TrySplit(EntrySyntax.Normalized(text), out ReadOnlySpan<char> real, out ReadOnlySpan<char> imaginary))
        {
            return !imaginary.IsEmpty ? Parse(real.IsEmpty ? "0" : real, imaginary) : Real(real);
        }

        if (EntrySyntax.IsCellError(text))
        {
            throw new FormatException(EntrySyntax.CellErrorCause(text));
        }

        if (EntrySyntax.IsNonFinite(text))
        {
            throw NotFinite(text);
        }

        if (text is ['=', _, ..])
        {
            throw new FormatException(EntrySyntax.Quote(text)
                + " is a formula with no stored value. Have a spreadsheet program compute it, and save it again.");
        }

        if (hasSymbols)
        {
            return T.Parse(text, NumberStyles.Float, Invariant);
        }

        if (T.TryParse(text, NumberStyles.Float, Invariant, out T? value) && T.IsFinite(value))
        {
            return value;
        }

        if (!Scalar<T>.IsExact && EntrySyntax.HasRoot(text) && RootEntry.Parse(text, Scalar<T>.Precision) is ExactReal root)
        {
            return Checked(text, Conversion.FromExact<T>(root));
        }

        throw new FormatException(EntrySyntax.Quote(text) + (EntrySyntax.HasRoot(text)
            ? $" is not a number that {Scalar<T>.Name} reads. Read it as Surd, and convert with To<T>()."
            : " is not a number."));
    }

    private T Real(ReadOnlySpan<char> text) => Checked(text, Nearest(text));

    private T Checked(ReadOnlySpan<char> text, T value) =>
        !T.IsFinite(value) ? throw TooLarge(text) : T.IsZero(value) && !IsZero(text) ? Underflow(text, value) : value;

    private T Underflow(ReadOnlySpan<char> text, T zero)
    {
        _underflows++;
        _firstUnderflow ??= EntrySyntax.Quote(text);
        return zero;
    }
}
