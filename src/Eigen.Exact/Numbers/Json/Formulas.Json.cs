using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eigen.Exact;

// In JSON a formula is its ASCII text. It has no properties, so the serializer would write an empty object.

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class Formula : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonFormula();
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class FormulaMatrix : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonResult<FormulaMatrix>((matrix, json) => json
        .Add(nameof(Order), matrix.Order)
        .Add("Entries", matrix.ToRows(), new JsonList<Formula[]>(new JsonList<Formula>(new JsonFormula()))));

    private Formula[][] ToRows() =>
        [.. Enumerable.Range(0, Order).Select(i => Enumerable.Range(0, Order).Select(j => this[i, j]).ToArray())];
}

internal sealed class JsonFormula : JsonConverter<Formula>
{
    public override Formula Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Only a solver makes a Formula. Read its JSON as a string.");

    public override void Write(Utf8JsonWriter writer, Formula value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString("A", CultureInfo.InvariantCulture));
}
