using System.Text.Json;

namespace Eigen.Tests;

/// <summary>A pencil in two files, with its eigenvalues to 40 digits and what its index says of it.</summary>
internal sealed record PencilCase(string Path, int Infinite, bool IsSingular, double? Tolerance, bool IsChordal)
{
    public static TheoryData<string> Own => TestData.Names(TestData.Case("pencils"), "eig");

    public static TheoryData<string> Public => TestData.PublicNames("pencils", "eig");

    public string A => $"{Path}.a.mtx";

    public string B => $"{Path}.b.mtx";

    /// <summary>The case of a name, from the repository or else from the public collections.</summary>
    public static PencilCase Of(string name)
    {
        string folder = File.Exists(TestData.Case($"pencils/{name}.eig")) ? TestData.Case("pencils") : TestData.Public("pencils");
        JsonElement entry = JsonDocument.Parse(File.ReadAllText($"{folder}/index.json")).RootElement.GetProperty(name);
        return new(
            $"{folder}/{name}", entry.GetProperty("infinite").GetInt32(), entry.GetProperty("singular").GetBoolean(),
            entry.GetProperty("doubleTolerance").Deserialize<double?>(), entry.GetProperty("metric").GetString() == "chordal");
    }

    public Pencil<T> In<T>()
        where T : INumberBase<T> => Pencil.Of(MatrixFile.Open(A).ToMatrix<T>(), MatrixFile.Open(B).ToMatrix<T>());

    public ComplexNumber<T>[] Values<T>()
        where T : INumber<T> => Spectra.Read<T>($"{Path}.eig");

    /// <summary>Checks the counts, and each value to within a relative error. A zero must be exact.</summary>
    public void AssertSolvedBy<T>(IReadOnlyList<ComplexNumber<T>> values, int infinite, bool isSingular, T error)
        where T : INumber<T>
    {
        Assert.Equal((Infinite, IsSingular), (infinite, isSingular));
        Assert.True(Spectra.Match(Values<T>(), values, k => error * values[k].Magnitude), string.Join(", ", values));
    }
}
