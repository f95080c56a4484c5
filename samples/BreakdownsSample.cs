using Eigen.Exact;

namespace Eigen.Samples;

internal sealed class BreakdownsSample : ISample
{
    public void Run()
    {
        Curable();
        Incurable();
        Hidden();
        Ghost();
        Symbolic();
        Large();
        Planted();
        Stepped();
        Tuple();
    }

    private static void Curable()
    {
        #region breakdowns-curable
        Matrix<Rational> a = MatrixFile.Parse<Rational>("[0 1 0 0; 0 0 1 0; 0 0 0 1; 0 0 0 0]");
        Rational[] ones = [1, 1, 1, 1];

        var plain = Lanczos.Run(a, right: ones, left: ones, new() { Variant = LanczosVariant.Ordinary });
        Console.WriteLine($"{plain.Outcome} after step {plain.Dimension}: {plain.CharacteristicPolynomial()}");
        // SeriousBreakdown after step 2: z^2 - 2z + 1

        var run = Lanczos.Run(a, right: ones, left: ones);
        Console.WriteLine($"{run.Outcome} at {string.Join(", ", run.DegreeIndices)}: {run.CharacteristicPolynomial()}");
        // InvariantSubspace at 1, 2, 4: z^4
        Console.WriteLine(run.D);
        // 4×4 Rational
        // 4     0  0  0
        // 0  -1/4  0  0
        // 0     0  0  1
        // 0     0  1  0
        #endregion
    }

    private static void Incurable()
    {
        #region breakdowns-mismatch
        Matrix<Rational> a = MatrixFile.Parse<Rational>("[0 2 0 1; 1 0 0 0; 0 1 3 0; 0 0 0 4]");
        var run = Lanczos.Run(a, right: [1, 0, 0, 0], left: [1, 0, 0, 0]);
        Console.WriteLine($"{run.Outcome} after step {run.Dimension}");
        // IncurableBreakdown after step 2

        Mismatch mismatch = run.Mismatch();
        Console.WriteLine(mismatch);
        // z^4 - 7z^3 + 10z^2 + 14z - 24 = (z^2 - 2)(z^2 - 7z + 12)
        Console.WriteLine(string.Join(", ", mismatch.Eigenvalues));
        // -√2, √2
        Console.WriteLine(run.Continue().Rest.CharacteristicPolynomial());
        // z - 3
        #endregion
    }

    private static void Hidden()
    {
        #region breakdowns-hidden
        Matrix<Rational> a = MatrixFile.Parse<Rational>("[1000.1 0 0; 0 1000.2 0; 0 0 1000.3]");
        Rational[] v = [1, 1, 1], w = [3, -3, 1];

        Console.WriteLine(Lanczos.Diagnose<double>(a, v, w, new() { Variant = LanczosVariant.Ordinary }));
        // step 2: ExactBreakdownHidden (Both)
        // step 3: BreakdownMadeByRounding (Both)
        Console.WriteLine(Lanczos.Diagnose<double>(a, v, w));
        // step 2: ExactBreakdownSeen
        #endregion
    }

    private static void Ghost()
    {
        #region breakdowns-ghost
        Matrix<Rational> a = Matrix.FromDiagonal<Rational>([1, 2, 3, 4, 5, 6, 7, 100_000]);
        Rational[] ones = [1, 1, 1, 1, 1, 1, 1, 1];

        var plain = Lanczos.Diagnose<double>(a, ones, ones);
        Console.WriteLine(plain.BiorthogonalityLostAt);
        // 4
        Console.WriteLine(string.Join(", ", plain.RitzValues<double>().CountBy(ritz => ritz.Verdict)));
        // [Spurious, 6], [Genuine, 1], [Ghost, 1]

        var cured = Lanczos.Diagnose<double>(a, ones, ones, new() { Reorthogonalize = true });
        Console.WriteLine(string.Join(", ", cured.RitzValues<double>().CountBy(ritz => ritz.Verdict)));
        // [Genuine, 8]
        #endregion
    }

    private static void Tuple()
    {
        #region breakdowns-tuple
        Matrix<Rational> a = Gallery.Laplacian<Rational>(4);
        KrylovTuple<Rational> tuple = KrylovTuple.Start<Rational>(a, [1, 0, 0, 0]).Continue(2, left: v => v);
        Console.WriteLine(tuple.H.CharacteristicPolynomial());
        // z^2 - 4z + 3
        #endregion
    }

    private static void Symbolic()
    {
        #region breakdowns-symbolic
        Matrix<RationalFunction> a = MatrixFile.Parse<RationalFunction>("[1 t 0; 1 2 1; 0 1 3]");
        var run = Lanczos.Run(a, right: [1, 1, 0], left: [1, 0, RationalFunction.Variable]);
        Console.WriteLine(string.Join("; ", run.BreakdownConditions()));
        // step 1: no t; step 2: t = 0, t = 3/2; step 3: t = 0, t = 1, t = 5/3
        #endregion
    }

    private static void Large()
    {
        #region breakdowns-large
        SparseMatrix<Rational> a = Gallery.Find("brusselator").ToSparse<Rational>(400);
        Rational[] ones = [.. Enumerable.Repeat(Rational.One, 400)];

        DegreeProfile profile = Lanczos.FindDegreeIndices(a, ones, ones);
        Console.WriteLine($"{profile.Outcome} of dimension {profile.Dimension}, proved: {profile.IsProved}");
        // InvariantSubspace of dimension 200, proved: False
        #endregion
    }

    private static void Planted()
    {
        #region breakdowns-planted
        LanczosProblem p = LanczosProblem.Incurable(degreeIndices: [1, 4, 5], seed: 7);
        var run = Lanczos.Run(p.Matrix, p.Right, p.Left);
        Console.WriteLine($"{run.CuredBreakdowns[0]}, then {run.Outcome}");
        // CuredBreakdown { After = 1, Length = 3 }, then IncurableBreakdown
        #endregion
    }

    private static void Stepped()
    {
        #region breakdowns-steps
        Matrix<double> a = Gallery.Find("frank").ToMatrix<double>(30);
        KrylovProcess<double> arnoldi = Arnoldi.Start(a, a.Column(29));
        RitzValue<double> largest;
        do
        {
            arnoldi.Step();
            largest = arnoldi.RitzValues<double>()[^1];
        }
        while (largest.Residual > 1e-6 && arnoldi.Outcome == KrylovOutcome.Running);

        Console.WriteLine($"{largest.Value.Real:F4} after {arnoldi.Dimension} steps");
        // 96.2006 after 12 steps
        #endregion
    }
}
