using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>Runs a sparse query, and shows the answer with its digits and its warnings.</summary>
/// <param name="request">What was asked.</param>
/// <param name="mass">B, if there is one.</param>
/// <param name="query">Which eigenvalues.</param>
/// <param name="result">The heading, to which the rest is added.</param>
/// <param name="reworded">Gives a message of the library with the tool's names for its settings.</param>
internal sealed class SparseTable(
    SolveRequest request, MatrixSource? mass, SparseQuery query, Result result, Func<string, string> reworded)
    : SparseProblem, INumberJob<Result>
{
    public override bool IsComplex => request.Source.IsComplex || mass?.IsComplex == true;

    public Result Run<T>()
        where T : INumber<T>
    {
        try
        {
            return Show(Solve<T>(query));
        }
        catch (ConvergenceException<Eigenpair<T>> e) when (e.Converged is { Count: > 0 } pairs)
        {
            result.Failure = reworded(e.Message);
            ComplexNumber<T>[] values = [.. pairs.Select(pair => pair.Value)];
            result.Field("complete", null, "unknown").Text($"Only {pairs.Count} converged. Their digits were not checked.")
                .Eigenvalues(values, ("residual", k => Estimate(pairs[k].Residual)));
            return Finish(values, Matrix.FromColumns([.. pairs.Select(pair => pair.Vector)]));
        }
        catch (Exception e) when (e is ConvergenceException or LimitExceededException)
        {
            throw new ArithmeticException(reworded(e.Message), e);
        }
        catch (ArgumentException e) when (reworded(e.Message) != e.Message)
        {
            throw new ArgumentException(reworded(e.Message), e);
        }
    }

    protected override (SparseMatrix<T> A, SparseMatrix<T>? B) Entries<T>() => (request.Source.Sparse<T>(), mass?.Sparse<T>());

    private static Value Estimate<T>(T x)
        where T : INumber<T> => Value.Number(x, SolveCommand.EstimateDigits);

    private Result Show<T>(SparseAnswer<T> answer)
        where T : INumber<T>
    {
        PartialEigensystem<T> found = answer.Eigensystem;
        if (query.Interval is null && found.Values.Length > query.Count)
        {
            request.Call.Note($"Giving {found.Values.Length} eigenvalues, since {query.Count} would split a conjugate pair.");
        }

        if (request.Checking.Climbs)
        {
            result.Field("workingNumber", "Computed in", answer.WorkingNumber.Name);
        }

        result.Field("products", "Products", found.Products).Field("complete", "None missed", Words.Of(found.Completeness));
        (Column, Func<int, Value>) residual = ("residual", k => Estimate(found.Residuals[k]));
        T[]? errors = found.ErrorEstimates ?? found.ConditionNumbers?.Zip(found.Residuals, (c, r) => c * r).ToArray();
        (Column, Func<int, Value>)[] more =
            [residual, .. errors is null
                ? []
                : SolveRequest.ErrorColumns(found.ConditionNumbers, errors, found.ReliableDigits, Estimate)];
        if (found.Values.Length == 0)
        {
            return result.Eigenvalues(found.Values).Text("The interval holds no eigenvalue.");
        }

        if (found.ReliableDigits is { } digits)
        {
            result.Eigenvalues(found.Values, digits, more);
            Warn(answer, digits);
        }
        else
        {
            result.Eigenvalues(found.Values, more);
        }

        if (found.Completeness == Completeness.Unknown)
        {
            result.Warning = $"{result.Warning} It has not been ruled out that a wanted eigenvalue was missed.".TrimStart()
                + (result.Warning is null ? " Try a larger --basis, or --near where you suspect one." : "");
        }

        return Finish(found.Values, found.Vectors);
    }

    /// <summary>A climb that ran to its end leaves a value short only if it may be zero, or a tolerance stopped it.</summary>
    private void Warn<T>(SparseAnswer<T> answer, int[] digits)
        where T : INumber<T>
    {
        Checking checking = request.Checking;
        int enough = checking.Climbs ? checking.Digits : Checking.Enough<T>(), count = digits.Count(own => own < enough);
        if (!checking.Climbs || !answer.IsComplete)
        {
            checking.Warn(result, digits, enough, answer.WorkingNumber, answer.IsComplete);
        }
        else if (count > 0)
        {
            result.Warning = $"{count} of {digits.Length} eigenvalues " + (query.Options.Tolerance > 0
                ? $"{(count == 1 ? "has" : "have")} fewer than {enough} reliable digits. Lower --tolerance for more."
                : "cannot be told from zero. The error column shows how large such a value may be.");
        }
    }

    private Result Finish<T>(ComplexNumber<T>[] values, Matrix<ComplexNumber<T>> vectors)
        where T : INumber<T>
    {
        result.Figures = () => [SpectrumFigures.Alone(values)];
        return request.Vectors ? result.Vectors(vectors) : result;
    }
}
