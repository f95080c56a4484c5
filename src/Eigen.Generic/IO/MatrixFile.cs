using System.Runtime.CompilerServices;
using System.Text;

namespace Eigen.Generic;

/// <summary>
/// A matrix in a file: Matrix Market, Harwell-Boeing, MATLAB's .mat, NumPy's .npy or .npz, rows of text, a printout or a literal,
/// which may be gzipped or lie in an archive. The format is found from the content, and the text of each entry goes straight into
/// the number type, so it is rounded once or not at all.
/// </summary>
/// <remarks>
/// A file that cannot be read as a matrix, or exceeds the <see cref="Limits"/>, raises a <see cref="FormatException"/>.
/// </remarks>
public sealed partial class MatrixFile
{
    private const int MostReservedBytes = 1 << 28;

    private readonly MatrixReader _reader;
    private readonly MatrixFileOptions _options;

    private MatrixFile(FileContent content, MatrixFileOptions options, MatrixFormat? named = null)
    {
        _options = options;
        _reader = Undamaged(() => Formats.Open(content, options, isMatrixMarket: named == MatrixFormat.MatrixMarket));
    }

    /// <summary>The number of rows.</summary>
    public int Rows => _reader.Rows;

    /// <summary>The number of columns.</summary>
    public int Columns => _reader.Columns;

    /// <summary>Whether entries are written with imaginary parts. A real type can read them only if those are all zero.</summary>
    public bool IsComplex => _reader.IsComplex;

    /// <summary>Whether the file lists only the entries that are not zero, as Matrix Market's coordinate format does.</summary>
    public bool IsSparse => _reader.IsSparse;

    /// <summary>The matrix in a file.</summary>
    public static Matrix<T> Read<T>(string path, MatrixFileOptions? options = null)
        where T : INumberBase<T> => Open(path, For<T>(options)).ToMatrix<T>();

    /// <summary>The matrix in the rest of a stream, which is left open.</summary>
    public static Matrix<T> Read<T>(Stream stream, MatrixFileOptions? options = null)
        where T : INumberBase<T> => Open(stream, For<T>(options)).ToMatrix<T>();

    /// <summary>The matrix in a file, which is never held in dense storage.</summary>
    public static SparseMatrix<T> ReadSparse<T>(string path, MatrixFileOptions? options = null)
        where T : INumberBase<T> => Open(path, For<T>(options)).ToSparse<T>();

    /// <summary>The matrix in the rest of a stream, which is left open. It is never held in dense storage.</summary>
    public static SparseMatrix<T> ReadSparse<T>(Stream stream, MatrixFileOptions? options = null)
        where T : INumberBase<T> => Open(stream, For<T>(options)).ToSparse<T>();

    /// <summary>The matrix in a text, such as <c>[1 2; 3 4]</c>.</summary>
    public static Matrix<T> Parse<T>(string text, MatrixFileOptions? options = null)
        where T : INumberBase<T> =>
            Read<T>(new MemoryStream(Encoding.UTF8.GetBytes(text ?? throw new ArgumentNullException(nameof(text)))), options);

    /// <summary>Finds the shape of the matrix in a file and whether it is complex, before a number type is chosen.</summary>
    /// <remarks>The file is not held open. It is read again by each conversion.</remarks>
    public static MatrixFile Open(string path, MatrixFileOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new();
        return new(FileContent.Of(path, options), options, FormatOf(path));
    }

    /// <summary>
    /// Copies the rest of a stream, which is left open, and finds the shape of its matrix and whether it is complex.
    /// </summary>
    public static MatrixFile Open(Stream stream, MatrixFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new();
        return new(FileContent.Of(stream, options), options);
    }

    /// <summary>The entries as a dense matrix.</summary>
    public Matrix<T> ToMatrix<T>()
        where T : INumberBase<T>
    {
        Matrix<T> matrix = WithinLimits(() => new Matrix<T>(Rows, Columns));
        ReadEntries<T>((i, j, value) => matrix[i, j] = T.IsZero(matrix[i, j]) ? value : Sum(matrix[i, j], value));
        return matrix;
    }

    /// <summary>The entries that are not zero, as a sparse matrix.</summary>
    public SparseMatrix<T> ToSparse<T>()
        where T : INumberBase<T> => WithinLimits(() =>
        {
            SparseMatrix.RequireSize(Rows, Columns);
            long room = Math.Min(_reader.ExpectedEntries, MostReservedBytes / Unsafe.SizeOf<(int, int, T)>());
            var triplets = new List<(int Row, int Column, T Value)>((int)room);
            ReadEntries<T>((i, j, value) =>
            {
                if (!T.IsZero(value))
                {
                    triplets.Add((i, j, value));
                }
            });
            return SparseMatrix.FromTriplets(Rows, Columns, triplets);
        });

    /// <summary>The shape and the kind of the matrix.</summary>
    public override string ToString() =>
        $"{Rows}×{Columns} {(IsSparse ? "sparse" : "dense")} {(IsComplex ? "complex" : "real")} matrix";

    private static MatrixFileOptions For<T>(MatrixFileOptions? options)
        where T : INumberBase<T> => (options ?? new()) with { IsEntry = options?.IsEntry ?? EntryParser<T>.Accepts };

    private static T Sum<T>(T x, T y)
        where T : INumberBase<T>
    {
        try
        {
            return checked(x + y) is var sum && T.IsFinite(sum) ? sum : throw new OverflowException();
        }
        catch (OverflowException e)
        {
            throw new FormatException($"the sum of the entries given for this place is too large for {Scalar<T>.Name}.", e);
        }
    }

    /// <summary>
    /// Binary formats and archives report damage as the streams beneath them do. zlib's own exception has no public type.
    /// </summary>
    private static TResult Undamaged<TResult>(Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException || e.GetType().Name == "ZLibException")
        {
            throw new FormatException("The file is damaged or cut short.", e);
        }
    }

    private void ReadEntries<T>(Action<int, int, T> add)
        where T : INumberBase<T>
    {
        var parser = new EntryParser<T>();
        string? underflows = Undamaged(() =>
        {
            _reader.Read(parser, add);
            return parser.Underflows;
        });
        if (underflows is string note)
        {
            _options.Note?.Invoke(note);
        }
    }

    private TResult WithinLimits<TResult>(Func<TResult> allocate)
    {
        try
        {
            return allocate();
        }
        catch (LimitExceededException e)
        {
            throw _reader.SizeLine > 0 ? LineReader.Error(_reader.SizeLine, e.Message, e) : new FormatException(e.Message, e);
        }
    }
}
