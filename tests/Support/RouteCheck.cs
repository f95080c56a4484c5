namespace Eigen.Tests;

/// <summary>
/// Holds Newton refinement to its promises. The truth is QR in <typeparamref name="TLong"/>, a far longer type.
/// </summary>
internal static class RouteCheck<T, TLong>
    where T : INumberBase<T>
    where TLong : INumberBase<TLong>
{
    private static readonly EigenOptions Qr = new() { Method = EigenMethod.Qr };
    private static readonly TLong Epsilon = Scalar<TLong>.From(Scalar<T>.Epsilon);

    /// <summary>
    /// A refined eigenvalue is right to its last place or, near zero, at least as good as QR's. A failed attempt leaves QR's
    /// bits.
    /// </summary>
    public static EigenRoute Values(Matrix<T> a)
    {
        (ComplexPair<T>[] values, EigenRoute route) = Routes<T>.Values(new(a, null));
        ComplexPair<T>[] qr = Routes<T>.Values(new(a, Qr)).Values;
        if (route is EigenRoute.Qr or EigenRoute.Hermitian)
        {
            Assert.Equal(qr, values);
        }
        else if (route is EigenRoute.Newton)
        {
            (ComplexPair<TLong>[] ours, ComplexPair<TLong>[] theirs) =
                (Array.ConvertAll(values, Long), Array.ConvertAll(qr, Long));
            Assert.Equal(a.Rows, values.Length);
            TLong small = Scalar<TLong>.ScaleB(ours.Select(z => z.Size).Aggregate(Scalar<TLong>.Max), -16);
            foreach (ComplexPair<TLong> truth in Routes<TLong>.Values(new(a.To<TLong>(), Qr)).Values)
            {
                TLong excuse = Scalar<TLong>.Less(truth.Size, small)
                    ? (theirs[Nearest(theirs, truth)] - truth).Magnitude
                    : TLong.Zero;
                AssertAtMost(
                    (ours[Nearest(ours, truth)] - truth).Magnitude, Scalar<TLong>.Max(Epsilon * truth.Magnitude, excuse));
            }
        }

        return route;
    }

    /// <summary>
    /// Each refined vector, right or left, is at an angle of a few ε to the true one, however ill-conditioned that is.
    /// </summary>
    public static EigenRoute Vectors(Matrix<T> a)
    {
        (PackedEigensystem<T> system, EigenRoute route) = Routes<T>.Eigensystem(new(a, null));
        if (route is EigenRoute.Newton)
        {
            PackedEigensystem<TLong> truth = Routes<TLong>.Eigensystem(new(a.To<TLong>(), Qr)).System;
            foreach (Range columns in PackedVectors.Columns(system.Values))
            {
                int k = Nearest(truth.Values, Long(system.Values[columns.Start]));
                foreach ((Matrix<T> ours, Matrix<TLong> exact) in new[] { (system.Right, truth.Right),
                    (system.Left, truth.Left) })
                {
                    Matrix<TLong> x = ours[.., columns].ToMatrix().To<TLong>();
                    TLong length = PackedVectors.Length(x.View),
                        cosine = PackedVectors.Inner(x.View, exact[.., k..(k + x.Columns)]).Magnitude / length;
                    AssertAtMost(TLong.One - cosine * cosine, Scalar<TLong>.FromInt(9) * Epsilon * Epsilon);
                    AssertAtMost(TLong.Abs(length - TLong.One), Scalar<TLong>.FromInt(a.Rows) * Epsilon);
                }
            }
        }

        return route;
    }

    private static ComplexPair<TLong> Long(ComplexPair<T> z) => new(Scalar<TLong>.From(z.X), Scalar<TLong>.From(z.Y));

    private static int Nearest(ComplexPair<TLong>[] values, ComplexPair<TLong> z) =>
        Enumerable.Range(0, values.Length).MinBy(k => (values[k] - z).Size, Comparer<TLong>.Create(Scalar<TLong>.Compare));

    private static void AssertAtMost(TLong error, TLong allowed)
    {
        if (!Scalar<TLong>.LessOrEqual(error, allowed))
        {
            Assert.Fail($"The error is {error:E2}, and may be {allowed:E2}.");
        }
    }
}
