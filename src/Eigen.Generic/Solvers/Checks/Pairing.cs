namespace Eigen.Generic;

/// <summary>Pairs computed eigenvalues with better ones, in O(n²) operations at most.</summary>
internal static class Pairing
{
    /// <summary>Rounded values that are nearer than this many ε of their size need their exact distance.</summary>
    private const int Blur = 64;

    /// <summary>
    /// For each value, the index of its partner. The values that are relatively nearest to a reference choose first, so that a
    /// wrong value does not take the partner of a right one.
    /// </summary>
    /// <param name="values">The values, rounded to double on a scale on which they are finite.</param>
    /// <param name="references">At least as many references, rounded alike.</param>
    /// <param name="log2Distance">The binary logarithm of the exact distance of a value from a reference, on that scale.</param>
    /// <param name="watch">Cancellation.</param>
    public static int[] Partners(Complex[] values, Complex[] references, Func<int, int, double> log2Distance, Watch watch)
    {
        // The references are searched outwards from a value, along the axis on which they are more spread out.
        bool across = Spread(z => z.Real) >= Spread(z => z.Imaginary);
        double Place(Complex z) => across ? z.Real : z.Imaginary;
        double Spread(Func<Complex, double> part) => references.Length == 0 ? 0 : references.Max(part) - references.Min(part);
        int[] sorted = [.. Enumerable.Range(0, references.Length).OrderBy(k => Place(references[k]))];
        double[] places = Array.ConvertAll(sorted, k => Place(references[k]));
        bool[] taken = new bool[references.Length];

        (int Index, double Log2Distance)[] nearest = [.. Enumerable.Range(0, values.Length).Select(Nearest)];
        int[] partners = new int[values.Length];
        foreach (int j in Enumerable.Range(0, values.Length)
            .OrderBy(j => nearest[j].Log2Distance - Math.Log2(values[j].Magnitude + double.Epsilon)))
        {
            partners[j] = taken[nearest[j].Index] ? Nearest(j).Index : nearest[j].Index;
            taken[partners[j]] = true;
        }

        return partners;

        (int Index, double Log2Distance) Nearest(int j)
        {
            watch.Check();
            double blur = Blur * Scalar<double>.Epsilon * values[j].Magnitude + Scalar<double>.Tiny, reach = double.MaxValue;
            (int Index, double Log2Distance) best = (-1, double.PositiveInfinity);
            int start = Array.BinarySearch(places, Place(values[j])) is var found && found < 0 ? ~found : found;
            foreach (int step in (ReadOnlySpan<int>)[-1, 1])
            {
                for (int p = start + Math.Min(step, 0);
                    p >= 0 && p < places.Length && Math.Abs(places[p] - Place(values[j])) <= reach;
                    p += step)
                {
                    int k = sorted[p];
                    double rough = taken[k] ? double.PositiveInfinity : (values[j] - references[k]).Magnitude;
                    double exact = rough > reach ? double.PositiveInfinity : rough > blur ? Math.Log2(rough) : log2Distance(j, k);
                    (best, reach) = exact < best.Log2Distance ? ((k, exact), rough + blur) : (best, reach);
                }
            }

            return best;
        }
    }
}
