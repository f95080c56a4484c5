namespace Eigen.Generic;

/// <summary>A field of fractions, in which a vector is cheapest to work with once its common factor is taken out.</summary>
internal interface IHasContent<T>
{
    /// <summary>
    /// Divides <paramref name="x"/> by the positive number that leaves coprime integers, and returns that number.
    /// </summary>
    /// <remarks>It is called on zero, and gives one for a zero vector.</remarks>
    T RemoveContent(Span<T> x);
}
