using System.Text.RegularExpressions;
using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>When a call refuses a number type, every conversion that its message names makes the same call work.</summary>
public sealed partial class RemedyTests
{
    private static readonly string[] Calls =
        ["Eigenvalues", "Schur", "Svd", "QR", "Cholesky", "Inverse", "Rank", "Exp", "Sqrt", "NullSpace", "FrobeniusNorm",
            "Power"];

    [Fact]
    public void TheConversionsNamedForARealTypeWork()
    {
        Check(Matrix.FromRows([2, 1], [1, 2]));
        Check(Matrix.FromRows<Rational>([2, 1], [1, 2]));
    }

    [Fact]
    public void TheConversionsNamedForAComplexTypeAreComplex() => Assert.Contains(
        "To<ComplexNumber<double>>(), or with To<ComplexNumber<BigFloat<Bits256>>>()",
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<ComplexNumber<Rational>>(2).Svd()).Message,
        StringComparison.Ordinal);

    [Fact]
    public void SymbolsNeedValuesFirst() => Assert.Contains(
        "Evaluate",
        Assert.Throws<NotSupportedException>(() => Matrix.FromDiagonal(RationalFunction.Variable).Svd()).Message,
        StringComparison.Ordinal);

    [Fact]
    public void AHermitianSolverNamesTheExactCallThatDoesWork() => Assert.Contains(
        "call Eigenvalues()",
        Assert.Throws<NotSupportedException>(() => Gallery.Hilbert<Rational>(2).HermitianEigenvalues()).Message,
        StringComparison.Ordinal);

    private static void Check<T>(Matrix<T> a)
        where T : INumberBase<T> => Assert.All(Calls, call =>
        {
            if (Record.Exception(() => Run(call, a)) is { } refusal)
            {
                Assert.IsType<NotSupportedException>(refusal);
                Assert.NotEmpty(Conversion().Matches(refusal.Message));
                Assert.All(Conversion().Matches(refusal.Message), named => Assert.NotNull(named.Groups["type"].Value switch
                {
                    "double" => Run(call, a.To<double>()),
                    "Rational" => Run(call, a.To<Rational>()),
                    "Surd" => Run(call, a.To<Surd>()),
                    "BigFloat<Bits256>" => Run(call, a.To<BigFloat<Bits256>>()),
                    _ => null,
                }));
            }
        });

    private static object Run<T>(string call, Matrix<T> a)
        where T : INumberBase<T> => call switch
        {
            "Eigenvalues" => a.EigenvaluesAs<double>(),
            "Schur" => a.Schur(),
            "Svd" => a.Svd(),
            "QR" => a.QR(),
            "Cholesky" => a.Cholesky(),
            "Inverse" => a.Inverse(),
            "Rank" => a.Rank(),
            "Exp" => a.Exp(),
            "Sqrt" => a.Sqrt(),
            "NullSpace" => a.NullSpace(),
            "FrobeniusNorm" => a.FrobeniusNorm(),
            _ => a.Pow(-1),
        };

    [GeneratedRegex(@"To<(?<type>\S+)>\(\)")]
    private static partial Regex Conversion();
}
