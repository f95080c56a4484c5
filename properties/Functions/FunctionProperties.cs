using Eigen.Exact;
using Eigen.FsCheck;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Exactly = Eigen.Generic.ComplexNumber<Eigen.Exact.Rational>;
using Long = Eigen.Generic.ComplexNumber<Eigen.Generic.DoubleDouble>;

namespace Eigen.Properties;

/// <summary>Matrix functions and equations, against exact answers, in real and complex arithmetic.</summary>
/// <typeparam name="T">A type that rounds as double does.</typeparam>
[Properties(Arbitrary = [typeof(Arbitraries)], MaxTest = 100)]
public abstract class FunctionProperties<T>
    where T : INumberBase<T>
{
    private static readonly double Epsilon = Scalar<double>.Epsilon;

    [Property(MaxTest = 40)]
    public void TheExponentialIsAsAccurateAsItsConditionAllows(PlantedMatrix<T> p)
    {
        // The reference is the plain series in 32 digits, and the condition is measured by perturbing each entry by ε‖A‖.
        Matrix<Long> a = p.Matrix.To<Long>(), exact = Series(a);
        var random = new Random(1);
        Matrix<Long> noise = a.Map(_ => (Long)(DoubleDouble)((random.NextDouble() - 0.5) * Epsilon * Size(a)));
        double moved = Math.Max(Size(Series(a + noise) - exact), Size(Series(a + noise.Transpose()) - exact));

        Assert.InRange(Size(p.Matrix.Exp().To<Long>() - exact), 0, 200 * (moved + Epsilon * Size(exact)));
    }

    [Property]
    public void TheRootOfASquareIsTheMatrixThatWasSquared(PlantedMatrix<T> p)
    {
        // After the shift the eigenvalues are in the right half-plane, and the equation for a change of the root is well posed.
        Matrix<T> root = p.Matrix + Scalar<T>.From(7 + Size(p.Matrix) / 4) * Matrix.Identity<T>(p.Matrix.Rows);

        Assert.InRange(Size((root * root).Sqrt() - root), 0, 1e4 * Epsilon * Size(root));
    }

    [Property]
    public void ASylvesterEquationHasASmallResidualUnlessItIsSingular(PlantedMatrix<T> p, PlantedMatrix<T> q, int seed)
    {
        (Matrix<T> a, Matrix<T> b) = (p.Matrix, q.Matrix);
        Matrix<T> c = Integers(a.Rows, b.Rows, seed);
        double gap = p.Eigenvalues.Min(x => q.Eigenvalues.Min(y => (double)(x + y).MagnitudeSquared));
        try
        {
            Matrix<T> x = a.SolveSylvester(b, c);
            Assert.InRange(Size(a * x + x * b - c), 0, 100 * Epsilon * (Size(a) + Size(b)) * Size(x));
        }
        catch (SingularMatrixException)
        {
            Matrix<T> system = Matrix.Identity<T>(b.Rows).Kronecker(a) + b.Transpose().Kronecker(Matrix.Identity<T>(a.Rows));
            Assert.True(gap == 0 || Scalar<double>.From(system.SingularValues()[^1]) < 1e-12 * (Size(a) + Size(b)));
        }
    }

    [Property(MaxTest = 25)]
    public void LyapunovsSolutionIsTheExactOneAndDefiniteForAStableMatrix(PlantedMatrix<T> p)
    {
        Matrix<T> identity = Matrix.Identity<T>(p.Matrix.Rows), a = p.Matrix - Scalar<T>.From(7 + Size(p.Matrix) / 4) * identity;
        Matrix<Exactly> exactA = a.To<Exactly>(), exact = exactA.SolveLyapunov(-identity.To<Exactly>());
        Matrix<T> x = a.SolveLyapunov(-identity);

        Assert.Equal(-identity.To<Exactly>(), exactA * exact + exact * exactA.Adjoint());
        Assert.InRange(Size(x - exact.To<T>()), 0, 1e4 * Epsilon * Size(x));
        Assert.True(x.IsHermitian() && x.EigenvaluesAs<double>()[0].Real > 0);
    }

    [Property]
    public Property LeastSquaresAndTheNullSpaceAreTheExactOnesAtEveryShapeAndRank(int seed) =>
        Prop.ForAll(Gen.Choose(1, 5).Three().ToArbitrary(), shape =>
        {
            (int m, int n, int rank) = shape;
            Matrix<T> units =
                Matrix.Create(n, n, (i, j) => i == j ? Scalar<T>.From(Math.ScaleB(1, 3 * ((seed + i) % 3))) : T.Zero);
            Matrix<T> a = Integers(m, rank, seed) * Integers(rank, n, seed + 1) * units, b = Integers(m, 2, seed + 2);
            Matrix<Exactly> exactA = a.To<Exactly>(), x = exactA.LeastSquares(b.To<Exactly>()), kernel = exactA.NullSpace();
            Matrix<T> basis = a.NullSpace();

            Assert.Equal(new(n, 2), exactA.Adjoint() * (exactA * x - b.To<Exactly>()));
            Assert.Equal(new(kernel.Columns, 2), kernel.Adjoint() * x);
            Assert.Equal(new(m, kernel.Columns), exactA * kernel);
            Assert.InRange(Size(a.LeastSquares(b) - x.To<T>()), 0, 1e-9 * (Size(x) + 1));
            Assert.Equal(kernel.Columns, basis.Columns);
            Assert.InRange(Size(a * basis), 0, 50 * Epsilon * Size(a));
            Assert.InRange(Size(basis.Adjoint() * basis - Matrix.Identity<T>(basis.Columns)), 0, 50 * Epsilon);
        });

    private static double Size<TEntry>(Matrix<TEntry> a)
        where TEntry : INumberBase<TEntry> => a.To<Complex>().FrobeniusNorm().Real;

    private static Matrix<T> Integers(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        return Matrix.Create(rows, columns, (_, _) => Scalar<T>.FromParts(Next(), Next()));

        T Next() => Scalar<T>.FromInt(random.Next(-3, 4));
    }

    /// <summary>Σ Aᵏ/k!. The eigenvalues are below 9 in size, so the terms fall quickly after the 30th.</summary>
    private static Matrix<Long> Series(Matrix<Long> a)
    {
        Matrix<Long> term = Matrix.Identity<Long>(a.Rows), sum = term;
        for (int k = 1; k < 80; k++)
        {
            term = term * a / (Long)(DoubleDouble)k;
            sum += term;
        }

        return sum;
    }
}

public sealed class RealFunctionProperties : FunctionProperties<double>;

public sealed class ComplexFunctionProperties : FunctionProperties<ComplexNumber<double>>;

[Properties(Arbitrary = [typeof(Arbitraries)])]
public sealed class PowerProperties
{
    [Property(MaxTest = 30)]
    public void PowersAndKroneckerProductsHaveThePowersAndProductsOfTheEigenvalues(PlantedMatrix<Exactly> p, byte exponent)
    {
        Matrix<Exactly> b = Matrix.FromRows<Rational>([2, 1], [0, -3]).To<Exactly>();
        int k = exponent % 7;

        Assert.Equal(
            Polynomial<Exactly>.FromRoots(
                p.Eigenvalues.Select(z => Enumerable.Repeat(z, k).Aggregate(Exactly.One, (x, y) => x * y))),
            p.Matrix.Pow(k).CharacteristicPolynomial());
        Assert.Equal(
            Polynomial<Exactly>.FromRoots(p.Eigenvalues.SelectMany(z => new[] { 2 * z, -3 * z })),
            p.Matrix.Kronecker(b).CharacteristicPolynomial());
    }
}
