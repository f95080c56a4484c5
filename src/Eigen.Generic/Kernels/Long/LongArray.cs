using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>A matrix of long numbers whose length is chosen at run time, so that they need no type. It starts as zeros.</summary>
/// <remarks>The memory is pinned. Whoever uses a view must keep the array alive.</remarks>
internal sealed unsafe class LongArray
{
    private readonly ulong[] _memory;
    private readonly int _limbs, _parts;

    public LongArray(int rows, int columns, int limbs, bool complex)
    {
        (_limbs, _parts) = (limbs, complex ? 2 : 1);
        nint step = _parts * (limbs + 1);
        _memory = GC.AllocateArray<ulong>(checked((int)(step * rows * columns) + 1), pinned: true);
        View = new((byte*)Unsafe.AsPointer(ref _memory[0]), rows, columns, 8 * step, 8 * step * rows);
    }

    public LongMatrix View { get; }

    /// <summary>
    /// Copies the first column of a view to numbers of another length, which is exact or else truncates. A real number becomes a
    /// real part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Resize(in LongMatrix from, int fromLimbs, int parts, in LongMatrix to, int toLimbs)
    {
        // The leading limbs and the word after them, with the exponent and the sign, are common to both.
        int common = Math.Min(fromLimbs, toLimbs) + 1;
        for (int i = 0; i < from.Rows; i++)
        {
            for (int part = 0; part < parts; part++)
            {
                var source = new Span<ulong>((ulong*)(from.First + i * from.RowStep) + part * (fromLimbs + 1), fromLimbs + 1);
                var target = new Span<ulong>((ulong*)(to.First + i * to.RowStep) + part * (toLimbs + 1), toLimbs + 1);
                target[..^common].Clear();
                source[^common..].CopyTo(target[^common..]);
            }
        }
    }

    /// <summary>Copies numbers of another length to the top of the first column, and returns their place.</summary>
    public LongMatrix Fill(in LongMatrix from, int limbs)
    {
        Resize(from, limbs, _parts, View, _limbs);
        return View.Column(0).RowsFrom(0, from.Rows);
    }

    public void SetOne(int row, int column)
    {
        var words = new Span<ulong>(View.First + row * View.RowStep + column * View.ColumnStep, _parts * (_limbs + 1));
        words.Clear();
        words[_limbs - 1] = 1UL << 63;
    }
}
