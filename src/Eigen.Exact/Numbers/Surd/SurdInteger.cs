namespace Eigen.Exact;

/// <summary>
/// The numerator of a <see cref="Surd"/>: an integer, or A + B√d for the top root that it uses, where B is not zero and both
/// lie lower in the tower. Whole coefficients keep gcds out of the inner loops. Operands must lie in one tower.
/// </summary>
internal sealed class SurdInteger
{
    public static readonly SurdInteger Zero = new(0);
    public static readonly SurdInteger One = new(1);

    /// <summary>What a term costs in the budget besides its digits, so that many small terms count too.</summary>
    private const int BitsPerTerm = 16;

    private readonly SurdInteger? _a;
    private readonly SurdInteger? _b;
    private readonly int _terms;

    private SurdInteger(BigInteger value) => (Constant, Bits, _terms) = (value, value.GetBitLength(), value.IsZero ? 0 : 1);

    private SurdInteger(SurdInteger a, SurdInteger b, Tower top)
    {
        (_a, _b, Top, Height) = (a, b, top, top.Height);
        (Constant, Bits, _terms) = (a.Constant, a.Bits + b.Bits + BitsPerTerm, a._terms + b._terms);

        // A product has up to twice the budget before its common factor cancels, and Karatsuba's sums a little more.
        Limits.RequireBits(Bits / 4);
    }

    /// <summary>The term without roots. It is the mean of the conjugates, and so the same in every tower.</summary>
    public BigInteger Constant { get; }

    /// <summary>The storey of the top root; null for an integer.</summary>
    public Tower? Top { get; }

    public int Height { get; }

    public SurdInteger A => _a ?? this;

    public SurdInteger B => _b ?? Zero;

    /// <summary>The size of all the terms together.</summary>
    public long Bits { get; }

    public bool IsZero => _terms == 0;

    /// <summary>A − B√d.</summary>
    public SurdInteger Conjugate => Top is null ? this : new(A, -B, Top);

    /// <summary>A² − B²d, which lies lower in the tower.</summary>
    public SurdInteger Norm => Top is null ? this * this : A * A - B * B * Top.Radicand;

    public static SurdInteger Of(BigInteger value) => value.IsZero ? Zero : new(value);

    public static SurdInteger Of(SurdInteger a, SurdInteger b, Tower top) => b.IsZero ? a : new(a, b, top);

    public static SurdInteger operator -(SurdInteger x) => x.Map(c => -c);

    public static SurdInteger operator -(SurdInteger x, SurdInteger y) => x + -y;

    public static SurdInteger operator +(SurdInteger x, SurdInteger y) =>
        x.IsZero ? y
        : y.IsZero ? x
        : x.Height < y.Height ? y + x
        : x.Top is null ? Of(x.Constant + y.Constant)
        : x.Height > y.Height ? new(x.A + y, x.B, x.Top)
        : Of(x.A + y.A, x.B + y.B, x.Top);

    public static SurdInteger operator *(SurdInteger x, BigInteger n) => n.IsOne ? x : x.Map(c => c * n);

    /// <summary>The quotient by a divisor of every coefficient.</summary>
    public static SurdInteger operator /(SurdInteger x, BigInteger n) => n.IsOne ? x : x.Map(c => c / n);

    public static SurdInteger operator *(SurdInteger x, SurdInteger y)
    {
        (x, y) = x.Height < y.Height ? (y, x) : (x, y);
        if (x.Top is null || y.Top is null)
        {
            return y.IsZero ? Zero : x * y.Constant;
        }

        if (x.Height > y.Height)
        {
            return Of(x.A * y, x.B * y, x.Top);
        }

        // Karatsuba's three products beat four only where the halves have like terms, so that their sums are no longer.
        SurdInteger aa = x.A * y.A, bb = x.B * y.B, xSum = x.A + x.B, ySum = y.A + y.B;
        bool dense = 2 * xSum._terms == x._terms && 2 * ySum._terms == y._terms;
        return Of(aa + bb * x.Top.Radicand, dense ? xSum * ySum - aa - bb : x.A * y.B + x.B * y.A, x.Top);
    }

    /// <summary>The greatest common divisor of <paramref name="n"/> ≥ 0 and the coefficients.</summary>
    public BigInteger Content(BigInteger n) =>
        n.IsOne || IsZero ? n : Top is null ? BigInteger.GreatestCommonDivisor(n, Constant) : A.Content(B.Content(n));

    /// <summary>Whether the coefficients are the same, which within one tower is equality.</summary>
    public bool SameAs(SurdInteger other) =>
        Height == other.Height && (Top is null ? Constant == other.Constant : A.SameAs(other.A) && B.SameAs(other.B));

    /// <summary>Integers below and above the value times 2^bits.</summary>
    public (BigInteger Low, BigInteger High) Enclose(int bits)
    {
        if (Top is null)
        {
            return (Constant << bits, Constant << bits);
        }

        (BigInteger Low, BigInteger High) a = A.Enclose(bits), b = B.Enclose(bits), root = Top.EncloseRoot(bits);
        BigInteger low = b.Low * (b.Low.Sign < 0 ? root.High : root.Low);
        BigInteger high = b.High * (b.High.Sign < 0 ? root.Low : root.High);
        return (a.Low + (low >> bits), a.High - (-high >> bits));
    }

    private SurdInteger Map(Func<BigInteger, BigInteger> function) =>
        IsZero ? this : Top is null ? Of(function(Constant)) : Of(A.Map(function), B.Map(function), Top);
}
