namespace Eigen.Generic;

/// <summary>
/// Householder's reduction to Hessenberg form, in place. Large matrices go a panel at a time, which moves four fifths of
/// the work into matrix products (Quintana-Ortí and van de Geijn 2006).
/// </summary>
internal static class HessenbergReduction
{
    /// <summary>
    /// A ← QᴴAQ, where Q acts on rows and columns <paramref name="low"/> to <paramref name="high"/> − 1, outside which A is
    /// already triangular. Unless <paramref name="q"/> is empty, it is overwritten with Q.
    /// </summary>
    public static void Reduce<T>(MatrixView<T> a, int low, int high, MatrixView<T> q, Watch watch = default)
        where T : INumberBase<T>
    {
        var tau = new T[Math.Max(0, high - low - 2)];
        for (int k = low; k < high - 2;)
        {
            watch.Report(k - low, tau.Length);
            int size = BlockReflector<T>.SizeFor(high - k);
            if (size > 1)
            {
                ReducePanel(a, k, high, tau.AsSpan(k - low, size), watch);
            }
            else
            {
                Reflector<T> reflector = Reflector.Annihilating(a.Column(k)[(k + 1)..high]);
                reflector.ApplyLeft(a[(k + 1)..high, (k + 1)..]);
                reflector.ApplyRight(a[..high, (k + 1)..high]);
                (a[k + 1, k], tau[k - low]) = (reflector.Beta, reflector.Tau);
            }

            k += size;
        }

        q.SetIdentity();
        if (!q.IsEmpty && tau.Length > 0)
        {
            new ReflectorSequence<T>(a[(low + 1)..high, low..high], tau).Form(q[(low + 1)..high, (low + 1)..high], watch.Silent);
        }

        Triangular.ClearBelow(a[low..high, low..high], subdiagonals: 1);
    }

    // With P = I − VSVᴴ for the panel's reflectors and Y = AVS, the update is A ← Pᴴ(A − YVᴴ). Each column of the panel is
    // updated just before its reflector is made. The rest of A is updated once, after the panel.
    private static void ReducePanel<T>(MatrixView<T> a, int k, int high, Span<T> tau, Watch watch)
        where T : INumberBase<T>
    {
        int size = tau.Length;
        MatrixView<T> rows = a[(k + 1)..high, ..];
        using var block = new BlockReflector<T>(rows.Rows, size);
        using Scratch<T> products = new(rows.Rows, size), first = new(size), second = new(size);
        MatrixView<T> v = block.V, y = products.View;
        for (int i = 0; i < size; i++)
        {
            watch.Check();
            Span<T> column = rows.Column(k + i), w = first.Span[..i], sw = second.Span[..i];
            for (int j = 0; j < i; j++)
            {
                w[j] = Scalar<T>.Conjugate(v[i - 1, j]);
            }

            Kernel.Gemv(-T.One, y[.., ..i], Op.None, w, T.One, column);
            Kernel.Gemv(T.One, v[.., ..i], Op.Adjoint, column, T.Zero, w);
            Kernel.Gemv(T.One, block.S[..i, ..i], Op.Adjoint, w, T.Zero, sw);
            Kernel.Gemv(-T.One, v[.., ..i], Op.None, sw, T.One, column);

            Reflector<T> reflector = Reflector.Annihilating(column[i..]);
            reflector.V.CopyTo(v.Column(i)[i..]);
            Kernel.LargeGemv(
                reflector.Tau, rows[.., (k + i + 1)..high], v[i.., i..(i + 1)], y[.., i..(i + 1)], backwards: i % 2 == 1);
            Kernel.Gemv(T.One, v[i.., ..i], Op.Adjoint, reflector.V, T.Zero, w);
            Kernel.Gemv(-reflector.Tau, y[.., ..i], Op.None, w, T.One, y.Column(i));
            block.Append(i, reflector.Tau, w);
            (column[i], tau[i]) = (reflector.Beta, reflector.Tau);
        }

        block.ApplyRight(a[..(k + 1), (k + 1)..high]);
        Kernel.Gemm(-T.One, y, Op.None, v[(size - 1).., ..], Op.Adjoint, T.One, rows[.., (k + size)..high]);
        block.ApplyLeft(Op.Adjoint, rows[.., (k + size)..]);
    }
}
