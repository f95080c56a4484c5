namespace Eigen.Generic;

/// <summary>The dense Hermitian problems. Only the lower triangle of A is read, and eigenvalues come in increasing order.</summary>
internal static class HermitianSolver
{
    /// <summary>The eigenvalues, and if asked for their orthonormal vectors, each with its largest entry real and positive.</summary>
    public static (T[] Values, Matrix<T> Vectors) Solve<T>(Matrix<T> a, bool vectors, int? mostStalls = null, Watch watch = default)
        where T : INumberBase<T>
    {
        (T[] values, Matrix<T> z) = Overwrite(a.Clone(), 0, vectors, mostStalls, watch);
        return (values, WithFixedPhases(z));
    }

    /// <summary>Ax = λBx, as the standard problem for L⁻¹AL⁻ᴴ, where B = LLᴴ. The vectors have XᴴBX = I.</summary>
    public static (T[] Values, Matrix<T> Vectors) Solve<T>(Matrix<T> a, Matrix<T> b, bool vectors, int? mostStalls, Watch watch)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(b);
        if (b.Rows != a.Rows)
        {
            throw new ArgumentException($"A has order {a.Rows}, but B has order {b.Rows}.", nameof(b));
        }

        Matrix<T> l = new Cholesky<T>(b, nameof(b), watch).L, c = a.Clone();
        int ofL = Scaling.Normalize(l.View), exponent = Scaling.Normalize(c.View) - 2 * ofL;
        c = Triangular.Solution(c, c.Rows, x => Triangular.SolveLower(l.View, x.View, watch: watch));
        c = Triangular.Solution(c.Adjoint(), c.Rows, x => Triangular.SolveLower(l.View, x.View, watch: watch));
        (T[] values, Matrix<T> z) = Overwrite(c, exponent, vectors, mostStalls, watch);
        if (vectors)
        {
            z = Triangular.Solution(z, z.Rows, x => Triangular.SolveUpper(l.Adjoint().View, x.View, watch));
            for (int k = 0; k < z.Columns; k++)
            {
                MatrixView<T> x = z[.., k..(k + 1)];
                int own = Scaling.Normalize(x);
                Packed.FixPhase(x);
                Scaling.Restore(x, own - ofL);
            }
        }

        return (values, z);
    }

    /// <summary>The matrix, reduced for bisection in its real type.</summary>
    public static Bisection<TReal> Reduce<T, TReal>(Matrix<T> a, Converter<T, TReal> toReal, Watch watch)
        where T : INumberBase<T>
        where TReal : INumberBase<TReal>
    {
        Matrix<T> work = a.Clone();
        int exponent = Scaling.Normalize(work.View);
        (T[] diagonal, T[] lower, _) = TridiagonalReduction.Reduce(work.View, watch);
        return new(Array.ConvertAll(diagonal, toReal), Array.ConvertAll(lower, toReal), exponent);
    }

    private static (T[] Values, Matrix<T> Vectors) Overwrite<T>(Matrix<T> a, int exponent, bool vectors, int? mostStalls, Watch watch)
        where T : INumberBase<T>
    {
        (double reduced, double solved) = vectors ? (0.4, 0.7) : (0.8, 1);
        exponent += Scaling.Normalize(a.View);
        (T[] diagonal, T[] lower, ReflectorSequence<T> q) = TridiagonalReduction.Reduce(a.View, watch.Stage(0, reduced));
        (T[] values, Matrix<T> z) = SymmetricTridiagonal.Solve(diagonal, lower, exponent, vectors, mostStalls, watch.Stage(reduced, solved));
        if (z.Rows > 1)
        {
            q.ApplyLeft(z[1.., ..], watch.Stage(solved, 1));
        }

        watch.Report(1, 1);
        return (values, z);
    }

    private static Matrix<T> WithFixedPhases<T>(Matrix<T> z)
        where T : INumberBase<T>
    {
        for (int k = 0; k < z.Columns && z.Rows > 0; k++)
        {
            Packed.Normalize(z[.., k..(k + 1)]);
        }

        return z;
    }
}
