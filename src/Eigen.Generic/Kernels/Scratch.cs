using System.Buffers;
using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>Pooled workspace. Its entries start with no particular values, and must be written before they are read.</summary>
internal readonly struct Scratch<T> : IDisposable
    where T : INumberBase<T>
{
    // The pool rounds sizes up to powers of two and keeps what it is given, which suits small arrays only. The very smallest
    // are quicker to allocate than to borrow.
    private const int LargestFresh = 16, LargestPooled = 1 << 18;
    private readonly T[] _storage;
    private readonly int _rows, _columns;

    public Scratch(int rows, int columns = 1)
    {
        int length = checked(rows * columns);
        _storage = length <= LargestFresh ? new T[length]
            : length <= LargestPooled ? ArrayPool<T>.Shared.Rent(length) : GC.AllocateUninitializedArray<T>(length);
        (_rows, _columns) = (rows, columns);
    }

    public Span<T> Span => _storage.AsSpan(0, _rows * _columns);

    public MatrixView<T> View => new(_storage, 0, _rows, _columns, _rows);

    public static Scratch<T> CopyOf(MatrixView<T> a)
    {
        var copy = new Scratch<T>(a.Rows, a.Columns);
        a.CopyTo(copy.View);
        return copy;
    }

    public void Dispose()
    {
        if (_storage?.Length is > LargestFresh and <= LargestPooled)
        {
            ArrayPool<T>.Shared.Return(_storage, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        }
    }
}
