using Eigen.Exact;

namespace Eigen.Samples;

internal sealed class PencilsSample : ISample
{
    public void Run()
    {
        General();
        Hermitian();
        Quadratic();
        Riccati();
        Exactly();
    }

    private static void General()
    {
        #region pencils-general
        Matrix<double> a = Matrix.FromRows<double>([1, 2, 0], [-2, 1, 1], [1, 0, 1]);
        Matrix<double> b = Matrix.FromRows<double>([1, 0, 0], [0, 1, 0], [0, 0, 0]);      // the last row is a constraint
        PencilEigensystem<double> system = Pencil.Of(a, b).Eigensystem();

        Console.WriteLine($"{system.Values[0]:F6}  {system.Values[1]:F6}  {system.Infinite} infinite");
        Console.WriteLine($"{system.IsSingular}  {system.ErrorEstimates[0] < 1e-13}  {system.BackwardErrors[0] < 1e-15}");
        #endregion
    }

    private static void Hermitian()
    {
        #region pencils-hermitian
        Matrix<double> stiffness = Matrix.FromRows<double>([2, -1, 0], [-1, 2, -1], [0, -1, 2]);
        double[] light = stiffness.HermitianEigenvalues(Matrix.FromDiagonal(1, 1e-16, 1));
        (double[] least, Matrix<double> mode) = stiffness.HermitianEigensystem(Matrix.FromDiagonal(1.0, 0, 1), ..1);

        Console.WriteLine($"{light[0]:G12}  {light[1]:G12}  {light[2]:G12}");
        Console.WriteLine($"{least[0]:G12}  {mode[1, 0]:F6}");
        #endregion
    }

    private static void Quadratic()
    {
        #region pencils-quadratic
        Matrix<double> k = Matrix.FromRows<double>([2e10, -1e10], [-1e10, 1e10]);
        Matrix<double> c = Matrix.FromDiagonal(3.0, 0), m = Matrix.FromDiagonal(1e-6, 2e-6);
        PencilEigensystem<double> system = MatrixPolynomial.Of(k, c, m).Eigensystem();

        Console.WriteLine($"{system.Values[^1]:G8}  {system.Vectors.Rows}  {system.BackwardErrors.Max() < 1e-15}");
        #endregion
    }

    private static void Riccati()
    {
        #region pencils-schur
        // The regulator of x' = 2x + u in discrete time, with unit weights.
        Pencil<double> pencil = Pencil.Of(Matrix.FromRows<double>([2, 0], [-1, 1]), Matrix.FromRows<double>([1, 1], [0, 2]));
        GeneralizedSchur<double> schur = pencil.Schur().Reorder((alpha, beta) => alpha.Magnitude < beta);

        Console.WriteLine($"{schur.Z[1, 0] / schur.Z[0, 0]:F12}");      // solves the Riccati equation: 2 + √5
        #endregion
    }

    private static void Exactly()
    {
        #region pencils-exact
        Pencil<Rational> regular = Pencil.Of(
            Matrix.FromRows<Rational>([1, 2, 0], [3, 4, 1], [0, 1, 1]), Matrix.FromDiagonal<Rational>(1, 1, 0));
        Console.WriteLine($"{regular.Determinant()};  {regular.Eigenvalues()}");

        Pencil<Rational> singular =
            Pencil.Of(Matrix.FromRows<Rational>([2, 4], [1, 2]), Matrix.FromRows<Rational>([6, 12], [3, 6]));
        Console.WriteLine(singular.CertifiedEigenvalues(digits: 8));
        #endregion
    }
}
