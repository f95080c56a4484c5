namespace Eigen.Generic;

/// <summary>Q = P₀P₁…, where the vector of Pₖ is stored below the diagonal in column k of a matrix.</summary>
internal readonly struct ReflectorSequence<T>(MatrixView<T> stored, T[] tau)
    where T : INumberBase<T>
{
    /// <summary>A ← QA.</summary>
    public void ApplyLeft(MatrixView<T> a, Watch watch = default) => Apply(a, startsAsIdentity: false, watch);

    /// <summary>Overwrites <paramref name="q"/> with the leading columns of Q.</summary>
    public void Form(MatrixView<T> q, Watch watch = default)
    {
        q.SetIdentity();
        Apply(q, startsAsIdentity: true, watch);
    }

    // Last reflector first: applied to the identity, Pₖ then touches only the rows and columns from k on.
    private void Apply(MatrixView<T> a, bool startsAsIdentity, Watch watch)
    {
        int size = BlockReflector<T>.SizeFor(Math.Min(stored.Rows, 8 * a.Columns));
        using var v = new Scratch<T>(stored.Rows);
        for (int end = tau.Length, k; end > 0; end = k)
        {
            watch.Report(tau.Length - end, tau.Length);
            k = (end - 1) / size * size;
            MatrixView<T> target = a[k.., (startsAsIdentity ? k : 0)..];
            if (size == 1)
            {
                stored.Column(k).CopyTo(v.Span);
                v.Span[k] = T.One;
                Reflector.ApplyLeft(v.Span[k..], tau[k], target);
            }
            else
            {
                using var block = new BlockReflector<T>(stored[k.., k..end], tau.AsSpan(k..end));
                block.ApplyLeft(Op.None, target);
            }
        }
    }
}
