namespace Eigen.Generic;

/// <summary>Takes out of a new vector what rounding left in it of earlier ones.</summary>
internal delegate void Purge<T>(Span<T> x);

/// <summary>
/// A growing basis of a Krylov space with the recurrence that built it, A·v[j] = Σ h[i, j]·v[i] over i ≤ j + 1.
/// </summary>
/// <remarks>
/// Vectors are stored side by side in the form that suits the arithmetic: of length 1 in a type that rounds, and as coprime
/// integers in a field of fractions, where the recurrence then needs almost no greatest common divisors. The scaling that the
/// user asked for is applied only to what is handed out.
/// </remarks>
internal sealed partial class KrylovBasis<T>
    where T : INumberBase<T>
{
    private static readonly IHasContent<T>? Fractions = T.Zero as IHasContent<T>;

    private readonly ILinearOperator<T> _a;
    private readonly bool _transposed;
    private readonly int _mostVectors;
    private readonly Watch _watch;
    private readonly List<Origin> _origins = [];
    private readonly T[] _product;
    private Matrix<T> _storage;
    private T[] _scratch = [];
    private int _firstStored, _firstWanted, _multiplied = -1;

    public KrylovBasis(ILinearOperator<T> a, KrylovSide side, ReadOnlySpan<T> start, KrylovProcessOptions options, bool keepAll)
    {
        (_a, _transposed, KeepsAll, _watch) = (a, side == KrylovSide.Left, keepAll, options.Watch);
        _scaling = Resolve(options.Scaling);
        _mostVectors = Math.Min(options.MaxSteps ?? a.Rows, a.Rows) + 1;
        _product = new T[a.Rows];
        _storage = new(a.Rows, Math.Min(_mostVectors, keepAll && options.MaxSteps is not null ? 128 : 4));
        Append(start, T.One);
        OperatorNorm = Scalar<T>.IsExact ? T.Zero : KrylovInput.NormNear(a, side, this[0]);
    }

    public int Count => _origins.Count;

    public bool KeepsAll { get; }

    public int Products { get; private set; }

    /// <summary>The length of <see cref="Product"/>; zero in an exact type.</summary>
    public T ProductNorm { get; private set; } = T.Zero;

    /// <summary>An estimate of ‖A‖ from below, which every product raises to its own length; zero in an exact type.</summary>
    public T OperatorNorm { get; set; }

    /// <summary>A times the last vector. It is computed once, and outlives a vector that is added and taken back.</summary>
    public ReadOnlySpan<T> Product
    {
        get
        {
            if (_multiplied != Count - 1)
            {
                Multiply();
            }

            return _product;
        }
    }

    public Span<T> this[int j] => _storage.Column(j - _firstStored);

    public MatrixView<T> Vectors(int from, int to) => _storage[.., (from - _firstStored)..(to - _firstStored)];

    /// <summary>h[j, j − 1], by which vector j was divided; for the first, what the starting vector was divided by.</summary>
    public T Divisor(int j) => _origins[j].Divisor;

    /// <summary>Adds the vector <paramref name="factor"/>·x, which no recurrence of this basis made.</summary>
    public void Append(ReadOnlySpan<T> x, T factor)
    {
        x.CopyTo(NextVector());
        Finish(Count, [], factor);
    }

    /// <summary>Adds <see cref="Product"/> less a combination of the last vectors.</summary>
    /// <param name="coefficients">One for each of the last vectors. The array becomes the column of H.</param>
    /// <param name="orthogonalTo">
    /// How many of the last vectors, orthogonal themselves, the new one is also made orthogonal to.
    /// </param>
    /// <param name="purge">Applied last of all, in a type that rounds.</param>
    public void Extend(T[] coefficients, int orthogonalTo = 0, Purge<T>? purge = null)
    {
        Span<T> x = NextVector();
        Product.CopyTo(x);
        T factor = Subtract(x, coefficients);
        if (orthogonalTo > 0)
        {
            factor = Orthogonalize(x, factor, coefficients.AsSpan(^orthogonalTo));
        }

        if (!Scalar<T>.IsExact)
        {
            purge?.Invoke(x);
        }

        Finish(Count - coefficients.Length, coefficients, factor);
    }

    /// <summary>Takes back all but the first <paramref name="count"/> vectors.</summary>
    public void Truncate(int count)
    {
        _origins.RemoveRange(count, Count - count);
        _multiplied = _multiplied < count ? _multiplied : -1;
    }

    /// <summary>
    /// A multiple of what the first <paramref name="steps"/> steps of this recurrence make of another operator and vector.
    /// </summary>
    public T[] Replay(ILinearOperator<T> a, ReadOnlySpan<T> start, int steps)
    {
        var copy = new KrylovBasis<T>(
            a, KrylovSide.Right, start, new ArnoldiOptions { CancellationToken = _watch.Token }, keepAll: true);

        // The copy's vectors are multiples of those that this basis's coefficients and divisors would give. Only the quotients of
        // neighbouring multiples are formed, since the multiples themselves go like ‖A‖ʲ and soon leave the range of the type.
        for (int j = 1; j <= steps; j++)
        {
            (int firstRow, T[] coefficients, _, _) = _origins[j];
            T[] column = [.. coefficients];
            T ratio = T.One;
            for (int i = j - 1; i > firstRow; i--)
            {
                ratio *= Divisor(i) / copy.Divisor(i);
                column[i - 1 - firstRow] *= ratio;
            }

            copy.Extend(column);
        }

        return [.. copy[steps]];
    }

    /// <summary>Says that the recurrence has no more use for the vectors before <paramref name="first"/>.</summary>
    public void Release(int first) => _firstWanted = KeepsAll ? 0 : first;

    /// <summary>vᴴv for vector j.</summary>
    public T SquaredLength(int j) => Scalar<T>.IsExact ? Kernel.DotConjugate<T>(this[j], this[j]) : T.One;

    /// <summary>Whether the last vector came out of its recurrence at most <paramref name="threshold"/> long.</summary>
    public bool LastVanishes(T threshold) => Scalar<T>.IsExact
        ? T.IsZero(Divisor(Count - 1))
        : Scalar<T>.LessOrEqual(Scalar<T>.Magnitude(Divisor(Count - 1)), threshold);

    private void Multiply()
    {
        _watch.Check();
        if (_transposed)
        {
            _a.ApplyTranspose(this[Count - 1], _product);
        }
        else
        {
            _a.Apply(this[Count - 1], _product);
        }

        (_multiplied, Products) = (Count - 1, Products + 1);
        ProductNorm = Scalar<T>.IsExact ? T.Zero : Kernel.Norm<T>(_product);
        OperatorNorm = T.IsFinite(ProductNorm)
            ? Scalar<T>.Max(OperatorNorm, ProductNorm)
            : throw new ArithmeticException(
                $"Product {Products} with the {(_transposed ? "transposed " : "")}operator holds NaN or is too large for "
                + $"{Scalar<T>.Name}.");
    }

    /// <summary>Subtracts a combination of the last vectors. The difference is the new x times the factor returned.</summary>
    private T Subtract(Span<T> x, ReadOnlySpan<T> coefficients)
    {
        int first = 0;
        while (first < coefficients.Length && T.IsZero(coefficients[first]))
        {
            first++;
        }

        coefficients = coefficients[first..];
        T factor = T.One;
        if (Fractions is not null)
        {
            T[] integers = [.. coefficients, T.One];
            factor = Fractions.RemoveContent(integers);
            Kernel.Scale(integers[^1], x);
            coefficients = integers.AsSpan(..^1);
        }

        Kernel.Gemv(-T.One, Vectors(Count - coefficients.Length, Count), Op.None, coefficients, T.One, x);
        return factor;
    }

    /// <summary>
    /// Makes factor·x orthogonal to the last vectors, adds what that took to their coefficients, and gives the new factor.
    /// </summary>
    private T Orthogonalize(Span<T> x, T factor, Span<T> coefficients)
    {
        int count = coefficients.Length, first = Count - count;
        _scratch = _scratch.Length >= 2 * count ? _scratch : new T[4 * count];
        Span<T> parts = _scratch.AsSpan(0, count);
        T rescaling = T.One;
        if (Scalar<T>.IsExact)
        {
            for (int i = 0; i < count; i++)
            {
                T overlap = Kernel.DotConjugate<T>(this[first + i], x);
                parts[i] = T.IsZero(overlap) ? overlap : overlap / SquaredLength(first + i);
            }

            rescaling = Subtract(x, parts);
        }
        else
        {
            GramSchmidt.Orthogonalize(Vectors(first, Count), x, parts, _scratch.AsSpan(count));
        }

        Kernel.Axpy(factor, parts, coefficients);
        return factor * rescaling;
    }

    /// <summary>Brings the new vector to its stored form and records where it came from.</summary>
    private void Finish(int firstRow, T[] coefficients, T factor)
    {
        Span<T> x = this[Count];
        T size = !Scalar<T>.IsExact ? Kernel.Norm<T>(x) : IsZero(x) ? T.Zero : Fractions is null ? T.One
            : Fractions.RemoveContent(x);
        if (!T.IsFinite(size))
        {
            throw new ArithmeticException($"Basis vector {Count + 1} holds NaN or is too large for {Scalar<T>.Name}.");
        }

        if (!Scalar<T>.IsExact && !T.IsZero(size))
        {
            Kernel.Divide(x, size);
        }

        _origins.Add(new(firstRow, coefficients, factor * size, T.IsZero(size) ? T.One : ShownLength(x)));
    }

    /// <summary>Room for one more vector, made by sliding released ones out or else by doubling the storage.</summary>
    private Span<T> NextVector()
    {
        if (Count - _firstStored == _storage.Columns)
        {
            MatrixView<T> wanted = Vectors(_firstWanted, Count);
            _storage = wanted.Columns < _storage.Columns
                ? _storage
                : new(_storage.Rows, Math.Min(2 * wanted.Columns, _mostVectors));
            wanted.CopyTo(_storage[.., ..wanted.Columns]);
            _firstStored = _firstWanted;
        }

        return this[Count];
    }

    public static bool IsZero(ReadOnlySpan<T> x)
    {
        foreach (T entry in x)
        {
            if (!T.IsZero(entry))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A·v[j − 1] = Σ Coefficients[i]·v[FirstRow + i] + Divisor·v[j]. The user's norm of v[j] is Length.</summary>
    private readonly record struct Origin(int FirstRow, T[] Coefficients, T Divisor, T Length);
}
