namespace Eigen.Generic;

/// <summary>Why a search fell short.</summary>
/// <param name="Message">The cause and the remedy, for the caller.</param>
/// <param name="NeedsPrecision">Whether a wider number type would help.</param>
/// <param name="HasAllValues">Whether the search finished, but some of its values have no reliable digit.</param>
internal sealed record SearchFailure(string Message, bool NeedsPrecision = false, bool HasAllValues = false);

/// <summary>The eigenpairs that a search found, and what is known about them. Conjugate pairs are next to each other.</summary>
/// <param name="Values">The eigenvalues.</param>
/// <param name="Right">Their vectors.</param>
internal sealed record FoundPairs<TReal>(ComplexNumber<TReal>[] Values, Matrix<ComplexNumber<TReal>> Right)
    where TReal : INumber<TReal>
{
    /// <summary>Columns y with yᴴA = λyᴴB. Those of a repeated eigenvalue are dual to the right ones.</summary>
    public Matrix<ComplexNumber<TReal>>? Left { get; init; }

    public TReal[] Residuals { get; init; } = [];

    public TReal[]? Errors { get; init; }

    public TReal[]? Conditions { get; init; }

    /// <summary>
    /// Set only for a Hermitian problem, whose vectors are orthonormal in the inner product of B: for each value, about how far
    /// off the nearest eigenvalue is that is not among these.
    /// </summary>
    public TReal[]? Gaps { get; init; }

    public Completeness Completeness { get; init; }

    /// <summary>The size of a typical eigenvalue of the whole problem, or zero if that is unknown.</summary>
    public TReal Typical { get; init; } = TReal.Zero;

    public SearchFailure? Failure { get; init; }

    public static FoundPairs<TReal> None(int order, SearchFailure failure) => new([], new(order, 0)) { Failure = failure };

    /// <summary>The pairs at some positions, in that order. The vectors are rearranged in place if none is left out.</summary>
    public FoundPairs<TReal> Select(int[] positions)
    {
        TItem[]? Pick<TItem>(TItem[]? items) =>
            items is null || items.Length == 0 ? items : Array.ConvertAll(positions, j => items[j]);
        Matrix<ComplexNumber<TReal>> Columns(Matrix<ComplexNumber<TReal>> x)
        {
            if (positions.Length < x.Columns)
            {
                return Matrix.Create(x.Rows, positions.Length, (i, j) => x[i, positions[j]]);
            }

            Permutations.GatherColumns(x.View, positions);
            return x;
        }

        return this with
        {
            Values = Pick(Values)!,
            Right = Columns(Right),
            Left = Left is null ? null : Columns(Left),
            Residuals = Pick(Residuals)!,
            Errors = Pick(Errors),
            Conditions = Pick(Conditions),
            Gaps = Pick(Gaps),
        };
    }
}
