using Eigen.Exact;
using Eigen.FsCheck;
using Eigen.Tests;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Complex64 = Eigen.Generic.ComplexNumber<double>;

namespace Eigen.Properties;

/// <summary>The algebra of pencils, which computed eigenvalues obey to within their error estimates.</summary>
[Properties(MaxTest = 150)]
public sealed class PencilProperties
{
    private static readonly double Epsilon = Scalar<double>.Epsilon;

    [Property]
    public Property PlantedInfiniteEigenvaluesAreCounted() => Prop.ForAll(Matrices.Pencils<double>(10), p =>
        p.Pencil.Eigensystem() is var system && (system.Infinite, system.IsSingular) == (p.Infinite, false)
        && Spectra.Match([.. p.Eigenvalues.Select(Scalar<Complex64>.From)], system, k => Reach(system, k)));

    [Property]
    public Property TheyAreInAComplexPencilToo() => Prop.ForAll(Matrices.Pencils<Complex64>(8), p =>
        p.Pencil.Eigensystem() is var system && (system.Infinite, system.IsSingular) == (p.Infinite, false)
        && Spectra.Match([.. p.Eigenvalues.Select(Scalar<Complex64>.From)], system, k => Reach(system, k)));

    [Property]
    public Property AnEquivalenceKeepsTheEigenvalues() => Prop.ForAll(HardPencil.Arbitrary(9), p =>
    {
        // Only the plainer kinds stay exact under sums of rows. All do under a change of units.
        (Pencil<double> pencil, Random random) = (p.In<double>(), new(p.Seed));
        bool mixes = p.Trap is PencilTrap.Random or PencilTrap.Cyclic or PencilTrap.LowRankMass;
        Matrix<double> Side() => Matrix.Create(p.Order, p.Order, (i, j) => i == j ? Math.ScaleB(1, random.Next(-40, 40)) : 0)
            * (mixes ? SingularPencil.Unimodular(p.Order, random) : Matrix.Identity<double>(p.Order));
        (Matrix<double> left, Matrix<double> right) = (Side(), Side().Transpose());
        return Agree(pencil.Eigensystem(), Pencil.Of(left * pencil.A * right, left * pencil.B * right).Eigensystem());
    });

    [Property]
    public Property SwappingTheMatricesInvertsTheEigenvalues() => Prop.ForAll(HardPencil.Arbitrary(9), p =>
    {
        Pencil<double> pencil = p.In<double>();
        PencilEigensystem<double> one = pencil.Eigensystem(), other = Pencil.Of(pencil.B, pencil.A).Eigensystem();
        int[] kept = [.. Enumerable.Range(0, one.Count).Where(k => one[k] != 0)];
        double Relative(PencilEigensystem<double> s) =>
            s.Select((z, k) => z == 0 ? 0 : Reach(s, k) / z.Magnitude).Append(0).Max();
        return (one.NormalRank, one.Infinite, one.Count - kept.Length) == (other.NormalRank, other.Count(z => z == 0),
            other.Infinite)
            && Spectra.Match(
                [.. other.Where(z => z != 0)], [.. kept.Select(k => Complex64.One / one[k])],
                k => (Relative(one) + Relative(other)) / one[kept[k]].Magnitude);
    });

    [Property(Arbitrary = [typeof(HardMatrices)])]
    public bool WithTheIdentityTheyAreThoseOfTheMatrix(HardMatrix m)
    {
        Eigensystem<double> plain = m.In<double>().Eigensystem();
        PencilEigensystem<double> system = Pencil.Of(m.In<double>(), Matrix.Identity<double>(m.Order)).Eigensystem();
        return system.Infinite == 0 && Spectra.Match(plain.Values, system, k => Reach(system, k) + plain.ErrorEstimates.Max());
    }

    [Property]
    public Property BothKindsOfVectorHaveSmallResiduals() => Prop.ForAll(HardPencil.Arbitrary(12), p =>
        (p.In<double>(), p.In<Complex64>()) is var (real, complex)
        && PencilChecks.BackwardError([real.A, -real.B], real.Eigensystem()) <= 20 * p.Order * Epsilon
        && PencilChecks.BackwardError([complex.A, -complex.B], complex.Eigensystem()) <= 20 * p.Order * Epsilon);

    [Property]
    public Property AReorderedSchurFormIsOneWithTheChosenValuesFirst() => Prop.ForAll(HardPencil.Arbitrary(12), p =>
    {
        // No eigenvalue of these pencils is near the line Re z = 0.3.
        static bool Leads(Complex64 alpha, double beta) => beta > 0 && alpha.Real < 0.3 * beta;
        bool Holds<T>(Pencil<T> pencil, GeneralizedSchur<T> before, Func<GeneralizedSchur<T>, GeneralizedSchur<T>> reorder)
            where T : INumberBase<T>
        {
            GeneralizedSchur<T> after = before.IsSingular ? before : reorder(before);
            (Complex64 Alpha, double Beta)[] old = before.Pairs<double>(), pairs = after.Pairs<double>();
            return PencilChecks.BackwardError(pencil, after) <= 20 * p.Order * Epsilon
                && old.Count(pair => pair.Beta == 0) == pairs.Count(pair => pair.Beta == 0)
                && (p.Trap is not (PencilTrap.Random or PencilTrap.Cyclic or PencilTrap.LowRankMass)
                    || pairs.TakeWhile(x => Leads(x.Alpha, x.Beta)).Count() == old.Count(x => Leads(x.Alpha, x.Beta)));
        }

        (Pencil<double> real, Pencil<Complex64> complex) = (p.In<double>(), p.In<Complex64>());
        return Holds(real, real.Schur(), schur => schur.Reorder(Leads))
            && Holds(complex, complex.Schur(), schur => schur.Reorder(Leads));
    });

    [Property(MaxTest = 40)]
    public Property ManyBulgesGiveASchurFormToo() => Prop.ForAll(HardPencil.Arbitrary(30), p =>
    {
        static bool Holds<T>(Pencil<T> pencil)
            where T : INumberBase<T>
        {
            var form = PencilView<T>.Of(pencil.A.Clone(), pencil.B.Clone(), gathers: true);
            (int ofA, int ofB) = (Scaling.Normalize(form.A), Scaling.Normalize(form.B));
            HessenbergTriangular.Triangularize(form, default);
            HessenbergTriangular.Reduce(form, form.Order, default);
            int failed = new QzIteration<T>(form, 300, new(MultishiftOrder: 10, RowsPerBulge: 8, 2, 3), default).Run();
            Scaling.Apply(form.A, ofA);
            Scaling.Apply(form.B, ofB);
            return failed == 0
                && PencilChecks.BackwardError(pencil, new GeneralizedSchur<T>(form, false)) <= 20 * form.Order * Epsilon;
        }

        return Holds(p.In<double>()) && Holds(p.In<Complex64>());
    });

    [Property]
    public Property ASingularPencilShowsItsTrueEigenvalues() => Prop.ForAll(SingularPencil.Arbitrary, p =>
        p.Pencil.Eigensystem() is var system
            && (system.IsSingular, system.NormalRank, system.Infinite) == (true, p.NormalRank, p.Infinite)
        && Spectra.Match([.. p.Values], system, 1e-8) && PencilChecks.BackwardError([p.Pencil.A, -p.Pencil.B], system) < 1e-11);

    [Property]
    public Property APolynomialHasSmallBackwardErrorsAtAnyScales() => Prop.ForAll(HardPencil.Arbitrary(6), p =>
    {
        var random = new Random(p.Seed);
        Matrix<double>[] terms = [.. Enumerable.Range(0, 3 + p.Seed % 3).Select(_ => Math.ScaleB(1, random.Next(-40, 40))
            * Matrix.Create(p.Order, p.Order, (_, _) => HardPencil.Entry<double>(random)))];
        PencilEigensystem<double> system = MatrixPolynomial.Of(terms).Eigensystem();
        double error = PencilChecks.BackwardError(terms, system), bound = 20 * terms.Length * p.Order * Epsilon;
        return system.Count == (terms.Length - 1) * p.Order && error <= bound
            && system.BackwardErrors.Max() <= error + 4 * Epsilon;
    });

    [Property]
    public Property ADefinitePairHasEveryModeToItsLastDigits() => Prop.ForAll(HardPencil.Arbitrary(8), p =>
    {
        // A is diagonally dominant, so its entries determine each eigenvalue, whatever the masses.
        (Random random, int n) = (new(p.Seed), p.Order);
        Matrix<Complex64> a =
            Matrix.Create(n, n, (i, j) => i == j ? 2.0 * n : HardPencil.Entry<Complex64>(random)).HermitianPart();
        Matrix<Complex64> b = Matrix.Create<Complex64>(
            n, n, (i, j) => i != j || (i > 0 && random.Next(5) == 0) ? 0 : Math.ScaleB(1, -random.Next(130)));
        (double[] values, Matrix<Complex64> x) = a.HermitianEigensystem(b);
        double[] truth = [.. Pencil.Of(a, b).CertifiedEigenvalues(17).Select(disc => (double)disc.Center.Real)];
        return ((double[][])[values, a.HermitianEigenvalues(b)]).All(
                found => found.Length == truth.Length && found.Zip(truth).All(z => Math.Abs(z.First / z.Second - 1) < 1e-13))
            && (x.Adjoint() * b * x - Matrix.Identity<Complex64>(values.Length)).MaxNorm().Real < 1e-14;
    });

    /// <summary>The estimate, with room for a Jordan block of order 4, whose error first-order theory understates so.</summary>
    private static double Reach(PencilEigensystem<double> system, int k) => 4 * system.ErrorEstimates[k];

    private static bool Agree(PencilEigensystem<double> one, PencilEigensystem<double> other) =>
        (one.Infinite, one.NormalRank) == (other.Infinite, other.NormalRank)
        && Spectra.Match(other, one, k => Reach(one, k) + Enumerable.Range(0, other.Count).Max(j =>
            (other[j] - one[k]).Magnitude <= Reach(one, k) + Reach(other, j) ? Reach(other, j) : 0));
}
