namespace Eigen.Generic;

/// <summary>
/// Several numbers that are computed on at once. Each kernel is one loop over lanes, which the compiler specialises to a
/// single number of any type, or to vector registers of each width.
/// </summary>
/// <remarks>
/// The order of the lanes is private to the type: a store undoes what a load did, and nothing else depends on it.
/// </remarks>
internal interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
{
    static abstract int Count { get; }

    /// <summary>How many values of this type the processor's registers hold.</summary>
    static abstract int Registers { get; }

    static abstract TSelf Zero { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    /// <summary>a·b + c.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Conjugate(TSelf a);

    static abstract TSelf Broadcast(T x);

    static abstract T Sum(TSelf a);

    static abstract TSelf Load(ref T source, nint index);

    static abstract void Store(TSelf a, ref T destination, nint index);

    /// <summary>Loads up to <see cref="Count"/> numbers, leaving the other lanes zero and the memory beyond untouched.</summary>
    static abstract TSelf Load(ref T source, nint index, int count);

    /// <summary>Stores the first <paramref name="count"/> numbers.</summary>
    static abstract void Store(TSelf a, ref T destination, nint index, int count);

    /// <summary>Loads numbers that lie <paramref name="stride"/> apart.</summary>
    /// <remarks>Floats and doubles do not offer this: their arithmetic costs less than the gathering would.</remarks>
    static virtual TSelf Gather(ref T source, nint stride) => throw new NotSupportedException();

    /// <summary>Stores numbers <paramref name="stride"/> apart.</summary>
    static virtual void Scatter(TSelf a, ref T destination, nint stride) => throw new NotSupportedException();
}

/// <summary>
/// Lanes that are one vector register, with what <see cref="PairLanes{T, TVector}"/> needs of a register of doubles.
/// </summary>
internal interface IVectorLanes<TSelf, T> : ILanes<TSelf, T>
    where TSelf : struct, IVectorLanes<TSelf, T>
{
    static abstract TSelf operator -(TSelf a);

    /// <summary>c − a·b, rounded as <see cref="ILanes{TSelf, T}.MultiplyAdd"/> rounds.</summary>
    static abstract TSelf MultiplySubtract(TSelf a, TSelf b, TSelf c);

    /// <summary>a·b + c with one rounding, even where the processor has to emulate it.</summary>
    static abstract TSelf Fused(TSelf a, TSelf b, TSelf c);

    /// <summary>(a₀, b₀, a₂, b₂, …).</summary>
    static abstract TSelf Evens(TSelf a, TSelf b);

    /// <summary>(a₁, b₁, a₃, b₃, …).</summary>
    static abstract TSelf Odds(TSelf a, TSelf b);

    /// <summary>Fills the register with pairs of doubles that start <paramref name="stride"/> doubles apart.</summary>
    static abstract TSelf GatherPairs(ref double source, nint stride);

    static abstract void ScatterPairs(TSelf a, ref double destination, nint stride);
}

/// <summary>A loop that can run on any lanes.</summary>
internal interface IKernel<T>
{
    void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, T>;
}
