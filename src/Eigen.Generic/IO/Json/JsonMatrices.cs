using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>An object that holds numbers of type <typeparamref name="T"/>, such as a matrix.</summary>
internal abstract class JsonObject<TValue, T> : JsonConverter<TValue>
    where T : INumberBase<T>
{
    protected static JsonConverter<T> Number => JsonNumbers<T>.Converter;

    protected static JsonList<T> Numbers { get; } = new(Number);

    public sealed override TValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            TValue value = Read(new JsonFields(reader, options));
            reader.TrySkip();
            return value;
        }
        catch (Exception e) when (e is ArgumentException or LimitExceededException)
        {
            throw new JsonException($"A {TypeName.Of(typeof(TValue))} cannot be read. {e.Message}", e);
        }
    }

    public sealed override void Write(Utf8JsonWriter writer, TValue value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        Write(key => writer.Key(key, options), value, options);
        writer.WriteEndObject();
    }

    protected abstract TValue Read(JsonFields json);

    /// <summary>Writes the keys and values. <paramref name="at"/> writes a key, and returns the writer for its value.</summary>
    protected abstract void Write(Func<string, Utf8JsonWriter> at, TValue value, JsonSerializerOptions options);
}

/// <summary>A dense matrix or a view: its shape, which an empty one needs, and a list of its rows.</summary>
internal class JsonDense<TValue, T>(Func<TValue, MatrixView<T>> view, Func<Matrix<T>, TValue> make) : JsonObject<TValue, T>
    where T : INumberBase<T>
{
    protected override TValue Read(JsonFields json)
    {
        (int rows, int columns, T[][] entries) = (json.Count("Rows"), json.Count("Columns"), json.List("Entries", Numbers));
        return entries.Length == rows && Array.TrueForAll(entries, row => row.Length == columns)
            ? make(Matrix.Create(rows, columns, (i, j) => entries[i][j]))
            : throw new JsonException($"The entries of a {rows}×{columns} matrix are {rows} lists of {columns} numbers each.");
    }

    protected override void Write(Func<string, Utf8JsonWriter> at, TValue value, JsonSerializerOptions options)
    {
        MatrixView<T> a = view(value);
        at("Rows").WriteNumberValue(a.Rows);
        at("Columns").WriteNumberValue(a.Columns);
        new JsonList<T[]>(Numbers).Write(at("Entries"), [.. Enumerable.Range(0, a.Rows).Select(i => a[i, ..])], options);
    }
}

internal sealed class JsonMatrix<T>() : JsonDense<Matrix<T>, T>(a => a, a => a)
    where T : INumberBase<T>;

/// <summary>A pencil: its two matrices.</summary>
internal sealed class JsonPencil<T> : JsonObject<Pencil<T>, T>
    where T : INumberBase<T>
{
    private readonly JsonMatrix<T> _matrix = new();

    protected override Pencil<T> Read(JsonFields json) => Pencil.Of(json.Read("A", _matrix), json.Read("B", _matrix));

    protected override void Write(Func<string, Utf8JsonWriter> at, Pencil<T> value, JsonSerializerOptions options)
    {
        _matrix.Write(at("A"), value.A, options);
        _matrix.Write(at("B"), value.B, options);
    }
}

/// <summary>A matrix polynomial: its coefficients, from the constant term up.</summary>
internal sealed class JsonMatrixPolynomial<T> : JsonObject<MatrixPolynomial<T>, T>
    where T : INumberBase<T>
{
    private readonly JsonList<Matrix<T>> _matrices = new(new JsonMatrix<T>());

    protected override MatrixPolynomial<T> Read(JsonFields json) => MatrixPolynomial.Of(json.Read("Coefficients", _matrices));

    protected override void Write(Func<string, Utf8JsonWriter> at, MatrixPolynomial<T> value, JsonSerializerOptions options) =>
        _matrices.Write(at("Coefficients"), [.. value.Coefficients], options);
}

/// <summary>A sparse matrix: its shape, and three lists with the row, the column and the value of each entry.</summary>
internal sealed class JsonSparse<T> : JsonObject<SparseMatrix<T>, T>
    where T : INumberBase<T>
{
    protected override SparseMatrix<T> Read(JsonFields json)
    {
        int[] rows = json.List("RowIndices", JsonNumbers<int>.Converter);
        int[] columns = json.List("ColumnIndices", JsonNumbers<int>.Converter);
        T[] values = json.List("Values", Number);
        return rows.Length == values.Length && columns.Length == values.Length
            ? SparseMatrix.FromTriplets(json.Count("Rows"), json.Count("Columns"), rows.Zip(columns, values))
            : throw new JsonException("A sparse matrix has as many row indices and column indices as values.");
    }

    protected override void Write(Func<string, Utf8JsonWriter> at, SparseMatrix<T> value, JsonSerializerOptions options)
    {
        var indices = new JsonList<int>(JsonNumbers<int>.Converter);
        at("Rows").WriteNumberValue(value.Rows);
        at("Columns").WriteNumberValue(value.Columns);
        at("NonzeroCount").WriteNumberValue(value.NonzeroCount);
        indices.Write(at("RowIndices"), [.. value.Triplets().Select(entry => entry.Row)], options);
        indices.Write(at("ColumnIndices"), [.. value.Triplets().Select(entry => entry.Column)], options);
        Numbers.Write(at("Values"), [.. value.Triplets().Select(entry => entry.Value)], options);
    }
}

/// <summary>A sparse pencil: its two matrices.</summary>
internal sealed class JsonSparsePencil<T> : JsonObject<SparsePencil<T>, T>
    where T : INumberBase<T>
{
    private readonly JsonSparse<T> _matrix = new();

    protected override SparsePencil<T> Read(JsonFields json) => Pencil.Of(json.Read("A", _matrix), json.Read("B", _matrix));

    protected override void Write(Func<string, Utf8JsonWriter> at, SparsePencil<T> value, JsonSerializerOptions options)
    {
        _matrix.Write(at("A"), value.A, options);
        _matrix.Write(at("B"), value.B, options);
    }
}

/// <summary>A tridiagonal matrix: its three diagonals.</summary>
internal sealed class JsonTridiagonal<T> : JsonObject<Tridiagonal<T>, T>
    where T : INumberBase<T>
{
    protected override Tridiagonal<T> Read(JsonFields json) =>
        new(json.List("Lower", Number), json.List("Diagonal", Number), json.List("Upper", Number));

    protected override void Write(Func<string, Utf8JsonWriter> at, Tridiagonal<T> value, JsonSerializerOptions options)
    {
        Numbers.Write(at("Lower"), [.. value.Lower], options);
        Numbers.Write(at("Diagonal"), [.. value.Diagonal], options);
        Numbers.Write(at("Upper"), [.. value.Upper], options);
    }
}

/// <summary>A polynomial: each of its properties, of which only the coefficients are read.</summary>
internal sealed class JsonPolynomial<T> : JsonObject<Polynomial<T>, T>
    where T : INumberBase<T>
{
    protected override Polynomial<T> Read(JsonFields json) => new(json.List("Coefficients", Number));

    protected override void Write(Func<string, Utf8JsonWriter> at, Polynomial<T> value, JsonSerializerOptions options)
    {
        at("Degree").WriteNumberValue(value.Degree);
        at("IsZero").WriteBooleanValue(value.IsZero);
        Numbers.Write(at("Coefficients"), [.. value.Coefficients], options);
        Number.Write(at("LeadingCoefficient"), value.LeadingCoefficient, options);
    }
}
