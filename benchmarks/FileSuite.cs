namespace Eigen.Benchmarks;

/// <summary>Reading five million entries, each with all the digits of a double, in each format.</summary>
internal sealed class FileSuite : ISuite
{
    private const int Entries = 5_000_000, SparseOrder = 1_000_000;
    private const double Seconds = 3;

    public string Name => "files";

    public void Run(Report report)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("eigen-");
        try
        {
            var random = new Random(1);
            int n = (int)Math.Ceiling(Math.Sqrt(Entries));
            Matrix<double> dense = Matrix.Create(n, n, (_, _) => random.NextDouble() - 0.5);
            foreach (string name in (string[])["dense.mtx", "dense.csv", "dense.npy"])
            {
                Measure(
                    name, path => MatrixFile.Write(path, dense), path => MatrixFile.Read<double>(path), read => read == dense);
            }

            SparseMatrix<double> sparse = SparseMatrix.FromTriplets(SparseOrder, SparseOrder, Enumerable.Range(0, Entries)
                .Select(k => (k % SparseOrder, random.Next(SparseOrder), random.NextDouble() - 0.5)).ToList());
            Measure("sparse.mtx", path => MatrixFile.Write(path, sparse), path => MatrixFile.ReadSparse<double>(path),
                read => read.Triplets().SequenceEqual(sparse.Triplets()));
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        void Measure<TMatrix>(string name, Action<string> write, Func<string, TMatrix> read, Func<TMatrix, bool> correct)
        {
            string path = Path.Combine(folder.FullName, name);
            write(path);
            TMatrix? result = default;
            report.Deadline($"Read 5 million entries from {name}", Stopwatches.Timed(() => result = read(path)), Seconds,
                () => correct(result!));
            File.Delete(path);
        }
    }
}
