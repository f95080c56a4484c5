namespace Eigen.Generic;

/// <summary>The eigenvalues of a matrix, and how they were computed.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class Spectrum<T>
    where T : INumber<T>
{
    internal Spectrum(ComplexNumber<T>[] values, EigenRoute route) => (Values, Route) = (values, route);

    /// <summary>The eigenvalues, by real part and then imaginary part.</summary>
    public ComplexNumber<T>[] Values { get; }

    /// <summary>The route that gave them.</summary>
    public EigenRoute Route { get; }

    /// <summary>The eigenvalues and the route.</summary>
    public override string ToString() => $"{ResultText.Values("eigenvalue", Values)} (route {Route})";
}
