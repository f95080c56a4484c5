using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/accuracy.md.</summary>
internal sealed class AccuracySample : ISample
{
    public void Run()
    {
        Accurate();
        Reliable();
        Pseudospectra();
        ChosenAtRunTime();
    }

    private static void Accurate()
    {
        #region accuracy-values
        AccurateSpectrum<double> spectrum = Gallery.Frank<double>(13).AccurateEigenvalues();
        Console.WriteLine($"{spectrum[0]}, {spectrum.ReliableDigits[0]} digits, in {spectrum.WorkingNumber}");

        Matrix<Rational> written = MatrixFile.Parse<Rational>("[0.7 0.1; -0.1 0.5]");
        Console.WriteLine(string.Join("  ", written.AccurateEigenvalues()));
        Console.WriteLine($"{Gallery.Hilbert<Rational>(30).AccurateEigenvalues(digits: 40)[0]:G40}");
        #endregion
    }

    private static void Reliable()
    {
        #region accuracy-reliable
        Matrix<double> a = Gallery.Frank<double>(20);
        Console.WriteLine(string.Join(' ', a.Eigensystem().ReliableDigits));
        Console.WriteLine(string.Join(' ', a.CheckEigenvalues(a.To<float>().Eigenvalues()).ReliableDigits));
        #endregion
    }

    private static void Pseudospectra()
    {
        #region accuracy-pseudospectra
        Pseudospectra<DoubleDouble> sets = Gallery.Frank<DoubleDouble>(30).Pseudospectra();
        Console.WriteLine($"{sets.SmallestSingularValue(new(0, 0.5)):E1}");
        Console.WriteLine($"{sets.Grid(realParts: [-1, 0, 1], imaginaryParts: [0.5, 1], digits: 3)[1, 2]:E1}");
        #endregion
    }

    private static void ChosenAtRunTime()
    {
        #region accuracy-number-type
        foreach (string name in (string[])["double", "dd", "bits:200"])
        {
            NumberType number = NumberType.Parse(name);     // or NumberType.OfBits(200)
            Console.WriteLine($"{number}: {number.Run(new LeastOfFrank(20))}");
        }
        #endregion
    }

    #region accuracy-job
    private sealed class LeastOfFrank(int order) : INumberJob<string>
    {
        public string Run<T>()
            where T : INumber<T> => $"{Gallery.Frank<T>(order).Eigenvalues()[0]:F12}";
    }
    #endregion
}
