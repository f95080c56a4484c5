namespace Eigen.Generic;

/// <summary>Bounds on the size of the work, each checked before memory is allocated for it.</summary>
/// <example><code>using (Limits.Use(Limits.Current with { DenseOrder = 30_000 })) { /* ... */ }</code></example>
public sealed record Limits
{
    private static readonly Limits Defaults = new();
    private static readonly AsyncLocal<Limits?> InForce = new();
    private readonly int? _numberLength;

    /// <summary>The limits in force for the calling thread and the tasks it starts.</summary>
    public static Limits Current => InForce.Value ?? Defaults;

    /// <summary>A dense matrix holds at most the square of this many entries. The default is 20,000.</summary>
    public int DenseOrder { get; init => field = Positive(value, nameof(DenseOrder)); } = 20_000;

    /// <summary>The most rows or columns of a sparse matrix. The default is 50,000,000.</summary>
    public int SparseOrder { get; init => field = Positive(value, nameof(SparseOrder)); } = 50_000_000;

    /// <summary>
    /// The most characters in the text of one number. The default is 100,000; but unless this is set, an exact type also reads
    /// the text of any fraction that <see cref="ExactBits"/> allows.
    /// </summary>
    public int NumberLength
    {
        get => _numberLength ?? 100_000;
        init => _numberLength = Positive(value, nameof(NumberLength));
    }

    /// <summary>The largest decimal exponent, of either sign, that an exact type reads. The default is 100,000.</summary>
    public int DecimalExponent { get; init => field = Positive(value, nameof(DecimalExponent)); } = 100_000;

    /// <summary>The most bits in the numerator or the denominator of an exact number. The default is 2²⁰.</summary>
    public int ExactBits { get; init => field = Positive(value, nameof(ExactBits)); } = 1 << 20;

    /// <summary>
    /// The size to which a compressed file may expand, if that is over 50 times its own size. The default is 2²⁸.
    /// </summary>
    public int ExpandedBytes { get; init => field = Positive(value, nameof(ExpandedBytes)); } = 1 << 28;

    /// <summary>
    /// The budget of a solver that raises its own precision and is asked to stay within one, in operations of double. They are
    /// estimated from the sizes of the work, never timed. The default is 3·10¹¹, about half a minute on one core.
    /// </summary>
    public long Operations
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(Operations));
            field = value;
        }
    } = 300_000_000_000;

    /// <summary>The most threads that one call uses. The default is every core. Results do not depend on it.</summary>
    public int Threads { get; init => field = Positive(value, nameof(Threads)); } = Environment.ProcessorCount;

    /// <summary>The most characters in an exact number. A fraction has two integers, with 0.302 digits for each bit.</summary>
    internal int ExactNumberLength => _numberLength ?? Math.Max(NumberLength, ExactBits / 3 * 2);

    /// <summary>Puts <paramref name="limits"/> in force until the result is disposed.</summary>
    public static IDisposable Use(Limits limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        var scope = new Scope(InForce.Value);
        InForce.Value = limits;
        return scope;
    }

    /// <summary>Refuses work whose exact numbers could have more bits than <see cref="ExactBits"/>.</summary>
    /// <param name="bits">A bound on the length of the numbers.</param>
    /// <param name="work">What needs them, as the subject of the message.</param>
    internal static void RequireBits(double bits, string work = "Exact arithmetic")
    {
        if (bits > Current.ExactBits)
        {
            throw new LimitExceededException(work + FormattableString.Invariant(
                $" needs numbers of up to {Math.Ceiling(bits):N0} bits, and Limits.ExactBits allows {Current.ExactBits:N0}."));
        }
    }

    private static int Positive(int value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, name);
        return value;
    }

    private sealed class Scope(Limits? previous) : IDisposable
    {
        public void Dispose() => InForce.Value = previous;
    }
}

/// <summary>The work would exceed one of the <see cref="Limits"/>. The message names it.</summary>
/// <param name="message">What grew too large, and the limit that stopped it.</param>
public sealed class LimitExceededException(string message) : Exception(message);
