namespace Eigen.Generic;

/// <summary>The length that basis vectors are given.</summary>
/// <remarks>
/// It is a diagonal similarity applied to the results, so it changes no decision of a run and cannot make one overflow.
/// </remarks>
public enum KrylovScaling
{
    /// <summary><see cref="Euclidean"/> in a type that rounds, and <see cref="None"/> in an exact one.</summary>
    Auto,

    /// <summary>Each vector is a monic polynomial in A times the starting vector, and the subdiagonal of H holds ones.</summary>
    None,

    /// <summary>The largest entry of each vector has magnitude 1.</summary>
    Max,

    /// <summary>Each vector has length 1. This takes square roots.</summary>
    Euclidean,
}

/// <summary>The settings that <see cref="Arnoldi"/> and <see cref="Lanczos"/> share.</summary>
public abstract record KrylovProcessOptions
{
    private protected KrylovProcessOptions()
    {
    }

    /// <summary>The most basis vectors to build. The default, and the most there can be, is the order of A.</summary>
    public int? MaxSteps { get; init => field = AtLeast(value, 1, nameof(MaxSteps)); }

    /// <summary>The length that basis vectors are given.</summary>
    public KrylovScaling Scaling { get; init => field = Defined(value, nameof(Scaling)); }

    /// <summary>A residual of at most this times ‖A‖ counts as zero. The default is ε^(3/4). Exact types ignore it.</summary>
    public double? InvarianceTolerance { get; init => field = Fraction(value, nameof(InvarianceTolerance)); }

    /// <summary>Stops the work between two products with A.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Told the fraction of the steps that is done.</summary>
    public IProgress<double>? Progress { get; init; }

    internal Watch Watch => new(CancellationToken, Progress);

    private protected static TValue? AtLeast<TValue>(TValue? value, TValue least, string name)
        where TValue : struct, INumber<TValue> => value is not TValue given || given >= least
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be at least {least}.");

    private protected static double? Fraction(double? value, string name) =>
        value is null or (>= 0 and < 1)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be at least 0 and less than 1.");

    private protected static TEnum Defined<TEnum>(TEnum value, string name)
        where TEnum : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"There is no such {name}.");
}

/// <summary>The settings of <see cref="Arnoldi"/>.</summary>
public sealed record ArnoldiOptions : KrylovProcessOptions;
