using Eigen.Exact;

namespace Eigen.Samples;

internal sealed class FilesSample : ISample
{
    public void Run()
    {
        Read();
        Settle();
        Open();
        Write();
    }

    private static void Read()
    {
        #region files-read
        Matrix<Rational> exact = MatrixFile.Read<Rational>("samples/matrices/weather.txt");
        Matrix<double> rounded = MatrixFile.Read<double>("samples/matrices/weather.txt");
        SparseMatrix<decimal> sparse = MatrixFile.ReadSparse<decimal>("samples/matrices/springs.csv");
        Matrix<Rational> typed = MatrixFile.Parse<Rational>("[0.1 2; 3 1/4]");

        Console.WriteLine($"{exact[0, 2]} {rounded[0, 2]} {sparse.NonzeroCount} {typed[0, 0]}");
        // 1/12 0.08333333333333333 10 1/10
        #endregion
    }

    private static void Settle()
    {
        #region files-options
        var options = new MatrixFileOptions { DecimalMark = ',', EmptyAsZero = true, Note = Console.WriteLine };
        Matrix<double> a = MatrixFile.Parse<double>(";x;y\nx;1,234;\ny;3;4", options);
        // Skipped line 1 as a title or header: ';x;y'.
        // Skipped a column of row labels, starting with 'x'.

        Console.WriteLine($"{a[0, 0]} {a[0, 1]}");
        // 1.234 0
        #endregion
    }

    private static void Open()
    {
        #region files-open
        MatrixFile file = MatrixFile.Open("samples/matrices/spin.mtx");
        Console.WriteLine(file.IsComplex ? $"{file.ToMatrix<ComplexNumber<double>>()[1, 0]}" : $"{file.ToMatrix<double>()[1, 0]}");
        // 3+4i
        #endregion
    }

    private static void Write()
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.mtx.gz");
        #region files-write
        Matrix<BigFloat<Bits256>> hilbert = Gallery.Hilbert<BigFloat<Bits256>>(10);
        MatrixFile.Write(path, hilbert);   // the path ends with .mtx.gz
        Console.WriteLine(MatrixFile.Read<BigFloat<Bits256>>(path) == hilbert);
        // True
        #endregion
        File.Delete(path);
    }
}
