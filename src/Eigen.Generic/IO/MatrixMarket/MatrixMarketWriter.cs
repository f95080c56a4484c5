using System.Globalization;

namespace Eigen.Generic;

/// <summary>Writes Matrix Market, with every digit.</summary>
internal static class MatrixMarketWriter<T>
    where T : INumberBase<T>
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static string Field => Scalar<T>.IsComplex ? "complex" : "real";

    public static void WriteArray(Stream stream, Matrix<T> a)
    {
        using StreamWriter writer = EntryText<T>.Writer(stream);
        writer.WriteLine(string.Create(Invariant, $"%%MatrixMarket matrix array {Field} general\n{a.Rows} {a.Columns}"));
        foreach (T entry in a.AsSpan())
        {
            writer.WriteLine(MarketEntry(entry));
        }
    }

    public static void WriteCoordinates(Stream stream, SparseMatrix<T> a)
    {
        using StreamWriter writer = EntryText<T>.Writer(stream);
        writer.WriteLine(
            string.Create(Invariant, $"%%MatrixMarket matrix coordinate {Field} general\n{a.Rows} {a.Columns} {a.NonzeroCount}"));
        foreach ((int i, int j, T entry) in a.Triplets())
        {
            writer.WriteLine(string.Create(Invariant, $"{i + 1} {j + 1} {MarketEntry(entry)}"));
        }
    }

    private static string MarketEntry(T entry) =>
        Scalar<T>.IsComplex
            ? $"{MarketPart(Scalar<T>.RealPart(entry))} {MarketPart(Scalar<T>.ImaginaryPart(entry))}"
            : MarketPart(entry);

    private static string MarketPart(T part) => EntryText<T>.Of(part) is var text && EntrySyntax.IsDecimal(text)
        ? text
        : throw new NotSupportedException(
            $"Matrix Market holds decimals only, and {EntrySyntax.Quote(text)} is none. Write CSV, or round first.");
}
