using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

public sealed class PartialErrorProperties
{
    /// <summary>
    /// Each value is within its stated error of a certified eigenvalue of its own. Unless the result says that a miss has not
    /// been ruled out, no eigenvalue that is left over outranks one that was returned.
    /// </summary>
    [Property(MaxTest = 45)]
    public bool ValuesAreWithinTheirErrorsAndNoneIsMissedSilently(int seed, byte size)
    {
        var random = new Random(256 * seed + size);
        Matrix<double> a = Draw(random);
        List<Complex> exact = [.. a.CertifiedEigenvalues(20)
            .SelectMany(value => Enumerable.Repeat(Scalar<Complex>.From(value.Center), value.Multiplicity))];
        return Enumerable.Range(0, 4).All(_ => IsHonest(a, [.. exact], random));
    }

    private static bool IsHonest(Matrix<double> a, List<Complex> exact, Random random)
    {
        var which = (Which)random.Next(5);
        var options = new PartialEigenOptions<double>
        {
            Method = random.Next(3) == 0 ? KrylovMethod.Auto : KrylovMethod.Arnoldi,
            BasisSize = 14,
            MaxRestarts = 200,
            Seed = random.Next(),
        };
        options = which == Which.Nearest ? options with { Near = random.Next(-8, 9) / 4.0 } : options with { Which = which };
        PartialEigensystem<double> found = PartialSearch<double, double>.Solve(a.ToSparse(), null, random.Next(1, 5), options);
        if (found.Failure is not null)
        {
            // Giving up is honest, but the default method has a dense solve to fall back on.
            return options.Method != KrylovMethod.Auto || found.Failure.NeedsPrecision;
        }

        var goal = new Goal<Complex>(which, options.Near);
        double least = double.PositiveInfinity;
        foreach ((int j, Complex value) in found.Values.Select(z => (Complex)z).Index())
        {
            Complex match = exact.MinBy(z => (z - value).Magnitude);
            if ((match - value).Magnitude > found.ErrorEstimates![j] + 3e-16 * match.Magnitude || !exact.Remove(match))
            {
                return false;
            }

            least = Math.Min(least, goal.Score(value).Real + found.ErrorEstimates[j] + 1e-10 * (1 + value.Magnitude));
        }

        return found.Completeness == Completeness.Unknown || exact.All(z => goal.Score(z).Real <= least);
    }

    /// <summary>A graded, a nonnormal or an oscillatory matrix, with entries of a few bits so that certifying is quick.</summary>
    private static Matrix<double> Draw(Random random)
    {
        int kind = random.Next(5), n = 2 * random.Next(10, 16), m = n / 2;
        double Entry() => random.Next(1, 17) / 8.0;
        double Penalty() => random.Next(8) == 0 ? Math.ScaleB(1, random.Next(20, 70)) : 1 + Entry();
        double drift = Math.ScaleB(1, -random.Next(1, 5));
        return Matrix.Create(n, n, (i, j) => (kind, j - i) switch
        {
            // Penalty entries in a symmetric chain, and in one that no scaling makes symmetric.
            (0 or 1, 0) => Penalty(),
            (0, 1 or -1) => -1,
            (1, 1 or -1 or 2) => Entry() - 1.0625,

            // A queue with drift, and a matrix like Grcar's, which no scaling brings near to normal.
            (2, -1) => 2 * Entry(),
            (2, 1 or 2) => drift * Entry(),
            (3, -1) => -drift,
            (3, >= 0 and <= 3) => 1,

            // A chain of masses with light damping of either sign, as a system of the first order.
            (4, _) when i < m => j == i + m ? 1 : 0,
            (4, 0) => (Entry() - 1.75) / 64,
            (4, _) when j < m => j == i - m ? -2 - j * Entry() : Math.Abs(j - i + m) == 1 ? 1 : 0,
            _ => 0,
        });
    }
}
