using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>General Krylov tuples and their bounds. The numbers are those of Ziegler 2001.</summary>
public class KrylovTupleProperties
{
    // The inequalities are evaluated in double.
    private const double Slack = 1 + 1e-9;

    /// <summary>Algorithm 5.1, Theorem 5.2 and Lemma 5.12, from a tuple of Lanczos or of Arnoldi.</summary>
    [Property(MaxTest = 40)]
    public void AContinuationIsATupleThatKeepsItsStart(ulong seed, bool lanczos)
    {
        var p = SmallProblem.Draw(seed, 4, 6, p => p.HasFullKrylovSpaces());
        KrylovProcess<Rational> process = lanczos ? Lanczos.Start(p.A, p.Right, p.Left) : Arnoldi.Start(p.A, p.Right);
        process.Step();
        KrylovTuple<Rational> first = process.ToTuple();
        int s = first.Dimension;
        KrylovTuple<Rational> next = s == p.Order
            ? first
            : first.Continue(Math.Min(p.Order, s + 2), v => v, (i, j) => i - 2 * j, _ => 3);

        Assert.All([first, next], tuple => Assert.Equal(tuple.Projection * p.A * tuple.V, tuple.V * tuple.H));
        Assert.Equal(first.H, next.H[..s, ..s].ToMatrix());
        Assert.Equal(
            next.H.CharacteristicPolynomial().Evaluate(p.A) * next.V.Column(0),
            next.Residual.Select(
                x => x * Enumerable.Range(1, next.Dimension - 1).Aggregate(Rational.One, (h, j) => h * next.H[j, j - 1])));
    }

    /// <summary>
    /// Theorem 4.5: with antidiagonal blocks, each left vector is the normal to all right vectors but one. It is stated for
    /// vectors of length 1, and for any length it is (wᵀv/wᵀw)·w = Rv, with R the orthogonal projection off the others.
    /// </summary>
    [Property(MaxTest = 40)]
    public void MinimalLeftVectorsAreNormalsToTheRightOnes(ulong seed)
    {
        var p = SmallProblem.Draw(
            seed, 3, 6, p => Lanczos.Run(p.A, p.Right, p.Left) is var r && r.Dimension == p.Order && r.OrdinarySteps < p.Order);
        LanczosProcess<Rational> run = Lanczos.Run(p.A, p.Right, p.Left);
        foreach ((int start, int end) in run.DegreeIndices.Prepend(0).Zip(run.DegreeIndices))
        {
            for (int i = start, j = end - 1; i < end; i++, j--)
            {
                Matrix<Rational> others = Matrix.Create(p.Order, p.Order - 1, (r, c) => run.V[r, c < j ? c : c + 1]);
                Matrix<Rational> v = run.V[.., j..(j + 1)].ToMatrix(), w = run.W[.., i..(i + 1)].ToMatrix();

                Assert.Equal(v - others * others.LeastSquares(v), (w.Transpose() * v)[0, 0] / (w.Transpose() * w)[0, 0] * w);
            }
        }
    }

    /// <summary>Theorem 5.6, for the projection onto the new vectors along the old ones and the rest of the space.</summary>
    [Property(MaxTest = 60)]
    public void AContinuationIsAsWellConditionedAsItsProjectionsAllow(ulong seed)
    {
        (_, KrylovTuple<Complex> first, Random random) = RandomTuple(seed);
        int s = first.Dimension, r = random.Next(s + 1, first.V.Rows + 1);
        Matrix<Complex> all = first.Continue(r, v => RandomMatrix(random, v.Rows, r), (_, _) => Number(random), Unit).V;
        Matrix<Complex> added = all[.., s..].ToMatrix(), onto = added * all.LeastSquares(Identity(all.Rows))[s.., ..].ToMatrix();

        Assert.InRange(
            1 / Least(all), 0,
            Slack * (Norm(first.Projection * (Identity(all.Rows) - onto)) / Least(first.V) + Norm(onto) / Least(added)));
        Assert.InRange(Norm(all), 0, Slack * Math.Sqrt(r));
    }

    /// <summary>Theorem 5.7, for Lanczos under a form.</summary>
    [Property(MaxTest = 60)]
    public void ThePivotsBoundTheConditionOfBothBases(ulong seed)
    {
        Random random = Draw.From(seed);
        (Matrix<Complex> a, Matrix<Complex> form, Matrix<Complex> starts) =
            (RandomMatrix(random, 6, 6), RandomMatrix(random, 6, 6), RandomMatrix(random, 6, 2));
        var run =
            Lanczos.Run<Complex>(a, starts.Column(0), starts.Column(1), new() { Form = form, MaxSteps = random.Next(1, 7) });
        Matrix<Complex> w = run.W * Matrix.FromDiagonal<Complex>(
            [.. Enumerable.Range(0, run.Dimension).Select(j => Unit(run.W.Column(j).ToArray()))]);

        Assert.InRange(
            Least(w.Transpose() * form * run.V), 0,
            Slack * Math.Sqrt(run.Dimension) * Norm(form) * Math.Min(Least(run.V), Least(w)));
    }

    /// <summary>
    /// Theorem 5.8: a projection that annihilates φ(A)v gives H the characteristic polynomial φ, whatever φ is.
    /// </summary>
    [Property(MaxTest = 40)]
    public void SomeProjectionGivesAnyRitzValues(ulong seed)
    {
        var p = SmallProblem.Draw(seed, 3, 6, p => p.HasFullKrylovSpaces());
        Random random = Draw.From(seed);
        var phi = Polynomial<Rational>.FromRoots(
            Enumerable.Range(0, random.Next(1, p.Order)).Select(_ => (Rational)random.Next(-99, 100)));
        Matrix<Rational> q = Matrix.FromColumns(phi.Evaluate(p.A) * p.Right);
        KrylovTuple<Rational> tuple =
            KrylovTuple.Start(p.A, p.Right).Continue(phi.Degree, v => v - q * q.LeastSquares(v), (i, j) => i + j);

        Assert.Equal(phi, tuple.H.CharacteristicPolynomial());
    }

    /// <summary>
    /// Theorem 5.9, with d/√(1 − d²) in place of the gap d. The proof as printed takes ‖u‖ for the length of u's part in the
    /// Krylov space, and without that factor the bound fails.
    /// </summary>
    [Property(MaxTest = 60)]
    public void AnEigenvectorNearTheSpaceIsNearlyOneOfH(ulong seed)
    {
        (Matrix<Complex> a, KrylovTuple<Complex> tuple, _) = RandomTuple(seed);
        Eigensystem<double> system = a.Eigensystem();
        for (int k = 0; k < a.Rows; k++)
        {
            (Matrix<Complex> u, var lambda) =
                (system.Vectors[.., k..(k + 1)].ToMatrix().To<Complex>(), (Complex)system.Values[k]);
            Matrix<Complex> inside = tuple.V * tuple.V.LeastSquares(u);
            double bound = Norm(tuple.V) / Least(tuple.V) * Norm(tuple.Projection) * Norm(a - lambda * Identity(a.Rows));

            Assert.InRange(
                Least(tuple.H - lambda * Identity(tuple.Dimension)), 0, Slack * bound * Norm(u - inside) / Norm(inside));
        }
    }

    /// <summary>Theorem 5.10, for a matrix that can be diagonalized.</summary>
    [Property(MaxTest = 60)]
    public void ThePolynomialOfHIsSmallWhereTheStartHasWeight(ulong seed)
    {
        (Matrix<Complex> a, KrylovTuple<Complex> tuple, _) = RandomTuple(seed);
        (ComplexNumber<double>[] values, Matrix<ComplexNumber<double>> vectors) = a.Eigensystem();
        Matrix<Complex> x = vectors.To<Complex>(), y = x.Solve(tuple.V[.., ..1].ToMatrix());
        Polynomial<Complex> phi = tuple.H.CharacteristicPolynomial();
        double subdiagonal =
            Enumerable.Range(1, tuple.Dimension - 1).Aggregate(1.0, (product, j) => product * tuple.H[j, j - 1].Magnitude);

        Assert.InRange(
            Norm(Matrix.Create(a.Rows, 1, (i, _) => phi.Evaluate((Complex)values[i]) * y[i, 0])) / Norm(y),
            0,
            Slack * Norm(x) / Least(x) * subdiagonal * Norm(Matrix.FromColumns(tuple.Residual)));
    }

    /// <summary>A normalized tuple of a complex matrix, with random coefficients and a random oblique projection.</summary>
    private static (Matrix<Complex> A, KrylovTuple<Complex> Tuple, Random Random) RandomTuple(ulong seed)
    {
        Random random = Draw.From(seed);
        int n = random.Next(2, 7), s = random.Next(1, n);
        Matrix<Complex> a = RandomMatrix(random, n, n);
        return (a, KrylovTuple.Start<Complex>(a, RandomMatrix(random, n, 1).AsSpan())
            .Continue(s, _ => RandomMatrix(random, n, s), (_, _) => Number(random), Unit), random);
    }

    private static Complex Number(Random random) => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);

    private static Matrix<Complex> RandomMatrix(Random random, int rows, int columns) =>
        Matrix.Create(rows, columns, (_, _) => Number(random));

    private static Matrix<Complex> Identity(int order) => Matrix.Identity<Complex>(order);

    private static Complex Unit(Complex[] x) => 1 / Kernel.Norm<Complex>(x);

    private static double Norm(Matrix<Complex> a) => a.TwoNorm().Real;

    private static double Least(Matrix<Complex> a) => a.SingularValues()[^1].Real;
}
