namespace Eigen.Generic;

/// <summary>A characteristic polynomial p that is evaluated from its matrix, without forming its coefficients.</summary>
internal interface ICharacteristic<T>
    where T : INumberBase<T>
{
    /// <summary>p(z) and p′(z) at each point. The two share a scale factor, so only their ratio has a meaning.</summary>
    IEnumerable<(ComplexPair<T> Value, ComplexPair<T> Slope)> Evaluate(IEnumerable<ComplexPair<T>> points);

    /// <summary>How much the entries of the matrix must change for z to be an eigenvalue.</summary>
    T BackwardError(ComplexPair<T> z);
}

/// <summary>
/// The Ehrlich-Aberth iteration: Newton's method on p(z)/∏(z − zⱼ), for all roots at once. It converges cubically, and the
/// division by the other approximations keeps two of them from settling on one simple root.
/// </summary>
/// <param name="p">The polynomial. If <typeparamref name="T"/> is real, so is it.</param>
/// <param name="z">The approximations, which are improved in place. For a real type, conjugates are neighbours.</param>
/// <param name="tolerance">A root is settled once its Newton step or its backward error is this small.</param>
internal sealed class EhrlichAberth<T>(ICharacteristic<T> p, ComplexPair<T>[] z, T tolerance)
    where T : INumberBase<T>
{
    // For a real polynomial, the first sweeps keep real approximations real and conjugate ones conjugate, which halves the work.
    // Four sweeps take a good starting value to 128 bits, and each doubling of the precision gets one more. A value that has not
    // settled by then may belong to a pair that should be two real roots, or the reverse, so from then on it moves freely.
    private static readonly int MirroredSweeps = 4 + int.Log2(Scalar<T>.Precision / 128);

    // The length of the last step of each approximation, and the index of its conjugate (its own, if it is real).
    private readonly T[] _lastStep = [.. z.Select(_ => T.Zero)];
    private readonly int[] _partners = Partners(z);

    /// <summary>The sum, over the ill-conditioned roots, of the amounts by which their errors may exceed the tolerance.</summary>
    public T Uncertainty { get; private set; } = T.Zero;

    /// <summary>Iterates until every root has settled, or returns false. A real type gets exact conjugates.</summary>
    /// <param name="watch">Stops the work.</param>
    /// <param name="budget">The iteration gives up after about this many evaluations of the polynomial.</param>
    public bool Run(Watch watch, long budget = long.MaxValue)
    {
        bool mirrored = !Scalar<T>.IsComplex;
        List<int> open = [.. Enumerable.Range(0, z.Length).Where(i => !Scalar<T>.Less(z[i].Y, T.Zero))], freed = [];

        // At a multiple root the convergence is only linear, at about one bit a sweep. The limit allows twice that many sweeps,
        // and 40 more for a poor starting value to come near a root.
        for (int sweep = 0; open.Count > 0 && budget > 0 && sweep < 40 + 2 * Scalar<T>.Precision; sweep++)
        {
            if (sweep == MirroredSweeps)
            {
                open = mirrored ? [.. open.SelectMany(i => new[] { i, _partners[i] }).Distinct()] : open;
                (freed, mirrored) = (mirrored ? [.. open] : [], false);
                Nudge(open);
            }

            List<int> unsettled = [];
            foreach ((int i, (ComplexPair<T> value, ComplexPair<T> slope)) in open.Zip(p.Evaluate(open.Select(i => z[i]))))
            {
                watch.Check();
                if (!Improve(i, value, slope, mirrored))
                {
                    unsettled.Add(i);
                }
            }

            (budget, open) = (budget - open.Count, unsettled);
            watch.Report(sweep + 1, sweep + 2);
        }

        return open.Count == 0 && Pair(freed) && !HasSurplus(watch);
    }

    /// <summary>Moves approximation i by one Ehrlich-Aberth step, and says whether it has settled on a root.</summary>
    private bool Improve(int i, ComplexPair<T> value, ComplexPair<T> slope, bool mirrored)
    {
        if (value.IsZero)
        {
            return true;
        }

        ComplexPair<T> divisor = slope - value * Repulsion(z[i]);

        // The entries of the matrix are near 1, and so is the size of its spectrum. A longer step is cut to length 1.
        ComplexPair<T> step = divisor.IsZero || !divisor.IsFinite ? T.One
            : Scalar<T>.Less(value.Size, divisor.Size) ? value / divisor
            : value.DivideBy(value.Size) / divisor.DivideBy(divisor.Size);
        bool settled = Scalar<T>.LessOrEqual(step.Size, tolerance) && Scalar<T>.LessOrEqual(value.Size, tolerance * slope.Size);

        // Near a simple root each step is far less than a sixteenth of the one before.
        bool stagnant = !T.IsZero(_lastStep[i]) && Scalar<T>.Less(_lastStep[i], Scalar<T>.FromInt(16) * step.Size);

        // A value that has stopped converging is accepted if rounding cannot tell it from a root, and its step is of the size of
        // the region in which that holds (the factor 16 covers the coarseness of Radius). A far longer step means that other
        // approximations already account for the roots here, and are pushing this one towards a root that is still missing.
        if (!settled && stagnant && IsRoot(z[i])
            && Radius(z[i]) is var radius && Scalar<T>.LessOrEqual(step.Size, Scalar<T>.FromInt(16) * radius))
        {
            Uncertainty += (mirrored && !T.IsZero(z[i].Y) ? Scalar<T>.Two : T.One) * (radius - tolerance);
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

    /// <summary>
    /// Whether some cluster of approximations has more members than p has roots there. That can happen once they are so close
    /// that rounding hides their repulsion. At a point ζ at distance d from the cluster, each surplus member makes Σ 1/(ζ − zⱼ)
    /// exceed p′(ζ)/p(ζ) by about 1/d.
    /// </summary>
    private bool HasSurplus(Watch watch)
    {
        // Sorting by re + im/3 brings neighbours together, and spreads out a real spectrum and an imaginary one alike.
        ComplexPair<T>[] sorted = [.. z.OrderBy(Along, Comparer<T>.Create(Scalar<T>.Compare))];

        // Two values that have settled on one root are within a few tolerances of it, so within 8 of each other.
        T width = Scalar<T>.FromInt(8) * tolerance;
        for (int first = 0, last = 0; first < sorted.Length; first++)
        {
            while (last < sorted.Length && Scalar<T>.LessOrEqual(Along(sorted[last]) - Along(sorted[first]), width + width))
            {
                last++;
            }

            ComplexPair<T> centre = sorted[first];
            int crowd = sorted[first..last].Count(other => Scalar<T>.LessOrEqual((other - centre).Size, width));
            if (crowd > 1 && IsOverfull(centre, Scalar<T>.FromInt(crowd) * width))
            {
                return true;
            }

            watch.Check();
        }

        return false;

        static T Along(ComplexPair<T> x) => x.Real + Scalar<T>.DivideByReal(x.Imaginary, Scalar<T>.FromInt(3));
    }

    /// <summary>
    /// Whether the surplus of approximations at a centre, estimated from a point at the given distance, is above ½. Another root
    /// that happens to lie near that point would spoil the estimate, so two points must agree.
    /// </summary>
    private bool IsOverfull(ComplexPair<T> centre, T distance)
    {
        ComplexPair<T>[] offsets = [ComplexPair<T>.FromParts(distance, distance), ComplexPair<T>.FromParts(-distance, distance)];
        return offsets.Zip(p.Evaluate(offsets.Select(offset => centre + offset)), (offset, at) =>
            !at.Value.IsZero && !IsRoot(centre + offset)
            && Scalar<T>.Less(T.One, Scalar<T>.Two * (offset * (Repulsion(centre + offset) - at.Slope / at.Value)).Real))
            .All(surplus => surplus);
    }

    private bool IsRoot(ComplexPair<T> point) => Scalar<T>.LessOrEqual(p.BackwardError(point), tolerance);

    /// <summary>
    /// The distance from a root within which every point has a backward error below the tolerance, to within a power of the
    /// radix. It is found by bisection on the exponent, because a condition number means nothing inside a cluster.
    /// </summary>
    private T Radius(ComplexPair<T> root)
    {
        (int inside, int outside) = (0, 1 - Scalar<T>.ILogB(tolerance));

        // Most roots are well conditioned, so the first trial is at 4 or 10 tolerances, and the search ends if that is outside.
        for (int k = T.Radix == 2 ? 2 : 1; inside < k && k < outside; k = (inside + outside) / 2)
        {
            T distance = Scalar<T>.ScaleB(tolerance, k);
            (inside, outside) = IsRoot(root + ComplexPair<T>.FromParts(distance, distance))
                ? (k, outside)
                : (inside, inside == 0 ? 0 : k);
        }

        return Scalar<T>.ScaleB(tolerance, inside);
    }

    /// <summary>Σ 1/(ζ − zⱼ), over the approximations that differ from ζ.</summary>
    private ComplexPair<T> Repulsion(ComplexPair<T> point)
    {
        (T x, T y, T sumX, T sumY) = (point.X, point.Y, T.Zero, T.Zero);
        ComplexPair<T> near = ComplexPair<T>.Zero;
        foreach (ComplexPair<T> other in z)
        {
            T dx = x - other.X, dy = y - other.Y, square = Scalar<T>.AbsSquared(dx) + Scalar<T>.AbsSquared(dy);

            // A small square may have lost digits to underflow, and then takes the slower, scaled division.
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

        return near + new ComplexPair<T>(sumX, sumY);
    }

    private static ComplexPair<T> Reciprocal(ComplexPair<T> d) =>
        Scalar<T>.Less(Scalar<T>.Tiny, d.Size) ? T.One / d : ComplexPair<T>.Zero;

    private static int[] Partners(ComplexPair<T>[] z)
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

    /// <summary>
    /// The iteration preserves symmetry about the real axis, which can keep a pair from becoming two real roots. This breaks the
    /// symmetry by moving each value a fraction of its last step. The fractions are arbitrary, but differ between neighbours.
    /// </summary>
    private void Nudge(List<int> open)
    {
        foreach (int i in open)
        {
            T size = Scalar<T>.Max(_lastStep[i], _lastStep[_partners[i]]);
            z[i] += ComplexPair<T>.FromParts(size / Scalar<T>.FromInt(3 + i % 5), size / Scalar<T>.FromInt(i % 2 == 0 ? 2 : -3));
        }
    }

    /// <summary>
    /// Restores exact conjugates among the roots that moved freely. Each is paired with the root nearest its mirror image, or
    /// made real if that is itself. It returns false if a value is no longer a root once it has been made real.
    /// </summary>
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
