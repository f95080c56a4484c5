using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/accuracy.md.</summary>
internal sealed class AccuracySample : ISample
{
    public void Run() => ChosenAtRunTime();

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
            where T : INumber<T> => $"{Gallery.Frank<T>(order).Eigenvalues()[0].Real > T.Zero}";
    }
    #endregion
}
