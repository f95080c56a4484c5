namespace Eigen.Generic;

/// <summary>
/// Counts the eigenvalues of a Hermitian pair Kx = λMx below a point σ, from the number ν(σ) of negative eigenvalues of K − σM.
/// </summary>
/// <remarks>
/// If M is semidefinite, ν rises by one at each finite eigenvalue. If instead K is definite, as in buckling, ν is the number of
/// eigenvalues between 0 and σ, on either side. For any other pair ν counts nothing, and eigenvalues may be complex.
/// </remarks>
internal sealed class InertiaCounter<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly SparseMatrix<T> _k;
    private readonly SparseMatrix<T>? _m;
    private readonly ShiftedFactors<T> _factors;
    private readonly Kind _kind;
    private readonly int _atLower;

    private InertiaCounter(SparseMatrix<T> k, SparseMatrix<T>? m, ShiftedFactors<T> factors, Kind kind)
    {
        (_k, _m, _factors, _kind, Total) = (k, m, factors, kind, k.Rows);
        (Typical, TReal largest) = RowScales.Of<T, TReal>(k, m);
        if (m is null)
        {
            (T least, T greatest) = Enclosure<T>.Extent(k, Scalar<T>.RealPart);
            (Lower, Upper) = (EntryParts<TReal>.Of(least).Real, EntryParts<TReal>.Of(greatest).Real);
            return;
        }

        // Beyond largest/ε, K is lost in σM. Where M may be singular, half of K's digits must be left to count with.
        TReal kept = kind == Kind.Definite ? Scalar<TReal>.Epsilon : KrylovTolerance<TReal>.Half;
        Upper = TReal.Min(Scaling.BoundedRatio(largest, kept), Scalar<TReal>.SafeMaximum / Scalar<TReal>.FromInt(64));
        Lower = -Upper;
        if (kind != Kind.Definite)
        {
            _atLower = Below(Lower);
            Total = Below(Upper);
        }
    }

    private enum Kind
    {
        Definite,
        Semidefinite,
        Buckling,
    }

    /// <summary>No eigenvalue lies below this, or none that can be told from an infinite one.</summary>
    public TReal Lower { get; }

    /// <summary>No eigenvalue lies above this.</summary>
    public TReal Upper { get; }

    /// <summary>The number of finite eigenvalues.</summary>
    public int Total { get; }

    /// <summary>The size of a typical eigenvalue, which a few huge entries do not change.</summary>
    public TReal Typical { get; }

    /// <summary>Null if neither matrix is definite enough. M must be scaled so that its diagonal is near 1, or zero.</summary>
    public static InertiaCounter<T, TReal>? Of(SparseMatrix<T> k, SparseMatrix<T>? m, ShiftedFactors<T> factors)
    {
        bool IsDefinite(SparseMatrix<T> a) => Scalar<T>.Less(T.Zero, Enclosure<T>.Extent(a, Scalar<T>.RealPart).Least)
            || (Enumerable.Range(0, a.Rows).All(i => Scalar<T>.Less(T.Zero, a[i, i]))
                && factors.Ldl(a, keepFactor: false).Negatives == 0);

        // A singular matrix may pass for definite or for indefinite, so each test moves the diagonal past the rounding errors.
        T margin = KrylovTolerance<T>.Negligible, shrunk = T.One - Scalar<T>.FromInt(16) * Scalar<T>.Epsilon;
        Kind? kind = m is null || IsDefinite(m.Shifted(margin)) ? Kind.Definite
            : IsDefinite(m.Shifted(-margin)) ? Kind.Semidefinite
            : IsDefinite(k.Map((i, j, value) => i == j ? shrunk * value : value)) ? Kind.Buckling
            : null;
        return kind is { } known ? new(k, m, factors, known) : null;
    }

    /// <summary>
    /// Whether K and M have a null vector in common, to working precision. K − σM is then singular at any σ, and a solve with it
    /// returns that vector, magnified by 1/ε.
    /// </summary>
    public bool IsSingular(Random random)
    {
        if (_kind != Kind.Semidefinite)
        {
            return false;
        }

        var x = new T[_k.Rows];
        Factor(-Typical * Scalar<TReal>.From(Math.PI / 4)).Solve(RandomEntries.Unit<T>(x.Length, random), x);
        Kernel.Divide(x, Kernel.Norm<T>(x));
        TReal terms = Kernel.Norm<TReal>(ComplexVectors.TermSizes<T, T, TReal>(_k, _m, Typical, x));
        TReal images =
            EntryParts<TReal>.Of(Kernel.Norm<T>(_k * x)).Real + Typical * EntryParts<TReal>.Of(Kernel.Norm<T>(_m! * x)).Real;
        return images <= Scalar<TReal>.FromInt(64) * Scalar<TReal>.Epsilon * terms;
    }

    public int Below(TReal sigma) => Below(sigma, Factor(sigma, keepFactor: false));

    /// <summary>The number of finite eigenvalues below σ, given the factors at σ.</summary>
    public int Below(TReal sigma, SparseLdl<T> factors) =>
        (_kind == Kind.Buckling && sigma < TReal.Zero ? -factors.Negatives : factors.Negatives) - _atLower;

    public SparseLdl<T> Factor(TReal sigma, bool keepFactor = true) =>
        _factors.Ldl(_k.Shifted(EntryParts<TReal>.To<T>(sigma), _m), keepFactor);
}
