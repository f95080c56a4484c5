namespace Eigen.Generic;

/// <summary>AX + XB = C, through the Schur forms of A and B (Bartels and Stewart 1972), or exactly in an exact type.</summary>
internal static class Sylvester<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// The solution in a type that rounds. With no <paramref name="b"/>, B is Aᴴ and shares the Schur form of A.
    /// </summary>
    public static Matrix<T> Solve(Matrix<T> a, Matrix<T>? b, Matrix<T> c, EigenOptions options)
    {
        // The equation is scaled to entries near 1, where no product overflows and a fixed-point type has all its digits.
        int exponent = Scaling.Exponent(Scalar<T>.Max(Kernel.MaxAbs(a.View), Kernel.MaxAbs((b ?? a).View)));
        (a, b, c) = (a.Clone(), b?.Clone(), c.Clone());
        Scaling.Apply(a.View, -exponent);
        Scaling.Apply(b?.View ?? default, -exponent);
        exponent = Scaling.Normalize(c.View) - exponent;

        Matrix<T> x = Attempt(a, b, c, options, options.Watch, out bool isScaled);
        if (isScaled && BackwardError(a, b ?? a.Adjoint(), c, x) is var error
            && Scalar<T>.Less(Scalar<T>.FromInt(a.Rows + c.Columns) * Scalar<T>.Epsilon, error))
        {
            // Undoing the balancing has magnified the errors. The unbalanced equation has a small residual if it can be solved.
            x = Attempt(a, b, c, options with { Balance = false }, options.Watch.Silent, out _);
        }

        Scaling.Restore(x.View, exponent);
        return x;
    }

    /// <summary>
    /// Overwrites C with the solution for A and B in Schur form. Halving the larger of the two leaves two such equations and a
    /// matrix product (Jonsson and Kågström 2002). No eigenvalue of A may be the negative of one of B.
    /// </summary>
    public static void SolveTriangular(MatrixView<T> a, MatrixView<T> b, MatrixView<T> c, Watch watch)
    {
        (int i, int j) = (Split(a), Split(b));
        if (i > 0 && (a.Rows >= b.Rows || j == 0))
        {
            watch.Check();
            SolveTriangular(a[i.., i..], b, c[i.., ..], watch);
            Kernel.Gemm(-T.One, a[..i, i..], Op.None, c[i.., ..], Op.None, T.One, c[..i, ..]);
            SolveTriangular(a[..i, ..i], b, c[..i, ..], watch);
        }
        else if (j > 0)
        {
            SolveTriangular(a, b[..j, ..j], c[.., ..j], watch);
            Kernel.Gemm(-T.One, c[.., ..j], Op.None, b[..j, j..], Op.None, T.One, c[.., j..]);
            SolveTriangular(a, b[j.., j..], c[.., j..], watch);
        }
        else if (c.Rows * c.Columns == 1)
        {
            c[0, 0] /= a[0, 0] + b[0, 0];
        }
        else if (!c.IsEmpty)
        {
            // With the columns of X stacked, the equation is (I ⊗ A + Bᵀ ⊗ I)x = c, of order at most 4.
            Matrix<T> system = Matrix.Identity<T>(b.Rows).Kronecker(a.ToMatrix())
                + b.ToMatrix().Transpose().Kronecker(Matrix.Identity<T>(a.Rows));
            Matrix<T> x = c.ToMatrix();
            (Require.FirstNonFinite<T>(x.AsSpan()) < 0 ? system.Solve(x.AsSpan()) : x.AsSpan()).CopyTo(x.AsSpan());
            x.View.CopyTo(c);
        }
    }

    /// <summary>Where to halve a Schur form without cutting a 2×2 block, or 0 if it is a single block.</summary>
    public static int Split(MatrixView<T> t) => t.Rows / 2 is var half && (half == 0 || T.IsZero(t[half, half - 1]))
        ? half
        : (half + 1) % t.Rows;

    /// <summary>
    /// The solution in an exact field. The Faddeev–LeVerrier recurrence gives the characteristic polynomial p of −B, of degree m,
    /// and the coefficients Mₖ of the adjugate of zI + B. Then p(A)X = Σ Aᵐ⁻ᵏCMₖ (Jameson 1968).
    /// </summary>
    public static Matrix<T> SolveExactly(Matrix<T> a, Matrix<T> b, Matrix<T> c, Watch watch)
    {
        Matrix<T> adjugate = Matrix.Identity<T>(b.Rows), polynomial = Matrix.Identity<T>(a.Rows), sum = new(a.Rows, b.Rows);
        for (int k = 1; k <= b.Rows; k++)
        {
            watch.Report(k - 1, b.Rows + 1);
            sum = a * sum + c * adjugate;
            adjugate = -b * adjugate;
            T coefficient = -adjugate.Trace() / Scalar<T>.FromInt(k);
            adjugate += coefficient * Matrix.Identity<T>(b.Rows);
            polynomial = a * polynomial + coefficient * Matrix.Identity<T>(a.Rows);
        }

        return new LU<T>(polynomial, watch.Silent) is { IsSingular: false } factors ? factors.Solve(sum) : throw Singular();
    }

    private static Matrix<T> Attempt(Matrix<T> a, Matrix<T>? b, Matrix<T> c, EigenOptions options, Watch watch, out bool isScaled)
    {
        var left = BalancedSchurForm<T>.Of(a, options, watch.Stage(0, b is null ? 0.8 : 0.4));
        BalancedSchurForm<T> right = b is null ? left.Adjoint() : BalancedSchurForm<T>.Of(b, options, watch.Stage(0.4, 0.8));
        isScaled = left.IsScaled || right.IsScaled;
        T noise = left.Noise + right.Noise;
        ComplexPair<T>[] values = right.Values;
        if (left.Values.Any(x => values.Any(y => Scalar<T>.LessOrEqual((x + y).Size, noise))))
        {
            throw Singular();
        }

        Matrix<T> x = c.Clone();
        int exponent = Scaling.Normalize(x.View, (i, j) => right.Exponents[j] - left.Exponents[i]);
        x = left.Q.Adjoint() * x * right.Q;
        T size = Kernel.FrobeniusNorm(x.View);
        SolveTriangular(left.Form, right.Form, x, watch);

        // The equation can be nearly singular although no eigenvalues are near, if A or B is far from normal. A solution so large
        // that the rounding errors in the Schur forms alone could make up C is of no value.
        if (Scalar<T>.Less(size, noise * Kernel.MaxAbs(x.View)))
        {
            throw Singular();
        }

        x = left.Q * x * right.Q.Adjoint();
        Scaling.Apply(x.View, (i, j) => exponent + left.Exponents[i] - right.Exponents[j]);
        watch.Report(1, 1);
        return Require.FirstNonFinite<T>(x.AsSpan()) < 0 ? x : throw MatrixFunctions.TooLarge<T>("The solution");
    }

    /// <summary>
    /// The residual relative to the terms of the equation, in which A, B and C have entries of about 1 at most.
    /// </summary>
    private static T BackwardError(Matrix<T> a, Matrix<T> b, Matrix<T> c, Matrix<T> x) =>
        Kernel.MaxAbs((a * x + x * b - c).View) / (T.One + (Kernel.FrobeniusNorm(a.View) + Kernel.FrobeniusNorm(b.View))
            * Kernel.MaxAbs(x.View));

    private static SingularMatrixException Singular() => new(
        "The equation has no unique solution, because an eigenvalue of the matrix on the left of X is the negative of one of the "
        + "matrix on its right" + (Scalar<T>.IsExact ? "." : $", as far as {Scalar<T>.Name} can tell."));
}
