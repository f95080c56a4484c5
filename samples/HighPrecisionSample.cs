using System.Globalization;
using System.Runtime.CompilerServices;
using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/high-precision.md.</summary>
internal sealed class HighPrecisionSample : ISample
{
    public void Run()
    {
        Solve();
        Routes();
        Literals();
    }

    private static void Solve()
    {
        #region precision-solve
        Matrix<BigFloat<Bits256>> a = Gallery.Brusselator<BigFloat<Bits256>>(200);
        Spectrum<BigFloat<Bits256>> spectrum = a.Spectrum();
        Console.WriteLine(spectrum.Route);
        Console.WriteLine($"{spectrum.Values[^1].Real:E60}");
        #endregion
    }

    private static void Routes()
    {
        #region precision-routes
        Matrix<BigFloat<Bits128>> shift = Gallery.Cyclic<BigFloat<Bits128>>(12);
        Console.WriteLine($"{shift.Eigenvalues()[6].Real:G3}");
        Console.WriteLine($"{shift.Eigenvalues(new() { Method = EigenMethod.Qr })[6].Real:G3}");
        Console.WriteLine(Gallery.Frank<BigFloat<Bits128>>(30).Spectrum().Route);
        #endregion
    }

    private static void Literals()
    {
        #region precision-literals
        BigFloat<Bits128> fromDouble = 0.1, fromText = BigFloat<Bits128>.Parse("0.1", CultureInfo.InvariantCulture);
        Console.WriteLine(fromDouble);
        Console.WriteLine(fromText);
        Console.WriteLine(BigFloat<Bits128>.Sqrt(2));
        Console.WriteLine(BigFloat<Bits640>.Precision);
        #endregion
    }

    #region precision-declare
    [InlineArray(10)]
    private struct Bits640 : IBits
    {
        private ulong _limb;
    }
    #endregion
}
