namespace Eigen.Generic;

/// <summary>
/// Solves a pencil of a long type in double, and refines the answer by Newton's method on AX = BXΛ. The result is null, and QZ
/// takes over, unless double finds every eigenvalue finite, not zero, and apart from the others.
/// </summary>
internal sealed class PencilNewton<T>
    where T : INumberBase<T>
{
    /// <summary>Spare bits, added twice: to the fixed-point numbers, and to the residual at which the iteration stops.</summary>
    private const int GuardBits = 4;

    /// <summary>An eigenvalue of the scaled pencil must fit the leading slice of a fixed-point number.</summary>
    private const int LargestValueBits = 17;

    private readonly Matrix<T> _a, _b;
    private readonly int _ofA, _ofB;
    private readonly Eigenbasis? _basis;

    private PencilNewton(Matrix<T> a, Matrix<T> b, SolverSettings settings)
    {
        (_a, _b) = (a, b);
        _basis = Scalar<T>.IsComplex
            ? Start<Complex>(settings, Eigenbasis.OfPencil, out _ofA, out _ofB)
            : Start<double>(settings, Eigenbasis.OfPencil, out _ofA, out _ofB);
    }

    /// <summary>The fewest bits a step must gain to keep up with QZ, which is much faster in vector registers.</summary>
    private static int LeastGain => Lanes.Vectorises<T>() ? 20 : 6;

    /// <summary>
    /// Whether refinement can beat QZ in this type at this order. Below order 8 the solve in double is most of the time.
    /// </summary>
    public static bool Pays(int order) => Scalar<T>.Traits.ExtendsDouble && order >= 8;

    /// <summary>The eigenvalues of a pencil whose entries are at most near 1, in any order.</summary>
    public static PencilValue<T>[]? Values(PencilView<T> pencil, SolverSettings settings) =>
        new PencilNewton<T>(pencil.A.ToMatrix(), pencil.B.ToMatrix(), settings) is { _basis: { } basis } route
            ? route.Refine(route._a, route._b, basis, null, 0, settings.Watch)
            : null;

    /// <summary>The same with both kinds of vector, which are right to some more bits than the type has.</summary>
    public static (PencilValue<T>[] Values, Matrix<T> Right, Matrix<T> Left)? Eigensystem(
        Matrix<T> a, Matrix<T> b, double moreBits, SolverSettings settings)
    {
        // Beyond twice the precision, the further bits cost more than QZ does.
        Matrix<T> right = new(a.Rows, a.Rows), left = new(a.Rows, a.Rows);
        return moreBits <= 2 * Scalar<T>.Precision && new PencilNewton<T>(a, b, settings) is { _basis: { } basis } route
            && route.Refine(a, b, basis, right, moreBits, settings.Watch.Stage(0, 0.5)) is { } values
            && route.Refine(a.Adjoint(), b.Adjoint(), basis.Adjoint(), left, moreBits, settings.Watch.Stage(0.5, 1)) is not null
            ? (values, right, left)
            : null;
    }

    /// <summary>
    /// The basis of the pencil scaled by two powers of 2. The slices hold numbers below ½, so the parts of A must be that small,
    /// and so must those of Bx and Bᴴy for vectors that are.
    /// </summary>
    private Eigenbasis? Start<TDouble>(
        SolverSettings settings, Func<ComplexPair<TDouble>[], Matrix<TDouble>, Matrix<TDouble>, Matrix<TDouble>, Eigenbasis> make,
        out int ofA, out int ofB)
        where TDouble : INumberBase<TDouble>
    {
        (Matrix<TDouble> a, Matrix<TDouble> b) = (_a.To<TDouble>(), _b.To<TDouble>());
        ofA = -2 - Scaling.Exponent(Kernel.MaxAbs(a.View));
        ofB = (Scalar<T>.IsComplex ? -2 : -1) - Scaling.Exponent(Scalar<TDouble>.Max(b.OneNorm(), b.InfinityNorm()));
        Scaling.Apply(a.View, ofA);
        Scaling.Apply(b.View, ofB);
        try
        {
            Watch watch = settings.Watch.Silent;
            var form = QzForm<TDouble>.Of(a, b, gathers: true, settings with { Watch = watch });
            return form.Values.All(value => value.IsFinite && !value.Alpha.IsZero
                && Scalar<TDouble>.ILogB(value.Alpha.LargerPart) - Scalar<TDouble>.ILogB(value.Beta) < LargestValueBits)
                ? make(
                    Array.ConvertAll(form.Values, value => value.Quotient(0)),
                    PencilVectors.Right(form.View, form.Values, form.Finite, watch),
                    PencilVectors.Left(form.View, form.Values, form.Finite, watch),
                    b)
                : null;
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    private PencilValue<T>[]? Refine(Matrix<T> a, Matrix<T> b, Eigenbasis basis, Matrix<T>? vectors, double moreBits, Watch watch)
    {
        var sensitivity = new Sensitivity(basis);
        if (!(sensitivity.Gain >= LeastGain) || sensitivity.LeastResolvedScale() is not (double scale, false))
        {
            return null;
        }

        // B is cut off at its last slice, and the largest eigenvalue multiplies that error.
        int places = Scalar<T>.Precision + GuardBits + (int)Math.Ceiling(Math.Max(-Math.Log2(scale), moreBits + 1));
        int bits = places + GuardBits + (int)Math.Ceiling(
            (vectors is null ? sensitivity.ValueLoss : sensitivity.VectorLoss) + Math.Log2(1 + Kernel.MaxAbs(basis.Values.View)));
        using var parts = new Scratch<T>(vectors is null ? 0 : a.Rows, basis.Vectors.Columns);
        if (NewtonRefinement.Run(a.View, _ofA, basis, bits, LeastGain, parts.View, watch, places, (b, _ofB)) is not { } refined)
        {
            return null;
        }

        if (vectors is not null)
        {
            Refined<T>.Join(parts.View, vectors.View);
        }

        return Array.ConvertAll(refined.Values(basis.Modes), value => new PencilValue<T>(value, T.One));
    }
}
