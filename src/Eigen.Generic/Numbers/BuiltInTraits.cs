namespace Eigen.Generic;

/// <summary>The traits of <see cref="Half"/>, <see cref="float"/> and <see cref="double"/>.</summary>
internal sealed class IeeeTraits<T> : ScalarTraits<T>
    where T : IFloatingPointIeee754<T>, IMinMaxValue<T>
{
    public override T Epsilon { get; } = T.BitIncrement(T.One) - T.One;

    public override int MinExponent => 1 - MaxExponent;

    public override int MaxExponent { get; } = T.ILogB(T.MaxValue);

    public override bool Less(T x, T y) => x < y;

    public override T Sqrt(T x) => T.Sqrt(x);

    public override T ScaleB(T x, int n) => T.ScaleB(x, n);

    public override int ILogB(T x) => T.ILogB(x);
}

/// <summary>The traits of <see cref="decimal"/>, which below 1 is a fixed-point type with 28 places.</summary>
internal sealed class DecimalTraits : ScalarTraits<decimal>
{
    private const int Places = 28;
    private static readonly decimal[] Powers = [.. Enumerable.Range(0, Places + 1).Select(RadixPower)];

    public override decimal Epsilon => 1 / Powers[Places];

    public override int MinExponent => -Places;

    public override int MaxExponent => Places;

    public override bool Less(decimal x, decimal y) => x < y;

    public override decimal ScaleB(decimal x, int n) => n switch
    {
        > Places or < -Places => base.ScaleB(x, n),
        >= 0 => x * Powers[n],
        _ => x / Powers[-n],
    };

    public override int ILogB(decimal x)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(x, bits);
        int index = Array.BinarySearch(Powers, new decimal(bits[0], bits[1], bits[2], isNegative: false, scale: 0));
        return (index >= 0 ? index : ~index - 1) - x.Scale;
    }
}

/// <summary>The traits of <see cref="Complex"/>.</summary>
internal sealed class SystemComplexTraits : ComplexTraits<Complex, double>
{
    public override string Name => nameof(Complex);

    protected override double Re(Complex z) => z.Real;

    protected override double Im(Complex z) => z.Imaginary;

    protected override Complex Create(double re, double im) => new(re, im);
}
