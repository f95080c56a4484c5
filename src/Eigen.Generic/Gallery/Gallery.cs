namespace Eigen.Generic;

/// <summary>Test matrices, each computed directly in the number type asked for.</summary>
/// <remarks>
/// Every entry is rational, so every matrix here is exact in an exact type. <see cref="Find"/> leads to the sparse and
/// tridiagonal forms and to the known eigenvalues.
/// </remarks>
public static class Gallery
{
    /// <summary>Every matrix on offer, in alphabetical order.</summary>
    public static IReadOnlyList<GalleryMatrix> All { get; } =
    [
        new BrusselatorMatrix(), new ClementMatrix(), new ConvectionDiffusionMatrix(), new CyclicMatrix(), new FrankMatrix(),
        new GrcarMatrix(), new HilbertMatrix(), new HyperbolicMatrix(), new IsingMatrix(), new JordanMatrix(),
        new LaplacianMatrix(), new RandomMatrix(), new RandomTridiagonalMatrix(), new WilkinsonMatrix(), new ZieglerMatrix(),
    ];

    /// <summary>The matrix with a given name, such as <c>clement</c> or <c>convection-diffusion</c>, in either case.</summary>
    /// <exception cref="ArgumentException">There is none. The message lists the names.</exception>
    public static GalleryMatrix Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return All.FirstOrDefault(matrix => matrix.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException(
                $"The gallery has no matrix '{name}'. It has {string.Join(", ", All.Select(m => m.Name))}.");
    }

    /// <summary>The Jacobian of the Brusselator wave model at its Hopf bifurcation. The order is even.</summary>
    public static Matrix<T> Brusselator<T>(int order)
        where T : INumberBase<T> => new BrusselatorMatrix().ToMatrix<T>(order);

    /// <summary>Clement's tridiagonal matrix, whose eigenvalues ±(n − 1), ±(n − 3), … are ill-conditioned.</summary>
    public static Matrix<T> Clement<T>(int order)
        where T : INumberBase<T> => new ClementMatrix().ToMatrix<T>(order);

    /// <summary>
    /// The operator −Δu + 2uₓ + 4u_y − 30u by five-point differences on the unit square. The order is a square.
    /// </summary>
    public static Matrix<T> ConvectionDiffusion<T>(int order)
        where T : INumberBase<T> => new ConvectionDiffusionMatrix().ToMatrix<T>(order);

    /// <summary>The cyclic shift, whose eigenvalues are the roots of unity.</summary>
    public static Matrix<T> Cyclic<T>(int order)
        where T : INumberBase<T> => new CyclicMatrix().ToMatrix<T>(order);

    /// <summary>Frank's Hessenberg matrix, whose small eigenvalues are ill-conditioned.</summary>
    public static Matrix<T> Frank<T>(int order)
        where T : INumberBase<T> => new FrankMatrix().ToMatrix<T>(order);

    /// <summary>Grcar's Toeplitz matrix, which is far from normal.</summary>
    public static Matrix<T> Grcar<T>(int order)
        where T : INumberBase<T> => new GrcarMatrix().ToMatrix<T>(order);

    /// <summary>Hilbert's matrix, with entries 1/(i + j + 1).</summary>
    public static Matrix<T> Hilbert<T>(int order)
        where T : INumberBase<T> => new HilbertMatrix().ToMatrix<T>(order);

    /// <summary>Hadeler's discretised correlated random walk, with speed 2 and turning rate 1. The order is even.</summary>
    public static Matrix<T> Hyperbolic<T>(int order)
        where T : INumberBase<T> => new HyperbolicMatrix().ToMatrix<T>(order);

    /// <summary>The orthogonal matrix of the Ising model with both angles π/4. The order is even.</summary>
    public static Matrix<T> Ising<T>(int order)
        where T : INumberBase<T> => new IsingMatrix().ToMatrix<T>(order);

    /// <summary>One Jordan block with eigenvalue 1.</summary>
    public static Matrix<T> Jordan<T>(int order)
        where T : INumberBase<T> => new JordanMatrix().ToMatrix<T>(order);

    /// <summary>The second difference: 2 on the diagonal and −1 beside it.</summary>
    public static Matrix<T> Laplacian<T>(int order)
        where T : INumberBase<T> => new LaplacianMatrix().ToMatrix<T>(order);

    /// <summary>
    /// Seeded random entries in (−1, 1). They are multiples of 1/1024, so binary types and decimal hold them exactly.
    /// </summary>
    public static Matrix<T> Random<T>(int order)
        where T : INumberBase<T> => new RandomMatrix().ToMatrix<T>(order);

    /// <summary>A nonsymmetric tridiagonal matrix with entries like those of <see cref="Random"/>.</summary>
    public static Matrix<T> RandomTridiagonal<T>(int order)
        where T : INumberBase<T> => new RandomTridiagonalMatrix().ToMatrix<T>(order);

    /// <summary>Wilkinson's symmetric tridiagonal matrix W⁺, whose large eigenvalues come in very close pairs.</summary>
    public static Matrix<T> Wilkinson<T>(int order)
        where T : INumberBase<T> => new WilkinsonMatrix().ToMatrix<T>(order);

    /// <summary>The 8×8 matrix of Examples 7.2 and 11.1 in Ziegler 2001.</summary>
    public static Matrix<T> Ziegler<T>()
        where T : INumberBase<T> => new ZieglerMatrix().ToMatrix<T>(8);
}
