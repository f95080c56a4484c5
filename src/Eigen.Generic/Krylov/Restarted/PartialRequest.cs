namespace Eigen.Generic;

/// <summary>One request for a few eigenvalues: its checked settings, and the work spent on it so far.</summary>
internal sealed class PartialRequest<T>
    where T : INumberBase<T>
{
    // The partner of a conjugate pair, one more pair to look past the wanted ones, and room for two steps.
    private const int SpareVectors = 5;
    private const string Algorithm = "A restarted Krylov method";

    // Progress is reported in this many parts.
    private const int Parts = 1000;

    private int _partsDone;

    public PartialRequest(ILinearOperator<T> a, int count, PartialEigenOptions<T> options)
    {
        KrylovInput.Operator(a, Algorithm);
        Scalar<T>.RequireInexact(Algorithm);
        if (count < 1 || count > a.Rows)
        {
            throw new ArgumentOutOfRangeException(
                nameof(count), $"The count is {count}, but it must be from 1 to the order, {a.Rows}.");
        }

        Stored = StoredOperator<T>.Of(a, mayScale: options.ShiftedInverse is null);
        (Operator, Count, Options, Random) = (Stored?.Operator ?? a, count, options, new(options.Seed));
        Capacity = (int)Math.Min(a.Rows, options.BasisSize ?? Math.Max(40, 2L * count + 10));
        if ((Complaint() ?? BasisComplaint()) is { } complaint)
        {
            throw new ArgumentException(complaint, nameof(options));
        }

        RequireRoomForBasis();
        if ((Start = options.Start?.ToArray()) is not null)
        {
            Require.StartingVector<T>(Start, a.Rows, nameof(options));

            // Exact structure can stall every restart, as a cyclic shift does from e₁. Noise the size of rounding breaks it.
            Kernel.ScaleB(Start.AsSpan(), -Scalar<T>.ILogB(Kernel.MaxAbs<T>(Start)));
            Kernel.Axpy<T>(Scalar<T>.Epsilon, RandomEntries.Unit<T>(a.Rows, Random), Start);
        }

        Tolerance = KrylovTolerance<T>.From(options.Tolerance, T.Zero);
        IsHermitian = options.Method switch
        {
            KrylovMethod.Arnoldi => false,
            KrylovMethod.HermitianLanczos => KrylovInput.IsHermitian(Counted(Operator)) ? true
                : throw new ArgumentException(
                    "HermitianLanczos needs a symmetric or Hermitian operator, and this is not one.", nameof(a)),
            _ => Stored?.IsHermitian() ?? false,
        };

        // Real eigenvalues are nearest a point if they are nearest its real part, and that shift keeps the operator Hermitian.
        Target = Scaling.Restore(IsHermitian ? Scalar<T>.RealPart(options.Near) : options.Near, -Exponent);
    }

    /// <summary>The user's operator, divided by the radix to the power <see cref="Exponent"/>.</summary>
    public ILinearOperator<T> Operator { get; }

    public int Exponent => Stored?.Exponent ?? 0;

    /// <summary>The entries of the operator, if it has any.</summary>
    public StoredOperator<T>? Stored { get; }

    public PartialEigenOptions<T> Options { get; }

    public Watch Watch => new(Options.CancellationToken, Options.Progress);

    public ProjectionSolver Projections => new(Watch.Silent, Options.MaxProjectionIterations);

    public int Count { get; }

    public int Capacity { get; }

    public T Tolerance { get; }

    public T[]? Start { get; }

    public Random Random { get; }

    public bool IsHermitian { get; }

    /// <summary>
    /// Whether H may be taken as Hermitian. A solve near an eigenvalue has large errors along its vectors. Arnoldi's full H
    /// accounts for them and they do no harm, but they are not symmetric.
    /// </summary>
    public bool HasHermitianProjection => IsHermitian && !ShiftAndInvert<T>.Suits(this);

    public bool WantsLeft => Options.Method == KrylovMethod.TwoSidedLanczos;

    public bool WantsNearest => Options.Which is Which.Nearest or Which.Smallest;

    /// <summary>The point whose nearest eigenvalues are wanted, on the scale of <see cref="Operator"/>.</summary>
    public T Target { get; }

    public long Products { get; private set; }

    public int Restarts { get; private set; }

    /// <summary>Counts a restart, if one more is allowed.</summary>
    public bool TryRestart()
    {
        bool allowed = Restarts < Options.MaxRestarts;
        Restarts += allowed ? 1 : 0;
        return allowed;
    }

    /// <summary>Reports progress, which never falls although a residual may rise.</summary>
    public void Report(double fraction) => Watch.Report(_partsDone = Math.Max(_partsDone, (int)(fraction * Parts)), Parts);

    /// <summary>The same operator, whose products are counted, checked and open to cancellation.</summary>
    public ILinearOperator<T> Counted(ILinearOperator<T> a) => new CountedOperator(a, this);

    private string? Complaint() =>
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
        : WantsLeft && !Operator.HasTranspose ? "TwoSidedLanczos needs products with the transpose, which this operator lacks."
        : null;

    private string? BasisComplaint() => Math.Min(Operator.Rows, (long)Count + SpareVectors) is var least && Capacity < least
        ? $"A basis of {Capacity} vectors is too small for {Count} eigenvalues. It needs at least {least}."
        : null;

    private void RequireRoomForBasis()
    {
        try
        {
            Require.DenseSize(Operator.Rows, Capacity + 1);
        }
        catch (LimitExceededException e)
        {
            throw new LimitExceededException(
                $"A basis of {Capacity} vectors does not fit. {e.Message} Lower the count or BasisSize.");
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
            request.Products++;
            request.Watch.Check();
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
