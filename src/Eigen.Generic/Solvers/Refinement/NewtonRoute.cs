namespace Eigen.Generic;

/// <summary>
/// Solves a matrix of a long type in double, and refines the answer until each eigenvalue is right to its last place, and each
/// eigenvector to the last place of its largest entry. Where that cannot be had cheaply the result is null, and QR takes over.
/// </summary>
internal sealed class NewtonRoute<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// Spare bits, added twice: the fixed-point numbers carry this many more than T, and the iteration stops when the error is
    /// this many bits smaller again.
    /// </summary>
    private const int GuardBits = 4;

    private readonly MatrixView<T> _b;
    private readonly int _scale, _shift;
    private readonly Eigenbasis? _basis;

    /// <summary>
    /// Scales B by a power of the radix, and finds the eigensystem of 2^shift·B, whose parts are below ½, in double.
    /// </summary>
    private NewtonRoute(MatrixView<T> b, SolverSettings settings)
    {
        (_b, _scale) = (b, Scaling.Normalize(b));
        _basis = Scalar<T>.IsComplex
            ? Eigenbasis.Of(Rounded<Complex>(b, out _shift), settings.MaxIterations, settings.Watch)
            : Eigenbasis.Of(Rounded<double>(b, out _shift), settings.MaxIterations, settings.Watch);
    }

    /// <summary>The same problem for Bᴴ.</summary>
    private NewtonRoute(NewtonRoute<T> route, Matrix<T> adjoint) =>
        (_b, _scale, _shift, _basis) = (adjoint, route._scale, route._shift, route._basis?.Adjoint());

    /// <summary>
    /// The fewest bits a step must gain to keep up with QR, which is much faster in a type that runs in vector registers.
    /// </summary>
    private static int LeastGain => Lanes.Vectorises<T>() ? 20 : 6;

    /// <summary>The eigenvalues of a general matrix, in any order.</summary>
    public static ComplexPair<T>[]? Values(BalancedMatrix<T> balanced, SolverSettings settings) =>
        new NewtonRoute<T>(balanced.Centre, settings).Refine(balanced.Lift, null, 0, settings.Watch) is { } centre
            ? [.. centre, .. balanced.IsolatedValues()]
            : null;

    /// <summary>The eigensystem of a general matrix. The left vectors are refined as the right vectors of Aᴴ.</summary>
    public static PackedEigensystem<T>? Eigensystem(BalancedMatrix<T> balanced, SolverSettings settings)
    {
        // Undoing the balance magnifies the errors of a vector by as much as the span of the scaling, so the vectors are refined
        // by that many more bits. Beyond twice the precision, those cost more than QR does.
        (MatrixView<T> b, int lift, double span) = (balanced.B, balanced.Lift, balanced.ScalingBits);
        if (span > 2 * Scalar<T>.Precision)
        {
            return null;
        }

        var route = new NewtonRoute<T>(b, settings);
        Matrix<T> right = new(b.Rows, b.Rows), left = new(b.Rows, b.Rows);
        if (route.Refine(lift, right, span, settings.Watch.Stage(0, 0.5)) is not { } values
            || new NewtonRoute<T>(route, b.ToMatrix().Adjoint()).Refine(lift, left, span, settings.Watch.Stage(0.5, 1)) is null)
        {
            return null;
        }

        balanced.Unbalance(values, right, left);
        return new(values, right, left, route.Errors(lift), IsBasis: true);
    }

    /// <summary>The eigenvalues of a Hermitian matrix, in increasing order.</summary>
    public static ComplexPair<T>[]? HermitianValues(Matrix<T> a, SolverSettings settings) => Hermitian(a, null, settings);

    /// <summary>The same, with their orthonormal vectors.</summary>
    public static PackedEigensystem<T>? HermitianEigensystem(Matrix<T> a, SolverSettings settings)
    {
        Matrix<T> x = new(a.Rows, a.Rows);
        return Hermitian(a, x, settings) is { } values ? PackedEigensystem<T>.Hermitian(values, x) : null;
    }

    private static ComplexPair<T>[]? Hermitian(Matrix<T> a, Matrix<T>? vectors, SolverSettings settings) =>
        new NewtonRoute<T>(a.Clone(), settings).Refine(0, vectors, 0, settings.Watch) is { } values
            ? Array.ConvertAll(values, value => (ComplexPair<T>)value.Real)
            : null;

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
