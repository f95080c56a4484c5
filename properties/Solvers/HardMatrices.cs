using FsCheck;
using FsCheck.Fluent;

namespace Eigen.Properties;

/// <summary>Draws every kind of <see cref="HardMatrix"/>, and shrinks a failure to a smaller order.</summary>
public static class HardMatrices
{
    public static Arbitrary<HardMatrix> Small() => Between(0, 9);

    public static Arbitrary<HardMatrix> Between(int least, int most) => Arb.From(
        from trap in Gen.Elements(Enum.GetValues<Trap>())
        from order in Gen.Choose(least, most)
        from seed in Gen.Choose(0, 1_000_000)
        select new HardMatrix(trap, order, seed),
        m => Enumerable.Range(0, Math.Min(m.Order, 12)).Select(order => m with { Order = order }));
}
