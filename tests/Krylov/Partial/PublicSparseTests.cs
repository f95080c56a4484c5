namespace Eigen.Tests;

/// <summary>The public matrices whose eigenvalues have condition numbers below 10⁵, against their dense references.</summary>
public sealed class PublicSparseTests
{
    private static readonly string[] IllConditioned = ["arc130", "lop163", "mhd416a", "west0479"];

    public static TheoryData<string> WellConditioned =>
        [.. TestData.PublicNames("matrices", "eig").Cast<object[]>().Select(row => (string)row[0]).Except(IllConditioned)];

    [PublicDataTheory]
    [MemberData(nameof(WellConditioned))]
    public void TheRightmostLargestAndSmallestSixMatch(string name)
    {
        MatrixFile file = MatrixFile.Open(TestData.Public($"matrices/{name}.mtx"));
        SparseMatrix<Complex> a = file.ToSparse<Complex>();
        Complex[] spectrum = Array.ConvertAll(Spectra.Read<double>(TestData.Public($"matrices/{name}.eig")), z => (Complex)z);
        foreach (Which which in new[] { Which.Rightmost, Which.Largest, Which.Smallest })
        {
            foreach (KrylovMethod method in new[] { KrylovMethod.Auto, KrylovMethod.TwoSidedLanczos })
            {
                PartialEigensystem<double> found = file.IsComplex
                    ? a.PartialEigensystem(6, new() { Which = which, Method = method })
                    : a.To<double>().PartialEigensystem(6, new() { Which = which, Method = method });
                PartialChecks.Check(a, found, spectrum, 6, which, 0, 1e-12);
            }
        }
    }
}
