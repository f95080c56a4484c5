namespace Eigen.Samples;

internal sealed class DenseSample : ISample
{
    public void Run()
    {
        General();
        Hermitian();
        InvariantSubspace();
        Others();
    }

    private static void General()
    {
        #region dense-general
        Matrix<double> a = Matrix.FromRows<double>([1, -2, 0], [2, 1, 50], [0, 0, 3]);
        Eigensystem<double> system = a.Eigensystem();

        Console.WriteLine(string.Join("  ", system.Values));
        Console.WriteLine($"{system.Vectors[0, 2]:F4}  {system.ConditionNumbers[2]:F1}  {system.IsBasis}");
        Console.WriteLine(Residual.BackwardError(a, system) < 1e-15);
        #endregion
    }

    private static void Hermitian()
    {
        #region dense-hermitian
        Matrix<double> stiffness = Matrix.Create(100, 100, (i, j) => i == j ? 2.0 : Math.Abs(i - j) == 1 ? -1 : 0);
        Matrix<double> mass = Matrix.Create(100, 100, (i, j) => i == j ? 4.0 : Math.Abs(i - j) == 1 ? 1 : 0);

        double[] threeLeast = stiffness.HermitianEigenvalues(..3);
        double[] between = stiffness.HermitianEigenvalues(low: 1.0, high: 1.5);
        (double[] values, Matrix<double> modes) = stiffness.HermitianEigensystem(mass);
        Console.WriteLine($"{threeLeast[0]:E6}  {between.Length}  {values[0]:E6}  {modes[0, 0]:F6}");
        #endregion
    }

    private static void InvariantSubspace()
    {
        #region dense-schur
        Matrix<double> a = Matrix.FromRows<double>([2, 1, 0], [1, -1, -4], [0, 3, -1]);
        Schur<double> schur = a.Schur().Reorder(z => z.Real < 0);

        MatrixView<double> stable = schur.Q[.., ..2];       // spans the decaying solutions of x' = Ax
        Console.WriteLine($"{stable.Columns}  {schur.Eigenvalues()[0]:F4}  {schur.ToComplex().T[1, 0]}");
        #endregion
    }

    private static void Others()
    {
        #region dense-others
        Matrix<double> a = Matrix.FromRows<double>([1, 0.5, 0], [0.1, 2, 0.5], [0, 1, 9]);
        Console.WriteLine(string.Join(' ', a.GerschgorinComponents().Select(discs => discs.Length)));
        Console.WriteLine($"{a.SpectralRadius():F6}  {a.ConditionNumber():F6}  {a.Solve([1, 0, 0])[0]:F6}");
        Console.WriteLine($"{new Polynomial<double>(-2, 0, 0, 1).Roots()[^1]:F12}");
        #endregion
    }
}
