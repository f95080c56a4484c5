namespace Eigen.Exact;

/// <summary>
/// The characteristic polynomial modulo a prime, by Hessenberg's process: a Krylov sequence kept in echelon form, which
/// starts again from a unit vector whenever it closes. It takes about n³ multiplications, all in matrix-vector products.
/// </summary>
internal static class HessenbergProcess
{
    /// <summary>det(zD − B), for A = B·D⁻¹; or null if the prime divides det D.</summary>
    /// <param name="matrix">A, which is square.</param>
    /// <param name="field">The prime.</param>
    /// <param name="starts">Receives the indices of unit vectors whose Krylov spaces together fill the space.</param>
    public static double[]? CharacteristicPolynomial(ClearedMatrix matrix, PrimeField field, List<int>? starts = null)
    {
        int n = matrix.Rows;
        using var a = new Scratch<double>(n, n);
        double scale = matrix.Reduce(field, a.View);
        return scale == 0 ? null : field.Times(scale, OfResidues(a.View, field, starts));
    }

    /// <summary>det(zI − A) for a matrix of residues, which is overwritten.</summary>
    public static double[] OfResidues(MatrixView<double> a, PrimeField field, List<int>? starts = null)
    {
        int n = a.Rows;

        // Modulo the sequences that have closed, basis vector k is q(A)·start, and column k of `polynomials` is q times
        // their characteristic polynomial. The columns of A follow the pivots, so that products can skip the zeros.
        using var echelon = new ModularEchelon(field, n, n);
        using var polynomials = new Scratch<double>(n + 1, n + 1);
        MatrixView<double> q = polynomials.View;
        polynomials.Span.Clear();
        q[0, 0] = 1;
        double[] vector = new double[n], h = new double[n];
        for (int k = 0, first = 0; k < n; k++)
        {
            if (echelon.Rank == k)
            {
                first = k;
                starts?.Add(echelon.Rows[k]);
                Array.Clear(vector);
                vector[echelon.Rows[k]] = 1;
                echelon.Add(vector, h);
            }

            Kernel.Swap(a.Column(k), a.Column(echelon.LatestSwap));
            Array.Clear(vector);
            field.AddProduct(1, a[.., k..], echelon.Latest, vector);
            bool grew = echelon.Add(vector, h);

            // A·lₖ = Σ hⱼlⱼ, so hₖ₊₁·qₖ₊₁ = z·qₖ − Σ hⱼqⱼ over j ≤ k.
            Span<double> next = q.Column(k + 1)[..(k + 2)];
            q.Column(k)[..(k + 1)].CopyTo(next[1..]);
            field.AddProduct(-1, q[..(k + 1), first..(k + 1)], h.AsSpan(first..(k + 1)), next[..^1]);
            field.Scale(grew ? field.Inverse(h[k + 1]) : 1, next);
        }

        return field.Monic(q.Column(n).ToArray());
    }
}
