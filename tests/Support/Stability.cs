namespace Eigen.Tests;

/// <summary>The one checker of dense results. It throws on a wrong structure, and gives errors in units of nε‖A‖.</summary>
internal static class Stability
{
    /// <summary>The multiple of nε that a stable method stays under.</summary>
    public const double Limit = 20;

    /// <summary>The larger of the backward error and the loss of orthogonality of a Schur form.</summary>
    public static double Of<T>(Matrix<T> a, Schur<T> schur)
        where T : INumberBase<T>
    {
        (Matrix<T> q, Matrix<T> t) = schur;
        for (int j = 0; j + 1 < t.Rows; j++)
        {
            Assert.True(t.Column(j)[(j + 2)..].ToArray().All(T.IsZero), "T is zero below its subdiagonal.");
            Assert.True(
                T.IsZero(t[j + 1, j]) || (!Scalar<T>.IsComplex && t[j, j] == t[j + 1, j + 1]
                    && T.IsNegative(t[j, j + 1]) != T.IsNegative(t[j + 1, j])
                    && (j == 0 || T.IsZero(t[j, j - 1]))),
                "A 2×2 block is a conjugate pair in standard form.");
        }

        return Math.Max(InUnits(Residual.BackwardError(a, q, t), a), InUnits(Residual.Orthogonality(q), a.Rows));
    }

    /// <summary>The largest backward error of a right or left eigenpair.</summary>
    public static double Of<T, TReal>(Matrix<T> a, Eigensystem<TReal> system)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Assert.Equal(system.Values.OrderBy(z => z.Real).ThenBy(z => z.Imaginary), system.Values);
        Assert.All(system.ConditionNumbers, condition => Assert.True(condition >= TReal.One && TReal.IsFinite(condition)));

        // The estimates take a second solve, so only small matrices are asked for them.
        Assert.All(a.Rows <= 12 ? system.ErrorEstimates : [], error => Assert.True(error >= TReal.Zero && TReal.IsFinite(error)));
        AssertNormalised(system.Vectors);
        AssertNormalised(system.LeftVectors);
        TReal left = Residual.BackwardError(
            a.To<ComplexNumber<TReal>>().Adjoint(), [.. system.Values.Select(Scalar<ComplexNumber<TReal>>.Conjugate)],
            system.LeftVectors).Real;
        return Math.Max(InUnits(Residual.BackwardError(a, system), a), InUnits(Scalar<T>.From(left), a));
    }

    /// <summary>The larger of the backward error and the loss of orthogonality of a Hermitian eigensystem.</summary>
    public static double Of<T, TReal>(Matrix<T> a, HermitianEigensystem<TReal, T> system)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Assert.Equal(system.Values.Order(), system.Values);
        T backward = Residual.BackwardError(a, [.. system.Values.Select(Scalar<T>.From)], system.Vectors);
        return Math.Max(InUnits(backward, a), InUnits(Residual.Orthogonality(system.Vectors), a.Rows));
    }

    /// <summary>x/(nε), and infinity for NaN.</summary>
    public static double InUnits<T>(T x, int order)
        where T : INumberBase<T> => !T.IsFinite(x) ? double.PositiveInfinity
        : Scalar<double>.From(Scalar<T>.RealPart(x) / Scalar<T>.Epsilon) / Math.Max(1, order);

    /// <summary>
    /// The same for an error relative to A. Near the bottom of the range, results can be no finer than the type's spacing.
    /// </summary>
    private static double InUnits<T, TEntry>(T x, Matrix<TEntry> a)
        where T : INumberBase<T>
        where TEntry : INumberBase<TEntry>
    {
        int spacing = Scalar<T>.Traits.MinExponent + (Scalar<T>.IsFixedPoint ? 0 : Scalar<T>.ILogB(Scalar<T>.Epsilon));
        int coarser = spacing - Scaling.Exponent(Kernel.MaxAbs(a.View)) - Scalar<T>.ILogB(Scalar<T>.Epsilon);
        return InUnits(Scalar<T>.ScaleB(x, -Math.Max(0, coarser)), a.Rows);
    }

    private static void AssertNormalised<T>(Matrix<ComplexNumber<T>> vectors)
        where T : INumber<T>
    {
        for (int k = 0; k < vectors.Columns; k++)
        {
            ComplexNumber<T>[] x = vectors.Column(k).ToArray();
            Assert.True(InUnits(T.Abs(Kernel.Norm<ComplexNumber<T>>(x).Real - T.One), x.Length) < 4, "A vector has unit length.");
            ComplexNumber<T> largest = x.MaxBy(z => z.Magnitude);
            Assert.True(
                T.IsZero(largest.Imaginary) && largest.Real > T.Zero, "The largest entry of a vector is real and positive.");
        }
    }
}
