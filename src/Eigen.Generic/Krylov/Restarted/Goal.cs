namespace Eigen.Generic;

/// <summary>
/// Which eigenvalues λ are wanted, as seen from the eigenvalues θ of the operator that is iterated. That operator has θ = λ, or
/// after a shift σ has θ = 1/(λ − σ).
/// </summary>
/// <remarks>
/// A score is real, and larger for a value that is wanted more. It is a distance in the plane of λ, so moving λ by δ changes its
/// score by at most |δ|.
/// </remarks>
/// <param name="Which">The part of the spectrum.</param>
/// <param name="Target">The point whose nearest eigenvalues are wanted, if any are.</param>
internal sealed record Goal<T>(Which Which, T Target)
    where T : INumberBase<T>
{
    public bool IsShifted { get; private init; }

    public T Shift { get; private init; } = T.Zero;

    /// <summary>A region that holds every eigenvalue, if one is known.</summary>
    public Enclosure<T>? Enclosure { get; init; }

    public bool WantsNearest => Which is Which.Nearest or Which.Smallest;

    public Goal<T> ShiftedBy(T shift) => this with { IsShifted = true, Shift = shift };

    /// <summary>Whether θ is so close to zero that the λ it stands for does not fit the type.</summary>
    public bool IsInfinite(ComplexPair<T> theta) =>
        IsShifted && Scalar<T>.LessOrEqual(theta.Size, Scalar<T>.FromInt(16) * Scalar<T>.SafeMinimum);

    public ComplexPair<T> Eigenvalue(ComplexPair<T> theta) =>
        !IsShifted ? theta : IsInfinite(theta) ? Shift : (ComplexPair<T>)T.One / theta + Shift;

    public T Score(ComplexPair<T> lambda) => Which switch
    {
        Which.Largest => lambda.Magnitude,
        Which.Rightmost => lambda.Real,
        Which.Leftmost => -lambda.Real,
        Which.Topmost => lambda.Imaginary,
        Which.Bottommost => -lambda.Imaginary,
        _ => Closeness(lambda),
    };

    /// <summary>
    /// The score of the λ that θ stands for. A Ritz value near zero can stand for a λ that is far outside the spectrum, and would
    /// outrank every true one. So after a shift, distance from the <see cref="Enclosure"/> counts against it.
    /// </summary>
    public T RitzScore(ComplexPair<T> theta)
    {
        if (IsInfinite(theta))
        {
            return -Scalar<T>.SafeMaximum;
        }

        ComplexPair<T> lambda = Eigenvalue(theta);
        return Score(lambda) - (IsShifted && !WantsNearest && Enclosure is { } e ? Scalar<T>.Two * e.Distance(lambda) : T.Zero);
    }

    /// <summary>How far errors of a given size in θ, and the rounding of λ, can move the score.</summary>
    public T Slack(ComplexPair<T> theta, T error) => IsShifted
        ? Scaling.BoundedRatio(Scaling.BoundedRatio(error, theta.Magnitude), theta.Magnitude)
            + Scalar<T>.Epsilon * Scalar<T>.Abs1(Shift)
        : error;

    /// <summary>The point nearest λ that has a given score.</summary>
    public ComplexPair<T> Project(ComplexPair<T> lambda, T score)
    {
        ComplexPair<T> ascent = Which switch
        {
            Which.Largest => lambda,
            Which.Rightmost => T.One,
            Which.Leftmost => -T.One,
            Which.Topmost => ComplexPair<T>.FromParts(T.Zero, T.One),
            Which.Bottommost => ComplexPair<T>.FromParts(T.Zero, -T.One),
            _ => Target - lambda,
        };
        return lambda + (score - Score(lambda)) * (ascent.IsZero ? T.One : ascent.DivideBy(ascent.Magnitude));
    }

    /// <summary>
    /// |t| − |λ − t| = (2 Re λt̄ − |λ|²)/(|t| + |λ − t|). The second form keeps the digits of λ when t is far away.
    /// </summary>
    private T Closeness(ComplexPair<T> value)
    {
        ComplexPair<T> t = Target, mirrored = t + t - value;
        T sum = t.Magnitude + (value - t).Magnitude;
        return T.IsZero(sum) ? sum
            : value.Real * Scalar<T>.DivideByReal(mirrored.Real, sum)
                + value.Imaginary * Scalar<T>.DivideByReal(mirrored.Imaginary, sum);
    }
}
