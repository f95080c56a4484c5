using static System.FormattableString;
using Real = Eigen.Generic.Counted<double>;

namespace Eigen.Benchmarks;

/// <summary>
/// The 28 comparisons of QR, LGR and RSL in chapter 11 of Ziegler 2001, beside the published figures. Nothing is timed.
/// </summary>
internal sealed class Chapter11Suite : ISuite
{
    // Where RSL fails, its blocks first grow to the order of the matrix, and 50 steps with those would take minutes to count.
    private const int WidestRsl = 40;

    public string Name => "chapter-11";

    /// <summary>
    /// The largest error of an eigenvalue, relative to itself and to the spectral radius. The nearest are paired first.
    /// </summary>
    public static (double OfItself, double OfRadius) Errors(ComplexNumber<DoubleDouble>[] truth, ComplexNumber<double>[] values)
    {
        Complex[] rounded = [.. truth.Select(Scalar<Complex>.From)];
        List<Complex> free = [.. values.Select(Scalar<Complex>.From)];
        (double relative, double absolute) = (0, 0);
        foreach (int k in Enumerable.Range(0, truth.Length).OrderBy(k => free.Min(z => Distance(z, k))).ToArray())
        {
            Complex nearest = free.MinBy(z => Distance(z, k));
            free.Remove(nearest);
            double error = (double)(Scalar<ComplexNumber<DoubleDouble>>.From(nearest) - truth[k]).Magnitude;
            (relative, absolute) = (Math.Max(relative, error / rounded[k].Magnitude), Math.Max(absolute, error));
        }

        return (relative, absolute / rounded.Max(z => z.Magnitude));

        double Distance(Complex z, int k) => Math.Abs(z.Real - rounded[k].Real) + Math.Abs(z.Imaginary - rounded[k].Imaginary);
    }

    public void Run(Report report)
    {
        Row[] rows = [.. Chapter11Example.All.Select(Compare)], clement = [.. rows.Where(row => row.Example.Name == "clement")];
        double worst = rows.Max(row => row.Polished);
        report.Figure(
            $"Polished LGR, the largest error of the {rows.Length}", Invariant($"{worst:0.0e0} of the spectral radius"), "1e-12",
            worst <= 1e-12);
        report.Figure(
            "Published LGR on Clement matrices, steps", string.Join(", ", clement.Select(row => row.Lgr?.Steps)),
            "within 5% of the published",
            clement.All(row => Math.Abs(row.Lgr?.Steps - row.Example.Lgr.Steps ?? int.MaxValue) <= 0.05 * row.Example.Lgr.Steps));
        Row at200 = clement.Single(row => row.Example.Order == 200);
        double ratio = at200.Qr?.Operations / at200.Lgr?.Operations ?? 0;
        report.Figure(
            "Its operations at order 200, beside Hessenberg QR", Invariant($"1/{ratio:0.0}"), "at most 1/15", ratio >= 15);

        Console.WriteLine("\nEach cell holds the largest relative error, the steps and the operations.\n");
        Console.WriteLine("| Matrix | QR | published | LGR | published | RSL | published | Guarded LGR | Polished LGR |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach ((Chapter11Example example, Outcome? qr, Outcome? lgr, Outcome? rsl, Outcome? guarded, double polished) in rows)
        {
            string cells = string.Join(" | ", ((Outcome?[])[qr, example.Qr, lgr, example.Lgr, rsl, example.Rsl, guarded])
                .Select(cell => cell?.ToString() ?? "fails"));
            Console.WriteLine(Invariant($"| {example.Name} {example.Order} | {cells} | {polished:0e0} |"));
        }
    }

    private static Row Compare(Chapter11Example example)
    {
        GalleryMatrix family = Gallery.Find(example.Name);
        ComplexNumber<DoubleDouble>[] truth = family.HasKnownEigenvalues
            ? family.Eigenvalues<DoubleDouble>(example.Order)
            : family.ToMatrix<DoubleDouble>(example.Order).Eigenvalues();
        Matrix<Real> a = family.ToMatrix<Real>(example.Order);
        return new(
            example,
            Count(truth, () => Qr(a.Clone())),
            Count(truth, () => Lgr(a, LgrForm.Published, restarted: false, 1e-16)),
            Count(truth, () => Lgr(a, LgrForm.Published, restarted: true, example.RslTolerance)),
            Count(truth, () => Lgr(a, LgrForm.Guarded, restarted: false, 1e-16)),
            Errors(truth, a.To<double>().Eigenvalues(new() { Method = EigenMethod.Lgr })).OfRadius);
    }

    private static Outcome? Count(ComplexNumber<DoubleDouble>[] truth, Func<(ComplexPair<Real>[] Values, int Steps)> solve)
    {
        try
        {
            (ComplexPair<Real>[] values, int steps) = ([], 0);
            long operations = Real.Measure(() => (values, steps) = solve()).Total;
            return new(Errors(truth, [.. values.Select(z => new ComplexNumber<double>(z.X.Value, z.Y.Value))]).OfItself, steps,
                operations);
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    /// <summary>As in the dissertation: Gaussian reduction and double-shift steps, with no balancing.</summary>
    private static (ComplexPair<Real>[] Values, int Steps) Qr(Matrix<Real> h)
    {
        int exponent = Scaling.Normalize(h.View);
        GaussianHessenberg<Real>.Reduce(h, default);
        var form = new SchurView<Real>(h, default);
        var values = new ComplexPair<Real>[h.Rows];
        QrTuning doubleShiftsOnly = QrTuning.Default with { MultishiftOrder = int.MaxValue };
        (int failed, int steps) = new QrIteration<Real>(form, maxIterations: 50, doubleShiftsOnly, default).Run();
        if (failed > 0)
        {
            throw new ConvergenceException("QR took 50 steps without splitting off a block.");
        }

        form.ReadValues(values);
        ComplexPair<Real>.Restore(values, exponent);
        return (values, steps);
    }

    private static (ComplexPair<Real>[] Values, int Steps) Lgr(Matrix<Real> a, LgrForm form, bool restarted, double deflation)
    {
        var process = new LgrProcess<Real>(Band<Real>.From(a), new(form, restarted, 1e-4, deflation, Seed: 0, default));
        while (process.Deflate())
        {
            process.Step();
            if (restarted && process.H.UsedWidth > WidestRsl)
            {
                throw new ConvergenceException("RSL has lost the block tridiagonal form.");
            }
        }

        return (process.Eigenvalues(), process.Steps);
    }

    private sealed record Row(
        Chapter11Example Example, Outcome? Qr, Outcome? Lgr, Outcome? Rsl, Outcome? Guarded, double Polished);
}
