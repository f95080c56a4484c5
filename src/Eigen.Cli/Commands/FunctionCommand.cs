using System.CommandLine;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen function</c>: the exponential, the square root or a power of a matrix.</summary>
internal sealed class FunctionCommand : ToolCommand
{
    private readonly MatrixArgument _file = new();
    private readonly NumberOption _number = new("double");
    private readonly Argument<string> _kind = new("FUNCTION") { Description = $"One of {Words.Choices(typeof(Kind), ", ")}." };
    private readonly Option<string> _exponent =
        new("--exponent") { Description = "With power: a whole number, which may be negative.", HelpName = "K" };
    private readonly ChoiceOption<Notation> _notation = ExpressionText.NewOption();

    public FunctionCommand()
        : base(
            "function",
            "The exponential, the principal square root or an integer power of a matrix.",
            "eigen function \"[0 1; -1 0]\" exp --number dd",
            "eigen function gallery:laplacian:4 sqrt",
            "eigen function \"[1 1; 1 0]\" power --exponent 100 --number exact",
            "eigen function \"[0 1; -w^2 0]\" exp --number exact")
    {
        Add(_file);
        Add(_kind);
        Add(_exponent);
        Add(_number);
        Add(_notation);
    }

    private enum Kind
    {
        Exp,
        Sqrt,
        Power,
    }

    protected override Result Run(Invocation call)
    {
        (NumberType number, Kind kind) = (_number.Read(call), (Kind)Words.Parse(typeof(Kind), call.Get(_kind), _kind.Name));
        long? exponent = ReadExponent(call, kind);
        if (number.IsExact)
        {
            return kind == Kind.Sqrt
                ? throw new ArgumentException(
                    "sqrt of a matrix has no exact form here. Use a --number that rounds, such as bits:256.")
                : Exactly(call, ExactInput.Read(call, _file), number, kind, exponent);
        }

        return kind == Kind.Power && exponent is null
            ? throw new ArgumentException("power needs --exponent, or --number exact for a formula in n.")
            : number.Run(new Job(call, _file.Open(call).RequireSquare(), number, kind, exponent ?? 0));
    }

    private Result Exactly(Invocation call, ExactInput input, NumberType number, Kind kind, long? exponent)
    {
        var text = new ExpressionText(call.Get(_notation));
        if (exponent is long power && input.Fractions is { } fractions)
        {
            var job = new Job(call, input.Source, number, kind, power);
            return input.Source.IsComplex || !fractions.AsSpan().ToArray().All(ComplexNumber<Rational>.IsRealNumber)
                ? job.Evaluate(fractions)
                : job.Evaluate(fractions.Map(z => z.Real));
        }

        Matrix<Symbolic> a = input.ToExpressions();
        if (exponent is long k)
        {
            Matrix<Symbolic> value = a.Pow(k, call.CancellationToken);
            Result product =
                new Result(FormattableString.Invariant($"Power {k} of {input.Source.Name}")).Field("number", null, number.Name);
            text.Matrix(product, "rows", null, a.Rows, (i, j) => value[i, j]);
            return product;
        }

        var options = new ExactOptions { CancellationToken = call.CancellationToken, Progress = call.Progress };
        FormulaMatrix formulas = kind == Kind.Exp ? a.ExpFormula(null, options) : a.PowFormula(null, options);
        string title = kind == Kind.Exp ? $"exp(A·{formulas.Variable})" : $"A^{formulas.Variable}";
        Value[][] rows = [.. Enumerable.Range(0, a.Rows)
            .Select(i => Enumerable.Range(0, a.Rows).Select(j => text.Of(formulas[i, j])).ToArray())];
        return new Result($"{title}, where A is {input.Source.Name}")
            .Field("number", null, number.Name).Field("variable", null, formulas.Variable)
            .Field("rows", null, Value.List(rows.Select(Value.List)))
            .Table(null, null, ["row", "column", "entry"],
                rows.SelectMany((row, i) => row.Select((entry, j) => (Value[])[i + 1, j + 1, entry])))
            .Field("assumesNonzero", input.HasSymbols ? "Assumed nonzero" : null,
                text.Nonzero(formulas.Assumptions(call.CancellationToken)));
    }

    private long? ReadExponent(Invocation call, Kind kind) => call.Get(_exponent) switch
    {
        null => null,
        _ when kind != Kind.Power => throw new ArgumentException($"--exponent goes with power, not with {Words.Of(kind)}."),
        var text => long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long exponent)
            ? exponent
            : throw new ArgumentException($"--exponent takes a whole number of at most 18 digits, not '{text}'."),
    };

    private sealed class Job(Invocation call, MatrixSource source, NumberType number, Kind kind, long exponent)
        : INumberJob<Result>
    {
        public Result Run<T>()
            where T : INumber<T>
        {
            if (source.IsComplex)
            {
                return Evaluate(source.Dense<ComplexNumber<T>>());
            }

            Matrix<T> a = source.Dense<T>();
            try
            {
                return Evaluate(a);
            }
            catch (ArgumentException) when (kind == Kind.Sqrt && a.AsSpan().ToArray().All(T.IsFinite))
            {
                call.Note("The matrix has a negative eigenvalue, so its square root is complex.");
                return Evaluate(a.To<ComplexNumber<T>>());
            }
        }

        public Result Evaluate<T>(Matrix<T> a)
            where T : INumberBase<T>
        {
            var options = new EigenOptions { CancellationToken = call.CancellationToken, Progress = call.Progress };
            (string name, Matrix<T> value) = kind switch
            {
                Kind.Exp => ("The exponential", a.Exp(options)),
                Kind.Sqrt => ("The square root", a.Sqrt(options)),
                _ => (FormattableString.Invariant($"Power {exponent}"), a.Pow(exponent, call.CancellationToken)),
            };
            return new Result($"{name} of {source.Name} in {number}").Field("number", null, number.Name)
                .Matrix("rows", null, value);
        }
    }
}
