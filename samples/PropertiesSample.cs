using Eigen.Exact;
using Eigen.FsCheck;
using FsCheck;
using FsCheck.Fluent;

namespace Eigen.Samples;

/// <summary>The code of docs/properties.md.</summary>
internal sealed class PropertiesSample : ISample
{
    public void Run()
    {
        Generated();
        PlantedBug();
        PlantedAnswer();
        ExactIdentity();
        ProvedOracle();
    }

    private static void Generated()
    {
        #region properties-generated
        // Weyl's theorem: each eigenvalue moves by no more than the norm of the backward error.
        Prop.ForAll(Matrices.Hermitian<double>(maxOrder: 8), p =>
            p.Error(p.Matrix.HermitianEigenvalues()) <= 10 * p.Matrix.Rows * Scalar<double>.Epsilon * p.Matrix.TwoNorm())
            .QuickCheckThrowOnFailure();
        #endregion
    }

    private static void PlantedBug()
    {
        #region properties-bug
        // The squares of the eigenvalues of a Hermitian matrix sum to those of its entries. The bug: no conjugate.
        static Complex SumOfSquares(Matrix<Complex> a) => a.AsSpan().ToArray().Aggregate(Complex.Zero, (sum, x) => sum + x * x);

        Prop.ForAll(Matrices.Hermitian<Complex>(maxOrder: 8), p =>
            Complex.Abs(SumOfSquares(p.Matrix) - p.Eigenvalues.Sum(z => (double)z.MagnitudeSquared)) < 1e-9)
            .Check(Config.Quick.WithReplay(1, 1));
        #endregion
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
