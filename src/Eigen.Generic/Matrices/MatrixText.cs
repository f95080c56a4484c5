using System.Globalization;

namespace Eigen.Generic;

/// <summary>Matrices as text for people to read.</summary>
internal static class MatrixText
{
    private const int MostShown = 12;
    private const int ShownAtEachEnd = 5;
    public const int Gap = -1;

    public static string Format<T>(MatrixView<T> a, string? format, IFormatProvider? provider)
        where T : INumberBase<T>
    {
        int[] rows = Shown(a.Rows), columns = Shown(a.Columns);
        string[][] cells = [.. rows.Select(i => columns.Select(j => Cell(i, j)).ToArray())];
        int[] widths = [.. columns.Select((_, j) => cells.Select(row => row[j].Length).DefaultIfEmpty().Max())];
        IEnumerable<string> lines = cells.Select(row => string.Join("  ", row.Select((cell, j) => cell.PadLeft(widths[j]))));
        return string.Join(
            Environment.NewLine, lines.Take(a.IsEmpty ? 0 : rows.Length).Prepend($"{a.Rows}×{a.Columns} {Scalar<T>.Name}"));

        string Cell(int i, int j) => (i, j) switch
        {
            (Gap, Gap) => "⋱",
            (Gap, _) => "⋮",
            (_, Gap) => "…",
            _ => Number(a[i, j], format, provider),
        };
    }

    /// <summary>A number, by default to six digits unless it is exact. <see cref="Complex"/> is written as 1+2i too.</summary>
    public static string Number<T>(T x, string? format = null, IFormatProvider? provider = null)
        where T : INumberBase<T>
    {
        format ??= Scalar<T>.IsExact ? null : "G6";
        return x is Complex z ? ComplexText.Format(z.Real, z.Imaginary, format, provider) : x.ToString(format, provider);
    }

    /// <summary>A number short enough for an error message.</summary>
    public static string Brief<T>(T x)
        where T : INumberBase<T>
    {
        string text = x.ToString(null, CultureInfo.InvariantCulture);
        return text.Length <= 50 ? text : $"{text[..24]}…{text[^12..]} ({text.Length} characters)";
    }

    /// <summary>The positions to show of a list, with <see cref="Gap"/> in place of the middle of a long one.</summary>
    public static int[] Shown(int count) => count <= MostShown
        ? [.. Enumerable.Range(0, count)]
        : [.. Enumerable.Range(0, ShownAtEachEnd), Gap, .. Enumerable.Range(count - ShownAtEachEnd, ShownAtEachEnd)];
}
