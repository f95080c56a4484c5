namespace Eigen.Generic;

/// <summary>A characteristic polynomial p, known through a matrix and never by its coefficients.</summary>
internal interface ICharacteristic<T>
    where T : INumberBase<T>
{
    /// <summary>p(z) and p′(z) at each point, both times one unknown factor.</summary>
    IEnumerable<(Point<T> Value, Point<T> Slope)> Evaluate(IEnumerable<Point<T>> points);

    /// <summary>How much the entries of the matrix must change for z to be an eigenvalue.</summary>
    T BackwardError(Point<T> z);
}

/// <summary>
/// The Ehrlich-Aberth iteration: Newton's method on p(z)/∏(z − zⱼ), for all roots at once. It converges cubically, and the
/// division by the other approximations keeps two of them from settling on one simple root.
/// </summary>
/// <param name="p">The polynomial. If <typeparamref name="T"/> is real, so is it.</param>
/// <param name="z">The approximations, which are improved in place. For a real type, conjugates are neighbours.</param>
/// <param name="tolerance">A root is settled once its Newton step or its backward error is this small.</param>
internal sealed class EhrlichAberth<T>(ICharacteristic<T> p, Point<T>[] z, T tolerance)
    where T : INumberBase<T>
{
    // For so many sweeps real roots stay real and pairs stay conjugate, which halves the work. What is unsettled by then may
    // be a pair that should be two real roots, or the reverse, and is set free.
    private const int MirroredSweeps = 4;

    private readonly T[] _lastStep = [.. z.Select(_ => T.Zero)];
    private readonly int[] _partners = Partners(z);

    /// <summary>The sum of the first-order errors of the roots that are too ill-conditioned to settle within the tolerance.</summary>
    public T Uncertainty { get; private set; } = T.Zero;

    /// <summary>Iterates until every root has settled, or returns false. A real type gets exact conjugates.</summary>
    /// <param name="watch">Stops the work.</param>
    /// <param name="budget">It gives up after about this many evaluations of the polynomial.</param>
    public bool Run(Watch watch, long budget = long.MaxValue)
    {
        bool mirrored = !Scalar<T>.IsComplex;
        List<int> open = [.. Enumerable.Range(0, z.Length).Where(i => !Scalar<T>.Less(z[i].Y, T.Zero))], freed = [];

        // At a multiple root the convergence is linear, at a bit or so for each sweep.
        for (int sweep = 0; open.Count > 0 && budget > 0 && sweep < 40 + 2 * Scalar<T>.Precision; sweep++)
        {
            if (sweep == MirroredSweeps)
            {
                open = mirrored ? [.. open.SelectMany(i => new[] { i, _partners[i] }).Distinct()] : open;
                (freed, mirrored) = (mirrored ? [.. open] : [], false);
                Nudge(open);
            }

            List<int> unsettled = [];
            foreach ((int i, (Point<T> value, Point<T> slope)) in open.Zip(p.Evaluate(open.Select(i => z[i]))))
            {
                watch.Check();
                if (!Improve(i, value, slope, mirrored))
                {
                    unsettled.Add(i);
                }
            }

            (budget, open) = (budget - open.Count, unsettled);
        }

        return open.Count == 0 && Pair(freed);
    }

    /// <summary>Takes one step, and says whether the root has settled.</summary>
    private bool Improve(int i, Point<T> value, Point<T> slope, bool mirrored)
    {
        if (value.IsZero)
        {
            return true;
        }

        bool settled = Scalar<T>.LessOrEqual(value.Size, tolerance * slope.Size);
        Point<T> divisor = settled ? slope : slope - value * Repulsion(i);

        // The entries of the matrix are near 1, so no step need be longer.
        Point<T> step = divisor.IsZero || !divisor.IsFinite ? T.One
            : Scalar<T>.Less(value.Size, divisor.Size) ? value / divisor
            : value.DivideBy(value.Size) / divisor.DivideBy(divisor.Size);
        bool stagnant = !T.IsZero(_lastStep[i]) && Scalar<T>.Less(_lastStep[i], Scalar<T>.FromInt(16) * step.Size);
        if (!settled && stagnant && p.BackwardError(z[i]) is var error && Scalar<T>.LessOrEqual(error, tolerance))
        {
            // The condition number is |p/p′| over the backward error.
            T bound = tolerance * value.Size, sensitivity = error * slope.Size;
            T radius = Scalar<T>.Less(bound, sensitivity) ? Scalar<T>.DivideByReal(bound, sensitivity) : T.One;
            Uncertainty += mirrored && !T.IsZero(z[i].Y) ? radius + radius : radius;
            return true;
        }

        _lastStep[i] = step.Size;
        int partner = mirrored ? _partners[i] : -1;
        z[i] -= partner == i ? step.X : step;
        if (partner >= 0 && partner != i)
        {
            z[partner] = z[i].Mirror;
        }

        return settled;
    }

    /// <summary>Σ 1/(zᵢ − zⱼ), over the approximations that differ from zᵢ.</summary>
    private Point<T> Repulsion(int i)
    {
        (T x, T y, T sumX, T sumY) = (z[i].X, z[i].Y, T.Zero, T.Zero);
        Point<T> near = Point<T>.Zero;
        foreach (Point<T> other in z)
        {
            T dx = x - other.X, dy = y - other.Y, square = Scalar<T>.AbsSquared(dx) + Scalar<T>.AbsSquared(dy);
            if (Scalar<T>.Less(Scalar<T>.Epsilon, square))
            {
                T inverse = Scalar<T>.DivideByReal(T.One, square);
                sumX += inverse * Scalar<T>.Conjugate(dx);
                sumY -= inverse * dy;
            }
            else
            {
                near += Reciprocal(new(dx, dy));
            }
        }

        return near + new Point<T>(sumX, sumY);
    }

    private static Point<T> Reciprocal(Point<T> d) => Scalar<T>.Less(Scalar<T>.Tiny, d.Size) ? T.One / d : Point<T>.Zero;

    private static int[] Partners(Point<T>[] z)
    {
        int[] partners = [.. Enumerable.Range(0, z.Length)];
        for (int i = 0; i + 1 < z.Length; i++)
        {
            if (!T.IsZero(z[i].Y))
            {
                (partners[i], partners[i + 1]) = (i + 1, i);
                i++;
            }
        }

        return partners;
    }

    /// <summary>Breaks any symmetry that holds the approximations back, by moves of the size of their last steps.</summary>
    private void Nudge(List<int> open)
    {
        foreach (int i in open)
        {
            T size = Scalar<T>.Max(_lastStep[i], _lastStep[_partners[i]]);
            z[i] += Point<T>.FromParts(size / Scalar<T>.FromInt(3 + i % 5), size / Scalar<T>.FromInt(i % 2 == 0 ? 2 : -3));
        }
    }

    /// <summary>Makes each freed root the conjugate of the one nearest its mirror image, or real if that is itself.</summary>
    private bool Pair(List<int> freed)
    {
        IComparer<T> order = Comparer<T>.Create(Scalar<T>.Compare);
        for (freed = [.. freed.OrderByDescending(i => Scalar<T>.Abs1(z[i].Y), order)]; freed.Count > 0;)
        {
            int i = freed[0], nearest = freed.MinBy(j => (z[j] - z[i].Mirror).Size, order);
            freed.RemoveAll(j => j == i || j == nearest);
            bool moves = nearest == i && Scalar<T>.Less(tolerance, Scalar<T>.Abs1(z[i].Y));
            z[nearest] = nearest == i ? z[i].X : z[i].Mirror;
            if (moves && Scalar<T>.Less(Scalar<T>.Two * tolerance, p.BackwardError(z[i])))
            {
                return false;
            }
        }

        return true;
    }
}
