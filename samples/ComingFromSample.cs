namespace Eigen.Samples;

internal sealed class ComingFromSample : ISample
{
    public void Run()
    {
        #region coming-from
        double[] byColumns = [2, 1, 1, 3];                  // from LAPACK, or Math.NET's ToColumnMajorArray()
        var a = new Matrix<double>(2, 2);
        byColumns.CopyTo(a.AsSpan());

        Matrix<double> same = Matrix.FromArray(new double[,] { { 2, 1 }, { 1, 3 } });
        Complex[] values = [.. a.Eigenvalues().Select(z => (Complex)z)];
        #endregion
        Console.WriteLine($"{a == same} {values[0]}");
    }
}
