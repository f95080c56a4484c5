using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// Operations on each entry of a vector by itself.
internal sealed unsafe partial class LongArithmetic
{
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public int LargestSize(in LongMatrix x)
    {
        int largest = DigitFormat.SizeOfZero;
        for (int i = 0; i < x.Rows; i++)
        {
            largest = Math.Max(largest, Size(x.First + i * x.RowStep));
        }

        return largest;
    }

    /// <summary>The norm of a vector from the leading bits of its entries, as a factor of a power of 2.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public (double Norm, int Exponent) RoughNorm(in LongMatrix x)
    {
        (double sum, int largest) = (0, LargestSize(x));
        for (int i = 0; i < x.Rows; i++)
        {
            for (byte* part = x.First + i * x.RowStep, end = part + _parts * _partBytes; part < end; part += _partBytes)
            {
                // What lies 64 bits below the largest entry adds nothing.
                int shift = largest - _format.Size(part) + 1;
                double leading = shift > 63 ? 0 : (long)(((ulong*)part)[_format.Limbs - 1] >> shift);
                sum += leading * leading;
            }
        }

        return (Math.Sqrt(sum), largest - 63);
    }

    /// <summary>
    /// For each column c of <paramref name="addends"/> in turn, yᵢ ← zᵢyᵢ + cᵢ. That is Horner's rule at the points z, if the
    /// rows of the addends are all the same coefficients.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void MultiplyAddEach(in LongMatrix z, in LongMatrix addends, in LongMatrix y)
    {
        // The weights are those of the real part of the result, (re, −im), and then those of its imaginary part, (im, re).
        nint digits = _format.Digits, number = _parts * digits;
        Words* weights = _panel + number;
        Unsafe.SkipInit(out Places from);
        Unsafe.SkipInit(out Places to);
        for (int i = 0; i < y.Rows; i += Words.Count)
        {
            from.Set(z, i);
            Vector256<int> size = Sizes(from, 0);
            Load(from, 0, size, weights + number - _parts, -1);
            for (nint k = 0; _parts == 2 && k < number; k += 2)
            {
                weights[number + k] = weights[k + 1];
                weights[number + k + 1] = weights[k];
                weights[k + 1] = Words.SubtractDoubles(default, weights[k + 1]);
            }

            // Points are often much shorter than the arithmetic. The digits of a negative zero have only the sign bit set.
            nint zeros = 0;
            while (zeros < number - _parts && (weights[zeros] << 1).IsZero)
            {
                zeros++;
            }

            from.Set(addends, i);
            to.Set(y, i);
            for (int j = 0; j < addends.Columns; j++)
            {
                Vector256<int> frame = Vector256.Max(Sizes(to, 0) + size, Sizes(from, j * addends.ColumnStep));
                Load(from, j * addends.ColumnStep, frame, _loaded, 1);
                Load(to, 0, frame - size, _panel, 1);
                for (int part = 0; part < _parts; part++)
                {
                    _format.MultiplyAddEach(
                        weights + part * number, digits - zeros / _parts, _panel, _parts, _loaded + part, _parts,
                            _sums + part * digits);
                }

                Store(_sums, frame, to, 0);
            }
        }
    }
}
