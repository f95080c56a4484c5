namespace Eigen.Generic;

/// <summary>
/// The Lanczos family: Hermitian, two-sided with look-ahead, and transpose-free (Ziegler 2001, chapters 2 to 5).
/// </summary>
/// <remarks>
/// The same code runs in any field. In an exact one it takes no square root and decides every zero exactly. A breakdown is an
/// <see cref="KrylovProcess{T}.Outcome"/>, not an exception. The bilinear form wᵀv has no conjugate, for complex vectors too.
/// </remarks>
public static class Lanczos
{
    /// <summary>A two-sided process that has taken no step yet.</summary>
    /// <exception cref="ArgumentException">
    /// A is not square or has no transpose, or a vector is zero, not finite or of the wrong length.
    /// </exception>
    public static LanczosProcess<T> Start<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, LanczosOptions<T>? options = null)
        where T : INumberBase<T>
    {
        options = Checked(a, options);
        if (!a.HasTranspose)
        {
            throw new ArgumentException(
                "Two-sided Lanczos needs products with the transpose, and this operator has none. " +
                "Give it one, or use Arnoldi or Lanczos.RunTransposeFree.", nameof(a));
        }

        Require.StartingVector(right, a.Rows);
        Require.StartingVector(left, a.Rows);
        return new(a, right, UnderForm(left, options), options, mirror: null);
    }

    /// <summary>A two-sided process that has run to its end, by default with look-ahead.</summary>
    /// <inheritdoc cref="Start" path="/exception"/>
    public static LanczosProcess<T> Run<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, LanczosOptions<T>? options = null)
        where T : INumberBase<T> => Finished<LanczosProcess<T>, T>(Start(a, right, left, options));

    /// <summary>
    /// A process for a Hermitian A, which has taken no step yet. It cannot break down, so look-ahead has no part in it.
    /// </summary>
    /// <remarks>Two products with random vectors check that A is Hermitian.</remarks>
    /// <exception cref="ArgumentException">
    /// A is not Hermitian, or the vector is zero, not finite or of the wrong length.
    /// </exception>
    public static KrylovProcess<T> StartHermitian<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> start, LanczosOptions<T>? options = null)
        where T : INumberBase<T>
    {
        options = Checked(a, options);
        Require.StartingVector(start, a.Rows);
        if (options.Form is not null)
        {
            throw new ArgumentException("Hermitian Lanczos takes no Form. Lanczos.RunTransposeFree does.", nameof(options));
        }

        return KrylovInput.IsHermitian(a)
            ? new HermitianLanczosProcess<T>(a, start, options) { ProbingProducts = KrylovInput.HermitianProbes }
            : throw new ArgumentException("The matrix is not Hermitian. Use Lanczos.Run or Arnoldi.Run.", nameof(a));
    }

    /// <summary>A process for a Hermitian A, which has run to its end.</summary>
    /// <inheritdoc cref="StartHermitian" path="/exception"/>
    public static KrylovProcess<T> RunHermitian<T>(ILinearOperator<T> a, ReadOnlySpan<T> start, LanczosOptions<T>? options = null)
        where T : INumberBase<T> => Finished<KrylovProcess<T>, T>(StartHermitian(a, start, options));

    /// <summary>
    /// A look-ahead process that needs no Aᵀ and has taken no step yet (Algorithm 5.3). It is for an A whose adjoint under the
    /// <see cref="LanczosOptions{T}.Form"/> S is a multiple of itself, SA = γAᵀS, such as a complex symmetric, skew-symmetric,
    /// Toeplitz or Hamiltonian one. Both sides start from <paramref name="start"/>, and the left basis follows from the right.
    /// </summary>
    /// <remarks>
    /// Three products with random vectors find γ. The two sides share their inner recurrence, so the minimal variant is run as
    /// the monomial one.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// There is no such γ, or the vector is zero, not finite or of the wrong length.
    /// </exception>
    public static LanczosProcess<T> StartTransposeFree<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> start, LanczosOptions<T>? options = null)
        where T : INumberBase<T>
    {
        options = Checked(a, options);
        Require.StartingVector(start, a.Rows);
        return KrylovInput.AdjointFactor(a, options.Form, out T gamma)
            ? new(a, start, UnderForm(start, options), options,
                new(options.Form, gamma))
            { ProbingProducts = KrylovInput.AdjointProbes }
            : throw new ArgumentException(
                "Transpose-free Lanczos needs SA = γAᵀS for the Form S (by default I) and some γ, with S = ±Sᵀ unless γ = 1. " +
                "This matrix and form do not meet that.", nameof(a));
    }

    /// <summary>A look-ahead process that needs no Aᵀ and has run to its end. See <see cref="StartTransposeFree"/>.</summary>
    /// <inheritdoc cref="StartTransposeFree" path="/exception"/>
    public static LanczosProcess<T> RunTransposeFree<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> start, LanczosOptions<T>? options = null)
        where T : INumberBase<T> => Finished<LanczosProcess<T>, T>(StartTransposeFree(a, start, options));

    private static TProcess Finished<TProcess, T>(TProcess process)
        where TProcess : KrylovProcess<T>
        where T : INumberBase<T>
    {
        process.RunToEnd();
        return process;
    }

    internal static LanczosOptions<T> Checked<T>(ILinearOperator<T> a, LanczosOptions<T>? options)
        where T : INumberBase<T>
    {
        KrylovInput.Operator(a, nameof(Lanczos));
        string? fault = options switch
        {
            { Reorthogonalize: true, KeepBases: false } => "Reorthogonalize needs KeepBases.",
            { Variant: LanczosVariant.Ordinary, InnerRecurrence: not null } =>
                "Ordinary Lanczos has no inner vectors for an InnerRecurrence.",
            { Form: { } s } when s.Rows != a.Rows || s.Columns != a.Rows =>
                $"The Form is {s.Rows}×{s.Columns}, but the matrix has order {a.Rows}.",
            { Form.HasTranspose: false } => "The Form needs products with its transpose, and this operator has none.",
            { Form: Matrix<T> s } when s.LU().IsSingular => "The Form is singular.",
            _ => null,
        };
        return fault is null ? options ?? new() : throw new ArgumentException(fault, nameof(options));
    }

    /// <summary>Sᵀw. Lanczos under the form wᵀSv is Lanczos under wᵀv from that vector (Theorem 5.5), and needs no S⁻¹.</summary>
    internal static ReadOnlySpan<T> UnderForm<T>(ReadOnlySpan<T> left, LanczosOptions<T> options)
        where T : INumberBase<T>
    {
        if (options.Form is null)
        {
            return left;
        }

        var image = new T[left.Length];
        options.Form.ApplyTranspose(left, image);
        return KrylovBasis<T>.IsZero(image) ? throw new ArgumentException("The Form is singular.", nameof(options)) : image;
    }
}
