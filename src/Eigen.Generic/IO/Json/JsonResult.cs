using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>
/// Writes a result that is also a list of its values. Left to itself, the serializer would write that list and lose the rest.
/// </summary>
/// <param name="describe">Writes each property.</param>
internal sealed class JsonResult<TResult>(Action<TResult, JsonProperties> describe) : JsonConverter<TResult>
{
    public override TResult Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException(
            $"Only a solver makes a {TypeName.Of(typeof(TResult))}. Read its JSON into a record of your own.");

    public override void Write(Utf8JsonWriter writer, TResult value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        describe(value, new(writer, options));
        writer.WriteEndObject();
    }
}

/// <summary>Writes the properties of an object, each as the serializer would. Every call returns this, for the next.</summary>
internal sealed class JsonProperties(Utf8JsonWriter writer, JsonSerializerOptions options)
{
    public JsonProperties Add<T>(string key, T[] numbers)
        where T : INumberBase<T> => Add(key, numbers, new JsonList<T>(JsonNumbers<T>.Converter));

    public JsonProperties Add<T>(string key, Matrix<T> matrix)
        where T : INumberBase<T> => Add(key, matrix, new JsonMatrix<T>());

    /// <summary>A list of values that the serializer knows how to write. Generated code must be told of their type.</summary>
    public JsonProperties AddObjects<TValue>(string key, TValue[] values)
    {
        writer.Key(key, options).WriteStartArray();
        Array.ForEach(values, value => JsonSerializer.Serialize(writer, value, options.GetTypeInfo(typeof(TValue))));
        writer.WriteEndArray();
        return this;
    }

    public JsonProperties Add(string key, int count) => Add(key, count, JsonNumbers<int>.Converter);

    public JsonProperties Add(string key, bool value)
    {
        writer.Key(key, options).WriteBooleanValue(value);
        return this;
    }

    public JsonProperties Add(string key, string text)
    {
        writer.Key(key, options).WriteStringValue(text);
        return this;
    }

    public JsonProperties Add<TValue>(string key, TValue value, JsonConverter<TValue> converter)
    {
        converter.Write(writer.Key(key, options), value, options);
        return this;
    }
}
