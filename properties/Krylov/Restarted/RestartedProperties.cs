using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Eigen.Properties;

public sealed class RestartedProperties
{
    /// <summary>
    /// Stewart's theorem: a Krylov decomposition stays one under a restart, and under a translation of its last vector.
    /// </summary>
    [Property(MaxTest = 60)]
    public bool RestartsAndTranslationsKeepTheKrylovEquation(int seed, byte size)
    {
        var random = new Random(256 * seed + size);
        Matrix<double> a = Draw(random).Matrix;
        var space = new KrylovDecomposition<double>(a.Apply, a.Rows, capacity: 12, random);
        space.StartAfresh();
        for (int cycle = 0; cycle < 4; cycle++)
        {
            space.Fill();
            space.Translate(RandomEntries.Unit<double>(space.Size, random));
            var form = new SortedSchur<double>(
                space, 0, isHermitian: false, values => Ranking.BestFirst(values, value => value.Magnitude), solver: default);
            space.Shrink(form, form.Whole(random.Next(1, 10)), locked: 0);
            space.Reorthogonalize();
        }

        Matrix<double> v = space.V.ToMatrix(), all = space.Extended.ToMatrix();
        return (a * v - v * space.H.ToMatrix() - all[.., ^1..].ToMatrix() * space.Coupling.ToMatrix()).MaxNorm() < 1e-11
            && (all.Transpose() * all - Matrix.Identity<double>(all.Columns)).MaxNorm() < 1e-13;
    }

    /// <summary>Closing one long block gives the oblique projection of two-sided Lanczos: Wᵀv = 0 and Vᵀw = 0.</summary>
    [Property(MaxTest = 60)]
    public Property AClosedBlockIsBiorthogonalToTheNextVectors(int seed, byte size)
    {
        var random = new Random(256 * seed + size);
        Matrix<double> a = Draw(random).Matrix;
        KrylovDecomposition<double> right = new(a.Apply, a.Rows, 8, random), left = new(a.ApplyTranspose, a.Rows, 8, random);
        right.StartAfresh();
        left.StartAfresh(ObliqueProjection.DualStart(right));
        right.Fill();
        left.Fill();

        bool closed = ObliqueProjection.CloseBlock(right, left, earliest: 2);
        Matrix<double> products = left.Extended.ToMatrix().Transpose() * right.Extended.ToMatrix();
        return (products[..^1, ^1..].ToMatrix().MaxNorm() + products[^1.., ..^1].ToMatrix().MaxNorm() < 1e-13).When(closed);
    }

    [Property(MaxTest = 150)]
    public bool TheWantedEigenvaluesAreFoundAsOftenAsTheyOccur(int seed, byte size)
    {
        var random = new Random(256 * seed + size);
        (Matrix<double> a, List<Complex> planted) = Draw(random);
        var which = (Which)random.Next(5);
        double near = which == Which.Nearest ? random.Next(-16, 16) / 2.0 : 0;
        var options = new PartialEigenOptions<double>
        {
            Which = which,
            Method = random.Next(2) == 0 ? KrylovMethod.Arnoldi : KrylovMethod.TwoSidedLanczos,
            Tolerance = random.Next(2) * 1e-9,
            BasisSize = 24,
            Seed = seed,
        };
        double Rank(Complex z) => which switch
        {
            Which.Largest => -z.Magnitude,
            Which.Rightmost => -z.Real,
            Which.Leftmost => z.Real,
            _ => (z - near).Magnitude,
        };

        int count = random.Next(1, 8);
        double[] ranks = [.. planted.Select(Rank).Order()];
        ComplexNumber<double>[] found = a.ToSparse()
            .PartialEigensystem(count, which == Which.Nearest ? options with { Near = near } : options).Values;
        return found.Length >= count && found.Select(z => (Complex)z).Index().All(z =>
            Math.Abs(Rank(z.Item) - ranks[z.Index]) < 1e-6 && planted.Remove(planted.Find(p => (p - z.Item).Magnitude < 1e-6)));
    }

    /// <summary>A nonnormal matrix with whole and Gaussian integers as eigenvalues, about a third of them repeated.</summary>
    private static (Matrix<double> Matrix, List<Complex> Eigenvalues) Draw(Random random)
    {
        int n = random.Next(40, 70);
        List<Complex> values = [];
        var a = new Matrix<double>(n, n);
        for (Complex z = 1; values.Count < n; z = random.Next(3) == 0
            ? z
            : new(random.Next(-40, 41), random.Next(2) * random.Next(8)))
        {
            int k = values.Count;
            values.AddRange(z.Imaginary == 0 || k == n - 1 ? [z.Real] : [z, Complex.Conjugate(z)]);
            a[k, k] = z.Real;
            if (values.Count == k + 2)
            {
                (a[k, k + 1], a[k + 1, k], a[k + 1, k + 1]) = (z.Imaginary, -z.Imaginary, z.Real);
            }
        }

        Matrix<double> x = Matrix.Create(n, n, (i, j) => i == j ? 1 : (random.NextDouble() - 0.5) / 4);
        return (x * a * x.Inverse(), values);
    }
}
