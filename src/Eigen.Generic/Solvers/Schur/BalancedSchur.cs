namespace Eigen.Generic;

/// <summary>The Schur form of a balanced matrix: B = QTQᴴ.</summary>
/// <remarks>Only the central block is iterated on, scaled by itself. The other eigenvalues are exact.</remarks>
internal static class BalancedSchur
{
    /// <summary>The eigenvalues of A alone, from a working copy in pooled memory.</summary>
    public static ComplexPair<T>[] Values<T>(Matrix<T> a, SolverSettings settings)
        where T : INumberBase<T>
    {
        using var work = new Scratch<T>(a.Rows, a.Rows);
        var balanced = new BalancedMatrix<T>(a, work.View, settings.Balance, settings.Watch);
        return ReduceCentre(balanced, default, settings.MaxIterations, settings.Watch).Values;
    }

    /// <summary>Overwrites B with T, scaled to a norm near 1, and <paramref name="q"/> with Q.</summary>
    /// <returns>The eigenvalue of A at each diagonal position, and the exponent that undoes the scaling.</returns>
    public static (ComplexPair<T>[] Values, int Exponent) Reduce<T>(
        in BalancedMatrix<T> balanced, MatrixView<T> q, int? maxIterations, Watch watch, EigenvalueSource<T>? source = null)
        where T : INumberBase<T>
    {
        MatrixView<T> b = balanced.B;
        (int low, int high, int whole) = (balanced.Low, balanced.High, Scaling.Exponent(Kernel.MaxAbs(b)));
        q.SetIdentity();
        MatrixView<T> centre = q[low..high, low..high];
        (ComplexPair<T>[] values, int exponent) = ReduceCentre(balanced, centre, maxIterations, watch, source);

        // The central block was scaled by itself. Bring all the blocks to one scale, and complete the similarity beside it.
        Scaling.Apply(b[..low, ..], -whole);
        Scaling.Apply(b[low.., high..], -whole);
        Scaling.Apply(balanced.Centre, exponent - whole);
        Kernel.MultiplyRight(b[..low, low..high], centre);
        Kernel.MultiplyLeft(centre, Op.Adjoint, b[low..high, high..]);
        return (values, balanced.Lift + whole);
    }

    private static (ComplexPair<T>[] Values, int Exponent) ReduceCentre<T>(
        in BalancedMatrix<T> balanced, MatrixView<T> q, int? maxIterations, Watch watch, EigenvalueSource<T>? source = null)
        where T : INumberBase<T>
    {
        (int low, int high) = (balanced.Low, balanced.High);
        var values = new ComplexPair<T>[balanced.B.Rows];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = balanced.OriginalDiagonal(k);
        }

        (int exponent, int failed) =
            SchurSolver.ReduceScaled(balanced.Centre, q, values.AsSpan(low..high), maxIterations, watch, source);
        ComplexPair<T>.Restore(values.AsSpan(low..high), balanced.Lift + exponent);
        return failed == 0
            ? (values, exponent)
            : throw SchurSolver.NoConvergence<T>([.. values[..low], .. values[(low + failed)..]], values.Length);
    }
}
