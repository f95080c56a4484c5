using System.Globalization;
using System.Text;

namespace Eigen.Generic;

/// <summary>The text that files are written with: every digit, in spellings that other programs read.</summary>
internal static class EntryText<T>
    where T : INumberBase<T>
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>
    /// The text of a real value, which may be held in a complex type. A fraction becomes a decimal if that ends.
    /// </summary>
    public static string Of(T part)
    {
        string text = part is Complex z ? z.Real.ToString(Invariant) : part.ToString(null, Invariant);
        if (Scalar<T>.IsComplex && EntrySyntax.TrySplit(EntrySyntax.Normalized(text), out ReadOnlySpan<char> real, out _))
        {
            text = real.IsEmpty ? "0" : real.ToString();
        }

        return text.IndexOf('/') is int slash and > 0 && EntrySyntax.IsNumber(text)
            ? AsDecimal(BigInteger.Parse(text.AsSpan(0, slash), Invariant), BigInteger.Parse(text.AsSpan(slash + 1), Invariant))
                ?? text
            : text;
    }

    private static string? AsDecimal(BigInteger p, BigInteger q)
    {
        int twos = (int)BigInteger.TrailingZeroCount(q), fives = (int)Math.Round(BigInteger.Log(q >> twos, 5));
        if (q >> twos != BigInteger.Pow(5, fives))
        {
            return null;
        }

        int places = Math.Max(twos, fives);
        string digits = (BigInteger.Abs(p) * BigInteger.Pow(10, places) / q).ToString(Invariant), sign = p.Sign < 0 ? "-" : "";
        return places - digits.Length > 4
            ? string.Create(Invariant, $"{sign}{digits.Insert(1, ".").TrimEnd('.')}e{digits.Length - 1 - places}")
            : sign + digits.PadLeft(places + 1, '0').Insert(Math.Max(1, digits.Length - places), ".");
    }
}
