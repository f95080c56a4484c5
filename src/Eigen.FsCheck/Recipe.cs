namespace Eigen.FsCheck;

/// <summary>The structure of a planted problem, which shrinking keeps.</summary>
internal enum Kind
{
    General,
    Hermitian,
    Orthogonal,
    Defective,
    Graded,
    Nonnormal,
    Pencil,
}

/// <summary>What a step does with its two rows, and with the same two columns.</summary>
internal enum Effect
{
    /// <summary>A similarity: a rotation where the matrix must stay normal, and otherwise a shear.</summary>
    Similarity,

    /// <summary>Sets an entry above the diagonal blocks of the canonical form, which leaves its eigenvalues alone.</summary>
    Coupling,

    /// <summary>Adds a multiple of one row to another, in both matrices of a pencil.</summary>
    Rows,

    /// <summary>The same for two columns.</summary>
    Columns,
}

/// <summary>
/// A Jordan block. In a real matrix a complex value stands for itself and its conjugate, and takes twice the rows.
/// </summary>
/// <param name="Value">The eigenvalue, before grading. For an orthogonal matrix it is z, and the eigenvalue z/z̄.</param>
/// <param name="Size">The length of its chain.</param>
/// <param name="Level">How many times the eigenvalue is divided by 4.</param>
/// <param name="IsInfinite">Whether it is a block of a pencil for the eigenvalue ∞. Its value is then zero.</param>
internal readonly record struct Block(ExactComplex Value, int Size = 1, int Level = 0, bool IsInfinite = false);

/// <summary>One step in hiding a canonical form.</summary>
internal readonly record struct Step(Effect Effect, int I, int J, ExactComplex Multiplier);

/// <summary>
/// How a planted problem is made: a canonical form, and the exact steps that hide it. Every recipe gives a problem with a known
/// answer, so shrinking the recipe and not the matrix is what keeps the answer and the structure.
/// </summary>
internal sealed record Recipe(Kind Kind, bool IsReal, Block[] Blocks, Step[] Steps)
{
    public int Order => Blocks.Sum(Rows);

    /// <summary>The Jordan blocks of the finite eigenvalues, by real part, imaginary part and falling size.</summary>
    public (ExactComplex Eigenvalue, int Size)[] JordanBlocks =>
    [
        .. from block in Blocks
           where !block.IsInfinite
           from value in (ExactComplex[])(IsPair(block) ? [Eigenvalue(block), Eigenvalue(block).Conjugate()]
               : [Eigenvalue(block)])
           orderby value.Real, value.Imaginary, block.Size descending
           select (value, block.Size),
    ];

    public ExactComplex[] Eigenvalues => [.. JordanBlocks.SelectMany(block => Enumerable.Repeat(block.Eigenvalue, block.Size))];

    /// <summary>Whether the recipe makes a matrix of its kind.</summary>
    public bool IsValid => Blocks.Length > 0 && Kind switch
    {
        Kind.Orthogonal => Array.TrueForAll(Blocks, block => !ExactComplex.IsZero(block.Value)),
        Kind.Defective => Blocks.Any(block => block.Size > 1),
        Kind.Graded =>
            Blocks.DistinctBy(block => block.Level).Count() > 1 && Blocks.All(block => !ExactComplex.IsZero(block.Value)),

        // Coupling two copies of an eigenvalue would join their Jordan blocks.
        Kind.Nonnormal => Eigenvalues.Distinct().Count() == Order && !Build().A.IsNormal(),
        _ => true,
    };

    /// <summary>The matrix A, and for a pencil B.</summary>
    public (Matrix<ExactComplex> A, Matrix<ExactComplex> B) Build()
    {
        int[] owners = Owners();
        (Matrix<ExactComplex> a, Matrix<ExactComplex> b) = CanonicalForm();
        foreach (Step step in Steps.Where(step => step.Effect == Effect.Coupling && owners[step.I] != owners[step.J]))
        {
            a[Math.Min(step.I, step.J), Math.Max(step.I, step.J)] = step.Multiplier;
        }

        foreach ((Effect effect, int i, int j, ExactComplex multiplier) in Steps.Where(step => step.Effect != Effect.Coupling))
        {
            // A shear between two levels is as small as the root of their ratio, so that entry [i, j] has about the size of the
            // geometric mean of the eigenvalues i and j.
            ExactComplex c = multiplier * Rational.ScaleB(1, -Math.Abs(Blocks[owners[i]].Level - Blocks[owners[j]].Level));
            (Matrix<ExactComplex> g, Matrix<ExactComplex> inverse) = Kind is Kind.Hermitian or Kind.Orthogonal
                ? (Rotation(c), Rotation(-c))
                : (Shear(c), Shear(-c));
            foreach (Matrix<ExactComplex> m in (Matrix<ExactComplex>[])(Kind == Kind.Pencil ? [a, b] : [a]))
            {
                if (effect != Effect.Columns)
                {
                    Matrix<ExactComplex> rows = g * Matrix.FromRows(m[i, ..], m[j, ..]);
                    (m[i, ..], m[j, ..]) = (rows[0, ..], rows[1, ..]);
                }

                if (effect != Effect.Rows)
                {
                    Matrix<ExactComplex> columns = Matrix.FromColumns(m[.., i], m[.., j]) * inverse;
                    (m[.., i], m[.., j]) = (columns[.., 0], columns[.., 1]);
                }
            }
        }

        return (a, b);
    }

    /// <summary>Simpler recipes of the same kind: smaller orders first, then fewer steps, then simpler numbers.</summary>
    public IEnumerable<Recipe> Shrink()
    {
        IEnumerable<int> all = Enumerable.Range(0, Blocks.Length);
        IEnumerable<Recipe> smaller =
            from k in all
            from size in new[] { 0, Blocks[k].Size - 1 }.Distinct()
            from keepSteps in (bool[])[false, true]
            select Replace(k, Blocks[k] with { Size = size }, keepSteps);
        IEnumerable<Recipe> plainer = all.SelectMany(k => Simpler(Blocks[k]).Select(block => Replace(k, block, keepSteps: true)));
        IEnumerable<Recipe> shorter = Shrinks.OfList(Steps, Simpler).Select(steps => this with { Steps = steps });
        return smaller.Concat(shorter).Concat(plainer).Where(recipe => recipe.IsValid && recipe.Order <= Order);
    }

    public int Rows(Block block) => IsPair(block) ? 2 * block.Size : block.Size;

    private static Matrix<ExactComplex> Shear(ExactComplex c) =>
        Matrix.FromRows<ExactComplex>([ExactComplex.One, c], [ExactComplex.Zero, ExactComplex.One]);

    /// <summary>The rotation whose half angle has the tangent c/2. Its entries are fractions.</summary>
    private static Matrix<ExactComplex> Rotation(ExactComplex c)
    {
        Rational square = c.MagnitudeSquared;
        return Matrix.FromRows<ExactComplex>([4 - square, 4 * c], [-4 * c.Conjugate(), 4 - square]) / (4 + square);
    }

    private static IEnumerable<Step> Simpler(Step step) =>
        Shrinks.Of(step.Multiplier).Where(c => !ExactComplex.IsZero(c)).Select(c => step with { Multiplier = c });

    private static IEnumerable<Block> Simpler(Block block) =>
    [
        .. block.IsInfinite ? [block with { IsInfinite = false }] : Shrinks.Of(block.Value).Select(z => block with { Value = z }),
        .. new[] { 0, block.Level / 2, block.Level - 1 }.Distinct().Where(level => level >= 0 && level < block.Level)
            .Select(level => block with { Level = level }),
    ];

    private bool IsPair(Block block) => IsReal && !Rational.IsZero(Eigenvalue(block).Imaginary);

    private ExactComplex Eigenvalue(Block block) => Kind == Kind.Orthogonal && !ExactComplex.IsZero(block.Value)
        ? block.Value / block.Value.Conjugate()
        : block.Value * Rational.ScaleB(1, -2 * block.Level);

    /// <summary>For each row, the index of its block.</summary>
    private int[] Owners() => [.. Blocks.SelectMany((block, k) => Enumerable.Repeat(k, Rows(block)))];

    /// <summary>
    /// Jordan's form, real if the matrix is. For a pencil it is Weierstrass's, with (I, N) for the eigenvalue ∞.
    /// </summary>
    private (Matrix<ExactComplex> A, Matrix<ExactComplex> B) CanonicalForm()
    {
        Matrix<ExactComplex> a = Matrix.Identity<ExactComplex>(Order), b = a.Clone();
        int start = 0;
        foreach (Block block in Blocks)
        {
            ExactComplex z = Eigenvalue(block);
            Matrix<ExactComplex> unit = IsPair(block)
                ? Matrix.FromRows<ExactComplex>([z.Real, z.Imaginary], [-z.Imaginary, z.Real])
                : Matrix.FromDiagonal(z);
            int d = unit.Rows, end = start + Rows(block);
            (block.IsInfinite ? b : a)[start..end, start..end] =
                Matrix.Create(Rows(block), Rows(block), (i, j) =>
                    i / d == j / d ? unit[i % d, j % d] : j == i + d ? ExactComplex.One : ExactComplex.Zero);
            start = end;
        }

        return (a, b);
    }

    /// <summary>
    /// The recipe with another block, or none, in place k. Steps on rows that are lost are dropped, or with
    /// <paramref name="keepSteps"/> moved to a neighbouring row, since they may be what makes the property fail.
    /// </summary>
    private Recipe Replace(int k, Block block, bool keepSteps)
    {
        int start = Blocks[..k].Sum(Rows) + Rows(block), lost = Math.Max(0, Rows(Blocks[k]) - Rows(block));
        Step[] steps =
        [
            .. from step in Steps
               where keepSteps || !(IsLost(step.I) || IsLost(step.J))
               let moved = step with { I = Moved(step.I), J = Moved(step.J) }
               where moved.I != moved.J
               select moved,
        ];
        return this with
        {
            Blocks = [.. Blocks[..k], .. block.Size > 0 ? [block] : (Block[])[], .. Blocks[(k + 1)..]],
            Steps = steps
        };

        bool IsLost(int row) => row >= start && row < start + lost;

        int Moved(int row) => row < start ? row : IsLost(row) ? Math.Max(0, start - 1) : row - lost;
    }
}
