using Eigen.Exact;
using FsCheck.Xunit;
using static Eigen.Properties.SmallProblem;
using Gaussian = Eigen.Generic.ComplexNumber<Eigen.Exact.Rational>;
using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Properties;

/// <summary>The iterated Krylov methods, and the accuracy of LGR and RSL. The numbers are those of Ziegler 2001.</summary>
public class IteratedKrylovProperties
{
    /// <summary>Theorem 6.7 and Corollary 7.1: going on from H gives the iterates that restarting from A gives.</summary>
    [Property(MaxTest = 25)]
    public void IteratedMethodsAreRestartedOnes(ulong seed)
    {
        var p = Draw(seed, 3, 5, p => p.HasFullKrylovSpaces());
        ShiftRule<Rational> shifts = seed % 2 == 0 ? Shifts.Rayleigh : _ => new(7, 1, 1);
        Matrix<Rational>[] lanczos = Iterates(Iteration.RestartedLanczos(p.A, p.Right, p.Left, shifts));

        Assert.Equal(Iterates(Iteration.RestartedArnoldi(p.A, p.Right, shifts)),
            Iterates(Iteration.IteratedArnoldi(p.A, p.Right, shifts)));
        Assert.Equal(lanczos, Iterates(Iteration.IteratedLanczos(p.A, p.Right, p.Left, shifts)));
        Assert.Equal(lanczos, Iterates(Iteration.Vrl(p.A, p.Right, p.Left, shifts)));

        Matrix<Rational>[] Iterates(Iteration<Rational> iteration) => [.. iteration.Take(3).Select(step =>
        {
            Assert.Equal(p.A * step.V, step.V * step.H);
            return Monic(step.H);
        })];
    }

    /// <summary>Theorem 6.8, in a type with square roots. QR keeps the subdiagonal positive only up to signs.</summary>
    [Property(MaxTest = 20)]
    public void IteratedArnoldiIsImplicitQR(ulong seed)
    {
        var p = Draw(seed, 3, 6, p => p.HasFullKrylovSpaces());
        ShiftRule<Long> shifts = _ => new(7, 1, 1);
        Matrix<Long>[] iterates = [.. Iteration.IteratedArnoldi(p.A.To<Long>(), [.. p.Right.Select(Scalar<Long>.From)], shifts)
            .Take(4).Select(step => step.H)];

        Assert.All(iterates.Zip(Iteration.QR(iterates[0], shifts)), pair =>
            Assert.InRange((double)(pair.First.Map(Long.Abs) - pair.Second.H.Map(Long.Abs)).MaxNorm(), 0, 1e-60));
    }

    /// <summary>Corollary 7.1: after an incurable breakdown, every iterate still has only eigenvalues of A.</summary>
    [Property(MaxTest = 15)]
    public void VrlGoesOnFromAnIncurableBreakdown(ushort seed)
    {
        var p = LanczosProblem.Incurable([1, 3, 4], seed);
        IterationStep<Rational>[] steps = [.. Iteration.Vrl(p.Matrix, p.Right, p.Left, _ => new(11, 1, 1)).Take(3)];

        Assert.Equal(3, steps.Length);
        Assert.All(steps,
            step => Assert.True(step.H.Rows == 4 && step.H.CharacteristicPolynomial().Divides(p.Matrix.MinimalPolynomial())));
    }

    /// <summary>Under a form S, the left vector is restarted with the adjoint S⁻ᵀAᵀSᵀ.</summary>
    [Property(MaxTest = 25)]
    public void ARestartUnderAFormUsesTheAdjoint(ulong seed)
    {
        Matrix<Rational> form = Draw(seed + 1, 4, 4, p => p.A.Determinant() != 0).A, transpose = form.Transpose();
        var p = Draw(seed, 4, 4, p => (p with { Left = transpose * p.Left }).HasFullKrylovSpaces());
        (Polynomial<Rational> shift, LanczosOptions<Rational> options) = (new(11, 1, 1), new() { Form = form });
        Rational[] left = shift.Evaluate(transpose.Solve(p.A.Transpose() * transpose)) * p.Left;

        Assert.Equal(
            Lanczos.Run(p.A, shift.Evaluate(p.A) * p.Right, left, options).H,
            Iteration.RestartedLanczos(p.A, p.Right, p.Left, _ => shift, null, options).ElementAt(1).H);
    }

    [Property(MaxTest = 15)]
    public void AnExactComplexStepKeepsTheCharacteristicPolynomial(ulong seed, bool restarted)
    {
        (var re, var im) = (Draw(seed, 4, 4), Draw(seed + 1, 4, 4));
        Matrix<Gaussian> a = Matrix.Create(4, 4, (i, j) => new Gaussian(re.A[i, j], im.A[i, j]));
        LgrOptions<Gaussian> options = new() { Right = [.. re.Right.Select(x => (Gaussian)x)] };

        Assert.All((restarted ? Iteration.Rsl(a, options) : Iteration.Lgr(a, options)).Take(2), step =>
            Assert.Equal(a.CharacteristicPolynomial(), step.H.CharacteristicPolynomial()));
    }

    /// <summary>
    /// Theorems 9.3 and 10.3: each eigenvalue of the result is within a multiple of tol₃ of a planted one, by part (b) if A can
    /// be diagonalized and by part (a) if not. The constants are huge, so tol₃ is made small enough for the bounds to say
    /// something.
    /// </summary>
    [Property(MaxTest = 16)]
    public void DeflationMovesTheEigenvaluesNoMoreThanItsBound(ulong seed, bool restarted, bool defective)
    {
        const int Order = 4;
        const double Cosine = 0.25, Deflation = 1e-50;
        Rational[] values = defective ? [1, 1, -3, 7] : [1, 2, -3, 7];
        Matrix<Rational> y = defective
            ? Planted.Orthogonal(Order, (int)(seed % 1000))
            : Draw(seed, Order, Order, p => p.A.Determinant() != 0).A;
        Matrix<Rational> a =
            y * Matrix.Create(Order, Order, (i, j) => i == j ? values[i] : defective && (i, j) == (0, 1) ? 1 : 0) * y.Inverse();
        LgrOptions<Long> options = new() { Published = true, LookAheadTolerance = Cosine, Seed = (int)(seed % 1000) };
        IterationStep<Long> last = (restarted ? Iteration.Rsl(a.To<Long>(), options) : Iteration.Lgr(a.To<Long>(), options))
            .Until((Long)Deflation).Run();

        // (9.20) and (10.24). In the defective case the Schur form has ‖L‖ = 1 and L² = 0.
        double step = 18 * Math.Pow(1 / Cosine + 0.5, 2) + 2, alpha = Order * step;
        double k = restarted ? (1 - Math.Pow(alpha, Order + 1)) / (1 - alpha) - 1 : Order * Order * Math.Pow(step, last.Index);
        double theta = k * Deflation * (defective ? 2 : y.To<double>().ConditionNumber());
        Assert.All(last.H.Eigenvalues(), beta => Assert.InRange(
            values.Min(lambda => (double)(beta - Scalar<Long>.From(lambda)).Magnitude), 0,
            defective ? Math.Max(theta, Math.Sqrt(theta)) : theta));
    }
}
