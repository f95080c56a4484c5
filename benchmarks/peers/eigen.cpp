// The C++ library Eigen, in double, on matrices whose order is known only at run time, as ours are.
#define NDEBUG
#include <Eigen/Eigenvalues>

extern "C" int general(int n, const double *a, double *real, double *imaginary) {
    Eigen::EigenSolver<Eigen::MatrixXd> solver(Eigen::Map<const Eigen::MatrixXd>(a, n, n), false);
    for (int k = 0; k < n; k++) {
        real[k] = solver.eigenvalues()[k].real();
        imaginary[k] = solver.eigenvalues()[k].imag();
    }
    return solver.info();
}
