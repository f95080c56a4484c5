namespace Eigen.Generic;

/// <summary>
/// How far the eigenvalues may have moved when the entries were rounded to their type, before any solver saw them.
/// </summary>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts.</typeparam>
internal static class EntryRounding<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>
    /// For each value, ½ε·|y|ᵀ|A||x|/|yᴴx|, counting only the entries that were probably rounded. It is never above the route's
    /// own estimate, which allows for a larger change in the balanced matrix.
    /// </summary>
    public static TReal[] Effects(Matrix<T> a, PackedEigensystem<T> system)
    {
        (int n, int top) = (a.Rows, Scaling.Exponent(Kernel.MaxAbs(a.View)));
        Matrix<double> doubtful =
            a.Map(x => Doubtful(EntryParts<TReal>.Of(x).Real) + Doubtful(EntryParts<TReal>.Of(x).Imaginary));
        if (Kernel.MaxAbs(doubtful.View) == 0)
        {
            return Array.ConvertAll(system.Values, _ => TReal.Zero);
        }

        int[] all = [.. Enumerable.Range(0, n)];
        Matrix<double> Sizes(Matrix<T> vectors) =>
            PackedVectors.Unpack(vectors, system.Values, all, z => Scalar<double>.From(Real(z.Size)));
        (Matrix<double> moved, Matrix<double> y) = (doubtful * Sizes(system.Right), Sizes(system.Left));
        T[] conditions = PackedEigensystem<T>.ConditionNumbers(system.Values, system.Right, system.Left);
        return Array.ConvertAll(all, j =>
        {
            // In logarithms, since the condition number and ε may each be beyond the range of double.
            var condition = Scaled<TReal>.Of(Real(conditions[j]));
            double sum = Kernel.Dot<double>(y.Column(j), moved.Column(j)) * Scalar<double>.From(condition.Mantissa) / 2;
            int exponent = sum == 0 ? 0 : (int)Math.Floor(Math.Log(sum, T.Radix));
            TReal effect = Scaling.Saturate(
                Scalar<TReal>.From(sum / Math.Pow(T.Radix, exponent)),
                exponent + top + condition.Exponent + Scalar<TReal>.ILogB(Scalar<TReal>.Epsilon));
            return TReal.Min(effect, Real(system.Errors[j]));
        });

        double Doubtful(TReal x) => IsShort(x) ? 0 : Scalar<double>.From(Scalar<TReal>.ScaleB(TReal.Abs(x), -top));
    }

    /// <summary>Whether the last quarter of the digits are zeros, which they seldom are in a number that was rounded.</summary>
    private static bool IsShort(TReal x) => TReal.IsZero(x)
        || TReal.IsInteger(Scalar<TReal>.ScaleB(x, -3 * Scalar<TReal>.ILogB(Scalar<TReal>.Epsilon) / 4 - Scalar<TReal>.ILogB(x)));

    private static TReal Real(T x) => EntryParts<TReal>.Of(x).Real;
}
