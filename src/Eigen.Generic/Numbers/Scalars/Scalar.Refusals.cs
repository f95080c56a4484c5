namespace Eigen.Generic;

// How an algorithm refuses a type. Each message names only conversions after which that same algorithm runs.
public static partial class Scalar<T>
{
    /// <summary>Refuses an integer type on behalf of an algorithm that divides.</summary>
    internal static void RequireField(string algorithm)
    {
        if (!IsField)
        {
            throw new NotSupportedException(
                $"{algorithm} divides, which {Name} cannot do exactly. Convert with {To("Rational")} or {To("double")}.");
        }
    }

    /// <summary>Refuses a type without square roots on behalf of an algorithm that takes them.</summary>
    internal static void RequireSqrt(string algorithm)
    {
        if (!IsField || !HasSqrt)
        {
            throw new NotSupportedException(
                $"{algorithm} takes square roots, which {Name} lacks. {Convert} with {To("Surd")} or {To("double")}.");
        }
    }

    /// <summary>Refuses an exact type on behalf of an algorithm that iterates until rounding hides what is left.</summary>
    /// <param name="algorithm">The subject of the message.</param>
    /// <param name="alternative">A further sentence, which names an exact method for the same job.</param>
    internal static void RequireInexact(string algorithm, string alternative = "")
    {
        if (!IsField || IsExact)
        {
            throw new NotSupportedException(
                $"{algorithm} never ends in the exact type {Name}, and needs one that rounds. {Convert} with {To("double")}, "
                + $"or with {To("BigFloat<Bits256>")} for more digits. {alternative}".TrimEnd());
        }
    }

    /// <summary>
    /// The call that converts a matrix of this type to a real type, or to complex numbers over it if this is complex.
    /// </summary>
    internal static string To(string real) => IsComplex ? $"To<ComplexNumber<{real}>>()" : $"To<{real}>()";

    private static string Convert =>
        Traits.HasSymbols ? "Give the symbols values with Evaluate or Substitute, and convert" : "Convert";
}
