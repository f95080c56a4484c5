namespace Eigen.Generic;

/// <summary>Estimates the error of each eigenvalue from the residuals of its vectors.</summary>
/// <param name="residual">Gives residuals, in longer arithmetic if there is one.</param>
/// <param name="termSizes">
/// Given |λ| and x, the size of the terms of each entry of the residual, whose rounding errors hide as much of it.
/// </param>
internal sealed class PairErrors<TReal>(
    TrueResidual<TReal> residual, Func<TReal, ReadOnlySpan<ComplexNumber<TReal>>, TReal[]> termSizes)
    where TReal : INumber<TReal>
{
    private static readonly TReal Two = Scalar<TReal>.Two;

    /// <summary>The same pairs with their errors, if they are Hermitian or have left vectors.</summary>
    public FoundPairs<TReal> Estimate(FoundPairs<TReal> found) =>
        found.Gaps is { } gaps ? Hermitian(found, gaps) : found.Left is { } left ? General(found, left) : found;

    private static TReal Ratio(TReal x, TReal y) => Scaling.BoundedRatio(x, y);

    /// <summary>
    /// The most that a coupling can move a value that is a gap away from another: c²/gap, and never more than c.
    /// </summary>
    private static TReal Pull(TReal coupling, TReal gap) => gap <= coupling ? coupling : coupling * (coupling / gap);

    private static TReal Rounding(ComplexNumber<TReal> value) => Scalar<TReal>.Epsilon * value.Magnitude + Scalar<TReal>.Tiny;

    private static TReal Length(ReadOnlySpan<ComplexNumber<TReal>> x) => Kernel.Norm(x).Real;

    /// <summary>
    /// Each value is replaced by its Rayleigh quotient, whose error is of the second order in the residual r. The parts of r
    /// along the other vectors found are known, and count over their own gaps. The rest counts over the gap to the values not
    /// found.
    /// </summary>
    private FoundPairs<TReal> Hermitian(FoundPairs<TReal> found, TReal[] gaps)
    {
        (ComplexNumber<TReal>[] values, Matrix<ComplexNumber<TReal>> vectors) = ([.. found.Values], found.Right);
        (var errors, var couplings) = (new TReal[values.Length], new ComplexNumber<TReal>[values.Length]);
        for (int j = 0; j < values.Length; j++)
        {
            Span<ComplexNumber<TReal>> x = vectors.Column(j);
            ComplexNumber<TReal> weight = Kernel.DotConjugate(x, residual.Of(values[j], x).Image(x));
            residual.Move(ref values[j], (Kernel.DotConjugate<ComplexNumber<TReal>>(x, residual.Vector) / weight).Real, x);
            Kernel.Gemv<ComplexNumber<TReal>>(TReal.One, vectors, Op.Adjoint, residual.Vector, TReal.Zero, couplings);

            TReal error = Two * Pull(residual.Norm * Length(x), gaps[j]) + Noise(values[j], x, x);
            for (int i = 0; i < values.Length; i++)
            {
                error += i == j ? TReal.Zero : Two * Pull(couplings[i].Magnitude, (values[i] - values[j]).Magnitude);
            }

            // The quotient's own sum rounds too.
            errors[j] = error + Scalar<TReal>.Epsilon * residual.Norm * Length(x) + Rounding(values[j]);
        }

        return found with { Values = values, Errors = errors };
    }

    /// <summary>
    /// With the true left vector y, the error is exactly yᴴr/yᴴBx, and the same holds with the sides exchanged. The estimate
    /// takes the computed vectors for the true ones. It adds absolute values, so that no lucky cancellation can flatter it.
    /// </summary>
    private FoundPairs<TReal> General(FoundPairs<TReal> found, Matrix<ComplexNumber<TReal>> left)
    {
        ComplexNumber<TReal>[] values = found.Values;
        var errors = new TReal[values.Length];
        for (int j = 0; j < values.Length; j++)
        {
            Span<ComplexNumber<TReal>> x = found.Right.Column(j), y = left.Column(j);
            ReadOnlySpan<ComplexNumber<TReal>> image = residual.Of(values[j], x).Image(x);
            TReal overlap = Kernel.DotConjugate(y, image).Magnitude;
            TReal sum = ComplexVectors.AbsoluteDot<ComplexNumber<TReal>, TReal>(y, residual.Vector);
            sum += ComplexVectors.AbsoluteDot<ComplexNumber<TReal>, TReal>(x, residual.Of(values[j], y, isLeft: true).Vector);
            TReal error = Ratio(Two * sum + Noise(values[j], x, y), overlap);

            // Near a Jordan block of order m, the first-order estimate is m times too small, and the block's other values may not
            // be among those found. Its mark is an overlap far below what the lengths of the vectors allow.
            bool mayBeDefective = overlap < KrylovTolerance<TReal>.Quarter * Length(y) * Length(image);
            bool isRough = Scalar<TReal>.FromInt(1024) * error > KrylovTolerance<TReal>.Quarter * Size(values[j], x);
            TReal factor = mayBeDefective && isRough ? Scalar<TReal>.FromInt(Math.Min(x.Length, 1024)) : TReal.One;
            errors[j] = Ratio(error, TReal.One / factor) + Rounding(values[j]);
        }

        return found with { Errors = errors };
    }

    private TReal Size(ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x) =>
        Kernel.Norm<TReal>(termSizes(value.Magnitude, x));

    /// <summary>What the rounding errors of the residual of x may hide of yᴴr.</summary>
    private TReal Noise(ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x, ReadOnlySpan<ComplexNumber<TReal>> y) =>
        Two * residual.Epsilon * ComplexVectors.AbsoluteDot<TReal, TReal>(y, termSizes(value.Magnitude, x))
            + (Scalar<TReal>.IsFixedPoint ? Scalar<TReal>.FromInt(x.Length) * Scalar<TReal>.Tiny : TReal.Zero);
}
