namespace Eigen.Generic;

/// <summary>
/// Solves a matrix of a long type in double, and refines the answer until each eigenvalue is right to its last place, and each
/// eigenvector to the last place of its largest entry. Where that cannot be had cheaply the result is null, and QR takes over.
/// </summary>
internal sealed class NewtonRoute<T>
    where T : INumberBase<T>
{
    /// <summary>Between the last place of the type and that of the fixed point, and again between that and the error.</summary>
    private const int GuardBits = 4;

    private readonly MatrixView<T> _b;
    private readonly int _scale, _shift;
    private readonly Eigenbasis? _basis;

    /// <summary>
    /// Scales B by a power of the radix, and finds the eigensystem of 2^shift·B, whose parts are below ½, in double.
    /// </summary>
    private NewtonRoute(MatrixView<T> b, EigenOptions options)
    {
        (_b, _scale) = (b, Scaling.Normalize(b));
        _basis = Scalar<T>.IsComplex
            ? Eigenbasis.Of(Rounded<Complex>(b, out _shift), options.MaxIterations, options.Watch)
            : Eigenbasis.Of(Rounded<double>(b, out _shift), options.MaxIterations, options.Watch);
    }

    /// <summary>The same problem for Bᴴ.</summary>
    private NewtonRoute(NewtonRoute<T> route, Matrix<T> adjoint) =>
        (_b, _scale, _shift, _basis) = (adjoint, route._scale, route._shift, route._basis?.Adjoint());

    /// <summary>Below this order there is too little to gain.</summary>
    private static int LeastOrder => Lanes.Vectorises<T>() ? 12 : 8;

    /// <summary>Vectorised QR draws level at a few hundred, and beyond this order it is clearly the faster.</summary>
    private static int MostOrder => Lanes.Vectorises<T>() ? 600 : int.MaxValue;

    /// <summary>
    /// The fewest bits a step must gain to keep up with QR, which is much faster in a type that runs in vector registers.
    /// </summary>
    private static int LeastGain => Lanes.Vectorises<T>() ? 20 : 6;

    /// <summary>The eigenvalues of a general matrix, in any order.</summary>
    public static ComplexPair<T>[]? Values(Matrix<T> a, EigenOptions options)
    {
        if (!Suits(a.Rows, options))
        {
            return null;
        }

        (Matrix<T> b, Balancer<T> balancer, int lift) = BalancedCopy.Of(a, options);
        (int low, int high) = (balancer.Low, balancer.High);
        if (!Suits(high - low, options)
            || new NewtonRoute<T>(b[low..high, low..high], options).Refine(lift, null, 0, options.Watch) is not { } centre)
        {
            return null;
        }

        return [.. centre, .. BalancedCopy.Isolated(a, balancer)];
    }

    /// <summary>The eigensystem of a general matrix. The left vectors are refined as the right vectors of Aᴴ.</summary>
    public static PackedEigensystem<T>? Eigensystem(Matrix<T> a, EigenOptions options)
    {
        if (!Suits(a.Rows, options))
        {
            return null;
        }

        // Undoing the balance magnifies the errors of a vector by as much as the range of the scaling.
        (Matrix<T> b, Balancer<T> balancer, int lift) = BalancedCopy.Of(a, options);
        int[] exponents = [.. Enumerable.Range(0, a.Rows).Select(balancer.Exponent)];
        double range = ((double)exponents.Max() - exponents.Min()) * Math.Log2(T.Radix);
        if (!Suits(balancer.High - balancer.Low, options) || range > 2 * Scalar<T>.Precision)
        {
            return null;
        }

        var route = new NewtonRoute<T>(b, options);
        Matrix<T> right = new(a.Rows, a.Rows), left = new(a.Rows, a.Rows);
        if (route.Refine(lift, right, range, options.Watch.Stage(0, 0.5)) is not { } values
            || new NewtonRoute<T>(route, b.Adjoint()).Refine(lift, left, range, options.Watch.Stage(0.5, 1)) is null)
        {
            return null;
        }

        QrEigensystem.Unbalance(balancer, right, values, 1);
        QrEigensystem.Unbalance(balancer, left, values, -1);
        return new(values, right, left, route.Errors(lift), IsBasis: true, EigenRoute.Newton);
    }

    /// <summary>
    /// For a Hermitian matrix: the eigenvalues in increasing order, and if asked for their orthonormal vectors.
    /// </summary>
    public static (T[] Values, Matrix<T> Vectors)? Hermitian(Matrix<T> a, bool vectors, EigenOptions options)
    {
        // Without vectors, Hermitian QR is a few n³ operations in vector registers, or only n² on a tridiagonal matrix.
        if (!Suits(a.Rows, options) || (!vectors && (Lanes.Vectorises<T>() || Tridiagonal<T>.From(a) is not null)))
        {
            return null;
        }

        Matrix<T> x = new(vectors ? a.Rows : 0, a.Rows);
        return new NewtonRoute<T>(a.Clone(), options).Refine(0, vectors ? x : null, 0, options.Watch) is { } values
            ? (Array.ConvertAll(values, value => value.Real), x)
            : null;
    }

    private static bool Suits(int order, EigenOptions options) =>
        options.Method == EigenMethod.Auto && order >= LeastOrder && order <= MostOrder && Scalar<T>.Traits.ExtendsDouble;

    /// <summary>
    /// The eigenvalues times radix^<paramref name="lift"/>, and unit vectors that are right to some more bits than the type has.
    /// </summary>
    private ComplexPair<T>[]? Refine(int lift, Matrix<T>? vectors, double moreBits, Watch watch)
    {
        if (_basis is null || new Sensitivity(_basis) is not { Gain: var gain } sensitivity || !(gain >= LeastGain))
        {
            return null;
        }

        double scale = sensitivity.LeastScale((i, j) => Math.ScaleB(Scalar<double>.From(Scalar<T>.LargerPart(_b[i, j])), _shift));
        if (!(scale > 0))
        {
            return null;
        }

        int places = Scalar<T>.Precision + GuardBits + (int)Math.Ceiling(Math.Max(-Math.Log2(scale), moreBits + 1));
        int bits = places + GuardBits + (int)Math.Ceiling(vectors is null ? sensitivity.ValueLoss : sensitivity.VectorLoss);
        using var parts = new Scratch<T>(vectors is null ? 0 : _b.Rows, _basis.Vectors.Columns);
        if (NewtonRefinement.Run(_b, _shift, _basis, bits, LeastGain, parts.View, watch, places) is not { } row)
        {
            return null;
        }

        foreach (ColumnPair mode in vectors is null ? [] : _basis.Modes)
        {
            PackedVectors.Normalize(Join(mode, parts.View, vectors!));
        }

        ComplexPair<T>[] values = [.. _basis.Modes.SelectMany(mode => Values(mode, row))];
        ComplexPair<T>.Restore(values, lift + _scale);
        return values;
    }

    private static ComplexPair<T>[] Values(ColumnPair mode, T[] row)
    {
        var value = ComplexPair<T>.FromParts(row[mode.Column], mode.IsComplex ? row[mode.Column + 1] : T.Zero);
        return mode.IsComplex && !Scalar<T>.IsComplex ? [value, value.Mirror] : [value];
    }

    /// <summary>Copies a vector to its place in the layout of <see cref="PackedVectors"/>, and returns that place.</summary>
    private static MatrixView<T> Join(ColumnPair mode, MatrixView<T> parts, Matrix<T> vectors)
    {
        MatrixView<T> from = parts[.., mode.Column..mode.End];
        MatrixView<T> to = vectors[.., Scalar<T>.IsComplex ? (mode.Column / 2)..(mode.End / 2) : mode.Column..mode.End];
        from[.., ..to.Columns].CopyTo(to);
        for (int i = 0; Scalar<T>.IsComplex && i < to.Rows; i++)
        {
            to[i, 0] = Scalar<T>.FromParts(from[i, 0], from[i, 1]);
        }

        return to;
    }

    /// <summary>
    /// The estimates that QR in this type would give. They allow for the rounding of the entries, which refinement cannot undo.
    /// </summary>
    private T[] Errors(int lift) => Array.ConvertAll(_basis!.Errors, error =>
        Scaling.Saturate(
            Scalar<T>.From(Math.ScaleB(error / Scalar<double>.Epsilon, -_shift)) * Scalar<T>.Epsilon, lift + _scale));

    private static Matrix<TDouble> Rounded<TDouble>(MatrixView<T> b, out int shift)
        where TDouble : INumberBase<TDouble>
    {
        var rounded = new Matrix<TDouble>(b.Rows, b.Columns);
        Threads.For(b.Columns, 64L * b.Rows * b.Columns, j =>
        {
            for (int i = 0; i < b.Rows; i++)
            {
                rounded[i, j] = Scalar<TDouble>.From(b[i, j]);
            }
        });

        shift = -2 - Scaling.Exponent(Kernel.MaxAbs(rounded.View));
        Scaling.Apply(rounded.View, shift);
        return rounded;
    }
}
