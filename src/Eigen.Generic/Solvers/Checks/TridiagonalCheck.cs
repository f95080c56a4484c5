namespace Eigen.Generic;

/// <summary>
/// Refines single eigenvalues of an irreducible tridiagonal matrix, and estimates their errors, in O(n) operations each.
/// </summary>
/// <remarks>
/// Only the diagonal d and the products p of opposite entries matter. Eliminating in A − zI from both ends leaves one pivot γ, in
/// the row where they meet, and gives the products gₖ = yₖxₖ of the entries of the left and right vectors (Parlett and Dhillon
/// 1997). Newton's step is γ/Σg. Rounding makes a small relative change in each d and p, whose effect the g also give, so a small
/// eigenvalue that its entries determine well is seen to be right.
/// </remarks>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts.</typeparam>
internal sealed class TridiagonalCheck<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>Newton's method doubles the digits, so this many steps lead from a few bits to the longest type.</summary>
    private const int MostSteps = 14;

    /// <summary>A value stands alone if its error is this many times less than the distance to any other.</summary>
    private static readonly TReal Separation = Scalar<TReal>.FromInt(8);

    /// <summary>The least pivot. It is far below any rounding error, yet its square and their inverses are in range.</summary>
    private static readonly TReal Floor = Scalar<TReal>.ScaleB(
        TReal.One, Math.Max(Scalar<TReal>.ILogB(Scalar<TReal>.Tiny) / 4, 8 * Scalar<TReal>.ILogB(Scalar<TReal>.Epsilon)));

    private readonly (T Diagonal, T Product)[] _terms;
    private readonly (ComplexNumber<TReal> Diagonal, ComplexNumber<TReal> Product)[] _complexTerms;

    /// <summary>For a matrix whose opposite entries have one size, and whose largest entry is near 1.</summary>
    public TridiagonalCheck(Tridiagonal<T> a)
    {
        _terms = [.. Enumerable.Range(0, a.Rows).Select(k => (a.Diagonal[k], k == 0 ? T.Zero : a.Lower[k - 1] * a.Upper[k - 1]))];
        _complexTerms = Array.ConvertAll(_terms, t => (EntryParts<TReal>.Of(t.Diagonal), EntryParts<TReal>.Of(t.Product)));
    }

    private static bool IsReal => typeof(T) == typeof(TReal);

    /// <summary>
    /// Whether each estimate that lacks the bits stands alone, so that Newton's method will find its eigenvalue.
    /// </summary>
    public static bool CanRefine(Estimate<TReal>[] estimates, int bits) => Enumerable.Range(0, estimates.Length)
        .All(j => estimates[j].Has(bits) || Separation * estimates[j].Radius < Gap(estimates, j));

    /// <summary>Better estimates in place of those that lack the bits. Conjugates of a real matrix stay conjugates.</summary>
    public Estimate<TReal>[] Refine(Estimate<TReal>[] estimates, int bits, Watch watch)
    {
        int[] open = [.. Enumerable.Range(0, estimates.Length).Where(j => !IsReal || estimates[j].Value.Imaginary >= TReal.Zero)];
        var refined = new Estimate<TReal>[open.Length];
        int done = 0;
        Threads.For(open.Length, 16L * open.Length * _terms.Length * Kernel.Cost<T>(), k =>
        {
            watch.Check();
            Estimate<TReal> old = estimates[open[k]];
            refined[k] = !old.Has(bits) && Refine(estimates, open[k]) is var found && found.Radius < old.Radius ? found : old;
            lock (refined)
            {
                watch.Report(++done, open.Length);
            }
        });
        return [.. refined, .. refined.Where((_, k) => IsReal && estimates[open[k]].Value.Imaginary > TReal.Zero)
            .Select(estimate => estimate.Conjugate)];
    }

    private Estimate<TReal> Refine(Estimate<TReal>[] estimates, int j)
    {
        (ComplexNumber<TReal> z, TReal gap) = (estimates[j].Value, Gap(estimates, j));
        for (int count = 1; ; count++)
        {
            (ComplexNumber<TReal> step, TReal noise, TReal weight) = IsReal && TReal.IsZero(z.Imaginary)
                ? Step(_terms, EntryParts<TReal>.To<T>(z))
                : Step(_complexTerms, z);
            TReal size = step.Magnitude, error = size + noise;
            if (!(Separation * error < gap))
            {
                return new(z, TReal.IsFinite(error) ? ClusterRadius(estimates, j, error) : estimates[j].Radius);
            }

            // The error of a Rayleigh quotient is the square of the residual over the gap.
            TReal left = Separation * size * size * weight / gap;
            if (left <= noise || size <= noise || count == MostSteps)
            {
                return new(z, step, noise + TReal.Min(left, size));
            }

            z += step;
        }
    }

    /// <summary>Newton's step towards m values that lie together is only 1/m of the way.</summary>
    private static TReal ClusterRadius(Estimate<TReal>[] estimates, int j, TReal error)
    {
        for (int m = 1, near; ; m = near)
        {
            TReal radius = Scalar<TReal>.FromInt(m) * error, reach = Separation * radius;
            near = estimates.Count(other => Estimate<TReal>.Gap(other.Value, estimates[j].Value) <= reach);
            if (near <= m)
            {
                return radius + radius;
            }
        }
    }

    private static TReal Gap(Estimate<TReal>[] estimates, int j)
    {
        TReal gap = TReal.One;
        for (int i = 0; i < estimates.Length; i++)
        {
            gap = i == j ? gap : Scalar<TReal>.Min(gap, Estimate<TReal>.Gap(estimates[i].Value, estimates[j].Value));
        }

        return gap;
    }

    /// <summary>Newton's step from z, the error that rounding makes in it, and Σ|g|.</summary>
    private static (ComplexNumber<TReal> Step, TReal Noise, TReal Weight) Step<TZ>((TZ Diagonal, TZ Product)[] terms, TZ z)
        where TZ : INumberBase<TZ>
    {
        // above[k] and below[k] are what the elimination from each end takes from the diagonal of row k.
        int n = terms.Length;
        using var work = new Scratch<TZ>(n, 2);
        Span<TZ> above = work.View.Column(0), below = work.View.Column(1);
        (above[0], below[n - 1]) = (TZ.Zero, TZ.Zero);
        for (int i = 1, k = n - 2; i < n; i++, k--)
        {
            above[i] = terms[i].Product / Pivot(terms[i - 1].Diagonal - z - above[i - 1]);
            below[k] = terms[k + 1].Product / Pivot(terms[k + 1].Diagonal - z - below[k + 1]);
        }

        (int twist, TZ gamma) = (0, terms[0].Diagonal - z - below[0]);
        for (int k = 1; k < n; k++)
        {
            TZ pivot = terms[k].Diagonal - z - above[k] - below[k];
            (twist, gamma) = Size(pivot) < Size(gamma) ? (k, pivot) : (twist, gamma);
        }

        (TZ sum, TReal weight, TReal moved) = (TZ.One, TReal.One, Size(terms[twist].Diagonal));
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            Span<TZ> taken = direction < 0 ? above : below;
            TZ g = TZ.One;
            for (int k = twist + direction; k >= 0 && k < n; k += direction)
            {
                TZ coupling = g * taken[k - direction];
                g = coupling / Pivot(terms[k].Diagonal - z - taken[k]);
                (sum, weight) = (sum + g, weight + Size(g));
                moved += Size(g) * Size(terms[k].Diagonal) + Scalar<TReal>.Two * Size(coupling);
            }
        }

        // Reading an entry, equilibrating it and eliminating with it make about four roundings, each of half an ε.
        TReal noise = Scalar<TReal>.Two * Scalar<TReal>.Epsilon * (moved + weight * Size(z)) + weight * Floor;
        return (EntryParts<TReal>.Of(gamma / Pivot(sum)), noise / Size(Pivot(sum)), weight);
    }

    private static TZ Pivot<TZ>(TZ x)
        where TZ : INumberBase<TZ> => Size(x) < Floor ? EntryParts<TReal>.To<TZ>(Floor) : x;

    private static TReal Size<TZ>(TZ x)
        where TZ : INumberBase<TZ> => EntryParts<TReal>.Of(x) is var z && typeof(TZ) == typeof(TReal)
            ? TReal.Abs(z.Real)
            : TReal.Abs(z.Real) + TReal.Abs(z.Imaginary);
}
