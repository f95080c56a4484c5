using System.Globalization;

namespace Eigen.Generic;

/// <summary>The text of an entry, with its place in the matrix, counted from 0, and its line in the file.</summary>
internal readonly record struct ListedEntry(long Row, long Column, string Text, long Line)
{
    /// <summary>A row, a column or a count.</summary>
    public static int WholeNumber(ReadOnlySpan<char> text, long line) =>
        int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out int value) && value is >= 0 and < int.MaxValue
            ? value
            : throw LineReader.Error(line, $"{EntrySyntax.Quote(text)} is not a whole number from 0 to {int.MaxValue - 1}.");
}

/// <summary>A matrix from a text format whose reader lists the entries. The list is run through once for each reading.</summary>
internal sealed class EntryListReader : MatrixReader
{
    private readonly IEnumerable<ListedEntry> _entries;

    /// <param name="entries">The entries. Those at one place are summed.</param>
    /// <param name="shape">The rows and columns; or null for the smallest square that holds the entries.</param>
    /// <param name="isSparse">Whether the list leaves out the zeros.</param>
    /// <param name="options">Hears of a shape that was not given.</param>
    public EntryListReader(
        IEnumerable<ListedEntry> entries, (int Rows, int Columns)? shape, bool isSparse, MatrixFileOptions options)
    {
        (_entries, IsSparse) = (entries, isSparse);
        (int rows, int columns) = shape ?? (int.MaxValue, int.MaxValue);
        int order = 0;
        foreach (ListedEntry entry in entries)
        {
            if (entry.Row < 0 || entry.Row >= rows || entry.Column < 0 || entry.Column >= columns)
            {
                throw LineReader.Error(
                    entry.Line, $"the entry lies outside the {(shape is null ? "" : $"{rows}×{columns} ")}matrix.");
            }

            order = (int)Math.Max(order, Math.Max(entry.Row, entry.Column) + 1);
            IsComplex = IsComplex || EntrySyntax.IsComplex(entry.Text);
            ExpectedEntries++;
        }

        (Rows, Columns) = shape ?? (order, order);
        if (shape is null)
        {
            options.Note?.Invoke($"The file gives no size. Took the order {order}, which is the least that holds its entries.");
        }
    }

    public override void Read<T>(EntryParser<T> parser, Action<int, int, T> add)
    {
        foreach (ListedEntry entry in _entries)
        {
            try
            {
                (int i, int j) = SparsePlaces.Inside(entry.Row, entry.Column, Rows, Columns);
                add(i, j, parser.Parse(entry.Text));
            }
            catch (FormatException e)
            {
                throw LineReader.Error(entry.Line, e.Message, e.InnerException);
            }
        }
    }
}
