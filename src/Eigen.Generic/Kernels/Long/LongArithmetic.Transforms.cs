using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// Rotations and short reflectors. The entries of a row are converted once, to one frame, and serve all its results. Where that
// frame is too coarse for a small result, as in a graded matrix, those rows are done as general combinations.
internal sealed unsafe partial class LongArithmetic
{
    /// <summary>The most weights in a transformation.</summary>
    private const int Weights = 5;

    private readonly double* _transform;

    /// <summary>(x, y) ← (w₀x + w₁y, w₂x + w₃y), for the two columns of A.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Rotate(in LongMatrix w, in LongMatrix a)
    {
        int* size = stackalloc int[Weights];
        bool moderate = LoadWeights(w, size);
        for (int k = 0; k < 4; k++)
        {
            PlaceWeight(k, _transform + TableLength(k & 2), k & 1, 2, new(false, false, false));
        }

        Unsafe.SkipInit(out Places places);
        for (int i = 0; i < a.Rows; i += Words.Count)
        {
            places.Set(a, i);
            Vector256<int> x = Sizes(places, 0), y = Sizes(places, a.ColumnStep), frame = Vector256.Max(x, y);
            if (!moderate || !Resolves(frame, Larger(x, size[0], y, size[1])) || !Resolves(frame, Larger(x, size[2], y, size[3])))
            {
                RotateApart(w, a.RowsFrom(i, Words.Count));
                continue;
            }

            Load(places, 0, frame, _panel, 2);
            Load(places, a.ColumnStep, frame, _panel + _parts, 2);
            for (int j = 0; j < 2; j++)
            {
                MultiplyAdd(_transform + TableLength(2 * j), _panel, 2, _zeros, 0, _sums, places);
                Store(_sums, frame, places, j * a.ColumnStep);
            }
        }
    }

    /// <summary>t = x + w₀y + w₁z and (x, y, z) ← (x, y, z) + t·(w₂, w₃, w₄), for the three columns of A.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Reflect(in LongMatrix w, in LongMatrix a)
    {
        int* size = stackalloc int[Weights];
        bool moderate = LoadWeights(w, size);
        for (int k = 0; k < Weights; k++)
        {
            PlaceWeight(k, _transform + TableLength(k < 2 ? 0 : k), k == 1 ? 1 : 0, k < 2 ? 2 : 1, new(false, false, false));
        }

        // The weights have parts below 2, so t is at most 5 times the largest entry, or 9 times if complex. It must be below 1.
        var headroom = Vector256.Create(2 + _parts);
        int digits = _format.Digits;
        Words* xDigits = _panel, yzDigits = xDigits + _parts * digits, tDigits = yzDigits + 2 * _parts * digits;
        Unsafe.SkipInit(out Places places);
        for (int i = 0; i < a.Rows; i += Words.Count)
        {
            places.Set(a, i);
            Vector256<int> x = Sizes(places, 0), y = Sizes(places, a.ColumnStep), z = Sizes(places, 2 * a.ColumnStep);
            Vector256<int> t = Vector256.Max(x, Larger(y, size[0], z, size[1]));
            Vector256<int> frame = Vector256.Max(x, Vector256.Max(y, z)) + headroom;
            if (!moderate || !Resolves(frame, Larger(x, 0, t, size[2])) || !Resolves(frame, Larger(y, 0, t, size[3]))
                || !Resolves(frame, Larger(z, 0, t, size[4])))
            {
                ReflectApart(w, a.RowsFrom(i, Words.Count));
                continue;
            }

            Load(places, 0, frame, xDigits, 1);
            Load(places, a.ColumnStep, frame, yzDigits, 2);
            Load(places, 2 * a.ColumnStep, frame, yzDigits + _parts, 2);
            MultiplyAdd(_transform, yzDigits, 2, xDigits, 1, _sums, places);
            for (int part = 0; part < _parts; part++)
            {
                _format.ToDoubles(_sums + part * digits, tDigits + part, _parts);
            }

            for (int j = 0; j < 3; j++)
            {
                Words* entry = j == 0 ? xDigits : yzDigits + (j - 1) * _parts;
                MultiplyAdd(_transform + TableLength(2 + j), tDigits, 1, entry, j == 0 ? 1 : 2, _sums, places);
                Store(_sums, frame, places, j * a.ColumnStep);
            }
        }
    }

    /// <summary>The size of the larger of two terms, from the sizes of their factors.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> Larger(Vector256<int> x, int a, Vector256<int> y, int b) =>
        Vector256.Max(x + Vector256.Create(a), y + Vector256.Create(b));

    /// <summary>Finds the sizes of the weights, and loads them in the frame 0. False if one is too large for it.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private bool LoadWeights(in LongMatrix w, int* sizes)
    {
        bool moderate = true;
        for (int k = 0; k < w.Rows; k++)
        {
            moderate &= (sizes[k] = Size(w.First + k * w.RowStep)) <= 1;
        }

        Unsafe.SkipInit(out Places places);
        places.Set(w, 0);
        Load(places, 0, Vector256<int>.Zero, _loaded, 1);
        return moderate;
    }

    [MethodImpl(NoInlining)]
    private void RotateApart(in LongMatrix w, in LongMatrix a)
    {
        LongMatrix x = Temporary(a.Rows);
        Combine(a, w.RowsFrom(0, 2), negate: false, add: false, x);
        Combine(a, w.RowsFrom(2, 2), negate: false, add: false, a.Column(1));
        Copy(x, a);
    }

    [MethodImpl(NoInlining)]
    private void ReflectApart(in LongMatrix w, in LongMatrix a)
    {
        LongMatrix t = Temporary(a.Rows);
        Copy(a, t);
        Combine(a.ColumnsFrom(1, 2), w.RowsFrom(0, 2), negate: false, add: true, t);
        for (int j = 0; j < 3; j++)
        {
            Combine(t, w.RowsFrom(2 + j, 1), negate: false, add: true, a.Column(j));
        }
    }

    /// <summary>Copies the first column.</summary>
    private void Copy(in LongMatrix from, in LongMatrix to)
    {
        for (int i = 0; i < from.Rows; i++)
        {
            Unsafe.CopyBlockUnaligned(to.First + i * to.RowStep, from.First + i * from.RowStep, (uint)(_parts * _partBytes));
        }
    }
}
