using Gaussian = Eigen.Generic.ComplexNumber<System.Numerics.BigInteger>;
using Rough = Eigen.Generic.ComplexNumber<Eigen.Exact.BigFloat<Eigen.Exact.Bits512>>;

namespace Eigen.Exact;

/// <summary>
/// The factors of Householder's QR or Hessenberg reduction, without the reflectors. A column of Q is an integer vector from
/// Gram-Schmidt over its length, so it holds one square root, where the k-th reflector holds k nested ones.
/// </summary>
/// <remarks>
/// Gram-Schmidt fixes each column up to its sign. The signs change no identity, so the ones that reflectors would choose are
/// found in 512 bits, from the LU factorization of Q − I that the reflectors amount to (Ballard and others 2015).
/// </remarks>
internal sealed class ExactOrthogonalBasis
{
    // A value that has lost this many of its 512 bits to cancellation counts as zero.
    private const int CancelledBits = 400;

    private readonly Watch _watch;
    private readonly List<Gaussian[]> _vectors = [];
    private readonly List<BigInteger> _squares = [];

    // The columns at which Householder's method has no reflector, and so takes the direction that the earlier ones leave.
    private readonly HashSet<int> _unreflected = [];

    // Entry [i, j] is the inner product of vector i with column j of dA, or with dA times vector j.
    private readonly Matrix<Gaussian> _products;
    private readonly BigInteger _denominator;
    private readonly bool _isHessenberg;
    private readonly int _rows;
    private readonly int[] _signs;

    public ExactOrthogonalBasis(Matrix<ComplexNumber<Rational>> a, bool hessenberg, Watch watch)
    {
        (_watch, _isHessenberg, _rows) = (watch, hessenberg, a.Rows);
        int count = Math.Min(a.Rows, a.Columns), shift = hessenberg ? 1 : 0;
        (BigInteger[] parts, _denominator) =
            Integers.ClearDenominators([.. a.AsSpan().ToArray().SelectMany(z => (Rational[])[z.Real, z.Imaginary])]);
        Matrix<Gaussian> b = Matrix.Create(
            a.Rows, a.Columns, (i, j) => new Gaussian(parts[2 * (i + j * a.Rows)], parts[2 * (i + j * a.Rows) + 1]));
        bool isTridiagonal = hessenberg && b == b.Adjoint();
        _products = new(count, a.Columns);
        if (hessenberg && count > 0)
        {
            _unreflected.Add(count - 1);
            Add(new Gaussian[_rows], 0);
        }

        for (int j = 0; j < a.Columns; j++)
        {
            Gaussian[] x = hessenberg ? b * _vectors[j] : b.Column(j).ToArray();
            int first = isTridiagonal ? Math.Max(0, j - 1) : 0;
            if (j + shift < count)
            {
                Add(x, first);
            }

            for (int i = first; i < _vectors.Count; i++)
            {
                _products[i, j] = Kernel.DotConjugate<Gaussian>(_vectors[i], x);
            }
        }

        (_signs, IsHouseholders, Reflectors) = Signs();
    }

    /// <summary>
    /// Whether these are the factors that reflectors give. If not, either some column of theirs is no multiple of an integer
    /// vector, and another one completes the basis here; or a sign rests on a sum that cancelled, which may not be quite zero.
    /// </summary>
    public bool IsHouseholders { get; }

    /// <summary>How many columns take a reflector.</summary>
    public int Reflectors { get; }

    /// <summary>Q, and R or H.</summary>
    public (Matrix<ComplexNumber<Surd>> Q, Matrix<ComplexNumber<Surd>> Upper) Factors()
    {
        // All roots go in one tower, so that no product of two has to merge towers.
        var scales = new Surd[_vectors.Count];
        for (int k = 0; k < scales.Length; k++)
        {
            _watch.Check();
            scales[k] = _signs[k] / Surd.Sqrt(((Surd)_squares[k]).Rewritten(k == 0 ? null : scales[k - 1].Tower));
        }

        return (
            Matrix.Create(_rows, scales.Length, (i, j) => Times(_vectors[j][i], () => scales[j])),
            Matrix.Create(_products.Rows, _products.Columns, (i, j) =>
                Times(_products[i, j], () => scales[i] * (_isHessenberg ? scales[j] : 1) / _denominator)));

        ComplexNumber<Surd> Times(Gaussian z, Func<Surd> scale)
        {
            _watch.Check();
            return Gaussian.IsZero(z) ? default : new ComplexNumber<Surd>(z.Real, z.Imaginary) * scale();
        }
    }

    /// <summary>
    /// Adds what x has outside the basis, or else what a unit vector has. x is orthogonal to those before the first.
    /// </summary>
    private void Add(Gaussian[] x, int first)
    {
        int k = _vectors.Count;
        Gaussian[]? u = Residual(x, first);
        for (int step = 0; u is null; step++)
        {
            _unreflected.Add(k);
            u = Residual([.. Enumerable.Range(0, _rows).Select(i => i == (k + step) % _rows ? Gaussian.One : Gaussian.Zero)], 0);
        }

        _vectors.Add(u);
        _squares.Add(Kernel.DotConjugate<Gaussian>(u, u).Real);

        // Each entry of the factors takes a gcd of numbers this long, so they share the budget of one number between them.
        Limits.RequireBits((double)_squares[k].GetBitLength() * Math.Sqrt(_rows), "An exact orthogonal basis of this order");
    }

    /// <summary>A positive multiple of x less its projections, in coprime integers; or null if that is zero.</summary>
    private Gaussian[]? Residual(Gaussian[] x, int first)
    {
        BigInteger[] parts = [.. x.SelectMany(z => (BigInteger[])[z.Real, z.Imaginary])];
        for (int i = first; i <= _vectors.Count; i++)
        {
            _watch.Check();
            if (Array.TrueForAll(parts, part => part.IsZero))
            {
                return null;
            }

            x = [.. Integers.Primitive(parts).Chunk(2).Select(pair => new Gaussian(pair[0], pair[1]))];
            if (i < _vectors.Count && Kernel.DotConjugate<Gaussian>(_vectors[i], x) is var overlap && !Gaussian.IsZero(overlap))
            {
                BigInteger[] c = Integers.Primitive([overlap.Real, overlap.Imaginary, _squares[i]]);
                x = [.. x.Zip(_vectors[i], (entry, u) => entry * c[2] - new Gaussian(c[0], c[1]) * u)];
            }

            parts = [.. x.SelectMany(z => (BigInteger[])[z.Real, z.Imaginary])];
        }

        return x;
    }

    /// <summary>
    /// After k steps of elimination, column k from its diagonal down is the unit vector y that the k-th reflector is given. That
    /// turns y to the side opposite to its first entry, unless y is ±e₁ already.
    /// </summary>
    private (int[] Signs, bool IsHouseholders, int Reflectors) Signs()
    {
        int count = _vectors.Count;
        BigFloat<Bits512>[] lengths =
            [.. _squares.Select(square => BigFloat<Bits512>.Sqrt(Scalar<BigFloat<Bits512>>.From(square)))];
        Matrix<Rough> w = Matrix.Create(_rows, count, (i, j) => Scalar<Rough>.From(_vectors[j][i]) / lengths[j]);

        // For each entry, the largest term that has gone into it.
        Matrix<BigFloat<Bits512>> sizes = w.Map(z => Scalar<Rough>.Abs1(z).Real);
        int firstComplex = _vectors.TakeWhile(vector => Array.TrueForAll(vector, z => z.Imaginary.IsZero)).Count();
        (int[] signs, bool isHouseholders, int reflectors) = (new int[count], true, 0);
        for (int k = 0; k < count; k++)
        {
            _watch.Check();
            for (int i = k; i < _rows; i++)
            {
                w[i, k] = new(Cleaned(w[i, k].Real, sizes[i, k]), Cleaned(w[i, k].Imaginary, sizes[i, k]));
            }

            bool reflects = !Rough.IsRealNumber(w[k, k]) || w.Column(k)[(k + 1)..].ContainsAnyExcept(Rough.Zero);
            bool isInDoubt = (w[k, k].Real == 0 && sizes[k, k] != 0) || (!reflects
                && (sizes.Column(k)[(k + 1)..].ContainsAnyExcept(BigFloat<Bits512>.Zero) || k >= firstComplex));
            isHouseholders &= !isInDoubt && !(reflects && _unreflected.Contains(k));
            reflectors += reflects ? 1 : 0;

            // A first entry of zero counts as positive. In a Hessenberg reduction y comes with the sign of the column before it.
            int side = w[k, k].Real != 0 ? BigFloat<Bits512>.Sign(w[k, k].Real) : _isHessenberg && k > 0 ? signs[k - 1] : 1;
            signs[k] = reflects ? -side : side;
            for (int j = k + 1; j < count && reflects; j++)
            {
                Rough factor = w[k, j] / (w[k, k] - (BigFloat<Bits512>)signs[k]);
                for (int i = k + 1; i < _rows; i++)
                {
                    w[i, j] -= factor * w[i, k];
                    sizes[i, j] = BigFloat<Bits512>.Max(sizes[i, j], sizes[k, j] * sizes[i, k]);
                }
            }
        }

        return (signs, isHouseholders, reflectors);

        static BigFloat<Bits512> Cleaned(BigFloat<Bits512> x, BigFloat<Bits512> size) =>
            BigFloat<Bits512>.Abs(x) <= Scalar<BigFloat<Bits512>>.ScaleB(size, -CancelledBits) ? 0 : x;
    }
}
