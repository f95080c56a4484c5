using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// The kernels for long binary floating-point numbers, real or complex, with their workspace. This part forms linear combinations
/// of columns, which is the general case that the other parts fall back on.
/// </summary>
/// <remarks>
/// A result is summed in <see cref="DigitFormat"/> and rounded once. Before that rounding, its error is a small fraction of ε
/// times its largest term, however the exponents vary, so it meets every bound that the type's own operations do. The two parts
/// of a complex number share a frame, and count as one number in this.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe partial class LongArithmetic
{
    /// <summary>Beyond this many limbs, one complex term could exceed <see cref="DigitFormat.MostProducts"/>.</summary>
    public const int MostLimbs = 512;

    /// <summary>
    /// About this many words of digits, 16 kB, are multiplied at a time, so that they stay in the first-level cache.
    /// </summary>
    private const int BlockWords = 256;

    /// <summary>
    /// A sum is rounded after this many blocks of terms. That bounds the workspace, and keeps its leading digit below 2⁶².
    /// </summary>
    private const int SlabBlocks = 16;

    [ThreadStatic]
    private static LongArithmetic? t_real, t_complex;

    private readonly DigitFormat _format;

    // The pointers below lie in this array, which is pinned.
    private readonly byte[] _memory;
    private readonly Words* _sums, _panel, _loaded, _zeros;
    private readonly double* _weights;
    private readonly byte* _numbers;
    private readonly nint[] _offsets;
    private readonly int[] _sizes;

    // The parts of a number (1 or 2), the bytes of a part, and the terms in a block and in a slab.
    private readonly int _parts, _partBytes, _block, _slab;

    /// <summary>How many bits below its frame the largest term of a result may lie.</summary>
    private readonly int _slack;

    private LongArithmetic(int limbs, int parts)
    {
        int digits = DigitFormat.DigitsFor(limbs), number = parts * digits;
        (_parts, _partBytes, _block) = (parts, 8 * (limbs + 1), Math.Clamp(BlockWords / number, 1, 32));
        (_slab, _offsets, _sizes) = (SlabBlocks * _block, new nint[SlabBlocks * _block], new int[SlabBlocks * _block]);

        // Truncation costs a term about a unit for each digit, which is kept to an eighth of the term's last place.
        _slack = DigitFormat.Bits * digits - 64 * limbs - BitOperations.Log2((uint)number) - 5;

        int format = DigitFormat.WorkspaceFor(limbs), panel = Math.Max(_block, 4) * number, numbers = parts * (limbs + 1);
        int weights = _slab * parts * number / Words.Count, transform = Weights * parts * number / Words.Count + 1;
        _memory = GC.AllocateArray<byte>(
            sizeof(Words) * (1 + format + 2 + 2 * number + panel + numbers + weights + transform), pinned: true);
        var start = (Words*)(((nint)Unsafe.AsPointer(ref _memory[0]) + sizeof(Words) - 1) & -sizeof(Words));
        _format = DigitFormat.Create(limbs, start);
        _zeros = start + format;
        _sums = _zeros + 2;
        _loaded = _sums + number;
        _panel = _loaded + number;
        _numbers = (byte*)(_panel + panel);
        _weights = (double*)(_panel + panel + numbers);
        _transform = (double*)(_panel + panel + numbers + weights);
    }

    /// <summary>Room for eight numbers, as a vector.</summary>
    private LongMatrix Temporary(int rows) => new(_numbers, rows, 1, _parts * _partBytes, 0);

    /// <summary>This thread's instance for a type.</summary>
    public static LongArithmetic For(int limbs, bool complex)
    {
        ref LongArithmetic? own = ref complex ? ref t_complex : ref t_real;
        return own?._format.Limbs == limbs ? own : own = new(limbs, complex ? 2 : 1);
    }

    /// <summary>Whether every entry is finite, with an exponent up to <see cref="DigitFormat.MostExponent"/> in size.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public bool Accepts(in LongMatrix a)
    {
        // The inner loop is along the columns, unless the rows are so short that its length is always the same.
        (nint inner, int count, nint outer, int lines) = a.Columns is 2 or 3 || (a.Columns > 1 && a.ColumnStep < a.RowStep)
            ? (a.ColumnStep, a.Columns, a.RowStep, a.Rows)
            : (a.RowStep, a.Rows, a.ColumnStep, a.Columns);
        nint lastPart = (_parts - 1) * _partBytes;
        ulong headers = 0;
        for (byte* line = a.First + _partBytes - 8; lines > 0; lines--, line += outer)
        {
            byte* header = line;
            for (int i = count; i > 0; i--, header += inner)
            {
                headers |= Raised(header) | Raised(header + lastPart);
            }
        }

        return headers < 2 * DigitFormat.MostExponent;

        // The exponent made positive, with the flags other than the sign above it.
        [MethodImpl(AggressiveInlining)]
        static ulong Raised(byte* header) => (*(uint*)header + DigitFormat.MostExponent) | (*(ulong*)header & ~0UL << 33);
    }

    /// <summary>y ← ±Ax, or y ← y ± Ax if <paramref name="add"/> is set. y may be a column of an A that has few.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Combine(in LongMatrix a, in LongMatrix x, bool negate, bool add, in LongMatrix y)
    {
        Unsafe.SkipInit(out Places from);
        Unsafe.SkipInit(out Places to);
        for (int first = 0; first < a.Columns; first += _slab, add = true)
        {
            int terms = ListTerms(x.RowsFrom(first, _slab), a.ColumnsFrom(first, _slab), negate);
            for (int i = 0; i < a.Rows && (terms > 0 || !add); i += Words.Count)
            {
                from.Set(a.ColumnsFrom(first, 1), i);
                to.Set(y, i);
                CombineTerms(from, terms, add, to);
            }
        }
    }

    /// <summary>
    /// Lists the weights that are not zero: their digits, each in a frame of its own size, and the offsets of their columns.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int ListTerms(in LongMatrix x, in LongMatrix a, bool negate)
    {
        int terms = 0;
        for (int t = 0; t < x.Rows; t++)
        {
            (_offsets[terms], _sizes[terms]) = (t, Size(x.First + t * x.RowStep));
            terms += _sizes[terms] == DigitFormat.SizeOfZero ? 0 : 1;
        }

        Unsafe.SkipInit(out Places places);
        for (int t = 0; t < terms; t += Words.Count)
        {
            places.Set(x, _offsets.AsSpan(t..terms));
            Load(places, 0, Sizes(places, 0), _loaded, 1);
            PlaceWeights(_weights, t, terms, new(negate, x.Conjugate, a.Conjugate));
        }

        for (int t = 0; t < terms; t++)
        {
            _offsets[t] *= a.ColumnStep;
        }

        return terms;
    }

    /// <summary>
    /// Eight rows of the combination. The frame of a lane is the size of its largest term, and each entry of A is aligned by
    /// itself.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void CombineTerms(in Places from, int terms, bool add, in Places to)
    {
        Vector256<int> frame = add ? Sizes(to, 0) : Vector256.Create(DigitFormat.SizeOfZero);
        for (int t = 0; t < terms; t++)
        {
            frame = Vector256.Max(frame, Sizes(from, _offsets[t]) + Vector256.Create(_sizes[t]));
        }

        if (add)
        {
            Load(to, 0, frame, _loaded, 1);
        }
        else if (terms == 0)
        {
            new Span<Words>(_sums, _parts * _format.Digits).Clear();
        }

        for (int first = 0; first < terms; first += _block)
        {
            int count = Math.Min(_block, terms - first);
            for (int t = 0; t < count; t++)
            {
                Load(from, _offsets[first + t], frame - Vector256.Create(_sizes[first + t]), _panel + t * _parts, count);
            }

            MultiplyAdd(
                _weights + TableLength(first), _panel, count, first > 0 ? null : add ? _loaded : _zeros, add ? 1 : 0, _sums, to);
        }

        Store(_sums, frame, to, 0);
    }

    /// <summary>The doubles that so many weights take. A complex weight is a real 2×2 matrix.</summary>
    private int TableLength(int terms) => terms * _parts * _parts * _format.Digits;

    /// <summary>
    /// Copies the loaded lanes to a table of weights that is cut into blocks, from term <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void PlaceWeights(double* table, int first, int terms, Signs signs)
    {
        for (int lane = 0, start = first / _block * _block; lane < Math.Min(Words.Count, terms - first); lane++)
        {
            start += first + lane == start + _block ? _block : 0;
            PlaceWeight(lane, table + TableLength(start), first + lane - start, Math.Min(_block, terms - start), signs);
        }
    }

    /// <summary>
    /// Copies one loaded lane to a block of weights, in the order of <see cref="DigitFormat.MultiplyAdd"/>. A complex block has
    /// the weights of the real part of the result, and then those of its imaginary part.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void PlaceWeight(int lane, double* block, int term, int terms, Signs signs)
    {
        nint row = terms * _parts, imaginary = row * _format.Digits;
        double* digit = (double*)_loaded + lane;
        for (double* to = block + imaginary - row + term * _parts; to >= block; to -= row, digit += _parts * Words.Count)
        {
            double re = to[0] = signs.Real * digit[0];
            if (_parts == 2)
            {
                double im = to[imaginary] = signs.Imaginary * digit[Words.Count];
                to[1] = -signs.OfOperand * im;
                to[imaginary + 1] = signs.OfOperand * re;
            }
        }
    }

    // What follows applies the operations on digits to each part of a number.
    [MethodImpl(AggressiveInlining)]
    public int Size(byte* number) =>
        _parts == 1 ? _format.Size(number) : Math.Max(_format.Size(number), _format.Size(number + _partBytes));

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private Vector256<int> Sizes(in Places places, nint offset)
    {
        Vector256<int> sizes = _format.Sizes(places, offset);
        return _parts == 1 ? sizes : Vector256.Max(sizes, _format.Sizes(places, offset + _partBytes));
    }

    /// <summary>Loads one term of a panel of so many <paramref name="terms"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Load(in Places places, nint offset, Vector256<int> frame, Words* digits, int terms)
    {
        _format.Load(places, offset, frame, digits, terms * _parts);
        if (_parts == 2)
        {
            _format.Load(places, offset + _partBytes, frame, digits + 1, 2 * terms);
        }
    }

    /// <summary>The start is null, or one term of a panel of <paramref name="startTerms"/>. With none, it is the zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    private void MultiplyAdd(double* block, Words* panel, nint terms, Words* start, nint startTerms, Words* sums, in Places lanes)
    {
        if (_parts == 1)
        {
            _format.MultiplyAdd(block, panel, terms, start, startTerms, sums, lanes.Halves);
            return;
        }

        nint digits = _format.Digits;
        _format.MultiplyAdd(block, panel, 2 * terms, start, 2 * startTerms, sums, lanes.Halves);
        start = start is null ? null : start + 1;
        _format.MultiplyAdd(block + 2 * terms * digits, panel, 2 * terms, start, 2 * startTerms, sums + digits, lanes.Halves);
    }

    [MethodImpl(AggressiveInlining)]
    private void Store(Words* sums, Vector256<int> frame, in Places places, nint offset)
    {
        _format.Store(sums, frame, places, offset);
        if (_parts == 2)
        {
            _format.Store(sums + _format.Digits, frame, places, offset + _partBytes);
        }
    }

    /// <summary>
    /// Whether the shared frame is fine enough in every lane, for results whose largest terms have the given sizes. A result with
    /// no terms but zeros is exact in any frame.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private bool Resolves(Vector256<int> frame, Vector256<int> sizes) => Vector256<int>.Zero ==
        (Vector256.LessThan(sizes, frame - Vector256.Create(_slack))
            & Vector256.GreaterThan(sizes, Vector256.Create(DigitFormat.SizeOfZero / 2)));

    /// <summary>The factors ±1 for the parts of a weight, and for the imaginary part of the operand that it multiplies.</summary>
    private readonly struct Signs(bool negate, bool conjugate, bool conjugateOperand)
    {
        public readonly double Real = negate ? -1 : 1, Imaginary = negate ^ conjugate ? -1 : 1;
        public readonly double OfOperand = conjugateOperand ? -1 : 1;
    }
}
