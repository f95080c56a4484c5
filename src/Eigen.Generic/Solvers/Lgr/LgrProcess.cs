namespace Eigen.Generic;

/// <summary>
/// The look-ahead Lanczos GR algorithm and the restarted similarity look-ahead Lanczos algorithm (Ziegler 2001, chapters 10
/// and 9), a step at a time. A step restarts look-ahead Lanczos from ψ(A)v and ψ(Aᵀ)w, where ψ is the characteristic polynomial
/// of the trailing 2×2 block. LGR takes for A the latest H, in whose basis v is e₁; RSL keeps one A until the matrix splits.
/// </summary>
internal sealed partial class LgrProcess<T>
    where T : INumberBase<T>
{
    // After this many steps without progress the process takes exceptional shifts, and after twice as many new starting vectors,
    // and so on in turn. A block that is converging cubically splits off in fewer steps than this.
    private const int Patience = 6;

    // Ziegler's programs give up after this many steps without a split.
    private const int PublishedLimit = 50;

    // A bulge that has spread over MaxBulge rows of a tridiagonal matrix keeps spreading, and a step is then no longer O(n). A
    // run for starting values therefore saves its iterate every StepsPerSave steps, which makes the copies cheap beside the
    // steps. It returns to the last copy, and goes on from other vectors, at most MaxReturns times.
    private const int MaxBulge = 30, StepsPerSave = 32, MaxReturns = 32;

    private readonly LgrSettings<T> _settings;
    private readonly Random _random;
    private readonly T _norm;
    private T[] _right = [T.One], _left = [T.One], _baseLeft = [];
    private SimilarityLanczos<T> _lanczos;
    private (Band<T> H, int Start)? _saved;
    private Band<T>? _base;
    private Scaled<T> _bestCoupling = Scaled<T>.Zero;
    private int _stalled, _returns;
    private bool _needsRemedy;

    /// <summary>
    /// Takes step zero, the reduction, which a tridiagonal matrix needs only if it comes with starting vectors.
    /// </summary>
    public LgrProcess(Band<T> a, LgrSettings<T> settings, T[]? right = null, T[]? left = null)
    {
        (_settings, _random, _norm, H, End) = (settings, new Random(settings.Seed), a.MaxAbs(), a.Clone(), a.Order);
        if (right is not null || left is not null || !a.IsTridiagonal)
        {
            SimilarityLanczos<T> reduction = NewReduction(int.MaxValue);
            right ??= RandomVector(a.Order);
            reduction.Reduce(
                0, a.Order, right, left ?? (settings.Form == LgrForm.Published ? RandomVector(a.Order) : Conjugate(right)));
            (H, _left) = (H.Clone(), reduction.Left);
        }

        _saved = settings is { Form: LgrForm.Rough, Restarted: false } && a.IsTridiagonal ? (a, 0) : null;
        _lanczos = NewReduction(_saved is null ? int.MaxValue : MaxBulge);
    }

    /// <summary>The iterate, without the couplings of what has split off.</summary>
    public Band<T> H { get; private set; }

    /// <summary>
    /// The first row of the part that the steps work on. Everything above it has split into blocks of order 1 or 2.
    /// </summary>
    public int Start { get; private set; }

    /// <summary>The row after the last of that part.</summary>
    public int End { get; private set; }

    public int Steps { get; private set; }

    /// <summary>The steps since the matrix last split.</summary>
    public int StepsSinceSplit { get; private set; }

    /// <summary>The 2×2 block of the last step's shifts.</summary>
    public (T A, T D, T Product) Shifts { get; private set; }

    /// <summary>The number of rows in parts of order 3 or more.</summary>
    public int Remaining
    {
        get
        {
            int rows = 0;
            for (int start = Start, end; start < H.Order; start = end)
            {
                end = PartEnd(start);
                rows += end - start > 2 ? end - start : 0;
            }

            return rows;
        }
    }

    /// <summary>
    /// The trailing block of the active part that is nearest to splitting off, of order 1 or 2, and the product |bc| of the two
    /// entries that couple it to the rest.
    /// </summary>
    public (Range Rows, Scaled<T> Coupling) Trailing()
    {
        if (End - Start < 3)
        {
            return (Start..End, Scaled<T>.Zero);
        }

        (Scaled<T> single, Scaled<T> pair) = (CouplingAt(End - 1), CouplingAt(End - 2));
        return Scaled<T>.Less(single, pair) ? ((End - 1)..End, single) : ((End - 2)..End, pair);
    }

    /// <summary>
    /// Splits the matrix wherever it can, and moves on to the first part of order 3 or more. False if none is left.
    /// </summary>
    public bool Deflate()
    {
        (int start, int end) = (Start, End);
        Split();
        for (End = PartEnd(Start); End - Start < 3 && Start < H.Order; End = PartEnd(Start))
        {
            Start = End;
        }

        if (Start != start || End != end || Steps == 0)
        {
            _left = Start == start && _left.Length <= End - Start ? _left : [T.One];
            (_base, _stalled, StepsSinceSplit, _bestCoupling) = (null, 0, 0, Trailing().Coupling);
        }
        else if (_settings.Form != LgrForm.Published)
        {
            // A step has made progress if it has halved √|bc|.
            Scaled<T> coupling = Trailing().Coupling;
            bool progress = Scaled<T>.Less(Scaled<T>.Of(Scalar<T>.FromInt(4)) * coupling, _bestCoupling);
            (_stalled, _bestCoupling) = progress ? (_stalled, coupling) : (_stalled + 1, _bestCoupling);
            _needsRemedy = !progress && _stalled % Patience == 0;
            _base = progress ? _base : null;
        }

        return Start < H.Order;
    }

    /// <summary>One step on the active part, which <see cref="Deflate"/> has found.</summary>
    /// <param name="newVectors">
    /// Restarts from short random vectors. The process also does so unasked, when exceptional shifts have not helped.
    /// </param>
    /// <exception cref="ConvergenceException">The matrix has gone too many steps without splitting.</exception>
    public void Step(bool newVectors = false)
    {
        // Convergence to a defective eigenvalue is linear, so the guarded forms allow one more step for each bit of precision.
        // The cap of 2¹⁶ only keeps the sum from overflowing for an exact type.
        if (_settings.Form == LgrForm.Published
            ? StepsSinceSplit >= PublishedLimit
            : _stalled > PublishedLimit + Math.Min(Scalar<T>.Precision, 1 << 16))
        {
            string name = _settings.Restarted ? "RSL" : "LGR";
            throw new ConvergenceException($"{name} took {StepsSinceSplit} steps without splitting off a block.");
        }

        Shifts = (H[End - 2, End - 2], H[End - 1, End - 1], H[End - 1, End - 2] * H[End - 2, End - 1]);
        newVectors |= _needsRemedy && _stalled % (2 * Patience) == 0;
        _base = newVectors ? null : _base;
        if (_needsRemedy)
        {
            T size = Scalar<T>.Abs1(H[End - 1, End - 2]) + Scalar<T>.Abs1(H[End - 2, End - 3]);
            T centre = Shifts.D + size * RandomEntries.Fraction<T>(_random);
            (Shifts, _needsRemedy) = ((centre, centre, size * size * RandomEntries.Fraction<T>(_random)), false);
        }

        // RSL's base is the active part as it was after the last split. While there is none, as always in LGR, the starting
        // vectors are coordinates in the basis of H. Once there is one, they are coordinates in the basis of the base.
        if (_base is null)
        {
            (_right, _base) = ([T.One], _settings.Restarted ? H.Block(Start, End) : null);
        }
        else
        {
            H.SetBlock(Start, _base);
            _left = _baseLeft;
        }

        _right = newVectors ? RandomVector(3) : Filter(_right, transposed: false);
        _baseLeft = newVectors ? Conjugate(_right) : Filter(_left, transposed: true);
        try
        {
            _lanczos.Reduce(Start, End, _right, _baseLeft);
        }
        catch (ConvergenceException) when (_saved is { } saved && ++_returns <= MaxReturns)
        {
            ReturnTo(saved.H, saved.Start);
            return;
        }

        _left = _lanczos.Left;
        Steps++;
        StepsSinceSplit++;

        // An iterate whose band has already begun to spread is not worth returning to.
        _saved = _saved is not null && Steps % StepsPerSave == 0 && H.UsedWidth <= MaxBulge / 4 ? (H.Clone(), Start) : _saved;
    }

    /// <summary>The eigenvalues of the blocks of order 1 and 2, once <see cref="Deflate"/> has left nothing else.</summary>
    public ComplexPair<T>[] Eigenvalues()
    {
        var values = new ComplexPair<T>[H.Order];
        for (int i = 0; i < H.Order; i = PartEnd(i))
        {
            values[i] = H[i, i];
            if (PartEnd(i) == i + 2)
            {
                var block = new TwoByTwo<T>(H[i, i], H[i, i + 1], H[i + 1, i], H[i + 1, i + 1]);
                (values[i], values[i + 1]) = (block.Farther, block.Nearer);
            }
        }

        return values;
    }

    private void ReturnTo(Band<T> h, int start)
    {
        (H, Start, _left) = (h.Clone(), start, [T.One]);
        (End, _lanczos) = (PartEnd(Start), NewReduction(MaxBulge));
        if (Deflate())
        {
            Step(newVectors: true);
        }
    }

    /// <summary>
    /// A multiple of ((H − a)(H − d) − bc)x. In this form it does not cancel when the eigenvalues are close together.
    /// </summary>
    private T[] Filter(T[] x, bool transposed)
    {
        T[] once = Shifted(x, Shifts.D, transposed);
        T scale = OrthogonalColumns.Normalize<T>(once);
        T[] twice = Shifted(once, Shifts.A, transposed);
        Kernel.Scale<T>(scale, twice);
        Kernel.Axpy<T>(-Shifts.Product, x, twice.AsSpan(0, x.Length));
        return T.IsZero(OrthogonalColumns.Normalize<T>(twice)) ? x : twice;
    }

    private T[] Shifted(T[] x, T shift, bool transposed)
    {
        T[] product = H.Multiply(Start, End, x, transposed);
        Kernel.Axpy<T>(-shift, x, product.AsSpan(0, x.Length));
        return product;
    }

    private SimilarityLanczos<T> NewReduction(int maxBulge) => _settings.Form == LgrForm.Rough
        ? new(H, _settings.LookAheadTolerance, _settings.Watch)
        {
            Noise = _settings.DeflationTolerance,
            PatientSize = 4,
            MaxBulge = maxBulge,
        }
        : new(H, _settings.LookAheadTolerance, _settings.Watch);

    private T[] RandomVector(int length) => RandomEntries.Fractions<T>(length, _random);

    private static T[] Conjugate(T[] x) => Array.ConvertAll(x, Scalar<T>.Conjugate);
}
