using Eigen.Exact;

namespace Eigen.Samples;

internal sealed class ReadmeSample : ISample
{
    public void Run()
    {
        #region readme
        Matrix<double> a = Gallery.Frank<double>(30);       // or MatrixFile.Read<double>("model.mtx")

        Console.WriteLine($"{a.Eigenvalues()[0]:F12}");     // plain double
        Console.WriteLine(a.AccurateEigenvalues()[0]);      // right to the last place
        Console.WriteLine($"{a.To<BigFloat<Bits256>>().Eigenvalues()[0]:F40}");
        Console.WriteLine(a.CertifiedEigenvalues(digits: 40)[0]);

        Matrix<Rational> small = Matrix.FromRows<Rational>([1, 2, 0], [1, 0, 3], [2, 1, 1]);
        Console.WriteLine(small.Hessenberg().H[0, 1]);      // the same Householder code, exact
        #endregion
    }
}
