namespace Eigen.Exact;

/// <summary>Elimination on complex fractions, through the real matrix that has [x −y; y x] in place of each x + iy.</summary>
internal static class ComplexElimination
{
    public static Matrix<Rational> RealForm(Matrix<ComplexNumber<Rational>> a) =>
        Matrix.Create(2 * a.Rows, 2 * a.Columns, (i, j) =>
        i % 2 == j % 2 ? a[i / 2, j / 2].Real : i % 2 == 1 ? a[i / 2, j / 2].Imaginary : -a[i / 2, j / 2].Imaginary);

    /// <summary>The complex matrix whose real and imaginary parts alternate down the columns of a real one.</summary>
    public static Matrix<ComplexNumber<Rational>> FromRealColumns(Matrix<Rational> x) =>
        Matrix.Create(x.Rows / 2, x.Columns, (i, j) => new ComplexNumber<Rational>(x[2 * i, j], x[2 * i + 1, j]));

    public static int Rank(Matrix<ComplexNumber<Rational>> a, Watch watch) => ModularElimination.Rank(RealForm(a), watch) / 2;

    /// <summary>The two real columns of a complex one are free or not together, and the first has the free variable 1.</summary>
    public static Matrix<ComplexNumber<Rational>> NullSpace(Matrix<ComplexNumber<Rational>> a, Watch watch)
    {
        Matrix<Rational> real = ModularElimination.NullSpace(RealForm(a), watch);
        return FromRealColumns(Matrix.Create(real.Rows, real.Columns / 2, (i, j) => real[i, 2 * j]));
    }
}
