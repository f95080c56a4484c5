using System.CommandLine;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen solve --count</c>: a few eigenvalues of a matrix that is never made dense.</summary>
internal sealed class SparseSolve
{
    private readonly CountOption _count =
        new("--count", "Finds only this many eigenvalues, keeping the matrix sparse.", placeholder: "K");
    private readonly ChoiceOption<Part> _which = new("--which", "With --count: the part of the spectrum.", Part.Largest);
    private readonly Option<string> _near =
        new("--near") { Description = "With --count: those nearest a point, such as 0.5 or 1+2i.", HelpName = "Z" };
    private readonly Option<string> _tolerance = new("--tolerance")
    {
        Description = "With --count: the relative residual at which to stop. The default is all that rounding allows.",
        HelpName = "X",
    };

    private readonly CountOption _basis = new("--basis", "With --count: the most basis vectors. The default is 40, or 2K + 10.");
    private readonly CountOption _maxRestarts =
        new("--max-restarts", "With --count: when to give up. The default is 2000.", least: 0);

    private enum Part
    {
        Largest = Which.Largest,
        Smallest = Which.Smallest,
        Rightmost = Which.Rightmost,
        Leftmost = Which.Leftmost,
    }

    public IEnumerable<Option> Options => [_count, _which, _near, _tolerance, _basis, _maxRestarts];

    /// <summary>Whether only a few eigenvalues are wanted. It refuses the options that mean nothing otherwise.</summary>
    public bool IsAsked(Invocation call) => call.Has(_count)
        || (Options.FirstOrDefault(call.Has) is { } stray ? throw new ArgumentException($"{stray.Name} needs --count.") : false);

    public Result Run(Invocation call, MatrixSource source, NumberType number, SolveMethod method, bool errors, bool vectors)
    {
        string? fault = number.IsExact ? "--count iterates, so it needs a --number that rounds, such as dd or bits:256."
            : call.Has(_which) && call.Has(_near) ? "Give --which or --near, not both."
            : call.Get(_count) > source.Rows ? $"--count is {call.Get(_count)}, but the matrix has order {source.Rows}."
            : null;
        KrylovMethod krylov = method switch
        {
            SolveMethod.Auto => errors ? KrylovMethod.TwoSidedLanczos : KrylovMethod.Auto,
            SolveMethod.Arnoldi when errors =>
                throw new ArgumentException("--errors needs left vectors, which --method lanczos gives and arnoldi does not."),
            SolveMethod.Arnoldi => KrylovMethod.Arnoldi,
            SolveMethod.Lanczos => KrylovMethod.TwoSidedLanczos,
            _ => throw new ArgumentException($"With --count the method is auto, arnoldi or lanczos, not {Words.Of(method)}."),
        };
        return fault is null
            ? number.Run(new Job(this, call, source, number, krylov, vectors))
            : throw new ArgumentException(fault);
    }

    /// <summary>A message of the library, with the tool's names for its settings.</summary>
    private string Reworded(string message) => new (string Setting, Option Option)[]
        {
            ("Near", _near), ("BasisSize", _basis), ("MaxRestarts", _maxRestarts), ("Tolerance", _tolerance),
        }.Aggregate(message, (text, name) => text.Replace(name.Setting, name.Option.Name, StringComparison.Ordinal));

    private double Tolerance(Invocation call) => call.Get(_tolerance) is not string text ? 0
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double tolerance)
            && tolerance is >= 0 and < 1 ? tolerance
        : throw new ArgumentException($"--tolerance takes a number from 0 to below 1, such as 1e-10, not '{text}'.");

    private ComplexNumber<T> Near<T>(Invocation call)
        where T : INumber<T>
    {
        string text = call.Get(_near) ?? "0",
        complaint = $"--near takes one finite number, such as 0.5, 1/3 or 1+2i, not '{text}'.";
        try
        {
            return MatrixArgument.OpenText(call, _near.Name, $"[{text}]", call.Reading).Dense<ComplexNumber<T>>()
                .AsSpan() is [var z]
                && ComplexNumber<T>.IsFinite(z) ? z : throw new ArgumentException(complaint);
        }
        catch (FormatException e)
        {
            throw new ArgumentException(complaint, e);
        }
    }

    private sealed class Job(
        SparseSolve flags, Invocation call, MatrixSource source, NumberType number, KrylovMethod method, bool vectors)
        : INumberJob<Result>
    {
        private readonly int _count = call.Get(flags._count)!.Value;

        public Result Run<T>()
            where T : INumber<T>
        {
            ComplexNumber<T> near = flags.Near<T>(call);
            try
            {
                PartialEigensystem<T> found = source.IsComplex || !T.IsZero(near.Imaginary)
                    ? source.Sparse<ComplexNumber<T>>().PartialEigensystem(_count, Settings(near))
                    : source.Sparse<T>().PartialEigensystem(_count, Settings(near.Real));
                if (found.Values.Length > _count)
                {
                    call.Note($"Giving {found.Values.Length} eigenvalues, since {_count} would split a conjugate pair.");
                }

                return Show(Heading().Field("products", "Products", found.Products), found.Values, found.Vectors, found.Residuals,
                    found.ConditionNumbers);
            }
            catch (ConvergenceException<Eigenpair<T>> e) when (e.Converged is { Count: > 0 } pairs)
            {
                Result result = Heading().Text($"Only {pairs.Count} converged.");
                result.Failure = flags.Reworded(e.Message);
                return Show<T>(
                    result, [.. pairs.Select(pair => pair.Value)], Matrix.FromColumns([.. pairs.Select(pair => pair.Vector)]),
                    [.. pairs.Select(pair => pair.Residual)], conditions: null);
            }
            catch (Exception e) when (e is ConvergenceException or LimitExceededException)
            {
                throw new ArithmeticException(flags.Reworded(e.Message), e);
            }
        }

        private PartialEigenOptions<T> Settings<T>(T near)
            where T : INumberBase<T>
        {
            var options = new PartialEigenOptions<T>
            {
                Method = method,
                Tolerance = flags.Tolerance(call),
                BasisSize = call.Get(flags._basis),
                CancellationToken = call.CancellationToken,
                Progress = call.Progress,
            };
            options = options with { MaxRestarts = call.Get(flags._maxRestarts) ?? options.MaxRestarts };
            return call.Has(flags._near) ? options with { Near = near } : options with { Which = (Which)call.Get(flags._which) };
        }

        private Result Heading()
        {
            string part = call.Has(flags._near)
                ? $"Eigenvalues nearest {call.Get(flags._near)}"
                : $"{call.Get(flags._which)} eigenvalues";
            return SolveCommand.Heading(part, source, number);
        }

        private Result Show<T>(
            Result result, ComplexNumber<T>[] values, Matrix<ComplexNumber<T>> columns, T[] residuals, T[]? conditions)
            where T : INumber<T>
        {
            (Column, Func<int, Value>) Estimates(Column column, Func<int, T> estimate) =>
                (column, k => Value.Number(estimate(k), SolveCommand.EstimateDigits));

            var residual = Estimates("residual", k => residuals[k]);
            result.Figures = () => [SpectrumFigures.Alone(values)];
            result.Eigenvalues(values, conditions is null ? [residual] :
            [
                residual,
                Estimates(new("conditionNumber", "condition"), k => conditions[k]),
                Estimates(new("errorEstimate", "error"), k => conditions[k] * residuals[k]),
            ]);
            return vectors ? result.Vectors(columns) : result;
        }
    }
}
