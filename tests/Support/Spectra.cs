using System.Globalization;

namespace Eigen.Tests;

/// <summary>Reference spectra, and the distance between two spectra.</summary>
internal static class Spectra
{
    /// <summary>The values of a .eig file: one "re im" a line.</summary>
    public static ComplexNumber<T>[] Read<T>(string path)
        where T : INumber<T> =>
    [
        .. File.ReadLines(path)
            .Select(line => line.Split('#')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(parts => parts.Length > 0)
            .Select(parts => Array.ConvertAll(parts, part => T.Parse(part, NumberStyles.Float, CultureInfo.InvariantCulture)))
            .Select(parts => new ComplexNumber<T>(parts[0], parts[1])),
    ];

    public static T Radius<T>(IEnumerable<ComplexNumber<T>> values)
        where T : INumber<T> => values.Aggregate(T.Zero, (radius, z) => T.Max(radius, z.Magnitude));

    /// <summary>Whether the two can be paired off, each actual value k within <c>tolerance(k)</c> of its partner.</summary>
    public static bool Match<T>(
        IReadOnlyList<ComplexNumber<T>> expected, IReadOnlyList<ComplexNumber<T>> actual, Func<int, T> tolerance)
        where T : INumber<T>
    {
        int[][] near = [.. actual.Select((z, k) => Near(z, tolerance(k)))];
        int[] partner = [.. expected.Select(_ => -1)];
        return expected.Count == actual.Count && Enumerable.Range(0, actual.Count).All(k => Place(k, new bool[expected.Count]));

        int[] Near(ComplexNumber<T> z, T radius) => [.. Enumerable.Range(0, expected.Count)
            .Where(j => T.Abs(expected[j].Real - z.Real) <= radius && (expected[j] - z).Magnitude <= radius)];

        bool Place(int k, bool[] tried)
        {
            foreach (int j in near[k].OrderBy(j => partner[j] >= 0).Where(j => !tried[j]))
            {
                tried[j] = true;
                if (partner[j] < 0 || Place(partner[j], tried))
                {
                    partner[j] = k;
                    return true;
                }
            }

            return false;
        }
    }

    public static bool Match<T>(IReadOnlyList<ComplexNumber<T>> expected, IReadOnlyList<ComplexNumber<T>> actual, T tolerance)
        where T : INumber<T> => Match(expected, actual, _ => tolerance);

    public static void AssertMatch<T>(
        IReadOnlyList<ComplexNumber<T>> expected, IReadOnlyList<ComplexNumber<T>> actual, T tolerance)
        where T : INumber<T>
    {
        if (!Match(expected, actual, tolerance))
        {
            T farthest = actual.Max(z => expected.Min(w => (z - w).Magnitude));
            Assert.Fail(
                $"No pairing is within {tolerance}. Of {actual.Count} values, one is {farthest} from all "
                + $"{expected.Count} expected.");
        }
    }
}
