using Eigen.Exact;

namespace Eigen.Properties;

/// <summary>Small random expressions, and matrices of them whose eigenvalues repeat, meet and have formulas.</summary>
internal static class Expressions
{
    private static readonly string[] Plain = ["1", "2", "a", "b", "a", "b", "ω"], Irrational = ["i", "√2", "√6", "√(1+√2)"];

    public static Symbolic Polynomial(Random random, bool roots, int terms = 3) => Enumerable.Range(0, random.Next(1, terms + 1))
        .Aggregate(Symbolic.Zero, (sum, _) => sum + random.Next(-3, 4) * Atom(random, roots) * Atom(random, roots: false));

    public static Symbolic NonZero(Random random, bool roots) =>
        Enumerable.Range(0, 100).Select(_ => Polynomial(random, roots)).First(x => x != 0);

    public static Symbolic Quotient(Random random, bool roots) => Polynomial(random, roots) / NonZero(random, roots);

    /// <summary>Integers for the three symbols, small enough to fall on the special values often.</summary>
    public static (string, Symbolic)[] Point(Random random, int largest) =>
        [.. ((string[])["a", "b", "ω"]).Select(name => (name, (Symbolic)random.Next(-largest, largest + 1)))];

    /// <summary>A block triangular matrix in disguise. Its diagonal blocks have order 1 to 3, and often repeat.</summary>
    public static Matrix<Symbolic> Square(ulong seed)
    {
        Random random = Draw.From(seed);
        Symbolic special = Symbolic.Parse(((string[])["1", "1", "i", "√2", "1/b"])[random.Next(5)], null);
        int size = random.Next(1, 4), n = size == 3 ? 3 + random.Next(2) : random.Next(2, 5);
        Matrix<Symbolic> block = Matrix.Create(size, size, (_, _) => Entry());
        bool repeats = random.Next(2) == 0;
        return Planted.SimilarTo(
            Matrix.Create(
                n, n, (i, j) => i / size > j / size ? 0 : i / size == j / size && repeats ? block[i % size, j % size] : Entry()),
            (int)(seed % 1000));

        Symbolic Entry() => random.Next(8) switch
        {
            0 => Symbolic.Symbol("a"),
            1 => random.Next(-2, 3) * Symbolic.Symbol("b"),
            2 => special,
            3 or 4 => 0,
            _ => random.Next(-2, 3),
        };
    }

    private static Symbolic Atom(Random random, bool roots) =>
        Symbolic.Parse(
            roots && random.Next(2) == 0 ? Irrational[random.Next(Irrational.Length)] : Plain[random.Next(Plain.Length)], null);
}
