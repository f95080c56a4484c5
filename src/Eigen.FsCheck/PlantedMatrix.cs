using System.Globalization;

namespace Eigen.FsCheck;

/// <summary>A generated problem whose eigenvalues are known exactly.</summary>
public abstract class PlantedSpectrum
{
    private protected PlantedSpectrum(Recipe recipe) => (Recipe, Eigenvalues) = (recipe, recipe.Eigenvalues);

    /// <summary>The finite eigenvalues, each as often as its multiplicity, by real part and then imaginary part.</summary>
    public IReadOnlyList<ComplexNumber<Rational>> Eigenvalues { get; }

    /// <summary>The Jordan blocks of the finite eigenvalues, in the same order, and the largest first for each.</summary>
    public IReadOnlyList<(ComplexNumber<Rational> Eigenvalue, int Size)> JordanBlocks => Recipe.JordanBlocks;

    /// <summary>
    /// Whether the type holds every entry exactly. If not, the entries were rounded once, which moved the eigenvalues a little.
    /// </summary>
    public bool IsExact { get; private set; } = true;

    internal Recipe Recipe { get; }

    /// <summary>
    /// The largest distance from an eigenvalue to its computed one, where the two lists are paired so that it is least. It is
    /// infinite if the lists differ in length or a computed value is not finite.
    /// </summary>
    /// <typeparam name="TValue">Any real or complex number type.</typeparam>
    /// <param name="computed">The values to judge, in any order.</param>
    /// <param name="relative">Whether each distance is divided by the size of its eigenvalue, unless that is zero.</param>
    /// <returns>The distance, to about seven digits. One that is too small for a double is the least positive double.</returns>
    public double Error<TValue>(IEnumerable<TValue> computed, bool relative = false)
        where TValue : INumberBase<TValue>
    {
        TValue[] values = [.. computed];
        if (values.Length != Eigenvalues.Count || !Array.TrueForAll(values, TValue.IsFinite))
        {
            return double.PositiveInfinity;
        }

        // Equal fractions round alike, and 64 more bits than the type has keep the rounding out of the distances.
        int bits = 64 + (Scalar<TValue>.IsExact ? 1024 : Scalar<TValue>.Precision);
        Disc[] expected = [.. Eigenvalues.Select(Point)], actual = [.. values.Select(Scalar<ExactComplex>.From).Select(Point)];
        Bound[] scales = Array.ConvertAll(expected, z => relative && !z.Center.IsZero ? z.Center.Above : Bound.One);
        Bound error = new SpectrumMatching(expected, scales, actual, default).Largest;
        return error.IsZero ? 0 : Math.Max(double.Epsilon, double.Exp2(error.Log2));

        Disc Point(ExactComplex z) => new(Dyadic.Near(z, bits));
    }

    private protected static string Text<T>(Matrix<T> a)
        where T : INumberBase<T> =>
            a.ToString(typeof(T).IsPrimitive ? "R" : "G", CultureInfo.InvariantCulture) + Environment.NewLine;

    private protected string Answer() =>
        $"eigenvalues {string.Join(", ", Eigenvalues.Select(z => z.ToString(null, CultureInfo.InvariantCulture)))}";

    private protected Matrix<T> Rounded<T>(Matrix<ExactComplex> exact)
        where T : INumberBase<T>
    {
        Matrix<T> rounded = exact.To<T>();
        IsExact &= rounded.To<ExactComplex>() == exact;
        return rounded;
    }
}

/// <summary>A matrix whose eigenvalues and Jordan blocks are known exactly. <see cref="Matrices"/> generates them.</summary>
/// <typeparam name="T">The type of the entries.</typeparam>
public sealed class PlantedMatrix<T> : PlantedSpectrum
    where T : INumberBase<T>
{
    internal PlantedMatrix(Recipe recipe)
        : base(recipe) => Matrix = Rounded<T>(recipe.Build().A);

    /// <summary>The matrix.</summary>
    public Matrix<T> Matrix { get; }

    /// <summary>The matrix and its eigenvalues.</summary>
    public override string ToString() => Text(Matrix) + Answer();
}

/// <summary>
/// A regular pencil Ax = λBx whose eigenvalues are known exactly. <see cref="Matrices.Pencils"/> generates them.
/// </summary>
/// <typeparam name="T">The type of the entries.</typeparam>
public sealed class PlantedPencil<T> : PlantedSpectrum
    where T : INumberBase<T>
{
    internal PlantedPencil(Recipe recipe)
        : base(recipe)
    {
        (Matrix<ExactComplex> a, Matrix<ExactComplex> b) = recipe.Build();
        Pencil = Generic.Pencil.Of(Rounded<T>(a), Rounded<T>(b));
    }

    /// <summary>The pencil.</summary>
    public Pencil<T> Pencil { get; }

    /// <summary>The number of infinite eigenvalues, with multiplicity.</summary>
    public int Infinite => Pencil.Order - Eigenvalues.Count;

    /// <summary>The two matrices and the eigenvalues.</summary>
    public override string ToString() => $"{Text(Pencil.A)}{Text(Pencil.B)}{Answer()}; {Infinite} infinite";
}
