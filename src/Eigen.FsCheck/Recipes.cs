namespace Eigen.FsCheck;

/// <summary>
/// Random recipes. They favour what random entries almost never give: zeros, repeats, close pairs and sparse matrices.
/// </summary>
internal static class Recipes
{
    // Close eigenvalues are 2⁻²⁰ apart, which leaves a double room for the growth of the entries, so that it holds them exactly.
    private const int CloseBits = 20;

    // The diagonal of a nonnormal matrix has one digit, and the entries above it have two.
    private const int LargestCoupling = 64;

    /// <param name="kind">The structure.</param>
    /// <param name="isReal">Whether the matrix is real.</param>
    /// <param name="maxOrder">The largest order, at least 2.</param>
    /// <param name="levels">The deepest level of a graded matrix.</param>
    public static Gen<Recipe> Of(Kind kind, bool isReal, int maxOrder, int levels) => (
        from order in Gen.Choose(1, maxOrder)
        from drawn in BlockOf(kind, order, levels).ArrayOf(order)
        from echoes in Gen.Choose(0, 7).ArrayOf(order)
        let form =
            Fitted(new(kind, isReal, [], []), drawn.Select((block, k) => Echo(kind, block, drawn[k / 2], echoes[k])), order)
        from steps in StepsOf(form)
        select form with { Steps = steps }).Where(recipe => recipe.IsValid);

    private static Gen<Block> BlockOf(Kind kind, int order, int levels) =>
        from re in Gen.Choose(-Math.Max(4, order), Math.Max(4, order))
        from im in kind == Kind.Hermitian ? Gen.Constant(0)
            : Gen.Frequency((kind == Kind.Orthogonal ? 1 : 4, Gen.Constant(0)), (3, Gen.Choose(-4, 4)))
        from size in kind is Kind.Defective or Kind.Pencil ? Gen.Elements(1, 1, kind == Kind.Pencil ? 1 : 3, 2, 2, 4)
            : Gen.Constant(1)
        from level in Gen.Choose(0, kind == Kind.Graded ? levels : 0)
        from isInfinite in Gen.Elements(false, false, false, kind == Kind.Pencil)
        select new Block(
            isInfinite ? ExactComplex.Zero : new(re, im), kind == Kind.Pencil && !isInfinite ? 1 : size, level, isInfinite);

    /// <summary>Two blocks in eight repeat an earlier eigenvalue, and one lies close to it, where the kind allows that.</summary>
    private static Block Echo(Kind kind, Block block, Block earlier, int eighth) => (kind, eighth) switch
    {
        _ when block.IsInfinite => block,
        (not (Kind.Nonnormal or Kind.Graded), < 2) => block with { Value = earlier.Value },
        (Kind.General or Kind.Hermitian or Kind.Orthogonal, 2) =>
            block with { Value = earlier.Value + Rational.ScaleB(1, -CloseBits) },
        _ => block,
    };

    /// <summary>The blocks that fit in the order, and for a nonnormal matrix bring a new eigenvalue.</summary>
    private static Recipe Fitted(Recipe form, IEnumerable<Block> blocks, int order)
    {
        foreach (Block block in blocks)
        {
            bool fits =
                form.Order + form.Rows(block) <= order && (form.Kind != Kind.Nonnormal || !form.Eigenvalues.Contains(block.Value))
                && (form.Kind is not (Kind.Graded or Kind.Orthogonal) || !ExactComplex.IsZero(block.Value));
            form = fits ? form with { Blocks = [.. form.Blocks, block] } : form;
        }

        return form;
    }

    private static Gen<Step[]> StepsOf(Recipe form)
    {
        int n = form.Order;
        if (n < 2)
        {
            return Gen.Constant<Step[]>([]);
        }

        // Three steps for each row fill the matrix. One recipe in four has fewer, and keeps some of its zeros.
        Effect[] effects = form.Kind == Kind.Pencil ? [Effect.Rows, Effect.Columns] : [Effect.Similarity];
        return
            from count in Gen.Frequency((3, Gen.Constant(3 * n)), (1, Gen.Choose(0, 3 * n)))
            from couplings in StepOf([Effect.Coupling], LargestCoupling).ArrayOf(form.Kind == Kind.Nonnormal ? 2 * n : 0)
            from steps in StepOf(effects, form.Kind is Kind.Hermitian or Kind.Orthogonal ? 3 : 1).ArrayOf(count)
            select (Step[])[.. couplings, .. steps];

        Gen<Step> StepOf(Effect[] choices, int largest) =>
            from effect in Gen.Elements(choices)
            from i in Gen.Choose(0, n - 1)
            from distance in Gen.Choose(1, n - 1)
            from size in Gen.Choose(1, largest)
            from unit in Gen.Elements<ExactComplex>(
                form.IsReal ? [new(1, 0), new(-1, 0)] : [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)])
            select new Step(effect, i, (i + distance) % n, unit * size);
    }
}
