using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>The traits of a real type that the library has never seen, found by experiment on its arithmetic.</summary>
internal sealed class MeasuredTraits<T> : ScalarTraits<T>
    where T : INumberBase<T>
{
    private static readonly bool IsComparable = T.Zero is IComparable<T>;
    private readonly Func<T, T>? _sqrt = BindSqrt();

    public MeasuredTraits()
    {
        IsField = !T.IsZero(T.One / (T.One + T.One));
        Epsilon = T.Zero is IScalar<T> stated ? stated.MachineEpsilon : T.Zero;
        (MinExponent, MaxExponent) = (-UnboundedExponent, UnboundedExponent);
        if (!IsField || (T.Zero is IScalar<T> && T.IsZero(Epsilon)))
        {
            return;
        }

        MaxExponent = LargestExponent(n => T.IsFinite(RadixPower(n)));
        int places = LargestExponent(n => T.One + ScaleB(T.One, -n) != T.One);
        if (T.Zero is not IScalar<T> && places < UnboundedExponent)
        {
            Epsilon = ScaleB(T.One, -places);
        }

        // Under gradual underflow the last `places` exponents lack digits. In fixed point there are no others.
        int smallest = LargestExponent(n => !T.IsZero(ScaleB(T.One, -n)));
        MinExponent = smallest > places + 1 && smallest < UnboundedExponent
            ? Math.Min(places - smallest, -places - 2)
            : -smallest;
    }

    public override T Epsilon { get; }

    public override bool IsField { get; }

    public override bool HasSqrt => _sqrt is not null || base.HasSqrt;

    public override int MinExponent { get; }

    public override int MaxExponent { get; }

    public override T Sqrt(T x) => _sqrt is null ? base.Sqrt(x) : _sqrt(x);

    public override bool Less(T x, T y) => IsComparable ? base.Less(x, y) : x != y && T.IsNegative(x - y);

    /// <summary>The largest n up to the assumed bound for which a test holds that fails for all larger ones.</summary>
    private static int LargestExponent(Func<int, bool> test)
    {
        int passes = 0, fails = 1;
        for (; Holds(fails); fails *= 2)
        {
            passes = fails;
            if (passes >= UnboundedExponent)
            {
                return UnboundedExponent;
            }
        }

        while (fails - passes > 1)
        {
            int middle = (passes + fails) / 2;
            (passes, fails) = Holds(middle) ? (middle, fails) : (passes, middle);
        }

        return passes;

        bool Holds(int n)
        {
            try
            {
                return test(n);
            }
            catch (ArithmeticException)
            {
                return false;
            }
        }
    }

    /// <summary>The type's own square root. Native AOT cannot bind it, and then Newton's iteration serves.</summary>
    [UnconditionalSuppressMessage(
        "Trimming", "IL2055", Justification = "The bound type has no members that trimming could drop.")]
    [UnconditionalSuppressMessage(
        "Trimming", "IL2071", Justification = "The bound type has no members that trimming could drop.")]
    [UnconditionalSuppressMessage("Trimming", "IL2090", Justification = "Without the interface, Newton's iteration serves.")]
    private static Func<T, T>? BindSqrt()
    {
        if (RuntimeFeature.IsDynamicCodeSupported && typeof(T).GetInterfaces().Any(i =>
            i.IsGenericType && i.GetGenericTypeDefinition() == typeof(IRootFunctions<>)
                && i.GenericTypeArguments[0] == typeof(T)))
        {
            return ((IRootBinding<T>)Activator.CreateInstance(typeof(RootBinding<>).MakeGenericType(typeof(T)))!).Sqrt;
        }

        return null;
    }
}

/// <summary>Carries a square root from code that knows the type has one to code that does not.</summary>
internal interface IRootBinding<T>
{
    T Sqrt(T x);
}

internal sealed class RootBinding<T> : IRootBinding<T>
    where T : IRootFunctions<T>
{
    public T Sqrt(T x) => T.Sqrt(x);
}
