using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

public sealed class SparseLUProperties
{
    [Property(MaxTest = 300)]
    public bool PermutedMatrixIsTheProductOfTriangularFactors(int seed, byte size)
    {
        SparseMatrix<Rational> a = Draw(seed, size);
        SparseLU<Rational> lu = a.LU();
        return lu.L.Triplets().All(e => e.Row > e.Column || (e.Row == e.Column && e.Value == 1))
            && lu.U.Triplets().All(e => e.Row <= e.Column)
            && new[] { lu.RowPermutation, lu.ColumnPermutation }.All(p => p.Order().SequenceEqual(Enumerable.Range(0, a.Rows)))
            && lu.L.ToMatrix() * lu.U.ToMatrix()
                == Matrix.Create(a.Rows, a.Rows, (i, j) => a[lu.RowPermutation[i], lu.ColumnPermutation[j]]);
    }

    [Property(MaxTest = 200)]
    public bool SolvesAreExactUnlessTheDeterminantIsZero(int seed, byte size)
    {
        SparseMatrix<Rational> a = Draw(seed, size);
        SparseLU<Rational> lu = a.LU();
        if (lu.IsSingular)
        {
            return a.ToMatrix().Determinant() == 0;
        }

        Rational[] x = [.. Enumerable.Range(1, a.Rows).Select(i => (Rational)i)], y = new Rational[a.Rows];
        lu.InverseOperator.ApplyTranspose(a.ToMatrix().Transpose() * x, y);
        return lu.Solve(a * x).SequenceEqual(x) && y.SequenceEqual(x);
    }

    /// <summary>
    /// Small entries that cancel often, on a diagonal that is full, shifted aside or absent. About half are singular.
    /// </summary>
    private static SparseMatrix<Rational> Draw(int seed, byte size)
    {
        var random = new Random(256 * seed + size);
        int n = size % 17, offset = random.Next(3);
        return SparseMatrix.FromTriplets(n, n, Enumerable.Range(0, n * random.Next(1, 5))
            .Select(_ => (random.Next(n), random.Next(n), (Rational)random.Next(-1, 2)))
            .Concat(Enumerable.Range(0, offset == 2 ? 0 : n).Select(i => (i, (i + offset) % n, Rational.One))));
    }
}
