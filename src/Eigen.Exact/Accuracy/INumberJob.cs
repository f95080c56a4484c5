namespace Eigen.Exact;

/// <summary>Work that is written once for every real number type, for a <see cref="NumberType"/> to run.</summary>
/// <typeparam name="TResult">The result, whose type is the same in every arithmetic.</typeparam>
public interface INumberJob<out TResult>
{
    /// <summary>Does the work in <typeparamref name="T"/>, or in <see cref="ComplexNumber{T}"/> of it.</summary>
    TResult Run<T>()
        where T : INumber<T>;
}
