namespace Eigen.Exact;

/// <summary>Where the search for roots starts. No proof depends on it.</summary>
internal static class StartingPoints
{
    // Up to this degree, finding the roots with no guesses costs less than computing the eigenvalues in double as guesses.
    private const int LargestUnguided = 8;

    // Guesses are moved by 2⁻⁴² of their size, which parts equal ones and lets real ones leave the axis.
    private const int ScatterBits = 42;

    // Values that only choose starting points are computed to this many bits. The proof does not depend on them.
    private const int RoughBits = 16;

    // The golden angle: its multiples never repeat, and have no symmetry that could trap the iteration.
    private static readonly double Turn = Math.PI * (3 - Math.Sqrt(5));

    /// <summary>One point for each root of f, which does not vanish at zero.</summary>
    public static Dyadic[] For(Horner f, Lazy<WideComplex[]>? guesses, Watch watch)
    {
        int n = f.Polynomial.Degree;
        if (n <= LargestUnguided || guesses?.Value is not { } rough || rough.Length < n || rough.All(z => z.IsZero))
        {
            return OnCircles(TaylorSizes(f, default, n, watch));
        }

        long least = rough.Where(z => !z.IsZero).Min(z => z.Exponent) - ScatterBits;
        Dyadic[] points =
            [.. rough.Select((z, k) =>
                (Dyadic)(z + WideComplex.Polar(z.IsZero ? least : z.Exponent - ScatterBits, Turn * (k + 1))))];
        return points.Length == n ? points : NearestToRoots(f, points, watch);
    }

    /// <summary>The middle of the roots that some points close in on, as far as it can be found.</summary>
    /// <remarks>The middle of a tight cluster of k roots is a simple root of the derivative of order k − 1.</remarks>
    public static Dyadic Middle(Horner f, Dyadic[] points, Watch watch)
    {
        int k = points.Length;
        Bound spread = points.Max(z => (z - points[0]).Above);
        Horner derivative = Enumerable.Range(1, k - 1).Aggregate(f, (g, _) => g.Derivative);
        Dyadic center = Dyadic.Divide(points.Aggregate((x, y) => x + y), new(k, 0), spread.Exponent - RoughBits);
        long cancelled = 0;
        for (Bound longest = spread.ScaleB(1); ;)
        {
            // Newton's method doubles the bits that it has gained. If it gains fewer than two, the cluster has more roots than
            // points.
            long bits = 64 + spread.Exponent - longest.Exponent;
            Dyadic value = derivative.EvaluateTo(center, bits, ref cancelled).Center,
                slope = derivative.Derivative.EvaluateTo(center, bits, ref cancelled).Center;
            Bound step = slope.IsZero ? Bound.Zero : value.Above / slope.Below;
            if (step.IsZero || step > longest
                || step * (16.0 * k) <= OnCircles(TaylorSizes(f, center, k, watch)).Max(z => z.Above))
            {
                return center;
            }

            (center, longest) = (center - Dyadic.Divide(value, slope, step.Exponent - bits), step.ScaleB(-2));
        }
    }

    /// <summary>New places for those points that are far too near a centre, or far too distant, to stand for a root.</summary>
    /// <remarks>
    /// The circles of the Taylor coefficients give the distances of the roots to within a factor of 2n. Points that lie on
    /// the roots are therefore never moved, whatever the centre.
    /// </remarks>
    public static IEnumerable<(int Index, Dyadic Place)> Corrections(Horner f, Dyadic[] points, Dyadic center, Watch watch)
    {
        Bound factor = 4.0 * points.Length;
        var circles = new Queue<Dyadic>(OnCircles(TaylorSizes(f, center, points.Length, watch)));
        List<int> misplaced = [];
        List<Dyadic> vacant = [];
        foreach ((int index, Bound distance) in points.Select(z => (z - center).Above).Index().OrderBy(point => point.Item))
        {
            while (circles.Count > 0 && circles.Peek().Above * factor < distance)
            {
                vacant.Add(circles.Dequeue());
            }

            if (circles.Count > 0 && circles.Peek().Above <= distance * factor)
            {
                circles.Dequeue();
            }
            else
            {
                misplaced.Add(index);
            }
        }

        return misplaced.Zip(vacant.Concat(circles).Select(offset => center + offset));
    }

    // The sizes of the coefficients of f(center + z), up to a degree. The high ones come first, since less cancels in them.
    private static Bound[] TaylorSizes(Horner f, Dyadic center, int degree, Watch watch)
    {
        if (center.IsZero)
        {
            return f.Sizes[..(degree + 1)];
        }

        var derivatives = new Stack<(Horner Derivative, Bound Factorial)>([(f, 1)]);
        while (derivatives.Count <= degree)
        {
            derivatives.Push((derivatives.Peek().Derivative.Derivative, derivatives.Peek().Factorial * derivatives.Count));
        }

        var sizes = new Bound[degree + 1];
        for (long cancelled = 0; derivatives.TryPop(out var next);)
        {
            watch.Check();
            sizes[derivatives.Count] = next.Derivative.EvaluateTo(center, RoughBits, ref cancelled).Center.Above / next.Factorial;
        }

        return sizes;
    }

    // An edge of the upper hull of the points (k, log|fₖ|) stands for as many roots as it is wide, of the size that its slope
    // gives.
    private static Dyadic[] OnCircles(Bound[] sizes)
    {
        int[] terms = [.. Enumerable.Range(0, sizes.Length).Where(k => !sizes[k].IsZero)];
        List<Dyadic> points = [.. new Dyadic[terms[0]]];
        for (int from = terms[0], to; from < terms[^1]; from = to)
        {
            double LogRadius(int k) => (sizes[from].Log2 - sizes[k].Log2) / (k - from);
            to = terms.Where(k => k > from).Reverse().MinBy(LogRadius);
            for (int k = 0; k < to - from; k++)
            {
                points.Add((Dyadic)WideComplex.Polar(LogRadius(to), Math.Tau * k / (to - from) + Turn * (from + 1)));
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
            Bound value = f.EvaluateTo(points[k], RoughBits, ref cancelled).Center.Above,
                slope = f.Derivative.EvaluateTo(points[k], RoughBits, ref cancelled).Below;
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
