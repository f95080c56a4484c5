namespace Eigen.Exact;

/// <summary>Jordan chains over Q(λ), for a root λ of an irreducible f of degree d, by linear algebra over Q alone.</summary>
/// <remarks>
/// A vector over Q(λ) is kept as d rational columns, its coefficients of 1, λ, …, λᵈ⁻¹. If f(A)ˢ is the least power that
/// annihilates a rational u, and g(z) = f(z)/(z − λ), then g(A)ˢu heads a chain of length s. Chains are independent if the
/// vectors Aᵏf(A)ˢ⁻¹u, for k &lt; d, are.
/// </remarks>
internal sealed class ChainSearch(Matrix<Rational> a, JordanStructure structure, Watch watch)
{
    // Division in Q(λ) makes numbers d times as long, so only up to this degree does it make a vector easier to read.
    private const int LargestTidiedDegree = 4;
    private readonly Polynomial<Rational> _f = structure.Factor.ToMonic();
    private readonly ClearedMatrix _cleared = new(a);

    /// <summary>One chain for each block, from its eigenvector up.</summary>
    /// <param name="others">The minimal polynomial of A without its power of f.</param>
    public Matrix<Rational>[][] Find(IntegerPolynomial others)
    {
        List<Matrix<Rational>[]> chains = [];
        List<Rational[]> taken = [];
        foreach (IGrouping<int, int> blocks in structure.Blocks.GroupBy(size => size))
        {
            chains.AddRange(Candidates(blocks.Key, others).Where(u => Extend(taken, u, blocks.Key)).Take(blocks.Count())
                .Select(u => Chain(u, blocks.Key)));
        }

        return [.. chains];
    }

    // Vectors that span the null space of f(A)ˢ. For the largest s the other factors project onto it, which costs less.
    private IEnumerable<Matrix<Rational>> Candidates(int size, IntegerPolynomial others)
    {
        Matrix<Rational> identity = Matrix.Identity<Rational>(a.Rows);
        if (size == structure.Blocks[0] && _f.Degree > 1)
        {
            return Columns(identity).Select(unit => Apply(others, unit));
        }

        return Columns(ModularElimination.NullSpace(Apply(new(structure.Factor.Real.Pow(size)), identity), watch));

        static IEnumerable<Matrix<Rational>> Columns(Matrix<Rational> x) =>
            Enumerable.Range(0, x.Columns).Select(j => x[.., j..(j + 1)].ToMatrix());
    }

    // Adds the vectors Aᵏf(A)ˢ⁻¹u if they are independent of those taken. Their span is a line over Q(λ), so the first decides.
    private bool Extend(List<Rational[]> taken, Matrix<Rational> u, int size)
    {
        if (structure.Blocks is [1, 1, ..] && _f.Degree == 1)
        {
            return true;
        }

        Rational[] bottom = [.. Apply(new(structure.Factor.Real.Pow(size - 1)), u).AsSpan()];
        if (ModularElimination.Rank(Matrix.FromColumns([.. taken, bottom]), watch) == taken.Count)
        {
            return false;
        }

        for (int k = 0; k < _f.Degree && structure.Blocks.Length > 1; k++, bottom = a * bottom)
        {
            taken.Add(bottom);
        }

        return true;
    }

    private Matrix<Rational>[] Chain(Matrix<Rational> u, int size)
    {
        var chain = new Matrix<Rational>[size];
        chain[^1] = Enumerable.Range(0, size).Aggregate(u, (v, _) => ApplyCofactor(v));
        for (int k = size - 1; k > 0; k--)
        {
            chain[k - 1] = ExactProducts.Multiply(a, chain[k], watch) - Times(Polynomial<Rational>.Variable, chain[k]);
        }

        return Tidy(chain);
    }

    // g(A)v = Σ λʲwⱼ, where w₍d−1₎ = v and wⱼ₋₁ = Awⱼ + fⱼv, as in synthetic division.
    private Matrix<Rational> ApplyCofactor(Matrix<Rational> v)
    {
        var sum = new Matrix<Rational>(a.Rows, _f.Degree + v.Columns - 1);
        Matrix<Rational> w = v;
        for (int j = _f.Degree - 1; j >= 0; j--)
        {
            watch.Check();
            Kernel.Axpy(Rational.One, w.AsSpan(), sum.AsSpan().Slice(j * a.Rows, w.AsSpan().Length));
            w = j > 0 ? ExactProducts.Multiply(a, w, watch) + _f[j] * v : w;
        }

        return Times(Polynomial<Rational>.One, sum);
    }

    // Scales a chain so that the eigenvector's first entry other than zero is rational, and all coefficients are coprime
    // integers.
    private Matrix<Rational>[] Tidy(Matrix<Rational>[] chain)
    {
        int first = Enumerable.Range(0, a.Rows).First(i => !new Polynomial<Rational>(chain[0].Row(i)).IsZero), d = _f.Degree;
        if (d is > 1 and <= LargestTidiedDegree)
        {
            Matrix<Rational> product = Times(new(chain[0].Row(first)), Matrix.Identity<Rational>(d)).Transpose();
            var inverse = new Polynomial<Rational>(product.Inverse().Column(0));
            chain = Array.ConvertAll(chain, v => Times(inverse, v));
        }

        int sign = new Polynomial<Rational>(chain[0].Row(first)).LeadingCoefficient.Sign;
        BigInteger[] integers =
            Integers.Primitive(Integers.ClearDenominators([.. chain.SelectMany(v => v.AsSpan().ToArray())]).Numerators);
        return [.. chain.Select(
            (_, k) => Matrix.Create(a.Rows, d, (i, j) => (Rational)(sign * integers[(k * d + j) * a.Rows + i])))];
    }

    // p(λ)·v, with the powers of λ reduced to those below d.
    private Matrix<Rational> Times(Polynomial<Rational> p, Matrix<Rational> v)
    {
        Polynomial<Rational>[] rows = [.. Enumerable.Range(0, v.Rows).Select(i => p * new Polynomial<Rational>(v.Row(i)) % _f)];
        return Matrix.Create(v.Rows, _f.Degree, (i, j) => rows[i][j]);
    }

    // A multiple of p(A)·X, column by column.
    private Matrix<Rational> Apply(IntegerPolynomial p, Matrix<Rational> x) =>
        p.Degree == 0
            ? x
            : ExactProducts.Evaluate(p, _cleared, ExactProducts.ClearColumns(x).Numerators, watch).Map(entry => (Rational)entry);
}
