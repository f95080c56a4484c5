using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// Sums of products of digits. Two fused multiply-adds split a product into a high and a low half, each inside a double of fixed
// exponent. The bits of those doubles are summed as integers, and all their exponents are taken out in one subtraction. Integer
// sums are exact, so their order does not matter.
internal unsafe partial class DigitFormat
{
    /// <summary>The most products of digits in one column of a multiplication. Their halves then sum to less than 2⁶².</summary>
    public const int MostProducts = 2048;

    // Adding these to a number rounds it to a multiple of 1 or of 2⁵⁰, which can be read from the bits of the sum.
    protected const double LowOffset = 1.5 * (1L << 52), HighOffset = LowOffset * (1L << Bits);
    protected const ulong LowBits = 0x4338000000000000, HighBits = LowBits + ((ulong)Bits << 52);

    // AVX2 has no arithmetic shift of 64-bit words, so a column is lifted to be positive, and its carry is too large by as much.
    protected const ulong Lift = 1UL << 62, CarryLift = Lift >> Bits;

    /// <summary>sum ← start + Σ aₜxₜ over some terms, less the products below the last digit.</summary>
    /// <param name="a">The digits of the weights, which all lanes share: the last digit of every term comes first.</param>
    /// <param name="x">The digits of the xₜ: the leading digit of every term comes first.</param>
    /// <param name="terms">The number of terms.</param>
    /// <param name="start">Digits that are doubles; or null, to go on with the sum.</param>
    /// <param name="stride">The words from one digit of the start to the next.</param>
    /// <param name="sum">A sum, as <see cref="Store"/> describes it.</param>
    /// <param name="halves">See <see cref="Places.Halves"/>.</param>
    /// <remarks>With the digits in these orders, each column of the long multiplication is one plain dot product.</remarks>
    [MethodImpl(AggressiveOptimization)]
    public virtual void MultiplyAdd(double* a, Words* x, nint terms, Words* start, nint stride, Words* sum, nint halves) =>
        Multiply(a, Digits, x, terms, start, stride, sum);

    /// <summary>
    /// The same, with weights that differ from lane to lane, and are zero after their <paramref name="used"/> digits.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void MultiplyAddEach(Words* a, nint used, Words* x, nint terms, Words* start, nint stride, Words* sum) =>
        Multiply(a, used, x, terms, start, stride, sum);

    /// <summary>A weight for the lower or upper lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> Spread<TWeight>(TWeight* weight, int half)
        where TWeight : unmanaged =>
        typeof(TWeight) == typeof(double) ? Vector256.Create(*(double*)weight) : ((Vector256<double>*)weight)[half];

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Multiply<TWeight>(TWeight* a, nint used, Words* x, nint terms, Words* start, nint stride, Words* sum)
        where TWeight : unmanaged
    {
        for (nint k = 0; start is not null && k < Digits; k++, start += stride)
        {
            sum[k] = Words.SubtractDoubles(*start, Vector256.Create(-LowOffset)) + Vector256.Create(unchecked(0 - LowBits));
        }

        // Column k gets k + 1 high halves and k low halves from each term, or as many as the weight has digits.
        nint products = Digits * terms;
        used *= terms;
        ulong bias = Lift - CarryLift - (ulong)used * HighBits - (ulong)Math.Min(used, products - terms) * LowBits;
        Vector256<double> high = Vector256.Create(HighOffset), both = Vector256.Create(HighOffset + LowOffset);
        Vector256<ulong>* to = (Vector256<ulong>*)(sum + Digits - 1);
        Vector256<ulong> lower = to[0] + Vector256.Create(bias + CarryLift), upper = to[1] + Vector256.Create(bias + CarryLift);
        TWeight* end = a + products;
        Vector256<double>* digit = (Vector256<double>*)(x + products - used);
        for (TWeight* weight = end - used; weight < end; weight++, digit += 2)
        {
            lower += Vector256.FusedMultiplyAdd(Spread(weight, 0), digit[0], high).AsUInt64();
            upper += Vector256.FusedMultiplyAdd(Spread(weight, 1), digit[1], high).AsUInt64();
        }

        for (products -= terms; products > 0; products -= terms, to -= 2)
        {
            used = Math.Min(used, products);
            bias = Lift - CarryLift - (ulong)used * HighBits - (ulong)Math.Min(used, products - terms) * LowBits;
            Vector256<ulong> lowerAbove = to[-2] + Vector256.Create(bias), upperAbove = to[-1] + Vector256.Create(bias);
            digit = (Vector256<double>*)(x + products - used);
            for (TWeight* weight = end - used; weight < end; weight++, digit += 2)
            {
                Vector256<double> firstWeight = Spread(weight, 0), first = digit[0], second = digit[1];
                Vector256<double> secondWeight = typeof(TWeight) == typeof(double) ? firstWeight : Spread(weight, 1);
                Vector256<double> firstHigh = Vector256.FusedMultiplyAdd(firstWeight, first, high);
                Vector256<double> secondHigh = Vector256.FusedMultiplyAdd(secondWeight, second, high);
                lowerAbove += firstHigh.AsUInt64();
                upperAbove += secondHigh.AsUInt64();
                lower += Vector256.FusedMultiplyAdd(firstWeight, first, both - firstHigh).AsUInt64();
                upper += Vector256.FusedMultiplyAdd(secondWeight, second, both - secondHigh).AsUInt64();
            }

            to[0] = lower & Vector256.Create(DigitMask);
            to[1] = upper & Vector256.Create(DigitMask);
            lower = lowerAbove + (lower >>> Bits);
            upper = upperAbove + (upper >>> Bits);
        }

        to[0] = lower - Vector256.Create(Lift);
        to[1] = upper - Vector256.Create(Lift);
    }

    /// <summary>The sum of two numbers whose digits are doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(Words* x, Words* y, Words* sum)
    {
        Words column = default, carry = Words.All(Vector256.Create(CarryLift));
        for (nint k = Digits - 1; k >= 0; k--)
        {
            column = Words.SubtractDoubles(x[k], Words.SubtractDoubles(Words.All(Vector256.Create(-LowOffset)), y[k]));
            column += carry + Vector256.Create(unchecked(Lift - CarryLift - LowBits));
            sum[k] = column & Vector256.Create(DigitMask);
            carry = column >>> Bits;
        }

        sum[0] = column + Vector256.Create(unchecked(0 - Lift));
    }

    /// <summary>Writes the digits of a sum that is below 1 in size as doubles, <paramref name="stride"/> words apart.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ToDoubles(Words* sum, Words* x, nint stride)
    {
        for (Words* end = sum + Digits; sum < end; sum++, x += stride)
        {
            *x = Words.SubtractDoubles(*sum + Vector256.Create(LowBits), Vector256.Create(LowOffset));
        }
    }
}
