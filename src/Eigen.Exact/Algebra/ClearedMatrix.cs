namespace Eigen.Exact;

/// <summary>
/// A rational or complex rational matrix as B·D⁻¹, with integers in B and each column's denominator in the diagonal D.
/// </summary>
internal sealed class ClearedMatrix
{
    private readonly ReducibleIntegers[] _columns;
    private readonly ReducibleIntegers _denominators;

    public ClearedMatrix(Matrix<Rational> real, Matrix<Rational>? imaginary = null)
    {
        (Rows, Columns, IsReal) = (real.Rows, real.Columns, imaginary is null);
        (_columns, Denominators, Norms) = (new ReducibleIntegers[Columns], new BigInteger[Columns], new Bound[Columns]);
        Threads.For(Columns, j =>
        {
            (BigInteger[] parts, Denominators[j]) =
                Integers.ClearDenominators(imaginary is null ? real.Column(j) : [.. real.Column(j), .. imaginary.Column(j)]);
            _columns[j] = new(parts.AsSpan(0, Rows), IsReal ? null : parts[Rows..]);
            Norms[j] = parts.Select(Bound.Above).Aggregate(Bound.Zero, (sum, x) => sum + x * x).Sqrt();
        });
        _denominators = new(Denominators);
    }

    public int Rows { get; }

    public int Columns { get; }

    public bool IsReal { get; }

    /// <summary>The diagonal of D.</summary>
    public BigInteger[] Denominators { get; }

    /// <summary>Upper bounds on the Euclidean norms of the columns of B.</summary>
    public Bound[] Norms { get; }

    /// <summary>One column of B modulo a prime.</summary>
    public void ReduceColumn(PrimeField field, int column, Span<double> destination) =>
        _columns[column].Reduce(field, destination);

    /// <summary>Writes B·D⁻¹ modulo a prime, and returns det D; or zero, with nothing written, if the prime divides it.</summary>
    public double Reduce(PrimeField field, MatrixView<double> destination)
    {
        double[] denominators = _denominators.Reduce(field);
        double determinant = denominators.Aggregate(1.0, field.Multiply);
        for (int j = 0; j < Columns && determinant != 0; j++)
        {
            ReduceColumn(field, j, destination.Column(j));
            if (denominators[j] != 1)
            {
                field.Scale(field.Inverse(denominators[j]), destination.Column(j));
            }
        }

        return determinant;
    }
}
