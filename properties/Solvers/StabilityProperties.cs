using Eigen.Exact;
using Eigen.Tests;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// Every dense solver is backward stable, on every kind of hard matrix, in a real type and in the complex type over it.
/// </summary>
[Properties(Arbitrary = [typeof(HardMatrices)], MaxTest = 60)]
public abstract class StabilityProperties<T>
    where T : INumber<T>
{
    private static readonly EigenOptions Qr = new() { Method = EigenMethod.Qr };

    [Property]
    public bool TheSchurFormIsStable(HardMatrix m) =>
        Stability.Of(m.In<T>(), m.In<T>().Schur()) < Stability.Limit
        && Stability.Of(m.In<ComplexNumber<T>>(), m.In<ComplexNumber<T>>().Schur()) < Stability.Limit;

    [Property]
    public bool EigenvectorsHaveSmallResiduals(HardMatrix m) =>
        Stability.Of(m.In<T>(), m.In<T>().Eigensystem()) < Stability.Limit
        && Stability.Of(m.In<ComplexNumber<T>>(), m.In<ComplexNumber<T>>().Eigensystem(Qr)) < Stability.Limit;

    [Property]
    public bool HermitianEigenvectorsAreOrthonormal(HardMatrix m) =>
        Stability.Of(m.HermitianIn<T>(), m.HermitianIn<T>().HermitianEigensystem()) < Stability.Limit
        && Stability.Of(m.HermitianIn<ComplexNumber<T>>(), m.HermitianIn<ComplexNumber<T>>().HermitianEigensystem(Qr))
            < Stability.Limit;

    [Property]
    public bool TheComplexFormOfARealOneIsStable(HardMatrix m) =>
        Stability.Of(m.In<T>().To<ComplexNumber<T>>(), m.In<T>().Schur().ToComplex()) < Stability.Limit;

    [Property]
    public bool ReorderingPutsTheChosenEigenvaluesFirst(HardMatrix m)
    {
        Matrix<ComplexNumber<T>> a = m.In<ComplexNumber<T>>();
        Schur<ComplexNumber<T>> schur = a.Schur(), sorted = schur.Reorder(z => z.Real > T.Zero);
        T underflow = Scalar<T>.Tiny * a.MaxNorm().Real;
        return Stability.Of(a, sorted) < Stability.Limit
            && sorted.Eigenvalues().Zip(schur.Eigenvalues().OrderBy(z => z.Real <= T.Zero), (z, w) => (z - w).Magnitude)
                .All(gap => gap <= underflow);
    }

    [Property]
    public bool ReorderingARealFormIsStable(int seed)
    {
        Matrix<T> a = new HardMatrix(Trap.None, 8, seed).In<T>();
        Schur<T> sorted = a.Schur().Reorder(z => z.Real > T.Zero);
        return Stability.Of(a, sorted) < Stability.Limit
            && sorted.Eigenvalues().SkipWhile(z => z.Real > T.Zero).All(z => z.Real <= T.Zero);
    }

    [Property]
    public bool TheSvdIsStable(HardMatrix m) => IsStableSvd(m.In<T>()[(m.Seed % 2 * m.Order / 3).., ..].ToMatrix())
        && IsStableSvd(m.In<ComplexNumber<T>>()[.., (m.Seed % 2 * m.Order / 3)..].ToMatrix());

    private static bool IsStableSvd<TEntry>(Matrix<TEntry> a)
        where TEntry : INumberBase<TEntry>
    {
        Scaling.Normalize(a.View);
        Svd<TEntry> svd = a.Svd();
        TEntry[] errors =
        [
            Scalar<TEntry>.DivideByReal(
                (a - svd.U * Matrix.FromDiagonal<TEntry>(svd.Values) * svd.V.Adjoint()).OneNorm(), TEntry.One + a.OneNorm()),
            Residual.Orthogonality(svd.U),
            Residual.Orthogonality(svd.V),
        ];
        return errors.All(error => Stability.InUnits(error, Math.Max(a.Rows, a.Columns)) < Stability.Limit)
            && svd.Values.Zip([.. svd.Values.Skip(1), TEntry.Zero])
                .All(pair => Scalar<TEntry>.LessOrEqual(pair.Second, pair.First));
    }
}

public sealed class HalfStability : StabilityProperties<Half>;

public sealed class FloatStability : StabilityProperties<float>;

public sealed class DoubleStability : StabilityProperties<double>;

public sealed class DecimalStability : StabilityProperties<decimal>;

public sealed class DoubleDoubleStability : StabilityProperties<DoubleDouble>;

public sealed class BigFloatStability : StabilityProperties<BigFloat<Bits128>>;

/// <summary>
/// The same at orders that bring in blocked reductions, early deflation, multishift sweeps and divide and conquer.
/// </summary>
public sealed class LargeStability
{
    [Property(MaxTest = 40)]
    public Property RealMatrices() => Prop.ForAll(HardMatrices.Between(100, 200), m =>
        Stability.Of(m.In<double>(), m.In<double>().Schur()) < Stability.Limit
        && Stability.Of(m.In<double>(), m.In<double>().Eigensystem()) < Stability.Limit
        && Stability.Of(m.HermitianIn<double>(), m.HermitianIn<double>().HermitianEigensystem()) < Stability.Limit);

    [Property(MaxTest = 12)]
    public Property OtherTypes() => Prop.ForAll(HardMatrices.Between(100, 130), m =>
        Stability.Of(m.In<Complex>(), m.In<Complex>().Schur()) < Stability.Limit
        && Stability.Of(m.In<float>(), m.In<float>().Schur()) < Stability.Limit
        && Stability.Of(m.In<DoubleDouble>(), m.In<DoubleDouble>().Schur()) < Stability.Limit
        && Stability.Of(m.HermitianIn<Complex>(), m.HermitianIn<Complex>().HermitianEigensystem()) < Stability.Limit
        && Stability.Of(m.HermitianIn<float>(), m.HermitianIn<float>().HermitianEigensystem()) < Stability.Limit);
}
