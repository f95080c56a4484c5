namespace Eigen.Exact;

/// <summary>Integers from their residues modulo enough primes to determine them.</summary>
internal static class ChineseRemainder
{
    /// <summary>The integers, none larger in size than <paramref name="bound"/>, that have the given residues.</summary>
    /// <param name="what">The result's name, for the message if the bound is over <see cref="Limits.ExactBits"/>.</param>
    /// <param name="bound">A proved bound.</param>
    /// <param name="image">The residues in one field, or null to pass its prime over. It is called on many threads.</param>
    /// <param name="watch">Cancellation and progress.</param>
    public static BigInteger[] Reconstruct(string what, Bound bound, Func<PrimeField, double[]?> image, Watch watch)
    {
        Limits.RequireBits(bound.Exponent + 1, what);
        var images = new List<(PrimeField Field, double[] Residues)>();
        using IEnumerator<PrimeField> fields = PrimeField.All.GetEnumerator();
        Bound modulus = 1, needed = Bound.Max(bound, 1).ScaleB(1);
        while (modulus <= needed)
        {
            var batch = new List<PrimeField>();
            for (Bound hoped = modulus; hoped <= needed && fields.MoveNext(); hoped = hoped.TimesDown(fields.Current.Prime))
            {
                batch.Add(fields.Current);
            }

            double[]?[] residues = Images(batch, image, images.Count == 0 ? watch : watch.Silent);
            foreach (int k in Enumerable.Range(0, batch.Count).Where(k => residues[k] is not null))
            {
                images.Add((batch[k], residues[k]!));
                modulus = modulus.TimesDown(batch[k].Prime);
            }
        }

        return Combine(images, watch);
    }

    /// <summary>
    /// From residues of complex values, in a field and in its conjugate, the residues of the real parts followed by those
    /// of the imaginary parts.
    /// </summary>
    public static double[]? SeparateParts(PrimeField field, Func<PrimeField, double[]?> image)
    {
        if (image(field) is not { } plus || image(field.Conjugate) is not { } minus || plus.Length != minus.Length)
        {
            return null;
        }

        double half = field.Inverse(2), halfOverI = field.Multiply(half, -field.ImaginaryUnit);
        return [.. plus.Zip(minus, (u, v) => field.Multiply(u + v, half)),
            .. plus.Zip(minus, (u, v) => field.Multiply(u - v, halfOverI))];
    }

    /// <summary>The integers nearest zero that have the given residues.</summary>
    public static BigInteger[] Combine(List<(PrimeField Field, double[] Residues)> images, Watch watch)
    {
        var tree = new ProductTree(images, 0, images.Count);
        tree.SetWeights(BigInteger.One);
        var values = new BigInteger[images[0].Residues.Length];
        Threads.For(values.Length, k =>
        {
            watch.Check();
            values[k] = Integers.NearestZero(tree.Sum(k), tree.Product);
        });
        return values;
    }

    private static double[]?[] Images(List<PrimeField> fields, Func<PrimeField, double[]?> image, Watch watch)
    {
        var residues = new double[]?[fields.Count];
        int done = 0;
        Threads.For(fields.Count, k =>
        {
            watch.Check();
            residues[k] = image(fields[k]);
            lock (residues)
            {
                watch.Report(++done, fields.Count);
            }
        });
        return residues;
    }

    /// <summary>Lagrange's formula Σ rᵢwᵢ·M/pᵢ, with M = Πpᵢ and wᵢ = (M/pᵢ)⁻¹ mod pᵢ, summed by halves.</summary>
    private sealed class ProductTree
    {
        private readonly (ProductTree Left, ProductTree Right)? _halves;
        private readonly (PrimeField Field, double[] Residues) _leaf;
        private double _weight;

        public ProductTree(List<(PrimeField Field, double[] Residues)> images, int first, int count)
        {
            _leaf = images[first];
            _halves = count == 1 ? null : (new(images, first, count / 2), new(images, first + count / 2, count - count / 2));
            Product = _halves is var (left, right) ? left.Product * right.Product : _leaf.Field.Prime;
        }

        public BigInteger Product { get; }

        /// <param name="others">The product of the primes outside this subtree, modulo <see cref="Product"/>.</param>
        public void SetWeights(BigInteger others)
        {
            if (_halves is var (left, right))
            {
                left.SetWeights(others * right.Product % left.Product);
                right.SetWeights(others * left.Product % right.Product);
            }
            else
            {
                _weight = _leaf.Field.Inverse(_leaf.Field.Reduce(others));
            }
        }

        public BigInteger Sum(int k) => _halves is var (left, right)
            ? left.Sum(k) * right.Product + right.Sum(k) * left.Product
            : (int)_leaf.Field.Multiply(_leaf.Residues[k], _weight);
    }
}
