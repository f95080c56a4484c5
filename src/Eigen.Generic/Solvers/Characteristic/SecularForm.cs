using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// A monic polynomial by its values at as many nodes as it has roots: p(x) = Π(x − zⱼ)·(1 + Σ wⱼ/(x − zⱼ)), where
/// wⱼ = p(zⱼ)/Π(zⱼ − zₖ). The nearer the nodes are to the roots, the better conditioned those are in this form, so double
/// suffices to move nearer still (the secular algorithm of Bini and Robol).
/// </summary>
/// <remarks>
/// Only differences of nodes and offsets from them enter, so the nodes may agree in more digits than double has.
/// </remarks>
internal sealed class SecularForm(int degree)
{
    /// <summary>
    /// Enough for Aberth's iteration to cross the region in which the form is accurate. The next form does the rest.
    /// </summary>
    private const int MostSweeps = 40;

    /// <summary>Column i holds zᵢ − zⱼ for each j. Those that are not zero lie between 2^±500 in size.</summary>
    public Matrix<Complex> Differences { get; } = new(degree, degree);

    public Complex[] Weights { get; } = new Complex[degree];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    /// <summary>The product of the differences between one node and the others, which near the roots is the slope of p.</summary>
    /// <returns>That product, and the least of its factors.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Scaled<Complex> Slope, double Gap) Surroundings(int i)
    {
        (Complex product, int exponent, double gap) = (1, 0, double.PositiveInfinity);
        ReadOnlySpan<Complex> differences = Differences.Column(i);
        for (int j = 0; j < differences.Length; j++)
        {
            if (j != i)
            {
                product *= differences[j];
                gap = Math.Min(gap, Size(differences[j]));
            }

            // A product between 2^±400 can take one more factor.
            if (Size(product) is var size and > 0 and not (> 1e-120 and < 1e120))
            {
                exponent += Math.ILogB(size);
                product *= Math.ScaleB(1, -Math.ILogB(size));
            }
        }

        return (Scaled<Complex>.Of(product, exponent), gap);
    }

    /// <summary>Aberth's iteration, from the nodes, on those that are <paramref name="moving"/>.</summary>
    /// <returns>The offset from each node to its root, as far as double can tell it.</returns>
    public Complex[] Offsets(IEnumerable<int> moving, Watch watch)
    {
        var offsets = new Complex[degree];
        List<int> active = [.. moving];
        for (int sweep = 0; sweep < MostSweeps && active.Count > 0; sweep++)
        {
            watch.Check();
            active.RemoveAll(i => !Step(offsets, i));
        }

        return offsets;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Reciprocal(Complex z)
    {
        double scale = 1 / (z.Real * z.Real + z.Imaginary * z.Imaginary);
        return new(z.Real * scale, -z.Imaginary * scale);
    }

    /// <summary>Moves one root. False if it need not move again, because the value there is lost in rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(Complex[] offsets, int i)
    {
        // With its own pole taken out, the form is g = δ(1 + s) + wᵢ, where δ = x − zᵢ and s sums over the other nodes.
        (Complex offset, Complex sum, Complex slope, Complex pull, double terms) = (offsets[i], 1, 0, 0, 1);
        ReadOnlySpan<Complex> differences = Differences.Column(i), weights = Weights;
        for (int j = 0; j < differences.Length; j++)
        {
            if (j != i)
            {
                Complex distance = differences[j] + offset, inverse = Reciprocal(distance), term = weights[j] * inverse;
                sum += term;
                slope -= term * inverse;
                terms += Size(term);
                pull += inverse - Reciprocal(distance - offsets[j]);
            }
        }

        Complex value = offset * sum + weights[i], step = value / (sum + offset * slope + value * pull);
        if (!Complex.IsFinite(step) || Size(value) <= 8 * Scalar<double>.Epsilon * (Size(offset) * terms + Size(weights[i])))
        {
            return false;
        }

        offsets[i] -= step;
        return Size(step) > 4 * Scalar<double>.Epsilon * Size(offset);
    }
}
