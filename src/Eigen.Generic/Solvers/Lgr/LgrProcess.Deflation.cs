namespace Eigen.Generic;

// The cut at j separates the rows and columns before j from the others. One entry crosses it below the diagonal, H[j, j − 1], and
// a few above. Its coupling is the product |bc| of the largest on each side, which no diagonal scaling changes.
internal sealed partial class LgrProcess<T>
{
    /// <summary>
    /// Sets the entries across each negligible cut of the active part to zero. Except in the published form, it scales every
    /// other cut so that its two sides have the same size. If they drifted apart, the vectors g and h of each Lanczos step would
    /// look orthogonal, and the look-ahead blocks would grow without bound.
    /// </summary>
    private void Split()
    {
        T tolerance = _settings.DeflationTolerance;

        // Starting values need not be accurate, so each further step of a long stall doubles their tolerance.
        for (int k = Patience; k < _stalled && _settings.Form == LgrForm.Rough; k++)
        {
            tolerance += tolerance;
        }

        bool absolute = _settings.Form is LgrForm.Published or LgrForm.GuardedAbsolute;
        bool rescales = _settings.Form != LgrForm.Published && !Scalar<T>.IsExact;
        T bound = absolute ? tolerance : tolerance * _norm;
        T floor = Scalar<T>.IsFixedPoint && !absolute ? FixedPointFloor() : T.Zero;
        MatrixView<T> h = H.View;
        int[] rowEnds = H.RowEnds;
        for (int j = Start + 1; j < End; j++)
        {
            // A plain cut is crossed by one entry on each side, as in a tridiagonal matrix.
            bool plain = rowEnds[j - 1] == j + 1 && (j == Start + 1 || rowEnds[j - 2] <= j);
            ref T below = ref h[j, j - 1];
            T lower = Scalar<T>.Abs1(below), upper = plain ? Scalar<T>.Abs1(h[j - 1, j]) : Above(j);
            if (!rescales || T.IsZero(lower) || T.IsZero(upper))
            {
                // Only the published form judges each side by itself, which makes it depend on the scaling.
                if (_settings.Form == LgrForm.Published
                    ? Scalar<T>.LessOrEqual(Scalar<T>.Min(lower, upper), bound)
                    : Scalar<T>.LessOrEqual(lower * upper, bound * bound))
                {
                    Cut(j);
                }
                else if (Scalar<T>.IsExact)
                {
                    // Ones below the diagonal keep the scaling from adding to the length of the numbers.
                    Rescale(j, T.One / below);
                }

                continue;
            }

            T square = lower * upper,
                mean = Scalar<T>.IsModerate(square) ? Scalar<T>.Sqrt(square) : Scaling.GeometricMean(lower, upper);
            if (Scalar<T>.LessOrEqual(mean, floor)
                || (Scalar<T>.LessOrEqual(mean, bound) && (absolute || IsNegligible(j, mean, tolerance))))
            {
                Cut(j);
            }
            else if (plain && j - Start >= _left.Length)
            {
                h[j - 1, j] *= Scalar<T>.DivideByReal(below, mean);
                below = mean;
            }
            else
            {
                Rescale(j, Scalar<T>.DivideByReal(mean, lower));
            }
        }
    }

    /// <summary>
    /// The coupling that is negligible in fixed point, where every entry has an absolute error of ε. A bulge that crosses two
    /// small couplings shrinks by their product, and once it underflows the shifts no longer reach the end of the matrix. So each
    /// step without progress raises the floor by a digit, up to √ε: one of two such couplings must be below that.
    /// </summary>
    private T FixedPointFloor()
    {
        int digits = Math.Min(_stalled, -Scalar<T>.ILogB(Scalar<T>.Epsilon) / 2);
        T floor = Scalar<T>.ScaleB(Scalar<T>.Epsilon, digits) * Scalar<T>.Max(_norm, T.One);
        return Scalar<T>.Less(_norm, T.One) ? Scalar<T>.Min(floor, Scaling.GeometricMean(Scalar<T>.Epsilon, _norm)) : floor;
    }

    /// <summary>
    /// Whether a cut that is small beside the norm is also small beside the entries next to it, so that a graded matrix keeps its
    /// small eigenvalues. After a long stall the norm alone decides.
    /// </summary>
    private bool IsNegligible(int j, T coupling, T tolerance)
    {
        T neighbours = Scalar<T>.Abs1(H[j - 1, j - 1]) + Scalar<T>.Abs1(H[j, j])
            + (j - 1 > Start ? Scalar<T>.Abs1(H[j - 1, j - 2]) : T.Zero) + (j + 1 < End ? Scalar<T>.Abs1(H[j + 1, j]) : T.Zero);
        return _stalled >= Patience || Scalar<T>.LessOrEqual(coupling, tolerance * neighbours + Scalar<T>.Tiny * _norm);
    }

    /// <summary>|bc|. It has its own exponent, because in fixed point it underflows while b and c are still √ε.</summary>
    private Scaled<T> CouplingAt(int j) => Scaled<T>.Of(Scalar<T>.Abs1(H[j, j - 1])) * Scaled<T>.Of(Above(j));

    /// <summary>The largest entry that crosses a cut above the diagonal.</summary>
    private T Above(int j)
    {
        T largest = T.Zero;
        for (int i = j - 1; i >= Start && H.RowEnds[i] > j; i--)
        {
            for (int column = j; column < H.RowEnds[i]; column++)
            {
                largest = Scalar<T>.Max(largest, Scalar<T>.Abs1(H[i, column]));
            }
        }

        return largest;
    }

    /// <summary>The similarity that multiplies the first j basis vectors by a factor, which is real unless T is exact.</summary>
    private void Rescale(int j, T factor)
    {
        H[j, j - 1] *= factor;
        for (int i = j - 1; i >= Start && H.RowEnds[i] > j; i--)
        {
            for (int column = j; column < H.RowEnds[i]; column++)
            {
                H[i, column] = Scalar<T>.IsExact ? H[i, column] / factor : Scalar<T>.DivideByReal(H[i, column], factor);
            }
        }

        if (j - Start < _left.Length)
        {
            Kernel.Scale(factor, _left.AsSpan(0, j - Start));
        }
    }

    /// <summary>
    /// Sets both sides of a cut to zero. Once one side is zero the matrix is block triangular, so the other side has no bearing
    /// on the eigenvalues.
    /// </summary>
    private void Cut(int j)
    {
        H[j, j - 1] = T.Zero;
        for (int i = j - 1; i >= Start && H.RowEnds[i] > j; i--)
        {
            H.View[i..(i + 1), j..H.RowEnds[i]].Fill(T.Zero);
            H.RowEnds[i] = j;
        }
    }

    /// <summary>The end of the uncut part that begins at a given row.</summary>
    private int PartEnd(int start)
    {
        int end = Math.Min(start + 1, H.Order);
        while (end < H.Order && H.RowEnds[end - 1] > end)
        {
            end++;
        }

        return end;
    }
}
