using Eigen.Tests;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Eigen.Properties;

public sealed class JacobiProperties
{
    [Property(MaxTest = 500)]
    public Property JacobisMethodIsStableOrDeclines() =>
        Prop.ForAll(HardMatrices.Between(2, 5), m => IsStable<double>(m) && IsStable<float>(m));

    private static bool IsStable<T>(HardMatrix m)
        where T : INumber<T>
    {
        Matrix<T> a = m.HermitianIn<T>();
        return Jacobi<T>.TrySolve(a, vectors: true) is var (values, vectors)
            ? Stability.Of(a, new HermitianEigensystem<T, T>(values, vectors)) < Stability.Limit
                && values.SequenceEqual(a.HermitianEigenvalues())
            : m.Trap != Trap.None || Grading.IsGraded(a.View, Grade.Mild);
    }
}
