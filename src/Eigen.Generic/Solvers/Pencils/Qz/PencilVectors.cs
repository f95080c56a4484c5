namespace Eigen.Generic;

/// <summary>
/// Eigenvectors from a generalised Schur form of norms near 1, packed as <see cref="PackedVectors"/> describes and not
/// normalised.
/// </summary>
internal static class PencilVectors
{
    /// <summary>The right eigenvectors of the original pencil.</summary>
    /// <param name="form">The form, with its Q and Z.</param>
    /// <param name="values">The eigenvalue of each diagonal position.</param>
    /// <param name="wanted">The positions whose vectors are wanted, in increasing order and with no pair split.</param>
    /// <param name="watch">Cancellation.</param>
    public static Matrix<T> Right<T>(PencilView<T> form, PencilValue<T>[] values, int[] wanted, Watch watch)
        where T : INumberBase<T>
    {
        int n = form.Order;
        Matrix<T> x = new(n, wanted.Length), vectors = new(n, wanted.Length);
        Threads.For(wanted.Length, (long)n * n * wanted.Length * Kernel.Cost<T>(), j =>
        {
            watch.Check();
            PencilValue<T> value = values[wanted[j]];
            if (PackedVectors.Width(value.Alpha) is int width and > 0)
            {
                new PencilSubstitution<T>(form, value.Times(0), x[.., j..(j + width)]).Eigenvector(wanted[j]);
            }
        });
        Kernel.Gemm(T.One, form.Z, Op.None, x.View, Op.None, T.Zero, vectors.View);
        return vectors;
    }

    /// <summary>The left eigenvectors y, for which yᴴA = λyᴴB.</summary>
    /// <inheritdoc cref="Right" path="/param"/>
    public static Matrix<T> Left<T>(PencilView<T> form, PencilValue<T>[] values, int[] wanted, Watch watch)
        where T : INumberBase<T>
    {
        // They are the right vectors of the adjoint. Reversing a pair's columns conjugates its vector.
        PencilView<T> adjoint = form.Flip();
        Matrix<T> vectors = Right(
            adjoint,
            [.. Enumerable.Reverse(values).Select(value => value with { Alpha = value.Alpha.Conjugate() })],
            [.. Enumerable.Reverse(wanted).Select(k => form.Order - 1 - k)],
            watch);
        adjoint.Flip();
        Permutations.GatherColumns(vectors.View, [.. Enumerable.Range(0, wanted.Length).Reverse()]);
        return vectors;
    }

    /// <summary>
    /// One step of inverse iteration from a random start, which leaves a small residual if the value is an eigenvalue of a pencil
    /// near the original one.
    /// </summary>
    public static Matrix<T> NearNull<T>(PencilView<T> form, PencilValue<T> value, int width, Random random)
        where T : INumberBase<T>
    {
        Matrix<T> x = new(form.Order, width), vector = new(form.Order, width);
        RandomEntries.Fill(x.AsSpan(), random);
        new PencilSubstitution<T>(form, value, x).Solve(form.Order);
        Kernel.Gemm(T.One, form.Z, Op.None, x.View, Op.None, T.Zero, vector.View);
        return vector;
    }
}
