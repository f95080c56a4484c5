namespace Eigen.Generic;

/// <summary>The eigenvalues of an irreducible block in one arithmetic, each with an estimate of its error.</summary>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts, which is a floating-point one.</typeparam>
internal static class CheckedSolver<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>The bits to ask for when each estimate is to be as sharp as the arithmetic allows.</summary>
    public const int AllBits = int.MaxValue;

    /// <summary>Below this order the residual of a Hermitian matrix costs too little to be worth avoiding.</summary>
    private const int LeastBoundedOrder = 200;

    /// <summary>
    /// From this order, a Hermitian matrix in double is first solved without vectors, in the hope that no residual is needed.
    /// </summary>
    private const int LeastValuesFirstOrder = 1000;

    /// <summary>Solves a dense matrix, and checks it by its residual unless a bound that costs nothing is enough.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="tail">What rounding took from each entry, if that is known.</param>
    /// <param name="entryError">The relative error of the entries, after the tail is added.</param>
    /// <param name="bits">The relative accuracy that the caller needs.</param>
    /// <param name="watch">Cancellation and progress.</param>
    /// <exception cref="ConvergenceException">The solver did not converge.</exception>
    public static Estimates<TReal> Dense(Matrix<T> a, Matrix<T>? tail, TReal entryError, int bits, Watch watch)
    {
        // In a long type a few more bits are cheaper than eigenvectors. In double the bound is worth trying if it leaves room
        // for a spread of about the order among the eigenvalues.
        bool isLong = Scalar<T>.Precision > Scalar<double>.Precision;
        bool triesBound = bits != AllBits
            && (isLong || (a.Rows >= LeastBoundedOrder && bits + Math.Log2(a.Rows) < Scalar<T>.Precision));
        bool isHermitian = a.IsHermitian();
        if (triesBound && (isLong || !isHermitian || a.Rows >= LeastValuesFirstOrder)
            && (isHermitian ? a : SymmetrizedDense.Of(a, watch.Silent)) is { } hermitian)
        {
            Estimates<TReal> bounded = Bounded(hermitian, isHermitian, watch.Stage(0, isLong ? 1 : 0.25));
            if (isLong || Array.TrueForAll(bounded.Items, estimate => estimate.Has(bits)))
            {
                return bounded;
            }

            watch = watch.Stage(0.25, 1);
        }

        var balanced = new BalancedMatrix<T>(a, scale: !isHermitian, watch.Silent);
        Matrix<T> b = balanced.B.ToMatrix();
        int exponent = balanced.Lift + Scaling.Normalize(b.View);
        (PackedEigensystem<T> system, EigenRoute route) =
            Routes<T>.Eigensystem(new(b, EigenOptions.Watching(watch.Stage(0, 0.8)) with { Balance = false }));
        var check =
            new ResidualCheck<T, TReal>(b, tail is null ? null : balanced.Similar(tail, -exponent), entryError, system, watch);

        // The bound still serves all but the few smallest eigenvalues, so only their residuals are needed.
        Estimate<TReal>[]? found = isHermitian && triesBound
            ? check.FromBound(Uniform(system.Values, Roundings(a.Rows))[0].Radius, bits)
            : null;
        return new(found ?? check.FromResidual(bits), exponent, route);
    }

    /// <summary>Solves and checks a tridiagonal matrix in O(n) memory, wherever its route needs no more.</summary>
    /// <param name="a">The matrix, whose entries may have been rounded.</param>
    /// <param name="known">
    /// Gives estimates from a shorter arithmetic, times the radix to a power. If they stand apart, only those that lack the bits
    /// are refined.
    /// </param>
    /// <param name="bits">The relative accuracy that the caller needs.</param>
    /// <param name="watch">Cancellation and progress.</param>
    /// <exception cref="ConvergenceException">The solver did not converge.</exception>
    public static Estimates<TReal> Tridiagonal(Tridiagonal<T> a, Func<int, Estimate<TReal>[]>? known, int bits, Watch watch)
    {
        Tridiagonal<T> b = PolishedLgr<T>.Equilibrated(a);
        int exponent = Scaling.Exponent(Scalar<T>.Max(Kernel.MaxAbs<T>(b.Diagonal), Kernel.MaxAbs<T>(b.Lower)));
        Kernel.ScaleB(b.Lower, -exponent);
        Kernel.ScaleB(b.Diagonal, -exponent);
        Kernel.ScaleB(b.Upper, -exponent);
        if (Symmetrized<T>.Of(a) is not null)
        {
            // The phases of complex entries cancel only up to rounding.
            b.Lower.CopyTo(b.Upper);
        }

        var check = new TridiagonalCheck<T, TReal>(b);
        if (known?.Invoke(-exponent) is { } start && TridiagonalCheck<T, TReal>.CanRefine(start, bits))
        {
            return new(check.Refine(start, bits, watch), exponent, EigenRoute.Newton);
        }

        var problem = new EigenProblem<T>(b, EigenOptions.Watching(watch.Stage(0, 0.6)));
        (ComplexPair<T>[] values, EigenRoute route) = Routes<T>.Values(problem);

        // No eigenvalue is larger than three entries, and none of their parts is as large as the radix.
        Estimate<TReal>[] estimates = problem.IsHermitian
            ? Uniform(values, 8 + 2 * Math.Sqrt(b.Rows))
            : Array.ConvertAll(values, z => new Estimate<TReal>(z.ToComplex<TReal>(), Scalar<TReal>.FromInt(12 * T.Radix)));
        route = route == EigenRoute.Hermitian && !Structure.IsHermitian(a) ? EigenRoute.SymmetrizedTridiagonal : route;
        return new(check.Refine(estimates, bits, watch.Stage(0.6, 1)), exponent, route);
    }

    /// <summary>
    /// The backward error of the Hermitian solver in units of ε‖A‖. It grows like the order where the roundings of long sums all
    /// lean one way, as they do for a complete graph.
    /// </summary>
    private static double Roundings(int order) => 8 + 2 * Math.Sqrt(order) + order / 8.0;

    /// <summary>
    /// The eigenvalues of a Hermitian matrix, whose errors are at most its backward error. Symmetrising may add 2nε to each
    /// entry.
    /// </summary>
    private static Estimates<TReal> Bounded(Matrix<T> hermitian, bool wasHermitian, Watch watch)
    {
        Matrix<T> b = hermitian.Clone();
        int exponent = Scaling.Normalize(b.View);
        (ComplexPair<T>[] values, EigenRoute route) = Routes<T>.Values(new(b, EigenOptions.Watching(watch)));
        double roundings = Roundings(b.Rows) + (wasHermitian ? 0 : 2 * b.Rows);
        return new(Uniform(values, roundings), exponent, wasHermitian ? route : EigenRoute.Symmetrized);
    }

    /// <summary>Estimates whose radius is a number of ε times the largest of the sorted real values.</summary>
    private static Estimate<TReal>[] Uniform(ComplexPair<T>[] values, double roundings)
    {
        TReal largest = EntryParts<TReal>.Of(Scalar<T>.Max(values[0].Size, values[^1].Size)).Real;
        TReal radius = Scalar<TReal>.FromInt((long)roundings) * Scalar<TReal>.Epsilon * largest;
        return Array.ConvertAll(values, z => new Estimate<TReal>(z.ToComplex<TReal>(), radius));
    }
}

/// <summary>All the eigenvalues of a matrix, each with its error.</summary>
/// <param name="Items">The estimates, in any order.</param>
/// <param name="Exponent">The eigenvalues are the estimates times the radix to this power.</param>
/// <param name="Route">The route that gave the values.</param>
internal sealed record Estimates<T>(Estimate<T>[] Items, int Exponent, EigenRoute Route)
    where T : INumber<T>;
