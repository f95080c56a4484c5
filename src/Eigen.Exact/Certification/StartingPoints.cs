namespace Eigen.Exact;

/// <summary>Where the search for roots starts. No proof depends on it.</summary>
internal static class StartingPoints
{
    // Up to this degree the search costs less than the guesses.
    private const int LargestUnguided = 8;

    // Guesses are moved by 2⁻⁴² of their size, which parts equal ones and lets real ones leave the axis.
    private const int ScatterBits = 42;

    private const int RoughBits = 16;

    // The golden angle: its multiples never repeat, and have no symmetry that could trap the iteration.
    private static readonly double Turn = Math.PI * (3 - Math.Sqrt(5));

    /// <summary>One point for each root of f, which does not vanish at zero.</summary>
    public static Dyadic[] For(Horner f, Lazy<Rough[]>? guesses, Watch watch)
    {
        int n = f.Polynomial.Degree;
        if (n <= LargestUnguided || guesses?.Value is not { } rough || rough.Length < n || rough.All(z => z.IsZero))
        {
            return OnCircles(default, TaylorSizes(f, default, n, watch));
        }

        long least = rough.Where(z => !z.IsZero).Min(z => z.Exponent) - ScatterBits;
        Dyadic[] points = [.. rough.Select((z, k) => (Dyadic)(z + Rough.Polar(z.IsZero ? least : z.Exponent - ScatterBits, Turn * (k + 1))))];
        return points.Length == n ? points : NearestToRoots(f, points, watch);
    }

    /// <summary>Points much closer together than those given, around as many roots; or null if the roots are not that close.</summary>
    /// <remarks>The middle of a tight cluster of k roots is a simple root of the derivative of order k − 1.</remarks>
    public static Dyadic[]? InsideCluster(Horner f, Dyadic[] points, Watch watch)
    {
        int k = points.Length;
        Bound spread = points.Max(z => (z - points[0]).Above);
        Horner derivative = Enumerable.Range(1, k - 1).Aggregate(f, (g, _) => g.Derivative);
        Dyadic center = Dyadic.Divide(points.Aggregate((x, y) => x + y), new(k, 0), spread.Exponent - RoughBits);
        Bound longest = spread.ScaleB(1);
        for (long bits = 64, cancelled = 0; ; bits += bits / 2)
        {
            Dyadic value = derivative.EvaluateTo(center, bits, ref cancelled).Center, slope = derivative.Derivative.EvaluateTo(center, bits, ref cancelled).Center;
            if (slope.IsZero || value.Below / slope.Above > longest)
            {
                return null;
            }

            Bound step = value.Above / slope.Below;
            Dyadic[] starts = OnCircles(center, TaylorSizes(f, center, k, watch));
            if (starts.Length < k)
            {
                return null;
            }

            Bound radius = starts.Max(z => (z - center).Above);
            if (step * (16.0 * k) <= radius)
            {
                return radius.ScaleB(4) < spread ? starts : null;
            }

            (center, longest) = (center - Dyadic.Divide(value, slope, step.Exponent - bits), step.ScaleB(-1));
        }
    }

    // The sizes of the coefficients of f(center + z), up to a degree.
    private static Bound[] TaylorSizes(Horner f, Dyadic center, int degree, Watch watch)
    {
        if (center.IsZero)
        {
            return [.. Enumerable.Range(0, degree + 1).Select(k => new Dyadic(f.Polynomial.Real[k], f.Polynomial.Imaginary[k]).Above)];
        }

        var sizes = new Bound[degree + 1];
        (Bound factorial, long cancelled) = (1, 0);
        for (int k = 0; k <= degree; factorial *= ++k, f = f.Derivative)
        {
            watch.Check();
            sizes[k] = f.EvaluateTo(center, RoughBits, ref cancelled).Center.Above / factorial;
        }

        return sizes;
    }

    // An edge of the upper hull of the points (k, log|fₖ|) stands for as many roots as it is wide, of the size that its slope gives.
    private static Dyadic[] OnCircles(Dyadic center, Bound[] sizes)
    {
        int[] terms = [.. Enumerable.Range(0, sizes.Length).Where(k => !sizes[k].IsZero)];
        List<Dyadic> points = [.. Enumerable.Repeat(center, terms[0])];
        for (int from = terms[0], to; from < terms[^1]; from = to)
        {
            double LogRadius(int k) => (sizes[from].Log2 - sizes[k].Log2) / (k - from);
            to = terms.Where(k => k > from).Reverse().MinBy(LogRadius);
            for (int k = 0; k < to - from; k++)
            {
                points.Add(center + (Dyadic)Rough.Polar(LogRadius(to), Math.Tau * k / (to - from) + Turn * (from + 1)));
            }
        }

        return [.. points];
    }

    // The points with the shortest Newton steps, passing over those that head for a root already taken.
    private static Dyadic[] NearestToRoots(Horner f, Dyadic[] points, Watch watch)
    {
        var reaches = new Disc[points.Length];
        Threads.For(points.Length, k =>
        {
            watch.Check();
            long cancelled = 64;
            Bound value = f.EvaluateTo(points[k], RoughBits, ref cancelled).Center.Above, slope = f.Derivative.EvaluateTo(points[k], RoughBits, ref cancelled).Below;
            reaches[k] = new(points[k], slope.IsZero ? points[k].Above : (value / slope).ScaleB(1));
        });

        List<Disc> taken = [], passed = [];
        foreach (Disc reach in reaches.OrderBy(reach => reach.Radius))
        {
            (taken.Exists(other => reach.Gap(other).IsZero) ? passed : taken).Add(reach);
        }

        return [.. taken.Concat(passed).Take(f.Polynomial.Degree).Select(reach => reach.Center)];
    }
}
