using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/recipes.md. Each job is followed by a check of its answer against a closed form.</summary>
internal sealed class RecipesSample : ISample
{
    public void Run()
    {
        PrincipalComponents();
        StationaryDistribution();
        Control();
        Vibration();
        Spins();
    }

    private static void PrincipalComponents()
    {
        #region recipes-pca
        Matrix<double> table = MatrixFile.Read<double>("samples/matrices/boxes.csv");   // its header and labels are skipped
        Matrix<double> centred = Matrix.Create(table.Rows, table.Columns, (i, j) => table[i, j] - table[.., j].Average());
        Matrix<double> covariance = centred.Transpose() * centred / (table.Rows - 1);

        (double[] variances, Matrix<double> axes) = covariance.HermitianPart().HermitianEigensystem();
        double[] scores = centred * axes[.., ^1];                                       // along the first component
        Console.WriteLine($"{variances[^1] / variances.Sum():P1} of the variance; the first box scores {scores[0]:F2}");
        #endregion

        Check(scores.Sum(x => x * x) / (table.Rows - 1), variances[^1]);
    }

    private static void StationaryDistribution()
    {
        #region recipes-markov
        Matrix<Rational> p = MatrixFile.Parse<Rational>("[0.9 0.1 0; 0.3 0.5 0.2; 0 0.4 0.6]");    // each row sums to 1
        Matrix<Rational> change = p.Transpose() - Matrix.Identity<Rational>(3);

        Matrix<Rational> exact = change.NullSpace();
        double[] rounded = change.To<double>().NullSpace(tolerance: 1e-12)[.., 0];
        Console.WriteLine((exact / exact.OneNorm()).Transpose());
        Console.WriteLine($"{rounded[0] / rounded.Sum():F6}, and after 100 steps {p.To<double>().Pow(100)[2, 0]:F6}");
        #endregion

        Check(rounded[0] / rounded.Sum(), 2.0 / 3);
    }

    private static void Control()
    {
        #region recipes-control
        Matrix<double> a = Matrix.FromRows<double>([0, 1], [-2, -3]), b = Matrix.FromColumns<double>([0, 1]);

        Matrix<double> gramian = a.SolveLyapunov(-b * b.Transpose());       // AW + WAᵀ = −BBᵀ
        double[] state = (1.5 * a).Exp() * [1, 0];                          // x(1.5) for x' = Ax and x(0) = (1, 0)
        Console.WriteLine($"{gramian[0, 0]:F6} {gramian[1, 1]:F6}   {state[0]:F6} {state[1]:F6}");
        #endregion

        Check(gramian[0, 0], 1.0 / 12);
        Check(state[0], 2 * Math.Exp(-1.5) - Math.Exp(-3));
    }

    private static void Vibration()
    {
        #region recipes-vibration
        Matrix<double> stiffness = new(4, 4), spring = 1000 * Matrix.FromRows<double>([1, -1], [-1, 1]);
        for (int k = 0; k < 3; k++)
        {
            stiffness[k..(k + 2), k..(k + 2)] += spring;                    // a chain of three springs
        }

        Matrix<double> free = stiffness[1.., 1..].ToMatrix(), mass = Matrix.FromDiagonal<double>(2, 2, 2);    // point 0 is held
        (double[] squares, Matrix<double> modes) = free.HermitianEigensystem(mass);
        Console.WriteLine(string.Join("  ", squares.Select(square => $"{Math.Sqrt(square) / Math.Tau:F3} Hz")));
        Console.WriteLine(string.Join("  ", modes[.., 0].Select(x => $"{x:F3}")));
        #endregion

        Check(squares[0], 1000 * (1 - Math.Cos(Math.PI / 7)));
    }

    private static void Spins()
    {
        #region recipes-spins
        var i = ComplexNumber<BigFloat<Bits256>>.ImaginaryOne;
        var x = Matrix.FromRows([0, 1], [1, 0]).To<ComplexNumber<BigFloat<Bits256>>>();
        var y = i * Matrix.FromRows([0, -1], [1, 0]).To<ComplexNumber<BigFloat<Bits256>>>();
        var z = -i * x * y;
        var one = x * x;

        // Heisenberg's chain of four spins: the same bond between each pair of neighbours.
        var bond = (x.Kronecker(x) + y.Kronecker(y) + z.Kronecker(z)) / new ComplexNumber<BigFloat<Bits256>>(4, 0);
        var h = bond.Kronecker(one).Kronecker(one) + one.Kronecker(bond).Kronecker(one) + one.Kronecker(one).Kronecker(bond);
        BigFloat<Bits256> ground = h.HermitianEigenvalues()[0];
        Console.WriteLine($"{ground:F70}");
        Console.WriteLine($"{(-i * h).Exp()[1, 1].MagnitudeSquared:F30}");  // the chance that a flipped end spin stays
        #endregion

        Check((double)(1e60 * (ground + (3 + 2 * BigFloat<Bits256>.Sqrt(3)) / 4) + 1), 1);
    }

    private static void Check(double actual, double expected)
    {
        if (!(Math.Abs(actual - expected) <= 1e-12 * Math.Abs(expected)))
        {
            throw new InvalidOperationException($"The sample computed {actual}, but the answer is {expected}.");
        }
    }
}
