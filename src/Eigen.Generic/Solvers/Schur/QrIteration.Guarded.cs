namespace Eigen.Generic;

// A bulge is a product of neighbouring subdiagonal entries. Where that underflows, the shifts are lost and the iteration stalls
// short of convergence. In fixed point it happens as a rule, since a product of 10⁻²⁰ and 10⁻⁹ is already zero.
internal readonly partial struct QrIteration<T>
{
    /// <summary>
    /// An exponent a little under half the largest, which leaves room to square an entry and to sum such squares.
    /// </summary>
    private static int Lift => Scalar<T>.Traits.MaxExponent * 2 / 5;

    /// <summary>Finishes on a multiple of H, where in fixed point the small entries keep more of their digits.</summary>
    private (int Failed, int Steps) RunLifted(int stepsSoFar)
    {
        Scaling.Apply(_form.H, Lift);
        (int failed, int steps) = new QrIteration<T>(_form, maxIterations, tuning, watch).Run();
        Scaling.Apply(_form.H, -Lift);
        _form.StandardizeFrom(failed);
        return (failed, stepsSoFar + steps);
    }

    /// <summary>A step that starts below any place where the bulge would vanish, and restores what it loses on the way.</summary>
    private void GuardedStep(in DoubleShift<T> shift, int low, in UpdateRange range, T floor)
    {
        if (TryRotateCorner(range, floor))
        {
            return;
        }

        int start = LateStart(shift, low, range.High, floor);
        ShortReflector<T> bulge = Introduce(shift, start);
        if (start > low)
        {
            _form.H[start, start - 1] *= T.One - Scalar<T>.Conjugate(bulge.Tau);
        }

        for (int k = start; k < range.High - 2; k++)
        {
            Apply(bulge, k, range, _form.Q);
            bulge = k + 3 < range.High && TryRestore(shift, k, floor, out ShortReflector<T> restored)
                ? restored
                : Clear(k, range, _form.Q);
        }
    }

    /// <summary>Makes the trailing 2×2 block triangular, if that leaves negligible fill to its left.</summary>
    private bool TryRotateCorner(in UpdateRange range, T floor)
    {
        MatrixView<T> h = _form.H;
        int k = range.High - 2;
        var corner = new TwoByTwo<T>(h[k, k], h[k, k + 1], h[k + 1, k], h[k + 1, k + 1]);
        var g = Rotation<T>.Annihilating(corner.Offset, h[k + 1, k], out _);
        if (corner.IsPair || !Scalar<T>.LessOrEqual(Scalar<T>.Abs1(g.S * h[k, k - 1]), floor))
        {
            return false;
        }

        h[k, k - 1] *= g.C;
        Apply(g, k, range, _form.Q);
        h[k + 1, k] = T.Zero;
        return true;
    }

    /// <summary>The last row where a step can start with negligible fill to its left.</summary>
    private int LateStart(in DoubleShift<T> shift, int low, int high, T floor)
    {
        MatrixView<T> h = _form.H;
        for (int k = high - 3; k > low; k--)
        {
            (T x, T y, T z) = shift.FirstColumn(h, k);
            T tail = Scalar<T>.Abs1(y) + Scalar<T>.Abs1(z);
            if (Scalar<T>.Less(tail, Scalar<T>.Abs1(x))
                && Deflation.IsNegligibleOrBelow(
                    h[k, k - 1] * Scalar<T>.DivideByReal(tail, Scalar<T>.Abs1(x)), h[k, k], h[k + 1, k + 1], floor))
            {
                return k;
            }
        }

        return low;
    }

    /// <summary>
    /// Clears column k as if the last entry of its bulge were what the shifts call for, if the change is negligible.
    /// </summary>
    private bool TryRestore(in DoubleShift<T> shift, int k, T floor, out ShortReflector<T> reflector)
    {
        Span<T> column = _form.H.Column(k).Slice(k + 1, 3);
        int exponent = Scaling.Exponent(Scalar<T>.Abs1(column[0]) + Scalar<T>.Abs1(column[1]));
        (T x, T y) = (Scalar<T>.ScaleB(column[0], -exponent), Scalar<T>.ScaleB(column[1], -exponent));
        if (exponent >= 0 || !shift.TryLastOfBulge(_form.H, k + 1, x, y, out T z)
            || !Scalar<T>.LessOrEqual(Scalar<T>.Abs1(Scalar<T>.ScaleB(z, exponent) - column[2]), floor))
        {
            reflector = default;
            return false;
        }

        reflector = ShortReflector<T>.Annihilating(x, y, z, out T beta);
        (column[0], column[1], column[2]) = (Scalar<T>.ScaleB(beta, exponent), T.Zero, T.Zero);
        return true;
    }
}
