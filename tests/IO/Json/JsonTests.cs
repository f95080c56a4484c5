using System.Text.Json;
using System.Text.Json.Serialization;
using Eigen.Exact;
using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Tests;

public sealed partial class JsonTests
{
    [Fact]
    public void EveryNumberTypeComesBackAloneAndInsideOthers()
    {
        Check(0.1, double.MaxValue);
        Check(1m / 3, decimal.MinValue);
        Check(new Complex(0.1, -3), 0, alone: false);
        Check(BigInteger.Pow(7, 50), -1, alone: false);
        Check(DoubleDouble.Pi, new(1, 1e-300));
        Check(Long.Pi, Long.ScaleB(-3, -1_000_000));
        Check(BigDecimal<Digits50>.Pi, -BigDecimal<Digits50>.One / 3);
        Check(new Rational(-7, 8), Rational.Pow(3, -200));
        Check(Surd.Sqrt(2 + Surd.Sqrt(5)) / 3, -Surd.Sqrt(6));
        Check(1 / (RationalFunction.Variable - 2), new Rational(1, 2));
        Check(new ComplexNumber<Rational>(new(1, 3), -2), ComplexNumber<Rational>.ImaginaryOne);
        Check(new ComplexNumber<Long>(Long.E, Long.Pi), ComplexNumber<Long>.Zero);
        Check(1 / (Symbolic.Symbol("ω") + 2), Symbolic.ImaginaryOne * Symbolic.Symbol("k1"));
        Check(new Counted<double>(0.1), 2);

        static void Check<T>(T x, T y, bool alone = true)
            where T : INumberBase<T>
        {
            Matrix<T> a = Matrix.FromRows([x, y, T.Zero], [y, T.One, x]);
            Assert.True(!alone || (x == Again(x) && y == Again(y)), $"{typeof(T)}");
            Assert.Equal(a, Again(a));
            Assert.Equal(a[.., 1..].ToMatrix(), Again(a[.., 1..]).ToMatrix());
            Assert.Equal(a, Again(a.ToSparse()).ToMatrix());
            Assert.Equal(Matrix.FromDiagonal(y), Again(Pencil.Of(Matrix.FromDiagonal(x), Matrix.FromDiagonal(y))).B);
            Assert.Equal([a[.., 1..].ToMatrix()],
                Again(MatrixPolynomial.Of(a[.., ..2].ToMatrix(), a[.., 1..].ToMatrix())).Coefficients.Skip(1));
            Assert.Equal(new Polynomial<T>(x, y), Again(new Polynomial<T>(x, y)));
            Assert.Equal(Matrix.FromRows([x, T.One], [y, x]), Again(new Tridiagonal<T>([y], [x, x], [T.One])).ToMatrix());
        }
    }

    [Fact]
    public void TheTextIsAsDocumented()
    {
        Assert.Equal("""["7/8","sqrt(2)/2"]""", JsonSerializer.Serialize<object[]>([new Rational(7, 8), 1 / Surd.Sqrt(2)]));
        Assert.Equal("""{"High":1,"Low":0}""", JsonSerializer.Serialize(DoubleDouble.One));
        Assert.Equal(
            """{"rows":1,"columns":2,"entries":[[0.5,"NaN"]]}""",
            JsonSerializer.Serialize(Matrix.FromRows([0.5, double.NaN]), JsonSerializerOptions.Web));
        Assert.Equal(new(1, 10), JsonSerializer.Deserialize<Rational>("0.1"));
        Assert.Equal(2, Again(Pencil.Of(Matrix.FromDiagonal(1.0).ToSparse(), Matrix.FromDiagonal(2.0).ToSparse())).B[0, 0]);
        Assert.Equal(new(0, 3), Again(new Matrix<double>(0, 3)));
        Assert.Equal([Long.NaN, Long.NegativeInfinity], Again<Long[]>([Long.NaN, Long.NegativeInfinity]));
        Assert.Equal(1, Again(new Dictionary<Rational, int> { [new(1, 3)] = 1 })[new(1, 3)]);
    }

    [Theory]
    [InlineData("""{"Rows":1,"Columns":1}""")]
    [InlineData("""{"Rows":1,"Columns":2,"Entries":[[1]]}""")]
    [InlineData("""{"Rows":0,"Columns":-1,"Entries":[]}""")]
    [InlineData("""{"Rows":1,"Columns":1,"Entries":[[{}]]}""")]
    [InlineData("""{"Rows":1,"Columns":1,"Entries":[[null]]}""")]
    [InlineData("""{"Rows":1,"Columns":1,"Entries":[["1,5"]]}""")]
    [InlineData("""{"Rows":1,"Columns":1,"Entries":[[1e999999]]}""")]
    [InlineData("[[1]]")]
    public void WhatIsNoMatrixIsRefused(string json)
    {
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Matrix<double>>(json));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Matrix<Rational>>(json));
    }

    [Fact]
    public void GeneratedCodeNeedsNoSetUpAndAStreamMayComeInPieces()
    {
        var model = new Model(Gallery.Hilbert<ComplexNumber<Long>>(3), new(new(1, 3), 2), null);
        using var stream = new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(model, Generated.Default.Model));

        Assert.Equal(model, JsonSerializer.Deserialize(stream, Generated.Default.Model));
    }

    private static T Again<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value));

    internal sealed record Model(Matrix<ComplexNumber<Long>> Matrix, ComplexNumber<Rational> Shift, Surd? Root);

    [JsonSerializable(typeof(Model))]
    [JsonSourceGenerationOptions(DefaultBufferSize = 16, PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
    internal sealed partial class Generated : JsonSerializerContext;
}
