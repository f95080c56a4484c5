using System.CommandLine;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen solve --count</c> and <c>--between</c>: a few eigenvalues of a matrix that is never made dense.</summary>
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
    private readonly Option<string> _between = new("--between")
    {
        Description = "Finds all the eigenvalues of a Hermitian problem in an interval, keeping the matrix sparse.",
        HelpName = "LOW,HIGH",
    };

    private readonly CountOption _seed =
        new("--seed", "With --count: the seed of the random vectors. The default is 0.", least: 0);
    private readonly VectorOption _start = new("--start", "With --count: the first basis vector.");

    private enum Part
    {
        Largest = Which.Largest,
        Smallest = Which.Smallest,
        Rightmost = Which.Rightmost,
        Leftmost = Which.Leftmost,
        Topmost = Which.Topmost,
        Bottommost = Which.Bottommost,
    }

    public IEnumerable<Option> Options => [_count, _which, _near, _between, _tolerance, _basis, _maxRestarts, _seed, _start];

    /// <summary>Whether only a few eigenvalues are wanted. It refuses the options that mean nothing otherwise.</summary>
    public bool IsAsked(Invocation call) => call.Has(_count) || call.Has(_between)
        || (Options.FirstOrDefault(call.Has) is { } stray ? throw new ArgumentException($"{stray.Name} needs --count.") : false);

    public Result Run(SolveRequest request, MatrixSource? mass, NumberType number, SolveMethod method)
    {
        (Invocation call, MatrixSource source, Checking checking, bool errors, _) = request;
        string? fault = number.IsExact ? "--count iterates, so it needs a --number that rounds, such as dd or bits:256."
            : call.Has(_which) && call.Has(_near) ? "Give --which or --near, not both."
            : call.Has(_between) && Array.Find<Option>([_count, _which, _near], call.Has) is { } other
            ? $"Give --between or {other.Name}, not both."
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
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }

        var query = new SparseQuery
        {
            Count = call.Get(_count) ?? 1,
            Interval = Interval(call),
            Options = Settings(call, source.Rows) with { Method = krylov, EstimateErrors = checking.IsOn },
            Digits = checking.Climbs ? checking.Digits : null,
            WithinBudget = checking.AskedDigits is null,
        };
        string part = call.Has(_between) ? $"Eigenvalues in [{call.Get(_between)}]"
            : call.Has(_near) ? $"Eigenvalues nearest {call.Get(_near)}"
            : $"{call.Get(_which)} eigenvalues";
        number = checking.AskedDigits > Reliability.MostDigits<double>() ? NumberType.OfDigits(checking.Digits + 2) : number;
        return number.Run(new SparseTable(request, mass, query, SolveCommand.Heading(part, source, number), Reworded));
    }

    /// <summary>A message of the library, with the tool's names for its settings.</summary>
    private string Reworded(string message) => new (string Setting, Option Option)[]
        {
            ("Near", _near), ("Seed", _seed), ("BasisSize", _basis), ("MaxRestarts", _maxRestarts), ("Tolerance", _tolerance),
        }.Aggregate(message, (text, name) => text.Replace(name.Setting, name.Option.Name, StringComparison.Ordinal));

    private double Tolerance(Invocation call) => call.Get(_tolerance) is not string text ? 0
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double tolerance)
            && tolerance is >= 0 and < 1 ? tolerance
        : throw new ArgumentException($"--tolerance takes a number from 0 to below 1, such as 1e-10, not '{text}'.");

    /// <summary>The one number in a text, exactly. A square root is taken to the digits of a long type.</summary>
    private static ComplexNumber<Rational> Number(Invocation call, Option option, string text, string complaint)
    {
        ComplexNumber<Rational> In<T>()
            where T : INumber<T> =>
            MatrixArgument.OpenText(call, option.Name, $"[{text}]", call.Reading).Dense<ComplexNumber<T>>().AsSpan() is [var z]
            && ComplexNumber<T>.IsFinite(z) ? Scalar<ComplexNumber<Rational>>.From(z) : throw new ArgumentException(complaint);

        try
        {
            return text.Contains("sqrt", StringComparison.OrdinalIgnoreCase) || text.Contains('√')
                ? In<BigFloat<Bits256>>()
                : In<Rational>();
        }
        catch (FormatException e)
        {
            throw new ArgumentException(complaint, e);
        }
    }

    private (Rational Low, Rational High)? Interval(Invocation call)
    {
        if (call.Get(_between) is not string text)
        {
            return null;
        }

        string complaint = $"--between takes two real numbers in increasing order, such as 0,2.5, not '{text}'.";
        return Array.ConvertAll(text.Split(','), end => Number(call, _between, end, complaint)) is [var low, var high]
            && Rational.IsZero(low.Imaginary) && Rational.IsZero(high.Imaginary) && low.Real <= high.Real
            ? (low.Real, high.Real)
            : throw new ArgumentException(complaint);
    }

    private PartialEigenOptions<ComplexNumber<Rational>> Settings(Invocation call, int order)
    {
        var options = new PartialEigenOptions<ComplexNumber<Rational>>
        {
            Tolerance = Tolerance(call),
            BasisSize = call.Get(_basis),
            Seed = call.Get(_seed) ?? 0,
            Start = _start.Open(call, order)?.Read<ComplexNumber<Rational>>(),
            CancellationToken = call.CancellationToken,
            Progress = call.Progress,
        };
        options = options with { MaxRestarts = call.Get(_maxRestarts) ?? options.MaxRestarts };
        if (call.Get(_near) is not string text)
        {
            return options with { Which = (Which)call.Get(_which) };
        }

        string complaint = $"--near takes one finite number, such as 0.5, 1/3 or 1+2i, not '{text}'.";
        return options with { Near = Number(call, _near, text, complaint) };
    }
}
