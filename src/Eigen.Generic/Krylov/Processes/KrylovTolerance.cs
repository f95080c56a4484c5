namespace Eigen.Generic;

/// <summary>The relative sizes by which Krylov processes tell zero from small. All are zero in an exact type.</summary>
internal static class KrylovTolerance<T>
    where T : INumberBase<T>
{
    /// <summary>ε^(1/2): half of the digits have cancelled.</summary>
    public static T Half { get; } = Root(Scalar<T>.Epsilon);

    /// <summary>ε^(1/4): a quarter of the digits have cancelled.</summary>
    public static T Quarter { get; } = Root(Half);

    /// <summary>ε^(3/4): a zero, after a recurrence has amplified its rounding errors.</summary>
    public static T Negligible { get; } = Half * Quarter;

    /// <summary>4ε: a zero, with the rounding errors of a single inner product.</summary>
    public static T Noise { get; } = Scalar<T>.Two * Scalar<T>.Two * Scalar<T>.Epsilon;

    /// <summary>
    /// The most by which the largest eigenvalue of an inverse may exceed a wanted one, whose rounding errors grow by that factor.
    /// It costs three digits, or a quarter of those of a short type.
    /// </summary>
    public static T MostSpread => Scalar<T>.Max(Scalar<T>.FromInt(32), Scalar<T>.Min(Scalar<T>.FromInt(1024), T.One / Quarter));

    /// <summary>The user's setting if there is one and the type rounds, and otherwise <paramref name="fallback"/>.</summary>
    public static T From(double? setting, T fallback) =>
        setting is double value && !Scalar<T>.IsExact ? Conversion.Convert<double, T>(value) : fallback;

    private static T Root(T x) => Scalar<T>.IsExact ? T.Zero : Scalar<T>.Sqrt(x);
}
