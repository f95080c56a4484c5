using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>exp(At) and Aⁿ satisfy their defining equations exactly, in the form in which they are printed.</summary>
public class ClosedFormProperties
{
    /// <summary>
    /// With exp, cos and sin replaced by their series, X(0) = I and X′ = AX hold up to the power t²ⁿ. An entry of X′ − AX is a
    /// sum of at most n functions tᵏ·exp(λt), so it is then zero.
    /// </summary>
    [Property(MaxTest = 50)]
    public void TheExponentialSatisfiesItsDifferentialEquation(ulong seed)
    {
        Matrix<Symbolic> a = Expressions.Square(seed);
        FormulaMatrix formulas = a.ExpFormula();
        Dictionary<string, Symbolic> point = SymbolNames.Table(Regular(formulas, seed));
        int order = 2 * a.Rows;
        Matrix<Symbolic> numbers = a.Map(x => x.Substitute(point));
        Matrix<Symbolic> series = Matrix.Create(a.Rows, a.Rows, (i, j) => formulas[i, j].Substitute(point, Series));

        Assert.Equal(Matrix.Identity<Symbolic>(a.Rows), Coefficient(0));
        Assert.All(Enumerable.Range(1, order), k => Assert.Equal(numbers * Coefficient(k - 1), Coefficient(k) * k));

        Matrix<Symbolic> Coefficient(int k) => series.Map(x => x.InPowersOf("t")[k]);

        Symbolic Series(string function, Symbolic x)
        {
            (Symbolic sum, Symbolic term) = (0, 1);
            for (int k = 0; k <= order; term = term * x / ++k)
            {
                sum += term * (function == "exp" ? 1 : (function == "cos" ? (int[])[1, 0, -1, 0] : [0, 1, 0, -1])[k % 4]);
            }

            return sum;
        }
    }

    [Property(MaxTest = 50)]
    public void ThePowerIsTheProductForEachExponent(ulong seed)
    {
        Matrix<Symbolic> a = Expressions.Square(seed);
        FormulaMatrix formulas = a.PowFormula();
        (string, Symbolic)[] point = Regular(formulas, seed);
        Matrix<Symbolic> numbers = a.Map(x => x.Substitute(point));

        Assert.All([0, 1, 2, 3, 5], n => Assert.Equal(numbers.Pow(n), formulas.Substitute([.. point, ("n", n)])));
    }

    [Property(MaxTest = 20)]
    public void TheExponentialAgreesWithTheNumericalOne(ulong seed)
    {
        Matrix<Symbolic> a = Expressions.Square(seed);
        FormulaMatrix formulas = a.ExpFormula();
        (string Name, Symbolic Value)[] point = Regular(formulas, seed);
        Matrix<Complex> expected = (a.Map(x => x.Substitute(point)) / 4).To<Complex>().Exp();
        Matrix<Complex> actual =
            formulas.Evaluate([.. point.Select(at => (at.Name, Scalar<Complex>.From(at.Value))), ("t", 0.25)]);

        Assert.InRange((actual - expected).MaxNorm().Real, 0, 1e-9 * expected.MaxNorm().Real);
    }

    /// <summary>The first of some small points that the assumptions allow, so that a missing one would show.</summary>
    private static (string, Symbolic)[] Regular(FormulaMatrix formulas, ulong seed)
    {
        (Random random, IReadOnlyList<Symbolic> assumptions) = (Draw.From(seed), formulas.Assumptions());
        return Enumerable.Range(0, 1000).Select(k => Expressions.Point(random, 1 + k / 4))
            .First(point => assumptions.All(x => x.Substitute(point) != 0));
    }
}
