using Eigen.Exact;
using Eigen.FsCheck;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using ExactComplex = Eigen.Generic.ComplexNumber<Eigen.Exact.Rational>;

namespace Eigen.Properties;

[Properties(MaxTest = 60)]
public sealed class ExactPencilProperties
{
    [Property]
    public Property TheDeterminantHasItsValueAtEveryPoint() => Prop.ForAll(HardPencil.Arbitrary(5), p =>
    {
        Pencil<Rational> real = p.In<double>().To<Rational>();
        Pencil<ExactComplex> complex = p.In<ComplexNumber<double>>().To<ExactComplex>();
        (Polynomial<Rational> f, Polynomial<ExactComplex> g) = (real.Determinant(), complex.Determinant());
        return Enumerable.Range(0, p.Order + 1).Select(k => new Rational(k, 3)).All(z =>
            f.Evaluate(z) == (real.A - z * real.B).Determinant()
            && g.Evaluate(z) == (complex.A - (ExactComplex)z * complex.B).Determinant());
    });

    [Property]
    public Property ThePlantedEigenvaluesAreFoundExactly() => Prop.ForAll(Matrices.Pencils<Rational>(), p =>
        p.Pencil.Eigenvalues() is var values && (values.Infinite, values.IsSingular) == (p.Infinite, false)
        && values.Select(z => z.To<Rational>()).SequenceEqual(p.Eigenvalues));

    [Property]
    public Property TheKroneckerFormGivesTheRankAndTheTrueEigenvalues() => Prop.ForAll(SingularPencil.Arbitrary, p =>
    {
        // A complex factor of A turns the eigenvalues, and complex factors of the rows change nothing.
        var turn = new ExactComplex(1, 2);
        Matrix<ExactComplex> rows =
            Matrix.Create(p.Pencil.Order, p.Pencil.Order, (i, j) => new ExactComplex(i == j ? 1 : 0, i <= j ? j : 0));
        Pencil<ExactComplex> complex = p.Pencil.To<ExactComplex>();
        bool Holds(PencilEigenvalues<CertifiedEigenvalue> values, ExactComplex factor) =>
            (values.IsSingular, values.NormalRank, values.Infinite) == (true, p.NormalRank, p.Infinite)
            && values.Select(disc => disc.Center).SequenceEqual(p.Values.Select(x => factor * Scalar<Rational>.From(x)));
        return Holds(p.Pencil.CertifiedEigenvalues(10), ExactComplex.One) && p.Pencil.To<Rational>().Determinant().IsZero
            && Holds(Pencil.Of(turn * rows * complex.A, rows * complex.B).CertifiedEigenvalues(10), turn);
    });
}
