using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Eigen.Exact;

/// <summary>Natural numbers as spans of 64-bit limbs, least significant first. Nothing here allocates.</summary>
internal static class Limbs
{
    public const ulong TopBit = 1UL << 63;

    /// <summary>The upper limb of a product.</summary>
    /// <remarks>On x64, <see cref="Math.BigMul(ulong, ulong, out ulong)"/> passes the lower limb through memory.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MultiplyHigh(ulong x, ulong y) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(x, y) : Math.BigMul(x, y, out _);

    /// <summary>1 or 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bit(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>x + y + carry, which leaves the new carry, 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AddWithCarry(ulong x, ulong y, ref ulong carry)
    {
        ulong partial = x + y, sum = partial + carry;
        carry = Bit(partial < x) | Bit(sum < partial);
        return sum;
    }

    /// <summary>The upper limb of (high, low) shifted left by 0 to 63 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ShiftLeft(ulong high, ulong low, int count) => (high << count) | (low >> 1 >> ~count);

    /// <summary>The lower limb of (high, low) shifted right by 0 to 63 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ShiftRight(ulong high, ulong low, int count) => (low >> count) | (high << 1 << ~count);

    public static int BitLength(ReadOnlySpan<ulong> x)
    {
        int top = x.Length - 1;
        while (top >= 0 && x[top] == 0)
        {
            top--;
        }

        return top < 0 ? 0 : 64 * top + 64 - BitOperations.LeadingZeroCount(x[top]);
    }

    /// <summary>The 64 bits of x from <paramref name="position"/> up. Beyond either end of x there are zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Window(ReadOnlySpan<ulong> x, int position) =>
        ShiftRight(At(x, (position >> 6) + 1), At(x, position >> 6), position & 63);

    /// <summary>Fills <paramref name="bits"/> with the bits of x from <paramref name="position"/> up.</summary>
    public static void Extract(ReadOnlySpan<ulong> x, int position, Span<ulong> bits)
    {
        int first = position >> 6;
        ulong low = At(x, first);
        for (int i = 0; i < bits.Length; i++)
        {
            ulong high = At(x, first + i + 1);
            bits[i] = ShiftRight(high, low, position);
            low = high;
        }
    }

    /// <summary>Whether any bit below <paramref name="position"/>, which is inside x or negative, is set.</summary>
    public static bool AnyBelow(ReadOnlySpan<ulong> x, int position) =>
        position > 0 && (x[position >> 6] << 1 << ~position != 0 || x[..(position >> 6)].ContainsAnyExcept(0UL));

    /// <summary>Compares two numbers of the same length.</summary>
    public static int Compare(ReadOnlySpan<ulong> x, ReadOnlySpan<ulong> y)
    {
        int i = x.Length - 1;
        while (i > 0 && x[i] == y[i])
        {
            i--;
        }

        return x[i].CompareTo(y[i]);
    }

    /// <summary>x += y, where y may be shorter. Returns the carry out of x.</summary>
    public static bool Add(Span<ulong> x, ReadOnlySpan<ulong> y)
    {
        ulong carry = 0;
        for (int i = 0; i < y.Length; i++)
        {
            x[i] = AddWithCarry(x[i], y[i], ref carry);
        }

        return Increase(x[y.Length..], carry);
    }

    /// <summary>x −= y, where y may be shorter. Returns the borrow out of x.</summary>
    public static bool Subtract(Span<ulong> x, ReadOnlySpan<ulong> y)
    {
        ulong carry = 1;
        for (int i = 0; i < y.Length; i++)
        {
            x[i] = AddWithCarry(x[i], ~y[i], ref carry);
        }

        return Decrease(x[y.Length..], 1 - carry);
    }

    /// <summary>x += y for one limb y. Returns the carry out of x.</summary>
    public static bool Increase(Span<ulong> x, ulong y)
    {
        for (int i = 0; i < x.Length && y != 0; i++)
        {
            x[i] += y;
            y = Bit(x[i] < y);
        }

        return y != 0;
    }

    /// <summary>x −= y for one limb y. Returns the borrow out of x.</summary>
    public static bool Decrease(Span<ulong> x, ulong y)
    {
        for (int i = 0; i < x.Length && y != 0; i++)
        {
            (x[i], y) = (x[i] - y, Bit(x[i] < y));
        }

        return y != 0;
    }

    /// <summary>The product of x and y, into as many limbs as the two have together.</summary>
    public static void Multiply(ReadOnlySpan<ulong> x, ReadOnlySpan<ulong> y, Span<ulong> product)
    {
        var sum = default(ColumnSum);
        for (int column = 0; column < product.Length; column++)
        {
            for (int i = Math.Max(0, column - y.Length + 1); i <= Math.Min(column, x.Length - 1); i++)
            {
                sum.AddProduct(x[i], y[column - i]);
            }

            product[column] = sum.TakeLimb();
        }
    }

    /// <summary>The square root s, a limb at a time as in long division, which leaves x − s² in <paramref name="x"/>.</summary>
    /// <param name="x">2n limbs with one of the top two bits set.</param>
    /// <param name="twiceRoot">n + 1 limbs that receive 2s.</param>
    public static void Sqrt(Span<ulong> x, Span<ulong> twiceRoot)
    {
        ulong leading = Sqrt(new UInt128(x[^1], x[^2]));
        (twiceRoot[^1], twiceRoot[^2]) = (1, leading << 1);
        Subtract(x[^2..], [leading * leading, MultiplyHigh(leading, leading)]);
        for (int i = twiceRoot.Length - 3; i >= 0; i--)
        {
            // Appending the digit d to s takes d·(2s·2⁶⁴ + d) from the remainder.
            Span<ulong> twice = twiceRoot[i..], remainder = x.Slice(2 * i, twice.Length + 1);
            ulong digit =
                EstimateDigit(ShiftRight(remainder[^1], remainder[^2], 1), ShiftRight(remainder[^2], remainder[^3], 1), leading);
            twice[0] = digit;
            bool negative = SubtractMultiple(remainder, twice, digit);
            Increase(twice, digit);
            while (negative)
            {
                Decrease(twice, 1);
                negative = !Add(remainder, twice);
                Decrease(twice, 1);
            }
        }
    }

    /// <summary>⌊√x⌋ for x ≥ 2¹²⁶. A Newton step from 52 good bits lands on it or just above.</summary>
    private static ulong Sqrt(UInt128 x)
    {
        ulong guess = ulong.CreateSaturating(Math.Sqrt((double)x));
        ulong root = ulong.CreateSaturating((x / guess + guess) >> 1);
        while ((UInt128)root * root > x)
        {
            root--;
        }

        return root;
    }

    /// <summary>A quotient digit from leading limbs. It is never too small, and at most 2 too large.</summary>
    private static ulong EstimateDigit(ulong high, ulong low, ulong divisor) =>
        high >= divisor ? ulong.MaxValue : (ulong)(new UInt128(high, low) / divisor);

    /// <summary>x −= y·factor, where x is one limb longer than y. Returns the borrow out of x.</summary>
    private static bool SubtractMultiple(Span<ulong> x, ReadOnlySpan<ulong> y, ulong factor)
    {
        ulong borrow = 0;
        for (int i = 0; i < y.Length; i++)
        {
            ulong low = y[i] * factor, partial = x[i] - low, difference = partial - borrow;
            borrow = MultiplyHigh(y[i], factor) + Bit(x[i] < low) + Bit(partial < borrow);
            x[i] = difference;
        }

        return Decrease(x[y.Length..], borrow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong At(ReadOnlySpan<ulong> x, int index) => (uint)index < (uint)x.Length ? x[index] : 0;

    /// <summary>The two leading limbs of a divisor, with a reciprocal that turns each division by them into products.</summary>
    /// <remarks>The method is that of Möller and Granlund (2011).</remarks>
    public readonly struct Divisor
    {
        // The reciprocal is ⌊(2¹²⁸ − 1)/high⌋ − 2⁶⁴.
        private readonly ulong _high, _low, _reciprocal;

        /// <param name="high">The leading limb, whose top bit is set.</param>
        /// <param name="low">The next limb.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Divisor(ulong high, ulong low)
        {
            _high = high;
            _low = low;
            _reciprocal = (ulong)(new UInt128(~high, ulong.MaxValue) / high);
        }

        /// <summary>A quotient digit from three leading limbs. It is never too small, and seldom too large.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Digit(ulong top, ulong middle, ulong bottom)
        {
            if (top >= _high)
            {
                return ulong.MaxValue;
            }

            ulong fraction = _reciprocal * top + middle;
            ulong digit = MultiplyHigh(_reciprocal, top) + top + Bit(fraction < middle) + 1, rest = middle - digit * _high;
            ulong over = 0 - Bit(rest > fraction);
            digit += over;
            rest += over & _high;
            if (rest >= _high)
            {
                digit++;
                rest -= _high;
            }

            // That is the quotient by the leading limb. The next limb shows nearly every case where it is too large.
            ulong product = MultiplyHigh(digit, _low);
            return digit - (Bit(product > rest) | (Bit(product == rest) & Bit(digit * _low > bottom)));
        }
    }

    /// <summary>The three-limb sum of the products in one column of a long multiplication.</summary>
    public struct ColumnSum
    {
        private ulong _low, _middle, _high;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddProduct(ulong x, ulong y)
        {
            ulong low = x * y;
            _low += low;
            AddAbove(MultiplyHigh(x, y) + Bit(_low < low));
        }

        /// <summary>Adds a limb to the next column.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddAbove(ulong limb)
        {
            _middle += limb;
            _high += Bit(_middle < limb);
        }

        /// <summary>Ends the column, and carries the rest into the next.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong TakeLimb()
        {
            ulong limb = _low;
            _low = _middle;
            _middle = _high;
            _high = 0;
            return limb;
        }
    }
}
