using System.Runtime.CompilerServices;

namespace Eigen.Exact;

/// <summary>Arithmetic modulo a prime p below 2²³, on integers held in doubles.</summary>
/// <remarks>
/// A residue is at most 2²² in size, so <see cref="Run"/> products of residues add up exactly, in any order, before they
/// must be reduced. A multiplication modulo p then costs one multiply-add of the floating-point kernels. A class can have
/// two residues near ±p/2, but zero has one, so compare by subtracting.
/// </remarks>
internal readonly struct PrimeField
{
    /// <summary>How many products of residues can be added to a residue before it must be reduced.</summary>
    public const int Run = 256;

    /// <summary>Residues are at most 2 to this power in size.</summary>
    public const int ResidueBits = 22;

    // The list of primes ends here. Smaller ones would add few bits each, and would too often divide a pivot by chance.
    private const int SmallestPrime = 1 << 16;

    // The first primes are found once and kept, because most computations need only a few and there can be very many
    // computations.
    private static readonly PrimeField[] Largest = [.. Below((2 << ResidueBits) + 1).Take(16)];
    private readonly double _prime, _reciprocal;

    private PrimeField(int prime)
    {
        (_prime, _reciprocal) = (prime, 1.0 / prime);

        // Half of all residues are not squares, and such a one to the power (p − 1)/4 squares to −1.
        for (int candidate = 2; Reduce(ImaginaryUnit * ImaginaryUnit + 1) != 0; candidate++)
        {
            ImaginaryUnit = Pow(candidate, prime / 4);
        }
    }

    /// <summary>
    /// The fields of the primes that are 1 modulo 4, from the largest down. Their product has some 5 million bits.
    /// </summary>
    public static IEnumerable<PrimeField> All => Largest.Concat(Below(Largest[^1].Prime));

    public int Prime => (int)_prime;

    /// <summary>The square root of −1 that stands for i.</summary>
    public double ImaginaryUnit { get; private init; }

    /// <summary>The same field, with the other square root of −1 for i.</summary>
    public PrimeField Conjugate => this with { ImaginaryUnit = -ImaginaryUnit };

    /// <summary>The residue of an integer no larger than a residue and <see cref="Run"/> products can make it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Reduce(double x) => x - Math.Round(x * _reciprocal) * _prime;

    public double Reduce(BigInteger x) => Reduce((double)(int)(x % Prime));

    /// <summary>The residue of a fraction, or null if p divides its denominator.</summary>
    public double? Reduce(Rational x) =>
        Reduce(x.Denominator) is double denominator and not 0 ? Multiply(Reduce(x.Numerator), Inverse(denominator)) : null;

    public void Reduce(Span<double> x) => Scale(1, x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Multiply(double x, double y) => Reduce(x * y);

    /// <summary>x ← factor·x, for residues.</summary>
    public void Scale(double factor, Span<double> x) => Kernel.ScaleModulo(factor, x, _prime);

    /// <summary>The inverse of a residue other than zero, by Fermat's little theorem.</summary>
    public double Inverse(double x) => x == 1 ? 1 : Pow(x, Prime - 2);

    public double Pow(double x, int exponent)
    {
        double power = 1;
        for (; exponent > 0; exponent >>= 1, x = Multiply(x, x))
        {
            power = (exponent & 1) == 1 ? Multiply(power, x) : power;
        }

        return power;
    }

    /// <summary>xᵀy, for residues.</summary>
    public double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int first = 0; first < x.Length; first += Run)
        {
            Range run = first..Math.Min(x.Length, first + Run);
            sum = Reduce(sum + Kernel.Dot(x[run], y[run]));
        }

        return sum;
    }

    /// <summary>y ← y + sign·Ax, for residues and a sign of ±1.</summary>
    public void AddProduct(int sign, MatrixView<double> a, ReadOnlySpan<double> x, Span<double> y)
    {
        for (int first = 0; first < a.Columns; first += Run)
        {
            Range run = first..Math.Min(a.Columns, first + Run);
            Kernel.Gemv(sign, a[.., run], Op.None, x[run], 1.0, y);
            Reduce(y);
        }
    }

    /// <summary>C ← C + AB, for residues.</summary>
    public void AddProduct(Matrix<double> a, Matrix<double> b, Matrix<double> c)
    {
        for (int first = 0; first < a.Columns; first += Run)
        {
            Range run = first..Math.Min(a.Columns, first + Run);
            Kernel.Gemm(1.0, a[.., run], Op.None, b[run, ..], Op.None, 1.0, c.View);
            Reduce(c.AsSpan());
        }
    }

    private static IEnumerable<PrimeField> Below(int start)
    {
        for (int candidate = start - 4; candidate > SmallestPrime; candidate -= 4)
        {
            if (IsOddPrime(candidate))
            {
                yield return new(candidate);
            }
        }

        throw new LimitExceededException("The exact result is too large for modular arithmetic: it needs over 5 million bits.");
    }

    private static bool IsOddPrime(int odd)
    {
        int divisor = 3;
        while (divisor * divisor <= odd && odd % divisor != 0)
        {
            divisor += 2;
        }

        return divisor * divisor > odd;
    }
}
