namespace Eigen.Exact;

// The order of the real algebraic numbers, which is decided exactly.
public sealed partial class AlgebraicNumber : IComparable<AlgebraicNumber>
{
    /// <summary>An integer as an algebraic number.</summary>
    public static implicit operator AlgebraicNumber(long value) => (Rational)value;

    /// <summary>A fraction as an algebraic number.</summary>
    public static implicit operator AlgebraicNumber(Rational value) => (Surd)value;

    /// <summary>The same number, with its minimal polynomial.</summary>
    /// <exception cref="LimitExceededException">Its degree is too high for <see cref="Limits.ExactBits"/>.</exception>
    public static implicit operator AlgebraicNumber(Surd value) => FieldRoots.Identify(new(-value, 1), default)[0];

    /// <summary>Whether one real number is less than another.</summary>
    /// <exception cref="InvalidOperationException">A number is not real.</exception>
    public static bool operator <(AlgebraicNumber? left, AlgebraicNumber? right) =>
        Comparer<AlgebraicNumber>.Default.Compare(left, right) < 0;

    /// <summary>Whether one real number is at most another.</summary>
    /// <exception cref="InvalidOperationException">A number is not real.</exception>
    public static bool operator <=(AlgebraicNumber? left, AlgebraicNumber? right) => !(right < left);

    /// <summary>Whether one real number is greater than another.</summary>
    /// <exception cref="InvalidOperationException">A number is not real.</exception>
    public static bool operator >(AlgebraicNumber? left, AlgebraicNumber? right) => right < left;

    /// <summary>Whether one real number is at least another.</summary>
    /// <exception cref="InvalidOperationException">A number is not real.</exception>
    public static bool operator >=(AlgebraicNumber? left, AlgebraicNumber? right) => !(left < right);

    /// <summary>Compares two real numbers, however close they are. Null is less than any number.</summary>
    /// <exception cref="InvalidOperationException">A number is not real.</exception>
    public int CompareTo(AlgebraicNumber? other)
    {
        if (other is null || Equals(other))
        {
            return other is null ? 1 : 0;
        }

        if (!IsReal || !other.IsReal)
        {
            throw new InvalidOperationException($"Only real numbers have an order, and {(IsReal ? other : this)} is not real.");
        }

        (IsolatedRoot x, IsolatedRoot y) = (_root, other._root);
        for (long bits = GuardBits; x.Disc.Gap(y.Disc).IsZero; bits *= 2)
        {
            (x, y) = (x.Refine(x.Disc.Radius.ScaleB(-bits)), y.Refine(y.Disc.Radius.ScaleB(-bits)));
        }

        return (x.Disc.Center - y.Disc.Center).Re.Sign;
    }

    /// <summary>By real part and then imaginary part, as eigenvalues are listed.</summary>
    internal static AlgebraicNumber[] Sorted(IEnumerable<AlgebraicNumber> numbers)
    {
        AlgebraicNumber[] sorted = DecimalDiscs.Sort(numbers, number => number._root.Disc);
        return Array.TrueForAll(sorted, number => number.IsReal) ? [.. sorted.Order()] : sorted;
    }
}
