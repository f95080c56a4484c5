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
    /// A refined eigenvalue is right to its last place. Near zero it is at least as good as QR's, and in a cluster it is that or
    /// within 2ε. A failed attempt leaves QR's bits.
    /// </summary>
    public static EigenRoute Values(Matrix<T> a)
    {
        (ComplexPair<T>[] values, EigenRoute route) = Routes<T>.Values(new(a, null));
        ComplexPair<T>[] qr = Routes<T>.Values(new(a, Qr)).Values;
        if (route is EigenRoute.Qr or EigenRoute.Hermitian)
        {
            Assert.Equal(qr, values);
        }
        else if (route is EigenRoute.Characteristic)
        {
            // Both routes start from one Hessenberg form, whose errors may be the larger part of either's.
            ComplexPair<TLong>[] truths = Routes<TLong>.Values(new(a.To<TLong>(), Qr)).Values;
            TLong Worst(ComplexPair<T>[] found) => truths
                .Select(truth => Error(Array.ConvertAll(found, Long), truth, 1) / truth.Magnitude).Aggregate(Scalar<TLong>.Max);
            Assert.Equal(a.Rows, values.Length);
            AssertAtMost(Worst(values), Scalar<TLong>.Two * Worst(qr));
        }
        else if (route is EigenRoute.Newton)
        {
            (ComplexPair<TLong>[] ours, ComplexPair<TLong>[] theirs) =
                (Array.ConvertAll(values, Long), Array.ConvertAll(qr, Long));
            Assert.Equal(a.Rows, values.Length);
            TLong small = Scalar<TLong>.ScaleB(ours.Select(z => z.Size).Aggregate(Scalar<TLong>.Max), -16);
            ComplexPair<TLong>[] truths = Routes<TLong>.Values(new(a.To<TLong>(), Qr)).Values;
            foreach (ComplexPair<TLong> truth in truths)
            {
                // Copies of an eigenvalue are compared as a group, by their worst error.
                int copies =
                    truths.Count(z => Scalar<TLong>.LessOrEqual((z - truth).Size, Scalar<TLong>.ScaleB(truth.Size, -100)));
                bool clustered = IsClustered(truths, truth, small);
                TLong excuse = clustered || Scalar<TLong>.Less(truth.Size, small) ? Error(theirs, truth, copies) : TLong.Zero;
                excuse += Scalar<TLong>.ScaleB(excuse, -16); // The truth has errors too, and they must not decide a tie.
                TLong lastPlace = Scalar<TLong>.FromInt(clustered ? 2 : 1) * Epsilon * truth.Magnitude;
                AssertAtMost(Error(ours, truth, copies), Scalar<TLong>.Max(lastPlace, excuse));
            }
        }

        return route;
    }

    /// <summary>
    /// Each refined vector, right or left, is at an angle of a few ε to the true one, however ill-conditioned that is. In a
    /// cluster, where the true one may not be unique, its residual is a few ε.
    /// </summary>
    public static EigenRoute Vectors(Matrix<T> a)
    {
        (PackedEigensystem<T> system, EigenRoute route) = Routes<T>.Eigensystem(new(a, null));
        if (route is EigenRoute.Newton)
        {
            PackedEigensystem<TLong> truth = Routes<TLong>.Eigensystem(new(a.To<TLong>(), Qr)).System;
            Matrix<TLong> matrix = a.To<TLong>();
            TLong norm = matrix.FrobeniusNorm();
            foreach (Range columns in PackedVectors.Columns(system.Values))
            {
                ComplexPair<TLong> value = Long(system.Values[columns.Start]);
                int k = Nearest(truth.Values, value);
                if (IsClustered(truth.Values, truth.Values[k], Scalar<TLong>.ScaleB(norm, -16)))
                {
                    AssertAtMost(Residual(matrix, value, system.Right[.., columns]), Scalar<TLong>.FromInt(4) * Epsilon * norm);
                    AssertAtMost(
                        Residual(matrix.Adjoint(), value.Conjugate(), system.Left[.., columns]),
                        Scalar<TLong>.FromInt(4) * Epsilon * norm);
                    continue;
                }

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

    private static bool IsClustered(ComplexPair<TLong>[] values, ComplexPair<TLong> value, TLong near) =>
        values.Count(z => Scalar<TLong>.Less((z - value).Size, near)) > 1;

    /// <summary>The distance within which so many of the values lie.</summary>
    private static TLong Error(ComplexPair<TLong>[] values, ComplexPair<TLong> truth, int copies) =>
        values.Select(z => (z - truth).Magnitude).Order(Comparer<TLong>.Create(Scalar<TLong>.Compare)).ElementAt(copies - 1);

    private static TLong Residual(Matrix<TLong> a, ComplexPair<TLong> value, MatrixView<T> vector)
    {
        Matrix<TLong> x = vector.ToMatrix().To<TLong>(), product = a * x;
        VectorRepair<TLong>.SubtractMultiple(value, x.View, product.View);
        return PackedVectors.Length(product.View);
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
