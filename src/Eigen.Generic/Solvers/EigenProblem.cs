namespace Eigen.Generic;

/// <summary>
/// A matrix that has passed the checks at the public edge, with the caller's options. It answers the questions by which
/// <see cref="Routes{T}"/> chooses, each at most once, and gives the matrix in the storage that a route needs.
/// </summary>
internal sealed class EigenProblem<T>
    where T : INumberBase<T>
{
    private Matrix<T>? _dense;
    private Tridiagonal<T>? _diagonals;
    private bool _diagonalsAreKnown;
    private bool? _isHermitian;

    /// <exception cref="ArgumentException">A is not square, or an entry is not finite.</exception>
    public EigenProblem(Matrix<T> a, EigenOptions? options)
    {
        Require.SquareAndFinite(a);
        (_dense, IsStoredDensely, Order, Options) = (a, true, a.Rows, Checked(options, "The QR iteration"));
    }

    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    public EigenProblem(Tridiagonal<T> a, EigenOptions? options)
    {
        Require.Finite(a);
        (_diagonals, _diagonalsAreKnown, Order, Options) = (a, true, a.Rows, Checked(options, "An eigenvalue iteration"));
    }

    public int Order { get; }

    public EigenOptions Options { get; }

    public SolverSettings Settings => new(Options.Balance, Options.MaxIterations, Options.Watch, IsAutomatic);

    /// <summary>Whether the caller left the choice of the method to us.</summary>
    public bool IsAutomatic => Options.Method == EigenMethod.Auto;

    /// <summary>Whether the caller already holds n² entries, so that a route that needs as many is no surprise.</summary>
    public bool IsStoredDensely { get; }

    /// <summary>The matrix in dense storage. No route may change it.</summary>
    public Matrix<T> Dense => _dense ??= _diagonals!.ToMatrix();

    /// <summary>The three diagonals, or null if there is an entry outside them.</summary>
    public Tridiagonal<T>? Diagonals
    {
        get
        {
            if (!_diagonalsAreKnown)
            {
                (_diagonals, _diagonalsAreKnown) = (Tridiagonal<T>.From(Dense), true);
            }

            return _diagonals;
        }
    }

    /// <summary>The balanced Hessenberg form, which a route that gives up leaves as it was for the next.</summary>
    public HessenbergProblem<T> Hessenberg => field ??= new(Dense, Settings);

    /// <summary>Whether A = Aᴴ exactly.</summary>
    public bool IsHermitian => _isHermitian ??= IsStoredDensely ? Dense.IsHermitian() : Structure.IsHermitian(_diagonals!);

    /// <summary>The problem for a matrix that the caller has promised to be Hermitian.</summary>
    /// <exception cref="ArgumentException">It is not.</exception>
    public static EigenProblem<T> Hermitian(Matrix<T> a, EigenOptions? options)
    {
        var problem = new EigenProblem<T>(a, options) { _isHermitian = true };
        problem.Options.RequireQr("A Hermitian problem");
        Structure.RequireHermitian(a, nameof(a));
        return problem;
    }

    private static EigenOptions Checked(EigenOptions? options, string algorithm)
    {
        Scalar<T>.RequireInexact(algorithm, Matrix<T>.ExactMethod is null
            ? Scalar<T>.IsField ? "" : "Eigenvalues() gives the exact eigenvalues of a matrix of Rational entries."
            : "For the exact eigenvalues of a dense matrix, call Eigenvalues() with `using Eigen.Exact`, or EigenvaluesAs.");
        options ??= EigenOptions.Default;
        options.Watch.Check();
        return options;
    }
}
