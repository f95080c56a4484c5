namespace Eigen.Generic;

/// <summary>
/// Finds the eigenvalues of an unreduced Hessenberg matrix to the last place, from its characteristic polynomial p. They are
/// first located and told apart through <see cref="SecularForm"/>, and then each is polished by itself.
/// </summary>
/// <remarks>
/// The same recurrence on absolute values gives a polynomial p̄, and the error of a computed p(z) is at most a small multiple of
/// the rounding unit times p̄(|z|). The arithmetic is lengthened until that cannot move a root by its last place.
/// </remarks>
internal sealed class HessenbergRoots<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// H is scaled from a norm near 1 by 2^Lift, and roots or gaps below 2^−Lift are refused. Their squares then fit in double.
    /// </summary>
    private const int Lift = 440;

    /// <summary>
    /// A root is located when its error is this many bits below its size, and below its distance from the others.
    /// </summary>
    private const int LocatedBits = 44;

    /// <summary>Nodes that agree in this many bits are subtracted in the long type.</summary>
    private const int CloseBits = 3;

    private const int MostSecantSteps = 24;

    private readonly MatrixView<T> _h;
    private readonly Watch _watch;
    private readonly double[] _boundSizes;
    private readonly SecularForm _form;

    // The nodes, the same rounded to double, and what SecularForm.Surroundings says of each.
    private readonly ComplexPair<T>[] _nodes;
    private readonly Complex[] _rounded;
    private readonly (Scaled<Complex> Slope, double Gap)[] _surroundings;
    private LongPolynomial<T>? _p;

    private HessenbergRoots(MatrixView<T> h, Watch watch)
    {
        Scaling.Apply(h, Lift);
        (_h, _watch, _form) = (h, watch, new(h.Rows));
        (_nodes, _rounded, _surroundings) = (new ComplexPair<T>[Order], new Complex[Order], new (Scaled<Complex>, double)[Order]);
        Matrix<T> sizes = Matrix.Create(Order, Order, (i, j) => i > j + 1 ? T.Zero : Scalar<T>.Abs1(h[i, j]));
        _boundSizes = new LongPolynomial<T>(sizes.View, Math.Min(2, LongKernel<T>.Limbs), negate: false, watch).Sizes();
    }

    private int Order => _h.Rows;

    private IEnumerable<int> All => Enumerable.Range(0, Order);

    /// <summary>
    /// With more bits than this, the roots cost as much as the QR iteration. The polynomials must also fit in about the memory
    /// of the largest matrix of doubles that is allowed.
    /// </summary>
    private int MostBits => (int)Math.Min(
        Math.Min(64 * LongArithmetic.MostLimbs, 2 * Scalar<T>.Precision + Math.Min(200 + 12 * Order, 4000)),
        Math.Min(Array.MaxLength / 4, Math.Pow(Limits.Current.DenseOrder, 2)) * 64 / Math.Pow(Order + 1, 2));

    /// <summary>The eigenvalues, or null. H is destroyed.</summary>
    public static ComplexPair<T>[]? Find(MatrixView<T> h, Watch watch)
    {
        int exponent = Scaling.Normalize(h);
        if (RootGuesses.InDouble(h, watch) is not { } guesses)
        {
            return null;
        }

        var roots = new HessenbergRoots<T>(h, watch);
        if (!roots.Start(Array.ConvertAll(guesses, z => z * Math.ScaleB(1, Lift))) || !roots.Locate()
            || roots.Polish() is not { } values)
        {
            return null;
        }

        ComplexPair<T>.Restore(values, exponent - Lift);
        return values;
    }

    private static ComplexPair<T> ToPair(Complex z) =>
        ComplexPair<T>.FromParts(Scalar<T>.From(z.Real), Scalar<T>.From(z.Imaginary));

    private static Complex ToComplex(ComplexPair<T> z) => new(Scalar<double>.From(z.Real), Scalar<double>.From(z.Imaginary));

    private static double Size(Complex z) => SecularForm.Size(z);

    /// <summary>
    /// Sets the first nodes. It computes p with the bits that most of the guesses call for, or with over twice as many until its
    /// constant term is more than noise, so that the coefficients show the sizes of the small roots.
    /// </summary>
    private bool Start(Complex[] guesses)
    {
        Move([.. All], i => ToPair(guesses[i]));
        double loss = All.Select(i => Noise(i) - Math.Log2(Size(_rounded[i]))).Order().ElementAt(Order * 3 / 4);
        double bits = Math.Min(Scalar<T>.Precision, 256) + (loss > 0 ? Math.Min(loss, MostBits / 3) : 0) + 32;
        double[] sizes = [];
        while (sizes.Length == 0 || !(sizes[0] > _boundSizes[0] - 64 * _p!.Limbs + 16))
        {
            if (!Lengthen(bits))
            {
                return false;
            }

            // The last attempt takes all the bits that are allowed.
            sizes = _p!.Sizes();
            bits = 64 * _p.Limbs < MostBits ? Math.Min(MostBits, 128 * (_p.Limbs + 1)) : double.PositiveInfinity;
        }

        RootGuesses.Correct(guesses, sizes);
        return guesses.All(Complex.IsFinite) && Move([.. All], i => ToPair(guesses[i]));
    }

    /// <summary>Moves the nodes until each has located a root. False if that fails.</summary>
    private bool Locate()
    {
        var values = new Scaled<Complex>[Order];
        int[] stale = [.. All];

        // A round gains about 50 bits in the product of the errors of all the roots in a cluster.
        for (int round = 0; round < 16 + Order / 4; round++)
        {
            // The loss grows as the nodes near the roots, so take more than is needed now, and enough to polish in a short type.
            double bits = All.Max(i => Noise(i) - Math.Log2(Math.Min(Size(_rounded[i]), _surroundings[i].Gap))) + LocatedBits + 8;
            if (bits > 64 * _p!.Limbs)
            {
                stale = [.. All];
                if (!Lengthen(Math.Max(bits, Math.Min(MostBits, 1.2 * bits + Math.Min(Scalar<T>.Precision, 256) - LocatedBits))))
                {
                    return false;
                }
            }

            foreach ((int i, ComplexPair<T> value) in stale.Zip(Evaluate([.. stale.Select(i => _nodes[i])])))
            {
                int exponent = Scaling.Exponent(value.Size);
                values[i] = Scaled<Complex>.Of(ToComplex(value.ScaleB(-exponent)), exponent);
            }

            foreach (int i in All)
            {
                _form.Weights[i] = (values[i] / _surroundings[i].Slope).Value;
            }

            stale = [.. All.Where(i => !IsLocated(i))];
            if (stale.Length == 0)
            {
                return true;
            }

            Complex[] offsets = _form.Offsets(stale, _watch);
            if (!Move(stale, i => _nodes[i] + ToPair(offsets[i])))
            {
                return false;
            }
        }

        return false;
    }

    private bool IsLocated(int i) =>
        Size(_form.Weights[i]) <= Math.ScaleB(Math.Min(Size(_rounded[i]), _surroundings[i].Gap), -LocatedBits);

    /// <summary>Sets some nodes. False if one leaves the range, or two are too near for the type to locate them.</summary>
    private bool Move(int[] moved, Func<int, ComplexPair<T>> place)
    {
        foreach (int i in moved)
        {
            _rounded[i] = ToComplex(_nodes[i] = place(i));
        }

        foreach (int i in moved)
        {
            for (int j = 0; j < Order; j++)
            {
                Complex difference = _rounded[i] - _rounded[j];
                bool close = Size(difference) * (1 << CloseBits) < Size(_rounded[i]);
                difference = close ? ToComplex(_nodes[i] - _nodes[j]) : difference;
                (_form.Differences[j, i], _form.Differences[i, j]) = (difference, -difference);
            }
        }

        bool apart = true;
        foreach (int i in All)
        {
            double size = Math.Log2(Size(_rounded[i])), gap = Math.Log2((_surroundings[i] = _form.Surroundings(i)).Gap);
            apart &= size < Lift + 32 && Math.Min(size, gap) > -Lift && gap > size + LocatedBits + 4 - Scalar<T>.Precision;
        }

        return apart;
    }

    /// <summary>
    /// The secant method on each root, from its node and the slope there. A real matrix leaves out the roots below the axis. One
    /// that is nearer to its own mirror image than to any other root is real.
    /// </summary>
    private ComplexPair<T>[]? Polish()
    {
        int Side(int i) => Scalar<T>.IsComplex ? 1
            : 8 * Math.Abs(_rounded[i].Imaginary) < _surroundings[i].Gap ? 0
            : Math.Sign(_rounded[i].Imaginary);
        if ((!Scalar<T>.IsComplex && All.Sum(Side) != 0)
            || !Lengthen(Scalar<T>.Precision + 4 + All.Max(i => Noise(i) - Math.Log2(Size(_rounded[i])))))
        {
            return null;
        }

        int[] kept = [.. All.Where(i => Side(i) >= 0)];
        SecantRoot<T>[] roots = Array.ConvertAll(kept, i =>
        {
            (Scaled<Complex> slope, double gap) = _surroundings[i];
            ComplexPair<T> start = Side(i) == 0 ? _nodes[i].Real : _nodes[i];
            Complex mantissa = Side(i) == 0 ? slope.Mantissa.Real : slope.Mantissa;
            return new SecantRoot<T>(start, ToPair(mantissa).ScaleB(slope.Exponent), Math.Log2(Order / gap));
        });
        SecantRoot<T>[] active = roots;
        for (int step = 0; step < MostSecantSteps && active.Length > 0; step++)
        {
            ComplexPair<T>[] values = Evaluate([.. active.Select(root => root.Point)]);
            active = [.. active.Where((root, k) => root.Step(values[k]))];
        }

        bool strayed = kept.Where((i, k) => !(4 * Size(ToComplex(roots[k].Point - _nodes[i])) < _surroundings[i].Gap)).Any();
        return active.Length > 0 || strayed ? null : [.. roots.SelectMany(root => root.Values())];
    }

    /// <summary>
    /// log₂ of how far a root near node i can move, in rounding units. Each of the 4n roundings on the way to p(z) is relative to
    /// a part of p̄(|z|), which is at most 4n times the largest term that the sizes of its coefficients give.
    /// </summary>
    private double Noise(int i)
    {
        double log = Math.Log2(_rounded[i].Magnitude), largest = double.NegativeInfinity;
        for (int k = 0; k <= Order; k++)
        {
            largest = Math.Max(largest, _boundSizes[k] + k * log);
        }

        return largest + 2 * Math.Log2(4.0 * Order) - _surroundings[i].Slope.Exponent;
    }

    /// <summary>Computes p anew if it has fewer bits than these. False if they are too many.</summary>
    private bool Lengthen(double bits)
    {
        if (bits <= MostBits && (_p is null || bits > 64 * _p.Limbs))
        {
            _p = new(_h, (int)Math.Ceiling(bits / 64), negate: true, _watch);
        }

        return bits <= MostBits;
    }

    private ComplexPair<T>[] Evaluate(ComplexPair<T>[] points)
    {
        _watch.Check();
        T[] parts = Scalar<T>.IsComplex ? [.. points.Select(z => z.X)] : [.. points.SelectMany(z => new[] { z.X, z.Y })];
        _p!.Evaluate(parts);
        return [.. points.Select((_, k) => Scalar<T>.IsComplex ? parts[k] : new ComplexPair<T>(parts[2 * k], parts[2 * k + 1]))];
    }
}
