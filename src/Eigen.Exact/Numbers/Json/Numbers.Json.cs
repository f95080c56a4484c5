using System.Text.Json.Serialization;

namespace Eigen.Exact;

// In JSON each of these types is a string that holds its exact text.

[JsonConverter(typeof(EigenJsonConverter))]
public readonly partial struct Rational : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonText<Rational>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public readonly partial struct Surd : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonText<Surd>("A");
}

[JsonConverter(typeof(EigenJsonConverter))]
public readonly partial struct RationalFunction : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonText<RationalFunction>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public readonly partial struct Symbolic : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonText<Symbolic>("A");
}

[JsonConverter(typeof(EigenJsonConverter))]
public readonly partial struct BigFloat<TBits> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonText<BigFloat<TBits>>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public readonly partial struct BigDecimal<TDigits> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonText<BigDecimal<TDigits>>();
}
