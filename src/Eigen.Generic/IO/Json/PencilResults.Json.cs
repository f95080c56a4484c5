using System.Text.Json.Serialization;

namespace Eigen.Generic;

// The JSON of the results for pencils, which would otherwise be only the list of the finite eigenvalues.

[JsonConverter(typeof(EigenJsonConverter))]
public partial class PencilEigenvalues<TValue> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonResult<PencilEigenvalues<TValue>>(
        (result, json) => result.DescribeCounts(json.AddObjects(nameof(Values), result.Values)));

    private protected JsonProperties DescribeCounts(JsonProperties json) =>
        json.Add(nameof(Infinite), Infinite).Add(nameof(NormalRank), NormalRank).Add(nameof(IsSingular), IsSingular);
}

[JsonConverter(typeof(EigenJsonConverter))]
public partial class PencilSpectrum<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() =>
        new JsonResult<PencilSpectrum<T>>((result, json) => result.Describe(json));

    private protected JsonProperties Describe(JsonProperties json) =>
        DescribeCounts(json.Add(nameof(Values), Values)).Add(nameof(Route), (int)Route);
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class PencilEigensystem<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() =>
        new JsonResult<PencilEigensystem<T>>((result, json) => result.Describe(json)
        .Add(nameof(Vectors), result.Vectors).Add(nameof(LeftVectors), result.LeftVectors)
        .Add(nameof(ConditionNumbers), result.ConditionNumbers).Add(nameof(ErrorEstimates), result.ErrorEstimates)
        .Add(nameof(BackwardErrors), result.BackwardErrors));
}
