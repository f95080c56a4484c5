using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>Look-ahead Lanczos by similarity transformations (Ziegler 2001, chapter 8).</summary>
public class BlockTridiagonalProperties
{
    [Property(MaxTest = 100)]
    public void ItIsAnExactSimilarityForAnyTolerance(ulong seed)
    {
        var p = SmallProblem.Draw(seed, 1, 7);
        var form = p.A.BlockTridiagonal(p.Right, p.Left, seed % 5 / 4.0);

        Assert.Equal(p.A * form.V, form.V * form.H);
        Assert.Single(form.V.Solve(p.Right), x => x != 0);
        Assert.NotEqual(0, form.V.Solve(p.Right)[0]);
        AssertShape(form);
    }

    [Property(MaxTest = 40)]
    public void ItIsExactForComplexEntries(ulong seed)
    {
        (var re, var im) = (SmallProblem.Draw(seed, 4, 4), SmallProblem.Draw(seed + 1, 4, 4));
        var a = Matrix.Create(4, 4, (i, j) => new ComplexNumber<Rational>(re.A[i, j], im.A[i, j]));
        var form = a.BlockTridiagonal([.. re.Right.Zip(im.Right, (x, y) => new ComplexNumber<Rational>(x, y))],
            [.. re.Left.Select(x => (ComplexNumber<Rational>)x)]);

        Assert.Equal(a * form.V, form.V * form.H);
        Assert.False(form.V.LU().IsSingular);
        AssertShape(form);
    }

    /// <summary>Theorem 8.3: as far as the Lanczos recurrences get, the blocks and their polynomials are theirs.</summary>
    [Property(MaxTest = 100)]
    public void ItsBlocksAreThoseOfLanczos(ulong seed)
    {
        var p = SmallProblem.Draw(seed, 2, 7);
        (var form, var lanczos) = (p.A.BlockTridiagonal(p.Right, p.Left), Lanczos.Run(p.A, p.Right, p.Left));
        int[] regular = [.. lanczos.DegreeIndices.Where(m => m > 0)];

        Assert.Equal(regular, Ends(form).Take(regular.Length));
        Assert.All(regular, m => Assert.Equal(
            lanczos.H[..m, ..m].ToMatrix().CharacteristicPolynomial(), form.H[..m, ..m].ToMatrix().CharacteristicPolynomial()));
    }

    [Property(MaxTest = 100)]
    public void InDoubleItsResidualIsRounding(ulong seed, bool complex)
    {
        (var re, var im) = (SmallProblem.Draw(seed, 9, 9), SmallProblem.Draw(seed + 1, 9, 9));
        double tolerance = seed % 2 == 0 ? 0.05 : 0.5;
        Assert.True(complex
            ? Residual(Matrix.Create(9, 9, (i, j) => new Complex((double)re.A[i, j], (double)im.A[i, j])), re, tolerance) < 1e-10
            : Residual(re.A.To<double>(), re, tolerance) < 1e-10);
    }

    /// <summary>The bound (8.104) on one regular step.</summary>
    [Property(MaxTest = 100)]
    public void ARegularStepIsAsWellConditionedAsItsAngleAllows(ulong seed)
    {
        var p = SmallProblem.Draw(seed, 2, 6, p => Kernel.Dot<Rational>(p.Right, p.Left) != 0);
        (double[] g, double[] h) = (Array.ConvertAll(p.Right, x => (double)x), Array.ConvertAll(p.Left, x => (double)x));
        double pivot = Kernel.Dot<double>(g, h), secant = Kernel.Norm<double>(g) * Kernel.Norm<double>(h) / Math.Abs(pivot);
        var step = Matrix.Identity<double>(p.Order);
        Elementary<double>.Clearing(g, h, pivot, 2 * Kernel.Norm<double>(g)).ApplyRight(step, new double[p.Order]);

        Assert.InRange(step.ConditionNumber(), 1, 18 * Math.Pow(secant + 0.5, 2) + 2);
    }

    /// <summary>
    /// h = (1, i, 0)·z has hᵀh = 0 but is not short. With g almost equal to h the two are almost orthogonal, so the step must
    /// look ahead, whichever of them is the left vector.
    /// </summary>
    [Property(MaxTest = 40)]
    public void TheAngleBetweenComplexVectorsUsesTheirTrueLengths(ushort seed, bool swap)
    {
        var random = new Random(seed);
        Matrix<Complex> a = Matrix.Create(3, 3, (_, _) => Draw(random));
        Complex z = Draw(random);
        Complex[] h = [z, z * Complex.ImaginaryOne, 0], g = [.. h.Select(x => x + 1e-9 * z * Draw(random))];
        var form = swap ? a.BlockTridiagonal(h, g) : a.BlockTridiagonal(g, h);

        Assert.True(form.BlockSizes[0] > 1);
        Assert.InRange((form.V * form.H * form.V.Inverse() - a).MaxNorm().Real, 0, 1e-10);
    }

    /// <summary>
    /// At an invariant subspace one of g and h is zero. The step is then regular and well conditioned, even if the other has
    /// xᵀx = 0.
    /// </summary>
    [Property(MaxTest = 40)]
    public void AnInvariantSubspaceNeedsNoLookAhead(ushort seed, bool transposed)
    {
        var random = new Random(seed);
        Matrix<Complex> a = Matrix.Create(3, 3, (i, j) => i == 0 && j > 0 ? 0 : Draw(random));
        a[2, 0] = a[1, 0] * Complex.ImaginaryOne;
        var form = (transposed ? a.Transpose() : a).BlockTridiagonal([1, 0, 0], [1, 0, 0]);

        Assert.Equal([1, 1, 1], form.BlockSizes);
        Assert.InRange(form.V.ConditionNumber().Real, 1, 100);
    }

    private static Complex Draw(Random random) => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);

    private static double Residual<T>(Matrix<T> a, SmallProblem vectors, double tolerance)
        where T : INumberBase<T>
    {
        var form =
            a.BlockTridiagonal([.. vectors.Right.Select(Scalar<T>.From)], [.. vectors.Left.Select(Scalar<T>.From)], tolerance);
        AssertShape(form);
        return Scalar<double>.From((a * form.V - form.V * form.H).MaxNorm() / (a.MaxNorm() * form.V.MaxNorm()));
    }

    private static int[] Ends<T>(BlockTridiagonalForm<T> form)
        where T : INumberBase<T> => [.. form.BlockSizes.Select((_, k) => form.BlockSizes.Take(k + 1).Sum())];

    private static void AssertShape<T>(BlockTridiagonalForm<T> form)
        where T : INumberBase<T>
    {
        int[] block = [.. form.BlockSizes.SelectMany((size, k) => Enumerable.Repeat(k, size))];
        Assert.Equal(Matrix.Create(block.Length, block.Length,
            (i, j) => i > j + 1 || block[j] > block[i] + 1 ? T.Zero : form.H[i, j]), form.H);
    }
}
