namespace Eigen.Generic;

/// <summary>A = QR by Householder reflectors, with Q unitary and R upper triangular.</summary>
/// <remarks>For an m×n matrix and k = min(m, n), Q is m×k and R is k×n. The diagonal of R is real, of either sign.</remarks>
/// <typeparam name="T">The number type.</typeparam>
public sealed class QR<T>
    where T : INumberBase<T>
{
    internal QR(Matrix<T> a, Watch watch = default)
    {
        Matrix<T> work = a.Clone();
        int exponent = Scaling.Normalize(work.View), k = Math.Min(a.Rows, a.Columns);
        var tau = new T[k];
        Factor(work, tau, watch);
        Q = new Matrix<T>(a.Rows, k);
        new ReflectorSequence<T>(work, tau).Form(Q, watch);
        R = work[..k, ..].ToMatrix();
        Triangular.ClearBelow(R.View);
        Scaling.Restore(R.View, exponent);
    }

    /// <summary>The factor with orthonormal columns.</summary>
    public Matrix<T> Q { get; }

    /// <summary>The upper triangular factor.</summary>
    public Matrix<T> R { get; }

    /// <summary>The two factors.</summary>
    public void Deconstruct(out Matrix<T> q, out Matrix<T> r) => (q, r) = (Q, R);

    // Each panel is reduced one reflector at a time, and then applied to the rest of the matrix as one block.
    private static void Factor(MatrixView<T> a, T[] tau, Watch watch)
    {
        int size = BlockReflector<T>.SizeFor(tau.Length);
        for (int start = 0, end; start < tau.Length; start = end)
        {
            end = size == 1 ? tau.Length : Math.Min(start + size, tau.Length);
            int last = size == 1 ? a.Columns : end;
            for (int k = start; k < end; k++)
            {
                watch.Check();
                Reflector<T> reflector = Reflector.Annihilating(a.Column(k)[k..]);
                reflector.ApplyLeft(a[k.., (k + 1)..last]);
                (a[k, k], tau[k]) = (reflector.Beta, reflector.Tau);
            }

            if (last < a.Columns)
            {
                using var block = new BlockReflector<T>(a[start.., start..end], tau.AsSpan(start..end));
                block.ApplyLeft(Op.Adjoint, a[start.., end..]);
            }
        }
    }
}
