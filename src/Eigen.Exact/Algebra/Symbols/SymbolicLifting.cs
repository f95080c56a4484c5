namespace Eigen.Exact;

/// <summary>
/// Factors a polynomial whose coefficients hold symbols: factor it at one point, and extend each factor as a Taylor series in
/// the symbols (Hensel lifting by total degree). The series of a true factor ends.
/// </summary>
internal static class SymbolicLifting
{
    /// <summary>The irreducible factors of a monic polynomial without repeated roots.</summary>
    /// <param name="f">The polynomial.</param>
    /// <param name="factor">The same for a polynomial with constant coefficients.</param>
    /// <remarks>
    /// A factor that is irreducible at the point is irreducible. The reverse fails only at rare points (Hilbert's theorem), and
    /// what is left of f is then tried again at a point from a wider range.
    /// </remarks>
    public static List<Polynomial<Symbolic>> Factor(
        Polynomial<Symbolic> f, Func<Polynomial<Symbolic>, List<Polynomial<Symbolic>>> factor)
    {
        List<Polynomial<Symbolic>> found = [];
        var random = new Random(f.Degree);
        for (int range = 16; ; range += range / 4)
        {
            Dictionary<string, Symbolic> point =
                Symbolic.SymbolsOf(f.Coefficients).ToDictionary(name => name, _ => (Symbolic)random.Next(-range, range));
            if (FactorsAt(point) is not { } starts)
            {
                continue;
            }

            // A series about zero keeps the sparsity of f, so a symbol is put there if that splits f no further.
            foreach (string name in starts.Count > 1 ? point.Keys.ToArray() : [])
            {
                Dictionary<string, Symbolic> sparser = new(point) { [name] = 0 };
                (point, starts) = FactorsAt(sparser) is { } others && others.Count <= starts.Count
                    ? (sparser, others)
                    : (point, starts);
            }

            foreach (Polynomial<Symbolic> start in starts.OrderBy(part => part.Degree))
            {
                if (start.Degree == f.Degree)
                {
                    return [.. found, f];
                }

                if (Lift(f, start, point) is { } lifted && f.DivRem(lifted) is (var quotient, { IsZero: true }))
                {
                    found.Add(lifted);
                    f = quotient;
                }
            }
        }

        // Null at a pole, and where two roots meet.
        List<Polynomial<Symbolic>>? FactorsAt(Dictionary<string, Symbolic> point) =>
            !Symbolic.IsZero(Symbolic.CommonDenominator(f.Coefficients).Substitute(point))
            && f.Map(c => c.Substitute(point)) is var image && image.Gcd(image.Derivative()).Degree == 0
                ? factor(image)
                : null;
    }

    /// <summary>
    /// The only monic divisor of f that could be <paramref name="start"/> at the point, or null if there is none.
    /// </summary>
    /// <remarks>
    /// With d the common denominator of f, a factorization f = gh gives d²f = GH for G = dg and H = dh. Those are polynomials, of
    /// no higher total degree than df. Their parts of degree k follow from GₖH₀ + G₀Hₖ = (d²f)ₖ − Σ GᵢHₖ₋ᵢ.
    /// </remarks>
    private static Polynomial<Symbolic>? Lift(
        Polynomial<Symbolic> f, Polynomial<Symbolic> start, Dictionary<string, Symbolic> point)
    {
        Symbolic d = Symbolic.CommonDenominator(f.Coefficients);
        List<Polynomial<Symbolic>> leading = Parts(d, point), target = Parts(d * d * f, point);
        List<Polynomial<Symbolic>> g = [leading[0] * start], h = [];
        h.Add(target[0] / g[0]);

        // The inverse is applied as a polynomial over one denominator, which spares each product a gcd.
        Polynomial<Symbolic> inverse = h[0].InverseModulo(start);
        Symbolic scale = Symbolic.CommonDenominator(inverse.Coefficients);
        inverse *= scale;
        for (int k = 1; k <= target.Count - leading.Count; k++)
        {
            Polynomial<Symbolic> lead = k < leading.Count ? leading[k] : Polynomial<Symbolic>.Zero;
            Polynomial<Symbolic> gTop = lead * Polynomial<Symbolic>.Variable.Pow(start.Degree);
            Polynomial<Symbolic> rest =
                Enumerable.Range(1, k - 1).Aggregate(target[k] - gTop * h[0], (sum, i) => sum - g[i] * h[k - i]);
            Polynomial<Symbolic> gLow = (rest % start * inverse % start).Map(c => c / scale);
            g.Add(gTop + gLow);
            h.Add((rest - gLow * h[0]) / g[0]);

            // Degrees add, so a series that has gone past that of the product belongs to no factor.
            if (g.FindLastIndex(part => !part.IsZero) + h.FindLastIndex(part => !part.IsZero) >= target.Count)
            {
                return null;
            }
        }

        Dictionary<string, Symbolic> back = point.ToDictionary(at => at.Key, at => Symbolic.Symbol(at.Key) - at.Value);
        return g.Aggregate((sum, part) => sum + part).Map(c => c.Substitute(back) / d);
    }

    /// <summary>The parts of each total degree in the distances of the symbols from the point.</summary>
    private static List<Polynomial<Symbolic>> Parts(Polynomial<Symbolic> p, Dictionary<string, Symbolic> point)
    {
        Dictionary<string, Symbolic> shift = point.ToDictionary(at => at.Key, at => Symbolic.Symbol(at.Key) + at.Value);
        List<Symbolic>[] parts = [.. p.Coefficients.Select(c => c.Substitute(shift))
            .Select(c => c.Top.Graded(_ => true).ConvertAll(part => Symbolic.Of(part, c.Tower)))];
        return [.. Enumerable.Range(0, parts.Max(graded => graded.Count))
            .Select(k => new Polynomial<Symbolic>(Array.ConvertAll(parts, graded => graded.ElementAtOrDefault(k))))];
    }
}
