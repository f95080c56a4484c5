namespace Eigen.Generic;

/// <summary>A = LLᴴ for a Hermitian positive definite A.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class Cholesky<T>
    where T : INumberBase<T>
{
    internal Cholesky(Matrix<T> a, string parameter, Watch watch = default)
    {
        (L, int[] exponents) = Equilibrated(a, parameter, watch);
        if (exponents.AsSpan().ContainsAnyExcept(0))
        {
            Scaling.Apply(L.View, (i, _) => exponents[i]);
        }
    }

    /// <summary>The lower triangular factor, with a positive diagonal.</summary>
    public Matrix<T> L { get; }

    /// <summary>The X with AX = B.</summary>
    public Matrix<T> Solve(Matrix<T> b) => Triangular.Solution(b, L.Rows, x =>
    {
        Triangular.SolveLower(L.View, x.View);
        Triangular.SolveUpper(L.Adjoint().View, x.View);
    });

    /// <summary>The x with Ax = b.</summary>
    public T[] Solve(ReadOnlySpan<T> b) => Solve(Matrix.FromColumns(b.ToArray())).AsSpan().ToArray();

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("A = LLᴴ", ("L", L));

    /// <summary>
    /// The factor of D⁻¹AD⁻¹, whose diagonal is moderate, and the exponents of D. The range of A's diagonal then costs no digits.
    /// </summary>
    internal static (Matrix<T> L, int[] Exponents) Equilibrated(Matrix<T> a, string parameter, Watch watch)
    {
        Structure.RequireHermitian(a, parameter);
        (Matrix<T> l, int[] exponents, int failed) = TryEquilibrated(a, watch);
        return failed == 0 ? (l, exponents) : throw new ArgumentException(
            $"The matrix {parameter.ToUpperInvariant()} is not positive definite: "
            + $"its leading minor of order {failed} is not positive.",
            parameter);
    }

    /// <summary>
    /// The same for a Hermitian A, with the order of the first minor that is not positive, or 0 if there is none.
    /// </summary>
    internal static (Matrix<T> L, int[] Exponents, int Failed) TryEquilibrated(Matrix<T> a, Watch watch)
    {
        Matrix<T> l = a.Clone();
        int[] exponents = Array.ConvertAll(a.Diagonal(), x => Scalar<T>.IsExact ? 0 : Scaling.Exponent(x) >> 1);
        if (Lanes.Vectorises<T>() && Array.TrueForAll(exponents, e => Math.Abs(e) <= Scalar<T>.Traits.MaxExponent / 16))
        {
            // Scaling so far from the ends of the range would change no digit. If a matrix that is not definite overflows in
            // these types, nothing is thrown, and a later pivot fails.
            Array.Clear(exponents);
        }
        else if (exponents.AsSpan().ContainsAnyExcept(0))
        {
            // After scaling, the diagonal is below radix², and so is every entry of a definite matrix. An entry of that size is
            // enough to make the factorization fail, and a larger one could overflow.
            Scaling.Apply(l.View, (i, j) => Math.Min(-exponents[i] - exponents[j], 2 - Scalar<T>.ILogB(a[i, j])));
        }

        int failed = Factor(l, watch);
        for (int j = 0; j < l.Columns; j++)
        {
            l.Column(j)[..j].Fill(T.Zero);
        }

        return (l, exponents, failed);
    }

    /// <summary>
    /// Factors the leading columns, by halves. Returns 0, or the order of the first minor that is not positive.
    /// </summary>
    private static int Factor(MatrixView<T> a, Watch watch)
    {
        watch.Check();
        if (a.Columns > 1)
        {
            int half = Kernel.Middle(a.Columns);
            if (Factor(a[.., ..half], watch) is int early and > 0)
            {
                return early;
            }

            Kernel.Gemm(
                -T.One, a[half.., ..half], Op.None, a[half..a.Columns, ..half], Op.Adjoint, T.One, a[half.., half..],
                ProductShape.Lower);
            return Factor(a[half.., half..], watch) is int late and > 0 ? half + late : 0;
        }

        if (a.Columns == 1)
        {
            if (!Scalar<T>.Less(T.Zero, a[0, 0]))
            {
                return 1;
            }

            a[0, 0] = Scalar<T>.Sqrt(Scalar<T>.RealPart(a[0, 0]));
            Kernel.Divide(a.Column(0)[1..], a[0, 0]);
        }

        return 0;
    }
}
