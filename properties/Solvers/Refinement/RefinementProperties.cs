using Eigen.Exact;
using Eigen.Tests;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// The automatic method is as accurate as QR. Each case is a seed for a general and a Hermitian matrix of every hard kind.
/// </summary>
public abstract class RefinementProperties<T, TLong>
    where T : INumberBase<T>
    where TLong : INumberBase<TLong>
{
    [Property(MaxTest = 2)]
    public void EigenvaluesAreRightToTheLastPlaceOrBetterThanQrs(ulong seed) => ForEveryTrap(seed, RouteCheck<T, TLong>.Values);

    [Property(MaxTest = 1)]
    public void RefinedEigenvectorsAreRightToTheLastPlace(ulong seed) => ForEveryTrap(seed, RouteCheck<T, TLong>.Vectors);

    private static void ForEveryTrap(ulong seed, Func<Matrix<T>, EigenRoute> check)
    {
        var random = new Random(seed.GetHashCode());
        Assert.Contains(EigenRoute.Newton, Enum.GetValues<Trap>()
            .Select(trap => new HardMatrix(trap, random.Next(12, 15), random.Next()))
            .SelectMany(hard => new[] { check(hard.In<T>()), check(hard.HermitianIn<T>()) })
            .ToList());
    }
}

public sealed class DoubleDoubleRefinementProperties : RefinementProperties<DoubleDouble, BigFloat<Bits320>>;

public sealed class BigFloatRefinementProperties : RefinementProperties<BigFloat<Bits128>, BigFloat<Bits320>>;

public sealed class ComplexRefinementProperties
    : RefinementProperties<ComplexNumber<BigFloat<Bits128>>, ComplexNumber<BigFloat<Bits320>>>;
