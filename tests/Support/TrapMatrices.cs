using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>Seeded matrices of the kinds on which double loses digits, with exact entries that double cannot hold.</summary>
internal static class TrapMatrices
{
    private static readonly Func<Random, int, Matrix<Rational>>[] Kinds =
    [
        (_, n) => Gallery.Frank<Rational>(n),
        (r, n) => Disguised(r, Jordan(r, n)),
        (r, n) => Disguised(r, Jordan(r, n)) + Ten(-r.Next(5, 60)) * Dense(r, n),
        (r, n) => Graded(r, Dense(r, n)),
        (r, n) => Graded(r, Symmetric(Dense(r, n))),
        (r, n) => Graded(r, Tridiagonal(r, n)),
        (r, n) => Disguised(r, Matrix.Create(n, n, (i, j) => i == j ? 1 + i * Ten(-3 - n) : Rational.Zero)),
        (r, n) => Dense(r, n)[.., ..(n / 2)].ToMatrix() is var x
            ? x * x.Transpose() + r.Next(2) * Ten(-r.Next(8, 40)) * Dense(r, n) : x,
        (r, n) => Matrix.Create(n, n, (i, j) => i <= j ? Entry(r) : i - j == n - 1 ? Ten(-r.Next(1, 40)) : 0),
        Cauchy,
        Companion,
        Toeplitz,
        Wilkinson,
        Laplacian,
    ];

    /// <summary>
    /// A matrix of order 2 to <paramref name="most"/>. One in four is complex, and one in eight far from size 1.
    /// </summary>
    public static Matrix<ComplexNumber<Rational>> Of(int seed, int most)
    {
        var random = new Random(seed);
        int n = random.Next(2, most + 1);
        Matrix<Rational> a = Kinds[(int)((uint)seed % Kinds.Length)](random, n);
        a = random.Next(8) == 0 ? Ten(random.Next(-100, 100)) * a : a;
        if (random.Next(4) > 0)
        {
            return a.To<ComplexNumber<Rational>>();
        }

        // A complex multiple of a diagonal similarity keeps the multiplicities.
        ComplexNumber<Rational>[] d = [.. Enumerable.Range(0, n).Select(_ => new ComplexNumber<Rational>(1, random.Next(-1, 2)))];
        var factor = new ComplexNumber<Rational>(1, random.Next(2) * Entry(random));
        return Matrix.Create(n, n, (i, j) => factor * a[i, j] * d[j] / d[i]);
    }

    private static Rational Ten(int power) =>
        power < 0 ? Rational.One / BigInteger.Pow(10, -power) : (Rational)BigInteger.Pow(10, power);

    private static Rational Entry(Random r) => new(2 * r.Next(-500, 500) + 1, 1000);

    private static Matrix<Rational> Dense(Random r, int n) => Matrix.Create(n, n, (_, _) => Entry(r));

    private static Matrix<Rational> Symmetric(Matrix<Rational> a) => a + a.Transpose();

    private static Matrix<Rational> Tridiagonal(Random r, int n)
    {
        Matrix<Rational> a = Matrix.Create(n, n, (i, j) => Math.Abs(i - j) <= 1 ? Entry(r) : 0);
        return r.Next(3) switch { 0 => a, 1 => Symmetric(a), _ => a - a.Transpose() };
    }

    /// <summary>DAD, where D falls, rises or jumps about.</summary>
    private static Matrix<Rational> Graded(Random r, Matrix<Rational> a)
    {
        (int step, int shape) = (r.Next(1, 4), r.Next(3));
        int[] powers = [.. Enumerable.Range(0, a.Rows).Select(k => step * (shape == 0 ? -k : shape == 1 ? k : r.Next(a.Rows)))];
        return Matrix.Create(a.Rows, a.Rows, (i, j) => a[i, j] * Ten(powers[i] + powers[j]));
    }

    private static Matrix<Rational> Jordan(Random r, int n)
    {
        Matrix<Rational> a = new(n, n);
        for (int k = 0; k < n; k++)
        {
            bool continues = k > 0 && r.Next(3) > 0;
            a[k, k] = continues ? a[k - 1, k - 1] : new Rational(r.Next(-2, 3), 10);
            if (continues)
            {
                a[k - 1, k] = r.Next(4) == 0 ? 0 : 1;
            }
        }

        return a;
    }

    /// <summary>A similar matrix, by shears with small integer factors.</summary>
    private static Matrix<Rational> Disguised(Random r, Matrix<Rational> a)
    {
        for (int count = 0, n = a.Rows; count < 3 * n; count++)
        {
            (int i, int offset, int factor) = (r.Next(n), r.Next(1, n), r.Next(-2, 3));
            int j = (i + offset) % n;
            for (int k = 0; k < n; k++)
            {
                a[i, k] += factor * a[j, k];
            }

            for (int k = 0; k < n; k++)
            {
                a[k, j] -= factor * a[k, i];
            }
        }

        return a;
    }

    private static Matrix<Rational> Cauchy(Random r, int n)
    {
        (int shift, int stride) = (r.Next(1, 20), r.Next(1, 3));
        return Matrix.Create(n, n, (i, j) => new Rational(1, i + stride * j + shift));
    }

    /// <summary>The roots are tenths in a row, as in Wilkinson's polynomial.</summary>
    private static Matrix<Rational> Companion(Random r, int n)
    {
        Polynomial<Rational> p = Enumerable.Range(r.Next(-3, 10), n)
            .Select(k => new Polynomial<Rational>(new Rational(-k, 10), 1)).Aggregate((f, g) => f * g);
        return Matrix.Create(n, n, (i, j) => j == n - 1 ? -p[i] : i == j + 1 ? 1 : 0);
    }

    /// <summary>Banded and lopsided, as Grcar's matrix and upwind differences are.</summary>
    private static Matrix<Rational> Toeplitz(Random r, int n)
    {
        Rational[] bands = [Entry(r) * Ten(-r.Next(4)), .. Enumerable.Range(0, r.Next(2, 5)).Select(_ => Entry(r))];
        Matrix<Rational> a = Matrix.Create(n, n, (i, j) => j - i + 1 >= 0 && j - i + 1 < bands.Length ? bands[j - i + 1] : 0);
        return r.Next(2) == 0 ? a : a.Transpose();
    }

    /// <summary>Pairs of eigenvalues that agree to many digits.</summary>
    private static Matrix<Rational> Wilkinson(Random r, int n)
    {
        Rational coupling = Ten(-r.Next(4));
        return Matrix.Create(n, n, (i, j) => i == j ? Math.Abs(2 * i - (n - 1)) : Math.Abs(i - j) == 1 ? coupling : 0);
    }

    /// <summary>A graph with some very weak edges, so that the eigenvalue 0 has neighbours.</summary>
    private static Matrix<Rational> Laplacian(Random r, int n)
    {
        Rational weak = Ten(-r.Next(30));
        Matrix<Rational> w = Matrix.Create(n, n, (i, j) => i <= j || r.Next(3) == 0 ? 0 : (i + j) % 2 == 0 ? 1 : weak);
        w = r.Next(2) == 0 ? Symmetric(w) : w + Ten(-1) * w.Transpose();
        return Matrix.Create(n, n, (i, j) => i == j ? w.Row(i).Aggregate((x, y) => x + y) : -w[i, j]);
    }
}
