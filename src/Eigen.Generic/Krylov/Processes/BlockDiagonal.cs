namespace Eigen.Generic;

/// <summary>D = WᵀV for block biorthogonal bases, and the projection VD⁻¹Wᵀ that it defines.</summary>
internal sealed class BlockDiagonal<T>
    where T : INumberBase<T>
{
    private readonly List<DiagonalBlock<T>> _blocks = [];

    public int Order => Last?.End ?? 0;

    public DiagonalBlock<T>? Last => _blocks.Count == 0 ? null : _blocks[^1];

    public IReadOnlyList<DiagonalBlock<T>> Blocks => _blocks;

    public int[] DegreeIndices => [.. _blocks.Select(block => block.End)];

    public static T SmallestSingularValue(Matrix<T> block) =>
        block.Rows == 1 ? Scalar<T>.Magnitude(block[0, 0]) : block.SingularValues()[^1];

    public void Add(DiagonalBlock<T> block) => _blocks.Add(block);

    public void RemoveLast() => _blocks.RemoveAt(_blocks.Count - 1);

    /// <summary>
    /// Removes from x its part along its <paramref name="own"/> basis, so that the <paramref name="other"/> annihilates it.
    /// </summary>
    public void Project(KrylovSide side, MatrixView<T> own, MatrixView<T> other, Span<T> x)
    {
        var coefficients = new T[Order];
        Kernel.Gemv(T.One, other, Op.Transpose, x, T.Zero, coefficients);
        foreach (DiagonalBlock<T> block in _blocks)
        {
            block.Solve(side, coefficients.AsSpan(block.Start..block.End));
        }

        Kernel.Gemv(-T.One, own, Op.None, coefficients, T.One, x);
    }

    public Matrix<T> ToMatrix(Func<int, int, T, T>? scale = null)
    {
        var d = new Matrix<T>(Order, Order);
        foreach (DiagonalBlock<T> block in _blocks)
        {
            Matrix.Create(block.Size, block.Size,
                (i, j) => scale is null ? block.D[i, j] : scale(block.Start + i, block.Start + j, block.D[i, j]))
                .View.CopyTo(d[block.Start..block.End, block.Start..block.End]);
        }

        return d;
    }
}

/// <summary>One invertible block of D, for the basis vectors from <see cref="Start"/> up to <see cref="End"/>.</summary>
internal sealed class DiagonalBlock<T>(int start, Matrix<T> d)
    where T : INumberBase<T>
{
    private LU<T>? _factors, _transposedFactors;

    public int Start => start;

    public int Size => d.Rows;

    public int End => start + Size;

    public Matrix<T> D => d;

    /// <summary>x ← D⁻¹x for the right side, and D⁻ᵀx for the left.</summary>
    public void Solve(KrylovSide side, Span<T> x)
    {
        if (Size == 1)
        {
            x[0] /= d[0, 0];
            return;
        }

        (side == KrylovSide.Right ? _factors ??= d.LU() : _transposedFactors ??= d.Transpose().LU()).Solve(x).CopyTo(x);
    }
}
