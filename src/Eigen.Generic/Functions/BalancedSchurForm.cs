namespace Eigen.Generic;

/// <summary>A = DQTQᴴD⁻¹: the Schur form of a matrix that may have been balanced first.</summary>
/// <param name="Q">The Schur vectors of the balanced matrix.</param>
/// <param name="Form">T, which is triangular but for a 2×2 block for each conjugate pair of a real matrix.</param>
/// <param name="Exponents">Entry k of the diagonal matrix D is the radix to the power <c>Exponents[k]</c>.</param>
internal sealed record BalancedSchurForm<T>(Matrix<T> Q, Matrix<T> Form, int[] Exponents)
    where T : INumberBase<T>
{
    public bool IsScaled => Exponents.Any(exponent => exponent != 0);

    public ComplexPair<T>[] Values => new SchurView<T>(Form, Q).Values();

    /// <summary>
    /// How far rounding may have moved an entry of T. It is zero if Q only permutes, as it does for a triangular matrix.
    /// </summary>
    public T Noise => Q.AsSpan().ToArray().Count(entry => !T.IsZero(entry)) == Q.Rows
        ? T.Zero
        : PackedEigensystem<T>.Perturbation(Kernel.FrobeniusNorm(Form.View));

    public static BalancedSchurForm<T> Of(Matrix<T> a, EigenOptions options, Watch watch)
    {
        (Matrix<T> b, int[] exponents) = options.Balance ? Balanced(a) : (a, new int[a.Rows]);
        (Matrix<T> q, Matrix<T> t) = b.Schur(options with { Progress = new StageProgress(watch) });
        return new(q, t, exponents);
    }

    /// <summary>D⁻¹AD and the exponents of D, with the rows and columns in their own order.</summary>
    public static (Matrix<T> B, int[] Exponents) Balanced(Matrix<T> a)
    {
        Balancing<T> balancing = a.Balance();
        int[] exponents = new int[a.Rows];
        for (int k = 0; k < a.Rows; k++)
        {
            exponents[balancing.Permutation[k]] = balancing.Exponents[k];
        }

        Matrix<T> b = a.Clone();
        Scaling.Apply(b.View, (i, j) => exponents[j] - exponents[i]);
        return (b, exponents);
    }

    /// <summary>The same form for Aᴴ. Reversing the order of the rows and columns makes Tᴴ upper triangular again.</summary>
    public BalancedSchurForm<T> Adjoint() => new(
        Matrix.Create(Q.Rows, Q.Rows, (i, j) => Q[i, ^(j + 1)]),
        Matrix.Create(Q.Rows, Q.Rows, (i, j) => Scalar<T>.Conjugate(Form[^(j + 1), ^(i + 1)])),
        Array.ConvertAll(Exponents, exponent => -exponent));

    private sealed class StageProgress(Watch watch) : IProgress<double>
    {
        private const int Parts = 1000;

        public void Report(double value) => watch.Report((int)(value * Parts), Parts);
    }
}
