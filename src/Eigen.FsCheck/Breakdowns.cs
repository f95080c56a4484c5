namespace Eigen.FsCheck;

/// <summary>Lanczos problems whose breakdowns are planted by <see cref="LanczosProblem"/>.</summary>
internal static class Breakdowns
{
    // A problem does not tell its seed, so each simpler shape is offered with this many seeds of its own.
    private const int SeedsTried = 8;

    public static Arbitrary<LanczosProblem> Any() => Arb.From(
        from count in Gen.Choose(0, 3)
        from sizes in Gen.Elements(1, 1, 2, 2, 3, 4).ArrayOf(count)
        from problem in WithSpare(Indices(sizes), least: count == 0 ? 1 : 0, most: 2)
        select problem,
        p => Shrinks.OfList(Sizes(p), size => size > 1 ? [size - 1] : [])
            .SelectMany(sizes => Remade(Indices(sizes), Spare(p))).Concat(WithSameIndices(p, least: 0)));

    public static Arbitrary<LanczosProblem> With(int[] indices, bool incurable)
    {
        // This refuses bad indices at once, and not when the first problem is drawn.
        _ = LanczosProblem.WithDegreeIndices(indices, 0, incurable ? 1 : 0, incurable ? 1 : 0);
        return Arb.From(WithSpare(indices, incurable ? 1 : 0, incurable ? 2 : 0), p => WithSameIndices(p, incurable ? 1 : 0));
    }

    private static Gen<LanczosProblem> WithSpare(int[] indices, int least, int most) =>
        from spare in Gen.Choose(least, most).ArrayOf(2)
        from seed in Gen.Choose(0, 1 << 20)
        select LanczosProblem.WithDegreeIndices(indices, seed, spare[0], spare[1]);

    /// <summary>The problems with a spare dimension less, and those of the same shape with smaller entries.</summary>
    private static IEnumerable<LanczosProblem> WithSameIndices(LanczosProblem p, int least) =>
        Shrinks.OfItems(Spare(p), spare => spare > least ? [spare - 1] : []).SelectMany(spare => Remade(p.DegreeIndices, spare))
            .Concat(Remade(p.DegreeIndices, Spare(p), 8 * SeedsTried).Where(other => Weight(other) < Weight(p)));

    private static IEnumerable<LanczosProblem> Remade(IReadOnlyList<int> indices, int[] spare, int seeds = SeedsTried) =>
        Enumerable.Range(0, indices.Count > 0 || spare.Min() > 0 ? seeds : 0)
            .Select(seed => LanczosProblem.WithDegreeIndices(indices, seed, spare[0], spare[1])).OrderBy(Weight);

    private static int[] Indices(int[] sizes) => [.. sizes.Select((_, k) => sizes[..(k + 1)].Sum())];

    private static int[] Sizes(LanczosProblem p) =>
        [.. p.DegreeIndices.Select((index, k) => index - (k > 0 ? p.DegreeIndices[k - 1] : 0))];

    /// <summary>How far the right and the left Krylov space go beyond the last degree index.</summary>
    private static int[] Spare(LanczosProblem p) => [p.RightDimension - Sizes(p).Sum(), p.LeftDimension - Sizes(p).Sum()];

    private static Rational Weight(LanczosProblem p) =>
        p.Matrix.AsSpan().ToArray().Concat(p.Right).Concat(p.Left).Aggregate(Rational.Zero, (sum, x) => sum + Rational.Abs(x));
}
