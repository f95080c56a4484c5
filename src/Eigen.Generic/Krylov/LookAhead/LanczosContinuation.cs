namespace Eigen.Generic;

/// <summary>
/// A Lanczos run carried past an incurable breakdown to the end of the right Krylov space (Ziegler 2001, Theorem 5.13). H is
/// block lower triangular, with the run's H first and <see cref="Rest"/>'s second, so it has the eigenvalues of both.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class LanczosContinuation<T>
    where T : INumberBase<T>
{
    internal LanczosContinuation(LanczosProcess<T> run, ArnoldiOptions options)
    {
        int first = run.Dimension, order = run.Operator.Rows;
        Matrix<T> basis = run.V;
        Rest = Arnoldi.Start(
            run.Operator, run.Residual, options with { MaxSteps = Math.Min(options.MaxSteps ?? order, order - first) });

        // The residual carries errors in proportion to all of A, even if A is small or zero on the space that is left.
        Rest.Right.OperatorNorm = run.Right.OperatorNorm;
        Rest.RunToEnd();

        int dimension = first + Rest.Dimension;
        V = Matrix.Create(order, dimension, (i, j) => j < first ? basis[i, j] : Rest.V[i, j - first]);
        H = new(dimension, dimension);
        run.H.View.CopyTo(H[..first, ..first]);
        Rest.H.View.CopyTo(H[first.., first..]);
        if (first > 0)
        {
            H[first, first - 1] = Rest.Right.Divisor(0) / Rest.Right.Scales(1)[0];
        }
    }

    /// <summary>The run's basis, then that of <see cref="Rest"/>.</summary>
    public Matrix<T> V { get; }

    /// <summary>Upper Hessenberg, with AV = VH when <see cref="Rest"/> ends in an invariant subspace.</summary>
    public Matrix<T> H { get; }

    /// <summary>
    /// The Arnoldi process from the run's residual, which holds the eigenvalues that the left vector could not see.
    /// </summary>
    public KrylovProcess<T> Rest { get; }

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("AV = VH", ("V", V), ("H", H));
}
