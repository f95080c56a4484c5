// Eigen's real Schur decomposition in QD's double-double type, with QD's products on fused multiply-add.
#include <cmath>
#include <qd/qd_config.h>
#undef QD_FMA
#undef QD_FMS
#define QD_FMA(a, b, c) std::fma(a, b, c)
#define QD_FMS(a, b, c) std::fma(a, b, -(c))
#include <qd/dd_real.h>
#include <Eigen/Eigenvalues>

namespace Eigen {
template <> struct NumTraits<dd_real> : GenericNumTraits<dd_real> {
    enum { IsInteger = 0, IsSigned = 1, RequireInitialization = 1, ReadCost = 2, AddCost = 11, MulCost = 9 };
    static dd_real epsilon() { return dd_real::_eps; }
    static dd_real dummy_precision() { return 1e4 * dd_real::_eps; }
    static int digits10() { return dd_real::_ndigits; }
};
}

using Matrix = Eigen::Matrix<dd_real, Eigen::Dynamic, Eigen::Dynamic>;

// Numbers are pairs of doubles, the matrix is listed column by column, and the real and imaginary parts of the values alternate.
extern "C" void solve(int n, const dd_real *a, dd_real *values)
{
    Eigen::EigenSolver<Matrix> solver(Eigen::Map<const Matrix>(a, n, n), false);
    for (int i = 0; i < n; i++) {
        values[2 * i] = solver.eigenvalues()[i].real();
        values[2 * i + 1] = solver.eigenvalues()[i].imag();
    }
}
