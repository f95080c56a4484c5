using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>
/// Reads the values of a JSON object by key, in any order. It works on a copy of the reader, which stays in place.
/// </summary>
internal readonly ref struct JsonFields(Utf8JsonReader start, JsonSerializerOptions options)
{
    private readonly Utf8JsonReader _start = start;

    public T Read<T>(string key, JsonConverter<T> converter)
    {
        Utf8JsonReader reader = Find(key);
        return converter.Read(ref reader, typeof(T), options)!;
    }

    public int Count(string key) => Read(key, JsonNumbers<int>.Converter);

    public T[] List<T>(string key, JsonConverter<T> item) => Read(key, new JsonList<T>(item));

    private Utf8JsonReader Find(string key)
    {
        Utf8JsonReader reader = _start;
        string name = options.PropertyNamingPolicy?.ConvertName(key) ?? key;
        while (_start.TokenType == JsonTokenType.StartObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isWanted = reader.ValueTextEquals(name) || name.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase);
            reader.Read();
            if (isWanted)
            {
                return reader;
            }

            reader.TrySkip();
        }

        throw new JsonException($"An object with the key '{name}' is expected.");
    }
}

/// <summary>An array of values that have a converter.</summary>
internal sealed class JsonList<T>(JsonConverter<T> item) : JsonConverter<T[]>
{
    public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException($"An array is expected, not {reader.TokenType}.");
        }

        List<T> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(item.Read(ref reader, typeof(T), options)!);
        }

        return [.. items];
    }

    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        Array.ForEach(value, entry => item.Write(writer, entry, options));
        writer.WriteEndArray();
    }
}

internal static class JsonKeys
{
    /// <summary>Writes a key under the caller's naming policy, and returns the writer for its value.</summary>
    public static Utf8JsonWriter Key(this Utf8JsonWriter writer, string key, JsonSerializerOptions options)
    {
        writer.WritePropertyName(options.PropertyNamingPolicy?.ConvertName(key) ?? key);
        return writer;
    }
}
