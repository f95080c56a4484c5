using Eigen.Exact;
using Eigen.Tests;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Properties;

/// <summary>Pencils beyond double, against their proved eigenvalues.</summary>
public sealed class PencilPrecisionProperties
{
    [Property(MaxTest = 12)]
    public Property RefinementReachesTheLastPlace() => Prop.ForAll(Gen.Choose(0, 1_000_000).ToArbitrary(), seed =>
    {
        // Thirds and sevenths fill every bit of the type.
        var hard = new HardPencil(seed % 2 == 0 ? PencilTrap.Random : PencilTrap.MixedUnits, 8 + seed % 3, seed);
        Pencil<T> Filled<T>()
            where T : INumberBase<T> => Pencil.Of(hard.In<T>().A / Scalar<T>.FromInt(3), hard.In<T>().B / Scalar<T>.FromInt(7));
        (Pencil<Long> real, Pencil<ComplexNumber<Long>> complex) = (Filled<Long>(), Filled<ComplexNumber<Long>>());
        return Holds(real, real.Eigenvalues(), real.Eigensystem())
            && Holds(complex, complex.Eigenvalues(), complex.Eigensystem());

        static bool Holds<T>(Pencil<T> pencil, PencilSpectrum<Long> values, PencilEigensystem<Long> system)
            where T : INumberBase<T>
        {
            ComplexNumber<Long>[] truth = Truth(pencil, 82);
            return ((PencilSpectrum<Long>[])[values, system]).All(found => found.Route == EigenRoute.Newton
                    && Spectra.Match(truth, found, k => 4 * Scalar<Long>.Epsilon * found[k].Magnitude))
                && PencilChecks.BackwardError([pencil.A, -pencil.B], system) < 8 * (double)Scalar<Long>.Epsilon;
        }
    });

    [Property(MaxTest = 80)]
    public Property AccurateEigenvaluesHaveTheirDigitsAndTheTrueCounts() => Prop.ForAll(HardPencil.Arbitrary(8), p =>
    {
        Pencil<double> pencil = p.In<double>();
        AccuratePencilSpectrum<double> values = pencil.AccurateEigenvalues();
        PencilEigenvalues<CertifiedEigenvalue> proved = pencil.CertifiedEigenvalues(1);
        return (values.Infinite, values.NormalRank) == (proved.Infinite, proved.NormalRank) && Spectra.Match(
            Truth(pencil, 20), [.. values.Select(Scalar<ComplexNumber<Long>>.From)],
            k => (Long)(Scalar<double>.Epsilon * values[k].Magnitude));
    });

    private static ComplexNumber<Long>[] Truth<T>(Pencil<T> pencil, int digits)
        where T : INumberBase<T> => [.. pencil.CertifiedEigenvalues(digits)
            .SelectMany(disc => Enumerable.Repeat(Scalar<ComplexNumber<Long>>.From(disc.Center), disc.Multiplicity))];
}
