using System.CommandLine;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen compare</c>: one method in several arithmetics, measured against the proved eigenvalues.</summary>
internal sealed class CompareCommand : ToolCommand
{
    private const int BarLength = 16, ShownDigits = 36;
    private static readonly string[] Keys =
        ["correctDigits", "digits", "error", "inputError", "algorithmError", "seconds", "failure"];
    private readonly MatrixArgument _file = new();
    private readonly PencilOption _pencil = new();
    private readonly ChoiceOption<EigenMethod> _method =
        new("--method", "The method that every arithmetic runs.", EigenMethod.Qr);
    private readonly Option<string> _numbers = new("--numbers")
    {
        Description = $"The arithmetics, with commas between: {NumberOption.Names}.",
        HelpName = "a,b,…",
        DefaultValueFactory = _ => "half,float,double,decimal,dd,bits:256",
    };

    public CompareCommand()
        : base(
            "compare",
            "Solves in several arithmetics, and counts the correct digits of each.",
            "eigen compare gallery:frank:12",
            "eigen compare model.mtx --numbers digits:4,double,bits:512 --report model.html")
    {
        Add(_file);
        Add(_pencil);
        Add(_numbers);
        Add(_method);
    }

    protected override bool HasFigures => true;

    protected override Result Run(Invocation call)
    {
        NumberType[] numbers = [.. call.Get(_numbers).Split(',').Select(name => NumberOption.Parse(name, call.Note))];
        MatrixSource source = _file.Open(call).RequireSquare();
        var options = new EigenOptions { Method = call.Get(_method), CancellationToken = call.CancellationToken };
        PencilSource? pencil = PencilSource.Of(source, _pencil.Open(call, _file, source));
        ArithmeticComparison comparison = pencil switch
        {
            { IsComplex: true } => ArithmeticComparison.OfPencil(pencil.Pencil<ComplexNumber<Rational>>(), options),
            not null => ArithmeticComparison.OfPencil(pencil.Pencil<Rational>(), options),
            _ when source.IsComplex => ArithmeticComparison.Of(source.Dense<ComplexNumber<Rational>>(), options),
            _ => ArithmeticComparison.Of(source.Dense<Rational>(), options),
        };
        IReadOnlyList<CertifiedEigenvalue> truth = comparison.TrueEigenvalues(ShownDigits + 4);
        List<(string Number, ArithmeticResult Result)> rows = [];
        foreach (NumberType number in numbers)
        {
            rows.Add((number.Name, number.Run(new Job(comparison))));
            call.Progress.Report((double)rows.Count / numbers.Length);
        }

        string method = options.Method == EigenMethod.Auto
            ? "the automatic method"
            : pencil is not null ? "QZ" : options.Method.ToString().ToUpperInvariant();
        Result result = new Result($"Eigenvalues of {pencil?.Name ?? source.Name} by {method}, against proved values").Table(
            "rows",
            null,
            [
                "number", .. Keys.Select(key => new Column(key, null)),
                new(null, "correct digits"), new(null, "input error"), new(null, "algorithm error"), new(null, "time"),
            ],
            rows.Select(row => (Value[])[row.Number, .. ForPrograms(row.Result), .. ForPeople(row.Result)]));
        if (pencil is not null)
        {
            result.Counts(pencil, comparison.Infinite, comparison.NormalRank);
        }

        foreach ((string number, ArithmeticResult failed) in rows.Where(row => row.Result.Failure is not null))
        {
            result.Text($"{number}: {failed.Failure}");
        }

        rows.RemoveAll(row => row.Result.Eigenvalues.Count == 0);
        result.Figures = () => ComparisonFigures.Of(truth, rows);
        return AddHardest(result, truth, rows)
            .Text("Errors are relative, and those of the worst eigenvalue.");
    }

    private static Value[] ForPrograms(ArithmeticResult r) => r.Failure is not null
        ? [Value.None, r.Digits, Value.None, Value.None, Value.None, Value.None, r.Failure]
        :
        [
            Count(r.CorrectDigits), Count(r.Digits), Decimals.Of(r.Error, 3), Decimals.Of(r.InputError, 3),
            Decimals.Of(r.AlgorithmError, 3),
            Value.Number(r.Elapsed.TotalSeconds), Value.None,
        ];

    private static Value[] ForPeople(ArithmeticResult r) => r.Failure is not null
        ? ["no result", Value.None, Value.None, Value.None]
        : [Bar(r.CorrectDigits, r.Digits), Size(r.InputError), Size(r.AlgorithmError), Duration(r.Elapsed)];

    private static Value Count(int digits) => digits == int.MaxValue ? Value.Verbatim("Infinity") : digits;

    // The bar is empty only if no digit is right, and full only if all are.
    private static string Bar(int correct, int digits)
    {
        int filled = correct == digits ? BarLength : correct == 0 ? 0
            : Math.Clamp((int)Math.Round((double)BarLength * correct / digits), 1, BarLength - 1);
        return $"{new string('█', filled).PadRight(BarLength, '░')} "
            + $"{(digits == int.MaxValue ? "all" : $"{correct,2} of {digits}")}";
    }

    private static string Size(BigFloat<Bits64> error) =>
        error == 0 ? "0" : NumberText.Tidy(error.ToString("E0", CultureInfo.InvariantCulture));

    private static string Duration(TimeSpan time) => time.TotalMilliseconds switch
    {
        < 1 => FormattableString.Invariant($"{time.TotalMicroseconds,4:F0} µs"),
        < 1000 => FormattableString.Invariant($"{time.TotalMilliseconds,4:G3} ms"),
        _ => FormattableString.Invariant($"{time.TotalSeconds,4:F1} s"),
    };

    // The eigenvalue that is worst for the most arithmetics, as each of them found it.
    private static Result AddHardest(
        Result result, IReadOnlyList<CertifiedEigenvalue> truth, List<(string Number, ArithmeticResult Result)> rows)
    {
        if (rows.Count == 0)
        {
            return result;
        }

        int k = rows.Select(row => row.Result.Errors.Index().MaxBy(error => error.Item).Index).CountBy(index => index)
            .MaxBy(count => count.Value).Key;
        (string Name, ComplexNumber<Rational> Z, int Digits)[] values =
            [.. rows.Select(row => (row.Number, row.Result.Eigenvalues[k], row.Result.Digits + 1)),
                ("proved", truth[k].Center, ShownDigits)];
        bool real = values.All(value => Rational.IsZero(value.Z.Imaginary));
        int most = real ? ShownDigits : ShownDigits * 2 / 3;
        return result.Table(
            null,
            "The hardest eigenvalue",
            [new(null, "number"), new(null, real ? "value" : "real part"), new(null, real ? null : "imaginary part")],
            values.Select(value => (Value[])[
                value.Name, Decimals.Of(value.Z.Real, Math.Min(value.Digits, most)),
                Decimals.Of(value.Z.Imaginary, Math.Min(value.Digits, most))]));
    }

    private sealed class Job(ArithmeticComparison comparison) : INumberJob<ArithmeticResult>
    {
        public ArithmeticResult Run<T>()
            where T : INumber<T> => comparison.Run<T>();
    }
}
