namespace Eigen.Generic;

/// <summary>The Arnoldi process: an orthogonal basis of the Krylov space of any square A (Ziegler 2001, §2.1).</summary>
/// <remarks>In an exact type it takes no square root unless it is asked for Euclidean scaling.</remarks>
public static class Arnoldi
{
    /// <summary>A process that has taken no step yet.</summary>
    /// <exception cref="ArgumentException">A is not square, or the vector is zero, not finite or of the wrong length.</exception>
    public static KrylovProcess<T> Start<T>(ILinearOperator<T> a, ReadOnlySpan<T> start, ArnoldiOptions? options = null)
        where T : INumberBase<T>
    {
        KrylovInput.Operator(a, nameof(Arnoldi));
        Require.StartingVector(start, a.Rows);
        return new Process<T>(a, start, options ?? new());
    }

    /// <summary>A process that has run until its space is invariant or it has taken the steps allowed.</summary>
    /// <inheritdoc cref="Start" path="/exception"/>
    public static KrylovProcess<T> Run<T>(ILinearOperator<T> a, ReadOnlySpan<T> start, ArnoldiOptions? options = null)
        where T : INumberBase<T>
    {
        KrylovProcess<T> process = Start(a, start, options);
        process.RunToEnd();
        return process;
    }

    private sealed class Process<T>(ILinearOperator<T> a, ReadOnlySpan<T> start, ArnoldiOptions options)
        : KrylovProcess<T>(a, start, options, keepBasis: true)
        where T : INumberBase<T>
    {
        private protected override KrylovOutcome Advance()
        {
            var column = new T[Right.Count];
            Array.Fill(column, T.Zero);
            Right.Extend(column, orthogonalTo: Right.Count);
            return CountVector();
        }
    }
}
