using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

public abstract class CharacteristicProperties<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// The roots of a Hessenberg matrix are right to the last place, however ill-conditioned, close or graded they are. The
    /// matrix is U⁻¹BU, formed exactly, for a lower bidiagonal B with known eigenvalues and an upper triangular U of integers.
    /// </summary>
    [Property(MaxTest = 12)]
    public void PlantedEigenvaluesAreFound(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(4, 26), grade = random.Next(3), closeness = 20 * random.Next(3);
        T Entry(int most) =>
            Scalar<T>.From(new Complex(random.Next(-most, most), Scalar<T>.IsComplex ? random.Next(-most, most) : 0));
        T[] planted = [.. Enumerable.Range(0, n).Select(k =>
            Scalar<T>.ScaleB(Scalar<T>.FromInt(64) * Entry(99) + Scalar<T>.FromInt(2 * k + 1), -grade * k))];
        planted[1] = closeness == 0 ? planted[1] : planted[0] + Scalar<T>.ScaleB(T.One, -closeness);
        Matrix<T> t =
            Matrix.Create(n, n, (i, j) => i == j ? planted[i] : i == j + 1 ? Scalar<T>.FromInt(random.Next(1, 1 << 14)) : T.Zero);
        for (int k = 0; k + 1 < n; k++)
        {
            T factor = Entry(2);
            Kernel.Axpy<T>(factor, t.Column(k), t.Column(k + 1));
            for (int j = 0; j < n; j++)
            {
                t[k, j] -= factor * t[k + 1, j];
            }
        }

        ComplexPair<T>[]? found = HessenbergRoots<T>.Find(t.View, default);
        Assert.NotNull(found);
        Assert.Equal(n, found.Length);
        Assert.All(planted, value => Assert.Contains(
            found, z => Scalar<T>.LessOrEqual((z - value).Magnitude, Scalar<T>.Epsilon * Scalar<T>.Magnitude(value))));
    }
}

public sealed class RealCharacteristicProperties : CharacteristicProperties<BigFloat<Bits128>>;

public sealed class ComplexCharacteristicProperties : CharacteristicProperties<ComplexNumber<BigFloat<Bits128>>>;
