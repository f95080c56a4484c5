using Eigen.FsCheck;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// The perturbation theorems, on matrices with planted eigenvalues. A failure shrinks to a small matrix of its kind.
/// </summary>
/// <typeparam name="T">A type that rounds as double does.</typeparam>
public abstract class PlantedSpectrumProperties<T>
    where T : INumberBase<T>
{
    /// <summary>Bauer and Fike: an eigenvalue of a normal matrix moves by no more than the perturbation's norm.</summary>
    [Property]
    public Property HermitianMatricesArePerfectlyConditioned() => Prop.ForAll(Matrices.Hermitian<T>(8), IsWithinBackwardError);

    [Property]
    public Property UnitaryMatricesArePerfectlyConditioned() => Prop.ForAll(Matrices.Orthogonal<T>(8), IsWithinBackwardError);

    /// <summary>A Jordan block of size k moves by the k-th root of the perturbation, times the condition of its basis.</summary>
    [Property]
    public Property ADefectiveEigenvalueLosesAllButARootOfItsDigits() => Prop.ForAll(Matrices.Defective<T>(), p =>
        p.Error(p.Matrix.EigenvaluesAs<double>())
            <= Math.Pow(BackwardError(p) * Norm(p) * Norm(p), 1.0 / p.JordanBlocks.Max(block => block.Size)));

    private static bool IsWithinBackwardError(PlantedMatrix<T> p) =>
        p.Error(p.Matrix.EigenvaluesAs<double>()) <= BackwardError(p);

    private static double BackwardError(PlantedMatrix<T> p) => 10 * p.Matrix.Rows * Scalar<double>.Epsilon * Norm(p);

    private static double Norm(PlantedMatrix<T> p) => Scalar<double>.From(p.Matrix.FrobeniusNorm());
}

public sealed class RealPlantedSpectrumProperties : PlantedSpectrumProperties<double>;

public sealed class ComplexPlantedSpectrumProperties : PlantedSpectrumProperties<Complex>;
