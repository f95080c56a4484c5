namespace Eigen.Exact;

/// <summary>A resultant whose coefficients hold a few symbols, from its values modulo primes on a grid of integers.</summary>
/// <remarks>
/// A polynomial in several symbols is an array with one axis for each, the first varying fastest. A Vandermonde matrix along an
/// axis turns coefficients into values, and its inverse turns them back.
/// </remarks>
internal sealed class ResultantGrid
{
    private readonly int _degree, _count;
    private readonly string[] _symbols;
    private readonly (int Index, int[] Powers, BigInteger Coefficient)[] _terms;

    // Along each axis: the powers that the coefficients have, and the points that the resultant needs.
    private readonly int[] _powers, _points;

    /// <param name="coefficients">Those of a monic f and then those of g, each from the constant term up.</param>
    /// <param name="degree">The degree of f.</param>
    /// <param name="symbols">The symbols that they hold, in ordinal order.</param>
    public ResultantGrid(MultiPolynomial[] coefficients, int degree, string[] symbols)
    {
        (_degree, _count, _symbols) = (degree, coefficients.Length, symbols);
        _terms = [.. coefficients.SelectMany((c, index) => c.Monomials().Select(term => (index, Array.ConvertAll(
            symbols, name => Array.Find(term.Powers, power => power.Variable.Name == name).Power), term.Coefficient)))];
        _powers = [.. symbols.Select((_, axis) => 1 + _terms.Max(term => term.Powers[axis]))];
        _points = [.. symbols.Select((_, axis) => 1 + DegreeBound(axis))];
    }

    public MultiPolynomial Interpolate(Watch watch)
    {
        // Each row of Sylvester's matrix holds f or g, so the product of their sums of sizes bounds every coefficient.
        Bound bound = Enumerable.Range(0, _count - 2).Aggregate(Bound.One, (product, row) => product * _terms
            .Where(term => term.Index > _degree == row < _degree)
            .Aggregate(Bound.Zero, (sum, term) => sum + Bound.Above(term.Coefficient)));

        // About eight modular operations take the time of one product of terms. A point needs n² + 16n of them for Euclid's
        // algorithm, and an axis the square of its length for its matrix.
        double points = _points.Aggregate(1.0, (product, length) => product * length);
        double work = points * _degree * (_degree + 16) + _points.Sum(length => (double)length * length);
        SymbolicWork.Charge((1 + bound.Log2 / PrimeField.ResidueBits) * work / 8);
        return Assemble(ChineseRemainder.Reconstruct("The resultant", bound, Image, watch), 0, 0, 1);
    }

    /// <summary>
    /// The roots of f grow like a power ρ of the symbol, which bounds the growth of g at each of them. Sylvester's determinant
    /// gives a second bound.
    /// </summary>
    private int DegreeBound(int axis)
    {
        var f =
            _terms.Where(term => term.Index < _degree).Select(term => (term.Index, Power: term.Powers[axis])).DefaultIfEmpty();
        var g = _terms.Where(term => term.Index > _degree)
            .Select(term => (Index: term.Index - _degree - 1, Power: term.Powers[axis]));
        Rational rho = f.Max(term => new Rational(term.Power, _degree - term.Index));
        return Math.Min(
            (int)Rational.Floor(_degree * g.Max(term => term.Power + term.Index * rho)),
            (_count - _degree - 2) * f.Max(term => term.Power) + _degree * g.Max(term => term.Power));
    }

    private double[] Image(PrimeField field)
    {
        int size = _powers.Aggregate(1, (product, length) => product * length);
        var data = new double[size * _count];
        foreach ((int index, int[] powers, BigInteger coefficient) in _terms)
        {
            data[Enumerable.Range(0, powers.Length).Reverse().Aggregate(index, (at, axis) => at * _powers[axis] + powers[axis])] =
                field.Reduce(coefficient);
        }

        for (int axis = 0; axis < _symbols.Length; axis++)
        {
            data = AlongFirstAxis(field, Matrix.Create(_points[axis], _powers[axis], (x, k) => field.Pow(x, k)), data);
        }

        var values = new double[data.Length / _count];
        for (int point = 0; point < values.Length; point++)
        {
            Span<double> both = data.AsSpan(point * _count, _count);
            values[point] = field.Resultant(both[..(_degree + 1)], both[(_degree + 1)..]);
        }

        return _points.Aggregate(values, (array, length) => AlongFirstAxis(field, InverseVandermonde(field, length), array));
    }

    /// <summary>Multiplies along the first axis, and then makes it the last, so that the next one has its turn.</summary>
    private static double[] AlongFirstAxis(PrimeField field, Matrix<double> m, double[] data)
    {
        Matrix<double> before = new(m.Columns, data.Length / m.Columns), after = new(m.Rows, before.Columns);
        data.CopyTo(before.AsSpan());
        field.AddProduct(m, before, after);
        return after.Transpose().AsSpan().ToArray();
    }

    /// <summary>Column x holds Lagrange's polynomial for the point x, among the points from 0 up to the length.</summary>
    private static Matrix<double> InverseVandermonde(PrimeField field, int length)
    {
        double[] all = Enumerable.Range(0, length).Aggregate((double[])[1], (product, x) => field.Multiply([-x, 1], product));
        var inverse = new Matrix<double>(length, length);
        for (int x = 0; x < length; x++)
        {
            (double quotient, double value) = (0, 0);
            for (int k = length - 1; k >= 0; k--)
            {
                inverse[k, x] = quotient = field.Reduce(quotient * x + all[k + 1]);
                value = field.Reduce(value * x + quotient);
            }

            field.Scale(field.Inverse(value), inverse.Column(x));
        }

        return inverse;
    }

    private MultiPolynomial Assemble(BigInteger[] values, int axis, int offset, int stride) => axis == _symbols.Length
        ? values[offset]
        : MultiPolynomial.Of(new(_symbols[axis]), 0, [.. Enumerable.Range(0, _points[axis])
            .Select(k => Assemble(values, axis + 1, offset + k * stride, stride * _points[axis]))]);
}
