using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/properties.md.</summary>
internal sealed class PropertiesSample : ISample
{
    public void Run()
    {
        PlantedAnswer();
        ExactIdentity();
        ProvedOracle();
    }

    private static void PlantedAnswer()
    {
        #region properties-planted
        Console.WriteLine(Enumerable.Range(0, 100).All(FindsThePlantedSpectrum));

        static bool FindsThePlantedSpectrum(int seed)
        {
            Rational[] planted = [-3, new(1, 3), 2, 2, 2 + Rational.Pow(10, -12)];
            Matrix<double> a = Planted.Symmetric(planted, seed).To<double>();

            // Weyl's theorem: each eigenvalue moves by no more than the norm of the backward error.
            double tolerance = 10 * a.Rows * Scalar<double>.Epsilon * a.TwoNorm();
            return a.HermitianEigenvalues().Zip(planted).All(pair => Math.Abs(pair.First - (double)pair.Second) <= tolerance);
        }
        #endregion
    }

    private static void ExactIdentity()
    {
        #region properties-identity
        Console.WriteLine(Enumerable.Range(0, 100).All(AnLrStepKeepsTheJordanBlocks));

        static bool AnLrStepKeepsTheJordanBlocks(int seed)
        {
            Matrix<Rational> a = Planted.WithJordanBlocks([(2, 3), (2, 1), (new Rational(-1, 2), 2)], seed);
            LU<Rational> lu = a.LU();
            Matrix<Rational> next = lu.U * lu.P.Transpose() * lu.L;
            return next.Eigensystem().Eigenspaces is [{ JordanBlocks: [2] }, { JordanBlocks: [3, 1] }];
        }
        #endregion
    }

    private static void ProvedOracle()
    {
        #region properties-oracle
        Console.WriteLine(Enumerable.Range(0, 100).All(ErrorsFollowTheConditionNumbers));

        static bool ErrorsFollowTheConditionNumbers(int seed)
        {
            var random = new Random(seed);
            Matrix<double> a = Matrix.Create(6, 6, (_, _) => random.NextDouble() - 0.5);
            Eigensystem<double> computed = a.Eigensystem();

            return a.CertifiedEigenvalues(digits: 25).Index().All(truth =>
                (double)(Scalar<ComplexNumber<Rational>>.From(computed.Values[truth.Index]) - truth.Item.Center)
                    .MagnitudeSquared is var squared
                && Math.Sqrt(squared)
                    <= 10 * a.Rows * Scalar<double>.Epsilon * a.TwoNorm() * computed.ConditionNumbers[truth.Index]);
        }
        #endregion
    }
}
