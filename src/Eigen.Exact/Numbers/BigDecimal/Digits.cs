namespace Eigen.Exact;

/// <summary>
/// The precision and the rounding of a <see cref="BigDecimal{TDigits}"/>. Implement it on a struct for any other.
/// </summary>
/// <example><code>struct Digits7 : IDigits { public static int Count => 7; }</code></example>
public interface IDigits
{
    /// <summary>The number of significant decimal digits, which is at least 2.</summary>
    static abstract int Count { get; }

    /// <summary>How every result is rounded to those digits. The default is to nearest, with ties to even.</summary>
    static virtual MidpointRounding Rounding => MidpointRounding.ToEven;
}

/// <summary>A precision whose results are chopped, not rounded, as in <c>BigDecimal&lt;Chopped&lt;Digits4&gt;&gt;</c>.</summary>
/// <typeparam name="TDigits">The precision.</typeparam>
public readonly struct Chopped<TDigits> : IDigits
    where TDigits : struct, IDigits
{
    /// <inheritdoc/>
    public static int Count => TDigits.Count;

    /// <inheritdoc/>
    public static MidpointRounding Rounding => MidpointRounding.ToZero;
}

/// <summary>4 decimal digits.</summary>
public readonly struct Digits4 : IDigits
{
    static int IDigits.Count => 4;
}

/// <summary>8 decimal digits.</summary>
public readonly struct Digits8 : IDigits
{
    static int IDigits.Count => 8;
}

/// <summary>16 decimal digits.</summary>
public readonly struct Digits16 : IDigits
{
    static int IDigits.Count => 16;
}

/// <summary>32 decimal digits.</summary>
public readonly struct Digits32 : IDigits
{
    static int IDigits.Count => 32;
}

/// <summary>50 decimal digits.</summary>
public readonly struct Digits50 : IDigits
{
    static int IDigits.Count => 50;
}

/// <summary>100 decimal digits.</summary>
public readonly struct Digits100 : IDigits
{
    static int IDigits.Count => 100;
}

/// <summary>250 decimal digits.</summary>
public readonly struct Digits250 : IDigits
{
    static int IDigits.Count => 250;
}

/// <summary>500 decimal digits.</summary>
public readonly struct Digits500 : IDigits
{
    static int IDigits.Count => 500;
}

/// <summary>1000 decimal digits.</summary>
public readonly struct Digits1000 : IDigits
{
    static int IDigits.Count => 1000;
}

/// <summary>2500 decimal digits.</summary>
public readonly struct Digits2500 : IDigits
{
    static int IDigits.Count => 2500;
}

/// <summary>5000 decimal digits.</summary>
public readonly struct Digits5000 : IDigits
{
    static int IDigits.Count => 5000;
}
