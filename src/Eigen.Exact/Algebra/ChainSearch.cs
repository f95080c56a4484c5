namespace Eigen.Exact;

/// <summary>
/// Jordan chains over K(λ), for a root λ of a polynomial f of degree d that is irreducible over the field K of the entries, by
/// linear algebra over K alone.
/// </summary>
/// <remarks>
/// A vector over K(λ) is kept as d columns over K, its coefficients of 1, λ, …, λᵈ⁻¹. If f(A)ˢ is the least power that
/// annihilates a vector u over K, and g(z) = f(z)/(z − λ), then g(A)ˢu heads a chain of length s. Chains are independent if the
/// vectors Aᵏf(A)ˢ⁻¹u, for k &lt; d, are.
/// </remarks>
internal sealed class ChainSearch<T>(MatrixAlgebra<T> algebra, JordanStructure<T> structure, Watch watch)
    where T : INumberBase<T>
{
    private readonly Matrix<T> _a = algebra.A;
    private readonly Polynomial<T> _f = structure.Factor;

    /// <summary>One chain for each block, from its eigenvector up.</summary>
    /// <param name="others">The minimal polynomial of A without its power of f.</param>
    public Matrix<T>[][] Find(Polynomial<T> others)
    {
        List<Matrix<T>[]> chains = [];
        List<T[]> taken = [];
        foreach (IGrouping<int, int> blocks in structure.Blocks.GroupBy(size => size))
        {
            chains.AddRange(Candidates(blocks.Key, others).Where(u => Extend(taken, u, blocks.Key)).Take(blocks.Count())
                .Select(u => Chain(u, blocks.Key)));
        }

        return [.. chains];
    }

    // Vectors that span the null space of f(A)ˢ. For the largest s the other factors project onto it, which costs less.
    private IEnumerable<Matrix<T>> Candidates(int size, Polynomial<T> others)
    {
        Matrix<T> identity = Matrix.Identity<T>(_a.Rows);
        if (size == structure.Blocks[0] && _f.Degree > 1)
        {
            return Columns(identity).Select(unit => algebra.Apply(others, unit, watch));
        }

        return Columns(algebra.NullSpace(algebra.Apply(_f.Pow(size), identity, watch), watch));

        static IEnumerable<Matrix<T>> Columns(Matrix<T> x) =>
            Enumerable.Range(0, x.Columns).Select(j => x[.., j..(j + 1)].ToMatrix());
    }

    // Adds the vectors Aᵏf(A)ˢ⁻¹u if they are independent of those taken. Their span is a line over K(λ), so the first decides.
    private bool Extend(List<T[]> taken, Matrix<T> u, int size)
    {
        if (structure.Blocks is [1, 1, ..] && _f.Degree == 1)
        {
            return true;
        }

        T[] bottom = [.. algebra.Apply(_f.Pow(size - 1), u, watch).AsSpan()];
        if (algebra.Rank(Matrix.FromColumns([.. taken, bottom]), watch) == taken.Count)
        {
            return false;
        }

        for (int k = 0; k < _f.Degree && structure.Blocks.Length > 1; k++, bottom = _a * bottom)
        {
            taken.Add(bottom);
        }

        return true;
    }

    private Matrix<T>[] Chain(Matrix<T> u, int size)
    {
        var chain = new Matrix<T>[size];
        chain[^1] = Enumerable.Range(0, size).Aggregate(u, (v, _) => ApplyCofactor(v));
        for (int k = size - 1; k > 0; k--)
        {
            chain[k - 1] = algebra.Times(chain[k], watch) - Times(Polynomial<T>.Variable, chain[k]);
        }

        return Tidy(chain);
    }

    // g(A)v = Σ λʲwⱼ, where w₍d−1₎ = v and wⱼ₋₁ = Awⱼ + fⱼv, as in synthetic division.
    private Matrix<T> ApplyCofactor(Matrix<T> v)
    {
        var sum = new Matrix<T>(_a.Rows, _f.Degree + v.Columns - 1);
        Matrix<T> w = v;
        for (int j = _f.Degree - 1; j >= 0; j--)
        {
            watch.Check();
            Kernel.Axpy(T.One, w.AsSpan(), sum.AsSpan().Slice(j * _a.Rows, w.AsSpan().Length));
            w = j > 0 ? algebra.Times(w, watch) + _f[j] * v : w;
        }

        return Times(Polynomial<T>.One, sum);
    }

    // Scales a chain so that its coefficients are whole and coprime, and so that the eigenvector's first entry other than zero
    // is positive and, if that is affordable, free of λ.
    private Matrix<T>[] Tidy(Matrix<T>[] chain)
    {
        int first = Enumerable.Range(0, _a.Rows).First(i => !new Polynomial<T>(chain[0].Row(i)).IsZero);
        if (_f.Degree <= algebra.LargestTidiedDegree)
        {
            Polynomial<T> inverse = new Polynomial<T>(chain[0].Row(first)).InverseModulo(_f);
            chain = Array.ConvertAll(chain, v => Times(inverse, v));
        }

        T content = algebra.Content([.. chain.SelectMany(v => v.AsSpan().ToArray())]);
        T scale = (T.IsNegative(new Polynomial<T>(chain[0].Row(first)).LeadingCoefficient) ? -T.One : T.One) / content;
        return Array.ConvertAll(chain, v => scale * v);
    }

    // p(λ)·v, with the powers of λ reduced to those below d.
    private Matrix<T> Times(Polynomial<T> p, Matrix<T> v)
    {
        Polynomial<T>[] rows = [.. Enumerable.Range(0, v.Rows).Select(i => p * new Polynomial<T>(v.Row(i)) % _f)];
        return Matrix.Create(v.Rows, _f.Degree, (i, j) => rows[i][j]);
    }
}
