namespace Eigen.Generic;

/// <summary>The Schur form of a matrix after balancing: B = D⁻¹PᵀAPD = QTQᴴ.</summary>
/// <remarks>
/// Only the block that balancing leaves unreduced is iterated on, scaled by itself. The other eigenvalues are exact.
/// </remarks>
internal readonly struct BalancedSchur<T>
    where T : INumberBase<T>
{
    private readonly Matrix<T> _a;
    private readonly MatrixView<T> _b;
    private readonly int _lift;

    /// <summary>
    /// Copies A to <paramref name="work"/>, permutes it there, and if <paramref name="scale"/> is set, scales it.
    /// </summary>
    public BalancedSchur(Matrix<T> a, MatrixView<T> work, bool scale, Watch watch)
    {
        a.View.CopyTo(work);
        (_a, _b, _lift, Balancer) = (a, work, Headroom.Lift(work), new(work, watch));
        if (!scale)
        {
            return;
        }

        // A full Hessenberg matrix has often come from a unitary reduction. Scaling it widely for little gain in the norm leaves
        // its eigenvalues worse conditioned (Watkins 2006).
        MatrixView<T> centre = work[Balancer.Low..Balancer.High, Balancer.Low..Balancer.High];
        T before = IsFullHessenberg(centre) ? Kernel.FrobeniusNorm(centre) : T.Zero;
        Balancer.Scale(work, watch);
        if (!T.IsZero(before) && Scalar<T>.Less(before, Scalar<T>.Two * Kernel.FrobeniusNorm(centre)) && IsWide(Balancer))
        {
            this = new(a, work, scale: false, watch);
        }
    }

    public Balancer<T> Balancer { get; }

    /// <summary>The eigenvalues alone.</summary>
    public ComplexPair<T>[] Values(int? maxIterations, Watch watch) => ReduceCentre(default, maxIterations, watch).Values;

    /// <summary>Overwrites the workspace with T, scaled to a norm near 1, and <paramref name="q"/> with Q.</summary>
    /// <returns>The eigenvalue of A at each diagonal position, and the exponent that undoes the scaling.</returns>
    public (ComplexPair<T>[] Values, int Exponent) Reduce(MatrixView<T> q, int? maxIterations, Watch watch)
    {
        (int low, int high, int whole) = (Balancer.Low, Balancer.High, Scaling.Exponent(Kernel.MaxAbs(_b)));
        q.SetIdentity();
        MatrixView<T> centre = q[low..high, low..high];
        (ComplexPair<T>[] values, int exponent) = ReduceCentre(centre, maxIterations, watch);
        Scaling.Apply(_b[..low, ..], -whole);
        Scaling.Apply(_b[low.., high..], -whole);
        Scaling.Apply(_b[low..high, low..high], exponent - whole);
        Kernel.MultiplyRight(_b[..low, low..high], centre);
        Kernel.MultiplyLeft(centre, Op.Adjoint, _b[low..high, high..]);
        return (values, _lift + whole);
    }

    private static bool IsFullHessenberg(MatrixView<T> a) =>
        a.Rows > 3 && Triangular.IsHessenberg(a) && Enumerable.Range(1, a.Rows - 3).All(i => !T.IsZero(a[i, i + 2]));

    /// <summary>Whether the scaling spans more than a third of the type's digits.</summary>
    private static bool IsWide(Balancer<T> balancer)
    {
        int[] exponents = [.. Enumerable.Range(balancer.Low, balancer.High - balancer.Low).Select(balancer.Exponent)];
        return 3 * (exponents.Max() - exponents.Min()) > -Scalar<T>.ILogB(Scalar<T>.Epsilon);
    }

    private (ComplexPair<T>[] Values, int Exponent) ReduceCentre(MatrixView<T> q, int? maxIterations, Watch watch)
    {
        (int low, int high) = (Balancer.Low, Balancer.High);
        var values = new ComplexPair<T>[_a.Rows];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = _a[Balancer.Origin(k), Balancer.Origin(k)];
        }

        (int exponent, int failed) =
            SchurSolver.ReduceScaled(_b[low..high, low..high], q, values.AsSpan(low..high), maxIterations, watch);
        ComplexPair<T>.Restore(values.AsSpan(low..high), _lift + exponent);
        return failed == 0
            ? (values, exponent)
            : throw SchurSolver.NoConvergence<T>([.. values[..low], .. values[(low + failed)..]], values.Length);
    }
}
