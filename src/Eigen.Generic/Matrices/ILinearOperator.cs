namespace Eigen.Generic;

/// <summary>A linear map known only by its products with vectors, which is all that Krylov methods need.</summary>
/// <typeparam name="T">The number type.</typeparam>
public interface ILinearOperator<T>
    where T : INumberBase<T>
{
    /// <summary>The length of Ax.</summary>
    int Rows { get; }

    /// <summary>The length of x.</summary>
    int Columns { get; }

    /// <summary>Whether <see cref="ApplyTranspose"/> is available.</summary>
    bool HasTranspose => false;

    /// <summary>Overwrites <paramref name="destination"/>, which does not overlap <paramref name="x"/>, with Ax.</summary>
    void Apply(ReadOnlySpan<T> x, Span<T> destination);

    /// <summary>Overwrites <paramref name="destination"/> with Aᵀx. Complex entries are not conjugated.</summary>
    /// <exception cref="NotSupportedException"><see cref="HasTranspose"/> is false.</exception>
    void ApplyTranspose(ReadOnlySpan<T> x, Span<T> destination) =>
        throw new NotSupportedException("The operator has no transpose.");
}
