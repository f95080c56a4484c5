namespace Eigen.Tests;

/// <summary>
/// The defining equations of the results for pencils, evaluated plainly and apart from the solvers' own measures.
/// </summary>
internal static class PencilChecks
{
    /// <summary>The largest ‖P(λ)x‖ or ‖yᴴP(λ)‖ over Σ|λ|ᵏ‖Pₖ‖, for a pencil with P₀ = A and P₁ = −B.</summary>
    public static double BackwardError<T, TReal>(Matrix<T>[] coefficients, PencilEigensystem<TReal> system)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Matrix<ComplexNumber<TReal>>[] p = Array.ConvertAll(coefficients, c => c.To<ComplexNumber<TReal>>());
        TReal[] norms = Array.ConvertAll(p, c => c.FrobeniusNorm().Real);
        return Math.Max(
            Worst(p, system.Values, system.Vectors),
            Worst([.. p.Select(c => c.Adjoint())], [.. system.Select(z => z.Conjugate())], system.LeftVectors));

        double Worst(Matrix<ComplexNumber<TReal>>[] terms, ComplexNumber<TReal>[] values, Matrix<ComplexNumber<TReal>> x)
        {
            Matrix<ComplexNumber<TReal>> residuals = terms[^1] * x;
            foreach (Matrix<ComplexNumber<TReal>> product in terms[..^1].Reverse().Select(term => term * x))
            {
                residuals = Matrix.Create(x.Rows, x.Columns, (i, j) => residuals[i, j] * values[j] + product[i, j]);
            }

            return values.Select((z, j) => Ratio(
                Kernel.Norm<ComplexNumber<TReal>>(residuals.Column(j)).Real,
                Enumerable.Reverse(norms).Aggregate((sum, norm) => sum * z.Magnitude + norm)
                    * Kernel.Norm<ComplexNumber<TReal>>(x.Column(j)).Real)).DefaultIfEmpty().Max();
        }
    }

    /// <summary>
    /// The largest relative error in A = QSZᴴ, B = QTZᴴ, QᴴQ = I and ZᴴZ = I. It is infinite for a wrong shape.
    /// </summary>
    public static double BackwardError<T>(Pencil<T> pencil, GeneralizedSchur<T> schur)
        where T : INumberBase<T>
    {
        (Matrix<T> q, Matrix<T> s, Matrix<T> t, Matrix<T> z) = schur;
        bool IsMisplaced(int i, int j) => !T.IsZero(t[i, j])
            || (!T.IsZero(s[i, j]) && (Scalar<T>.IsComplex || i > j + 1 || (j > 0 && !T.IsZero(s[j, j - 1]))));
        return Enumerable.Range(0, pencil.Order).Any(i => Enumerable.Range(0, i).Any(j => IsMisplaced(i, j)))
            ? double.PositiveInfinity
            : ((double[])[
                Ratio((pencil.A - q * s * z.Adjoint()).OneNorm(), pencil.A.OneNorm()),
                Ratio((pencil.B - q * t * z.Adjoint()).OneNorm(), pencil.B.OneNorm()),
                Ratio(Residual.Orthogonality(q), T.One), Ratio(Residual.Orthogonality(z), T.One)]).Max();
    }

    private static double Ratio<T>(T x, T y)
        where T : INumberBase<T> => T.IsZero(x) ? 0 : Scalar<double>.From(x) / Scalar<double>.From(y);
}
