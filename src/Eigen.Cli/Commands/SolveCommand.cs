using System.CommandLine;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>The dense methods, and then the Krylov methods that go with <c>--count</c>.</summary>
internal enum SolveMethod
{
    Auto,
    Qr,
    Lgr,
    Rsl,
    Arnoldi,
    Lanczos,
}

/// <summary><c>eigen solve</c>: the eigenvalues of a matrix, and if asked their vectors and errors.</summary>
internal sealed class SolveCommand : ToolCommand
{
    public const int EstimateDigits = 2;

    private const int AlgebraicDigits = 24;

    private readonly MatrixArgument _file = new();
    private readonly PolynomialOption _polynomial = new();
    private readonly NumberOption _number = new("double");
    private readonly ChoiceOption<SolveMethod> _method =
        new("--method", "The method. Arnoldi and Lanczos go with --count.", SolveMethod.Auto);
    private readonly Option<bool> _errors =
        new("--errors") { Description = "Adds each eigenvalue's condition number and error estimate." };
    private readonly Option<bool> _vectors = new("--vectors") { Description = "Adds the eigenvectors, and the errors too." };
    private readonly Option<bool> _noBalance =
        new("--no-balance") { Description = "Leaves out the scaling of rows and columns to even norms." };
    private readonly CountOption _maxIterations =
        new("--max-iterations", "The most steps from one eigenvalue to the next.", least: 0);
    private readonly CheckOptions _check = new();
    private readonly PencilOption _pencil = new();
    private readonly SparseSolve _sparse = new();

    public SolveCommand()
        : base(
            "solve",
            "Finds the eigenvalues of a matrix, raising the precision until each has 10 reliable digits.",
            "eigen solve \"[2 1; 1 3]\" --vectors",
            "eigen solve gallery:frank:30 --digits 50",
            "eigen solve gallery:frank:20 --number double --errors --report frank.html",
            "eigen solve gallery:frank:20 --number bits:256 --format json",
            "eigen solve stiffness.mtx --mass mass.mtx --vectors",
            "eigen solve gallery:brusselator:20000 --count 6 --near 0")
    {
        Add(_file);
        foreach (Option option in (Option[])
            [.. _check.Options, _number, _method, _errors, _vectors, _noBalance, _maxIterations, _pencil, _polynomial,
                .. _sparse.Options])
        {
            Add(option);
        }
    }

    protected override bool HasFigures => true;

    /// <summary>
    /// Solves and shows two tiny matrices for nobody. A small solve is nearly all compilation, and this lets a second core
    /// compile the solvers while the first reads the arguments and the file.
    /// </summary>
    public static void Rehearse(bool check)
    {
        foreach (int corner in (int[])[4, 3])
        {
            Matrix<double> a = Matrix.FromRows<double>([1, 2, 3], [2, 5, 6], [corner, 6, 8]);
            Result result = check && a.To<Rational>().AccurateEigenvalues(Checking.DefaultDigits).To<double>() is var spectrum
                ? new Result("").Eigenvalues(spectrum, spectrum.ReliableDigits)
                : new Result("").Eigenvalues(a.Spectrum().Values);
            new TableOutput(new(Stream.Null, TextWriter.Null, TextWriter.Null), null).Write(result);
        }
    }

    /// <summary>The start of a result, for all the eigenvalues or for some.</summary>
    public static Result Heading(string which, MatrixSource source, NumberType number) =>
        Heading(which, source.Name, source.Rows, number);

    /// <summary>The same, for a problem of several matrices.</summary>
    public static Result Heading(string which, string name, int order, NumberType number) =>
        new Result($"{which} of {name} in {number}").Field("number", null, number.Name).Field("order", "Order", order);

    protected override Result Run(Invocation call)
    {
        NumberType number = _number.Read(call);
        MatrixSource source = _file.Open(call).RequireSquare();
        SolveMethod method = call.Get(_method);
        Checking checking = _check.Read(call, [_number, _method, _noBalance, _maxIterations]);
        MatrixSource? mass = _pencil.Open(call, _file, source);
        PencilSource? pencil = call.Has(_polynomial) && (mass is not null || _sparse.IsAsked(call))
            ? throw new ArgumentException("--polynomial goes with neither --pencil nor --count.")
            : PencilSource.Of(source, mass) ?? _polynomial.Open(call, _file, source);
        if (_sparse.IsAsked(call))
        {
            return Array.Find<Option>([_noBalance, _maxIterations], call.Has) is { } dense
                ? throw new ArgumentException($"{dense.Name} is for all eigenvalues, and does not go with --count.")
                : _sparse.Run(new(call, source, checking, call.Get(_errors), call.Get(_vectors)), mass, number, method);
        }

        if (source.IsSparse && source.Rows > Limits.Current.DenseOrder)
        {
            throw new ArgumentException(
                $"{source.Name}: Order {source.Rows} is over the limit of {Limits.Current.DenseOrder} for all "
                + "eigenvalues (--limit dense-order). Ask for a few with --count.");
        }

        var options = new EigenOptions
        {
            Method = method switch
            {
                SolveMethod.Auto => EigenMethod.Auto,
                SolveMethod.Qr => EigenMethod.Qr,
                SolveMethod.Arnoldi or SolveMethod.Lanczos =>
                    throw new ArgumentException($"--method {Words.Of(method)} needs --count."),
                _ when call.Get(_vectors) || call.Get(_errors) =>
                    throw new ArgumentException(
                        $"--method {Words.Of(method)} gives eigenvalues only. For vectors or errors, use auto or qr."),
                SolveMethod.Lgr => EigenMethod.Lgr,
                _ => EigenMethod.Rsl,
            },
            Balance = !call.Get(_noBalance),
            MaxIterations = call.Get(_maxIterations),
            CancellationToken = call.CancellationToken,
            Progress = call.Progress,
        };
        if (number.IsExact)
        {
            Option? idle = method != SolveMethod.Auto
                ? _method
                : Array.Find<Option>([_vectors, _errors, _noBalance, _maxIterations], call.Has);
            return idle is null ? Exactly(source, pencil, number, options) : throw new ArgumentException(
                $"{idle.Name} needs a --number that "
                + $"rounds.{(idle == _vectors ? " For exact eigenvectors, use 'eigen exact --vectors'." : "")}");
        }

        var request = new SolveRequest(call, source, checking, call.Get(_errors) || call.Get(_vectors), call.Get(_vectors));
        Result Plain() => number.Run(new PlainSolve(request, number, options));
        return pencil is not null ? new PencilSolve(request, pencil, number, options).Run()
            : checking.Climbs ? new AccurateSolve(request).Run(Plain)
            : Plain();
    }

    private static Result Exactly(MatrixSource source, PencilSource? pencil, NumberType number, EigenOptions options)
    {
        PencilEigenvalues<AlgebraicNumber>? ofPencil = pencil is null ? null : PencilResults.Algebraic(pencil, options);
        AlgebraicNumber[] exact = ofPencil is not null ? ofPencil.Values : source.IsComplex
            ? source.Dense<ComplexNumber<Rational>>().Eigenvalues(options)
            : source.Dense<Rational>().Eigenvalues(options);
        ComplexNumber<BigFloat<Bits256>>[] rounded = Array.ConvertAll(exact, z => z.To<BigFloat<Bits256>>());
        Result result = Heading("Eigenvalues", pencil?.Name ?? source.Name, source.Rows, number).Table(
            "eigenvalues",
            null,
            [new(null, "#"), new("re", "real part"), new("im", "imaginary part"),
                new("closedForm", exact.Any(z => z.Degree == 2) ? "closed form" : null), "degree"],
            exact.Select((z, k) => (Value[])
            [
                k + 1,
                z.Degree == 1 ? Value.Number(z.To<Rational>().Real) : Value.Number(rounded[k].Real, AlgebraicDigits),
                Value.Number(rounded[k].Imaginary, AlgebraicDigits),
                z.ClosedForm is null ? Value.None : Value.Verbatim(z.ToString()),
                z.Degree,
            ]));
        result.Figures = () => [SpectrumFigures.WithDiscs(source.Dense<ComplexNumber<BigFloat<Bits64>>>(), rounded)];
        if (ofPencil is not null)
        {
            result.Counts(pencil!, ofPencil.Infinite, ofPencil.NormalRank).Drawn(() => [SpectrumFigures.Alone(rounded)]);
        }

        return exact.All(z => z.Degree == 1) ? result
            : result.Text(
                "Decimals are rounded from the exact values. 'eigen certify' gives more digits, and 'eigen exact' the "
                + "polynomials.");
    }
}
