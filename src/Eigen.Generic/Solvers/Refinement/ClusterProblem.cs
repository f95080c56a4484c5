namespace Eigen.Generic;

/// <summary>
/// What is left of a cluster once its invariant subspace is refined: AX = X(σI + M), where σ lies in the cluster. QR on the small
/// matrix M has errors relative to the width of the cluster, and not to the norm of A.
/// </summary>
/// <param name="Centre">σ. In a real type, the eigenvalues of M below the axis belong with its conjugate.</param>
/// <param name="Offsets">M.</param>
/// <param name="Positions">The places of the cluster's eigenvalues among all, which are also the columns of X.</param>
internal sealed record ClusterProblem<T>(ComplexPair<T> Centre, Matrix<T> Offsets, Range Positions)
    where T : INumberBase<T>
{
    /// <summary>The eigenvalues of the cluster.</summary>
    public ComplexPair<T>[] Values(SolverSettings settings) => Shifted(
        HessenbergProblem<T>.Suits(Offsets.Rows) && new HessenbergProblem<T>(Offsets, Quiet(settings)) is var problem
            ? problem.Roots() ?? problem.Iterate()
            : BalancedSchur.Values(Offsets, Quiet(settings)));

    /// <summary>
    /// The same, and turns bases of the right and left invariant subspaces into eigenvectors, which are not normalised. Null if
    /// the cluster cannot be told from a defective one.
    /// </summary>
    public ComplexPair<T>[]? Eigensystem(Matrix<T> right, Matrix<T> left, SolverSettings settings)
    {
        PackedEigensystem<T> small = QrEigensystem.Solve(Offsets, Quiet(settings));
        MatrixView<T> x = right[.., Positions], y = left[.., Positions];
        Kernel.MultiplyRight(x, small.Right.View);

        // The left vectors are the basis of their subspace that is dual to the right ones.
        var overlaps = new LU<T>(Overlaps(x, y), settings.Watch.Silent);
        if (!small.IsBasis || overlaps.IsSingular)
        {
            return null;
        }

        Kernel.MultiplyRight(y, overlaps.Inverse().View);
        return Shifted(small.Values);
    }

    /// <summary>For a Hermitian A: the eigenvalues in increasing order, with X turned into orthonormal eigenvectors.</summary>
    public ComplexPair<T>[] HermitianEigensystem(Matrix<T> vectors, SolverSettings settings)
    {
        // With XᴴX = LLᴴ, the basis XL⁻ᴴ is orthonormal, and A is the Hermitian matrix σI + LᴴML⁻ᴴ in it.
        MatrixView<T> x = vectors[.., Positions];
        Matrix<T> upper = new Cholesky<T>(Symmetric(Overlaps(x, x)), nameof(vectors)).L.Adjoint();
        Matrix<T> inverse = Matrix.Identity<T>(x.Columns);
        Triangular.SolveUpper(upper.View, inverse.View);
        PackedEigensystem<T> small = DenseHermitian.Eigensystem(Symmetric(upper * Offsets * inverse), Quiet(settings));
        Kernel.MultiplyRight(x, (inverse * small.Right).View);
        return Shifted(small.Values);

        static Matrix<T> Symmetric(Matrix<T> a) => (a + a.Adjoint()) / Scalar<T>.Two;
    }

    /// <summary>
    /// Whether rounding M, and QR's errors in it, are small beside each of the eigenvalues, or else beside the given size. They
    /// are not if the cluster holds the small end of a graded spectrum.
    /// </summary>
    public bool Resolves(ComplexPair<T>[] values, T floor)
    {
        T width = Kernel.MaxAbs(Offsets.View);
        return values.All(z => Scalar<T>.LessOrEqual(width, Scalar<T>.Max(z.Size, floor)));
    }

    private static SolverSettings Quiet(SolverSettings settings) => settings with { Watch = settings.Watch.Silent };

    /// <summary>XᴴY.</summary>
    private static Matrix<T> Overlaps(MatrixView<T> x, MatrixView<T> y)
    {
        var overlaps = new Matrix<T>(x.Columns, y.Columns);
        Kernel.Gemm(T.One, x, Op.Adjoint, y, Op.None, T.Zero, overlaps.View);
        return overlaps;
    }

    private ComplexPair<T>[] Shifted(ComplexPair<T>[] offsets) =>
        Array.ConvertAll(offsets, z => z + (Scalar<T>.Less(z.Y, T.Zero) ? Centre.Mirror : Centre));
}
