namespace Eigen.Exact;

/// <summary>The reduction of Lenstra, Lenstra and Lovász, in integers throughout (de Weger's form).</summary>
internal sealed class Lattice
{
    private readonly List<BigInteger[]> _basis;

    // With b* the Gram–Schmidt vectors, _gram[k] = Π‖b*ᵢ‖² over i < k, and _lambda[k][j] = _gram[j + 1]·μₖⱼ. All are integers.
    private readonly BigInteger[] _gram;
    private readonly BigInteger[][] _lambda;

    private Lattice(List<BigInteger[]> basis)
    {
        _basis = basis;
        _gram = new BigInteger[basis.Count + 1];
        _gram[0] = BigInteger.One;
        _lambda = [.. basis.Select(_ => new BigInteger[basis.Count])];
    }

    /// <summary>
    /// Replaces independent vectors by short ones that still generate every vector of their lattice whose squared length is
    /// at most <paramref name="squaredLength"/>.
    /// </summary>
    public static void KeepShort(List<BigInteger[]> basis, BigInteger squaredLength, Watch watch)
    {
        var lattice = new Lattice(basis);
        lattice.Reduce(watch);

        // A combination that uses the last vector is at least as long as its Gram–Schmidt vector.
        while (lattice._gram[basis.Count] > squaredLength * lattice._gram[basis.Count - 1])
        {
            basis.RemoveAt(basis.Count - 1);
        }
    }

    private void Reduce(Watch watch)
    {
        Orthogonalize(0);
        for (int k = 1, known = 0; k < _basis.Count;)
        {
            watch.Check();
            if (k > known)
            {
                Orthogonalize(known = k);
            }

            Shorten(k, k - 1);
            BigInteger swapped = _gram[k - 1] * _gram[k + 1] + _lambda[k][k - 1] * _lambda[k][k - 1];
            if (4 * swapped < 3 * _gram[k] * _gram[k])
            {
                Swap(k, known, swapped / _gram[k]);
                k = Math.Max(1, k - 1);
                continue;
            }

            for (int j = k - 2; j >= 0; j--)
            {
                Shorten(k, j);
            }

            k++;
        }
    }

    private void Orthogonalize(int k)
    {
        for (int j = 0; j <= k; j++)
        {
            BigInteger u = Kernel.Dot<BigInteger>(_basis[k], _basis[j]);
            for (int i = 0; i < j; i++)
            {
                u = (_gram[i + 1] * u - _lambda[k][i] * _lambda[j][i]) / _gram[i];
            }

            _lambda[k][j] = u;
        }

        _gram[k + 1] = _lambda[k][k];
    }

    // Subtracts from vector k the multiple of vector j that leaves |μₖⱼ| ≤ 1/2.
    private void Shorten(int k, int j)
    {
        if (BigInteger.Abs(_lambda[k][j]) << 1 > _gram[j + 1])
        {
            BigInteger rest = Integers.NearestZero(_lambda[k][j], _gram[j + 1]), multiple = (rest - _lambda[k][j]) / _gram[j + 1];
            Kernel.Axpy<BigInteger>(multiple, _basis[j], _basis[k]);
            Kernel.Axpy<BigInteger>(multiple, _lambda[j].AsSpan(0, j), _lambda[k]);
            _lambda[k][j] = rest;
        }
    }

    private void Swap(int k, int known, BigInteger newGram)
    {
        BigInteger lambda = _lambda[k][k - 1];
        (_basis[k], _basis[k - 1]) = (_basis[k - 1], _basis[k]);
        (_lambda[k], _lambda[k - 1]) = (_lambda[k - 1], _lambda[k]);
        _lambda[k][k - 1] = lambda;
        for (int i = k + 1; i <= known; i++)
        {
            BigInteger old = _lambda[i][k];
            _lambda[i][k] = (_gram[k + 1] * _lambda[i][k - 1] - lambda * old) / _gram[k];
            _lambda[i][k - 1] = (newGram * old + lambda * _lambda[i][k]) / _gram[k + 1];
        }

        _gram[k] = newGram;
    }
}
