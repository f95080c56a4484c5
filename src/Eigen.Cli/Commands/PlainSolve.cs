using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>
/// <c>eigen solve</c> in one arithmetic. Its values stay as that arithmetic gave them, and the check only counts their digits.
/// </summary>
internal sealed class PlainSolve(SolveRequest request, NumberType number, EigenOptions options) : INumberJob<Result>
{
    private readonly Result _result = SolveCommand.Heading("Eigenvalues", request.Source, number);

    private MatrixSource Source => request.Source;

    public Result Run<T>()
        where T : INumber<T> => Source.IsComplex
            ? Solve<ComplexNumber<T>, T>(a => a.Spectrum(options), a => a.Spectrum(options), a => a.Eigensystem(options))
            : Solve<T, T>(a => a.Spectrum(options), a => a.Spectrum(options), a => a.Eigensystem(options));

    /// <summary>
    /// Hands the library the matrix in the smallest storage that the call accepts. The library picks the route.
    /// </summary>
    private Result Solve<TEntry, T>(
        Func<Tridiagonal<TEntry>, Spectrum<T>> ofDiagonals,
        Func<Matrix<TEntry>, Spectrum<T>> values,
        Func<Matrix<TEntry>, Eigensystem<T>> system)
        where TEntry : INumberBase<TEntry>
        where T : INumber<T>
    {
        try
        {
            if (request.Errors)
            {
                Matrix<TEntry> a = Source.Dense<TEntry>();
                return ShowSystem(a, system(a));
            }

            Spectrum<T> spectrum =
                Source.Diagonals<TEntry>() is { } diagonals ? ofDiagonals(diagonals) : values(Source.Dense<TEntry>());
            _result.Route(spectrum.Route);
            return Show(spectrum.Values, null);
        }
        catch (ConvergenceException<ComplexNumber<T>> e)
        {
            _result.Failure = e.Message;
            return _result.Text($"Only {e.Converged.Count} of {Source.Rows} converged.").Eigenvalues(e.Converged)
                .Drawn(() => [request.Spectrum(e.Converged)]);
        }
    }

    private Result ShowSystem<TEntry, T>(Matrix<TEntry> a, Eigensystem<T> system)
        where TEntry : INumberBase<TEntry>
        where T : INumber<T>
    {
        _result
            .Route(system.Route)
            .Field("backwardError", "Backward error", Estimate(Residual.BackwardError(a, system)))
            .Field("isBasis", null, system.IsBasis);
        Show(system.Values, system);
        if (!system.IsBasis)
        {
            _result.Text(
                $"The eigenvectors are no basis: {number} cannot tell this matrix from a defective one. 'eigen exact' can.");
        }

        return request.Vectors ? _result.Vectors(system.Vectors) : _result;
    }

    private Result Show<T>(ComplexNumber<T>[] values, Eigensystem<T>? system)
        where T : INumber<T>
    {
        AccurateSpectrum<T>? check = Check(values);
        T[] errors = check?.ErrorEstimates ?? system?.ErrorEstimates ?? [];
        var columns = SolveRequest.ErrorColumns(system?.ConditionNumbers, errors, check?.ReliableDigits, Estimate);
        if (check is null)
        {
            _result.Eigenvalues(values, columns);
        }
        else
        {
            _result.Eigenvalues(values, check.ReliableDigits, columns);
            request.Checking.Warn(_result, check.ReliableDigits, Checking.Enough<T>(), number, check.IsComplete);
        }

        return _result.Drawn(() =>
        [
            request.Spectrum(values),
            .. check is null || _result.Warning is null ? [] : RoundingFigure.Of(request, number, values),
            .. system is null ? [] : (Figure[])[SpectrumFigures.Errors(system.ConditionNumbers, errors)],
        ]);
    }

    /// <summary>The check, unless it is switched off or a climb has just been found impossible.</summary>
    private AccurateSpectrum<T>? Check<T>(ComplexNumber<T>[] values)
        where T : INumber<T>
    {
        if (request.Checking is not { IsOn: true, Climbs: false })
        {
            return null;
        }

        AccurateSpectrum<T>? check = request.Exactly(new CheckJob<T>(values, request.Checking.Options), out string? obstacle);
        _result.Warning = check is null ? Checking.Unchecked(obstacle!) : null;
        return check;
    }

    private static Value Estimate<T>(T x)
        where T : INumber<T> => Value.Number(x, SolveCommand.EstimateDigits);

    private sealed class CheckJob<TReal>(ComplexNumber<TReal>[] values, AccuracyOptions options)
        : IExactJob<AccurateSpectrum<TReal>>
        where TReal : INumber<TReal>
    {
        public AccurateSpectrum<TReal> Run<T>(Matrix<T> a)
            where T : INumberBase<T> => a.CheckEigenvalues(values, options);

        public AccurateSpectrum<TReal> Run<T>(Tridiagonal<T> a)
            where T : INumberBase<T> => a.CheckEigenvalues(values, options);
    }
}
