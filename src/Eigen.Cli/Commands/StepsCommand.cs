using System.CommandLine;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen steps</c>: a textbook iteration, one row for each step.</summary>
internal sealed class StepsCommand : ToolCommand
{
    private const int DefaultCount = 10, DefaultExactCount = 2;

    private readonly MatrixArgument _file = new();
    private readonly ChoiceOption<Method> _method =
        new("--method",
            "The iteration. Rayleigh is Rayleigh quotient iteration; Arnoldi and Lanczos are restarted, unless iterated.")
        { Required = true };
    private readonly NumberOption _number = new("double");
    private readonly CountOption _count =
        new("--count", $"The most steps: {DefaultCount} by default, and {DefaultExactCount} in exact arithmetic.", least: 0, "K");
    private readonly Option<string> _shift = new("--shift")
    {
        Description = "A number, or for QR, LR, Arnoldi and Lanczos a rule: none, rayleigh, wilkinson or francis. "
            + "Arnoldi and Lanczos take francis by default.",
        HelpName = "SHIFT",
    };

    private readonly VectorOption _right =
        new("--right", "The starting vector; by default ones, or for LGR and RSL a random one.");
    private readonly VectorOption _left = new("--left", "The left starting vector of Lanczos, LGR and RSL.");
    private readonly CountOption _size =
        new("--basis", "The basis vectors of simultaneous iteration, Arnoldi and Lanczos; by default all.");
    private readonly Option<string> _tolerance =
        new("--tolerance") { Description = "A block has converged once its error is this small.", HelpName = "X" };
    private readonly Option<bool> _published =
        new("--published") { Description = "Runs LGR or RSL as published, with no safeguards." };
    private readonly Option<bool> _matrices =
        new("--matrices") { Description = "Shows the iterate of every step, or its vector." };

    public StepsCommand()
        : base(
            "steps",
            "Shows an iteration step by step, with its errors and its order of convergence.",
            "eigen steps \"[-1 2 2; 2 1 2; 2 2 -1]\" --method rayleigh --right 1,-2,2 --number exact --count 2",
            "eigen steps gallery:laplacian:4 --method qr --shift wilkinson",
            "eigen steps gallery:ziegler --method lgr --number bits:1024")
    {
        Add(_file);
        Option[] options = [_method, _number, _count, _shift, _right, _left, _size, _tolerance, _published, _matrices];
        foreach (Option option in options)
        {
            Add(option);
        }
    }

    private enum Method
    {
        Power,
        Inverse,
        Rayleigh,
        Simultaneous,
        Qr,
        Lr,
        Arnoldi,
        Lanczos,
        Lgr,
        Rsl,
        IteratedArnoldi,
        IteratedLanczos,
        Vrl,
    }

    protected override bool HasFigures => true;

    protected override Result Run(Invocation call)
    {
        Method method = call.Get(_method);
        Option[] taken = method switch
        {
            Method.Power or Method.Rayleigh => [_right],
            Method.Inverse => [_right, _shift],
            Method.Simultaneous => [_size],
            Method.Qr or Method.Lr => [_shift],
            Method.Arnoldi => [_right, _shift, _size],
            Method.Lanczos => [_right, _left, _shift, _size],
            Method.IteratedArnoldi => [_right, _shift],
            Method.IteratedLanczos or Method.Vrl => [_right, _left, _shift],
            _ => [_right, _left, _published],
        };
        if (((Option[])[_right, _left, _shift, _size, _published]).Except(taken).FirstOrDefault(call.Has) is { } idle)
        {
            throw new ArgumentException($"--method {Words.Of(method)} takes no {idle.Name}.");
        }

        NumberType number = _number.Read(call);
        return number.Run(new Job(this, call, _file.Open(call).RequireSquare(), number, method));
    }

    private sealed class Job(StepsCommand options, Invocation call, MatrixSource source, NumberType number, Method method)
        : INumberJob<Result>
    {
        private readonly VectorSource? _right = options._right.Open(call, source.Rows),
        _left = options._left.Open(call, source.Rows);
        private readonly string? _rule = call.Get(options._shift)?.ToLowerInvariant();
        private readonly MatrixSource? _tolerance = Number(call, options._tolerance, "a real number", mayBeComplex: false);

        private MatrixSource? Shift =>
            field ??= method == Method.Inverse ? Number(call, options._shift, "a number in inverse iteration")
            : _rule is "none" or "rayleigh" or "wilkinson" or "francis" ? null
            : Number(call, options._shift, "none, rayleigh, wilkinson, francis or a number");

        private string Title => method switch
        {
            Method.Power or Method.Inverse or Method.Simultaneous => $"{method} iteration",
            Method.Rayleigh => "Rayleigh quotient iteration",
            Method.Arnoldi or Method.Lanczos => $"Restarted {method}",
            Method.IteratedArnoldi => "Iterated Arnoldi",
            Method.IteratedLanczos => "Iterated Lanczos",
            _ => $"The {method.ToString().ToUpperInvariant()} algorithm",
        };

        public Result Run<T>()
            where T : INumber<T> =>
            source.IsComplex || _right?.IsComplex == true || _left?.IsComplex == true || Shift?.IsComplex == true
                ? Show<ComplexNumber<T>, T>(block => block.Eigenvalues())
                : Show<T, T>(block => block.Eigenvalues());

        /// <summary>
        /// The value of an option as a 1×1 matrix, so that it is read as any entry is; or null if it is absent.
        /// </summary>
        private static MatrixSource? Number(Invocation call, Option<string> option, string expected, bool mayBeComplex = true)
        {
            string? text = call.Get(option);
            try
            {
                return text is null ? null
                    : MatrixArgument.OpenText(call, option.Name, $"[{text}]", call.Reading) is { Rows: 1, Columns: 1 } number
                        && (mayBeComplex || !number.IsComplex) && number.Dense<Symbolic>()[0, 0].IsConstant ? number
                    : throw new FormatException();
            }
            catch (FormatException e)
            {
                throw new ArgumentException($"{option.Name} is {expected}, not '{text}'.", e);
            }
        }

        private Result Show<T, TReal>(Func<Matrix<T>, ComplexNumber<TReal>[]> eigenvalues)
            where T : INumberBase<T>
            where TReal : INumber<TReal>
        {
            Iteration<T> iteration = Choose(source.Dense<T>());
            iteration = _tolerance is null ? iteration : iteration.Until(_tolerance.Dense<T>()[0, 0]);
            var result = new Result($"{Title} on {source.Name} in {number}");
            int count = call.Get(options._count) ?? (number.IsExact ? DefaultExactCount : DefaultCount);
            var table = new StepsTable<T, TReal>(eigenvalues);
            try
            {
                foreach (IterationStep<T> step in iteration.Take(Math.Min(count, int.MaxValue - 1) + 1))
                {
                    call.CancellationToken.ThrowIfCancellationRequested();
                    call.Progress.Report((double)step.Index / Math.Max(1, count));
                    table.Steps.Add(step);
                }
            }
            catch (Exception e) when (e is ArithmeticException or LimitExceededException && table.Steps.Count > 0)
            {
                result.Failure = $"Step {table.Steps.Count} failed. {e.Message}";
            }

            result.Figures = () => [ConvergenceFigure.Of(table.Steps)];
            return table.Fill(
                result, diagonals: method is Method.Simultaneous or Method.Qr or Method.Lr, call.Get(options._matrices));
        }

        private Iteration<T> Choose<T>(Matrix<T> a)
            where T : INumberBase<T>
        {
            T[] right = _right?.Read<T>() ?? [.. Enumerable.Repeat(T.One, a.Rows)], left = _left?.Read<T>() ?? right;
            int size = call.Get(options._size) ?? a.Rows;
            LgrOptions<T> lgr =
                new() { Right = _right?.Read<T>(), Left = _left?.Read<T>(), Published = call.Get(options._published) };
            return method switch
            {
                _ when size > a.Rows => throw new ArgumentException($"--basis is {size}, but the matrix has order {a.Rows}."),
                Method.Power => Iteration.Power(a, right),
                Method.Inverse => Iteration.Inverse(a, right, Shift is null ? T.Zero : Shift.Dense<T>()[0, 0]),
                Method.Rayleigh => Iteration.RayleighQuotient(a, right),
                Method.Simultaneous => Iteration.Simultaneous(a, Matrix.Identity<T>(a.Rows)[.., ..size].ToMatrix()),
                Method.Qr => Iteration.QR(a, Rule<T>("none")),
                Method.Lr => Iteration.LR(a, Rule<T>("none")),
                Method.Arnoldi => Iteration.RestartedArnoldi(a, right, Rule<T>("francis"), new() { MaxSteps = size }),
                Method.Lanczos => Iteration.RestartedLanczos(a, right, left, Rule<T>("francis"), null, new() { MaxSteps = size }),
                Method.IteratedArnoldi => Iteration.IteratedArnoldi(a, right, Rule<T>("francis")),
                Method.IteratedLanczos => Iteration.IteratedLanczos(a, right, left, Rule<T>("francis")),
                Method.Vrl => Iteration.Vrl(a, right, left, Rule<T>("francis")),
                Method.Lgr => Iteration.Lgr(a, lgr),
                _ => Iteration.Rsl(a, lgr),
            };
        }

        private ShiftRule<T> Rule<T>(string byDefault)
            where T : INumberBase<T> => (_rule ?? byDefault) switch
            {
                "none" => Shifts.None,
                "rayleigh" => Shifts.Rayleigh,
                "wilkinson" when number.IsExact =>
                    throw new ArgumentException(
                        "Wilkinson's shift takes a square root. Use --shift francis, or a --number that rounds."),
                "wilkinson" => Shifts.Wilkinson,
                "francis" => Shifts.Francis,
                _ => Fixed(Polynomial<T>.FromRoots(Shift!.Dense<T>()[0, 0])),
            };

        private static ShiftRule<T> Fixed<T>(Polynomial<T> shift)
            where T : INumberBase<T> => _ => shift;
    }
}
