namespace Eigen.Generic;

/// <summary>How the library's own number types hand <see cref="Scalar{T}"/> their traits.</summary>
internal interface IHasTraits<T>
    where T : INumberBase<T>
{
    /// <summary>Called once, on zero, while <see cref="Scalar{T}"/> is initialised; so it must not use that class.</summary>
    ScalarTraits<T> CreateTraits();
}

/// <summary>Work for <see cref="ScalarTraits{T}.InRealType"/>, which supplies the real type and the conversions.</summary>
internal interface IRealWork<T, out TResult>
{
    TResult Run<TReal>(Func<T, TReal> toReal, Func<TReal, T> fromReal)
        where TReal : INumberBase<TReal>;
}

/// <summary>What <see cref="INumberBase{T}"/> leaves unsaid about a type. The defaults describe a real field.</summary>
internal abstract partial class ScalarTraits<T>
    where T : INumberBase<T>
{
    /// <summary>The exponent range assumed of a type that has no limit of its own.</summary>
    protected const int UnboundedExponent = 1 << 16;

    /// <summary>The gap between 1 and the next larger number; zero for an exact type.</summary>
    public abstract T Epsilon { get; }

    /// <summary>The type's name in messages.</summary>
    public virtual string Name => TypeName.Of(typeof(T));

    public virtual bool IsField => true;

    public virtual bool IsComplex => false;

    /// <summary>Whether a value can depend on a symbol, and then converts to no type of plain numbers.</summary>
    public virtual bool HasSymbols => false;

    public virtual bool HasSqrt => !T.IsZero(Epsilon);

    /// <summary>The exponent of the smallest normal power of the radix; in fixed point, of the smallest power.</summary>
    public virtual int MinExponent => -UnboundedExponent;

    /// <summary>The exponent of the largest power of the radix.</summary>
    public virtual int MaxExponent => UnboundedExponent;

    public virtual T Conjugate(T x) => x;

    public virtual T RealPart(T x) => x;

    public virtual T ImaginaryPart(T x) => T.Zero;

    /// <summary>re + i·im, from two real values. A real type has no room for <paramref name="im"/> and drops it.</summary>
    public virtual T FromParts(T re, T im) => re;

    /// <summary>Does work on real values of this type in the type of their parts, where arithmetic is cheaper.</summary>
    public virtual TResult InRealType<TResult>(IRealWork<T, TResult> work) => work.Run<T>(x => x, x => x);

    public virtual T Magnitude(T x) => T.Abs(x);

    public virtual T Abs1(T x) => T.Abs(x);

    public virtual T AbsSquared(T x) => x * x;

    /// <summary>x / r for a real r.</summary>
    public virtual T DivideByReal(T x, T r) => x / r;

    /// <summary>Whether the real part of <paramref name="x"/> is less than that of <paramref name="y"/>.</summary>
    public virtual bool Less(T x, T y) => Comparer<T>.Default.Compare(x, y) < 0 && !T.IsNaN(x);

    /// <summary>Newton's iteration. From above it descends to the root, and ends when rounding stops the descent.</summary>
    public virtual T Sqrt(T x)
    {
        if (!HasSqrt)
        {
            throw new NotSupportedException($"{Name} has no square root. Use Surd, or a type that rounds.");
        }

        if (T.IsZero(x) || !T.IsFinite(x))
        {
            return x;
        }

        if (T.IsNegative(x))
        {
            throw new ArgumentOutOfRangeException(nameof(x), $"A negative {Name} has no square root.");
        }

        int half = ILogB(x) >> 1;
        T reduced = ScaleB(x, -2 * half);
        T two = T.One + T.One;
        T root = (reduced + T.One) / two;
        for (T next = (root + reduced / root) / two; Less(next, root); next = (root + reduced / root) / two)
        {
            root = next;
        }

        return ScaleB(root, half);
    }

    /// <summary>x·radixⁿ, in steps that stay inside the range.</summary>
    public virtual T ScaleB(T x, int n)
    {
        for (int left = Math.Abs(n); left > 0 && !T.IsZero(x);)
        {
            int step = Math.Min(left, Math.Max(1, MaxExponent));
            x = n > 0 ? x * RadixPower(step) : x / RadixPower(step);
            left -= step;
        }

        return x;
    }

    /// <summary>The e with radixᵉ ≤ |x| &lt; radixᵉ⁺¹, for a finite x other than zero.</summary>
    public virtual int ILogB(T x)
    {
        x = T.Abs(x);
        int exponent = 0;
        while (!T.IsZero(x) && Less(x, T.One))
        {
            int step = 1;
            while (2 * step <= MaxExponent && Less(x * RadixPower(2 * step), T.One))
            {
                step *= 2;
            }

            x *= RadixPower(step);
            exponent -= step;
        }

        while (T.IsFinite(x) && !Less(x, RadixPower(1)))
        {
            int step = 1;
            while (2 * step <= MaxExponent && !Less(x, RadixPower(2 * step)))
            {
                step *= 2;
            }

            x /= RadixPower(step);
            exponent += step;
        }

        return exponent;
    }

    /// <summary>radixⁿ for n ≥ 0, from sums and products alone.</summary>
    protected static T RadixPower(int n)
    {
        T square = T.One;
        for (int i = 1; i < T.Radix; i++)
        {
            square += T.One;
        }

        T power = T.One;
        for (; n > 0; n >>= 1)
        {
            power = (n & 1) == 1 ? power * square : power;
            square = n > 1 ? square * square : square;
        }

        return power;
    }
}
