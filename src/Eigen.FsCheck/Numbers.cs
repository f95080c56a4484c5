using System.Globalization;

namespace Eigen.FsCheck;

/// <summary>Finite numbers of any type. They are drawn and shrunk as fractions, and rounded to the type.</summary>
internal static class Numbers<T>
    where T : INumberBase<T>
{
    public static Arbitrary<T> Arbitrary { get; } =
        typeof(T) == typeof(Symbolic) ? (Arbitrary<T>)(object)Expressions.Symbols
        : Scalar<T>.IsComplex ? Scalar<T>.Traits.InRealType(new FromParts())
        : typeof(T) == typeof(Surd) ? (Arbitrary<T>)(object)Expressions.Surds
        : typeof(T) == typeof(RationalFunction) ? (Arbitrary<T>)(object)Expressions.Functions
        : Arb.From(Fractions().Select(Scalar<T>.From), Shrink);

    private static Gen<Rational> Fractions()
    {
        Gen<Rational> small = Gen.Choose(-9, 9).Select(n => (Rational)n);
        if (!Scalar<T>.IsField)
        {
            return small.Select(n => T.IsNegative(T.Zero - T.One) ? n : Rational.Abs(n));
        }

        // A product of four numbers stays within the range. Beyond 100 powers of the radix, exact checks would only get slower.
        int spread = Math.Min(100, Math.Min(-Scalar<T>.Traits.MinExponent, Scalar<T>.Traits.MaxExponent) / 4 - 1);
        int bits = Scalar<T>.IsExact ? 64 : Scalar<T>.Precision;
        Rational ulp = Scalar<T>.IsExact ? Rational.ScaleB(1, -bits) : Scalar<Rational>.From(Scalar<T>.Epsilon);
        Gen<Rational> full = Gen.Choose(0, ushort.MaxValue).ArrayOf(bits / 16 + 1)
            .Select(words => 1 + words.Aggregate(Rational.Zero, (x, word) => (x + word) / (ushort.MaxValue + 1)));
        Gen<Rational> significand = Gen.Frequency((3, full), (1, Gen.Choose(-3, 3).Select(k => 1 + k * ulp)));
        return Gen.Frequency(
            (2, small),
            (2, from p in small from q in Gen.Choose(2, 12) select p / q),
            (4, from x in significand
                from sign in Gen.Elements(1, -1)
                from exponent in Gen.Frequency((2, Gen.Choose(-1, 1)), (1, Gen.Choose(-spread, spread)))
                from divisor in Gen.Elements(1, 1, Scalar<T>.IsExact ? 3 * 5 * 7 * 1_000_003 : 1)
                select sign * x * Rational.Pow(T.Radix, exponent) / divisor));
    }

    /// <summary>
    /// A candidate that the type would have to round is left out, since rounding could make it less simple again.
    /// </summary>
    private static IEnumerable<T> Shrink(T x) => !T.IsFinite(x) ? [T.Zero] :
        from exact in Shrinks.Of(Scalar<Rational>.From(x)).Concat(Shortened(Scalar<Rational>.From(x)))
        let y = T.CreateSaturating(exact)
        where T.IsFinite(y) && Scalar<Rational>.From(y) == exact
        select y;

    /// <summary>The number cut to half of its places, which the type can hold.</summary>
    private static IEnumerable<Rational> Shortened(Rational x)
    {
        BigInteger unit = BigInteger.Pow(T.Radix, (int)(BigInteger.Log(x.Denominator, T.Radix) / 2));
        Rational cut = new((BigInteger)(x * unit), unit);
        return !Rational.IsInteger(x) && cut.Denominator < x.Denominator ? [cut] : [];
    }

    private sealed class FromParts : IRealWork<T, Arbitrary<T>>
    {
        public Arbitrary<T> Run<TReal>(Func<T, TReal> toReal, Func<TReal, T> fromReal)
            where TReal : INumberBase<TReal>
        {
            Arbitrary<TReal> part = Numbers<TReal>.Arbitrary;
            return Arb.From(
                part.Generator.ArrayOf(2).Select(Join),
                z => Shrinks.OfItems([toReal(Scalar<T>.ImaginaryPart(z)), toReal(z)], part.Shrinker).Select(Join));

            T Join(TReal[] parts) => Scalar<T>.FromParts(fromReal(parts[1]), fromReal(parts[0]));
        }
    }
}

/// <summary>The exact types that are more than fractions. One is simpler than another if its text is shorter.</summary>
internal static class Expressions
{
    public static Arbitrary<Surd> Surds { get; } = Arb.From(Radical(depth: 3), x => Shorter(x,
    [
        Surd.Sqrt(2), Surd.Sqrt(3), 1 + Surd.Sqrt(2), Surd.Sqrt(1 + Surd.Sqrt(2)), (long)x, x * x.Denominator, x - (long)x,
            x * x, -x,
    ]));

    public static Arbitrary<RationalFunction> Functions { get; } = Arb.From(
        from factor in Numbers<Rational>.Arbitrary.Generator
        from above in Product
        from below in Product
        select new RationalFunction(factor * above, below),
        f => Shorter(f,
        [
            RationalFunction.Variable, 1 / RationalFunction.Variable, f.Numerator, new(Polynomial<Rational>.One, f.Denominator),
            .. Shrinks.OfList([.. f.Numerator.Coefficients], Shrinks.Of).Select(p => new RationalFunction(new(p), f.Denominator)),
        ]));

    public static Arbitrary<Symbolic> Symbols { get; } = Arb.From(
        from above in Sum
        from below in Gen.Frequency((2, Gen.Constant(Symbolic.One)), (1, Sum))
        select Symbolic.IsZero(below) ? above : above / below,
        x => Shorter(x,
        [
            Symbolic.Symbol("a"), x.Numerator, x.Denominator, -x,
            .. x.Symbols.SelectMany(name => new[] { x.Numerator.Substitute((name, 0)), x.Numerator.Substitute((name, 1)) }),
        ]));

    private static Gen<Symbolic> Sum =>
        from count in Gen.Choose(1, 3)
        from factors in Gen.Choose(-3, 3).ArrayOf(count)
        from atoms in Gen.Elements(Symbolic.One, Symbolic.Symbol("a"), Symbolic.Symbol("b")).ArrayOf(2 * count)
        select factors.Select((factor, k) => factor * atoms[2 * k] * atoms[2 * k + 1]).Aggregate((x, y) => x + y);

    private static Gen<Polynomial<Rational>> Product =>
        from count in Gen.Choose(0, 3)
        from roots in Gen.Choose(-2, 2).ArrayOf(count)
        select Polynomial<Rational>.FromRoots(roots.Select(root => new Rational(root, 2)));

    private static Gen<Surd> Radical(int depth) => depth == 0
        ? Gen.OneOf(Gen.Choose(-4, 8).Select(n => (Surd)n), Gen.Choose(0, 12).Select(n => Surd.Sqrt(n)))
        : from x in Radical(depth - 1)
          from y in Gen.Choose(0, depth - 1).SelectMany(Radical)
          from operation in Gen.Choose(0, 4)
          select operation switch
          {
              0 => Surd.Sqrt(Surd.Abs(x)),
              1 => x * y,
              2 when y != 0 => x / y,
              _ => x - y,
          };

    private static IEnumerable<T> Shorter<T>(T x, T[] candidates)
        where T : INumberBase<T> =>
        candidates.Prepend(T.One).Prepend(T.Zero).Distinct().Where(y => Length(y) < Length(x) || (T.IsZero(y) && !T.IsZero(x)));

    private static int Length<T>(T x)
        where T : INumberBase<T> => x.ToString(null, CultureInfo.InvariantCulture).Length;
}
