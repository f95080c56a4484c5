using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eigen.Exact;

// The usual cases of addition and multiplication. The limb count is a constant to the compiler, and no branch depends on
// signs or digits, which a processor cannot predict. Whatever is unusual goes to AddExactly and MultiplyExactly.
public readonly partial struct BigFloat<TBits>
{
    /// <summary>x + y, or x − y if <paramref name="flip"/> is the sign flag. The result may be either operand.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static void Add(in BigFloat<TBits> x, in BigFloat<TBits> y, int flip, out BigFloat<TBits> result)
    {
        int gap = x._exponent - y._exponent;
        if ((long)(x.TopLimb & y.TopLimb) < 0 && (uint)(gap + 63) < 127)
        {
            // The exponents and the top limbs order the operands, unless a whole limb is about to cancel.
            bool swap = gap - (int)Limbs.Bit(x.TopLimb < y.TopLimb) * (int)Limbs.Bit(gap == 0) < 0;
            ref readonly BigFloat<TBits> larger = ref swap ? ref y : ref x, smaller = ref swap ? ref x : ref y;
            int differ = x._flags ^ y._flags ^ flip, sign = x._flags ^ (differ & (int)Limbs.Bit(swap));
            gap = larger._exponent - smaller._exponent;

            // Two's complement makes a subtraction an addition. The guard limb holds all that is shifted out.
            Unsafe.SkipInit(out Wide sum);
            ulong complement = (ulong)-(long)differ, carry = (uint)differ;
            sum.Guard = Limbs.AddWithCarry(0, Limbs.ShiftRight(Limb(in smaller._limbs, 0), 0, gap) ^ complement, ref carry);
            for (int i = 0; i < LimbCount - 1; i++)
            {
                ulong aligned = Limbs.ShiftRight(Limb(in smaller._limbs, i + 1), Limb(in smaller._limbs, i), gap);
                Limb(in sum.Limbs, i) = Limbs.AddWithCarry(Limb(in larger._limbs, i), aligned ^ complement, ref carry);
            }

            ulong top = Limbs.AddWithCarry(larger.TopLimb, (smaller.TopLimb >> gap) ^ complement, ref carry), overflow = carry + complement;
            Limb(in sum.Limbs, LimbCount - 1) = top;
            sum.Overflow = overflow;
            if (overflow != ulong.MaxValue && (top | overflow) != 0)
            {
                ref ulong guard = ref Unsafe.Add(ref sum.Guard, (nuint)overflow);
                int shift = BitOperations.LeadingZeroCount(Unsafe.Add(ref guard, LimbCount));
                ulong rest = (guard << shift) | (Limbs.Bit(sum.Guard != 0) & overflow);
                Normalize(ref guard, shift, rest, sign, larger._exponent + 64 * (int)overflow - shift, out result);
                return;
            }
        }

        AddUnusual(in x, in y, flip, out result);
    }

    /// <summary>x·y from the upper half of the partial products. The result may be either operand.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static void Multiply(in BigFloat<TBits> x, in BigFloat<TBits> y, out BigFloat<TBits> result)
    {
        if ((long)(x.TopLimb & y.TopLimb) < 0)
        {
            Unsafe.SkipInit(out Wide product);
            var sum = default(Limbs.ColumnSum);
            for (int i = 0; i < LimbCount - 1; i++)
            {
                sum.AddAbove(Limbs.MultiplyHigh(Limb(in x._limbs, i), Limb(in y._limbs, LimbCount - 2 - i)));
            }

            sum.TakeLimb();
            if (LimbCount <= 4)
            {
                ShortColumn(in x._limbs, in y._limbs, 0, ref sum, ref product);
                ShortColumn(in x._limbs, in y._limbs, 1, ref sum, ref product);
                ShortColumn(in x._limbs, in y._limbs, 2, ref sum, ref product);
                ShortColumn(in x._limbs, in y._limbs, 3, ref sum, ref product);
            }
            else
            {
                for (nint column = 0; column < LimbCount; column++)
                {
                    for (nint i = column, j = LimbCount - 1; i < LimbCount; i++, j--)
                    {
                        sum.AddProduct(Limb(in x._limbs, i), Limb(in y._limbs, j));
                    }

                    Unsafe.Add(ref product.Guard, column) = sum.TakeLimb();
                }
            }

            // The products left out add less than 2·LimbCount to the guard limb, which matters only at or just below a tie.
            ulong top = Limb(in product.Limbs, LimbCount - 1) = sum.TakeLimb();
            int shift = (int)(~top >> 63);
            ulong rest = product.Guard << shift;
            if (Limbs.TopBit - rest > (ulong)(4 * LimbCount))
            {
                Normalize(ref product.Guard, shift, rest, x._flags ^ y._flags, x._exponent + y._exponent + 1 - shift, out result);
                return;
            }
        }

        MultiplyUnusual(in x, in y, out result);
    }

    /// <summary>One column of a product of up to four limbs, written out because the compiler does not unroll nested loops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ShortColumn(in TBits x, in TBits y, int column, ref Limbs.ColumnSum sum, ref Wide product)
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

            Unsafe.Add(ref product.Guard, column) = sum.TakeLimb();
        }
    }

    /// <summary>Shifts the limbs above <paramref name="guard"/> left, and rounds by the fraction <paramref name="rest"/> of the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Normalize(ref ulong guard, int shift, ulong rest, int sign, int exponent, out BigFloat<TBits> result)
    {
        Unsafe.SkipInit(out result);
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

    /// <summary>A significand with a limb to spare at either end.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Wide
    {
        public ulong Guard;
        public TBits Limbs;
        public ulong Overflow;
    }
}
