namespace Eigen.Generic;

/// <summary>One family of the <see cref="Gallery"/>: a single definition, from which every form of storage is made.</summary>
public abstract class GalleryMatrix
{
    private readonly GalleryOrders _orders;

    private protected GalleryMatrix(string name, string description, GalleryOrders? orders = null) =>
        (Name, Description, _orders) = (name, description, orders ?? GalleryOrders.Any);

    /// <summary>The name that <see cref="Gallery.Find"/> takes.</summary>
    public string Name { get; }

    /// <summary>What the matrix is and what it is good for, in a line.</summary>
    public string Description { get; }

    /// <summary>The orders it comes in, in words: "any", "even", "a square" or a number.</summary>
    public string Orders => _orders.Description;

    /// <summary>Whether a row has only a few entries, however large the order.</summary>
    public virtual bool IsSparse => true;

    /// <summary>Whether <see cref="ToTridiagonal"/> is available.</summary>
    public virtual bool IsTridiagonal => false;

    /// <summary>Whether <see cref="Eigenvalues"/> is available.</summary>
    public virtual bool HasKnownEigenvalues => false;

    private protected virtual bool HasIntegerEigenvalues => false;

    /// <summary>The matrix of a given order, in dense storage.</summary>
    /// <exception cref="ArgumentException">The family has no matrix of that order.</exception>
    public Matrix<T> ToMatrix<T>(int order)
        where T : INumberBase<T>
    {
        RequireOrder(order);
        var matrix = new Matrix<T>(order, order);
        foreach ((int i, int j, T value) in Entries<T>(order))
        {
            matrix[i, j] += value;
        }

        return matrix;
    }

    /// <summary>The matrix of a given order, in sparse storage. No dense matrix is made on the way.</summary>
    /// <exception cref="ArgumentException">The family has no matrix of that order.</exception>
    public SparseMatrix<T> ToSparse<T>(int order)
        where T : INumberBase<T>
    {
        RequireOrder(order);
        SparseMatrix.RequireSize(order, order);
        if (!IsSparse)
        {
            Require.DenseSize(order, order);
        }

        return SparseMatrix.FromTriplets(order, order, Entries<T>(order));
    }

    /// <summary>The matrix of a given order, as its three diagonals.</summary>
    /// <exception cref="ArgumentException">The family has no matrix of that order.</exception>
    /// <exception cref="NotSupportedException"><see cref="IsTridiagonal"/> is false.</exception>
    public Tridiagonal<T> ToTridiagonal<T>(int order)
        where T : INumberBase<T>
    {
        if (!IsTridiagonal)
        {
            throw new NotSupportedException($"The {Name} matrix is not tridiagonal.");
        }

        RequireOrder(order);
        SparseMatrix.RequireSize(order, order);
        T[] zeros = [.. Enumerable.Repeat(T.Zero, order)];
        var matrix = new Tridiagonal<T>(zeros.AsSpan(1), zeros, zeros.AsSpan(1));
        foreach ((int i, int j, T value) in Entries<T>(order))
        {
            (i == j ? matrix.Diagonal : i > j ? matrix.Lower : matrix.Upper)[Math.Min(i, j)] += value;
        }

        return matrix;
    }

    /// <summary>The eigenvalues from their formula, not from the matrix, sorted by real part and then imaginary part.</summary>
    /// <exception cref="ArgumentException">The family has no matrix of that order.</exception>
    /// <exception cref="NotSupportedException">
    /// There is no formula, or the type is exact and the values are not integers.
    /// </exception>
    public ComplexNumber<T>[] Eigenvalues<T>(int order)
        where T : INumber<T>
    {
        RequireOrder(order);
        SparseMatrix.RequireSize(order, order);
        if (HasKnownEigenvalues && !HasIntegerEigenvalues && Scalar<T>.IsExact)
        {
            throw new NotSupportedException($"The formula for the eigenvalues of the {Name} matrix needs a type that rounds.");
        }

        return [.. Spectrum<T>(order).OrderBy(z => z.Real).ThenBy(z => z.Imaginary)];
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>p/q in <typeparamref name="T"/>. An integer type gets it only if it is an integer.</summary>
    private protected T Ratio<T>(long p, long q)
        where T : INumberBase<T>
    {
        if (p % q != 0)
        {
            Scalar<T>.RequireField($"The {Name} matrix");
        }

        return Scalar<T>.DivideByReal(Scalar<T>.FromInt(p), Scalar<T>.FromInt(q));
    }

    /// <summary>The diagonal that starts at [row, column], with a given number of entries.</summary>
    private protected static IEnumerable<(int Row, int Column, T Value)> Diagonal<T>(
        int row, int column, int length, Func<int, T> entry) =>
        Enumerable.Range(0, Math.Max(0, length)).Select(k => (row + k, column + k, entry(k)));

    /// <summary>A tridiagonal Toeplitz block of order m, whose first entry is [start, start].</summary>
    private protected static IEnumerable<(int Row, int Column, T Value)> Stencil<T>(
        int start, int m, T lower, T diagonal, T upper) =>
        Diagonal(start + 1, start, m - 1, _ => lower)
            .Concat(Diagonal(start, start, m, _ => diagonal))
            .Concat(Diagonal(start, start + 1, m - 1, _ => upper));

    /// <summary>The entries that may be nonzero, in any order. Two in one place add up.</summary>
    private protected abstract IEnumerable<(int Row, int Column, T Value)> Entries<T>(int n)
        where T : INumberBase<T>;

    private protected virtual IEnumerable<ComplexNumber<T>> Spectrum<T>(int n)
        where T : INumber<T> => throw new NotSupportedException($"No formula gives the eigenvalues of the {Name} matrix.");

    private void RequireOrder(int order)
    {
        if (order < 1 || !_orders.Contains(order))
        {
            throw new ArgumentException(
                $"The order of the {Name} matrix must be {(order < 1 ? "positive" : Orders)}, but it is {order}.");
        }
    }
}

/// <summary>The positive orders in which a family comes.</summary>
internal sealed record GalleryOrders(string Description, Func<int, bool> Contains)
{
    public static GalleryOrders Any { get; } = new("any", _ => true);

    public static GalleryOrders Even { get; } = new("even", n => n % 2 == 0);

    public static GalleryOrders Square { get; } = new("a square", n => Side(n) * Side(n) == n);

    public static int Side(int square) => (int)Math.Sqrt(square);
}
