namespace Eigen.Generic;

/// <summary>When polished LGR or RSL solves a matrix, and what happens if its check fails.</summary>
internal static class LgrRoute
{
    // Up to this order a tridiagonal matrix is small enough to hand to QR merely because it is ill-conditioned.
    private const int CheapDenseOrder = 500;

    /// <summary>The method that the caller asked for, with no fall-back.</summary>
    public static (ComplexPair<T>[] Values, EigenRoute Route) Values<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        if (Tridiagonal<T>.From(a) is { } diagonals)
        {
            return Values(diagonals, options);
        }

        (Matrix<T> b, Balancer<T> balancer, int lift) = BalancedCopy.Of(a, options);
        (int low, int high) = (balancer.Low, balancer.High);
        MatrixView<T> h = b[low..high, low..high];
        int exponent = lift + Scaling.Normalize(h);
        HessenbergReduction.Reduce(h, 0, h.Rows, default, options.Watch.Stage(0, 0.2));

        var solver = new PolishedLgr<T>(options.Method == EigenMethod.Rsl, options.Watch.Stage(0.2, 1));
        solver.Solve(h);
        ComplexPair<T>[] centre = [.. solver.Found];
        ComplexPair<T>.Restore(centre, exponent);
        return Complete([.. centre, .. BalancedCopy.Isolated(a, balancer)], a.Rows, options);
    }

    /// <summary>Any method, for a tridiagonal matrix. Only QR needs more than O(n) memory.</summary>
    public static (ComplexPair<T>[] Values, EigenRoute Route) Values<T>(Tridiagonal<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        bool auto = options.Method == EigenMethod.Auto;
        if (auto && Symmetrized<T>.Of(a) is { } symmetrized)
        {
            return (symmetrized.Values(options.MaxIterations, options.Watch), EigenRoute.SymmetrizedTridiagonal);
        }

        if (options.Method != EigenMethod.Qr && (!auto || a.Rows > CheapDenseOrder || Wins(a)))
        {
            var solver = new PolishedLgr<T>(options.Method == EigenMethod.Rsl, options.Watch)
            {
                Strict = auto && a.Rows <= CheapDenseOrder,
                StartsInDouble = auto,
            };
            if (solver.Solve(a) || !auto || a.Rows > Limits.Current.DenseOrder)
            {
                return Complete([.. solver.Found], a.Rows, options);
            }
        }

        return MethodChoice.Values(
            (auto ? PolishedLgr<T>.Equilibrated(a) : a).ToMatrix(), options with { Method = EigenMethod.Qr });
    }

    /// <summary>
    /// The automatic method's try on a matrix that is stored densely: null if LGR does not win, or fails its check.
    /// </summary>
    public static ComplexPair<T>[]? TryValues<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        // On any other matrix, polishing alone costs about as much as QR.
        if (options is not { Method: EigenMethod.Auto, Balance: true } || a.Rows < Crossover<T>()
            || Tridiagonal<T>.From(a) is not { } diagonals || !Wins(diagonals))
        {
            return null;
        }

        var solver = new PolishedLgr<T>(restarted: false, options.Watch) { Strict = true, StartsInDouble = true };
        return solver.Solve(diagonals) ? [.. solver.Found] : null;
    }

    /// <summary>
    /// Newton's refinement takes O(n³) operations, but in double, which for long outweighs O(n²) in a slow type.
    /// </summary>
    public static bool BeatsNewton<T>(int order)
        where T : INumberBase<T> => Lanes.Vectorises<T>() || order >= 384;

    /// <summary>The order from which LGR is faster than QR, which gains more from vector instructions.</summary>
    private static int Crossover<T>()
        where T : INumberBase<T> => Lanes.Vectorises<T>() ? 64 : 32;

    /// <summary>
    /// Whether LGR is faster and as accurate. Its errors are relative to the norm, and QR does better on a graded matrix.
    /// </summary>
    private static bool Wins<T>(Tridiagonal<T> a)
        where T : INumberBase<T>
    {
        if (a.Rows < Crossover<T>() || !ThreeTermRecurrence<T>.Fits)
        {
            return false;
        }

        Tridiagonal<T> b = PolishedLgr<T>.Equilibrated(a);
        T[] rows = [.. Enumerable.Range(0, b.Rows).Select(i =>
            Scalar<T>.Max(Scalar<T>.LargerPart(b.Diagonal[i]),
                Kernel.MaxAbs<T>(b.Lower[Math.Max(0, i - 1)..Math.Min(i + 1, b.Rows - 1)])))];
        T least = Scalar<T>.Sqrt(Scalar<T>.Epsilon) * rows.Aggregate(Scalar<T>.Max);
        return rows.All(size => T.IsZero(size) || Scalar<T>.Less(least, size));
    }

    private static (ComplexPair<T>[] Values, EigenRoute Route) Complete<T>(ComplexPair<T>[] found, int order, EigenOptions options)
        where T : INumberBase<T>
    {
        bool restarted = options.Method == EigenMethod.Rsl;
        return found.Length == order
            ? (found, restarted ? EigenRoute.Rsl : EigenRoute.Lgr)
            : throw new ConvergenceException<ComplexPair<T>>(
            $"{(restarted ? "RSL" : "LGR")} found {found.Length} of {order} eigenvalues in {Scalar<T>.Name}; "
            + "the others failed its check. "
            + "Use QR, or a type with more precision.",
            found);
    }
}
