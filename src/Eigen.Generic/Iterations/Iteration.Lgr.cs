namespace Eigen.Generic;

// LGR and RSL a step at a time, without the polishing that Eigenvalues() adds.
public static partial class Iteration
{
    /// <summary>
    /// The look-ahead Lanczos GR algorithm (Ziegler 2001, chapter 10). Step 0 reduces A to block tridiagonal form, and each
    /// further step takes O(n) operations. It converges cubically, and may lose half the digits of a type that rounds.
    /// </summary>
    /// <remarks>The error is √|bc| for the two entries that tie the block to the rest. The last H is block diagonal.</remarks>
    public static Iteration<T> Lgr<T>(Matrix<T> a, LgrOptions<T>? options = null)
        where T : INumberBase<T> => LanczosSimilarities(a, options ?? new(), restarted: false);

    /// <summary>
    /// The restarted similarity look-ahead Lanczos algorithm (Ziegler 2001, chapter 9). In exact arithmetic it is
    /// <see cref="Lgr"/>, but each step starts again from the matrix as it was when it last split.
    /// </summary>
    /// <inheritdoc cref="Lgr" path="/remarks"/>
    public static Iteration<T> Rsl<T>(Matrix<T> a, LgrOptions<T>? options = null)
        where T : INumberBase<T> => LanczosSimilarities(a, options ?? new(), restarted: true);

    private static Iteration<T> LanczosSimilarities<T>(Matrix<T> a, LgrOptions<T> options, bool restarted)
        where T : INumberBase<T>
    {
        string name = restarted ? "RSL" : "LGR";
        RequireMatrix(a, name);
        (T[]? right, T[]? left) = (options.Right?.ToArray(), options.Left?.ToArray());
        if (right is not null)
        {
            Require.StartingVector<T>(right, a.Rows);
        }

        if (left is not null)
        {
            Require.StartingVector<T>(left, a.Rows);
        }

        var band = Band<T>.From(a);
        T cosine = BlockTridiagonalization.Tolerance<T>(options.LookAheadTolerance);

        // Ziegler's tolerance is the unit roundoff. In fixed point no entry gets below the rounding errors of the largest ones.
        T roundoff = Scalar<T>.DivideByReal(Scalar<T>.Epsilon, Scalar<T>.Two);
        T noise = Scalar<T>.IsFixedPoint ? IterateMeasures.Noise(a) : T.Zero;
        return new(name, Steps);

        IEnumerable<IterationStep<T>> Steps(Tolerance<T> tolerance, Watch watch)
        {
            LgrForm form = options.Published ? LgrForm.Published : tolerance.IsGiven ? LgrForm.GuardedAbsolute : LgrForm.Guarded;
            T deflation = tolerance.Or(form == LgrForm.Published ? Scalar<T>.Max(noise, roundoff) : roundoff);
            var process = new LgrProcess<T>(band, new(form, restarted, cosine, deflation, options.Seed, watch), right, left);
            for (Polynomial<T>? shift = null; ;)
            {
                (Range rows, Scaled<T> coupling) = process.Trailing();
                Matrix<T> block = process.H.Block(rows.Start.Value, rows.End.Value).ToMatrix();
                T error = Scalar<T>.IsExact ? IterateMeasures.Root(coupling.Value) : coupling.Sqrt().Value;
                process.Deflate();
                yield return new(process.H.Clone().ToMatrix, null, block, error, process.Remaining) { Shift = shift };

                WithinShare<T>(name, () => process.Step());
                shift = Polynomial<T>.FromRoots(process.Shifts.A, process.Shifts.D) - process.Shifts.Product;
            }
        }
    }

    /// <summary>
    /// An exact step makes the numbers ten or more times as long, and takes hundreds of gcds, whose cost is quadratic in that
    /// length. So that it ends within seconds, each gets a quarter of the budget, or an eighth if it is one of a complex pair.
    /// </summary>
    private static void WithinShare<T>(string name, Action step)
        where T : INumberBase<T>
    {
        if (!Scalar<T>.IsExact)
        {
            step();
            return;
        }

        Limits limits = Limits.Current;
        int bits = Math.Max(1, limits.ExactBits / (Scalar<T>.IsComplex ? 8 : 4));
        try
        {
            using IDisposable share = Limits.Use(limits with { ExactBits = bits });
            step();
        }
        catch (LimitExceededException)
        {
            throw new LimitExceededException(FormattableString.Invariant(
                $"An exact step of {name} needs numbers of over {bits:N0} bits, which is its share of Limits.ExactBits. ")
                + "Raise that, or use a long type that rounds.");
        }
    }
}
