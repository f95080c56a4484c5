namespace Eigen.Exact;

/// <summary>
/// Plain elimination and products for symbols and roots. Complex fractions go modulo primes, through their parts.
/// </summary>
internal sealed class SymbolicMatrixAlgebra(Matrix<Symbolic> a) : MatrixAlgebra<Symbolic>(a)
{
    // Below this order, converting the entries costs more than the modular methods save.
    private const int LeastModularOrder = 8;

    private readonly Matrix<Rational>? _real = RealForm(a);

    public override int LargestTidiedDegree => 2;

    public override Matrix<Symbolic> Times(Matrix<Symbolic> x, Watch watch)
    {
        if (_real is not null && RealForm(x) is { } parts)
        {
            Matrix<Rational> columns = Matrix.Create(parts.Rows, x.Columns, (i, j) => parts[i, 2 * j]);
            return ComplexElimination.FromRealColumns(ExactProducts.Multiply(_real, columns, watch)).Map(Symbolic.Of);
        }

        // The library's product would share the work among threads, which do not see the budget.
        var product = new Matrix<Symbolic>(A.Rows, x.Columns);
        for (int j = 0; j < x.Columns; j++)
        {
            for (int k = 0; k < x.Rows; k++)
            {
                Kernel.Axpy<Symbolic>(x[k, j], A.Column(k), product.Column(j));
            }
        }

        return product;
    }

    public override Matrix<Symbolic> Apply(Polynomial<Symbolic> p, Matrix<Symbolic> x, Watch watch) =>
        p.Coefficients.Reverse().Skip(1).Aggregate(p.LeadingCoefficient * x, (sum, c) => Times(sum, watch) + c * x);

    public override int Rank(Matrix<Symbolic> x, Watch watch) =>
        RealForm(x) is { } real ? ModularElimination.Rank(real, watch) / 2 : new Echelon<Symbolic>(x, watch).Rank;

    public override Matrix<Symbolic> NullSpace(Matrix<Symbolic> x, Watch watch) => IsModular(x)
        ? ComplexElimination.NullSpace(x.Map(entry => entry.ToGaussian()), watch).Map(Symbolic.Of)
        : new Echelon<Symbolic>(x, watch).NullSpace();

    public override Symbolic Content(Symbolic[] entries) => Symbolic.Content(entries);

    private static bool IsModular(Matrix<Symbolic> x) =>
        x.Rows >= LeastModularOrder && Array.TrueForAll(x.AsSpan().ToArray(), entry => entry.IsGaussian);

    private static Matrix<Rational>? RealForm(Matrix<Symbolic> x) =>
        IsModular(x) ? ComplexElimination.RealForm(x.Map(entry => entry.ToGaussian())) : null;
}
