using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>Turns eight long floating-point numbers at a time into fixed-point digits, and rounds them back.</summary>
/// <remarks>
/// <para>
/// In memory a number is its 64-bit limbs, least significant first, then a 32-bit exponent e, and then 32 bits that are 0 or 1
/// for the sign. It stands for ±1.f·2ᵉ, and zero has no limb or exponent bit set. Its size is the s = e + 1 with |x| &lt; 2ˢ.
/// </para>
/// <para>
/// In a frame F the digits d stand for 2^F·Σ dₖ·2^(−50(k+1)). Each lane has a frame of its own, which gives the arithmetic the
/// errors of floating point. This class has loops over the limbs, and is compiled once for all precisions.
/// </para>
/// </remarks>
[SkipLocalsInit]
internal unsafe partial class DigitFormat
{
    /// <summary>
    /// The bits of a digit. The product of two, one of which may have an extra bit, splits exactly into two doubles.
    /// </summary>
    public const int Bits = 50;

    /// <summary>
    /// The size of zero. Sums of three sizes do not overflow, and those that involve a zero stay below half of it.
    /// </summary>
    public const int SizeOfZero = -(1 << 29);

    /// <summary>The largest exponent, of either sign, for which the above holds and no result leaves the range.</summary>
    public const int MostExponent = 1 << 26;

    public const ulong DigitMask = (1UL << Bits) - 1;

    /// <summary>
    /// The fewest bits that the digits hold beyond the precision. They absorb truncation and unequal exponents.
    /// </summary>
    protected const int LeastGuardBits = 20;

    protected const ulong TwoToThe52 = 0x4330000000000000;

    private readonly Words* _words;

    /// <param name="limbs">The limbs of a number.</param>
    /// <param name="workspace">Room for <see cref="WorkspaceFor"/> words.</param>
    public DigitFormat(int limbs, Words* workspace)
    {
        Limbs = limbs;
        Digits = DigitsFor(limbs);
        _words = workspace;
    }

    public int Limbs { get; }

    public int Digits { get; }

    /// <summary>The fastest implementation for a length.</summary>
    /// <inheritdoc cref="DigitFormat(int, Words*)" path="/param"/>
    public static DigitFormat Create(int limbs, Words* workspace) => limbs switch
    {
        1 => new ShortDigitFormat<ulong>(workspace),
        2 => new ShortDigitFormat<(ulong, ulong)>(workspace),
        3 => new ShortDigitFormat<(ulong, ulong, ulong)>(workspace),
        4 => new ShortDigitFormat<(ulong, ulong, ulong, ulong)>(workspace),
        _ => new DigitFormat(limbs, workspace),
    };

    public static int DigitsFor(int limbs) => (64 * limbs + LeastGuardBits + Bits - 1) / Bits;

    public static int WorkspaceFor(int limbs) => limbs + 4;

    /// <summary>The size of one number.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Size(byte* number) => ((long*)number)[Limbs - 1] < 0 ? *(int*)(number + 8 * Limbs) + 1 : SizeOfZero;

    /// <summary>The sizes of the numbers that lie <paramref name="offset"/> bytes after the places.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<int> Sizes(in Places places, nint offset)
    {
        places.Read(offset + 8 * (Limbs - 1), out Words top, out Words header);
        return Vector256.ConditionalSelect(
            top.HighHalves >> 31, header.LowHalves + Vector256<int>.One, Vector256.Create(SizeOfZero));
    }

    /// <summary>
    /// Writes the digits, truncated, as doubles with the sign of their number, <paramref name="stride"/> words apart. A size may
    /// exceed its frame by 1, and the leading digit then has an extra bit.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public virtual void Load(in Places places, nint offset, Vector256<int> frame, Words* digits, nint stride)
    {
        nint limbs = Limbs;
        Words* aligned = _words;
        places.Read(offset + 8 * (limbs - 1), out Words top, out Words header);
        Vector256<int> gaps = (frame - header.LowHalves) & (top.HighHalves >> 31);
        Words right = Words.Widen(gaps & Vector256.Create(63)), left = Vector256.Create(64UL) - right;

        // The aligned words go up to index limbs + 1, with two below the limbs, and a zero above.
        Words carried = aligned[0] = default;
        nint i = 0;
        for (; i + 1 < limbs; i += 2)
        {
            places.Read(offset + 8 * i, out Words low, out Words high);
            aligned[i + 1] = carried | (low << left);
            aligned[i + 2] = (low >>> right) | (high << left);
            carried = high >>> right;
        }

        if (i < limbs)
        {
            aligned[limbs] = carried | (top << left);
            carried = top >>> right;
        }

        aligned[limbs + 1] = carried;
        aligned[limbs + 2] = default;

        // An integer below 2⁵² in the fraction of ±2⁵², less ±2⁵², is that integer as a double with that sign.
        Words signed = ((header >>> 32) << 63) | Vector256.Create(TwoToThe52);
        if ((gaps & Vector256.Create(~63)) != Vector256<int>.Zero)
        {
            DropWords(gaps >>> 6);
        }

        Vector256<ulong> count = Vector256.Create(63UL - Bits), mask = Vector256.Create(2 * DigitMask + 1);
        for (nint k = Digits, place = 64 * (limbs + 2) - (Bits + 1); k > 0; k--, place -= Bits, digits += stride)
        {
            Words* word = aligned + (place >> 6);
            Words digit = (word[0] >>> count) | (word[1] << (Vector256.Create(64UL) - count));
            *digits = Words.SubtractDoubles((digit & mask) | signed, signed);
            count = (count - Vector256.Create((ulong)Bits)) & Vector256.Create(63UL);
            mask = Vector256.Create(DigitMask);
        }
    }

    /// <summary>
    /// Rounds a sum to the nearest number, with ties to even, and writes it. The digits of a sum are integers: the leading one
    /// has a sign and up to 62 bits, and the others are from 0 to <see cref="DigitMask"/>. They are destroyed.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public virtual void Store(Words* sum, Vector256<int> frame, in Places places, nint offset)
    {
        nint limbs = Limbs;
        Words* words = _words;
        Words zero = default;
        if (!(sum[0] ^ sum[0].WhereNegative).WhereZero.IsZero)
        {
            frame -= RaiseDigits(sum, words);
            zero = words[0];
        }

        // Join the digits into a fraction of limbs + 1 words, under the leading digit.
        nint filled = 64 * (limbs + 1) - Bits * (Digits - 1);
        Words* next = words + (filled >> 6);
        Words word = words[0] = default;
        Vector256<ulong> count = Vector256.Create((ulong)(filled &= 63));
        for (nint k = Digits - 1; k > 0; k--)
        {
            word |= sum[k] << count;
            if ((filled += Bits) >= 64)
            {
                *next++ = word;
                word = sum[k] >>> (Vector256.Create(64UL) - count);
                filled -= 64;
            }

            count = (count + Vector256.Create((ulong)Bits)) & Vector256.Create(63UL);
        }

        // A negative sum is shifted as it is and then complemented. The ones that follow it for ever supply the last unit, by
        // way of the rounding.
        Words negative = (*next = sum[0]).WhereNegative, highest = Words.Log2(sum[0] ^ negative);
        Words left = Vector256.Create(63UL) - highest, right = highest + Vector256<ulong>.One;
        Words guard = ((words[1] << left) | (words[0] >>> right)) ^ negative;
        Words odd = (((words[1] >>> right) ^ negative) & Vector256<ulong>.One);
        Words carry = (Vector256.Create(1UL << 62) - ((guard >>> 1) - negative + odd)).WhereNegative;
        for (nint i = 0; i < limbs; i++)
        {
            words[i] = word = (((words[i + 2] << left) | (words[i + 1] >>> right)) ^ negative) - carry;
            carry &= word.WhereZero;
        }

        words[limbs - 1] = word | (carry << 63);
        Words exponent = Words.Widen(frame + (highest - carry).LowHalves - Vector256.Create(Bits));
        Words header = Words.AndNot(exponent | ((negative >>> 63) << 32), zero);
        for (nint i = 0; i + 1 < limbs; i += 2)
        {
            places.Write(offset + 8 * i, words[i], words[i + 1]);
        }

        places.Write(offset + 8 * (limbs - 1), words[limbs - 1], header);
    }

    /// <summary>Shifts the aligned words of each lane down by whole words, one binary digit of the count at a time.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void DropWords(Vector256<int> counts)
    {
        int length = Limbs + 2;
        counts = Vector256.Min(counts, Vector256.Create(length));
        for (int step = 1; step <= length; step *= 2)
        {
            Words stays = Words.Widen(counts & Vector256.Create(step)).WhereZero;
            for (int i = (counts & Vector256.Create(step)) == Vector256<int>.Zero ? length : 0; i < length; i++)
            {
                _words[i] = Words.Select(stays, _words[i], _words[Math.Min(i + step, length)]);
            }
        }
    }

    /// <summary>Shifts each sum up by whole digits until its leading one is more than a sign. Returns the bits shifted.</summary>
    /// <param name="sum">The digits.</param>
    /// <param name="zero">Receives a mask of the sums that are zero.</param>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private Vector256<int> RaiseDigits(Words* sum, Words* zero)
    {
        Words any = default;
        for (int k = 0; k < Digits; k++)
        {
            any |= sum[k];
        }

        *zero = any.WhereZero;
        Vector256<int> shifted = default;
        while (Words.AndNot((sum[0] ^ sum[0].WhereNegative).WhereZero, *zero) is { IsZero: false } low)
        {
            sum[0] = Words.Select(low, (sum[0] << Bits) + sum[1], sum[0]);
            for (int k = 1; k < Digits - 1; k++)
            {
                sum[k] = Words.Select(low, sum[k + 1], sum[k]);
            }

            sum[Digits - 1] = Words.AndNot(sum[Digits - 1], low);
            shifted += low.LowHalves & Vector256.Create(Bits);
        }

        return shifted;
    }
}
