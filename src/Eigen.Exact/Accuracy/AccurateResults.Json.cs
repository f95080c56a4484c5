using System.Text.Json.Serialization;

namespace Eigen.Exact;

// The JSON of the accurate results, which would otherwise be only the list of their values.

[JsonConverter(typeof(EigenJsonConverter))]
public partial class AccurateSpectrum<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() =>
        new JsonResult<AccurateSpectrum<T>>((result, json) => result.Describe(json));

    private protected JsonProperties Describe(JsonProperties json) => json
        .Add(nameof(Values), Values).Add(nameof(ErrorEstimates), ErrorEstimates).Add(nameof(ReliableDigits), ReliableDigits)
        .Add(nameof(WorkingNumber), WorkingNumber.Name).Add(nameof(Route), (int)Route).Add(nameof(IsComplete), IsComplete);
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class AccurateEigensystem<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() =>
        new JsonResult<AccurateEigensystem<T>>((result, json) => result.Describe(json)
        .Add(nameof(Vectors), result.Vectors).Add(nameof(LeftVectors), result.LeftVectors)
        .Add(nameof(ConditionNumbers), result.ConditionNumbers).Add(nameof(IsBasis), result.IsBasis));
}

[JsonConverter(typeof(EigenJsonConverter))]
public partial class AccuratePencilSpectrum<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() =>
        new JsonResult<AccuratePencilSpectrum<T>>((result, json) => result.DescribePencil(json));

    private protected JsonProperties DescribePencil(JsonProperties json) =>
        Describe(json).Add(nameof(Infinite), Infinite).Add(nameof(NormalRank), NormalRank).Add(nameof(IsSingular), IsSingular);
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class AccuratePencilEigensystem<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonResult<AccuratePencilEigensystem<T>>((result, json) =>
        result.DescribePencil(json).Add(nameof(Vectors), result.Vectors).Add(nameof(ConditionNumbers), result.ConditionNumbers)
            .Add(nameof(BackwardErrors), result.BackwardErrors));
}
