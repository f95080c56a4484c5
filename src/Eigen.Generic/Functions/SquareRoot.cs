namespace Eigen.Generic;

/// <summary>
/// The principal square root, through the Schur form (Björck and Hammarling 1983). The roots of two diagonal blocks give the
/// block between them by a Sylvester equation. A real matrix stays in real arithmetic (Higham 1987).
/// </summary>
internal static class SquareRoot<T>
    where T : INumberBase<T>
{
    // A slightly negative eigenvalue is taken for a zero that rounding has moved, if a condition number of up to this explains
    // it. Without that a singular matrix such as a projector would have a real root only by luck.
    private const int MostCondition = 64;

    public static Matrix<T> Of(Matrix<T> a, EigenOptions options)
    {
        // An even power of the radix brings the entries near 1, and has an exact root.
        int half = Scaling.Exponent(Kernel.MaxAbs(a.View)) >> 1;
        a = a.Clone();
        Scaling.Apply(a.View, -2 * half);

        // The errors of the Schur method are about ε‖X‖², so a root that is much larger than A does not square to A. That marks
        // a defective eigenvalue near zero, which rounding has split: a double one leaves a residual of about √ε.
        T tolerance = Scalar<T>.FromInt(a.Rows) * Scalar<T>.ScaleB(T.One, 2 * Scalar<T>.ILogB(Scalar<T>.Epsilon) / 3 + 1);
        Matrix<T> root = a.IsHermitian() ? OfHermitian(a, options) : OfGeneral(a, options);
        if (!a.IsHermitian() && Scalar<T>.Less(tolerance, Residual(a, root)))
        {
            throw NoRoot();
        }

        Scaling.Restore(root.View, half);
        return root;
    }

    private static Matrix<T> OfHermitian(Matrix<T> a, EigenOptions options)
    {
        PackedEigensystem<T> system = PublicEdge.Run(EigenProblem<T>.Hermitian(a, options), Routes<T>.Eigensystem).System;
        T noise = IsDiagonal(a) ? T.Zero : PackedEigensystem<T>.Perturbation(Kernel.FrobeniusNorm(a.View));
        T[] roots = Array.ConvertAll(
            system.Values, value => OfNumber(Scalar<T>.Less(value.X, -noise) ? value.X : Scalar<T>.Max(T.Zero, value.X), noise));
        Matrix<T> root = Matrix.Create(a.Rows, a.Rows, (i, j) => system.Right[i, j] * roots[j]) * system.Right.Adjoint();
        return roots.All(T.IsRealNumber) ? root.HermitianPart() : root;
    }

    /// <summary>Balancing usually gains digits, but undoing it can magnify errors, so the residual decides.</summary>
    private static Matrix<T> OfGeneral(Matrix<T> a, EigenOptions options)
    {
        var schur = BalancedSchurForm<T>.Of(a, options, options.Watch.Stage(0, 0.9));
        Matrix<T> root = FromSchurForm(schur, options.Watch);
        options.Watch.Report(1, 1);
        if (schur.IsScaled && Residual(a, root) is var residual
            && Scalar<T>.Less(PackedEigensystem<T>.Perturbation(Scalar<T>.FromInt(a.Rows)), residual))
        {
            Matrix<T> other = OfGeneral(a, options with { Balance = false, Progress = null });
            return Scalar<T>.Less(Residual(a, other), residual) ? other : root;
        }

        return root;
    }

    private static Matrix<T> FromSchurForm(BalancedSchurForm<T> schur, Watch watch)
    {
        // The zero eigenvalues go last. Their diagonal block is then zero unless they are defective, and so is its root.
        T noise = schur.Noise;
        int regular = schur.Values.Count(value => !IsZero(value, noise));
        (Matrix<T> q, Matrix<T> u) = new Schur<T>(schur.Q, schur.Form).Reordered(value => !IsZero(value, noise));
        T zero = Scalar<T>.FromInt(MostCondition) * PackedEigensystem<T>.Perturbation(Kernel.FrobeniusNorm(u.View));
        if (Scalar<T>.Less(zero, Kernel.MaxAbs(u[regular.., regular..])))
        {
            throw NoRoot();
        }

        u[regular.., regular..].Fill(T.Zero);
        OfTriangular(u[..regular, ..regular], noise, watch);
        Sylvester<T>.SolveTriangular(u[..regular, ..regular], u[regular.., regular..], u[..regular, regular..], watch);
        Matrix<T> root = q * u * q.Adjoint();
        Scaling.Apply(root.View, (i, j) => schur.Exponents[i] - schur.Exponents[j]);
        return Require.FirstNonFinite<T>(root.AsSpan()) < 0 ? root : throw MatrixFunctions.TooLarge<T>("The square root");
    }

    /// <summary>Overwrites a Schur form that has no zero eigenvalue with its root.</summary>
    private static void OfTriangular(MatrixView<T> t, T noise, Watch watch)
    {
        if (Sylvester<T>.Split(t) is int k and > 0)
        {
            OfTriangular(t[..k, ..k], noise, watch);
            OfTriangular(t[k.., k..], noise, watch);
            Sylvester<T>.SolveTriangular(t[..k, ..k], t[k.., k..], t[..k, k..], watch);
        }
        else if (t.Rows == 1)
        {
            t[0, 0] = OfNumber(t[0, 0], noise);
        }
        else if (t.Rows == 2)
        {
            // The block is θI + N with N² = −μ²I. If α is the real part of √(θ + iμ), its root is αI + N/2α. For θ < 0 the
            // imaginary part μ/2α of that root is found first, since it has no cancellation.
            T theta = t[0, 0], mu = Scaling.GeometricMean(t[0, 1], t[1, 0]);
            T larger = Scalar<T>.Sqrt((Scalar<T>.Hypot(theta, mu) + T.Abs(theta)) / Scalar<T>.Two);
            T alpha = T.IsNegative(theta) ? mu / (Scalar<T>.Two * larger) : larger;
            (t[0, 0], t[1, 1]) = (alpha, alpha);
            (t[0, 1], t[1, 0]) = (t[0, 1] / (Scalar<T>.Two * alpha), t[1, 0] / (Scalar<T>.Two * alpha));
        }
    }

    /// <summary>
    /// The root of an eigenvalue. One that is within rounding of the negative axis counts as on it, so that the copies of a
    /// repeated one all get the root above the real axis.
    /// </summary>
    private static T OfNumber(T value, T noise)
    {
        if (!Scalar<T>.Less(value, T.Zero) || Scalar<T>.Less(noise, Scalar<T>.Abs1(Scalar<T>.ImaginaryPart(value))))
        {
            return Scalar<T>.Sqrt(value);
        }

        return Scalar<T>.IsComplex
            ? Scalar<T>.Sqrt(-value) * Scalar<T>.FromParts(T.Zero, T.One)
            : throw new ArgumentException(
                "The matrix has a negative eigenvalue, so its principal square root is not real. "
                + $"Convert it with To<ComplexNumber<{Scalar<T>.Name}>>().");
    }

    /// <summary>Whether an eigenvalue of a general matrix cannot be told from zero.</summary>
    private static bool IsZero(ComplexPair<T> value, T noise) => Scalar<T>.LessOrEqual(value.Size, noise)
        || (Scalar<T>.Less(value.X, T.Zero) && Scalar<T>.LessOrEqual(value.Size, Scalar<T>.FromInt(MostCondition) * noise));

    private static bool IsDiagonal(Matrix<T> a) => a == Matrix.FromDiagonal<T>(a.Diagonal());

    private static T Residual(Matrix<T> a, Matrix<T> root) => Kernel.MaxAbs((root * root - a).View);

    private static SingularMatrixException NoRoot() => new(
        $"The matrix has no principal square root, as far as {Scalar<T>.Name} can tell: it has a defective eigenvalue at zero or "
        + "on both sides of the negative axis. If it is only near such a matrix, use a type with more digits.");
}
