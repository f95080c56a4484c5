namespace Eigen.FsCheck;

/// <summary>
/// A generator with a shrinker for each of the library's types. Pass one to <c>Prop.ForAll</c>, or name this class in FsCheck's
/// configuration, as in <c>[Properties(Arbitrary = [typeof(Arbitraries)])]</c>, to have them found by type.
/// </summary>
/// <remarks>
/// Numbers are finite. They include zero, small integers, neighbours of 1, and values that use every digit of the type, at sizes
/// whose products stay within its range. They shrink toward short fractions, integers and zero.
/// </remarks>
public static class Arbitraries
{
    /// <summary>Fractions, short and long, that often share factors.</summary>
    public static Arbitrary<Rational> Rational() => Numbers<Rational>.Arbitrary;

    /// <summary>Expressions in small integers and square roots, nested ones included.</summary>
    public static Arbitrary<Surd> Surd() => Numbers<Surd>.Arbitrary;

    /// <summary>Quotients of products of a few linear factors, so that factors often cancel.</summary>
    public static Arbitrary<RationalFunction> RationalFunction() => Numbers<RationalFunction>.Arbitrary;

    /// <summary>Short polynomials in the symbols a and b, and quotients of them.</summary>
    public static Arbitrary<Symbolic> Symbolic() => Numbers<Symbolic>.Arbitrary;

    /// <summary>Double-double numbers.</summary>
    public static Arbitrary<DoubleDouble> DoubleDouble() => Numbers<DoubleDouble>.Arbitrary;

    /// <summary>Binary numbers of any precision.</summary>
    public static Arbitrary<BigFloat<TBits>> BigFloat<TBits>()
        where TBits : unmanaged, IBits => Numbers<BigFloat<TBits>>.Arbitrary;

    /// <summary>Decimal numbers of any precision.</summary>
    public static Arbitrary<BigDecimal<TDigits>> BigDecimal<TDigits>()
        where TDigits : struct, IDigits => Numbers<BigDecimal<TDigits>>.Arbitrary;

    /// <summary>Complex numbers, each of whose parts shrinks on its own.</summary>
    public static Arbitrary<ComplexNumber<T>> ComplexNumber<T>()
        where T : INumber<T> => Numbers<ComplexNumber<T>>.Arbitrary;

    /// <summary>Polynomials of degree up to 6, which shrink to fewer and simpler coefficients.</summary>
    public static Arbitrary<Polynomial<T>> Polynomial<T>()
        where T : INumberBase<T> => Arb.From(
        from count in Gen.Choose(0, Matrices.DefaultOrder + 1)
        from coefficients in Numbers<T>.Arbitrary.Generator.ArrayOf(count)
        select new Polynomial<T>(coefficients),
        p => Shrinks.OfList([.. p.Coefficients], Numbers<T>.Arbitrary.Shrinker).Select(simpler => new Polynomial<T>(simpler)));

    /// <summary>Square matrices with any entries; see <see cref="Matrices.Square"/>.</summary>
    public static Arbitrary<Matrix<T>> Matrix<T>()
        where T : INumberBase<T> => Matrices.Square<T>();

    /// <summary>
    /// Matrices with known eigenvalues, of all the kinds in <see cref="Matrices"/>. Each shrinks within its kind.
    /// </summary>
    public static Arbitrary<PlantedMatrix<T>> PlantedMatrix<T>()
        where T : INumberBase<T> => Matrices.Planted<T>(
        Matrices.DefaultOrder, Kind.General, Kind.Hermitian, Kind.Orthogonal, Kind.Defective, Kind.Graded, Kind.Nonnormal);

    /// <summary>Pencils with known eigenvalues; see <see cref="Matrices.Pencils"/>.</summary>
    public static Arbitrary<PlantedPencil<T>> PlantedPencil<T>()
        where T : INumberBase<T> => Matrices.Pencils<T>();

    /// <summary>Lanczos problems with curable and incurable breakdowns. They shrink to fewer and shorter blocks.</summary>
    public static Arbitrary<LanczosProblem> LanczosProblem() => Breakdowns.Any();
}
