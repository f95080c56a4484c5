using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// Each kernel equals its defining formula, and touches nothing outside its operands. The entries are small integers, on which no
/// type rounds. Switching off the processor's features runs the same properties on narrower vectors, and on none.
/// </summary>
[Properties(MaxTest = 60)]
public abstract class KernelProperties<T>
    where T : INumberBase<T>
{
    [Property]
    public bool VectorKernels(int seed, byte length)
    {
        var random = new Random(seed);
        int n = length % 100;
        (T[] x, T[] y, T c, T s) =
            (Vector(random, n + 1), Vector(random, n + 1), Scalar<T>.RealPart(Entry(random)), Entry(random));
        T[] sum = [.. y], scaled = [.. x], u = [.. x], v = [.. y];
        Kernel.Axpy<T>(s, x.AsSpan(..n), sum);
        Kernel.Scale(s, scaled.AsSpan(..n));
        Kernel.Rotate<T>(c, s, u.AsSpan(..n), v);
        return Kernel.Dot<T>(x.AsSpan(..n), y.AsSpan(..n)) == Sum(n, i => x[i] * y[i])
            && Kernel.DotConjugate<T>(x.AsSpan(..n), y.AsSpan(..n)) == Sum(n, i => Scalar<T>.Conjugate(x[i]) * y[i])
            && Kernel.MaxAbs<T>(x) == x.Select(Scalar<T>.LargerPart).Aggregate(Scalar<T>.Max)
            && Enumerable.Range(0, n).All(i => sum[i] == y[i] + s * x[i] && scaled[i] == s * x[i]
                && u[i] == c * x[i] + s * y[i] && v[i] == c * y[i] - Scalar<T>.Conjugate(s) * x[i])
            && (sum[n], scaled[n], u[n], v[n]).Equals((y[n], x[n], x[n], y[n]));
    }

    [Property]
    public bool ReflectorKernels(int seed, byte length)
    {
        var random = new Random(seed);
        int n = length % 40;
        T[] k = Vector(random, 5);
        Matrix<T> before = Any(random, n + 2, 5), columns = before.Clone(), rows = before.Transpose();
        var triple = new Kernel.Triple<T>(k[0], k[1], k[2], k[3], k[4]);
        Kernel.ReflectColumns(triple, columns[1..^1, 1..^1]);
        Kernel.ReflectRows(triple, rows[1..^1, 1..^1]);
        return rows.Transpose() == columns && columns == Inside(before, (i, j) =>
            before[i + 1, j + 1] + k[2 + j] * (before[i + 1, 1] + k[0] * before[i + 1, 2] + k[1] * before[i + 1, 3]));
    }

    [Property]
    public bool Products(int seed)
    {
        // One long side in turn crosses the edges of the packed blocks, and one column takes the path of a vector.
        var random = new Random(seed);
        int[] sizes = [random.Next(30), random.Next(4) == 0 ? 1 : random.Next(20), random.Next(20)];
        sizes[random.Next(3)] *= Lanes.Vectorises<T>() ? random.Next(20) : 1;
        (int m, int n, int depth) = (sizes[0], sizes[1], sizes[2]);
        (Op opA, Op opB, T alpha, T beta) = ((Op)random.Next(3), (Op)random.Next(3), Entry(random), Entry(random));
        Matrix<T> a = Any(random, m + 2, depth + 2), b = Any(random, depth + 2, n + 2), before = Any(random, m + 2, n + 2),
            c = before.Clone();
        Kernel.Gemm(alpha, Undo(opA, a)[1..^1, 1..^1], opA, Undo(opB, b)[1..^1, 1..^1], opB, beta, c[1..^1, 1..^1]);
        return c
            == Inside(before, (i, j) => alpha * Sum(depth, k => a[i + 1, k + 1] * b[k + 1, j + 1]) + beta * before[i + 1, j + 1]);

        static Matrix<T> Undo(Op op, Matrix<T> x) => op == Op.None ? x : op == Op.Transpose ? x.Transpose() : x.Adjoint();
    }

    [Property]
    public bool ProductsMayLeaveOutTheUpperTriangleOrZeroCorners(int seed)
    {
        var random = new Random(seed);
        int most = Lanes.Vectorises<T>() && random.Next(8) == 0 ? 300 : 30;
        (int m, int n, int depth, Op op) = (random.Next(most), random.Next(40), random.Next(most), (Op)random.Next(3));
        Matrix<T> a = Band(m, depth), b = op == Op.None ? Band(depth, n) : Band(n, depth), full = Any(random, m, n);
        (Matrix<T> banded, Matrix<T> lower, T beta) = (full.Clone(), full.Clone(), Entry(random));
        Kernel.Gemm(-T.One, a.View, Op.None, b.View, op, beta, full.View);
        Kernel.Gemm(-T.One, a.View, Op.None, b.View, op, beta, banded.View, ProductShape.Banded);
        Kernel.Gemm(-T.One, a.View, Op.None, b.View, op, beta, lower.View, ProductShape.Lower);
        return banded == full && lower == Matrix.Create(m, n, (i, j) => i >= j ? full[i, j] : lower[i, j]);

        Matrix<T> Band(int rows, int columns)
        {
            (int below, int above) = (random.Next(most), random.Next(most));
            return Matrix.Create(rows, columns, (i, j) => i - j <= below && j - i <= above ? Entry(random) : T.Zero);
        }
    }

    [Property]
    public bool TheHermitianProductReadsTheLowerTriangle(int seed, byte order, bool backwards)
    {
        var random = new Random(seed);
        int n = order % 50;
        (Matrix<T> a, Matrix<T> x, Matrix<T> y) = (Any(random, n, n), Any(random, n, 1), Any(random, n, 1));
        Kernel.HermitianGemv<T>(a, x, y, backwards);
        return y == Matrix.Create(n, 1, (i, _) => Sum(n, j => (i >= j ? a[i, j] : Scalar<T>.Conjugate(a[j, i])) * x[j, 0]));
    }

    [Property]
    public bool OnePassMakesTheProductsWithAMatrixAndItsAdjoint(int seed, bool backwards)
    {
        var random = new Random(seed);
        (int m, int n, T alpha) = (random.Next(1, 40), random.Next(20), Entry(random));
        Matrix<T> a = Any(random, m, n), v = Any(random, m, 1), y = Any(random, n, 1), r = Any(random, n, 1), p = v.Clone();
        Matrix<T> expected = y + alpha * (a.Adjoint() * v), rest = r - expected;
        Kernel.GemvBothWays<T>(alpha, a, v, y, r, p, backwards);
        return y == expected && r == rest && p == a * rest;
    }

    // A reflector hides a triangular matrix with the diagonal 0, 1, 2, … In the fast types the order reaches the blocked paths.
    [Property(MaxTest = 1)]
    public bool TheKernelsTogetherFindPlantedEigenvalues(int seed)
    {
        var random = new Random(seed);
        int n = Lanes.Vectorises<T>() ? 130 : 6;
        Matrix<T> v = Matrix.Create(n, 1, (i, _) => i == 0 ? T.One : Entry(random));
        Matrix<T> p = Matrix.Identity<T>(n) - Scalar<T>.Two / (v.Adjoint() * v)[0, 0] * (v * v.Adjoint());
        Matrix<T> a = p * Matrix.Create(n, n, (i, j) =>
            i == j ? Scalar<T>.FromInt(i) : i < j ? Entry(random) / Scalar<T>.FromInt(16) : T.Zero) * p;
        T tolerance = Scalar<T>.FromInt(20 * n * n) * Scalar<T>.Epsilon;
        return SchurSolver.Reduce(a.View, new Matrix<T>(n, n).View).Order()
            .Select((value, k) => (value - Scalar<T>.FromInt(k)).Size).All(error => Scalar<T>.LessOrEqual(error, tolerance));
    }

    private static T Entry(Random random) =>
        Scalar<T>.FromParts(Scalar<T>.FromInt(random.Next(-3, 4)), Scalar<T>.FromInt(random.Next(-3, 4)));

    private static T[] Vector(Random random, int length) => [.. Enumerable.Range(0, length).Select(_ => Entry(random))];

    private static Matrix<T> Any(Random random, int rows, int columns) => Matrix.Create(rows, columns, (_, _) => Entry(random));

    private static T Sum(int count, Func<int, T> term) => Enumerable.Range(0, count).Aggregate(T.Zero, (sum, k) => sum + term(k));

    /// <summary>The matrix with the same border, and new entries inside it.</summary>
    private static Matrix<T> Inside(Matrix<T> a, Func<int, int, T> entry) => Matrix.Create(a.Rows, a.Columns, (i, j) =>
        i == 0 || j == 0 || i == a.Rows - 1 || j == a.Columns - 1 ? a[i, j] : entry(i - 1, j - 1));
}

public sealed class FloatKernelProperties : KernelProperties<float>;

public sealed class DoubleKernelProperties : KernelProperties<double>;

public sealed class ComplexKernelProperties : KernelProperties<Complex>;

public sealed class DecimalKernelProperties : KernelProperties<ComplexNumber<decimal>>;

public sealed class DoubleDoubleKernelProperties : KernelProperties<DoubleDouble>
{
    [Property]
    public bool TheLowWordsTakePart(int seed)
    {
        var random = new Random(seed);
        Matrix<DoubleDouble> a = Matrix.Create(21, 21, (_, _) => (DoubleDouble)random.Next(-99, 100) / 97);
        Matrix<Exact.Rational> exact = a.To<Exact.Rational>(), square = exact * exact;
        return (a * a - square.To<DoubleDouble>()).MaxNorm() < 1e-29
            && (Matrix.FromColumns(a * a.Column(0)) - square[.., ..1].ToMatrix().To<DoubleDouble>()).MaxNorm() < 1e-29;
    }
}
