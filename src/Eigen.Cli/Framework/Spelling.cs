namespace Eigen.Cli;

/// <summary>Guesses what a misspelt command or option was meant to be.</summary>
internal static class Spelling
{
    /// <summary>A question that names the nearest word, or nothing if none is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> words)
    {
        // A third of the letters may be wrong. Failing that, the word may be cut short, or be a part of the right one.
        string bare = typed.TrimStart('-').ToLowerInvariant();
        (string Word, int Distance)[] ranked =
            [.. words.Select(word => (Word: word, Distance: Distance(bare, word.TrimStart('-')))).OrderBy(each => each.Distance)];
        string? nearest =
            ranked.FirstOrDefault(each => each.Distance <= Math.Max(1, bare.Length / 3) && each.Distance < bare.Length).Word
            ?? ranked.FirstOrDefault(each => bare.Length > 2 && each.Word.Contains(bare, StringComparison.Ordinal)).Word;
        return nearest is null ? "" : $" Did you mean {nearest}?";
    }

    /// <summary>The fewest letters to insert, delete, replace or swap with a neighbour to turn one word into the other.</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
