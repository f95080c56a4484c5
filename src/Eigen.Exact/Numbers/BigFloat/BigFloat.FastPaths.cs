using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eigen.Exact;

// The usual cases of the four operations. The limb count is a constant to the compiler, and no branch depends on
// signs or digits, which a processor cannot predict. Whatever is unusual goes to AddExactly and MultiplyExactly.
public readonly partial struct BigFloat<TBits>
{
    /// <summary>x + y, or x − y if <paramref name="flip"/> is the sign flag.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Add(in BigFloat<TBits> x, in BigFloat<TBits> y, int flip, out BigFloat<TBits> result)
    {
        Unsafe.SkipInit(out result);
        if ((long)(x.TopLimb & y.TopLimb) >= 0 || !TryAdd(in x, 0, in y, flip, ref result))
        {
            AddUnusual(in x, in y, flip, out result);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Multiply(in BigFloat<TBits> x, in BigFloat<TBits> y, out BigFloat<TBits> result)
    {
        Unsafe.SkipInit(out result);
        if ((long)(x.TopLimb & y.TopLimb) < 0)
        {
            // What the short product leaves out matters only at or just below a tie.
            Unsafe.SkipInit(out Wide product);
            ShortProduct(in x._limbs, in y._limbs, ref product.Guard);
            int shift = (int)(~Limb(in product.Limbs, LimbCount - 1) >> 63);
            ulong rest = product.Guard << shift;
            if (Limbs.TopBit - rest > (ulong)(4 * LimbCount))
            {
                Normalize(ref product.Guard, shift, rest, x._flags ^ y._flags, x._exponent + y._exponent + 1 - shift, ref result);
                return;
            }
        }

        MultiplyUnusual(in x, in y, out result);
    }

    /// <summary>xy + z, where the product keeps a guard limb and is not rounded.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MultiplyAdd(in BigFloat<TBits> x, in BigFloat<TBits> y, in BigFloat<TBits> z, out BigFloat<TBits> result)
    {
        Unsafe.SkipInit(out result);
        if ((long)(x.TopLimb & y.TopLimb & z.TopLimb) < 0)
        {
            Unsafe.SkipInit(out Guarded product);
            ShortProduct(in x._limbs, in y._limbs, ref product.Guard);
            Unsafe.AsRef(in product.Value._exponent) = x._exponent + y._exponent + 1;
            Unsafe.AsRef(in product.Value._flags) = x._flags ^ y._flags;
            if (TryAdd(in product.Value, product.Guard, in z, 0, ref result))
            {
                return;
            }
        }

        MultiplyAddUnusual(in x, in y, in z, out result);
    }

    /// <summary>x/y for regular numbers, by long division (Knuth's Algorithm D).</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Divide(in BigFloat<TBits> x, in BigFloat<TBits> y, out BigFloat<TBits> result)
    {
        // The remainder stays below y, and has a limb below it for the next digit. So x is halved if it is not below y.
        Unsafe.SkipInit(out result);
        Unsafe.SkipInit(out Wide rest);
        Unsafe.SkipInit(out Wide quotient);
        int halved = Limbs.Compare(x.Significand, y.Significand) >= 0 ? 1 : 0;
        rest.Guard = Limbs.ShiftRight(Limb(in x._limbs, 0), 0, halved);
        for (int i = 0; i < LimbCount; i++)
        {
            Limb(in rest.Limbs, i) =
                Limbs.ShiftRight(i + 1 < LimbCount ? Limb(in x._limbs, i + 1) : 0, Limb(in x._limbs, i), halved);
        }

        var divisor = new Limbs.Divisor(y.TopLimb, LimbCount > 1 ? Limb(in y._limbs, LimbCount - 2) : 0);
        for (nint k = LimbCount; k > 0; k--)
        {
            ulong digit = divisor.Digit(
                Limb(in rest.Limbs, LimbCount - 1), Unsafe.Add(ref rest.Guard, LimbCount - 1),
                LimbCount > 1 ? Unsafe.Add(ref rest.Guard, LimbCount - 2) : 0);

            // Subtract that multiple of y, and move the remainder up a limb.
            ulong borrow = 0, next = rest.Guard;
            for (int i = 0; i < LimbCount; i++)
            {
                ulong limb = Limb(in y._limbs, i), low = limb * digit, partial = next - low, difference = partial - borrow;
                borrow = Limbs.MultiplyHigh(limb, digit) + Limbs.Bit(next < low) + Limbs.Bit(partial < borrow);
                next = Limb(in rest.Limbs, i);
                Limb(in rest.Limbs, i) = difference;
            }

            for (ulong top = next - borrow; top != 0; digit--)
            {
                top += Limbs.Bit(Limbs.Add(MemoryMarshal.CreateSpan(ref Limb(in rest.Limbs, 0), LimbCount), y.Significand));
            }

            (Unsafe.Add(ref quotient.Guard, k), rest.Guard) = (digit, 0);
        }

        // A quotient is never halfway between two numbers, so it rounds up just if twice the remainder exceeds y.
        Span<ulong> remainder = MemoryMarshal.CreateSpan(ref Limb(in rest.Limbs, 0), LimbCount);
        ulong half = y.TopLimb >> 1;
        bool up = remainder[^1] != half ? remainder[^1] > half : Limbs.Add(remainder, remainder)
            || Limbs.Compare(remainder, y.Significand) > 0;
        quotient.Guard = 0;
        Normalize(
            ref quotient.Guard, 0, 0 - Limbs.Bit(up), x._flags ^ y._flags, x._exponent - y._exponent - 1 + halved, ref result);
    }

    /// <summary>
    /// The sum, unless the exponents are a limb apart or a limb cancels. x has a guard limb, and may lack its top bit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAdd(in BigFloat<TBits> x, ulong xGuard, in BigFloat<TBits> y, int flip, ref BigFloat<TBits> result)
    {
        int gap = x._exponent - y._exponent, swap = gap >> 31;
        ref readonly BigFloat<TBits> fixedOne = ref swap < 0 ? ref y : ref x, moved = ref swap < 0 ? ref x : ref y;
        gap = (gap ^ swap) - swap;
        if (gap > 63)
        {
            return false;
        }

        // Two's complement of the operand with the smaller top limb makes a subtraction an addition.
        ulong differ = (uint)(x._flags ^ y._flags ^ flip), movedTop = moved.TopLimb >> gap, carry = differ;
        ulong fixedMask = 0 - (differ & Limbs.Bit(fixedOne.TopLimb < movedTop)), movedMask = (0 - differ) ^ fixedMask;
        ulong movedGuard = xGuard & (ulong)(long)swap, aligned = Limbs.ShiftRight(Limb(in moved._limbs, 0), movedGuard, gap);
        Unsafe.SkipInit(out Wide sum);
        sum.Guard = Limbs.AddWithCarry(xGuard ^ movedGuard ^ fixedMask, aligned ^ movedMask, ref carry);
        for (int i = 0; i < LimbCount - 1; i++)
        {
            aligned = Limbs.ShiftRight(Limb(in moved._limbs, i + 1), Limb(in moved._limbs, i), gap);
            Limb(in sum.Limbs, i) = Limbs.AddWithCarry(Limb(in fixedOne._limbs, i) ^ fixedMask, aligned ^ movedMask, ref carry);
        }

        ulong top = Limb(in sum.Limbs, LimbCount - 1) =
            Limbs.AddWithCarry(fixedOne.TopLimb ^ fixedMask, movedTop ^ movedMask, ref carry);
        ulong overflow = sum.Overflow = carry - differ;
        if (overflow == ulong.MaxValue || (top | overflow) == 0)
        {
            return false;
        }

        ref ulong guard = ref Unsafe.Add(ref sum.Guard, (nuint)overflow);
        int shift = BitOperations.LeadingZeroCount(Unsafe.Add(ref guard, LimbCount));
        int sign = x._flags ^ ((int)differ & (swap ^ (int)fixedMask));
        ulong rest = (guard << shift) | (Limbs.Bit(sum.Guard != 0) & overflow);
        Normalize(ref guard, shift, rest, sign, fixedOne._exponent + 64 * (int)overflow - shift, ref result);
        return true;
    }

    /// <summary>The upper half of xy and a guard limb below it, too small by less than 2·LimbCount in that limb.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ShortProduct(in TBits x, in TBits y, ref ulong product)
    {
        var sum = default(Limbs.ColumnSum);
        for (int i = 0; i < LimbCount - 1; i++)
        {
            sum.AddAbove(Limbs.MultiplyHigh(Limb(in x, i), Limb(in y, LimbCount - 2 - i)));
        }

        sum.TakeLimb();
        if (LimbCount <= 4)
        {
            ShortColumn(in x, in y, 0, ref sum, ref product);
            ShortColumn(in x, in y, 1, ref sum, ref product);
            ShortColumn(in x, in y, 2, ref sum, ref product);
            ShortColumn(in x, in y, 3, ref sum, ref product);
        }
        else
        {
            for (nint column = 0; column < LimbCount; column++)
            {
                for (nint i = column, j = LimbCount - 1; i < LimbCount; i++, j--)
                {
                    sum.AddProduct(Limb(in x, i), Limb(in y, j));
                }

                Unsafe.Add(ref product, column) = sum.TakeLimb();
            }
        }

        Unsafe.Add(ref product, LimbCount) = sum.TakeLimb();
    }

    /// <summary>
    /// One column of a product of up to four limbs, written out because the compiler does not unroll nested loops.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ShortColumn(in TBits x, in TBits y, int column, ref Limbs.ColumnSum sum, ref ulong product)
    {
        if (column < LimbCount)
        {
            sum.AddProduct(Limb(in x, column), Limb(in y, LimbCount - 1));
            if (column + 1 < LimbCount)
            {
                sum.AddProduct(Limb(in x, column + 1), Limb(in y, LimbCount - 2));
            }

            if (column + 2 < LimbCount)
            {
                sum.AddProduct(Limb(in x, column + 2), Limb(in y, LimbCount - 3));
            }

            if (column + 3 < LimbCount)
            {
                sum.AddProduct(Limb(in x, column + 3), Limb(in y, LimbCount - 4));
            }

            Unsafe.Add(ref product, column) = sum.TakeLimb();
        }
    }

    /// <summary>
    /// Shifts the limbs above <paramref name="guard"/> left, and rounds by the fraction <paramref name="rest"/> of the last
    /// place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Normalize(ref ulong guard, int shift, ulong rest, int sign, int exponent, ref BigFloat<TBits> result)
    {
        ulong last = Limbs.ShiftLeft(Unsafe.Add(ref guard, 1), guard, shift);
        ulong rounded = last + Limbs.Bit((rest | (last & 1)) > Limbs.TopBit);
        Limb(in result._limbs, 0) = rounded;
        for (int i = 1; i < LimbCount; i++)
        {
            Limb(in result._limbs, i) = Limbs.ShiftLeft(Unsafe.Add(ref guard, i + 1), Unsafe.Add(ref guard, i), shift);
        }

        Unsafe.AsRef(in result._exponent) = exponent;
        Unsafe.AsRef(in result._flags) = sign;
        if (rounded < last || (uint)(exponent + MaxExponent) > 2 * MaxExponent)
        {
            Settle(ref result, rounded < last);
        }
    }

    /// <summary>Passes a carry up from the last limb, and applies the exponent range.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Settle(ref BigFloat<TBits> x, bool carry)
    {
        Span<ulong> limbs = WritableLimbs(ref x);
        bool overflow = carry && Limbs.Increase(limbs[1..], 1);
        limbs[^1] |= Limbs.TopBit;
        SetSignAndExponent(ref x, x._flags, x._exponent + (overflow ? 1 : 0));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddUnusual(in BigFloat<TBits> x, in BigFloat<TBits> y, int flip, out BigFloat<TBits> result) =>
        result = AddExactly(in x, in y, (y._flags ^ flip) & SignFlag);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MultiplyUnusual(in BigFloat<TBits> x, in BigFloat<TBits> y, out BigFloat<TBits> result) =>
        result = MultiplyExactly(in x, in y);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MultiplyAddUnusual(
        in BigFloat<TBits> x, in BigFloat<TBits> y, in BigFloat<TBits> z, out BigFloat<TBits> result) =>
        result = x * y + z;

    /// <summary>A number whose significand goes on for one more limb.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Guarded
    {
        public ulong Guard;
        public BigFloat<TBits> Value;
    }

    /// <summary>A significand with a limb to spare at either end.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Wide
    {
        public ulong Guard;
        public TBits Limbs;
        public ulong Overflow;
    }
}
