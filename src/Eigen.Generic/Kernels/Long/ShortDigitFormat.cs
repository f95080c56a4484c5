using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Four = System.Runtime.Intrinsics.Vector256<ulong>;

namespace Eigen.Generic;

/// <summary>
/// <see cref="DigitFormat"/> for up to four limbs, with the same results bit for bit. The compiler does not unroll loops over
/// digits, and at these lengths they would take half of the time. So they are written out, for four lanes at a time in registers.
/// </summary>
/// <typeparam name="TLimbs">A type of the size of the limbs, which makes their number a constant.</typeparam>
[SkipLocalsInit]
internal sealed unsafe class ShortDigitFormat<TLimbs>(Words* workspace) : DigitFormat(L, workspace)
    where TLimbs : unmanaged
{
    private static int L => sizeof(TLimbs) / 8;

    private static int K
    {
        [MethodImpl(AggressiveInlining)]
        get => (8 * sizeof(TLimbs) + LeastGuardBits + Bits - 1) / Bits;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Load(in Places places, nint offset, Vector256<int> frame, Words* digits, nint stride)
    {
        Four frames = frame.AsUInt64(), mask = Vector256.Create(DigitMask);
        stride *= 2;
        for (nint half = 0; half < places.Halves; half++, frames >>>= 32)
        {
            // The words w and the aligned words u are numbered from the top.
            Quad at = places.Half(half, offset);
            Four w1 = default, w2 = default, w3 = default;
            at.Read(8 * (L - 1), out Four w0, out Four header);
            if (L >= 3)
            {
                at.Read(8 * (L - 3), out w2, out w1);
            }

            if (L % 2 == 0)
            {
                at.Read(0, out Four lowest, out _);
                (w1, w3) = L == 2 ? (lowest, w3) : (w1, lowest);
            }

            Four gap = (frames - header) & Vector256.Create((ulong)uint.MaxValue) & WhereNegative(w0);
            Four right = gap & Vector256.Create(63UL), left = (right ^ Vector256.Create(63UL)) + Four.One;
            Four u0 = Words.Right(w0, right), u1 = Words.Left(w0, left) | Words.Right(w1, right);
            Four u2 = Words.Left(w1, left) | Words.Right(w2, right), u3 = Words.Left(w2, left) | Words.Right(w3, right);
            Four u4 = Words.Left(w3, left);
            if ((gap & Vector256.Create(~63UL)) != Four.Zero)
            {
                // Five shifts by a word leave nothing.
                gap = Vector256.Min((gap >>> 6).AsUInt32(), Vector256.Create(5UL).AsUInt32()).AsUInt64();
                do
                {
                    Four moves = Vector256.GreaterThan(gap.AsInt64(), default).AsUInt64();
                    u4 = Vector256.ConditionalSelect(moves, u3, u4);
                    u3 = Vector256.ConditionalSelect(moves, u2, u3);
                    u2 = Vector256.ConditionalSelect(moves, u1, u2);
                    u1 = Vector256.ConditionalSelect(moves, u0, u1);
                    u0 = Vector256.AndNot(u0, moves);
                    gap += moves;
                }
                while (gap != Four.Zero);
            }

            // Digit k ends 51 + 50k bits from the top.
            Four signed = (header >>> 32 << 63) | Vector256.Create(TwoToThe52);
            Four* to = (Four*)digits + half;
            *to = AsDouble(u0 >>> 13, signed);
            *(to += stride) = AsDouble((u0 << 37 | u1 >>> 27) & mask, signed);
            if (K > 2)
            {
                *(to += stride) = AsDouble((u1 << 23 | u2 >>> 41) & mask, signed);
            }

            if (K > 3)
            {
                *(to += stride) = AsDouble((u2 << 9 | u3 >>> 55) & mask, signed);
                *(to += stride) = AsDouble(u3 >>> 5 & mask, signed);
            }

            if (K > 5)
            {
                to[stride] = AsDouble((u3 << 45 | u4 >>> 19) & mask, signed);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Store(Words* sum, Vector256<int> frame, in Places places, nint offset)
    {
        Four frames = frame.AsUInt64();
        for (nint half = 0; half < places.Halves; half++, frames >>>= 32)
        {
            Four* from = (Four*)sum + half;
            Four d0 = from[0], d1 = from[2], d2 = K > 2 ? from[4] : default, d3 = K > 3 ? from[6] : default;
            Four d4 = K > 4 ? from[8] : default, d5 = K > 5 ? from[10] : default;
            Four negative = WhereNegative(d0), exponent = frames, zero = Vector256.Equals(d0, negative);
            if (zero != Four.Zero)
            {
                zero = Vector256.Equals(d0 | d1 | d2 | d3 | d4 | d5, default);
                for (Four low; (low = Vector256.AndNot(Vector256.Equals(d0, negative), zero)) != Four.Zero;)
                {
                    d0 = Vector256.ConditionalSelect(low, (d0 << Bits) + d1, d0);
                    d1 = Vector256.ConditionalSelect(low, d2, d1);
                    d2 = Vector256.ConditionalSelect(low, d3, d2);
                    d3 = Vector256.ConditionalSelect(low, d4, d3);
                    d4 = Vector256.ConditionalSelect(low, d5, d4);
                    d5 = Vector256.AndNot(d5, low);
                    exponent -= low & Vector256.Create((ulong)Bits);
                }
            }

            // The digits after the first make a fraction of words f. The words w of the result are numbered from the top.
            Four highest = Words.Log2(d0 ^ negative), left = highest ^ Vector256.Create(63UL), right = highest + Four.One;
            Four f1 = d1 << 14 | d2 >>> 36, f2 = d2 << 28 | d3 >>> 22, f3 = d3 << 42 | d4 >>> 8, f4 = d4 << 56 | d5 << 6;
            Four w0 = (Words.Left(d0, left) | Words.Right(f1, right)) ^ negative;
            Four w1 = (Words.Left(f1, left) | Words.Right(f2, right)) ^ negative;
            Four w2 = (Words.Left(f2, left) | Words.Right(f3, right)) ^ negative;
            Four w3 = (Words.Left(f3, left) | Words.Right(f4, right)) ^ negative;
            Four guard = L == 1 ? w1 : L == 2 ? w2 : L == 3 ? w3 : Words.Left(f4, left) ^ negative;
            Four odd = (L == 1 ? w0 : L == 2 ? w1 : L == 3 ? w2 : w3) & Four.One;
            Four carry = WhereNegative(Vector256.Create(1UL << 62) - ((guard >>> 1) - negative + odd));
            w3 = L > 3 ? Increase(w3, ref carry) : w3;
            w2 = L > 2 ? Increase(w2, ref carry) : w2;
            w1 = L > 1 ? Increase(w1, ref carry) : w1;
            w0 = Increase(w0, ref carry) | carry << 63;

            exponent = (exponent + highest - carry - Vector256.Create((ulong)Bits)) & Vector256.Create((ulong)uint.MaxValue);
            Quad at = places.Half(half, offset);
            at.Write(8 * (L - 1), w0, Vector256.AndNot(exponent | (negative & Vector256.Create(1UL << 32)), zero));
            if (L >= 3)
            {
                at.Write(8 * (L - 3), w2, w1);
            }

            if (L % 2 == 0)
            {
                at.Write(0, L == 2 ? w1 : w3, L == 2 ? w0 : w2);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void MultiplyAdd(double* a, Words* x, nint terms, Words* start, nint stride, Words* sum, nint halves)
    {
        // Column k gets k + 1 high halves and k low halves from each term.
        Four first = Vector256.Create(Lift - CarryLift - (ulong)terms * HighBits - (start is null ? 0 : LowBits));
        Four step = Vector256.Create((ulong)terms * unchecked(0 - HighBits - LowBits));
        nint row = 2 * terms;
        for (nint half = 0; half < halves; half++)
        {
            Four* to = (Four*)sum + half;
            Four c0 = first, c1 = c0 + step, c2 = c1 + step, c3 = c2 + step, c4 = c3 + step, c5 = c4 + step;
            if (start is null)
            {
                c0 += to[0];
                c1 += to[2];
                c2 = K > 2 ? c2 + to[4] : c2;
                c3 = K > 3 ? c3 + to[6] : c3;
                c4 = K > 4 ? c4 + to[8] : c4;
                c5 = K > 5 ? c5 + to[10] : c5;
            }
            else
            {
                Four* from = (Four*)start + half;
                c0 += AsOffset(*from);
                c1 += AsOffset(*(from += 2 * stride));
                c2 = K > 2 ? c2 + AsOffset(*(from += 2 * stride)) : c2;
                c3 = K > 3 ? c3 + AsOffset(*(from += 2 * stride)) : c3;
                c4 = K > 4 ? c4 + AsOffset(*(from += 2 * stride)) : c4;
                c5 = K > 5 ? c5 + AsOffset(from[2 * stride]) : c5;
            }

            Vector256<double>* digit = (Vector256<double>*)x + half;
            for (double* weight = a + (K - 1) * terms, end = weight + terms; weight < end; weight++, digit += 2)
            {
                AddTerm(weight, terms, digit, row, ref c0, ref c1, ref c2, ref c3, ref c4, ref c5);
            }

            Four carry = Vector256.Create(CarryLift);
            PassUp(5, c5, to, ref carry);
            PassUp(4, c4, to, ref carry);
            PassUp(3, c3, to, ref carry);
            PassUp(2, c2, to, ref carry);
            PassUp(1, c1, to, ref carry);
            *to = c0 + carry - Vector256.Create(Lift);
        }
    }

    /// <summary>One truncated long multiplication, a digit of the weight at a time.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void AddTerm(
        double* weight, nint terms, Vector256<double>* digit, nint row,
        ref Four c0, ref Four c1, ref Four c2, ref Four c3, ref Four c4, ref Four c5)
    {
        Vector256<double> high = Vector256.Create(HighOffset), both = Vector256.Create(HighOffset + LowOffset);
        Vector256<double> x0 = *digit, x1 = digit[row], x2 = K > 2 ? digit[2 * row] : default;
        Vector256<double> x3 = K > 3 ? digit[3 * row] : default, x4 = K > 4 ? digit[4 * row] : default;
        Vector256<double> x5 = K > 5 ? digit[5 * row] : default;
        Vector256<double> w = Vector256.Create(*weight);
        Product(0, w, x0, high, both, ref c0, ref c1);
        Product(1, w, x1, high, both, ref c1, ref c2);
        Product(2, w, x2, high, both, ref c2, ref c3);
        Product(3, w, x3, high, both, ref c3, ref c4);
        Product(4, w, x4, high, both, ref c4, ref c5);
        Product(5, w, x5, high, both, ref c5, ref c5);
        w = Vector256.Create(*(weight -= terms));
        Product(1, w, x0, high, both, ref c1, ref c2);
        Product(2, w, x1, high, both, ref c2, ref c3);
        Product(3, w, x2, high, both, ref c3, ref c4);
        Product(4, w, x3, high, both, ref c4, ref c5);
        Product(5, w, x4, high, both, ref c5, ref c5);
        w = K > 2 ? Vector256.Create(*(weight -= terms)) : w;
        Product(2, w, x0, high, both, ref c2, ref c3);
        Product(3, w, x1, high, both, ref c3, ref c4);
        Product(4, w, x2, high, both, ref c4, ref c5);
        Product(5, w, x3, high, both, ref c5, ref c5);
        w = K > 3 ? Vector256.Create(*(weight -= terms)) : w;
        Product(3, w, x0, high, both, ref c3, ref c4);
        Product(4, w, x1, high, both, ref c4, ref c5);
        Product(5, w, x2, high, both, ref c5, ref c5);
        w = K > 4 ? Vector256.Create(*(weight -= terms)) : w;
        Product(4, w, x0, high, both, ref c4, ref c5);
        Product(5, w, x1, high, both, ref c5, ref c5);
        w = K > 5 ? Vector256.Create(*(weight - terms)) : w;
        Product(5, w, x0, high, both, ref c5, ref c5);
    }

    /// <summary>Adds the high half of a product to column k, and its low half to the next, as far as those exist.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Product(
        int k, Vector256<double> a, Vector256<double> x, Vector256<double> high, Vector256<double> both,
        ref Four column, ref Four next)
    {
        if (k < K)
        {
            Vector256<double> upper = Vector256.FusedMultiplyAdd(a, x, high);
            column += upper.AsUInt64();
            if (k + 1 < K)
            {
                next += Vector256.FusedMultiplyAdd(a, x, both - upper).AsUInt64();
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void PassUp(int k, Four column, Four* sum, ref Four carry)
    {
        if (k < K)
        {
            column += carry;
            sum[2 * k] = column & Vector256.Create(DigitMask);
            carry = column >>> Bits;
        }
    }

    /// <summary>Adds 1 where the mask is set, and leaves it set where that overflows.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Four Increase(Four word, ref Four carry)
    {
        word -= carry;
        carry &= Vector256.Equals(word, default);
        return word;
    }

    [MethodImpl(AggressiveInlining)]
    private static Four WhereNegative(Four a) => Vector256.LessThan(a.AsInt64(), default).AsUInt64();

    [MethodImpl(AggressiveInlining)]
    private static Four AsDouble(Four digit, Four signed) => ((digit | signed).AsDouble() - signed.AsDouble()).AsUInt64();

    [MethodImpl(AggressiveInlining)]
    private static Four AsOffset(Four digit) => (digit.AsDouble() + Vector256.Create(LowOffset)).AsUInt64();
}
