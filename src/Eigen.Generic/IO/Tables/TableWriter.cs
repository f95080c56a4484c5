using System.Globalization;

namespace Eigen.Generic;

/// <summary>Writes delimited rows, with every digit.</summary>
internal static class TableWriter<T>
    where T : INumberBase<T>
{
    public static void WriteRows(Stream stream, Matrix<T> a, char separator)
    {
        if (a.Rows == 0 || a.Columns == 0)
        {
            throw new NotSupportedException(
                $"Rows of text cannot hold a {a.Rows}×{a.Columns} matrix. Matrix Market and .npy can.");
        }

        using StreamWriter writer = EntryText<T>.Writer(stream);
        for (int i = 0; i < a.Rows; i++)
        {
            string[] cells = Array.ConvertAll(a.Row(i), Cell);

            // A first row or column that counts, beside a square, would read back as a data frame's index.
            cells[0] += i == 0 && Math.Abs(a.Rows - a.Columns) == 1 && a.Rows + a.Columns > 3
                && cells[0] is "0" or "1" ? ".0" : "";
            writer.WriteLine(string.Join(separator, cells));
        }
    }

    private static string Cell(T entry)
    {
        // An expression holds its own i. A j after it would become part of a name.
        if (entry is IHasSymbols)
        {
            return entry.ToString("A", CultureInfo.InvariantCulture).Replace(" ", "", StringComparison.Ordinal);
        }

        string text = EntryText<T>.Of(Scalar<T>.RealPart(entry));
        text += !Scalar<T>.IsComplex ? ""
            : EntryText<T>.Of(Scalar<T>.ImaginaryPart(entry)) is var im && im[0] == '-' ? $"{im}j" : $"+{im}j";
        return EntrySyntax.IsNumber(text) || (!text.AsSpan().ContainsAny(",\t\"") && EntryParser<T>.Accepts(text))
            ? text
            : throw new NotSupportedException(
                $"{Scalar<T>.Name} cannot read {EntrySyntax.Quote(text)} back, so it is not written. Round first.");
    }
}
