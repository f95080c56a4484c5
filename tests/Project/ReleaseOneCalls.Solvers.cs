using Eigen.Exact;

namespace Eigen.Tests;

// The eigenvalue solvers, which have one overload for each kind of entry.
internal static partial class ReleaseOneCalls
{
    public static void RealSolvers<T>(Matrix<T> a, Tridiagonal<T> t, SparseMatrix<T> s, Polynomial<T> p)
        where T : INumber<T>
    {
        Are<ComplexNumber<T>[]>(
            a.Eigenvalues(), a.Eigenvalues(null), a.Eigenvalues(default), a.Eigenvalues(new()),
            a.Eigenvalues(options: new() { Balance = false }), EigenSolvers.Eigenvalues(a: a), t.Eigenvalues(),
            t.Eigenvalues(null), t.Eigenvalues(default), t.Eigenvalues(new()),
            t.Eigenvalues(options: new() { Balance = false }), p.Roots(), p.Roots(null), p.Roots(default), p.Roots(new()),
            p.Roots(options: new() { Balance = false }), a.Schur().Eigenvalues());
        Are<Eigensystem<T>>(
            a.Eigensystem(), a.Eigensystem(null), a.Eigensystem(default), a.Eigensystem(new()),
            a.Eigensystem(options: new() { Balance = false }));
        Are<Spectrum<T>>(
            a.Spectrum(), a.Spectrum(null), a.Spectrum(default), a.Spectrum(new()),
            a.Spectrum(options: new() { Balance = false }), t.Spectrum(), t.Spectrum(null), t.Spectrum(default),
            t.Spectrum(new()), t.Spectrum(options: new() { Balance = false }));
        Are<T>(
            a.SpectralRadius(), a.SpectralRadius(null), a.SpectralRadius(default), a.SpectralRadius(new()),
            a.SpectralRadius(options: new() { Balance = false }));
        Are<Schur<T>>(
            a.Schur(), a.Schur(null), a.Schur(default), a.Schur(new()), a.Schur(options: new() { Balance = false }),
            a.Schur().Reorder(z => z.Real == z.Imaginary), a.Schur().Reorder(leads: null));
        Are<T[]>(
            a.HermitianEigenvalues(), a.HermitianEigenvalues(options: null), a.HermitianEigenvalues(options: new()),
            a.HermitianEigenvalues(a), a.HermitianEigenvalues(a, null), a.HermitianEigenvalues(a, default),
            a.HermitianEigenvalues(a, new()), a.HermitianEigenvalues(a, options: new() { Balance = false }),
            a.HermitianEigenvalues(b: new(2, 2)), a.HermitianEigenvalues(..2), a.HermitianEigenvalues(..2, null),
            a.HermitianEigenvalues(..2, default), a.HermitianEigenvalues(..2, new()),
            a.HermitianEigenvalues(..2, options: new() { Balance = false }), a.HermitianEigenvalues(positions: ^1..),
            a.HermitianEigenvalues(T.Zero, T.One), a.HermitianEigenvalues(T.Zero, T.One, null),
            a.HermitianEigenvalues(T.Zero, T.One, default), a.HermitianEigenvalues(T.Zero, T.One, new()),
            a.HermitianEigenvalues(T.Zero, T.One, options: new() { Balance = false }),
            a.HermitianEigenvalues(low: default, high: T.One));
        Are<HermitianEigensystem<T, T>>(
            a.HermitianEigensystem(), a.HermitianEigensystem(options: null), a.HermitianEigensystem(options: new()),
            a.HermitianEigensystem(a), a.HermitianEigensystem(a, null), a.HermitianEigensystem(a, default),
            a.HermitianEigensystem(a, new()), a.HermitianEigensystem(a, options: new() { Balance = false }),
            a.HermitianEigensystem(b: new(2, 2)));
        Are<PartialEigensystem<T>>(
            a.PartialEigensystem(1), a.PartialEigensystem(1, null), a.PartialEigensystem(1, default),
            a.PartialEigensystem(1, new()), a.PartialEigensystem(1, options: new() { Start = [a[0, 0]] }),
            s.PartialEigensystem(count: 1), s.PartialEigensystem(count: 1, null), s.PartialEigensystem(count: 1, default),
            s.PartialEigensystem(count: 1, new()), s.PartialEigensystem(count: 1, options: new() { Near = default }),
            t.PartialEigensystem(1), s.LU().InverseOperator.PartialEigensystem(1, new()));
        Are<T>(Residual.BackwardError(a, a.Eigensystem()));
        Are<CertifiedEigenvalue[]>(
            a.CertifiedEigenvalues(9), a.CertifiedEigenvalues(digits: 9, null), a.CertifiedEigenvalues(9, options: new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto), a.CertifiedEigenvalues(9, CertificationMethod.Auto, null),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, default),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, options: new() { Progress = null }));
    }

    public static void DoubleSolvers(Matrix<double> a, Tridiagonal<double> t, SparseMatrix<double> s, Polynomial<double> p)
    {
        Are<ComplexNumber<double>[]>(
            a.Eigenvalues(), a.Eigenvalues(null), a.Eigenvalues(default), a.Eigenvalues(new()),
            a.Eigenvalues(options: new() { Balance = false }), EigenSolvers.Eigenvalues(a: a), t.Eigenvalues(),
            t.Eigenvalues(null), t.Eigenvalues(default), t.Eigenvalues(new()),
            t.Eigenvalues(options: new() { Balance = false }), p.Roots(), p.Roots(null), p.Roots(default), p.Roots(new()),
            p.Roots(options: new() { Balance = false }), a.Schur().Eigenvalues());
        Are<Eigensystem<double>>(
            a.Eigensystem(), a.Eigensystem(null), a.Eigensystem(default), a.Eigensystem(new()),
            a.Eigensystem(options: new() { Balance = false }));
        Are<Spectrum<double>>(
            a.Spectrum(), a.Spectrum(null), a.Spectrum(default), a.Spectrum(new()),
            a.Spectrum(options: new() { Balance = false }), t.Spectrum(), t.Spectrum(null), t.Spectrum(default),
            t.Spectrum(new()), t.Spectrum(options: new() { Balance = false }));
        Are<double>(
            a.SpectralRadius(), a.SpectralRadius(null), a.SpectralRadius(default), a.SpectralRadius(new()),
            a.SpectralRadius(options: new() { Balance = false }));
        Are<Schur<double>>(
            a.Schur(), a.Schur(null), a.Schur(default), a.Schur(new()), a.Schur(options: new() { Balance = false }),
            a.Schur().Reorder(z => z.Real == z.Imaginary), a.Schur().Reorder(leads: null));
        Are<double[]>(
            a.HermitianEigenvalues(), a.HermitianEigenvalues(options: null), a.HermitianEigenvalues(options: new()),
            a.HermitianEigenvalues(a), a.HermitianEigenvalues(a, null), a.HermitianEigenvalues(a, default),
            a.HermitianEigenvalues(a, new()), a.HermitianEigenvalues(a, options: new() { Balance = false }),
            a.HermitianEigenvalues(b: new(2, 2)), a.HermitianEigenvalues(..2), a.HermitianEigenvalues(..2, null),
            a.HermitianEigenvalues(..2, default), a.HermitianEigenvalues(..2, new()),
            a.HermitianEigenvalues(..2, options: new() { Balance = false }), a.HermitianEigenvalues(positions: ^1..),
            a.HermitianEigenvalues(0, 1), a.HermitianEigenvalues(0, 1, null), a.HermitianEigenvalues(0, 1, default),
            a.HermitianEigenvalues(0, 1, new()), a.HermitianEigenvalues(0, 1, options: new() { Balance = false }),
            a.HermitianEigenvalues(low: default, high: 1));
        Are<HermitianEigensystem<double, double>>(
            a.HermitianEigensystem(), a.HermitianEigensystem(options: null), a.HermitianEigensystem(options: new()),
            a.HermitianEigensystem(a), a.HermitianEigensystem(a, null), a.HermitianEigensystem(a, default),
            a.HermitianEigensystem(a, new()), a.HermitianEigensystem(a, options: new() { Balance = false }),
            a.HermitianEigensystem(b: new(2, 2)));
        Are<PartialEigensystem<double>>(
            a.PartialEigensystem(1), a.PartialEigensystem(1, null), a.PartialEigensystem(1, default),
            a.PartialEigensystem(1, new()), a.PartialEigensystem(1, options: new() { Start = [a[0, 0]] }),
            s.PartialEigensystem(count: 1), s.PartialEigensystem(count: 1, null), s.PartialEigensystem(count: 1, default),
            s.PartialEigensystem(count: 1, new()), s.PartialEigensystem(count: 1, options: new() { Near = default }),
            t.PartialEigensystem(1), s.LU().InverseOperator.PartialEigensystem(1, new()));
        Are<double>(Residual.BackwardError(a, a.Eigensystem()));
        Are<CertifiedEigenvalue[]>(
            a.CertifiedEigenvalues(9), a.CertifiedEigenvalues(digits: 9, null), a.CertifiedEigenvalues(9, options: new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto), a.CertifiedEigenvalues(9, CertificationMethod.Auto, null),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, default),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, options: new() { Progress = null }));
    }

    public static void ComplexNumberSolvers<T>(
        Matrix<ComplexNumber<T>> a, Tridiagonal<ComplexNumber<T>> t, SparseMatrix<ComplexNumber<T>> s,
        Polynomial<ComplexNumber<T>> p)
        where T : INumber<T>
    {
        Are<ComplexNumber<T>[]>(
            a.Eigenvalues(), a.Eigenvalues(null), a.Eigenvalues(default), a.Eigenvalues(new()),
            a.Eigenvalues(options: new() { Balance = false }), EigenSolvers.Eigenvalues(a: a), t.Eigenvalues(),
            t.Eigenvalues(null), t.Eigenvalues(default), t.Eigenvalues(new()),
            t.Eigenvalues(options: new() { Balance = false }), p.Roots(), p.Roots(null), p.Roots(default), p.Roots(new()),
            p.Roots(options: new() { Balance = false }), a.Schur().Eigenvalues());
        Are<Eigensystem<T>>(
            a.Eigensystem(), a.Eigensystem(null), a.Eigensystem(default), a.Eigensystem(new()),
            a.Eigensystem(options: new() { Balance = false }));
        Are<Spectrum<T>>(
            a.Spectrum(), a.Spectrum(null), a.Spectrum(default), a.Spectrum(new()),
            a.Spectrum(options: new() { Balance = false }), t.Spectrum(), t.Spectrum(null), t.Spectrum(default),
            t.Spectrum(new()), t.Spectrum(options: new() { Balance = false }));
        Are<T>(
            a.SpectralRadius(), a.SpectralRadius(null), a.SpectralRadius(default), a.SpectralRadius(new()),
            a.SpectralRadius(options: new() { Balance = false }));
        Are<Schur<ComplexNumber<T>>>(
            a.Schur(), a.Schur(null), a.Schur(default), a.Schur(new()), a.Schur(options: new() { Balance = false }),
            a.Schur().Reorder(z => z.Real == z.Imaginary), a.Schur().Reorder(leads: null));
        Are<T[]>(
            a.HermitianEigenvalues(), a.HermitianEigenvalues(options: null), a.HermitianEigenvalues(options: new()),
            a.HermitianEigenvalues(a), a.HermitianEigenvalues(a, null), a.HermitianEigenvalues(a, default),
            a.HermitianEigenvalues(a, new()), a.HermitianEigenvalues(a, options: new() { Balance = false }),
            a.HermitianEigenvalues(b: new(2, 2)), a.HermitianEigenvalues(..2), a.HermitianEigenvalues(..2, null),
            a.HermitianEigenvalues(..2, default), a.HermitianEigenvalues(..2, new()),
            a.HermitianEigenvalues(..2, options: new() { Balance = false }), a.HermitianEigenvalues(positions: ^1..),
            a.HermitianEigenvalues(T.Zero, T.One), a.HermitianEigenvalues(T.Zero, T.One, null),
            a.HermitianEigenvalues(T.Zero, T.One, default), a.HermitianEigenvalues(T.Zero, T.One, new()),
            a.HermitianEigenvalues(T.Zero, T.One, options: new() { Balance = false }),
            a.HermitianEigenvalues(low: default, high: T.One));
        Are<HermitianEigensystem<T, ComplexNumber<T>>>(
            a.HermitianEigensystem(), a.HermitianEigensystem(options: null), a.HermitianEigensystem(options: new()),
            a.HermitianEigensystem(a), a.HermitianEigensystem(a, null), a.HermitianEigensystem(a, default),
            a.HermitianEigensystem(a, new()), a.HermitianEigensystem(a, options: new() { Balance = false }),
            a.HermitianEigensystem(b: new(2, 2)));
        Are<PartialEigensystem<T>>(
            a.PartialEigensystem(1), a.PartialEigensystem(1, null), a.PartialEigensystem(1, default),
            a.PartialEigensystem(1, new()), a.PartialEigensystem(1, options: new() { Start = [a[0, 0]] }),
            s.PartialEigensystem(count: 1), s.PartialEigensystem(count: 1, null), s.PartialEigensystem(count: 1, default),
            s.PartialEigensystem(count: 1, new()), s.PartialEigensystem(count: 1, options: new() { Near = default }),
            t.PartialEigensystem(1), s.LU().InverseOperator.PartialEigensystem(1, new()));
        Are<T>(Residual.BackwardError(a, a.Eigensystem()));
        Are<CertifiedEigenvalue[]>(
            a.CertifiedEigenvalues(9), a.CertifiedEigenvalues(digits: 9, null), a.CertifiedEigenvalues(9, options: new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto), a.CertifiedEigenvalues(9, CertificationMethod.Auto, null),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, default),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, options: new() { Progress = null }));
    }

    public static void SystemComplexSolvers(
        Matrix<Complex> a, Tridiagonal<Complex> t, SparseMatrix<Complex> s, Polynomial<Complex> p)
    {
        Are<Complex[]>(
            a.Eigenvalues(), a.Eigenvalues(null), a.Eigenvalues(default), a.Eigenvalues(new()),
            a.Eigenvalues(options: new() { Balance = false }), EigenSolvers.Eigenvalues(a: a), t.Eigenvalues(),
            t.Eigenvalues(null), t.Eigenvalues(default), t.Eigenvalues(new()),
            t.Eigenvalues(options: new() { Balance = false }), p.Roots(), p.Roots(null), p.Roots(default), p.Roots(new()),
            p.Roots(options: new() { Balance = false }), a.Schur().Eigenvalues());
        Are<Eigensystem<double>>(
            a.Eigensystem(), a.Eigensystem(null), a.Eigensystem(default), a.Eigensystem(new()),
            a.Eigensystem(options: new() { Balance = false }));
        Are<Spectrum<double>>(
            a.Spectrum(), a.Spectrum(null), a.Spectrum(default), a.Spectrum(new()),
            a.Spectrum(options: new() { Balance = false }), t.Spectrum(), t.Spectrum(null), t.Spectrum(default),
            t.Spectrum(new()), t.Spectrum(options: new() { Balance = false }));
        Are<double>(
            a.SpectralRadius(), a.SpectralRadius(null), a.SpectralRadius(default), a.SpectralRadius(new()),
            a.SpectralRadius(options: new() { Balance = false }));
        Are<Schur<Complex>>(
            a.Schur(), a.Schur(null), a.Schur(default), a.Schur(new()), a.Schur(options: new() { Balance = false }),
            a.Schur().Reorder(z => z.Real == z.Imaginary), a.Schur().Reorder(leads: null));
        Are<double[]>(
            a.HermitianEigenvalues(), a.HermitianEigenvalues(options: null), a.HermitianEigenvalues(options: new()),
            a.HermitianEigenvalues(a), a.HermitianEigenvalues(a, null), a.HermitianEigenvalues(a, default),
            a.HermitianEigenvalues(a, new()), a.HermitianEigenvalues(a, options: new() { Balance = false }),
            a.HermitianEigenvalues(b: new(2, 2)), a.HermitianEigenvalues(..2), a.HermitianEigenvalues(..2, null),
            a.HermitianEigenvalues(..2, default), a.HermitianEigenvalues(..2, new()),
            a.HermitianEigenvalues(..2, options: new() { Balance = false }), a.HermitianEigenvalues(positions: ^1..),
            a.HermitianEigenvalues(0, 1), a.HermitianEigenvalues(0, 1, null), a.HermitianEigenvalues(0, 1, default),
            a.HermitianEigenvalues(0, 1, new()), a.HermitianEigenvalues(0, 1, options: new() { Balance = false }),
            a.HermitianEigenvalues(low: default, high: 1));
        Are<HermitianEigensystem<double, Complex>>(
            a.HermitianEigensystem(), a.HermitianEigensystem(options: null), a.HermitianEigensystem(options: new()),
            a.HermitianEigensystem(a), a.HermitianEigensystem(a, null), a.HermitianEigensystem(a, default),
            a.HermitianEigensystem(a, new()), a.HermitianEigensystem(a, options: new() { Balance = false }),
            a.HermitianEigensystem(b: new(2, 2)));
        Are<PartialEigensystem<double>>(
            a.PartialEigensystem(1), a.PartialEigensystem(1, null), a.PartialEigensystem(1, default),
            a.PartialEigensystem(1, new()), a.PartialEigensystem(1, options: new() { Start = [a[0, 0]] }),
            s.PartialEigensystem(count: 1), s.PartialEigensystem(count: 1, null), s.PartialEigensystem(count: 1, default),
            s.PartialEigensystem(count: 1, new()), s.PartialEigensystem(count: 1, options: new() { Near = default }),
            t.PartialEigensystem(1), s.LU().InverseOperator.PartialEigensystem(1, new()));
        Are<double>(Residual.BackwardError(a, a.Eigensystem()));
        Are<CertifiedEigenvalue[]>(
            a.CertifiedEigenvalues(9), a.CertifiedEigenvalues(digits: 9, null), a.CertifiedEigenvalues(9, options: new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto), a.CertifiedEigenvalues(9, CertificationMethod.Auto, null),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, default),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, new()),
            a.CertifiedEigenvalues(9, CertificationMethod.Auto, options: new() { Progress = null }));
    }
}
