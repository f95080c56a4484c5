using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/exact.md.</summary>
internal sealed class ExactSample : ISample
{
    public void Run()
    {
        ProvedDigits();
        AlgebraicEigenvalues();
        JordanStructure();
        Algebra();
        Comparison();
    }

    private static void ProvedDigits()
    {
        #region exact-certify
        Matrix<Rational> a = Gallery.Wilkinson<Rational>(21);
        CertifiedEigenvalue[] discs = a.CertifiedEigenvalues(digits: 30);

        Console.WriteLine(discs[^2]);
        Console.WriteLine(discs[^1]);
        Console.WriteLine(discs[^1].Contains(a.To<DoubleDouble>().Eigenvalues()[^1]));
        #endregion
    }

    private static void AlgebraicEigenvalues()
    {
        #region exact-eigenvalues
        Matrix<Rational> a = Matrix.FromRows<Rational>(
            [0, 1, 0, 0, 0],
            [1, 1, 0, 0, 0],
            [1, 0, 0, 0, 1],
            [0, 1, 1, 0, 1],
            [0, 0, 0, 1, 0]);

        AlgebraicNumber[] values = a.Eigenvalues();
        foreach (AlgebraicNumber value in values)
        {
            Console.WriteLine($"{value}  is a root of  {value.MinimalPolynomial}");
        }

        Console.WriteLine($"{values[3]:G60}");
        #endregion
    }

    private static void JordanStructure()
    {
        #region exact-jordan
        Matrix<Rational> a = Matrix.FromRows<Rational>([0, 2, 1, 0], [1, 0, 0, 1], [0, 0, 0, 2], [0, 0, 1, 0]);

        ExactEigensystem system = a.Eigensystem();
        Console.WriteLine($"{system.MinimalPolynomial}, diagonalizable: {system.IsDiagonalizable}");

        Eigenspace space = system.Eigenspaces[^1];
        Console.WriteLine($"λ = {space.Value}, multiplicities {space.AlgebraicMultiplicity} and {space.GeometricMultiplicity}");
        foreach (AlgebraicVector v in space.JordanChains()[0])
        {
            Console.WriteLine($"{v} = ({string.Join(", ", v.To<Surd>())})");
        }
        #endregion
    }

    private static void Algebra()
    {
        #region exact-algebra
        Console.WriteLine(Gallery.Hilbert<Rational>(6).Determinant());

        Polynomial<Rational> p = Gallery.Cyclic<Rational>(6).CharacteristicPolynomial();
        Console.WriteLine($"{p} = {string.Concat(p.Factor().Select(part => $"({part.Factor})"))}");
        #endregion
    }

    private static void Comparison()
    {
        #region exact-compare
        var comparison = ArithmeticComparison.Of(Gallery.Hilbert<Rational>(8), new() { Method = EigenMethod.Qr });

        Console.WriteLine(comparison.Run<double>());
        Console.WriteLine(comparison.Run<BigFloat<Bits256>>());
        #endregion
    }
}
