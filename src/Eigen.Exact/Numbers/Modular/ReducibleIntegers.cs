namespace Eigen.Exact;

/// <summary>A list of integers, or Gaussian integers, laid out to be reduced modulo many primes.</summary>
/// <remarks>
/// The residues are the product of a matrix of the integers' digits with the residues of the powers of the base.
/// </remarks>
internal sealed class ReducibleIntegers
{
    // Integers of more digits than this are kept apart, so that one long integer does not pad all the others.
    private const int MostSharedDigits = 6;
    private const int Width = PrimeField.ResidueBits;
    private readonly MatrixView<double> _digits;
    private readonly List<(int Index, double[] Digits)> _long = [];
    private readonly int _mostDigits;
    private readonly ReducibleIntegers? _imaginary;

    public ReducibleIntegers(ReadOnlySpan<BigInteger> real, BigInteger[]? imaginary = null)
    {
        _imaginary = imaginary is null ? null : new(imaginary);
        int shared = 0;
        foreach (BigInteger x in real)
        {
            int digits = Slices.Count(x, Width);
            _mostDigits = Math.Max(_mostDigits, digits);
            shared = digits <= MostSharedDigits ? Math.Max(shared, digits) : shared;
        }

        _digits = new(new double[(long)real.Length * shared], 0, real.Length, shared, real.Length);
        for (int k = 0; k < real.Length; k++)
        {
            if (_mostDigits > shared && Slices.Count(real[k], Width) is int digits && digits > shared)
            {
                _long.Add((k, new double[digits]));
                Slices.Split(real[k], Width, _long[^1].Digits);
            }
            else if (!real[k].IsZero)
            {
                Slices.Split(real[k], Width, _digits.Storage.AsSpan(k), real.Length);
            }
        }
    }

    public double[] Reduce(PrimeField field)
    {
        var residues = new double[_digits.Rows];
        Reduce(field, residues);
        return residues;
    }

    public void Reduce(PrimeField field, Span<double> destination)
    {
        var powers = new double[_mostDigits];
        for (int k = 0; k < powers.Length; k++)
        {
            powers[k] = k == 0 ? 1 : field.Multiply(powers[k - 1], 1 << Width);
        }

        if (_imaginary is null)
        {
            destination.Clear();
        }
        else
        {
            _imaginary.Reduce(field, destination);
            field.Scale(field.ImaginaryUnit, destination);
        }

        field.AddProduct(1, _digits, powers, destination);
        foreach ((int index, double[] digits) in _long)
        {
            destination[index] = field.Reduce(destination[index] + field.Dot(digits, powers));
        }
    }
}
