using FsCheck;
using FsCheck.Fluent;

namespace Eigen.Properties;

public enum PencilTrap
{
    Random,
    Sparse,
    Cyclic,
    MixedUnits,
    GradedMass,
    GradedStiffness,
    LowRankMass,
}

/// <summary>A pencil of a kind that is hard for QZ or for its scaling. Its entries are exact in double.</summary>
public sealed record HardPencil(PencilTrap Trap, int Order, int Seed)
{
    public static Arbitrary<HardPencil> Arbitrary(int maxOrder) => Arb.From(
        from trap in Gen.Elements(Enum.GetValues<PencilTrap>())
        from order in Gen.Choose(1, maxOrder)
        from seed in Gen.Choose(0, 1_000_000)
        select new HardPencil(trap, order, seed),
        p => Enumerable.Range(1, p.Order - 1).Select(order => p with { Order = order }));

    /// <summary>The pencil. In a complex type its random entries are complex.</summary>
    public Pencil<T> In<T>()
        where T : INumberBase<T>
    {
        (Random random, int n) = (new(Seed), Order);
        Matrix<T> Full(double share = 1) =>
            Matrix.Create(n, n, (_, _) => random.NextDouble() < share ? Entry<T>(random) : T.Zero);
        Matrix<T> Diagonal(Func<T> entry) => Matrix.Create(n, n, (i, j) => i == j ? entry() : T.Zero);
        Matrix<T> Graded() => Diagonal(() => Scalar<T>.ScaleB(T.One, -random.Next(80)));
        (Matrix<T> left, Matrix<T> right) = (Graded(), Graded());
        return Trap switch
        {
            PencilTrap.Random => Pencil.Of(Full(), Full()),
            PencilTrap.Sparse => Pencil.Of(Full(2.5 / n), Full(2.5 / n)),
            PencilTrap.Cyclic => Pencil.Of(
                Matrix.Create(n, n, (i, j) => i == (j + 1) % n ? T.One : T.Zero), Diagonal(
                    () => random.Next(2) == 0 ? T.One : -T.One)),
            PencilTrap.MixedUnits => Pencil.Of(left * Full() * right, left * Full() * right),
            PencilTrap.GradedMass => Pencil.Of(Full(), left),
            PencilTrap.GradedStiffness => Pencil.Of(left, Full()),
            _ => Pencil.Of(Full(), Full() * Diagonal(() => random.Next(3) == 0 ? T.Zero : T.One) * Full()),
        };
    }

    internal static T Entry<T>(Random random)
        where T : INumberBase<T> => Scalar<T>.IsComplex
            ? Scalar<T>.FromParts(RandomEntries.Fraction<T>(random), RandomEntries.Fraction<T>(random))
            : RandomEntries.Fraction<T>(random);
}
