namespace Eigen.Generic;

/// <summary>
/// Shows, at a fraction of the cost of finding one more eigenvalue, that none of those found has a missing copy.
/// </summary>
/// <remarks>
/// A Krylov space holds only one eigenvector of each eigenvalue. If λ has another, it has a unit left eigenvector y that is
/// orthogonal to the whole space so far. The probe keeps the Schur vectors found, and runs Arnoldi from a new random vector u
/// orthogonal to them. Such a y would have |yᴴu| near 1/√n, and the probe tries to show that it is far smaller.
/// <para>
/// Multiplying AV = VH + vbᵀ by yᴴ gives a recurrence for the row g = yᴴV/yᴴu that needs only λ and H, and not y. The columns
/// of V are orthonormal, so ‖yᴴV‖ ≤ 1 and |yᴴu| ≤ 1/‖g‖. Since λ lies outside the rest of the spectrum, ‖g‖ grows quickly. Once
/// it passes 8,192√n, a copy can exist only if u was unlucky, with a chance of about 10⁻⁴.
/// </para>
/// </remarks>
internal sealed class CopyProbe<T>(PartialRequest<T> request, KrylovDecomposition<T> space, Func<ComplexPair<T>, T> score)
    where T : INumberBase<T>
{
    private const int Odds = 8192;

    /// <summary>
    /// Whether no wanted value can occur again. The first <paramref name="wanted"/> vectors of the space survive.
    /// </summary>
    /// <param name="values">The Ritz values of the space, which is in sorted Schur form.</param>
    /// <param name="wanted">How many of them are wanted.</param>
    /// <param name="threshold">The residual to which those have converged.</param>
    public bool RulesOutCopies(ComplexPair<T>[] values, int wanted, T threshold)
    {
        // Another copy of the last value would change nothing.
        T last = score(values[wanted - 1]);
        ComplexPair<T>[] suspects = [.. values[..wanted].Where(value => Ranking.IsClearlyAbove(score(value), last, threshold))];
        if (suspects.Length == 0)
        {
            return true;
        }

        int first = SetAside(values, wanted, score(suspects[^1]));
        space.Truncate(first);
        space.StartAfresh();
        T odds = Scalar<T>.Min(Scalar<T>.FromInt(Odds), T.One / Scalar<T>.Epsilon);
        T seed = T.One / odds / Scalar<T>.FromInt((int)Math.Sqrt(space.Order));
        List<Trace> traces = [.. suspects.Select(value => new Trace(value, space.Capacity, first, seed))];
        T alarm = last + (score(values[wanted]) - last) / Scalar<T>.Two;
        while (true)
        {
            while (space.Size < space.Capacity && traces.Count > 0)
            {
                space.Expand();
                traces.RemoveAll(trace => !trace.TryExtend(space));
            }

            // λ is only approximate, so in the end g grows even if there is a copy. By then the copy shows as a Ritz value
            // above the alarm, which is halfway between the last wanted value and the first unwanted one.
            var form = new SortedSchur<T>(
                space, first, request.HasHermitianProjection, ritz => Ranking.BestFirst(ritz, score), request.Projections);
            bool quiet = Scalar<T>.Less(score(form.Values[0]), alarm);
            if (!quiet || traces.Count == 0 || !request.TryRestart())
            {
                return quiet && traces.Count == 0;
            }

            int keep = form.RestartSize(1, request.Restarts);
            traces.ForEach(trace => trace.Shrink(form.Q[.., ..keep], first));
            space.Shrink(form, keep, locked: 0);
        }
    }

    /// <summary>
    /// How many Schur vectors the probe keeps. Keeping nearly converged ones too widens the gap to the rest of the spectrum, so g
    /// grows faster. But rounding may have let part of a copy into such a vector: at most its residual over its distance from
    /// the suspected values, so that ratio must be below 1/16. Half of the free basis stays for the probe's own steps.
    /// </summary>
    private int SetAside(ComplexPair<T>[] values, int wanted, T lowestSuspect)
    {
        int count = wanted, most = Math.Min(space.Size, (wanted + space.Capacity) / 2 - 2);
        while (count < most && Scalar<T>.Less(
            Scalar<T>.FromInt(16) * Scalar<T>.Abs1(space.Coupling[0, count]), lowestSuspect - score(values[count])))
        {
            count++;
        }

        return SortedSchur<T>.WholeBlocks(space.H, count) == count ? count : count - 1;
    }

    /// <summary>
    /// The row g for one value that may have a copy, scaled so that a length of 1 rules the copy out. It is stored as two
    /// columns, for its real and imaginary parts.
    /// </summary>
    private sealed class Trace
    {
        private readonly ComplexPair<T> _value;
        private readonly Matrix<T> _g;

        public Trace(ComplexPair<T> value, int capacity, int first, T seed)
        {
            (_value, _g) = (value, new(capacity + 1, 2));
            _g[first, 0] = seed;
        }

        /// <summary>After a step Avⱼ = Vh + βvⱼ₊₁, gⱼ₊₁ = (λgⱼ − gh)/β. False if g has grown enough.</summary>
        public bool TryExtend(KrylovDecomposition<T> space)
        {
            int j = space.Size - 1;
            (T re, T im) = _value;
            T x = re * _g[j, 0] - im * _g[j, 1] - Kernel.Dot<T>(_g.Column(0)[..space.Size], space.H.Column(j));
            T y = re * _g[j, 1] + im * _g[j, 0] - Kernel.Dot<T>(_g.Column(1)[..space.Size], space.H.Column(j));
            T beta = space.Coupling[0, j];
            if (!Scalar<T>.Less(Scalar<T>.Hypot(x, y), beta))
            {
                return false;
            }

            (_g[j + 1, 0], _g[j + 1, 1]) = (Scalar<T>.DivideByReal(x, beta), Scalar<T>.DivideByReal(y, beta));
            return Scalar<T>.Less(Kernel.Norm<T>(_g.AsSpan()), T.One);
        }

        /// <summary>g follows the basis through a restart.</summary>
        public void Shrink(MatrixView<T> q, int first)
        {
            Matrix<T> old = _g.Clone();
            int size = first + q.Columns;
            _g.View.Fill(T.Zero);
            Kernel.Gemm(T.One, q, Op.Transpose, old[first..^1, ..], Op.None, T.Zero, _g[first..size, ..]);
            old[^1.., ..].CopyTo(_g[size..(size + 1), ..]);
        }
    }
}
