namespace Eigen.Generic;

/// <summary>One request for a few eigenvalues: its checked settings, and the work spent on it so far.</summary>
internal sealed class PartialRequest<T>
    where T : INumberBase<T>
{
    // The partner of a conjugate pair, one more pair to look past the wanted ones, and room for two steps.
    private const int SpareVectors = 5;

    // Progress is reported in this many parts.
    private const int Parts = 1000;
    private const string Algorithm = "A restarted Krylov method";

    private int _partsDone, _earlierRestarts;
    private (double Start, double Length) _stage = (0, 1);

    public PartialRequest(ILinearOperator<T> a, int count, PartialEigenOptions<T> options)
    {
        KrylovInput.Operator(a, Algorithm);
        Scalar<T>.RequireInexact(Algorithm);
        if (count < 1 || count > a.Rows)
        {
            throw new ArgumentOutOfRangeException(
                nameof(count), $"The count is {count}, but it must be from 1 to the order, {a.Rows}.");
        }

        (Count, Options, Random) = (count, options, new(options.Seed));
        if ((Complaint(a) ?? BasisComplaint(a.Rows)) is { } complaint)
        {
            throw new ArgumentException(complaint, nameof(options));
        }

        RequireRoomForBasis(a.Rows);
        if ((Start = options.Start?.ToArray()) is not null)
        {
            Require.StartingVector<T>(Start, a.Rows, nameof(options));
        }

        Tolerance = KrylovTolerance<T>.From(options.Tolerance, T.Zero);
    }

    public PartialEigenOptions<T> Options { get; }

    public Watch Watch => new(Options.CancellationToken, Options.Progress);

    public ProjectionSolver Projections => new(Watch.Silent, Options.MaxProjectionIterations);

    public int Count { get; }

    public T Tolerance { get; }

    public T[]? Start { get; }

    public Random Random { get; }

    public bool WantsLeft => Options.Method == KrylovMethod.TwoSidedLanczos;

    public bool WantsNearest => Options.Which is Which.Nearest or Which.Smallest;

    public long Products { get; private set; }

    /// <summary>About how many multiplications in double the work so far was worth.</summary>
    public double Operations { get; set; }

    public int Restarts { get; private set; }

    public bool HasRestartsLeft => Restarts - _earlierRestarts < Options.MaxRestarts;

    /// <summary>The most eigenvalues that one search can look for, in a basis of the size that the caller set.</summary>
    public int MostAtOnce => Options.BasisSize is int size ? Math.Max(Count, (size - SpareVectors) / 2) : int.MaxValue;

    /// <summary>The size of the basis for some eigenvalues of an operator.</summary>
    public int Capacity(int order, int count) => (int)Math.Min(order, Options.BasisSize ?? Math.Max(40, 2L * count + 10));

    /// <summary>
    /// A starting vector, with noise the size of rounding added. Exact structure can stall every restart, as a cyclic shift does
    /// from e₁, and the noise breaks it.
    /// </summary>
    public T[]? WithNoise(T[]? start)
    {
        if (start is not null)
        {
            Kernel.ScaleB(start.AsSpan(), -Scaling.Exponent(Kernel.MaxAbs<T>(start)));
            Kernel.Axpy<T>(Scalar<T>.Epsilon, RandomEntries.Unit<T>(start.Length, Random), start);
        }

        return start;
    }

    /// <summary>
    /// Starts on a part of the problem that has its own allowance of restarts, and its own share of the progress.
    /// </summary>
    public void BeginPart(double from, double to) => (_earlierRestarts, _stage) = (Restarts, (from, to - from));

    /// <summary>Counts a restart, if one more is allowed.</summary>
    public bool TryRestart()
    {
        bool allowed = HasRestartsLeft;
        Restarts += allowed ? 1 : 0;
        return allowed;
    }

    /// <summary>Reports the progress of the present part. It never falls, although a residual may rise.</summary>
    public void Report(double fraction) =>
        Watch.Report(_partsDone = Math.Max(_partsDone, (int)((_stage.Start + _stage.Length * fraction) * Parts)), Parts);

    /// <summary>Counts a product, and checks for cancellation.</summary>
    public void CountProduct()
    {
        Products++;
        Watch.Check();
    }

    /// <summary>The same operator, whose products are counted, checked and open to cancellation.</summary>
    public ILinearOperator<T> Counted(ILinearOperator<T> a) => new CountedOperator(a, this);

    private string? Complaint(ILinearOperator<T> a) =>
        !Enum.IsDefined(Options.Which) ? $"Which is {Options.Which}, which names no part of the spectrum."
        : !Enum.IsDefined(Options.Method) ? $"Method is {Options.Method}, which names no method."
        : Options.Tolerance is not (>= 0 and < 1)
        ? $"The tolerance is {MatrixText.Brief(Options.Tolerance)}, but it must be at least 0 and below 1."
        : Options.MaxRestarts < 0 ? $"The most restarts is {Options.MaxRestarts}, but it cannot be negative."
        : !T.IsFinite(Options.Near) ? $"Near is {MatrixText.Brief(Options.Near)}, but it must be finite."
        : Options.HasNear && Options.Which != Which.Nearest
        ? $"Near asks for the nearest eigenvalues, but Which is {Options.Which}."
        : Options.ShiftedInverse is not null && !WantsNearest
        ? "ShiftedInverse finds the eigenvalues nearest a point, so set Near too."
        : WantsLeft && !a.HasTranspose ? "TwoSidedLanczos needs products with the transpose, which this operator lacks."
        : null;

    private string? BasisComplaint(int order) =>
        Math.Min(order, (long)Count + SpareVectors) is var least && Capacity(order, Count) < least
            ? $"A basis of {Capacity(order, Count)} vectors is too small for {Count} eigenvalues. It needs at least {least}."
            : null;

    private void RequireRoomForBasis(int order)
    {
        try
        {
            Require.DenseSize(order, Capacity(order, Count) + 1);
        }
        catch (LimitExceededException e)
        {
            throw new LimitExceededException(
                $"A basis of {Capacity(order, Count)} vectors does not fit. {e.Message} Lower the count or BasisSize.");
        }
    }

    private sealed class CountedOperator(ILinearOperator<T> a, PartialRequest<T> request) : ILinearOperator<T>
    {
        public int Rows => a.Rows;

        public int Columns => a.Columns;

        public bool HasTranspose => a.HasTranspose;

        public void Apply(ReadOnlySpan<T> x, Span<T> destination)
        {
            a.Apply(x, destination);
            Check(destination);
        }

        public void ApplyTranspose(ReadOnlySpan<T> x, Span<T> destination)
        {
            a.ApplyTranspose(x, destination);
            Check(destination);
        }

        private void Check(Span<T> product)
        {
            request.CountProduct();
            if (!T.IsFinite(Kernel.Norm<T>(product)))
            {
                int i = Array.FindIndex(product.ToArray(), entry => !T.IsFinite(entry));
                throw new NotFiniteNumberException(i < 0
                    ? $"Product {request.Products} with the operator is too large for {Scalar<T>.Name}."
                    : $"The operator returned {MatrixText.Brief(product[i])} in entry {i} of product {request.Products}.");
            }
        }
    }
}
