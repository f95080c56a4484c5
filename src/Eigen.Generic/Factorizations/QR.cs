namespace Eigen.Generic;

/// <summary>A = QR by Householder reflectors, with Q unitary and R upper triangular.</summary>
/// <remarks>For an m×n matrix and k = min(m, n), Q is m×k and R is k×n. The diagonal of R is real, of either sign.</remarks>
/// <typeparam name="T">The number type.</typeparam>
public sealed class QR<T>
    where T : INumberBase<T>
{
    // Up to this many columns are reduced one reflector at a time. Fewer would not fill a tile of the matrix product.
    private const int Leaf = 12;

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

    internal QR((Matrix<T> Q, Matrix<T> R) factors) => (Q, R) = factors;

    /// <summary>The factor with orthonormal columns.</summary>
    public Matrix<T> Q { get; }

    /// <summary>The upper triangular factor.</summary>
    public Matrix<T> R { get; }

    /// <summary>The two factors.</summary>
    public void Deconstruct(out Matrix<T> q, out Matrix<T> r) => (q, r) = (Q, R);

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("A = QR", ("Q", Q), ("R", R));

    /// <summary>Overwrites A with R, and below it the vectors of the reflectors, whose factors go to τ.</summary>
    /// <remarks>
    /// The leading columns are factored first, in the same way, and reach the others as one block (Elmroth and Gustavson 2000).
    /// </remarks>
    internal static void Factor(MatrixView<T> a, Span<T> tau, Watch watch)
    {
        while (tau.Length > Leaf && BlockReflector<T>.SizeFor(a.Rows) is int most and > 1)
        {
            int size = Math.Min(most, Kernel.Middle(tau.Length));
            Factor(a[.., ..size], tau[..size], watch);
            using var block = new BlockReflector<T>(a[.., ..size], tau[..size]);
            block.ApplyLeft(Op.Adjoint, a[.., size..]);
            a = a[size.., size..];
            tau = tau[size..];
        }

        for (int k = 0; k < tau.Length; k++)
        {
            watch.Check();
            Reflector<T> reflector = Reflector.Annihilating(a.Column(k)[k..]);
            reflector.ApplyLeft(a[k.., (k + 1)..]);
            (a[k, k], tau[k]) = (reflector.Beta, reflector.Tau);
        }
    }
}
