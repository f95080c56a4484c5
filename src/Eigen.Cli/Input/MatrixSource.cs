using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>
/// A matrix that the user named, whose shape is known but whose number type is still open. It can be read many times.
/// </summary>
internal abstract class MatrixSource(string name, int rows, int columns)
{
    /// <summary>The name of a matrix that is written out on the command line.</summary>
    public const string Literal = "the matrix";

    /// <summary>What to call it in titles and messages.</summary>
    public string Name => name;

    public int Rows => rows;

    public int Columns => columns;

    /// <summary>Whether it must be read into a <see cref="ComplexNumber{T}"/>.</summary>
    public virtual bool IsComplex => false;

    /// <summary>Whether it is given by the entries that are not zero.</summary>
    public abstract bool IsSparse { get; }

    /// <summary>Whether it is a table in a file, as opposed to a literal or a format with a fixed layout.</summary>
    private bool MayHaveLabels => !IsSparse && name != Literal
        && !((string[])[".mtx", ".npy", ".npz", ".mat"]).Any(ending => name.Contains(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Does something with a named input, and makes any failure a complaint about that input.</summary>
    public static TResult Reading<TResult>(string name, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is FormatException or LimitExceededException or OverflowException)
        {
            throw new FormatException($"{name}: {e.Message}", e);
        }
        catch (IOException e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new FileNotFoundException($"{name}: There is no such file.", e);
        }
    }

    public static MatrixSource Of(string name, MatrixFile file) => new FileSource(name, file);

    public static MatrixSource Of(string name, GalleryMatrix family, int order) => new GallerySource(name, family, order);

    public MatrixSource RequireSquare() => Rows == Columns ? this : throw new ArgumentException(
        $"{Name}: The matrix must be square, but it is {Rows}×{Columns}." + (MayHaveLabels ? Columns - Rows : 0) switch
        {
            < 0 when Columns is 2 or 3 => " If each line gives an entry or an edge, say so (--layout)."
                + (Rows == Columns + 1 ? " If instead the first row is a header, say how many there are (--header-rows)." : ""),
            1 => " If the first column holds labels, say so (--label-columns 1).",
            -1 => " If the first row is a header, say how many there are (--header-rows).",
            _ => "",
        });

    public abstract Matrix<T> Dense<T>()
        where T : INumberBase<T>;

    public abstract SparseMatrix<T> Sparse<T>()
        where T : INumberBase<T>;

    /// <summary>The three diagonals of a square, sparse matrix that has no other entries; otherwise null.</summary>
    public Tridiagonal<T>? Diagonals<T>()
        where T : INumberBase<T>
    {
        if (!IsSparse || Rows == 0 || Sparse<T>() is var a && a.Triplets().Any(entry => Math.Abs(entry.Row - entry.Column) > 1))
        {
            return null;
        }

        return new(Diagonal(1, 0), Diagonal(0, 0), Diagonal(0, 1));

        T[] Diagonal(int row, int column) => [.. Enumerable.Range(0, Rows - row - column).Select(k => a[row + k, column + k])];
    }

    private sealed class FileSource(string name, MatrixFile file) : MatrixSource(name, file.Rows, file.Columns)
    {
        public override bool IsComplex => file.IsComplex;

        public override bool IsSparse => file.IsSparse;

        public override Matrix<T> Dense<T>() =>
            Reading(Name, () => WithRoots(file.ToMatrix<T>, () => file.ToMatrix<Symbolic>().To<T>()));

        public override SparseMatrix<T> Sparse<T>() =>
            Reading(Name, () => WithRoots(file.ToSparse<T>, () => file.ToSparse<Symbolic>().To<T>()));

        /// <summary>An entry with square roots that the type cannot read by itself is read exactly, and rounded once.</summary>
        private static TMatrix WithRoots<TMatrix>(Func<TMatrix> read, Func<TMatrix> readExactly)
        {
            try
            {
                return read();
            }
            catch (FormatException e) when (e.Message.Contains('√') || e.Message.Contains("sqrt", StringComparison.Ordinal))
            {
                return readExactly();
            }
        }
    }

    private sealed class GallerySource(string name, GalleryMatrix family, int order) : MatrixSource(name, order, order)
    {
        public override bool IsSparse => family.IsSparse;

        public override Matrix<T> Dense<T>() => Reading(Name, () => family.ToMatrix<T>(Rows));

        public override SparseMatrix<T> Sparse<T>() => Reading(Name, () => family.ToSparse<T>(Rows));
    }
}
