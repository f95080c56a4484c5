namespace Eigen.Generic;

/// <summary>A few eigenvalues of a large operator, with their vectors and the evidence that they are right.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class PartialEigensystem<T>
    where T : INumber<T>
{
    internal PartialEigensystem(
        ComplexNumber<T>[] values, Matrix<ComplexNumber<T>> vectors, T[] residuals, Matrix<ComplexNumber<T>>? left, long products,
        int restarts)
    {
        (Values, Vectors, Residuals, LeftVectors, Products, Restarts) = (values, vectors, residuals, left, products, restarts);
        ConditionNumbers = left is null ? null : [.. values.Select((_, j) =>
            T.Max(T.One, Scaling.BoundedRatio(
                T.One, Kernel.DotConjugate<ComplexNumber<T>>(left.Column(j), vectors.Column(j)).Magnitude)))];
    }

    /// <summary>
    /// The eigenvalues, the most wanted first, each as often as it occurs. There is one more than was asked for if the count
    /// would split a conjugate pair of a real operator.
    /// </summary>
    public ComplexNumber<T>[] Values { get; }

    /// <summary>Column j belongs to value j. It has length 1, and its largest entry is real and positive.</summary>
    public Matrix<ComplexNumber<T>> Vectors { get; }

    /// <summary>‖Ax − λx‖ for each pair, measured with the operator itself.</summary>
    public T[] Residuals { get; }

    /// <summary>
    /// Columns y with yᴴA = λyᴴ, scaled like <see cref="Vectors"/>. Null unless the method is
    /// <see cref="KrylovMethod.TwoSidedLanczos"/>.
    /// </summary>
    public Matrix<ComplexNumber<T>>? LeftVectors { get; }

    /// <summary>1/|yᴴx|: a value's error is about its residual times this. Null if <see cref="LeftVectors"/> is.</summary>
    public T[]? ConditionNumbers { get; }

    /// <summary>All the products with A and Aᵀ, and all the solves with a shift, including those of the checks.</summary>
    public long Products { get; }

    /// <summary>How often the basis was shrunk and filled again.</summary>
    public int Restarts { get; }

    /// <summary>The eigenvalues and the right eigenvectors.</summary>
    public void Deconstruct(out ComplexNumber<T>[] values, out Matrix<ComplexNumber<T>> vectors) =>
        (values, vectors) = (Values, Vectors);
}

/// <summary>An eigenvalue that converged, in a <see cref="ConvergenceException{T}"/> from a search for several.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class Eigenpair<T>
    where T : INumber<T>
{
    internal Eigenpair(ComplexNumber<T> value, ComplexNumber<T>[] vector, T residual) =>
        (Value, Vector, Residual) = (value, vector, residual);

    /// <summary>The eigenvalue λ.</summary>
    public ComplexNumber<T> Value { get; }

    /// <summary>Its eigenvector x, of length 1.</summary>
    public ComplexNumber<T>[] Vector { get; }

    /// <summary>‖Ax − λx‖.</summary>
    public T Residual { get; }
}
