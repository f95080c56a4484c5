namespace Eigen.Generic;

/// <summary>
/// Lets a number type state how it rounds. It is optional: <see cref="Scalar{T}"/> measures a type that says nothing.
/// </summary>
/// <typeparam name="TSelf">The number type.</typeparam>
public interface IScalar<TSelf>
    where TSelf : INumberBase<TSelf>
{
    /// <summary>The gap between 1 and the next larger number, or zero if the type's arithmetic is exact.</summary>
    /// <remarks>It is read once, from zero. An instance member is reached without reflection, so under Native AOT too.</remarks>
    TSelf MachineEpsilon { get; }
}
