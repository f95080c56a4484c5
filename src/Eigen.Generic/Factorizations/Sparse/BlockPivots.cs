namespace Eigen.Generic;

/// <summary>The inverse of D in LDLᴴ, which has Hermitian blocks of order 1 and 2.</summary>
internal sealed class BlockPivots<T>(int order)
    where T : INumberBase<T>
{
    private readonly T[] _diagonal = new T[order];
    private readonly List<(int First, int Second, T Below)> _pairs = [];

    /// <summary>The number of negative eigenvalues.</summary>
    public int Negatives { get; private set; }

    public bool IsDefinite => Negatives == 0 || Negatives == order;

    public void Add(int index, T inverse)
    {
        _diagonal[index] = inverse;
        Negatives += Scalar<T>.Less(inverse, T.Zero) ? 1 : 0;
    }

    /// <summary>Adds a block whose inverse is [top conj(below); below bottom].</summary>
    public void AddPair(int first, int second, T top, T below, T bottom, bool isIndefinite)
    {
        (_diagonal[first], _diagonal[second]) = (top, bottom);
        _pairs.Add((first, second, below));
        Negatives += isIndefinite ? 1 : Scalar<T>.Less(top, T.Zero) ? 2 : 0;
    }

    /// <summary>y ← D⁻¹x.</summary>
    public void Solve(ReadOnlySpan<T> x, Span<T> y)
    {
        for (int i = 0; i < _diagonal.Length; i++)
        {
            y[i] = _diagonal[i] * x[i];
        }

        foreach ((int first, int second, T below) in _pairs)
        {
            y[first] += Scalar<T>.Conjugate(below) * x[second];
            y[second] += below * x[first];
        }
    }
}
