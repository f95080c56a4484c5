using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/functions.md.</summary>
internal sealed class FunctionsSample : ISample
{
    public void Run()
    {
        Functions();
        Equations();
    }

    private static void Functions()
    {
        #region functions-basic
        Matrix<double> a = Matrix.FromRows<double>([4, 1], [0, 4]);     // a Jordan block

        Console.WriteLine(a.Exp());
        Console.WriteLine(a.Sqrt());
        Console.WriteLine(a.To<Rational>().Pow(-3));
        Console.WriteLine($"{(0.25 * a).To<BigFloat<Bits256>>().Exp()[0, 0]:F60}");
        #endregion
    }

    private static void Equations()
    {
        #region functions-equations
        Matrix<Rational> a = Matrix.FromRows<Rational>([0, 1], [-2, -3]), identity = Matrix.Identity<Rational>(2);
        Console.WriteLine(a.SolveLyapunov(-identity));                  // AX + XAᵀ = −I

        Matrix<double> line = Matrix.FromRows<double>([1, 1], [1, 2], [1, 3]);
        double[] fit = line.LeastSquares([1, 2, 2]);
        Console.WriteLine($"y = {fit[0]:F4} + {fit[1]:F4}x");
        Console.WriteLine(line.Transpose().NullSpace());
        #endregion
    }
}
