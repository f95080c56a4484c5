namespace Eigen.Tests;

/// <summary>Measures that look at both sides of a run, on runs whose two sides differ.</summary>
public sealed class LanczosMeasureTests
{
    private const int Order = 12, Steps = 6;

    /// <summary>
    /// The products of one side are made wrong in the sixth digit. WᵀV then departs from block diagonal form in one triangle far
    /// more than in the other, and the loss must show the larger, whichever it is.
    /// </summary>
    [Theory]
    [InlineData(true, 0.0)]
    [InlineData(false, 0.0)]
    [InlineData(true, 0.7)]
    [InlineData(false, 0.7)]
    public void TheLossOfBiorthogonalityIsTheLargestEntryOfEitherTriangle(bool swapSides, double imaginary)
    {
        Matrix<Complex> a = Unsymmetric(imaginary), wrong = a.Clone();
        wrong[2, 5] += 1e-6;
        Complex[] v = Start(1), w = Start(2);
        LanczosProcess<Complex> run = swapSides
            ? Run(LinearOperator.Create<Complex>(Order, wrong.ApplyTranspose, a.Apply), w, v)
            : Run(LinearOperator.Create<Complex>(Order, a.Apply, wrong.ApplyTranspose), v, w);

        double Cosine(int i, int j) => Kernel.Dot<Complex>(run.W.Column(i), run.V.Column(j)).Magnitude
            / Kernel.Norm<Complex>(run.W.Column(i)).Real / Kernel.Norm<Complex>(run.V.Column(j)).Real;
        double expected = 0;
        for (int j = 1; j < Steps; j++)
        {
            expected = Math.Max(expected, Enumerable.Range(0, j).Max(i => Math.Max(Cosine(i, j), Cosine(j, i))));
            Assert.Equal(expected, run.LossByStep[j].Real, 1e-14);
        }

        Assert.InRange(run.BiorthogonalityLoss.Real, 1e-9, 1e-3);
    }

    /// <summary>Exchanging A with Aᵀ and v with w exchanges the sides, so a measure of both must not change.</summary>
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.7)]
    public void TheChecksOfEachStepTreatBothSidesAlike(double imaginary)
    {
        Matrix<Complex> a = Unsymmetric(imaginary);
        var pairs = Run(a, Start(1), Start(2)).Checks.Zip(Run(a.Transpose(), Start(2), Start(1)).Checks).ToArray();
        Assert.Equal(Steps, pairs.Length);
        Assert.All(pairs, pair =>
        {
            Assert.Equal(1, (pair.First.Growth / pair.Second.Growth).Real, 1e-9);
            Assert.Equal(1, (pair.First.Cancellation / pair.Second.Cancellation).Real, 1e-9);
        });
    }

    private static Matrix<Complex> Unsymmetric(double imaginary) =>
        Matrix.Create(Order, Order, (i, j) => new Complex(Math.Sin(i * i + 3 * j * j + i * j), imaginary * Math.Cos(i * j + i)));

    private static Complex[] Start(int seed) => RandomEntries.Fractions<Complex>(Order, new Random(seed));

    private static LanczosProcess<Complex> Run(ILinearOperator<Complex> a, Complex[] right, Complex[] left) =>
        Lanczos.Run(a, right, left, new() { Variant = LanczosVariant.Ordinary, MaxSteps = Steps });
}
