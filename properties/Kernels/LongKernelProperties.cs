using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// The vector kernels for long numbers have the errors of floating point, however the exponents vary: each result is within a few
/// ε of the sum of the sizes of its own terms. The truth is exact rational arithmetic.
/// </summary>
[Properties(MaxTest = 25)]
public abstract class LongKernelProperties<T, TBits>
    where T : INumberBase<T>
    where TBits : unmanaged, IBits
{
    [Property]
    public void ProductsHaveSmallErrorsInEachEntry(int seed)
    {
        var draw = new Drawer(seed);
        (int m, int n, int depth) = (draw.Next(1, 12), draw.Next(1, 5), draw.Next(1, 9));
        (Op opA, Op opB) = ((Op)draw.Next(0, 3), (Op)draw.Next(0, 3));
        (T alpha, T beta) = (draw.Factor(), draw.Next(0, 3) == 0 ? T.Zero : draw.Factor());
        Matrix<T> a = draw.Matrix(m, depth), b = draw.Matrix(depth, n), before = draw.Matrix(m, n), c = before.Clone();
        Kernel.Gemm(alpha, Undo(opA, a).View, opA, Undo(opB, b).View, opB, beta, c.View);
        for (int i = 0; i < m; i++)
        {
            for (int j = 0; j < n; j++)
            {
                AssertNear(c[i, j],
                    [[beta, before[i, j]], .. Enumerable.Range(0, depth).Select(k => new[] { alpha, a[i, k], b[k, j] })]);
            }
        }

        static Matrix<T> Undo(Op op, Matrix<T> x) => op == Op.None ? x : op == Op.Transpose ? x.Transpose() : x.Adjoint();
    }

    [Property]
    public void RotationsAndReflectorsHaveSmallErrorsInEachEntry(int seed)
    {
        var draw = new Drawer(seed);
        Matrix<T> a = draw.Matrix(draw.Next(2, 14), 3), rotated = a.Clone(), reflected = a.Clone();
        T[] w = [.. Enumerable.Range(0, 5).Select(_ => draw.Weight())];
        Kernel.Rotate(w[0], w[1], rotated.Column(0), rotated.Column(2));
        Kernel.ReflectColumns(new Kernel.Triple<T>(w[0], w[1], w[2], w[3], w[4]), reflected.View);
        for (int i = 0; i < a.Rows; i++)
        {
            AssertNear(rotated[i, 0], [[w[0], a[i, 0]], [w[1], a[i, 2]]]);
            AssertNear(rotated[i, 2], [[w[0], a[i, 2]], [-Scalar<T>.Conjugate(w[1]), a[i, 0]]]);
            for (int j = 0; j < 3; j++)
            {
                AssertNear(
                    reflected[i, j], [[a[i, j]], [w[2 + j], a[i, 0]], [w[2 + j], w[0], a[i, 1]], [w[2 + j], w[1], a[i, 2]]]);
            }
        }
    }

    /// <summary>A sum that the digits hold exactly is rounded as the type rounds it, with ties to even.</summary>
    [Property]
    public void SumsAreRoundedCorrectly(int seed)
    {
        var draw = new Drawer(seed, spread: 4);
        T[] x = draw.Matrix(20, 1).AsSpan().ToArray(), y = draw.Matrix(20, 1).AsSpan().ToArray();
        y[0] = x[0];
        T[] difference = [.. y];
        Kernel.Axpy<T>(-T.One, x, difference);
        Assert.Equal(y.Zip(x, (p, q) => p - q), difference);
    }

    /// <summary>Sums of more terms than are converted at a time, on more columns than one thread takes.</summary>
    [Property(MaxTest = 1)]
    public void LongSumsOfIntegersAreExact(int seed)
    {
        var random = new Random(seed);
        Matrix<Complex> a = Integers(2, 530), b = Integers(530, 33);
        Assert.Equal((a * b).To<T>(), a.To<T>() * b.To<T>());
        Assert.Equal((a * b[.., ..1].ToMatrix()).To<T>(), a.To<T>() * b[.., ..1].ToMatrix().To<T>());

        Matrix<Complex> Integers(int rows, int columns) =>
            Matrix.Create(rows, columns, (_, _) =>
                new Complex(random.Next(-9, 99), Scalar<T>.IsComplex ? random.Next(-9, 99) : 0));
    }

    [Property(MaxTest = 10)]
    public void InfinitiesAndTheEndsOfTheRangeAreLeftToTheType(int seed)
    {
        var draw = new Drawer(seed);
        T[] unusual = [T.One / T.Zero, T.Zero / T.Zero, Scalar<T>.SafeMaximum, Scalar<T>.SafeMinimum];
        T[] x = draw.Matrix(12, 1).AsSpan().ToArray(), y = [.. x];
        x[draw.Next(0, 12)] = unusual[draw.Next(0, 4)];
        T alpha = Scalar<T>.ScaleB(T.One, 3 * draw.Next(-1, 2));
        T[] expected = [.. x.Zip(y, (p, q) => T.MultiplyAddEstimate(alpha, p, q))];
        Kernel.Axpy<T>(alpha, x, y);
        Assert.Equal(expected, y);
    }

    /// <summary>Each term is a list of factors.</summary>
    private static void AssertNear(T computed, T[][] terms)
    {
        ComplexNumber<Rational>[] exact = [.. terms.Select(term => term.Select(Exact).Aggregate((x, y) => x * y))];
        Rational error = Size(exact.Aggregate(Exact(computed), (rest, term) => rest - term));
        Assert.True(error <= 4 * Exact(Scalar<T>.Epsilon).Real * exact.Select(Size).Aggregate((x, y) => x + y));

        static ComplexNumber<Rational> Exact(T x) => Scalar<ComplexNumber<Rational>>.From(x);

        static Rational Size(ComplexNumber<Rational> z) => Rational.Abs(z.Real) + Rational.Abs(z.Imaginary);
    }

    /// <summary>
    /// Numbers whose exponents spread a little or a lot, with zeros, short numbers and runs of ones among them.
    /// </summary>
    private sealed class Drawer(int seed, int? spread = null)
    {
        private readonly Random _random = new(seed);
        private readonly int _spread = spread ?? new[] { 2, 12, 40, 150, 700 }[(uint)seed % 5];

        public int Next(int low, int high) => _random.Next(low, high);

        public Matrix<T> Matrix(int rows, int columns) =>
            Generic.Matrix.Create(rows, columns, (_, _) => Entry(Next(-_spread, _spread)));

        public T Weight() => Entry(Next(0, 3) == 0 ? Next(-_spread, 3) : 0);

        public T Factor() => Next(0, 3) switch { 0 => T.One, 1 => -T.One, _ => Entry(Next(-_spread, _spread)) };

        private T Entry(int exponent) => Scalar<T>.FromParts(Part(exponent), Part(exponent - Next(0, 3)));

        private T Part(int exponent)
        {
            int precision = BigFloat<TBits>.Precision;
            byte[] bytes = new byte[precision / 8];
            _random.NextBytes(bytes);
            BigInteger top = BigInteger.One << precision, significand = Next(0, 8) switch
            {
                0 => 0,
                1 => top,
                2 => top - Next(1, 4),
                _ => new BigInteger(bytes, isUnsigned: true) | (top >> 1),
            };
            return Scalar<T>.From(
                BigFloat<TBits>.ScaleB((BigFloat<TBits>)(significand * (2 * Next(0, 2) - 1)), exponent - precision));
        }
    }
}

public sealed class LongKernelProperties128 : LongKernelProperties<BigFloat<Bits128>, Bits128>;

public sealed class LongKernelProperties256 : LongKernelProperties<BigFloat<Bits256>, Bits256>;

public sealed class ComplexLongKernelProperties128 : LongKernelProperties<ComplexNumber<BigFloat<Bits128>>, Bits128>;

public sealed class ComplexLongKernelProperties320 : LongKernelProperties<ComplexNumber<BigFloat<Bits320>>, Bits320>;

public sealed class DigitKernelProperties
{
    /// <summary>The loops and the code that is written out for short numbers give the same bits for ax + y.</summary>
    [Property(MaxTest = 200)]
    public unsafe void BothFormatsAgree(int seed)
    {
        var random = new Random(seed);
        int limbs = random.Next(1, 5), spread = new[] { 3, 70, 400 }[random.Next(3)], size = 8 * (limbs + 1);
        ulong[] operands = [.. Enumerable.Range(0, 3 * Words.Count).SelectMany(_ => Number())];
        if (random.Next(2) == 0)
        {
            // With a = −1 and y near x, leading digits cancel.
            Span<ulong> numbers = operands;
            numbers[..(limbs + 1)].Clear();
            (numbers[limbs - 1], numbers[limbs]) = (1UL << 63, 1UL << 32);
            numbers.Slice(size, size).CopyTo(numbers[(2 * size)..]);
            numbers[2 * size + random.Next(limbs)] ^= 1UL << random.Next(63);
        }

        Words* memory = stackalloc Words[40];
        Assert.Equal(Run(new DigitFormat(limbs, memory), memory + 10), Run(DigitFormat.Create(limbs, memory), memory + 10));

        ulong[] Number()
        {
            ulong[] words = new ulong[limbs + 1];
            random.NextBytes(MemoryMarshal.AsBytes(words.AsSpan()));
            words[limbs - 1] |= 1UL << 63;
            words[limbs] = (uint)random.Next(-spread, spread) | (ulong)random.Next(2) << 32;
            return words;
        }

        ulong[] Run(DigitFormat format, Words* digits)
        {
            ulong[] numbers = [.. operands];
            fixed (ulong* first = numbers)
            {
                var places = default(Places);
                places.Set(new LongMatrix((byte*)first, Words.Count, 1, size, 0), 0);
                (int k, nint x, nint y) = (format.Digits, Words.Count * size, 2 * Words.Count * size);
                var a = Vector256.Create(format.Size((byte*)first));
                format.Load(places, 0, format.Sizes(places, 0), digits, 1);
                double* weight = stackalloc double[k];
                for (int d = 0; d < k; d++)
                {
                    weight[k - 1 - d] = *(double*)(digits + d);
                }

                Vector256<int> frame = Vector256.Max(format.Sizes(places, x) + a, format.Sizes(places, y));
                format.Load(places, x, frame - a, digits, 1);
                format.Load(places, y, frame, digits + k, 1);
                format.MultiplyAdd(weight, digits, 1, digits + k, 1, digits + 2 * k, 2);
                format.Store(digits + 2 * k, frame, places, y);
            }

            return numbers;
        }
    }
}
