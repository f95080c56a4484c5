using System.Globalization;

namespace Eigen.Generic;

/// <summary>What a result prints as: a line that says what it is, and then its numbers to six digits.</summary>
internal static class ResultText
{
    /// <summary>A heading such as "A = QR", and each factor under its name.</summary>
    public static string Factors<T>(string heading, params (string Name, Matrix<T> Factor)[] factors)
        where T : INumberBase<T> =>
        string.Join(Environment.NewLine, factors.Select(part => $"{part.Name}: {part.Factor}").Prepend(heading));

    /// <summary>Text such as "3 eigenvalues: 1-2i, 1+2i, 3". The middle of a long list is left out.</summary>
    public static string Values<T>(string noun, IReadOnlyList<T> values)
        where T : INumberBase<T> => List(noun, values.Count, k => MatrixText.Number(values[k]));

    /// <summary>The same for items that write themselves.</summary>
    public static string List(string noun, int count, Func<int, string> item) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}{(count == 0 ? "" : ": ")}")
        + string.Join(", ", MatrixText.Shown(count).Select(k => k == MatrixText.Gap ? "…" : item(k)));
}
