namespace Eigen.Generic;

/// <summary>
/// The function σ(z), the smallest singular value of A − zI. It is the 2-norm of the least change that makes z an eigenvalue, so
/// the ε-pseudospectrum is the set where σ(z) ≤ ε.
/// </summary>
/// <remarks>
/// One Schur form serves every z, which then takes O(n²) operations for each step of Lanczos's iteration on the inverse (Lui
/// 1997). Values below the type's ε times ‖A‖ are noise. It is safe to use from many threads.
/// </remarks>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class Pseudospectra<T>
    where T : INumber<T>
{
    private readonly Matrix<ComplexNumber<T>> _t;
    private readonly ComplexNumber<T>[] _start;
    private readonly int _exponent;

    internal Pseudospectra(Matrix<ComplexNumber<T>> t)
    {
        Eigenvalues = [.. t.Diagonal().OrderBy(z => z.Real).ThenBy(z => z.Imaginary)];
        (_t, _exponent) = (t, Scaling.Normalize(t.View));
        _start = t.Rows == 0 ? [] : RandomEntries.Unit<ComplexNumber<T>>(t.Rows, new Random(1));
    }

    /// <summary>The eigenvalues in the Schur form, by real part and then imaginary part.</summary>
    public ComplexNumber<T>[] Eigenvalues { get; }

    /// <summary>σ(z). It is zero if the inverse of A − zI is too large for the type, or A is empty.</summary>
    /// <param name="z">The point.</param>
    /// <param name="digits">About how many digits to iterate for. The default is as many as the type allows.</param>
    /// <exception cref="ArgumentException">The point is not finite, or the digits are not positive.</exception>
    public T SmallestSingularValue(ComplexNumber<T> z, int? digits = null) => At(z, Tolerance(digits), default);

    /// <summary>σ(x + iy) for each y, down the rows, and each x, along the columns. The points share the threads.</summary>
    /// <param name="realParts">The x.</param>
    /// <param name="imaginaryParts">The y.</param>
    /// <param name="digits">About how many digits to iterate for. Two are enough for a picture.</param>
    /// <param name="options">Of these, cancellation and progress apply.</param>
    /// <exception cref="ArgumentException">A point is not finite, or the digits are not positive.</exception>
    public Matrix<T> Grid(
        IReadOnlyList<T> realParts, IReadOnlyList<T> imaginaryParts, int? digits = null, EigenOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(realParts);
        ArgumentNullException.ThrowIfNull(imaginaryParts);
        (T tolerance, Watch watch, int done) = (Tolerance(digits), options?.Watch ?? default, 0);
        var grid = new Matrix<T>(imaginaryParts.Count, realParts.Count);
        Threads.For(grid.Columns, j =>
        {
            for (int i = 0; i < grid.Rows; i++)
            {
                grid[i, j] = At(new(realParts[j], imaginaryParts[i]), tolerance, watch);
            }

            lock (grid)
            {
                watch.Report(++done, grid.Columns);
            }
        });
        return grid;
    }

    /// <summary>The eigenvalues that the pseudospectra surround.</summary>
    public override string ToString() => $"pseudospectra of {ResultText.Values("eigenvalue", Eigenvalues)}";

    private static T Tolerance(int? digits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits ?? 1, nameof(digits));
        T least = Scalar<T>.FromInt(8) * Scalar<T>.Epsilon;
        return digits < Reliability.MostDigits<T>()
            ? T.Max(least, Scalar<T>.ScaleB(T.One, -(int)Math.Ceiling(digits.Value / Math.Log10(T.Radix))))
            : least;
    }

    private T At(ComplexNumber<T> z, T tolerance, Watch watch)
    {
        Require.Finite<ComplexNumber<T>>([z], nameof(z));

        // So far away, the matrix is lost in the rounding of z.
        if (_t.Rows > 0 && !ComplexNumber<T>.IsZero(z)
            && Scalar<ComplexNumber<T>>.ILogB(z) - _exponent > -Scalar<T>.ILogB(Scalar<T>.Epsilon))
        {
            return z.Magnitude;
        }

        ComplexNumber<T> shift = Scalar<ComplexNumber<T>>.ScaleB(z, -_exponent);
        ComplexNumber<T>[] pivots = Array.ConvertAll(_t.Diagonal(), entry => entry - shift);
        try
        {
            return pivots.Length == 0 || pivots.Any(ComplexNumber<T>.IsZero)
                ? T.Zero
                : Scalar<T>.ScaleB(Lanczos(pivots, tolerance, watch), _exponent);
        }
        catch (OverflowException)
        {
            return T.Zero;
        }
    }

    /// <summary>
    /// The largest eigenvalue of (MᴴM)⁻¹ is 1/σ², for the triangular M = T − zI. Each solve is divided by the growth of the
    /// first, so that this square stays in range. Lost orthogonality only repeats a Ritz value, so the vectors are not kept.
    /// </summary>
    private T Lanczos(ComplexNumber<T>[] pivots, T tolerance, Watch watch)
    {
        int n = pivots.Length;
        (ComplexNumber<T>[] q, ComplexNumber<T>[] previous) = ([.. _start], new ComplexNumber<T>[n]);
        (List<T> alphas, List<T> betas, T growth, T theta) = ([], [], T.Zero, T.Zero);
        for (int quiet = 0; ;)
        {
            watch.Check();
            ComplexNumber<T>[] w = [.. q];
            SolveAdjoint(pivots, w);
            growth = alphas.Count == 0 ? Kernel.Norm<ComplexNumber<T>>(w).Real : growth;
            Kernel.Divide<ComplexNumber<T>>(w, growth);
            Solve(pivots, w);
            Kernel.Divide<ComplexNumber<T>>(w, growth);
            Kernel.Axpy<ComplexNumber<T>>(betas.Count == 0 ? T.Zero : -betas[^1], previous, w);
            alphas.Add(Kernel.DotConjugate<ComplexNumber<T>>(q, w).Real);
            Kernel.Axpy<ComplexNumber<T>>(-alphas[^1], q, w);
            T beta = Kernel.Norm<ComplexNumber<T>>(w).Real, before = theta;
            if (!T.IsFinite(beta))
            {
                return T.Zero;
            }

            // One small change may be a pause on the way, so it takes two in a row. The values only rise, so this ends.
            theta = SymmetricTridiagonal.Solve<T>([.. alphas], [.. betas], 0, vectors: false, null, default).Values[^1];
            quiet = theta - before <= tolerance * theta ? quiet + 1 : 0;
            if (quiet == 2 || beta <= tolerance * theta || alphas.Count > 4 * n)
            {
                return T.One / growth / Scalar<T>.Sqrt(theta);
            }

            betas.Add(beta);
            Kernel.Divide<ComplexNumber<T>>(w, beta);
            (previous, q) = (q, w);
        }
    }

    private void Solve(ComplexNumber<T>[] pivots, Span<ComplexNumber<T>> x)
    {
        for (int k = x.Length - 1; k >= 0; k--)
        {
            x[k] /= pivots[k];
            Kernel.Axpy(-x[k], _t.Column(k)[..k], x[..k]);
        }
    }

    private void SolveAdjoint(ComplexNumber<T>[] pivots, Span<ComplexNumber<T>> x)
    {
        for (int k = 0; k < x.Length; k++)
        {
            x[k] = (x[k] - Kernel.DotConjugate<ComplexNumber<T>>(_t.Column(k)[..k], x[..k])) / pivots[k].Conjugate();
        }
    }
}

/// <summary>The pseudospectra of dense matrices.</summary>
public static class PseudospectraSolvers
{
    /// <summary>Computes the Schur form from which the pseudospectra follow.</summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The type is exact.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its limit.</exception>
    public static Pseudospectra<T> Pseudospectra<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => new(a.Schur(options).ToComplex().T);

    /// <inheritdoc cref="Pseudospectra{T}(Matrix{T}, EigenOptions?)"/>
    public static Pseudospectra<T> Pseudospectra<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => new(a.Schur(options).T);

    /// <inheritdoc cref="Pseudospectra{T}(Matrix{T}, EigenOptions?)"/>
    public static Pseudospectra<double> Pseudospectra(this Matrix<Complex> a, EigenOptions? options = null) =>
        new(a.Schur(options).T.To<ComplexNumber<double>>());
}
