namespace Eigen.Generic;

/// <summary>The start of the routes that do not go through the Schur form.</summary>
internal static class BalancedCopy
{
    /// <summary>A permuted copy of A·radix^−Lift, scaled as well if the options allow it.</summary>
    public static (Matrix<T> B, Balancer<T> Balancer, int Lift) Of<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        Matrix<T> b = a.Clone();
        int lift = Headroom.Lift(b.View);
        var balancer = new Balancer<T>(b, options.Watch);
        if (options.Balance)
        {
            balancer.Scale(b, options.Watch);
        }

        return (b, balancer, lift);
    }

    /// <summary>The eigenvalues that the permutation has laid bare on the diagonal of A.</summary>
    public static IEnumerable<ComplexPair<T>> Isolated<T>(Matrix<T> a, Balancer<T> balancer)
        where T : INumberBase<T> => Enumerable.Range(0, a.Rows)
            .Where(k => k < balancer.Low || k >= balancer.High).Select(balancer.Origin).Select(k => (ComplexPair<T>)a[k, k]);
}
