namespace Eigen.Generic;

/// <summary>
/// Chooses the polynomial ψ of the next step. For a fixed one write <c>_ => p</c>; see also <see cref="Shifts"/>.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
/// <param name="h">A copy of the part of the iterate that has not converged.</param>
public delegate Polynomial<T> ShiftRule<T>(Matrix<T> h)
    where T : INumberBase<T>;

/// <summary>The usual shift rules. Each looks at the last one or two rows of the iterate.</summary>
public static class Shifts
{
    /// <summary>z: no shift.</summary>
    public static Polynomial<T> None<T>(Matrix<T> h)
        where T : INumberBase<T> => Polynomial<T>.Variable;

    /// <summary>z − μ, where μ is the last diagonal entry.</summary>
    public static Polynomial<T> Rayleigh<T>(Matrix<T> h)
        where T : INumberBase<T> => Polynomial<T>.FromRoots(Corner(h).D);

    /// <summary>
    /// z − μ, where μ is the eigenvalue of the trailing 2×2 block that is nearer the last diagonal entry. If a real type cannot
    /// hold it, this is <see cref="Francis"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The type has no square root.</exception>
    public static Polynomial<T> Wilkinson<T>(Matrix<T> h)
        where T : INumberBase<T>
    {
        Scalar<T>.RequireSqrt("Wilkinson's shift");
        (T a, T b, T c, T d) = Corner(h);
        return new TwoByTwo<T>(a, b, c, d) is { IsPair: false } block ? Polynomial<T>.FromRoots(block.Nearer.X) : Francis(h);
    }

    /// <summary>
    /// The characteristic polynomial of the trailing 2×2 block: two shifts at once, in real arithmetic for a real matrix.
    /// </summary>
    public static Polynomial<T> Francis<T>(Matrix<T> h)
        where T : INumberBase<T>
    {
        (T a, T b, T c, T d) = Corner(h);
        return h.Rows == 1 ? Rayleigh(h) : Polynomial<T>.FromRoots(a, d) - b * c;
    }

    /// <summary>The polynomial that a caller's rule gives for a copy of H.</summary>
    internal static Polynomial<T> For<T>(this ShiftRule<T> rule, MatrixView<T> h)
        where T : INumberBase<T> => rule(h.ToMatrix()) switch
        {
            null or { IsZero: true } => throw new ArgumentException("A shift rule must give a polynomial other than zero."),
            var shift => shift.Coefficients.All(T.IsFinite) ? shift : throw IterateMeasures.Overflow<T>(),
        };

    /// <summary>ψ(A)X by Horner's rule, given the product with A.</summary>
    internal static Matrix<T> Apply<T>(this Polynomial<T> shift, Func<Matrix<T>, Matrix<T>> a, Matrix<T> x)
        where T : INumberBase<T> =>
        IterateMeasures.Finite(shift.Coefficients.Reverse().Skip(1).Aggregate(shift.LeadingCoefficient * x, (y, c) => a(y) + c * x));

    private static (T A, T B, T C, T D) Corner<T>(Matrix<T> h)
        where T : INumberBase<T>
    {
        Iteration.RequireMatrix(h, "A shift");
        int last = h.Rows - 1;
        return last == 0
            ? (h[0, 0], T.Zero, T.Zero, h[0, 0])
            : (h[last - 1, last - 1], h[last - 1, last], h[last, last - 1], h[last, last]);
    }
}
