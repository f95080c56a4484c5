using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Samples;

/// <summary>The code of docs/numbers.md.</summary>
internal sealed class NumbersSample : ISample
{
    public void Run()
    {
        OneMatrixInManyTypes();
        OneMethodForEveryType();
        Conversions();
        Json();
        Functions();
        SquareRoots();
        Symbols();
        OwnPrecision();
        UnknownType();
    }

    private static void OneMatrixInManyTypes()
    {
        #region numbers-choose
        Matrix<Rational> hilbert = Matrix.Create(4, 4, (i, j) => new Rational(1, i + j + 1));

        Console.WriteLine($"{Smallest<float>():E2}");
        Console.WriteLine($"{Smallest<double>():E9}");
        Console.WriteLine($"{Smallest<decimal>():E20}");
        Console.WriteLine($"{Smallest<DoubleDouble>():E24}");
        Console.WriteLine($"{Smallest<BigDecimal<Digits50>>():E41}");

        T Smallest<T>() where T : INumber<T> => hilbert.To<T>().Eigenvalues()[0].Real;
        #endregion
    }

    private static void OneMethodForEveryType()
    {
        #region numbers-generic
        static string Smallest<T>() where T : INumberBase<T> =>
            $"{Gallery.Frank<T>(16).EigenvaluesAs<DoubleDouble>()[0].Real:F25}";

        Console.WriteLine(Smallest<double>());
        Console.WriteLine(Smallest<Complex>());
        Console.WriteLine(Smallest<BigFloat<Bits256>>());
        Console.WriteLine(Smallest<ComplexNumber<BigFloat<Bits256>>>());
        Console.WriteLine(Smallest<Rational>());
        #endregion
    }

    private static void Json()
    {
        #region numbers-json
        Matrix<Rational> a = Gallery.Hilbert<Rational>(2);
        string json = JsonSerializer.Serialize(a);
        Console.WriteLine(json);
        Console.WriteLine(JsonSerializer.Deserialize<Matrix<Rational>>(json) == a);
        #endregion
    }

    private static void Conversions()
    {
        #region numbers-convert
        Console.WriteLine(Rational.Parse("0.1", CultureInfo.InvariantCulture));
        Console.WriteLine((Rational)0.1);
        Console.WriteLine(Scalar<DoubleDouble>.From(new Rational(1, 7)));
        Console.WriteLine($"{new Rational(1, 7):F40}");
        Console.WriteLine(1 / new ComplexNumber<Rational>(1, 2));
        #endregion
    }

    private static void Functions()
    {
        #region numbers-functions
        Matrix<BigFloat<Bits256>> cosines = Matrix.Create(8, 8, (j, k) => BigFloat<Bits256>.CosPi(j * k / 4.0));
        Console.WriteLine($"{cosines[1, 1]:F50}");
        Console.WriteLine(DoubleDouble.Sin(1e22));
        Console.WriteLine(BigDecimal<Digits50>.Log(2));
        Console.WriteLine(ComplexNumber<DoubleDouble>.Pow(new(-4, 0), 0.5));
        #endregion
    }

    private static void SquareRoots()
    {
        #region numbers-surd
        Matrix<Rational> a = Matrix.FromRows<Rational>([1, 2, 0], [1, 0, 3], [2, 1, 1]);
        (Matrix<Surd> q, Matrix<Surd> h) = a.Hessenberg();
        Console.WriteLine(h);
        Console.WriteLine(q * h * q.Transpose() == a.To<Surd>());

        Surd x = Surd.Sqrt(2 + Surd.Sqrt(3));
        Console.WriteLine($"{x}   {x:A}   {x:L}   {x:F20}");
        #endregion
    }

    private static void Symbols()
    {
        #region numbers-symbol
        RationalFunction t = RationalFunction.Variable;
        Matrix<RationalFunction> a = Matrix.FromRows<RationalFunction>([t, 1], [2, t + 1]);
        RationalFunction corner = a.Inverse()[0, 0];
        Console.WriteLine($"{corner} is {corner.Evaluate(3)} at t = 3");
        #endregion
    }

    private static void OwnPrecision()
    {
        #region numbers-digits
        Console.WriteLine(BigDecimal<Digits4>.Sqrt(7));
        Console.WriteLine(BigDecimal<Chopped<Digits4>>.Sqrt(7));
        Console.WriteLine(BigDecimal<ThreeDigitsUp>.One / 3);
        #endregion
    }

    private static void UnknownType()
    {
        #region numbers-own
        // The library knows nothing about NFloat, the platform's native floating-point type.
        Console.WriteLine(Scalar<NFloat>.Precision);
        Console.WriteLine(Matrix.FromRows<NFloat>([1, -2], [2, 1]).Eigenvalues()[1]);
        #endregion
    }

    #region numbers-declare
    private struct ThreeDigitsUp : IDigits
    {
        public static int Count => 3;

        public static MidpointRounding Rounding => MidpointRounding.ToPositiveInfinity;
    }
    #endregion
}
