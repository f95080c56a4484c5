using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>Work on a matrix whose entries are exactly what the user wrote.</summary>
internal interface IExactJob<out TResult>
{
    TResult Run<T>(Matrix<T> a)
        where T : INumberBase<T>;

    TResult Run<T>(Tridiagonal<T> a)
        where T : INumberBase<T>;
}

/// <summary>What <c>eigen solve</c> was asked of a matrix, for all its eigenvalues.</summary>
/// <param name="Call">The run.</param>
/// <param name="Source">The matrix.</param>
/// <param name="Checking">How to check it.</param>
/// <param name="Errors">Whether to show condition numbers and errors.</param>
/// <param name="Vectors">Whether to show the eigenvectors too.</param>
internal sealed record SolveRequest(Invocation Call, MatrixSource Source, Checking Checking, bool Errors, bool Vectors)
{
    /// <summary>Beyond this order, a figure does without Gerschgorin's discs rather than make a dense copy for them.</summary>
    private const int LargestDenseCopy = 1000;

    /// <summary>
    /// Runs a check on the exact entries. The result is null if the check would pass the budget or the entries have no exact
    /// value, and <paramref name="obstacle"/> then says which.
    /// </summary>
    public TResult? Exactly<TResult>(IExactJob<TResult> job, out string? obstacle)
        where TResult : class
    {
        // Fractions hold nearly every matrix. Square roots need the slower type.
        obstacle = null;
        foreach (Func<IExactJob<TResult>, TResult?> attempt in (Func<IExactJob<TResult>, TResult?>[])(Source.IsComplex
            ? [In<ComplexNumber<Rational>, TResult>, In<ComplexNumber<Surd>, TResult>]
            : [In<Rational, TResult>, In<Surd, TResult>]))
        {
            try
            {
                TResult? result = attempt(job);
                obstacle = result is null ? Checking.OverBudget : null;
                return result;
            }
            catch (FormatException e)
            {
                obstacle ??= e.Message;
            }
        }

        return null;
    }

    /// <summary>The eigenvalues, among Gerschgorin's discs if the matrix is small enough to copy.</summary>
    public Figure Spectrum<T>(IReadOnlyList<ComplexNumber<T>> values)
        where T : INumber<T> => Source.IsSparse && Source.Rows > LargestDenseCopy
            ? SpectrumFigures.Alone(values)
            : SpectrumFigures.WithDiscs(Source.Dense<ComplexNumber<BigFloat<Bits64>>>(), values);

    /// <summary>
    /// The columns after the digits. A value that cannot be told from zero is shown with its absolute error, asked for or not.
    /// </summary>
    public static (Column, Func<int, Value>)[] ErrorColumns<T>(T[]? conditions, T[] errors, int[]? digits, Func<T, Value> show)
    {
        (Column, Func<int, Value>) error = (new("errorEstimate", "error"), k => show(errors[k]));
        return conditions is not null ? [(new("conditionNumber", "condition"), k => show(conditions[k])), error]
            : digits?.Contains(0) == true ? [error]
            : [];
    }

    private TResult? In<T, TResult>(IExactJob<TResult> job)
        where T : INumberBase<T>
        where TResult : class
    {
        try
        {
            if (Source.Diagonals<T>() is { } diagonals)
            {
                return job.Run(diagonals);
            }

            return Checking.AskedDigits is not null || AccurateSolvers.IsWithinBudget(Source.Rows, Source.IsComplex)
                ? job.Run(Source.Dense<T>())
                : null;
        }
        catch (LimitExceededException) when (Checking.AskedDigits is null)
        {
            return null;
        }
    }
}
