namespace Eigen.Generic;

/// <summary>Ziegler 2001, Example 11.4: [B μI; μI Bᵀ], where B has −γ − μ on its diagonal and γ below it; γ = 2, μ = 1.</summary>
internal sealed class HyperbolicMatrix() : GalleryMatrix(
    "hyperbolic", "A correlated random walk; the spectrum is symmetric about −3", GalleryOrders.Even)
{
    public override bool HasKnownEigenvalues => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n)
    {
        int m = n / 2;
        T centre = Scalar<T>.FromInt(-3);
        return Diagonal(0, 0, n, _ => centre)
            .Concat(Diagonal(1, 0, m - 1, _ => Scalar<T>.Two))
            .Concat(Diagonal(m, m + 1, m - 1, _ => Scalar<T>.Two))
            .Concat(Diagonal(0, m, m, _ => T.One))
            .Concat(Diagonal(m, 0, m, _ => T.One));
    }

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n)
    {
        // For large m the roots lie near those of x + 3/x = 4 cos θ, at evenly spaced θ.
        int m = n / 2;
        var x = new ComplexPair<T>[n];
        for (int k = 0; k < m; k++)
        {
            T middle = Scalar<T>.Two * ElementaryFunctions<T>.CosPi(2 * k + 1, n);
            T square = middle * middle - Scalar<T>.FromInt(3);
            T root = Scalar<T>.Sqrt(T.Abs(square));
            ComplexPair<T> offset = square < T.Zero ? new ComplexPair<T>(T.Zero, root) : root;
            (x[2 * k], x[2 * k + 1]) = (middle + offset, middle - offset);
        }

        return new EhrlichAberth<T>(new Recurrence<T>(m), x, Scalar<T>.FromInt(16 + n) * Scalar<T>.Epsilon).Run(default)
            ? x.Select(root => new ComplexNumber<T>(root.X - Scalar<T>.FromInt(3), root.Y))
            : throw new NotSupportedException(
                $"{Scalar<T>.Name} is too coarse for the eigenvalues of the {Name} matrix of order {n}.");
    }

    /// <summary>Hadeler's recurrence, in x = λ + 3: P₀ = 1, P₁ = x² − 1 and Pₖ = (x² + 3)Pₖ₋₁ − 4x²Pₖ₋₂.</summary>
    private sealed class Recurrence<T>(int m) : ICharacteristic<T>
        where T : INumberBase<T>
    {
        public IEnumerable<(ComplexPair<T> Value, ComplexPair<T> Slope)> Evaluate(IEnumerable<ComplexPair<T>> points) =>
            points.Select(Evaluate);

        /// <summary>The roots are well-conditioned, so Newton's step alone decides when they have settled.</summary>
        public T BackwardError(ComplexPair<T> z) => T.One;

        private (ComplexPair<T> Value, ComplexPair<T> Slope) Evaluate(ComplexPair<T> z)
        {
            T three = Scalar<T>.FromInt(3), four = Scalar<T>.FromInt(4);
            ComplexPair<T> square = z * z, twice = z + z;
            (ComplexPair<T> p, ComplexPair<T> dp, ComplexPair<T> q, ComplexPair<T> dq) = (square - T.One, twice, T.One, T.Zero);
            for (int k = 1; k < m; k++)
            {
                ComplexPair<T> next = three * p + square * (p - four * q),
                slope = three * dp + square * (dp - four * dq) + twice * (p - four * q);
                T size = next.Size + p.Size;
                (p, dp, q, dq) = (next.DivideBy(size), slope.DivideBy(size), p.DivideBy(size), dp.DivideBy(size));
            }

            return (p, dp);
        }
    }
}

/// <summary>
/// Ziegler 2001, Example 11.5: [τ₁D + (β − 1)I, α²I; −βI, τ₂D − α²I], where D = tridiag(1, −2, 1) has order m,
/// τₖ = δₖ((m + 1)/L)², δ₁ = 0.008, δ₂ = 0.004, α = 2, β = 5.45 and L = 0.51302.
/// </summary>
internal sealed class BrusselatorMatrix() : GalleryMatrix(
    "brusselator", "A chemical wave model whose rightmost pair is about to cross the imaginary axis", GalleryOrders.Even)
{
    public override bool HasKnownEigenvalues => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n)
    {
        int m = n / 2;
        (T tau1, T tau2, T alphaSquared, T beta) = Parameters<T>(m);
        return Stencil(0, m, tau1, beta - T.One - Scalar<T>.Two * tau1, tau1)
            .Concat(Stencil(m, m, tau2, -alphaSquared - Scalar<T>.Two * tau2, tau2))
            .Concat(Diagonal(0, m, m, _ => alphaSquared))
            .Concat(Diagonal(m, 0, m, _ => -beta));
    }

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n)
    {
        // Each eigenvector of D leaves a 2×2 matrix [a α²; −β d].
        int m = n / 2;
        (T tau1, T tau2, T alphaSquared, T beta) = Parameters<T>(m);
        return Enumerable.Range(1, m).Select(k => LaplacianMatrix.Eigenvalue<T>(k, m)).SelectMany(mode =>
        {
            T a = beta - T.One - tau1 * mode, d = -alphaSquared - tau2 * mode, half = (a - d) / Scalar<T>.Two;
            ComplexNumber<T> root = ComplexNumber<T>.Sqrt(half * half - alphaSquared * beta);
            return new[] { d + half + root, d + half - root };
        });
    }

    private (T Tau1, T Tau2, T AlphaSquared, T Beta) Parameters<T>(int m)
        where T : INumberBase<T>
    {
        T inverseStep = Scalar<T>.FromInt(m + 1) * Ratio<T>(50_000, 25_651);
        T tau2 = inverseStep / Scalar<T>.FromInt(250) * inverseStep;
        return (Scalar<T>.Two * tau2, tau2, Scalar<T>.FromInt(4), Ratio<T>(109, 20));
    }
}

/// <summary>
/// Ziegler 2001, Example 11.6: KL, where K rotates the planes (0, 1), (2, 3), … by π/4 and L the planes (1, 2), …,
/// (n − 1, 0). Each entry is the product of two of ±1/√2, so the matrix is rational.
/// </summary>
internal sealed class IsingMatrix() : GalleryMatrix(
    "ising", "The Ising model of a ferromagnet: orthogonal, with double eigenvalues", GalleryOrders.Even)
{
    public override bool HasKnownEigenvalues => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n)
    {
        T half = Ratio<T>(1, 2);
        for (int k = 0; k < n; k += 2)
        {
            (int before, int after) = ((k + n - 1) % n, (k + 2) % n);
            yield return (k, before, -half);
            yield return (k, k, half);
            yield return (k, k + 1, half);
            yield return (k, after, half);
            yield return (k + 1, before, half);
            yield return (k + 1, k, -half);
            yield return (k + 1, k + 1, half);
            yield return (k + 1, after, half);
        }
    }

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n) => Enumerable.Range(0, n).Select(j =>
    {
        // Each Fourier mode leaves a rotation whose cosine is cos²(2πk/n); its sine is written so that it does not cancel.
        T cos = ElementaryFunctions<T>.CosPi(j - j % 2, n);
        T sin = ElementaryFunctions<T>.SinPi(j - j % 2, n) * Scalar<T>.Sqrt(T.One + cos * cos);
        return new ComplexNumber<T>(cos * cos, j % 2 == 0 ? sin : -sin);
    });
}

/// <summary>Ziegler 2001, Example 11.7: −Δu + 2p₁uₓ + 2p₂u_y − p₃u on an m×m grid, with p₁ = 1, p₂ = 2 and p₃ = 30.</summary>
internal sealed class ConvectionDiffusionMatrix() : GalleryMatrix(
    "convection-diffusion", "Five-point differences on the unit square: nonsymmetric, with a real spectrum", GalleryOrders.Square)
{
    public override bool HasKnownEigenvalues => true;

    private protected override IEnumerable<(int, int, T)> Entries<T>(int n)
    {
        int m = GalleryOrders.Side(n);
        (T west, T east) = Neighbours<T>(2, m);
        (T south, T north) = Neighbours<T>(1, m);
        T centre = Centre<T>(m);
        return Enumerable.Range(0, m).SelectMany(line => Stencil(line * m, m, west, centre, east))
            .Concat(Diagonal(m, 0, n - m, _ => south))
            .Concat(Diagonal(0, m, n - m, _ => north));
    }

    private protected override IEnumerable<ComplexNumber<T>> Spectrum<T>(int n)
    {
        int m = GalleryOrders.Side(n);
        T centre = Centre<T>(m);
        T[] across = Modes(2);
        return Modes(1).SelectMany(along => across.Select(mode => (ComplexNumber<T>)(centre + along + mode)));

        T[] Modes(int p)
        {
            (T behind, T ahead) = Neighbours<T>(p, m);
            T width = Scalar<T>.Two * Scalar<T>.Sqrt(behind * ahead);
            return [.. Enumerable.Range(1, m).Select(k => width * ElementaryFunctions<T>.CosPi(k, m + 1))];
        }
    }

    /// <summary>−ph − 1 and ph − 1, for the step h = 1/(m + 1).</summary>
    private (T Behind, T Ahead) Neighbours<T>(int p, int m)
        where T : INumberBase<T> => (Ratio<T>(-p - m - 1, m + 1), Ratio<T>(p - m - 1, m + 1));

    /// <summary>4 − p₃h².</summary>
    private T Centre<T>(int m)
        where T : INumberBase<T> => Ratio<T>(4L * (m + 1) * (m + 1) - 30, (m + 1L) * (m + 1));
}
