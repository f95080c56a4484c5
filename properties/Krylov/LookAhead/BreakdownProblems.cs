using Eigen.Exact;
using Eigen.FsCheck;
using FsCheck;
using FsCheck.Fluent;

namespace Eigen.Properties;

/// <summary>A matrix and starting vectors, with a way to run look-ahead Lanczos on them.</summary>
public sealed record BreakdownProblem(Matrix<Rational> A, Rational[] Right, Rational[] Left, LanczosOptions<Rational> Options)
{
    public int Order => A.Rows;

    public LanczosProcess<Rational> Run() => Lanczos.Run(A, Right, Left, Options);

    /// <summary>x, Ax, A²x, … as columns.</summary>
    public static Matrix<Rational> Powers(Matrix<Rational> a, Rational[] x, int count)
    {
        List<Rational[]> columns = [x];
        while (columns.Count < count)
        {
            columns.Add(a * columns[^1]);
        }

        return Matrix.FromColumns([.. columns]);
    }

    /// <summary>The degree indices by their definition: the orders of the invertible Hankel matrices of moments.</summary>
    public int[] HankelIndices()
    {
        Matrix<Rational> hankel = Powers(A.Transpose(), Left, Order).Transpose() * Powers(A, Right, Order);
        return [.. Enumerable.Range(1, Order).Where(k => !hankel[..k, ..k].ToMatrix().LU().IsSingular)];
    }

    public override string ToString() => $"{A}\nright {string.Join(", ", Right)}; left {string.Join(", ", Left)}; {Options}";
}

/// <summary>A problem that is known to break down incurably.</summary>
public sealed record IncurableProblem(BreakdownProblem Problem);

/// <summary>Generators that mostly do break down: planted problems, and sparse ones whose breakdowns come by accident.</summary>
public static class BreakdownProblems
{
    private static readonly Gen<LanczosOptions<Rational>> Options =
        from scaling in Gen.Elements(KrylovScaling.None, KrylovScaling.Max)
        from options in Gen.Elements<LanczosOptions<Rational>>(
            new() { Variant = LanczosVariant.Minimal },
            new() { Variant = LanczosVariant.Monomial },
            new() { Variant = LanczosVariant.Orthogonal },
            new() { InnerRecurrence = (side, i, j) => (Rational)(2 * i - j + (int)side) / 2 })
        select options with { Scaling = scaling };

    public static Arbitrary<LanczosProblem> Planted() => Arbitraries.LanczosProblem();

    public static Arbitrary<BreakdownProblem> Any() => Gen.Frequency((2, Posed(PlantedWith(0))), (1, Accidental())).ToArbitrary();

    public static Arbitrary<IncurableProblem> Incurable() =>
        Posed(PlantedWith(1)).Select(p => new IncurableProblem(p)).ToArbitrary();

    private static Gen<LanczosProblem> PlantedWith(int leastSpare) =>
        from count in Gen.Choose(1 - leastSpare, 3)
        from sizes in Gen.Elements(1, 1, 2, 2, 3, 4).ArrayOf(count)
        from rightOnly in Gen.Choose(leastSpare, 2)
        from leftOnly in Gen.Choose(leastSpare, 2)
        from seed in Gen.Choose(0, 1 << 20)
        select LanczosProblem.WithDegreeIndices(sizes.Select((_, k) => sizes[..(k + 1)].Sum()), seed, rightOnly, leftOnly);

    private static Gen<BreakdownProblem> Posed(Gen<LanczosProblem> problems) =>
        from p in problems
        from denominator in Gen.Choose(1, 3)
        from options in Options
        select new BreakdownProblem(p.Matrix / denominator, [.. p.Right.Select(x => x * 2 / denominator)], p.Left, options);

    private static Gen<BreakdownProblem> Accidental() =>
        from n in Gen.Choose(1, 7)
        from entries in Gen.Elements<Rational>(0, 0, 0, 0, 1, 1, -1).ArrayOf(n * (n + 2))
        let right = entries[..n]
        let left = entries[n..(2 * n)]
        where right.Any(x => x != 0) && left.Any(x => x != 0)
        from options in Options
        select new BreakdownProblem(Matrix.Create(n, n, (i, j) => entries[(i + 2) * n + j]), right, left, options);
}
