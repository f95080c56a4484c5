namespace Eigen.Generic;

/// <summary>The search in one irreducible diagonal block: scales it, chooses the method, and checks what that finds.</summary>
internal sealed class BlockSearch<T, TReal>(StoredPair<T> block, PartialRequest<T> request)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>The scaling, which the vectors found are still in.</summary>
    public DiagonalScaling<T, TReal> Scaling { get; } = new(block.A, block.B, request.Watch.Silent);

    /// <summary>Whether DoubleDouble holds every number of the type, with as many digits again.</summary>
    public static bool HasWiderType => TReal.Radix == 2 && Scalar<TReal>.Precision <= Scalar<double>.Precision
        && Scalar<TReal>.Traits.MaxExponent <= Scalar<double>.Traits.MaxExponent;

    public FoundPairs<TReal> Run(Goal<T> goal, (TReal Low, TReal High)? interval, T[]? start)
    {
        (SparseMatrix<T> a, SparseMatrix<T>? b) = (Scaling.A, Scaling.B);
        if (start is not null)
        {
            Scaling.Reduce(start);
        }

        // Dense products are several times faster for each entry.
        bool isFull = a.Rows > 64 && a.Rows <= Limits.Current.DenseOrder && a.NonzeroCount > (long)a.Rows * a.Rows / 3;
        var problem = new PartialProblem<T, TReal>(request, isFull ? a.ToMatrix() : a, goal)
        {
            A = a,
            B = b,
            IsHermitian = Scaling.IsHermitian,
            Start = request.WithNoise(start),
            Interval = interval,
            Estimate = Estimate,
        };
        var factors = new ShiftedFactors<T>(a, b, Scaling.IsHermitian, request.Watch.Silent);
        if (Scaling.IsHermitian && InertiaCounter<T, TReal>.Of(a, b, factors) is { } counter)
        {
            return counter.IsSingular(request.Random)
                ? throw SingularPencil()
                : Costed(new HermitianSearch<T, TReal>(problem, factors, counter).Run);
        }

        if (interval is not null)
        {
            throw NotDefinite();
        }

        Enclosure<T>? enclosure = b is null ? new(a) : null;
        if (Scaling.HasSimilarity)
        {
            enclosure?.CutByDiscsOf(block.A);
        }

        factors = Scaling.IsHermitian ? new(a, b, isHermitian: false, request.Watch.Silent) : factors;
        return Costed(new GeneralSearch<T, TReal>(problem with { Goal = goal with { Enclosure = enclosure } }, factors).Run);

        FoundPairs<TReal> Costed(Func<FoundPairs<TReal>> search)
        {
            long before = request.Products;
            FoundPairs<TReal> found = search();
            request.Operations += factors.Spent(request.Products - before, problem.Capacity);
            return found;
        }
    }

    public static ArgumentException SingularPencil() =>
        new("The pencil is singular: A and B have a null vector in common, so every number is an eigenvalue.");

    public static ArgumentException NotDefinite() => new(
        "An interval needs a Hermitian matrix, or a Hermitian pair with B semidefinite or A definite. "
        + "Set Near and a count instead.");

    private FoundPairs<TReal> Estimate(FoundPairs<TReal> found) =>
        !request.Options.EstimateErrors || found.Values.Length == 0 ? found
        : !HasWiderType ? Estimate(found, block)
        : Scalar<T>.IsComplex ? Estimate(found, block.Widen<ComplexNumber<DoubleDouble>>())
        : Estimate(found, block.Widen<DoubleDouble>());

    /// <summary>Checks against the block as it was given, so that the rounding errors of the scaling are counted too.</summary>
    private FoundPairs<TReal> Estimate<TWide>(FoundPairs<TReal> found, StoredPair<TWide> wide)
        where TWide : INumberBase<TWide>
    {
        var residual = new TrueResidual<TWide, TReal>(Scaling.Apply(wide.A), wide.B is null ? null : Scaling.Apply(wide.B));
        found = new PairErrors<TReal>(
            residual, (size, x) => ComplexVectors.TermSizes<T, ComplexNumber<TReal>, TReal>(Scaling.A, Scaling.B, size, x))
                .Estimate(found);

        // No estimate can show a value to be zero. But the Laplacian of a graph, a free structure and the generator of a Markov
        // chain have rows or columns that sum to zero, and then the one value that may be zero is.
        if (found.Errors is { } errors && Enumerable.Range(0, errors.Length).Where(j => found.Values[j].Magnitude <= errors[j])
            .ToArray() is [int zero]
                && errors[zero] <= KrylovTolerance<TReal>.Half * RowScales.Of<T, TReal>(block.A, block.B).Typical
            && (SumsToZero(wide.A) || SumsToZero(wide.A.Transpose())))
        {
            (found.Values[zero], errors[zero]) = (TReal.Zero, TReal.Zero);
        }

        return found;
    }

    /// <summary>Without a wider type, only sums of small whole numbers are sure to be exact.</summary>
    private static bool SumsToZero<TWide>(SparseMatrix<TWide> a)
        where TWide : INumberBase<TWide> =>
        (HasWiderType || (a.Triplets().All(e => TWide.IsInteger(e.Value))
            && Scalar<TWide>.Less(a.LargestEntry() * KrylovTolerance<TWide>.Half, TWide.One)))
        && Array.TrueForAll(a * Enumerable.Repeat(TWide.One, a.Rows).ToArray(), TWide.IsZero);
}
