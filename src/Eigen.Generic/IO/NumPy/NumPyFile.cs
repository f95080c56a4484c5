using System.Text;

namespace Eigen.Generic;

/// <summary>NumPy's .npy, and its .npz, which is a zip archive of them. SciPy saves a sparse matrix as an .npz.</summary>
internal static class NumPyFile
{
    private const string Ending = ".npy";

    public static MatrixReader OpenNpy(FileContent content, MatrixFileOptions options)
    {
        NpyHeader header = Header(content);
        return BinaryMatrixReader.Dense(header.Shape, header.Values(content), header.IsColumnMajor, options.CancellationToken);
    }

    public static bool IsNpz(Zip zip) =>
        zip.Names.Count > 0 && zip.Names.All(name => name.EndsWith(Ending, StringComparison.Ordinal));

    public static MatrixReader OpenNpz(Zip zip, MatrixFileOptions options)
    {
        if (options.Variable is null && ((string[])["format", "shape", "data"]).All(name => zip.Names.Contains(name + Ending)))
        {
            return OpenSparse(zip, options);
        }

        List<FileVariable> arrays = [];
        zip.Visit((name, stream) =>
        {
            if (new NpyHeader(stream) is { IsMatrix: true } header)
            {
                arrays.Add(new(name[..^Ending.Length], header.Shape, () => OpenNpy(zip.Member(name), options)));
            }
        });
        return FileVariable.Choose(arrays, options).Open();
    }

    private static NpyHeader Header(FileContent content)
    {
        using Stream stream = content.Open();
        return new(stream);
    }

    private static BinaryMatrixReader OpenSparse(Zip zip, MatrixFileOptions options)
    {
        (int Rows, int Columns) shape = Array("shape").Integers().Take(3).ToArray() switch
        {
            [>= 0 and <= int.MaxValue and var m] => ((int)m, 1),
            [>= 0 and <= int.MaxValue and var m, >= 0 and <= int.MaxValue and var n] => ((int)m, (int)n),
            _ => throw new FormatException($"The shape of the sparse array is not two lengths of at most {int.MaxValue}."),
        };
        FileContent data = zip.Member("data" + Ending), format = zip.Member("format" + Ending);
        NpyHeader header = Header(data);
        BinaryArray values = header.Values(data);

        // The name is three letters, of one byte each or of four.
        string kind = Encoding.Latin1.GetString([.. format.Head.Skip(Header(format).DataStart).Where(b => b != 0)]);
        IEnumerable<(long, long)?> places = (kind, header.Lengths) switch
        {
            ("csc", [_]) => Compressed(shape.Columns).Select(place => ((long, long)?)place),
            ("csr", [_]) => Compressed(shape.Rows).Select(place => ((long, long)?)(place.Line, place.Index)),
            ("coo", [int count]) when Array("row") is var rows && Array("col") is var columns
                && rows.Count == count && columns.Count == count =>
                rows.Integers().Zip(columns.Integers(), (i, j) => ((long, long)?)(i, j)),
            ("bsr", [_, > 0 and int height, > 0 and int width]) when !header.IsColumnMajor =>
                Blocks(Compressed(shape.Rows / height), height, width),
            ("dia", [int count, int length]) when (!header.IsColumnMajor || count == 1) && Array("offsets") is var offsets
                && offsets.Count == count => Diagonals(offsets.Integers(), length, shape),
            _ => throw new FormatException(
                $"The arrays do not make a sparse matrix of the format {EntrySyntax.Quote(kind)}. Save it with tocsr()."),
        };
        return BinaryMatrixReader.Sparse(shape, values, places, options.CancellationToken);

        BinaryArray Array(string name)
        {
            FileContent member = zip.Member(name + Ending);
            return Header(member).Values(member);
        }

        IEnumerable<(long Index, long Line)> Compressed(int lines) => Array("indptr") is var starts && starts.Count == lines + 1L
            ? SparsePlaces.Compressed(starts.Integers(), Array("indices").Integers())
            : throw new FormatException("The pointers of the sparse matrix do not fit its shape.");
    }

    private static IEnumerable<(long, long)?> Blocks(IEnumerable<(long Column, long Row)> blocks, int height, int width) =>
        from block in blocks
        from i in Enumerable.Range(0, height)
        from j in Enumerable.Range(0, width)
        select ((long, long)?)(block.Row * height + i, Math.Clamp(block.Column, -1, int.MaxValue) * width + j);

    /// <summary>Each diagonal is stored by column, and what lies outside the matrix is padding.</summary>
    private static IEnumerable<(long, long)?> Diagonals(IEnumerable<long> offsets, int length, (int Rows, int Columns) shape) =>
        from offset in offsets
        from j in Enumerable.Range(0, length)
        select j < shape.Columns && offset <= j && offset > (long)j - shape.Rows ? (j - offset, j) : ((long, long)?)null;
}
