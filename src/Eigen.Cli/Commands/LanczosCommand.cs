using System.CommandLine;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen lanczos</c>: where two-sided Lanczos breaks down, exactly, for every t, or as rounding shows it.</summary>
internal sealed class LanczosCommand : ToolCommand
{
    // An exact run whose numbers pass this many bits has many slow steps before it, and gives way to the modular method.
    private const int QuickBits = 1 << 14, QuickOrder = 200;

    private readonly MatrixArgument _file = new();
    private readonly VectorOption _right = new("--right", "The right starting vector, by default ones.");
    private readonly VectorOption _left = new("--left", "The left starting vector, by default the right one.");
    private readonly NumberOption _number = new("exact");
    private readonly ChoiceOption<LanczosVariant> _variant =
        new("--variant", "The kind of look-ahead; ordinary has none.", LanczosVariant.Minimal);
    private readonly ChoiceOption<Method> _method =
        new("--method", "Exact answers from the recurrence, or much faster modulo primes.", Method.Auto);
    private readonly CountOption _steps = new("--steps", "The most vectors to build.");
    private readonly CountOption _maxBlock = new("--max-block", "The most vectors in a look-ahead block.");
    private readonly Option<bool> _reorthogonalize =
        new("--reorthogonalize") { Description = "Restores biorthogonality at each step of a run that rounds." };
    private readonly Option<bool> _continue =
        new("--continue") { Description = "Goes on past an incurable breakdown, with Arnoldi." };
    private readonly Option<bool> _eigenvalues =
        new("--eigenvalues") { Description = "Shows the eigenvalues of H: exact ones, or Ritz values with residuals." };
    private readonly Option<bool> _vectors = new("--vectors") { Description = "Shows the Ritz values with their vectors." };
    private readonly Option<bool> _matrices = new("--matrices") { Description = "Shows H, D, V and W." };
    private readonly ChoiceOption<KrylovScaling> _scaling =
        new("--scaling", "The length of the vectors in V and W.", KrylovScaling.Auto);

    public LanczosCommand()
        : base(
            "lanczos",
            "Finds where two-sided Lanczos breaks down. With an inexact --number, tells real breakdowns from rounding.",
            "eigen lanczos \"[0 1 0 0; 0 0 1 0; 0 0 0 1; 0 0 0 0]\" --right ones --left ones --matrices",
            "eigen lanczos model.mtx --right e1 --left e2 --number double --variant ordinary",
            "eigen lanczos \"[1 t 0; 1 2 1; 0 1 3]\" --right 1,1,0 --left 1,0,t")
    {
        Add(_file);
        Option[] options =
        [
            _right, _left, _number, _variant, _method, _steps, _maxBlock, _reorthogonalize, _continue, _eigenvalues, _matrices,
            _scaling, _vectors,
        ];
        foreach (Option option in options)
        {
            Add(option);
        }
    }

    private enum Method
    {
        Auto,
        Recurrence,
        Modular,
    }

    protected override bool HasFigures => true;

    protected override Result Run(Invocation call)
    {
        NumberType number = _number.Read(call);
        MatrixSource source = _file.Open(call, HoldsSymbol).RequireSquare();
        VectorSource right = _right.Open(call, source.Rows, HoldsSymbol) ?? new(source.Rows, null, null);
        VectorSource left = _left.Open(call, source.Rows, HoldsSymbol) ?? right;
        try
        {
            return new Job(this, call, number, source, right, left).Run();
        }
        catch (FormatException e) when (e.Message.Split('\'') is [_, string entry, ..] && HoldsSymbol(entry))
        {
            // The entry that the message quotes is well formed, so it was refused as a complex number.
            throw new ArgumentException("Entries that hold t do not go with complex ones. Put a number for t.", e);
        }
    }

    private static bool HoldsSymbol(string text) =>
        text.Contains('t', StringComparison.Ordinal) && Parses<RationalFunction>(text);

    private static bool Parses<T>(string text)
        where T : INumberBase<T> => T.TryParse(text, CultureInfo.InvariantCulture, out _);

    private sealed record Problem<T>(ILinearOperator<T> A, T[] Right, T[] Left)
        where T : INumberBase<T>;

    private sealed class Job(
        LanczosCommand command, Invocation call, NumberType number, MatrixSource source, VectorSource right, VectorSource left)
        : INumberJob<Result>
    {
        private Problem<Rational>? _real;

        private string Title => $"Lanczos on {source.Name} in {number}";

        private int Steps => Math.Min(call.Get(command._steps) ?? source.Rows, source.Rows);

        private ExactOptions ExactOptions => new() { CancellationToken = call.CancellationToken, Progress = call.Progress };

        private EigenOptions EigenOptions => new() { CancellationToken = call.CancellationToken };

        /// <summary>An option that only the recurrence can serve, if one was given.</summary>
        private string? NeedsRecurrence => call.Get(command._variant) == LanczosVariant.Ordinary ? "--variant ordinary"
            : !number.IsExact ? $"--number {number}"
            : call.Get(command._eigenvalues) && (Steps < source.Rows || IsComplex) ? "--eigenvalues of a complex or shortened run"
            : Array.Find<Option>([command._maxBlock, command._continue, command._vectors, command._matrices], call.Has)?.Name;

        private bool IsComplex => source.IsComplex || right.IsComplex || left.IsComplex;

        private bool ShowsValues => call.Get(command._eigenvalues) || call.Get(command._vectors);

        public Result Run()
        {
            if (call.Get(command._method) == Method.Modular && NeedsRecurrence is string option)
            {
                throw new ArgumentException($"--method modular builds no vectors, so it does not go with {option}.");
            }

            if (Steps > Limits.Current.DenseOrder)
            {
                throw new LimitExceededException(
                    $"A run takes at most {Limits.Current.DenseOrder} steps (Limits.DenseOrder). Ask for fewer with --steps.");
            }

            KrylovScaling scaling = call.Get(command._scaling);
            if (number.IsExact && (scaling == KrylovScaling.Euclidean || (scaling == KrylovScaling.Max && IsComplex)))
            {
                throw new ArgumentException(
                    $"--scaling {Words.Of(scaling)} takes square roots here, so it needs an inexact --number.");
            }

            if (IsComplex)
            {
                return number.IsExact ? Exact(Read<ComplexNumber<Rational>>()) : number.Run(this);
            }

            try
            {
                _real = Read<Rational>();
            }
            catch (FormatException)
            {
                // Either an entry holds t, or this fails too and names the entry that is at fault.
                return Symbolic(Read<RationalFunction>());
            }

            return number.IsExact ? Exact(_real) : number.Run(this);
        }

        public Result Run<T>()
            where T : INumber<T> =>
                _real is null ? Diagnosed<ComplexNumber<T>, T>(DiagnoseComplex<T>()) : Diagnosed<T, T>(Diagnose<T>(_real));

        private LanczosDiagnosis<T> Diagnose<T>(Problem<Rational> real)
            where T : INumber<T> => Lanczos.Diagnose(real.A, real.Right, real.Left, Options<T>());

        private LanczosDiagnosis<ComplexNumber<T>> DiagnoseComplex<T>()
            where T : INumber<T>
        {
            Problem<ComplexNumber<Rational>> complex = Read<ComplexNumber<Rational>>();
            return Lanczos.Diagnose(complex.A, complex.Right, complex.Left, Options<ComplexNumber<T>>());
        }

        private Result Diagnosed<T, TReal>(LanczosDiagnosis<T> diagnosis)
            where T : INumberBase<T>
            where TReal : INumber<TReal>
        {
            Result result = new Result(Title).Run(diagnosis.Run, source.Rows)
                .Diagnosis(diagnosis, number, call.Get(command._reorthogonalize));
            result = ShowsValues ? result.Ritz(diagnosis.RitzValues<TReal>(EigenOptions)) : result;
            result = call.Get(command._vectors) ? result.Vectors(diagnosis.Run.RitzVectors<TReal>(EigenOptions)) : result;
            return WithExtras(result, diagnosis.Run)
                .Drawn(() =>
                    [LanczosFigures.Pivots(diagnosis.Steps, number.Name, Blocks(diagnosis.Run.DegreeIndices, diagnosis.Run))]);
        }

        private Panel Blocks<T>(IReadOnlyList<int> indices, LanczosProcess<T>? run)
            where T : INumberBase<T> => LanczosFigures.Blocks(number.ToString(), indices, run);

        /// <summary>
        /// The figure of an exact run, with the pivots of a run in double to compare, if double can hold the problem.
        /// </summary>
        private Figure BesideDouble(Panel blocks)
        {
            try
            {
                return LanczosFigures.Pivots(
                    _real is null ? DiagnoseComplex<double>().Steps : Diagnose<double>(_real).Steps, "double", blocks);
            }
            catch (Exception e) when (e is ArithmeticException or ArgumentException)
            {
                call.Note($"The figure has no pivots. {e.Message}");
                return LanczosFigures.Alone(blocks);
            }
        }

        private Result Symbolic(Problem<RationalFunction> problem)
        {
            if (!number.IsExact || call.Get(command._method) == Method.Modular || ShowsValues)
            {
                throw new ArgumentException(
                    "Entries that hold t do not go with an inexact --number, --method modular, --eigenvalues or --vectors. "
                    + "Put a number for t.");
            }

            LanczosProcess<RationalFunction> run =
                Lanczos.Run(problem.A, problem.Right, problem.Left, Options<RationalFunction>());
            return WithExtras(new Result($"Lanczos on {source.Name} for all t but those below").Run(run, source.Rows)
                .Conditions(run.BreakdownConditions(ExactOptions)), run)
                .Drawn(() => [LanczosFigures.Alone(Blocks(run.DegreeIndices, run))]);
        }

        private Result Exact<T>(Problem<T> problem)
            where T : INumberBase<T>
        {
            if (Recurrence(problem) is not { } run)
            {
                return Modular(problem);
            }

            Result result = new Result(Title).Run(run, source.Rows).Field("proved", null, true);
            bool isMismatch = run.Outcome == KrylovOutcome.IncurableBreakdown && source.Rows <= QuickOrder;
            IReadOnlyList<AlgebraicNumber>? roots = null;
            if (isMismatch && run is LanczosProcess<Rational> real && real.Mismatch(ExactOptions) is var mismatch)
            {
                result.Mismatch(mismatch.MinimalPolynomial, mismatch.Quotient);
                roots = mismatch.Eigenvalues;
            }
            else if (isMismatch && run is LanczosProcess<ComplexNumber<Rational>> complex
                && complex.Mismatch(ExactOptions) is var other)
            {
                result.Mismatch(other.MinimalPolynomial, other.Quotient);
                roots = ShowsValues ? null : other.Eigenvalues;
            }
            else if (ShowsValues && run is LanczosProcess<Rational> ended
                && ended.Outcome is KrylovOutcome.InvariantSubspace or KrylovOutcome.IncurableBreakdown)
            {
                roots = ended.CharacteristicPolynomial().Roots(EigenOptions);
            }

            // Vectors are rounded, and go with the Ritz values that were computed beside them.
            result = roots is not null && !call.Get(command._vectors) ? result.Roots(roots)
                : ShowsValues ? result.Ritz(run.RitzValues<DoubleDouble>(EigenOptions))
                : result;
            result = call.Get(command._vectors) ? result.Vectors(run.RitzVectors<DoubleDouble>(EigenOptions)) : result;
            return WithExtras(result, run).Drawn(() => [BesideDouble(Blocks(run.DegreeIndices, run))]);
        }

        private Result Modular<T>(Problem<T> problem)
            where T : INumberBase<T>
        {
            // A table has no room for a polynomial of high degree, which takes far longer than the indices.
            DegreeProfile profile = Lanczos.FindDegreeIndices(problem.A, problem.Right, problem.Left, Options<T>());
            bool isWanted = ShowsValues || command.IsJson(call) || profile.Dimension <= LanczosResults.HighestShownDegree;
            Polynomial<T>? p = isWanted && profile.Outcome != KrylovOutcome.StepLimit
                ? profile.CharacteristicPolynomial<T>(ExactOptions)
                : null;
            Result result = new Result($"{Title}, modulo primes").Profile(profile, p);
            if (ShowsValues && p is Polynomial<Rational> real)
            {
                if (profile.Outcome == KrylovOutcome.IncurableBreakdown && source.Rows <= QuickOrder)
                {
                    Polynomial<Rational> minimal = source.Dense<Rational>().MinimalPolynomial(ExactOptions);
                    result.Mismatch(minimal, minimal / real);
                }

                result.Roots(real.Roots(EigenOptions));
            }

            return result.Drawn(() => [BesideDouble(Blocks<T>(profile.DegreeIndices, null))]);
        }

        /// <summary>The exact run, or null if the modular method is asked for or is the better choice.</summary>
        private LanczosProcess<T>? Recurrence<T>(Problem<T> problem)
            where T : INumberBase<T>
        {
            bool isForced = NeedsRecurrence is not null || call.Get(command._method) == Method.Recurrence;
            if (!isForced && (call.Get(command._method) == Method.Modular || Steps > QuickOrder))
            {
                return null;
            }

            try
            {
                using IDisposable scope = Limits.Use(isForced
                    ? Limits.Current
                    : Limits.Current with { ExactBits = Math.Min(QuickBits, Limits.Current.ExactBits) });
                return Lanczos.Run(problem.A, problem.Right, problem.Left, Options<T>());
            }
            catch (LimitExceededException) when (!isForced)
            {
                return null;
            }
        }

        private Result WithExtras<T>(Result result, LanczosProcess<T> run)
            where T : INumberBase<T>
        {
            if (call.Get(command._continue))
            {
                result.Continuation(run, new()
                {
                    Scaling = call.Get(command._scaling),
                    CancellationToken = call.CancellationToken,
                    Progress = call.Progress
                });
            }

            return call.Get(command._matrices) && run.Dimension > 0
                ? result.Matrix("h", "H", run.H).Matrix("d", "D", run.D).Matrix("v", "V", run.V).Matrix("w", "W", run.W)
                : result;
        }

        private Problem<T> Read<T>()
            where T : INumberBase<T> =>
                new(source.IsSparse ? source.Sparse<T>() : source.Dense<T>(), right.Read<T>(), left.Read<T>());

        private LanczosOptions<T> Options<T>()
            where T : INumberBase<T> => new()
            {
                Variant = call.Get(command._variant),
                Scaling = call.Get(command._scaling),
                MaxSteps = call.Get(command._steps),
                MaxBlockSize = call.Get(command._maxBlock),
                Reorthogonalize = call.Get(command._reorthogonalize),
                CancellationToken = call.CancellationToken,
                Progress = call.Progress,
            };
    }
}
