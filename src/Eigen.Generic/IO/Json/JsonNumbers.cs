using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>The converter for the entries of a matrix, which have the same JSON there as on their own.</summary>
/// <remarks>
/// It cannot come from the serializer's options, because generated serialisation code knows nothing of the types inside a type
/// that has a converter.
/// </remarks>
internal sealed class JsonNumbers<T> : IRealWork<T, JsonConverter<T>>
    where T : INumberBase<T>
{
    public static JsonConverter<T> Converter { get; } =
        Scalar<T>.IsComplex && T.Zero is not IHasSymbols ? Scalar<T>.Traits.InRealType(new JsonNumbers<T>()) : Real;

    private static JsonConverter<T> Real =>
        T.Zero is IHasJsonConverter own ? (JsonConverter<T>)own.CreateConverter()
        : typeof(T) == typeof(DoubleDouble) ? (JsonConverter<T>)(JsonConverter)new JsonPair<DoubleDouble, double>(
            ("High", "Low"), new JsonText<double>(), x => (x.High, x.Low), (high, low) => new(high, low))
        : new JsonText<T>(T.Zero is IHasTraits<T> ? "R" : null);

    JsonConverter<T> IRealWork<T, JsonConverter<T>>.Run<TReal>(Func<T, TReal> toReal, Func<TReal, T> fromReal) =>
        new JsonPair<T, TReal>(
            ("Real", "Imaginary"), JsonNumbers<TReal>.Real, z => (toReal(z), toReal(Scalar<T>.ImaginaryPart(z))),
            (re, im) => Scalar<T>.FromParts(fromReal(re), fromReal(im)));
}

/// <summary>
/// A real number as its text in the invariant culture. That is a JSON number for the finite values of .NET's own small types, and
/// otherwise a string, which no reader rounds. Both are read.
/// </summary>
/// <param name="format">The format that gives every digit.</param>
internal sealed class JsonText<T>(string? format = null) : JsonConverter<T>
    where T : INumberBase<T>
{
    private static readonly bool IsBuiltIn = typeof(T).IsPrimitive || typeof(T) == typeof(decimal) || typeof(T) == typeof(Half);

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        string text = reader.TokenType switch
        {
            JsonTokenType.String or JsonTokenType.PropertyName => reader.GetString()!,
            JsonTokenType.Number =>
                Encoding.UTF8.GetString(reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan),
            _ => throw new JsonException($"A {Scalar<T>.Name} is a string or a number in JSON, not {reader.TokenType}."),
        };
        try
        {
            T value = T.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
            return T.IsFinite(value) || !text.Any(char.IsAsciiDigit) ? value : throw Conversion.TooLarge<T>();
        }
        catch (Exception e) when (e is FormatException or OverflowException or LimitExceededException)
        {
            throw new JsonException($"A {Scalar<T>.Name} cannot be read. {e.Message}", e);
        }
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        if (IsBuiltIn && T.IsFinite(value))
        {
            writer.WriteRawValue(Text(value));
        }
        else
        {
            writer.WriteStringValue(Text(value));
        }
    }

    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WritePropertyName(Text(value));

    /// <summary>The text of a user's own type may leave digits out, so that is checked.</summary>
    private string Text(T value)
    {
        string text = value.ToString(format, CultureInfo.InvariantCulture);
        return IsBuiltIn || T.Zero is IHasTraits<T>
            || (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T? back) && back.Equals(value))
            ? text
            : throw new JsonException(
                $"{Scalar<T>.Name} does not read its own text back exactly. Convert with To<Rational>() before serialising.");
    }
}

/// <summary>A number made of two parts, as an object with one key for each.</summary>
internal sealed class JsonPair<T, TPart>(
    (string First, string Second) keys, JsonConverter<TPart> part, Func<T, (TPart, TPart)> split, Func<TPart, TPart, T> join)
    : JsonConverter<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var json = new JsonFields(reader, options);
        reader.TrySkip();
        return join(json.Read(keys.First, part), json.Read(keys.Second, part));
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        (TPart first, TPart second) = split(value);
        writer.WriteStartObject();
        part.Write(writer.Key(keys.First, options), first, options);
        part.Write(writer.Key(keys.Second, options), second, options);
        writer.WriteEndObject();
    }
}
