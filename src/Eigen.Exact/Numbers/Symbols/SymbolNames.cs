namespace Eigen.Exact;

/// <summary>
/// The names of symbols. They are kept in ASCII, with a Greek letter at the start spelled out as SymPy spells it.
/// </summary>
internal static class SymbolNames
{
    private const string Letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    // In Python lambda is a keyword, so SymPy drops its b.
    private static readonly string[] Spellings =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lamda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
            + "Gamma Delta Theta Lamda Xi Pi Sigma Phi Psi Omega").Split(' ');

    private static readonly string[] Functions = ["sqrt", "exp", "cos", "sin"];

    public static bool IsImaginaryUnit(string name) => name is "i" or "j" or "I";

    /// <exception cref="ArgumentException">The text cannot name a symbol.</exception>
    public static string Canonical(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);

        // Keyboards give the micro sign for μ.
        string ascii = Letters.IndexOf(name[0] == '\u00B5' ? 'μ' : name[0], StringComparison.Ordinal) is int k and >= 0
            && (name.Length == 1 || !char.IsLetter(name[1])) ? Spellings[k] + name[1..] : name;
        (string stem, string index) = Split(ascii);
        ascii = stem is "lambda" or "Lambda" ? stem.Remove(3, 1) + index : ascii;
        return !char.IsAsciiLetter(ascii[0]) || !ascii.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? throw new ArgumentException(
                $"A name is Latin letters or one Greek letter, and then letters, digits or underscores, unlike {name}.")
            : IsImaginaryUnit(ascii) || Functions.Contains(ascii) || EntrySyntax.IsNonFinite(ascii)
            ? throw new ArgumentException($"The name {name} has a meaning of its own, so a symbol needs another.")
            : ascii;
    }

    public static Dictionary<string, T> Table<T>(IEnumerable<(string Symbol, T Value)> values) =>
        values.ToDictionary(entry => Canonical(entry.Symbol), entry => entry.Value);

    /// <summary>The first of the names <paramref name="wanted"/>, wanted1, wanted2, … that is not taken.</summary>
    public static string Fresh(string wanted, IReadOnlyCollection<string> taken) => Enumerable.Range(0, taken.Count + 1)
        .Select(k => k == 0 ? wanted : FormattableString.Invariant($"{wanted}{k}")).First(name => !taken.Contains(name));

    public static string Unicode(string name) =>
        Split(name) is var (stem, index) && Array.IndexOf(Spellings, stem) is int k and >= 0 ? Letters[k] + index : name;

    public static string Latex(string name)
    {
        (string stem, string index) = Split(name);
        stem = Spellings.Contains(stem) ? "\\" + stem.Replace("amda", "ambda", StringComparison.Ordinal)
            : stem.Length > 1 ? $"\\mathit{{{stem}}}"
            : stem;
        return index.Length == 0
            ? stem
            : $"{stem}_{{{(index[0] == '_' ? index[1..] : index).Replace("_", "\\_", StringComparison.Ordinal)}}}";
    }

    /// <summary>The letters at the start, and the rest.</summary>
    private static (string Stem, string Index) Split(string name) =>
        name.TakeWhile(char.IsAsciiLetter).Count() is var length ? (name[..length], name[length..]) : default;
}
