using System.Globalization;
using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>A case of Data/breakdowns.json.</summary>
internal sealed class BreakdownCase(JsonElement json)
{
    private static readonly Dictionary<string, BreakdownCase> All =
        JsonDocument.Parse(File.ReadAllText(TestData.Case("breakdowns.json")))
        .RootElement.EnumerateArray().ToDictionary(json => json.GetProperty("name").GetString(), json => new BreakdownCase(json));

    public static IEnumerable<string> Names => All.Keys;

    public Matrix<Rational> A { get; } = Matrix.FromRows([.. json.GetProperty("matrix").EnumerateArray().Select(Numbers)]);

    public Rational[] Right { get; } = Numbers(json.GetProperty("right"));

    public Rational[] Left { get; } = Numbers(json.GetProperty("left"));

    public int[] DegreeIndices { get; } =
        [.. json.GetProperty("degreeIndices").EnumerateArray().Select(index => index.GetInt32())];

    public int OrdinarySteps { get; } = json.GetProperty("ordinarySteps").GetInt32();

    public int RightDimension { get; } = json.GetProperty("rightDimension").GetInt32();

    public int LeftDimension { get; } = json.GetProperty("leftDimension").GetInt32();

    public KrylovOutcome Outcome { get; } =
        Enum.Parse<KrylovOutcome>(json.GetProperty("outcome").GetString().Replace("-", ""), ignoreCase: true);

    public Polynomial<Rational> Characteristic { get; } = new(Numbers(json.GetProperty("characteristic")));

    public static BreakdownCase Named(string name) => All[name];

    /// <summary>A matrix from text such as "1 1/2; 0 3".</summary>
    public static Matrix<Rational> Parse(string rows) => Matrix.FromRows([.. rows.Split(';').Select(row =>
        Array.ConvertAll(
            row.Split(' ', StringSplitOptions.RemoveEmptyEntries), x => Rational.Parse(x, CultureInfo.InvariantCulture)))]);

    public LanczosProcess<T> Run<T>(LanczosOptions<T>? options = null)
        where T : INumberBase<T> =>
            Lanczos.Run(A.To<T>(), Array.ConvertAll(Right, Scalar<T>.From), Array.ConvertAll(Left, Scalar<T>.From), options);

    private static Rational[] Numbers(JsonElement list) =>
        [.. list.EnumerateArray().Select(x => Rational.Parse(x.GetString(), CultureInfo.InvariantCulture))];
}
