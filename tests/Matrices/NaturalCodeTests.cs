using Eigen.Exact;
using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Tests;

/// <summary>What a new user writes without looking it up.</summary>
public sealed class NaturalCodeTests
{
    private readonly Matrix<double> _a = Matrix.FromRows<double>([1, 2, 3], [4, 5, 6], [7, 8, 9]);

    [Fact]
    public void RowsColumnsAndEntriesCountFromEitherEnd()
    {
        Assert.Equal([1, 4, 7], _a[.., 0]);
        Assert.Equal([8, 9], _a[^1, 1..]);
        Assert.Equal([5, 8], _a[1.., 1..][.., 0]);
        Assert.Equal((9, 3), (_a[^1, ^1], _a[0, ^1]));
        Assert.Equal(_a, Matrix.FromArray(_a.ToArray()));
        Assert.Equal(new double[,] { { 2, 3 } }, _a[..1, 1..].ToArray());
        Assert.Throws<ArgumentOutOfRangeException>(() => _a[^0, ..]);
        Assert.Throws<ArgumentOutOfRangeException>(() => _a[.., 3]);
    }

    [Fact]
    public void AssignmentCopiesEntriesInEvenWhereTheyOverlap()
    {
        _a[1.., 1..] = _a[..2, ..2];
        _a[0, ..] = [0, -1, -2];
        _a[1.., 0] = _a[0, 1..];
        _a[^1, ^1] += 1;
        _a[..2, 1..] *= 10;

        Assert.Equal(Matrix.FromRows<double>([0, -10, -20], [-1, 10, 20], [-2, 4, 6]), _a);
        Assert.Throws<ArgumentException>(() => _a[.., 0] = [1]);
        Assert.Throws<ArgumentException>(() => _a[..2, ..2] = _a);
    }

    [Fact]
    public void ViewsAndMatricesMixInArithmetic()
    {
        Matrix<double> identity = Matrix.Identity<double>(2);

        Assert.Equal(Matrix.FromRows<double>([-4, -8], [-12, -12]), -_a[1.., 1..] - identity * _a[..2, ..2] + 2 * identity);
        Assert.Equal(Matrix.FromRows<double>([3, 3]), _a[1..2, ..2] / 1 - _a[..1, ..2]);
        Assert.Equal(Matrix.FromRows<double>([30]), _a[..1, ..] * _a[.., ..1]);
        Assert.Equal([5, 11], _a[..2, 1..] * [1, 1]);
        Assert.Equal([30, 66, 102], _a * _a[.., 0]);
    }

    [Fact]
    public void ARealMatrixMultipliesComplexVectors()
    {
        Matrix<double> turn = Matrix.FromRows<double>([0, -1], [1, 0]);
        ComplexNumber<double> i = ComplexNumber<double>.ImaginaryOne;
        Matrix<ComplexNumber<double>> x = Matrix.FromColumns<ComplexNumber<double>>([1, -i], [1, i]);

        Assert.Equal(x * Matrix.FromDiagonal(i, -i), turn * x);
        Assert.Equal(Matrix.FromDiagonal(i, -i) * x.Adjoint(), x.Adjoint() * turn);
        Assert.Equal([i, 1], turn * x[.., 0]);
        Assert.Equal([i, 1], turn.ToSparse() * x.Column(0));
        Assert.Equal([Complex.ImaginaryOne, 1], turn * x.To<Complex>()[.., 0]);
    }

    [Fact]
    public void TheKroneckerProductIsMadeOfBlocks() => Assert.Equal(
        Matrix.FromRows([1, 2], [10, 20], [3, 4], [30, 40]),
            Matrix.FromRows([1, 2], [3, 4]).Kronecker(Matrix.FromColumns([1, 10])));

    [Fact]
    public void TheMessageOfANearlyHermitianMatrixNamesAWayThrough()
    {
        Matrix<Complex> a = Matrix.FromRows<Complex>([new(2, 1e-17), new(0, 1)], [new(0, Math.BitDecrement(-1.0)), 2]);

        Assert.Contains(
            "a.HermitianPart()", Assert.Throws<ArgumentException>(() => a.HermitianEigenvalues()).Message,
                StringComparison.Ordinal);
        Assert.Equal(3, a.HermitianPart().HermitianEigenvalues()[1], 1e-15);
        Assert.Equal(1.5e308, Matrix.FromRows([0, 1.4e308], [1.6e308, 0]).HermitianPart()[0, 1], 1e293);
    }

    [Fact]
    public void OneGenericMethodGetsEigenvaluesForEveryKindOfEntry()
    {
        Assert.All(
            [Values<double>(), Values<Long>(), Values<Rational>(), Values<Complex>(), Values<ComplexNumber<Rational>>(),
                Values<ComplexNumber<Long>>()],
            values => Assert.InRange(values.Max(z => (z * z + 2).Magnitude) + (values[0] + values[1]).Magnitude, 0, 2e-15));
        Assert.Equal(Long.Sqrt(2), Matrix.FromRows<Rational>([0, 2], [1, 0]).EigenvaluesAs<Long>()[1].Real);

        static ComplexNumber<double>[] Values<T>()
            where T : INumberBase<T> => Matrix.FromRows([0, -2], [1, 0]).To<T>().EigenvaluesAs<double>();
    }

    [Fact]
    public void CastsToIntegersTruncateAndOtherCastsDoNot()
    {
        Assert.Equal(
            [-2, 2, 2, 3, 1], [(int)(Long)(-2.5), (int)(DoubleDouble)2.5, (int)(BigDecimal<Digits50>)2.5,
                (int)new Rational(7, 2), (int)Surd.Sqrt(2)]);
        Assert.Equal((1L << 60) + 1, (long)((Long)(1L << 60) + 1.5));
        Assert.Equal([2.5f, 2.5f, 2.5f], [(float)(Long)2.5, (float)(DoubleDouble)2.5, (float)new Rational(5, 2)]);
        Assert.Throws<OverflowException>(() => (int)(Long)1e10);
    }

    [Fact]
    public void EveryBuiltInNumberConvertsToTheComplexNumberOverIt()
    {
        // A second conversion from any built-in number would make some of these ambiguous.
        (ComplexNumber<uint> unsigned, ComplexNumber<nint> native, long two, ulong three) = (1, 1, 2, 3);

        Assert.Equal((1u, 1, 2L), (unsigned.Real, native.Real, ((ComplexNumber<long>)two).Real));
        Assert.Equal([1, 2, 3, 0.5],
            [(ComplexNumber<double>)1, (ComplexNumber<double>)two, (ComplexNumber<double>)three, (ComplexNumber<double>)0.5f]);
    }
}
