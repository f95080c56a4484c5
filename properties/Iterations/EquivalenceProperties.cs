using Eigen.Exact;
using FsCheck.Xunit;
using static Eigen.Properties.SmallProblem;

namespace Eigen.Properties;

/// <summary>The theorems that say two iterations are one, in exact arithmetic. The numbers are those of Ziegler 2001.</summary>
public class EquivalenceProperties
{
    [Property(MaxTest = 15)]
    public void QRIsSimultaneousIteration(ulong seed)
    {
        Matrix<Surd> a = Draw(seed, 3, 4, p => p.A.Determinant() != 0).A.To<Surd>(), power = Matrix.Identity<Surd>(a.Rows);
        foreach ((var qr, var simultaneous) in Iteration.QR(a).Take(3).Zip(Iteration.Simultaneous(a, power)))
        {
            Assert.Equal(simultaneous.H, qr.H);
            Assert.Equal(simultaneous.V, qr.V);

            // Both are the QR factorization of a power of A.
            Matrix<Surd> r = qr.V.Transpose() * power;
            Assert.True(qr.V.IsUnitary() && r.Diagonal().All(x => x > 0));
            Assert.Equal(Matrix.Create(r.Rows, r.Rows, (i, j) => i > j ? 0 : r[i, j]), r);
            power = a * power;
        }
    }

    [Property(MaxTest = 15)]
    public void QRWithoutSquareRootsHasTheSameDiagonal(ulong seed)
    {
        Matrix<Rational> a = Draw(seed, 3, 4).A;
        Assert.Equal(
            Iteration.QR(a.To<Surd>(), Shifts.Rayleigh).Take(3).Select(step => step.H.To<Surd>().Diagonal()),
            Iteration.QR(a, Shifts.Rayleigh).Take(3).Select(step => step.H.To<Surd>().Diagonal()));
    }

    /// <summary>Theorem 6.2, for a basis of any size.</summary>
    [Property(MaxTest = 30)]
    public void QRIsRestartedArnoldi(ulong seed)
    {
        Matrix<Rational> dense = Draw(seed, 3, 5).A,
        a = Matrix.Create(dense.Rows, dense.Rows, (i, j) => i > j + 1 ? 0 : dense[i, j]);
        int n = a.Rows, size = n - (int)(seed % 2);
        var qr = Iteration.QR(a, seed % 3 == 0 ? Shifts.Rayleigh : Shifts.Francis).Take(3).TakeWhile(step => IsUnreduced(step.H))
            .ToArray();
        var arnoldi = Iteration.RestartedArnoldi(a, Matrix.Identity<Rational>(n).Row(0), Replay(qr), new() { MaxSteps = size });

        Assert.Equal(
            qr.Select(step => Monic(step.H)[..size, ..size].ToMatrix()), arnoldi.Take(qr.Length).Select(step => Monic(step.H)));
    }

    /// <summary>
    /// Theorem 6.3: with a shift where H is tridiagonal, and without one where it has look-ahead blocks. With both it fails,
    /// since the shift fills the zero pivots that make LR exchange the rows of a block.
    /// </summary>
    [Property(MaxTest = 40)]
    public void LRIsRestartedLanczos(ulong seed)
    {
        var p = Draw(seed, 3, 6, p => p.HasFullKrylovSpaces()
            && (Lanczos.Run(p.A, p.Right, p.Left).OrdinarySteps == p.Order) == (seed % 2 == 1) && Admits(p, Shift(seed)));
        var lanczos = Restarts(p, Shift(seed)).Take(3).Select(step => step.H).ToArray();

        Assert.Equal(lanczos.Select(Monic), Iteration.LR(lanczos[0], _ => Shift(seed)).Take(3).Select(step => Monic(step.H)));

        static Polynomial<Rational> Shift(ulong seed) => Polynomial<Rational>.FromRoots((int)(seed % 2) * 2);

        static Iteration<Rational> Restarts(SmallProblem p, Polynomial<Rational> shift) => Iteration.RestartedLanczos(
            p.A, p.Right, p.Left, _ => shift, _ => Polynomial<Rational>.One, new() { Variant = LanczosVariant.Monomial });

        // The theorem's condition: the shift is no eigenvalue of a leading block that ends at a regular index.
        static bool Admits(SmallProblem p, Polynomial<Rational> shift) => Enumerable.Range(0, 2).All(k =>
            Lanczos.Run(p.A, shift.Pow(k).Evaluate(p.A) * p.Right, p.Left) is var run
            && run.DegreeIndices.All(m => !shift.Divides(run.H[..m, ..m].ToMatrix().CharacteristicPolynomial())));
    }

    /// <summary>
    /// Theorems 9.1 and 10.1. Inner vectors are free, so what must agree is the Lanczos polynomial at each regular index.
    /// </summary>
    [Property(MaxTest = 40)]
    public void AnLgrOrRslStepIsAnIdenticalRestart(ulong seed, bool restarted)
    {
        var p = Draw(seed, 3, 5, p => p.HasFullKrylovSpaces());
        LgrOptions<Rational> options = new() { Right = p.Right, Left = p.Left };
        (Rational[] v, Rational[] w) = (p.Right, p.Left);
        foreach (var step in (restarted ? Iteration.Rsl(p.A, options) : Iteration.Lgr(p.A, options)).Take(3)
            .TakeWhile(s => IsUnreduced(s.H)))
        {
            Matrix<Rational> filter = (step.Shift ?? Polynomial<Rational>.One).Evaluate(p.A);
            (v, w) = (filter * v, filter.Transpose() * w);
            LanczosProcess<Rational> lanczos = Lanczos.Run(p.A, v, w);

            Assert.Equal(p.Order, lanczos.Dimension);
            Assert.All(lanczos.DegreeIndices, m => Assert.Equal(
                lanczos.H[..m, ..m].ToMatrix().CharacteristicPolynomial(),
                step.H[..m, ..m].ToMatrix().CharacteristicPolynomial()));
        }
    }

    [Property(MaxTest = 40)]
    public void EveryGRStepIsASimilarityWithATriangularFactor(ulong seed, bool lr)
    {
        Matrix<Rational> a = Draw(seed, 1, 5).A, product = Matrix.Identity<Rational>(a.Rows);
        int active = a.Rows;
        foreach (var step in (lr ? Iteration.LR(a, Shifts.Rayleigh) : Iteration.QR(a, Shifts.Rayleigh)).Take(3))
        {
            Assert.Equal(a * step.V, step.V * step.H);
            Matrix<Rational> r = step.V.Solve((step.Shift ?? Polynomial<Rational>.One).Evaluate(a) * product);
            Assert.Equal(Matrix.Create(a.Rows, a.Rows, (i, j) => i > j && j < active ? 0 : r[i, j]), r);
            (product, active) = (step.V, step.Remaining);
        }
    }

    private static bool IsUnreduced(Matrix<Rational> h) => Enumerable.Range(1, h.Rows - 1).All(i => h[i, i - 1] != 0);

    private static ShiftRule<Rational> Replay(IterationStep<Rational>[] steps)
    {
        int k = 0;
        return _ => steps[++k].Shift;
    }
}
