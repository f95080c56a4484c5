using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen solve</c> with no arithmetic named: the precision rises until the digits are right.</summary>
internal sealed class AccurateSolve(SolveRequest request) : IExactJob<Result>
{
    private static readonly NumberType Double = NumberType.Of<double>();

    private Checking Checking => request.Checking;

    /// <summary>The accurate result; or the plain one, with a warning, if the budget or the entries allow no other.</summary>
    public Result Run(Func<Result> plain)
    {
        if (request.Exactly(this, out string? obstacle) is { } accurate)
        {
            return accurate;
        }

        // If double cannot read the entries either, its complaint is the clearer one.
        Result result = plain();
        result.Warning = Checking.AskedDigits is null ? Checking.Unchecked(obstacle!) : throw new FormatException(obstacle);
        return result;
    }

    public Result Run<T>(Tridiagonal<T> a)
        where T : INumberBase<T> =>
            request.Errors ? Run(a.ToMatrix()) : Show(a.AccurateEigenvalues(Checking.Digits, Checking.Options));

    public Result Run<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        if (!request.Errors)
        {
            return Show(a.AccurateEigenvalues(Checking.Digits, Checking.Options));
        }

        AccurateEigensystem<Rational> system = a.AccurateEigensystem(Checking.Digits, Checking.Options);
        Result result = Show(system, system.ConditionNumbers, heading => heading
            .Field("backwardError", "Backward error", BackwardError(a, system))
            .Field("isBasis", null, system.IsBasis));
        if (!system.IsBasis)
        {
            result.Text("The matrix is defective, so some eigenvectors are repeated. 'eigen exact' gives its Jordan blocks.");
        }

        return !request.Vectors ? result
            : AccurateTable.FitsDouble(system, Checking.Digits) ? result.Vectors(system.Vectors.To<ComplexNumber<double>>())
            : result.Vectors(system.Vectors, z => AccurateTable.Decimal(z, Checking.Digits));
    }

    /// <summary>The backward error of the values and vectors as they are printed.</summary>
    private Value BackwardError<T>(Matrix<T> a, AccurateEigensystem<Rational> system)
        where T : INumberBase<T>
    {
        var job = new BackwardErrorOf<T>(a, system);
        try
        {
            return AccurateTable.FitsDouble(system, Checking.Digits) ? job.Run<double>() : InLongType();
        }
        catch (OverflowException)
        {
            return InLongType();
        }

        Value InLongType() => NumberType.OfBits((int)Math.Clamp(4L * Checking.Digits, 64, 16384)).Run(job);
    }

    private Result Show(AccurateSpectrum<Rational> spectrum, Rational[]? conditions = null, Action<Result>? moreFields = null)
    {
        Result result = AccurateTable.Heading(request.Source, spectrum, Checking);
        moreFields?.Invoke(result);
        AccurateTable.Add(result, spectrum, Checking, conditions);
        return result.Drawn(() =>
        [
            request.Spectrum(spectrum),
            .. spectrum.WorkingNumber == Double ? [] : RoundingFigure.Of(request, Double, spectrum),
            .. conditions is null ? [] : (Figure[])[SpectrumFigures.Errors(conditions, spectrum.ErrorEstimates)],
        ]);
    }

    private sealed class BackwardErrorOf<TEntry>(Matrix<TEntry> a, AccurateEigensystem<Rational> system) : INumberJob<Value>
        where TEntry : INumberBase<TEntry>
    {
        public Value Run<T>()
            where T : INumber<T> => Value.Real(
                Residual.BackwardError(
                    a.To<ComplexNumber<T>>(), Array.ConvertAll(system.Values, Scalar<ComplexNumber<T>>.From),
                    system.Vectors.To<ComplexNumber<T>>()),
                SolveCommand.EstimateDigits);
    }
}
