namespace Eigen.Generic;

/// <summary>
/// Checks each eigenvector against the matrix as it was given, and replaces those that balancing spoiled by one step of inverse
/// iteration on the unbalanced Schur form. The eigenvalues keep the accuracy that balancing gave them.
/// </summary>
/// <param name="a">The matrix.</param>
/// <param name="system">Its eigensystem, whose vectors are changed in place.</param>
/// <param name="work">Workspace of the size of A.</param>
/// <param name="watch">Cancellation.</param>
internal sealed class VectorRepair<T>(Matrix<T> a, PackedEigensystem<T> system, Matrix<T> work, Watch watch)
    where T : INumberBase<T>
{
    private const int PanelWidth = 96;
    private const int Attempts = 3;
    private Matrix<T>? _q;

    /// <summary>False if some eigenvalue has no vector with a small residual.</summary>
    public bool Run() => Repair(system.Right, Op.None) && Repair(system.Left, Op.Adjoint);

    /// <summary>r ← r − λx, for vectors of one or two columns.</summary>
    public static void SubtractMultiple(ComplexPair<T> lambda, MatrixView<T> x, MatrixView<T> r)
    {
        for (int part = 0; part < x.Columns; part++)
        {
            Kernel.Axpy(-lambda.X, x.Column(part), r.Column(part));
            Kernel.Axpy(part == 0 ? lambda.Y : -lambda.Y, x.Column(x.Columns - 1 - part), r.Column(part));
        }
    }

    /// <summary>
    /// The largest residual that counts as rounding, for a unit vector and a matrix of this order and Frobenius norm.
    /// </summary>
    public static T Tolerance(int order, T norm) => Scalar<T>.FromInt(4 + order / 2) * Scalar<T>.Epsilon * norm;

    private bool Repair(Matrix<T> vectors, Op op)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                work[i, j] = op == Op.None ? a[i, j] : Scalar<T>.Conjugate(a[j, i]);
            }
        }

        int exponent = Scaling.Normalize(work.View), n = a.Rows;
        ComplexPair<T> Value(Range columns) => system.Values[columns.Start].ScaleB(-exponent) is var z && op == Op.None
            ? z : z.Conjugate();

        T tolerance = Tolerance(n, work.FrobeniusNorm());
        List<Range> spoiled = [];
        foreach (Range[] panel in PackedVectors.Columns(system.Values).Chunk(PanelWidth / 2))
        {
            watch.Check();
            int first = panel[0].Start.Value;
            using var products = new Scratch<T>(n, panel[^1].End.Value - first);
            Kernel.Gemm(T.One, work.View, Op.None, vectors[.., first..panel[^1].End], Op.None, T.Zero, products.View);
            MatrixView<T> Product(Range columns) => products.View[.., (columns.Start.Value - first)..(columns.End.Value - first)];
            spoiled.AddRange(panel.Where(columns => !Fits(Value(columns), vectors[.., columns], Product(columns), tolerance)));
        }

        if (spoiled.Count == 0)
        {
            return true;
        }

        Matrix<T> q = _q ??= new(n, n);
        SchurSolver.Reduce(work.View, q.View, watch: watch);
        return spoiled.All(columns =>
            InverseIteration(work, q, Value(columns), vectors[.., columns], tolerance + tolerance, columns.Start.Value));
    }

    private static bool Fits(ComplexPair<T> lambda, MatrixView<T> x, MatrixView<T> product, T tolerance)
    {
        SubtractMultiple(lambda, x, product);
        return Scalar<T>.LessOrEqual(PackedVectors.Length(product), tolerance);
    }

    private bool InverseIteration(Matrix<T> t, Matrix<T> q, ComplexPair<T> lambda, MatrixView<T> vector, T tolerance, int seed)
    {
        using Scratch<T> x = new(vector.Rows, vector.Columns), product = new(vector.Rows, vector.Columns);
        var random = new Random(seed);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            watch.Check();
            RandomEntries.Fill(x.Span, random);
            new BackSubstitution<T>(t, lambda, x.View, T.Zero).Solve(t.Rows);
            PackedVectors.Normalize(x.View);
            Kernel.Gemm(T.One, t.View, Op.None, x.View, Op.None, T.Zero, product.View);
            if (Fits(lambda, x.View, product.View, tolerance))
            {
                Kernel.Gemm(T.One, q.View, Op.None, x.View, Op.None, T.Zero, vector);
                PackedVectors.Normalize(vector);
                return true;
            }
        }

        return false;
    }
}
