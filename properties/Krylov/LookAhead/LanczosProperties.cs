using Eigen.Exact;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static Eigen.Properties.BreakdownProblem;

namespace Eigen.Properties;

/// <summary>Chapters 2 to 5 of Ziegler 2001, with == in exact arithmetic.</summary>
[Properties(Arbitrary = [typeof(BreakdownProblems)], MaxTest = 60)]
public class LanczosProperties
{
    [Fact]
    public void TheGeneratorMostlyBreaksDownAndInEveryWay()
    {
        LanczosProcess<Rational>[] runs =
            [.. BreakdownProblems.Any().Generator.Sample(200, new global::FsCheck.Rnd(1), 50).Select(p => p.Run())];
        Assert.InRange(
            runs.Count(run => run.CuredBreakdowns.Count > 0 || run.Outcome == KrylovOutcome.IncurableBreakdown), 140, 200);
        Assert.Equal(4, runs.Select(run => run.InvariantSide).Distinct().Count());
    }

    [Property]
    public void TheKrylovRelationsHoldAfterEveryStep(BreakdownProblem p)
    {
        LanczosProcess<Rational> run = Lanczos.Start(p.A, p.Right, p.Left, p.Options);
        while (run.Step())
        {
            AssertRelation(p.A, run.V, run.H, run.Residual);
            AssertRelation(p.A.Transpose(), run.W, (run.D * run.H * run.D.Inverse()).Transpose(), run.LeftResidual);
        }
    }

    [Property]
    public void TheBasesAreBlockBiorthogonal(BreakdownProblem p)
    {
        LanczosProcess<Rational> run = p.Run();
        Matrix<Rational> products = run.W.Transpose() * run.V;
        Assert.Equal(run.D, products);
        ForEntries(run, (i, j, row, column) => Assert.True(row == column || products[i, j] == 0));
    }

    [Property]
    public void MinimalBlocksAreAntidiagonal(BreakdownProblem p)
    {
        LanczosProcess<Rational> run = Lanczos.Run(p.A, p.Right, p.Left, new() { Scaling = p.Options.Scaling });
        Matrix<Rational> products = run.W.Transpose() * run.V;
        ForEntries(
            run, (i, j, row, column) => Assert.Equal(row == column && i + j == row.Start + row.End - 1, products[i, j] != 0));
    }

    [Property]
    public void Lemma32MonomialBlocksAreAntitriangularHankelMatrices(BreakdownProblem p)
    {
        LanczosProcess<Rational> run = Lanczos.Run(p.A, p.Right, p.Left, new() { Variant = LanczosVariant.Monomial });
        ForEntries(run, (i, j, row, column) => Assert.True(row != column
            || (i + j < row.Start + row.End - 1
                ? run.D[i, j] == 0
                : i == row.Start || j == row.End - 1 || run.D[i, j] == run.D[i - 1, j + 1])));
    }

    [Property]
    public void DegreeIndicesAreTheOrdersOfTheInvertibleHankelMatrices(BreakdownProblem p)
    {
        Assert.Equal(p.HankelIndices(), p.Run().DegreeIndices);
        var bases = GramSchmidt.BiorthogonalizeExtended(Powers(p.A, p.Right, p.Order), Powers(p.A.Transpose(), p.Left, p.Order));
        Assert.Equal(p.HankelIndices(), bases.DegreeIndices);
        Assert.Equal(bases.D, bases.W.Transpose() * bases.V);
    }

    [Property]
    public void Theorem36HIsBlockTridiagonalWithOneEntryInEachCoupling(BreakdownProblem p)
    {
        LanczosProcess<Rational> run = p.Run();
        ForEntries(run, (i, j, row, column) =>
        {
            bool isCorner = (row.End == column.Start || column.End == row.Start) && i == row.Start && j == column.End - 1;
            Assert.True((row == column && i <= j) || (run.H[i, j] != 0) == (isCorner || i == j + 1));
        });
    }

    [Property]
    public void Theorem51AllKrylovMethodsGiveSimilarColumns(BreakdownProblem p)
    {
        LanczosProcess<Rational> run = p.Run();
        if (run.Dimension is int s and > 0)
        {
            KrylovProcess<Rational> arnoldi = Arnoldi.Run(p.A, p.Right, new() { MaxSteps = s, Scaling = p.Options.Scaling });
            Matrix<Rational> gram = arnoldi.V.Transpose() * arnoldi.V, r = gram.Solve(arnoldi.V.Transpose() * run.V);
            AssertRelation(p.A, arnoldi.V, arnoldi.H, arnoldi.Residual);
            Assert.Equal(Matrix.FromDiagonal<Rational>(gram.Diagonal()), gram);
            Assert.Equal(run.V, arnoldi.V * Matrix.Create(s, s, (i, j) => i <= j ? r[i, j] : 0));

            int agreeing = arnoldi.Outcome == KrylovOutcome.InvariantSubspace ? s : s - 1;
            Assert.Equal(run.H[.., ..agreeing].ToMatrix(), r.Solve(arnoldi.H * r)[.., ..agreeing].ToMatrix());
        }
    }

    [Property]
    public void Theorem55AFormIsAChoiceOfLeftVector(BreakdownProblem p, int seed)
    {
        Matrix<Rational> s = Invertible(p.Order, seed), adjoint = (s * p.A * s.Inverse()).Transpose();
        LanczosProcess<Rational> plain = p.Run();
        LanczosProcess<Rational> run = Lanczos.Run(p.A, p.Right, s.Transpose().Solve(p.Left), p.Options with { Form = s });
        Assert.Equal(p.HankelIndices(), run.DegreeIndices);
        Assert.Equal((plain.V, plain.W, plain.H), (run.V, s.Transpose() * run.W, run.H));
        Assert.Equal(run.D, run.W.Transpose() * s * run.V);
        AssertRelation(adjoint, run.W, (run.D * run.H * run.D.Inverse()).Transpose(), run.LeftResidual);
    }

    [Property]
    public void Lemma58HIsInvariantUnderAChangeOfCoordinates(BreakdownProblem p, int seed)
    {
        // Lengths and angles change with the coordinates, so the scaling and the inner recurrence must use neither.
        LanczosOptions<Rational> options = p.Options with
        {
            Scaling = KrylovScaling.None,
            Variant = p.Options.Variant == LanczosVariant.Orthogonal ? LanczosVariant.Minimal : p.Options.Variant,
        };
        Matrix<Rational> c = Invertible(p.Order, seed), dual = c.Inverse().Transpose();
        LanczosProcess<Rational> run = Lanczos.Run(p.A, p.Right, p.Left, options);
        LanczosProcess<Rational> moved = Lanczos.Run(c * p.A * c.Inverse(), c * p.Right, dual * p.Left, options);
        Assert.Equal((run.H, c * run.V, dual * run.W), (moved.H, moved.V, moved.W));
    }

    [Property]
    public void Lemma512TheResidualIsTheCharacteristicPolynomialAppliedToTheStart(BreakdownProblem p)
    {
        KrylovProcess<Rational>[] runs =
            [Lanczos.Start(p.A, p.Right, p.Left, p.Options), Arnoldi.Start(p.A, p.Right, new() { MaxSteps = 4 })];
        foreach (KrylovProcess<Rational> run in runs)
        {
            while (run.Step())
            {
                Rational product = Enumerable.Range(1, run.Dimension - 1).Aggregate(Rational.One, (x, j) => x * run.H[j, j - 1]);
                Assert.Equal(
                    run.Residual.Select(x => product * x),
                    Powers(p.A, [.. run.V.Column(0)], run.Dimension + 1) * run.H.CharacteristicPolynomial()
                        .Coefficients.ToArray());
            }
        }
    }

    [Property]
    public void Theorem512AnIncurableBreakdownYieldsEigenvalues(IncurableProblem p)
    {
        LanczosProcess<Rational> run = p.Problem.Run();
        Mismatch mismatch = run.Mismatch();
        Assert.Equal(KrylovOutcome.IncurableBreakdown, run.Outcome);
        Assert.Equal(run.H.CharacteristicPolynomial(), mismatch.CharacteristicPolynomial);
        Assert.Equal(p.Problem.A.MinimalPolynomial(), mismatch.CharacteristicPolynomial * mismatch.Quotient);
    }

    [Property]
    public void Theorem513TheContinuationFillsTheRightSpace(IncurableProblem incurable)
    {
        BreakdownProblem p = incurable.Problem;
        LanczosProcess<Rational> run = p.Run();
        LanczosContinuation<Rational> whole = run.Continue(new() { Scaling = p.Options.Scaling });
        Assert.Equal(p.A * whole.V, whole.V * whole.H);
        Assert.Equal((whole.V.Columns, whole.V.Columns), (whole.V.Rank(), Powers(p.A, p.Right, p.Order).Rank()));
        Assert.Equal(
            run.H.CharacteristicPolynomial() * whole.Rest.H.CharacteristicPolynomial(), whole.H.CharacteristicPolynomial());
    }

    [Property]
    public void Theorem514NoBreakdownIsIncurableIfOneSpaceIsEverything(BreakdownProblem p)
    {
        (int right, int left) = (Powers(p.A, p.Right, p.Order).Rank(), Powers(p.A.Transpose(), p.Left, p.Order).Rank());
        LanczosProcess<Rational> run = p.Run();
        Assert.Equal(run.Dimension < Math.Min(right, left), run.Outcome == KrylovOutcome.IncurableBreakdown);
        Assert.True(Math.Max(right, left) < p.Order || run.Dimension == Math.Min(right, left));
    }

    [Property]
    public void Algorithm53NeedsNoTranspose(BreakdownProblem p, bool isSkew, int seed)
    {
        // A = S⁻¹B with S symmetric and B = ±Bᵀ has SA = ±AᵀS. The indefinite form and the sparse B bring breakdowns.
        var random = new Random(seed);
        Matrix<Rational> s = Matrix.FromDiagonal<Rational>(random.GetItems<Rational>([1, -1, 2], p.Order));
        Matrix<Rational> half = Matrix.Create<Rational>(p.Order, p.Order, (_, _) => random.Next(4) / 3);
        Matrix<Rational> a = s.Solve(isSkew ? half - half.Transpose() : half + half.Transpose());
        LanczosOptions<Rational> options = p.Options with { Form = s, Variant = LanczosVariant.Monomial };

        LanczosProcess<Rational> run =
            Lanczos.RunTransposeFree(LinearOperator.Create<Rational>(p.Order, a.Apply), p.Right, options);
        LanczosProcess<Rational> twoSided = Lanczos.Run(a, p.Right, p.Right, options);
        Assert.Equal((twoSided.V, twoSided.H, twoSided.Outcome), (run.V, run.H, run.Outcome));
        Assert.Equal(run.D, run.W.Transpose() * s * run.V);
        AssertRelation((s * a * s.Inverse()).Transpose(), run.W, (run.D * run.H * run.D.Inverse()).Transpose(), run.LeftResidual);
    }

    [Property(MaxTest = 20)]
    public void HermitianLanczosIsArnoldiAndTheFormHasNoConjugate(BreakdownProblem p)
    {
        var i = ComplexNumber<Rational>.ImaginaryOne;
        Matrix<ComplexNumber<Rational>> a = p.A.To<ComplexNumber<Rational>>() * new ComplexNumber<Rational>(1, 1),
            hermitian = a + a.Adjoint();
        ComplexNumber<Rational>[] right = [.. p.Right.Select(x => i * x)],
            left = [.. p.Left.Select(x => new ComplexNumber<Rational>(2 * x, -x))];
        var (lanczos, arnoldi) = (Lanczos.RunHermitian(hermitian, right, new() { MaxSteps = 4 }),
            Arnoldi.Run(hermitian, right, new() { MaxSteps = 4 }));
        Assert.Equal((arnoldi.V, arnoldi.H, arnoldi.Outcome), (lanczos.V, lanczos.H, lanczos.Outcome));

        var run = Lanczos.Run(a, right, left);
        Assert.Equal(p.HankelIndices(), run.DegreeIndices);
        Assert.Equal(run.D, run.W.Transpose() * run.V);
    }

    [Property]
    public void PlantedProblemsAreWhatTheySay(LanczosProblem p)
    {
        int n = p.Matrix.Rows;
        Assert.Equal(p.DegreeIndices, new BreakdownProblem(p.Matrix, p.Right, p.Left, new()).HankelIndices());
        Assert.Equal((p.RightDimension, p.LeftDimension),
            (Powers(p.Matrix, p.Right, n).Rank(), Powers(p.Matrix.Transpose(), p.Left, n).Rank()));
    }

    private static void AssertRelation(Matrix<Rational> a, Matrix<Rational> v, Matrix<Rational> h, Rational[] residual) =>
        Assert.Equal(a * v, v * h + Matrix.Create(v.Rows, v.Columns, (i, j) => j == v.Columns - 1 ? residual[i] : 0));

    /// <summary>Visits each position of H or D, with the blocks that its row and its column lie in.</summary>
    private static void ForEntries(
        LanczosProcess<Rational> run, Action<int, int, (int Start, int End), (int Start, int End)> visit)
    {
        (int, int) Block(int k) => (run.DegreeIndices.LastOrDefault(end => end <= k), run.DegreeIndices.First(end => end > k));
        for (int k = 0; k < run.Dimension * run.Dimension; k++)
        {
            (int i, int j) = Math.DivRem(k, run.Dimension);
            visit(i, j, Block(i), Block(j));
        }
    }

    /// <summary>Diagonally dominant, and so invertible.</summary>
    private static Matrix<Rational> Invertible(int n, int seed)
    {
        var random = new Random(seed);
        return Matrix.Create<Rational>(n, n, (i, j) => i == j ? n + 1 : random.Next(-1, 2));
    }
}
