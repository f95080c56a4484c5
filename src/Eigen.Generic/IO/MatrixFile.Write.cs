using System.IO.Compression;

namespace Eigen.Generic;

public sealed partial class MatrixFile
{
    /// <summary>
    /// Writes a matrix so that it reads back the same, in the format that the name ends with: .mtx, .csv, .tsv, .txt or .npy, and
    /// then perhaps .gz. If that fails, an existing file stays as it was.
    /// </summary>
    /// <exception cref="NotSupportedException">The format cannot hold some entry exactly.</exception>
    public static void Write<T>(string path, Matrix<T> matrix)
        where T : INumberBase<T> => WriteFile(path, (stream, format) => Write(stream, matrix, format));

    /// <inheritdoc cref="Write{T}(string, Matrix{T})"/>
    /// <remarks>Only Matrix Market keeps the matrix sparse.</remarks>
    public static void Write<T>(string path, SparseMatrix<T> matrix)
        where T : INumberBase<T> => WriteFile(path, (stream, format) => Write(stream, matrix, format));

    /// <summary>Writes a matrix to a stream, which is left open, so that it reads back the same.</summary>
    /// <exception cref="NotSupportedException">The format cannot hold some entry exactly.</exception>
    public static void Write<T>(Stream stream, Matrix<T> matrix, MatrixFormat format)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(stream);
        Require.Finite(matrix);
        switch (format)
        {
            case MatrixFormat.MatrixMarket: MatrixMarketWriter<T>.WriteArray(stream, matrix); break;
            case MatrixFormat.Csv: TableWriter<T>.WriteRows(stream, matrix, ','); break;
            case MatrixFormat.Tsv: TableWriter<T>.WriteRows(stream, matrix, '\t'); break;
            case MatrixFormat.Npy: NpyWriter.Write(stream, matrix); break;
            default: throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <inheritdoc cref="Write{T}(Stream, Matrix{T}, MatrixFormat)"/>
    /// <remarks>Only Matrix Market keeps the matrix sparse.</remarks>
    public static void Write<T>(Stream stream, SparseMatrix<T> matrix, MatrixFormat format)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(matrix);
        if (format == MatrixFormat.MatrixMarket)
        {
            MatrixMarketWriter<T>.WriteCoordinates(stream, matrix);
        }
        else
        {
            Write(stream, matrix.ToMatrix(), format);
        }
    }

    private static void WriteFile(string path, Action<Stream, MatrixFormat> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        MatrixFormat format = FormatOf(path)
            ?? throw new ArgumentException(
                $"The name '{path}' must end with .mtx, .csv, .tsv, .txt or .npy, and then perhaps .gz.", nameof(path));
        SafeFile.Write(path, stream =>
        {
            using Stream? packed =
                IsPacked(path) ? new BufferedStream(new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)) : null;
            write(packed ?? stream, format);
        });
    }

    private static bool IsPacked(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static MatrixFormat? FormatOf(string path) =>
        Path.GetExtension(IsPacked(path) ? path[..^3] : path).ToUpperInvariant() switch
        {
            ".MTX" => MatrixFormat.MatrixMarket,
            ".CSV" => MatrixFormat.Csv,
            ".TSV" or ".TXT" => MatrixFormat.Tsv,
            ".NPY" => MatrixFormat.Npy,
            _ => null,
        };
}
