namespace Eigen.Generic;

/// <summary>
/// B = D⁻¹PᵀAPD, where the permutation P isolates eigenvalues on the diagonal, and the diagonal matrix D, of powers of the
/// radix, evens out the norms of rows and columns.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class Balancing<T>
    where T : INumberBase<T>
{
    internal Balancing(Matrix<T> a)
    {
        B = a.Clone();
        int exponent = Headroom.Lift(B.View);
        var balancer = new Balancer<T>(B);
        balancer.Scale(B);
        Scaling.Restore(B.View, exponent);
        Permutation = [.. Enumerable.Range(0, a.Rows).Select(balancer.Origin)];
        Exponents = [.. Enumerable.Range(0, a.Rows).Select(balancer.Exponent)];
    }

    /// <summary>The balanced matrix.</summary>
    public Matrix<T> B { get; }

    /// <summary>Row and column k of B come from row and column <c>Permutation[k]</c> of A.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>Entry k of D is the radix to the power <c>Exponents[k]</c>.</summary>
    public IReadOnlyList<int> Exponents { get; }

    /// <summary>The exponents of D, and the balanced matrix.</summary>
    public override string ToString() =>
        ResultText.Factors($"B = D⁻¹PᵀAPD, with {ResultText.Values("exponent", Exponents)}", ("B", B));
}
