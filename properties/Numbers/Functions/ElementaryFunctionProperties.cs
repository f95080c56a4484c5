using Eigen.Exact;
using FsCheck.Xunit;
using Narrow = Eigen.Exact.BigFloat<Eigen.Exact.Bits128>;
using Wide = Eigen.Exact.BigFloat<Eigen.Exact.Bits1024>;

namespace Eigen.Properties;

/// <summary>Identities between the elementary functions, and the agreement of one precision with another.</summary>
public sealed class ElementaryFunctionProperties
{
    [Property]
    public void AShortResultIsTheLongOneRounded(ulong seed)
    {
        Narrow x = Argument(Draw.From(seed));
        Assert.Equal(Values(Scalar<Wide>.From(x)).Select(Narrow.CreateChecked), Values(x));
    }

    [Property]
    public void InversesUndoTheirFunctions(ulong seed)
    {
        Wide x = Scalar<Wide>.From(Argument(Draw.From(seed))), size = Wide.Abs(x), small = x / (1 + size);
        AssertNear(size, Wide.Exp(Wide.Log(size)));
        AssertNear(size, Wide.ExpM1(Wide.LogP1(size)));
        AssertNear(x, Wide.Sinh(Wide.Asinh(x)));
        AssertNear(1 + size, Wide.Cosh(Wide.Acosh(1 + size)));
        AssertNear(small, Wide.Tanh(Wide.Atanh(small)));
        AssertNear(small, Wide.Sin(Wide.Asin(small)));
        AssertNear(small, Wide.TanPi(Wide.AtanPi(small)));
    }

    [Property]
    public void AnglesAdd(ulong seed)
    {
        Random random = Draw.From(seed);
        Wide x = Scalar<Wide>.From(Argument(random)), y = Scalar<Wide>.From(Argument(random));
        Assert.True(Wide.Abs(Wide.Sin(x + y) - Wide.Sin(x) * Wide.Cos(y) - Wide.Cos(x) * Wide.Sin(y)) < Wide.ScaleB(1, -1020));
    }

    [Property]
    public void PowersAgreeWithRootsAndProducts(ulong seed)
    {
        Random random = Draw.From(seed);
        Narrow x = Narrow.Abs(Argument(random));
        AssertHalfAUnit(Wide.Sqrt(Scalar<Wide>.From(x)), Narrow.Pow(x, 0.5));
        AssertHalfAUnit(1 / Scalar<Wide>.From(x), Narrow.Pow(x, -1));

        ComplexNumber<Wide> z = new(Scalar<Wide>.From(Argument(random)), Scalar<Wide>.From(Argument(random)));
        AssertNear(z * z * z, ComplexNumber<Wide>.Pow(z, 3));
        AssertNear(ComplexNumber<Wide>.Sqrt(z), ComplexNumber<Wide>.Pow(z, 0.5));
        AssertNear(z, ComplexNumber<Wide>.Exp(ComplexNumber<Wide>.Log(z)));
    }

    [Property]
    public void RoundingIsThatOfTheExactValue(ulong seed, MidpointRounding mode)
    {
        DoubleDouble x = Draw.Pair(Draw.From(seed));
        Assert.Equal(Rational.Round(Scalar<Rational>.From(x), mode), Scalar<Rational>.From(DoubleDouble.Round(x, mode)));
    }

    /// <summary>A number that is ordinary, tiny, huge, near ±1 or near a multiple of π/2.</summary>
    private static Narrow Argument(Random random)
    {
        Narrow x = (Narrow)(random.NextDouble() - 0.5) / random.NextDouble();
        return random.Next(5) switch
        {
            0 => Narrow.ScaleB(x, random.Next(-300, 300)),
            1 => Narrow.ScaleB(x, -random.Next(120)) + (random.Next(2) == 0 ? 1 : -1),
            2 => Narrow.Pi * random.Next(1, 1000) / 2,
            _ => x,
        };
    }

    private static T[] Values<T>(T x)
        where T : IExponentialFunctions<T>, ILogarithmicFunctions<T>, ITrigonometricFunctions<T>, IHyperbolicFunctions<T> =>
        [
            T.Exp(x), T.ExpM1(x), T.Log(x), T.LogP1(x), T.Sin(x), T.Cos(x), T.Tan(x), T.SinPi(x), T.Asin(x), T.Acos(x), T.Atan(x),
            T.Sinh(x), T.Cosh(x), T.Tanh(x), T.Asinh(x), T.Acosh(x), T.Atanh(x),
        ];

    /// <summary>A value within 2⁻³² of a unit from a tie may round to either side.</summary>
    private static void AssertHalfAUnit(Wide expected, Narrow actual) => Assert.True(
        Wide.Abs(Scalar<Wide>.From(actual) - expected) <= Wide.ScaleB(0.5 + Math.ScaleB(1, -32), Wide.ILogB(expected) - 127));

    /// <summary>The exponential magnifies the error of a logarithm up to 2¹⁰ times for these arguments.</summary>
    private static void AssertNear(ComplexNumber<Wide> expected, ComplexNumber<Wide> actual) =>
        Assert.True(
            (actual - expected).Magnitude <= Wide.ScaleB(expected.Magnitude, -1010), $"{actual:G20} is not {expected:G20}");
}
