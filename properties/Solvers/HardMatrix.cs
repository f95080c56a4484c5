namespace Eigen.Properties;

/// <summary>The kinds of matrix on which eigenvalue solvers are known to go wrong.</summary>
public enum Trap
{
    None,
    SmallIntegers,
    WeaklyCoupledCycles,
    WeaklyCoupledSwaps,
    ZeroDiagonalTridiagonal,
    GluedTridiagonal,
    SkewedTridiagonal,
    BadlyScaled,
    Graded,
    WildEntries,
    HiddenJordanBlocks,
    LowRank,
    Companion,
    NearlyTriangular,
    NearlyScalar,
}

/// <summary>
/// A seeded matrix of one kind, which can be made in any type, with entries spread over as much as the type allows.
/// </summary>
public sealed record HardMatrix(Trap Trap, int Order, int Seed)
{
    public Matrix<T> In<T>()
        where T : INumberBase<T>
    {
        var random = new Random(Seed);
        int n = Order, digits = -Scalar<T>.ILogB(Scalar<T>.Epsilon), range = Math.Min(Scalar<T>.Traits.MaxExponent, 1000) - 6;
        bool complex = Scalar<T>.IsComplex && random.Next(3) > 0;
        T Whole(int most) => Scalar<T>.FromParts(
            Scalar<T>.FromInt(random.Next(-most, most + 1)), Scalar<T>.FromInt(complex ? random.Next(-most, most + 1) : 0));
        T Any() => Whole(997) / Scalar<T>.FromInt(997);
        T Sign() => random.Next(2) == 0 ? T.One : complex && random.Next(2) == 0 ? Scalar<T>.FromParts(T.Zero, T.One) : -T.One;
        T Scaled(T x, int exponent) => Scalar<T>.ScaleB(x, exponent);
        Matrix<T> Make(Func<int, int, T> entry) => Matrix.Create(n, n, entry);

        T weak = Scaled(T.One, -random.Next(1, digits + 4)), sign = Sign();
        int period = random.Next(1, Math.Max(2, n + 1)), spread = random.Next(1, range / 2);
        int[] grades = [.. Enumerable.Range(0, n).Select(i => Seed % 2 == 0 ? random.Next(spread) : spread * i / n)];
        return Trap switch
        {
            Trap.SmallIntegers => Make((_, _) => random.Next(period) < 2 ? Whole(1) : T.Zero),
            Trap.WeaklyCoupledCycles => Make((i, j) =>
                i == j - j % period + (j + 1) % period ? sign : i == (j + period) % n && Seed % 3 > 0 ? weak * Sign() : T.Zero),
            Trap.WeaklyCoupledSwaps => Make((i, j) =>
                (i ^ 1) == j ? (i > j ? T.One : sign) : i == (j + 1) % n ? weak : j == (i + 1) % n && Seed % 2 == 0 ? -weak
                    : T.Zero),
            Trap.ZeroDiagonalTridiagonal => Make((i, j) =>
                Math.Abs(i - j) != 1 ? T.Zero : (i > j ? T.One : sign) * Scaled(T.One, -grades[Math.Min(i, j)] / period)),
            Trap.GluedTridiagonal => Make((i, j) =>
                i == j ? Scalar<T>.FromInt(Math.Abs(i % period - period / 2)) : Math.Abs(i - j) != 1 ? T.Zero
                    : Math.Max(i, j) % period == 0 ? weak : T.One),
            Trap.SkewedTridiagonal => Make((i, j) =>
                i == j ? Whole(1) : i == j + 1 ? Scaled(T.One, -grades[i]) : j == i + 1 ? Scaled(T.One, -grades[n - j] / period)
                    : T.Zero),
            Trap.BadlyScaled => Make((i, j) => random.Next(period) < 3 ? Scaled(Any(), grades[i] - grades[j]) : T.Zero),
            Trap.Graded => Make((i, j) => Scaled(Any(), -grades[i] - Seed % 3 / 2 * grades[j])),
            Trap.WildEntries =>
                Make((_, _) => random.Next(3) == 0 ? T.Zero : Scaled(Any(), random.Next(-2 * spread, 2 * spread))),
            Trap.HiddenJordanBlocks =>
                Hide(Make((i, j) => i == j ? Scalar<T>.FromInt(i / period % 2) : j == i + 1 && j % period != 0 ? T.One : T.Zero),
                    random),
            Trap.LowRank =>
                Matrix.Create(n, 1 + period % 2, (_, _) => Whole(2)) * Matrix.Create(1 + period % 2, n, (_, _) => Whole(2)),
            Trap.Companion => Make(
                (i, j) => j == n - 1 && i % period == 0 ? Scaled(Sign(), grades[i] - spread / 2) : i == j + 1 ? T.One : T.Zero),
            Trap.NearlyTriangular =>
                Make((i, j) => i <= j ? Whole(2) : i == j + 1 || random.Next(n) == 0 ? weak * Any() : T.Zero),
            Trap.NearlyScalar => Make((i, j) => weak * Any() + (i == j ? sign : T.Zero)),
            _ => Make((_, _) => Any()),
        };
    }

    /// <summary>The Hermitian matrix with the same lower triangle.</summary>
    public Matrix<T> HermitianIn<T>()
        where T : INumberBase<T>
    {
        Matrix<T> a = In<T>();
        return Matrix.Create(
            Order, Order, (i, j) => i > j ? a[i, j] : i < j ? Scalar<T>.Conjugate(a[j, i]) : Scalar<T>.RealPart(a[i, i]));
    }

    /// <summary>An exact similarity by a few integer shears.</summary>
    public static Matrix<T> Hide<T>(Matrix<T> a, Random random)
        where T : INumberBase<T>
    {
        for (int shear = 0; a.Rows > 1 && shear < a.Rows + 2; shear++)
        {
            int i = random.Next(a.Rows), j = (i + random.Next(1, a.Rows)) % a.Rows;
            for (int k = 0; k < a.Rows; k++)
            {
                a[i, k] += a[j, k];
            }

            for (int k = 0; k < a.Rows; k++)
            {
                a[k, j] -= a[k, i];
            }
        }

        return a;
    }
}
