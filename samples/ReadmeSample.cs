using Eigen.Exact;

namespace Eigen.Samples;

internal sealed class ReadmeSample : ISample
{
    public void Run()
    {
        #region readme
        Matrix<Rational> a = Gallery.Frank<Rational>(20);   // or MatrixFile.Read<Rational>("model.mtx")

        Console.WriteLine($"{a.To<double>().Eigenvalues()[0]:F12}");
        Console.WriteLine($"{a.To<decimal>().Eigenvalues()[0]:F12}");
        Console.WriteLine($"{a.To<BigFloat<Bits256>>().Eigenvalues()[0]:F40}");
        Console.WriteLine(a.CertifiedEigenvalues(digits: 40)[0]);

        Matrix<Rational> small = Matrix.FromRows<Rational>([1, 2, 0], [1, 0, 3], [2, 1, 1]);
        Console.WriteLine(small.Hessenberg().H[0, 1]);      // the same Householder code, exact
        #endregion
    }
}
