using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>
/// <c>eigen solve</c> with <c>--pencil</c> or <c>--polynomial</c>. As for one matrix, it raises the precision unless an
/// arithmetic is named, and otherwise only counts the digits.
/// </summary>
internal sealed class PencilSolve(SolveRequest request, PencilSource source, NumberType number, EigenOptions options)
    : INumberJob<Result>
{
    private Checking Checking => request.Checking;

    public Result Run()
    {
        if (!Checking.Climbs)
        {
            return number.Run(this);
        }

        if (Exactly(Climb, Climb, out string? obstacle) is { } accurate)
        {
            return accurate;
        }

        // If double cannot read the entries either, its complaint is the clearer one.
        Result result = number.Run(this);
        result.Warning = Checking.AskedDigits is null ? Checking.Unchecked(obstacle!) : throw new FormatException(obstacle);
        return result;
    }

    /// <summary>The solve in one arithmetic.</summary>
    public Result Run<T>()
        where T : INumber<T>
    {
        PencilSpectrum<T> spectrum = (source.IsComplex, request.Errors) switch
        {
            (true, true) => source.Polynomial<ComplexNumber<T>>().Eigensystem(options),
            (true, false) => source.Polynomial<ComplexNumber<T>>().Eigenvalues(options),
            (false, true) => source.Polynomial<T>().Eigensystem(options),
            _ => source.Polynomial<T>().Eigenvalues(options),
        };
        var system = spectrum as PencilEigensystem<T>;
        Result result = SolveCommand.Heading("Eigenvalues", source.Name, source.Order, number).Route(spectrum.Route);
        AddBackwardError(result, system?.BackwardErrors, Estimate);

        AccuratePencilSpectrum<T>? check = Check(spectrum, result);
        T[] errors = check?.ErrorEstimates ?? system?.ErrorEstimates ?? [];
        var columns = SolveRequest.ErrorColumns(system?.ConditionNumbers, errors, check?.ReliableDigits, Estimate);
        if (check is null)
        {
            result.Eigenvalues(spectrum.Values, columns);
        }
        else
        {
            result.Eigenvalues(spectrum.Values, check.ReliableDigits, columns);
            Checking.Warn(result, check.ReliableDigits, Checking.Enough<T>(), number, check.IsComplete);
            result.Warning = Disagreement(spectrum, check) ?? result.Warning;
        }

        result.Counts(source, spectrum.Infinite, spectrum.NormalRank, number).Drawn(
            () => Figures(spectrum, system?.ConditionNumbers, errors));
        return request.Vectors ? result.Vectors(system!.Vectors) : result;
    }

    private static Value Estimate<T>(T x)
        where T : INumber<T> => Value.Number(x, SolveCommand.EstimateDigits);

    private static void AddBackwardError<T>(Result result, T[]? errors, Func<T, Value> show)
        where T : INumber<T>
    {
        if (errors is not null)
        {
            result.Field("backwardError", "Backward error", show(errors.Aggregate(T.Zero, T.Max)));
        }
    }

    private static Figure[] Figures<T>(IReadOnlyList<ComplexNumber<T>> values, T[]? conditions, T[] errors)
        where T : INumber<T> =>
        [SpectrumFigures.Alone(values),
            .. conditions is { Length: > 0 } ? (Figure[])[SpectrumFigures.Errors(conditions, errors)] : []];

    private Result Climb<TEntry>(MatrixPolynomial<TEntry> polynomial)
        where TEntry : INumberBase<TEntry>
    {
        AccuratePencilSpectrum<Rational> spectrum = request.Errors
            ? polynomial.AccurateEigensystem(Checking.Digits, Checking.Options)
            : polynomial.AccurateEigenvalues(Checking.Digits, Checking.Options);
        var system = spectrum as AccuratePencilEigensystem<Rational>;
        Result result = AccurateTable.Heading(source.Name, source.Order, spectrum, Checking);
        AddBackwardError(result, system?.BackwardErrors, x => Estimate(Scalar<BigFloat<Bits64>>.From(x)));
        AccurateTable.Add(result, spectrum, Checking, system?.ConditionNumbers);
        result.Counts(source, spectrum.Infinite, spectrum.NormalRank)
            .Drawn(() => Figures(spectrum, system?.ConditionNumbers, spectrum.ErrorEstimates));
        return !request.Vectors ? result
            : AccurateTable.FitsDouble(spectrum, Checking.Digits) ? result.Vectors(system!.Vectors.To<ComplexNumber<double>>())
            : result.Vectors(system!.Vectors, z => AccurateTable.Decimal(z, Checking.Digits));
    }

    /// <summary>The check, unless it is switched off or a climb has just been found impossible.</summary>
    private AccuratePencilSpectrum<T>? Check<T>(PencilSpectrum<T> spectrum, Result result)
        where T : INumber<T>
    {
        if (Checking is not { IsOn: true, Climbs: false })
        {
            return null;
        }

        AccuratePencilSpectrum<T>? check = Exactly(
            p => p.CheckEigenvalues(spectrum, Checking.Options), p =>
                p.CheckEigenvalues(spectrum, Checking.Options), out string? obstacle);
        result.Warning = check is null ? Checking.Unchecked(obstacle!) : null;
        return check;
    }

    /// <summary>The warning for counts that differ from those of the exact entries, or null if they agree.</summary>
    private string? Disagreement<T>(PencilSpectrum<T> spectrum, AccuratePencilSpectrum<T> check)
        where T : INumber<T> => (spectrum.Infinite, spectrum.NormalRank) == (check.Infinite, check.NormalRank) ? null
        : $"In {number} there seem to be {spectrum.Infinite} infinite eigenvalues and the normal rank {spectrum.NormalRank}, "
            + $"but the exact entries give {check.Infinite} and {check.NormalRank}. "
            + $"Run without {string.Join(" and ", Checking.Named)}.";

    /// <summary>
    /// Runs a job on the exact entries. It gives null, and says why, if they are irrational or the budget is too small.
    /// </summary>
    private TResult? Exactly<TResult>(
        Func<MatrixPolynomial<Rational>, TResult> real, Func<MatrixPolynomial<ComplexNumber<Rational>>, TResult> complex,
        out string? obstacle)
        where TResult : class
    {
        obstacle = Checking.OverBudget;
        try
        {
            int size = (int)Math.Min(int.MaxValue, (long)source.Order * source.Degree);
            return Checking.AskedDigits is null && !AccuratePencils.IsWithinBudget(size, source.IsComplex) ? null
                : source.IsComplex ? complex(source.Polynomial<ComplexNumber<Rational>>())
                : real(source.Polynomial<Rational>());
        }
        catch (LimitExceededException) when (Checking.AskedDigits is null)
        {
            return null;
        }
        catch (FormatException e)
        {
            obstacle = e.Message;
            return null;
        }
    }
}
