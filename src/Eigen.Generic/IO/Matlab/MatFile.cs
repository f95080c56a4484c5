using System.IO.Compression;
using System.Text;

namespace Eigen.Generic;

/// <summary>
/// MATLAB's .mat files of level 5, which save writes with -v6 and -v7 (MathWorks, "MAT-File Format"). Structs and cell arrays
/// are searched for matrices too.
/// </summary>
internal sealed class MatFile
{
    private const int HeaderLength = 128, TagLength = 8;
    private const int MostDepth = 32, MostArrays = 100_000, LongestName = 4096;
    private const int CellClass = 1, StructClass = 2, SparseClass = 5, LastNumericClass = 15;
    private const int ComplexFlag = 0x800, LogicalFlag = 0x200;

    private readonly FileContent _content;
    private readonly CancellationToken _cancellation;
    private readonly bool _isBigEndian;
    private readonly List<FileVariable> _variables = [];
    private long _expanded, _arrays;

    private MatFile(FileContent content, CancellationToken cancellation) =>
        (_content, _cancellation, _isBigEndian) = (content, cancellation, content.Head[HeaderLength - 2] == 'M');

    /// <summary>Whether the header ends with the version, 0x0100, and the mark of the byte order.</summary>
    public static bool Recognizes(FileContent content) => content.Head.Length >= HeaderLength
        && content.Head[(HeaderLength - 4)..HeaderLength] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public static MatrixReader Open(FileContent content, MatrixFileOptions options)
    {
        var file = new MatFile(content, options.CancellationToken);
        file.ListVariables();
        return FileVariable.Choose(file._variables, options).Open();
    }

    private void ListVariables()
    {
        using Stream stream = _content.Open(HeaderLength);
        byte[] tag = new byte[TagLength];
        for (long at = HeaderLength; at < _content.Length;)
        {
            stream.ReadExactly(tag);
            long start = at, length = MatElements.Word(tag.AsSpan(4), _isBigEndian);
            at += TagLength + length;
            if (at > _content.Length)
            {
                throw new EndOfStreamException();
            }

            // The first walk goes on in the open stream, since reopening a packed file for each variable takes quadratic time.
            bool isCompressed = MatElements.Word(tag, _isBigEndian) == MatTag.Compressed;
            var rest = new StreamPart(stream, length);
            Stream? first = rest;
            using var elements = new MatElements(Reopen, _isBigEndian, _cancellation);
            MatTag whole = isCompressed
                ? elements.Tag(0, long.MaxValue)
                : new((int)MatElements.Word(tag, _isBigEndian), 0, length, length);
            _content.RequireExpansion(_expanded += whole.Length);
            ListArray(elements, whole, null, 0, () => RequireWhole(Reopen, whole));
            StreamPart.Skip(stream, length - rest.Position, _cancellation);

            Stream Reopen()
            {
                Stream source = first ?? _content.Open(start + TagLength);
                Stream data = first ?? new StreamPart(source, length, source);
                first = null;
                return isCompressed ? new BufferedStream(new ZLibStream(data, CompressionMode.Decompress)) : data;
            }
        }
    }

    /// <summary>Reads a variable to its end, where zlib checks the sum, before any memory is given to what it claims.</summary>
    private void RequireWhole(Func<Stream> open, MatTag whole)
    {
        using var elements = new MatElements(open, _isBigEndian, _cancellation);
        Stream padding = elements.At(whole.Start + whole.Length);
        if (padding.ReadAtLeast(new byte[TagLength], TagLength, throwOnEndOfStream: false) == TagLength)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>Adds the matrices in an array, which has a <paramref name="path"/> if it lies in another.</summary>
    private void ListArray(MatElements elements, MatTag array, string? path, int depth, Action requireWhole)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (depth > MostDepth || ++_arrays > MostArrays || path?.Length > LongestName)
        {
            throw new FormatException(
                $"The .mat file has over {MostArrays} arrays, or nests them over {MostDepth} deep. Save the matrix by itself.");
        }

        if (array.Type != MatTag.Matrix || array.Length == 0)
        {
            return;
        }

        long next = array.Start;
        int flags = elements.Integers(Next()) is [int word, _] ? word : throw new InvalidDataException(), kind = (byte)flags;
        if (kind is not (CellClass or StructClass or (>= SparseClass and <= LastNumericClass)))
        {
            return;
        }

        int[] lengths = elements.Integers(Next());
        string own = Name(elements.Bytes(Next())), name = path ?? own;
        if (kind is CellClass or StructClass)
        {
            string[] fields = kind == CellClass ? [""] : FieldNames(elements, Next);
            for (int k = 0; fields.Length > 0 && next < array.Start + array.Length; k++)
            {
                string item = kind == CellClass ? $"{name}{{{k + 1}}}"
                    : $"{name}{(lengths is [1, 1] ? "" : $"({k / fields.Length + 1})")}.{fields[k % fields.Length]}";
                ListArray(elements, Next(), item, depth + 1, requireWhole);
            }
        }
        else if (lengths is [>= 0 and int rows, >= 0 and int columns] && name.Length > 0)
        {
            // An array with no name holds MATLAB's own data about objects.
            Func<MatrixReader> open = Matrix((rows, columns), flags, () => elements.Numbers(Next()));
            _variables.Add(new(name, (rows, columns), OpenWhole) { IsMain = name == "Problem.A" });

            MatrixReader OpenWhole()
            {
                requireWhole();
                return open();
            }
        }

        MatTag Next()
        {
            MatTag tag = elements.Tag(next, array.Start + array.Length);
            next = tag.End;
            return tag;
        }
    }

    private Func<MatrixReader> Matrix((int Rows, int Columns) shape, int flags, Func<BinaryArray> next)
    {
        if ((byte)flags != SparseClass)
        {
            BinaryArray entries = Values();
            return () => BinaryMatrixReader.Dense(shape, entries, isColumnMajor: true, _cancellation);
        }

        // The values of a logical matrix are all 1, and some versions of MATLAB give them the wrong type.
        BinaryArray rows = next(), starts = next();
        BinaryArray? values = (flags & LogicalFlag) == 0 ? Values() : null;
        return () => starts.Count == shape.Columns + 1L
            ? BinaryMatrixReader.Sparse(
                shape, values, SparsePlaces.Compressed(starts.Integers(), rows.Integers()).Select(place => ((long, long)?)place),
                _cancellation)
            : throw new InvalidDataException();

        BinaryArray Values() => next() with { Imaginary = (flags & ComplexFlag) == 0 ? null : next() };
    }

    private static string[] FieldNames(MatElements elements, Func<MatTag> next) =>
        elements.Integers(next()) is [>= 0 and int width]
        ? [.. elements.Bytes(next()).Chunk(Math.Max(1, width)).Take(MostArrays + 1).Select(Name)]
        : throw new InvalidDataException();

    private static string Name(byte[] padded) => Encoding.UTF8.GetString(padded).Split('\0', 2)[0];
}
