namespace Eigen.FsCheck;

/// <summary>
/// Generators of matrices of one kind, in any real or complex type, with the answer planted. A failure shrinks to a smaller order
/// and simpler entries, and stays of its kind with its answer known.
/// </summary>
/// <remarks>
/// Each method throws <see cref="ArgumentOutOfRangeException"/> for a largest order below 2. Those that plant an answer throw
/// <see cref="NotSupportedException"/> for an integer type.
/// </remarks>
public static class Matrices
{
    internal const int DefaultOrder = 6;

    /// <summary>
    /// Square matrices with no planted answer. They shrink by losing a row and its column, and by simpler entries.
    /// </summary>
    /// <param name="maxOrder">The largest order. The smallest is 1.</param>
    /// <param name="entries">
    /// The entries. By default they are finite numbers of all sizes, as in <see cref="Arbitraries"/>.
    /// </param>
    public static Arbitrary<Matrix<T>> Square<T>(int maxOrder = DefaultOrder, Arbitrary<T>? entries = null)
        where T : INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxOrder, 2);
        entries ??= Numbers<T>.Arbitrary;
        return Arb.From(
            from n in Gen.Choose(1, maxOrder)
            from all in entries.Generator.ArrayOf(n * n)
            select Shaped(n, all),
            a => Enumerable.Range(0, a.Rows > 1 ? a.Rows : 0)
                .Select(k => Matrix.Create(a.Rows - 1, a.Rows - 1, (i, j) => a[i < k ? i : i + 1, j < k ? j : j + 1]))
                .Concat(Shrinks.OfItems(a.AsSpan().ToArray(), entries.Shrinker).Select(all => Shaped(a.Rows, all))));

        static Matrix<T> Shaped(int n, T[] all) => Matrix.Create(n, n, (i, j) => all[i + n * j]);
    }

    /// <summary>Diagonalisable matrices, with real, complex, zero, repeated and close eigenvalues.</summary>
    public static Arbitrary<PlantedMatrix<T>> General<T>(int maxOrder = DefaultOrder)
        where T : INumberBase<T> => Planted<T>(maxOrder, Kind.General);

    /// <summary>Matrices that are exactly Hermitian, or symmetric in a real type, with repeated and close eigenvalues.</summary>
    public static Arbitrary<PlantedMatrix<T>> Hermitian<T>(int maxOrder = DefaultOrder)
        where T : INumberBase<T> => Planted<T>(maxOrder, Kind.Hermitian);

    /// <summary>Orthogonal matrices, or unitary ones in a complex type. They are exactly so in an exact type.</summary>
    public static Arbitrary<PlantedMatrix<T>> Orthogonal<T>(int maxOrder = DefaultOrder)
        where T : INumberBase<T> => Planted<T>(maxOrder, Kind.Orthogonal);

    /// <summary>Integer matrices with at least one Jordan block of size 2 to 4.</summary>
    public static Arbitrary<PlantedMatrix<T>> Defective<T>(int maxOrder = DefaultOrder)
        where T : INumberBase<T> => Planted<T>(maxOrder, Kind.Defective);

    /// <summary>
    /// Matrices whose rows, columns and eigenvalues differ in size by up to 2¹⁰⁰, or less in a narrow type. No eigenvalue is
    /// zero.
    /// </summary>
    public static Arbitrary<PlantedMatrix<T>> Graded<T>(int maxOrder = DefaultOrder)
        where T : INumberBase<T> => Planted<T>(maxOrder, Kind.Graded);

    /// <summary>Integer matrices that are far from normal, whose eigenvalues are distinct, small and sensitive.</summary>
    public static Arbitrary<PlantedMatrix<T>> Nonnormal<T>(int maxOrder = DefaultOrder)
        where T : INumberBase<T> => Planted<T>(maxOrder, Kind.Nonnormal);

    /// <summary>Regular integer pencils. Many have a singular B, and infinite eigenvalues in chains of up to 4.</summary>
    public static Arbitrary<PlantedPencil<T>> Pencils<T>(int maxOrder = DefaultOrder)
        where T : INumberBase<T> => From<T, PlantedPencil<T>>(maxOrder, [Kind.Pencil], recipe => new(recipe));

    /// <summary>Lanczos problems that have, and keep while they shrink, the given breakdowns.</summary>
    /// <param name="degreeIndices">Positive and increasing. Each gap is a curable breakdown.</param>
    /// <param name="incurable">
    /// Whether the last index is followed by an incurable breakdown, and not by an invariant subspace.
    /// </param>
    /// <exception cref="ArgumentException">The indices are not positive and increasing.</exception>
    public static Arbitrary<LanczosProblem> WithBreakdowns(IEnumerable<int> degreeIndices, bool incurable = false) =>
        Breakdowns.With([.. degreeIndices], incurable);

    internal static Arbitrary<PlantedMatrix<T>> Planted<T>(int maxOrder, params Kind[] kinds)
        where T : INumberBase<T> => From<T, PlantedMatrix<T>>(maxOrder, kinds, recipe => new(recipe));

    private static Arbitrary<TProblem> From<T, TProblem>(int maxOrder, Kind[] kinds, Func<Recipe, TProblem> make)
        where T : INumberBase<T>
        where TProblem : PlantedSpectrum
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxOrder, 2);
        Scalar<T>.RequireField("Planting eigenvalues");

        // A level is a factor of 4, and the grading takes up to half of the exponents below 1.
        int levels = (int)Math.Clamp(-Scalar<T>.Traits.MinExponent * Math.Log2(T.Radix) / 4, 1, 50);
        Gen<Recipe> recipes = Gen.OneOf(kinds.Select(kind => Recipes.Of(kind, !Scalar<T>.IsComplex, maxOrder, levels)));
        return Arb.From(
            recipes.Select(TryMake).Where(problem => problem is not null).Select(problem => problem!),
            problem => problem.Recipe.Shrink().Select(TryMake).OfType<TProblem>());

        // A type as narrow as Half cannot hold every matrix.
        TProblem? TryMake(Recipe recipe)
        {
            try
            {
                return make(recipe);
            }
            catch (OverflowException)
            {
                return null;
            }
        }
    }
}
