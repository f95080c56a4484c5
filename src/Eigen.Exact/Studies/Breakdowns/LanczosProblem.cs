namespace Eigen.Exact;

/// <summary>An integer matrix with starting vectors, made so that exact Lanczos breaks down where you say.</summary>
/// <remarks>
/// The answer is planted as a block tridiagonal matrix (Ziegler 2001, Theorem 3.6), bordered by parts that only one of the
/// vectors can reach, and then hidden by a random similarity. Dividing the matrix by 3 changes no breakdown and makes binary
/// types round it.
/// </remarks>
public sealed class LanczosProblem
{
    private readonly Random _random;

    private LanczosProblem(IEnumerable<int> degreeIndices, int rightOnly, int leftOnly, int seed)
    {
        ArgumentNullException.ThrowIfNull(degreeIndices);
        ArgumentOutOfRangeException.ThrowIfNegative(rightOnly);
        ArgumentOutOfRangeException.ThrowIfNegative(leftOnly);
        int[] ends = [0, .. degreeIndices];
        if (ends.Zip(ends.Skip(1)).Any(pair => pair.First >= pair.Second)
            || (ends.Length == 1 && (rightOnly == 0 || leftOnly == 0)))
        {
            throw new ArgumentException(
                "Degree indices are positive and increasing, and only an incurable breakdown can have none.",
                nameof(degreeIndices));
        }

        int seen = ends[^1], order = (int)Math.Min((long)seen + rightOnly + leftOnly, int.MaxValue);
        (DegreeIndices, RightDimension, LeftDimension) = (ends[1..], seen + rightOnly, seen + leftOnly);
        (Matrix, Right, Left, _random) = (new(order, order), new Rational[order], new Rational[order], new(seed));
        PlantBlocks(ends);
        PlantUnseenParts(ends);
        Disguise();
    }

    /// <summary>The matrix.</summary>
    public Matrix<Rational> Matrix { get; }

    /// <summary>The right starting vector.</summary>
    public Rational[] Right { get; }

    /// <summary>The left starting vector.</summary>
    public Rational[] Left { get; }

    /// <summary>The steps at which exact look-ahead Lanczos closes a block.</summary>
    public IReadOnlyList<int> DegreeIndices { get; }

    /// <summary>The dimension of the right Krylov space.</summary>
    public int RightDimension { get; }

    /// <summary>The dimension of the left Krylov space.</summary>
    public int LeftDimension { get; }

    /// <summary>
    /// A problem with the given degree indices, which ends in an invariant subspace unless both spaces go further.
    /// </summary>
    /// <param name="degreeIndices">Positive and increasing. Each gap is a curable breakdown.</param>
    /// <param name="seed">The same seed gives the same problem.</param>
    /// <param name="rightOnly">How many dimensions the right Krylov space has beyond the last index.</param>
    /// <param name="leftOnly">How many the left one has.</param>
    public static LanczosProblem WithDegreeIndices(
        IEnumerable<int> degreeIndices, int seed = 0, int rightOnly = 0, int leftOnly = 0) =>
        new(degreeIndices, rightOnly, leftOnly, seed);

    /// <summary>
    /// A problem that breaks down incurably after the given degree indices, with two dimensions to spare on each side.
    /// </summary>
    /// <param name="degreeIndices">Positive and increasing; none, for a breakdown at step 0.</param>
    /// <param name="seed">The same seed gives the same problem.</param>
    public static LanczosProblem Incurable(IEnumerable<int> degreeIndices, int seed = 0) => new(degreeIndices, 2, 2, seed);

    /// <summary>The matrix and the vectors.</summary>
    public override string ToString() =>
        $"{Matrix}{Environment.NewLine}right {string.Join(", ", Right)}; left {string.Join(", ", Left)}";

    /// <summary>
    /// Companion blocks, each tied to the one before by its corner entries. This matrix is its own H, with V = I.
    /// </summary>
    private void PlantBlocks(int[] ends)
    {
        for (int k = 1; k < ends.Length; k++)
        {
            PlantCompanion(ends[k - 1], ends[k], transposed: false);
            if (k > 1)
            {
                Matrix[ends[k - 1], ends[k - 1] - 1] = 1;
                Matrix[ends[k - 2], ends[k] - 1] = NonZero();
            }
        }
    }

    /// <summary>After the blocks, a part that A leads into and never out of, and then one that Aᵀ treats so.</summary>
    private void PlantUnseenParts(int[] ends)
    {
        int seen = ends[^1], order = Matrix.Rows;
        PlantCompanion(seen, RightDimension, transposed: false);
        PlantCompanion(RightDimension, order, transposed: true);
        Right[0] = 1;
        Left[seen > 0 ? ends[1] - 1 : RightDimension] = 1;
        if (seen > 0 && RightDimension > seen)
        {
            Matrix[seen, seen - 1] = 1;
        }

        if (seen > 0 && LeftDimension > seen)
        {
            Matrix[ends[^2], RightDimension] = 1;
        }
    }

    private void PlantCompanion(int from, int to, bool transposed)
    {
        for (int i = from; i < to; i++)
        {
            Entry(i, to - 1) = _random.Next(-3, 4);
            if (i > from)
            {
                Entry(i, i - 1) = 1;
            }
        }

        ref Rational Entry(int row, int column) => ref transposed ? ref Matrix[column, row] : ref Matrix[row, column];
    }

    /// <summary>A ← CAC⁻¹, v ← Cv and w ← C⁻ᵀw for a product C of shears, which changes no moment (Lemma 5.8).</summary>
    private void Disguise()
    {
        int order = Matrix.Rows;
        for (int shear = 0; order > 1 && shear < 2 * order; shear++)
        {
            int i = shear % order, j = (i + _random.Next(1, order)) % order;
            Rational c = Math.Sign(NonZero());
            for (int k = 0; k < order; k++)
            {
                Matrix[i, k] += c * Matrix[j, k];
            }

            Kernel.Axpy(-c, Matrix.Column(i), Matrix.Column(j));
            Right[i] += c * Right[j];
            Left[j] -= c * Left[i];
        }
    }

    private int NonZero() => _random.Next(1, 3) * (2 * _random.Next(2) - 1);
}
