using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/symbolic.md.</summary>
internal sealed class SymbolicSample : ISample
{
    public void Run()
    {
        Eigenvalues();
        Meeting();
        ClosedForms();
        Expressions();
    }

    private static void Eigenvalues()
    {
        #region symbolic-eigenvalues
        Matrix<Symbolic> a = MatrixFile.Parse<Symbolic>("[a b 0; b a b; 0 b a]");
        foreach (SymbolicFactor factor in a.Eigensystem().Factors)
        {
            for (int k = 0; k < factor.Roots.Count; k++)
            {
                Console.WriteLine($"{factor.Roots[k]}: ({string.Join(", ", factor.Eigenvectors(k)[0])})");
            }
        }
        #endregion
    }

    private static void Meeting()
    {
        #region symbolic-meeting
        SymbolicEigensystem system = MatrixFile.Parse<Symbolic>("[0 1; -2 -c]").Eigensystem();
        MeetingCondition critical = system.MeetingConditions()[0];
        Console.WriteLine($"{critical} at {string.Join(" and ", critical.Values())}");

        Matrix<Surd> damped = MatrixFile.Parse<Surd>("[0 1; -2 -2√2]");
        Console.WriteLine(damped.Eigensystem());
        #endregion
    }

    private static void ClosedForms()
    {
        #region symbolic-closed-forms
        FormulaMatrix exp = MatrixFile.Parse<Symbolic>("[0 1; -ω^2 0]").ExpFormula();
        Console.WriteLine(exp);
        Console.WriteLine(exp[0, 1].Evaluate(("ω", 2), ("t", 0.5)).Real);

        Formula fibonacci = Matrix.FromRows<Rational>([1, 1], [1, 0]).PowFormula()[0, 1];
        Console.WriteLine(fibonacci);
        Console.WriteLine(fibonacci.Substitute(("n", 100)));
        #endregion
    }

    private static void Expressions()
    {
        #region symbolic-expressions
        Symbolic k = Symbolic.Symbol("k1"), x = (k * k - 2) / (k - Surd.Sqrt(2)) / (2 * Symbolic.Symbol("ω"));
        Console.WriteLine($"{x}   {x:A}   {x:L}");
        Console.WriteLine(x.Substitute(("k1", 0), ("omega", 1)));
        #endregion
    }
}
