namespace Eigen.Exact;

/// <summary>The irreducible factors of a polynomial without repeated roots modulo a prime (Cantor and Zassenhaus).</summary>
internal sealed class ModularFactoring
{
    private readonly PrimeField _field;
    private readonly double[] _polynomial;

    // Raising to the power p is linear modulo the polynomial. Column k is zᵏᵖ.
    private readonly Matrix<double> _frobenius;

    // For each degree that occurs, the product of the factors of that degree.
    private readonly List<(double[] Product, int Degree)> _groups = [];

    /// <summary>Groups the factors by degree: those whose degree divides d are the ones that divide z^(pᵈ) − z.</summary>
    public ModularFactoring(PrimeField field, double[] polynomial)
    {
        (_field, _polynomial) = (field, field.Monic(polynomial));
        int n = polynomial.Length - 1;
        _frobenius = new Matrix<double>(n, n);
        double[] z = [0, 1], zToP = field.PowModulo(z, field.Prime, _polynomial), power = [1];
        for (int k = 0; k < n; k++, power = field.MultiplyModulo(power, zToP, _polynomial))
        {
            power.CopyTo(_frobenius.Column(k));
        }

        double[] rest = _polynomial;
        power = z;
        for (int d = 1; 2 * d < rest.Length; d++)
        {
            power = Frobenius(power);
            if (field.Gcd(rest, field.Add(power, -1, z)) is { Length: > 1 } product)
            {
                _groups.Add((product, d));
                rest = field.DivRem(rest, product).Quotient;
            }
        }

        if (rest.Length > 1)
        {
            _groups.Add((rest, rest.Length - 1));
        }
    }

    public PrimeField Field => _field;

    /// <summary>The degree of each irreducible factor.</summary>
    public IEnumerable<int> Degrees =>
        _groups.SelectMany(group => Enumerable.Repeat(group.Degree, (group.Product.Length - 1) / group.Degree));

    /// <summary>Bit d is set if some of the factors have degrees that add up to d.</summary>
    public BigInteger SumsOfDegrees => Degrees.Aggregate(BigInteger.One, (sums, degree) => sums | sums << degree);

    /// <summary>The monic irreducible factors.</summary>
    public List<double[]> Factors()
    {
        var random = new Random(_field.Prime);
        return [.. _groups.SelectMany(group => Split(group.Product, group.Degree, random))];
    }

    // Modulo each factor, the trace a + aᵖ + … of a random a is a random residue, and so a square for about half of them.
    private List<double[]> Split(double[] product, int degree, Random random)
    {
        while (product.Length - 1 > degree)
        {
            double[] a =
                ModularPolynomials.Trim([.. product.Skip(1).Select(_ => _field.Reduce((double)random.Next(_field.Prime)))]),
                    trace = a;
            for (int k = 1; k < degree; k++)
            {
                trace = _field.Add(a, 1, Frobenius(trace));
            }

            double[] signs = _field.PowModulo(_field.DivRem(trace, product).Remainder, _field.Prime / 2, product);
            double[] squares = _field.Gcd(product, _field.Add(signs, -1, [1]));
            if (squares.Length > 1 && squares.Length < product.Length)
            {
                return [.. Split(squares, degree, random), .. Split(_field.DivRem(product, squares).Quotient, degree, random)];
            }
        }

        return [product];
    }

    private double[] Frobenius(double[] a)
    {
        var power = new double[_frobenius.Rows];
        _field.AddProduct(1, _frobenius[.., ..a.Length], a, power);
        return ModularPolynomials.Trim(power);
    }
}
