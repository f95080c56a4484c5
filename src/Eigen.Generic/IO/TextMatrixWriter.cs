using System.Globalization;
using System.Text;

namespace Eigen.Generic;

/// <summary>Writes Matrix Market and delimited rows, with every digit, in spellings that other programs read.</summary>
internal static class TextMatrixWriter<T>
    where T : INumberBase<T>
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static string Field => Scalar<T>.IsComplex ? "complex" : "real";

    public static void WriteArray(Stream stream, Matrix<T> a)
    {
        using StreamWriter writer = Writer(stream);
        writer.WriteLine(string.Create(Invariant, $"%%MatrixMarket matrix array {Field} general\n{a.Rows} {a.Columns}"));
        foreach (T entry in a.AsSpan())
        {
            writer.WriteLine(MarketEntry(entry));
        }
    }

    public static void WriteCoordinates(Stream stream, SparseMatrix<T> a)
    {
        using StreamWriter writer = Writer(stream);
        writer.WriteLine(
            string.Create(Invariant, $"%%MatrixMarket matrix coordinate {Field} general\n{a.Rows} {a.Columns} {a.NonzeroCount}"));
        foreach ((int i, int j, T entry) in a.Triplets())
        {
            writer.WriteLine(string.Create(Invariant, $"{i + 1} {j + 1} {MarketEntry(entry)}"));
        }
    }

    public static void WriteRows(Stream stream, Matrix<T> a, char separator)
    {
        if (a.Rows == 0 || a.Columns == 0)
        {
            throw new NotSupportedException(
                $"Rows of text cannot hold a {a.Rows}×{a.Columns} matrix. Matrix Market and .npy can.");
        }

        using StreamWriter writer = Writer(stream);
        for (int i = 0; i < a.Rows; i++)
        {
            string[] cells = Array.ConvertAll(a.Row(i), Cell);

            // A first row or column that counts, beside a square, would read back as a data frame's index.
            cells[0] += i == 0 && Math.Abs(a.Rows - a.Columns) == 1 && a.Rows + a.Columns > 3
                && cells[0] is "0" or "1" ? ".0" : "";
            writer.WriteLine(string.Join(separator, cells));
        }
    }

    private static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    private static string MarketEntry(T entry) =>
        Scalar<T>.IsComplex
            ? $"{MarketPart(Scalar<T>.RealPart(entry))} {MarketPart(Scalar<T>.ImaginaryPart(entry))}"
            : MarketPart(entry);

    private static string MarketPart(T part) => Part(part) is var text && EntrySyntax.IsDecimal(text)
        ? text
        : throw new NotSupportedException(
            $"Matrix Market holds decimals only, and {EntrySyntax.Quote(text)} is none. Write CSV, or round first.");

    private static string Cell(T entry)
    {
        string text = Part(Scalar<T>.RealPart(entry));
        text += !Scalar<T>.IsComplex ? "" : Part(Scalar<T>.ImaginaryPart(entry)) is var im && im[0] == '-' ? $"{im}j" : $"+{im}j";
        return EntrySyntax.IsNumber(text) || (!text.AsSpan().ContainsAny(",\t\"") && EntryParser<T>.Accepts(text))
            ? text
            : throw new NotSupportedException(
                $"{Scalar<T>.Name} cannot read {EntrySyntax.Quote(text)} back, so it is not written. Round first.");
    }

    /// <summary>
    /// The text of a real value, which may be held in a complex type. A fraction becomes a decimal if that ends.
    /// </summary>
    private static string Part(T part)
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
