namespace Eigen.Generic;

/// <summary>Where the search for the roots of a characteristic polynomial starts. No result depends on it.</summary>
internal static class RootGuesses
{
    // The golden angle: its multiples never repeat, and have no symmetry that could trap the iteration.
    private static readonly double Turn = Math.PI * (3 - Math.Sqrt(5));

    /// <summary>
    /// The eigenvalues in double of a matrix of norm near 1, by increasing size; null if QR fails. Each is moved by 2⁻³⁰ of its
    /// size, which parts equal ones and lets real ones leave the axis.
    /// </summary>
    public static Complex[]? InDouble<T>(MatrixView<T> h, Watch watch)
        where T : INumberBase<T>
    {
        try
        {
            Complex[] values = Scalar<T>.IsComplex
                ? [.. Values<Complex>().Select(z => z.X)]
                : [.. Values<double>().Select(z => new Complex(z.X, z.Y))];
            double least = values.Select(Complex.Abs).Where(size => size > 0).Append(Scalar<double>.Epsilon).Min();
            return [.. values.OrderBy(Complex.Abs).Select((z, k) =>
                z + Complex.FromPolarCoordinates(Math.ScaleB(Math.Max(z.Magnitude, least), -30), Turn * (k + 1)))];
        }
        catch (ConvergenceException)
        {
            return null;
        }

        ComplexPair<TDouble>[] Values<TDouble>()
            where TDouble : INumberBase<TDouble> => SchurSolver.Reduce(h.ToMatrix().To<TDouble>().View, default, null, watch);
    }

    /// <summary>
    /// Replaces the smallest guesses if they are far from the sizes that the coefficients call for, as the small end of a graded
    /// spectrum is in double. An edge of the upper hull of the points (k, log|cₖ|) stands for as many roots as it is wide, of the
    /// size that its slope gives, to within a factor of about the degree.
    /// </summary>
    /// <param name="guesses">The guesses, by increasing size.</param>
    /// <param name="sizes">log₂|cₖ|, from the constant term up, which is not zero.</param>
    public static void Correct(Complex[] guesses, double[] sizes)
    {
        int n = guesses.Length;
        var radii = new double[n];
        for (int from = 0, to; from < n; from = to)
        {
            double LogRadius(int k) => (sizes[from] - sizes[k]) / (k - from);
            to = Enumerable.Range(from + 1, n - from).Reverse().MinBy(LogRadius);
            radii.AsSpan(from..to).Fill(LogRadius(to));
        }

        int last = Enumerable.Range(0, n).LastOrDefault(k =>
            !(Math.Abs(Math.Log2(guesses[k].Magnitude) - radii[k]) < Math.Log2(4 * n)), -1);
        for (int k = 0; k <= last; k++)
        {
            guesses[k] = Complex.FromPolarCoordinates(Math.Pow(2, radii[k]), Turn * (k + 1));
        }
    }
}
