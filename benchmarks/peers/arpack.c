// ARPACK's eigenvalues of largest magnitude, with their vectors, for a real matrix in compressed rows.
#include <arpack/arpack.h>
#include <stdlib.h>

void openblas_set_num_threads(int) __attribute__((weak));

// Returns the number of products, or -1 on failure. re and im have room for count + 1 values.
int arpack_largest(int n, const int *starts, const int *columns, const double *values,
                   int count, int basis, double tolerance, double *re, double *im)
{
    if (openblas_set_num_threads) openblas_set_num_threads(1);
    int length = 3 * basis * (basis + 2), request = 0, info = 1, products = 0;
    int parameters[11] = { [0] = 1, [2] = 10000, [3] = 1, [6] = 1 }, pointers[14];
    int *selected = calloc(basis, sizeof(int));
    double *residual = malloc(sizeof(double) * ((size_t)n * (basis + 4) + length + 3 * basis));
    double *v = residual + n, *work = v + (size_t)n * basis, *small = work + 3 * (size_t)n, *shifts = small + length;

    // ARPACK's own random start changes from one call to the next.
    srand48(1);
    for (int i = 0; i < n; i++) residual[i] = 2 * drand48() - 1;
    for (;; products++) {
        dnaupd_c(&request, "I", n, "LM", count, tolerance, residual, basis, v, n, parameters, pointers, work, small, length, &info);
        if (abs(request) != 1) break;
        const double *x = work + pointers[0] - 1;
        double *y = work + pointers[1] - 1;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int k = starts[i]; k < starts[i + 1]; k++) sum += values[k] * x[columns[k]];
            y[i] = sum;
        }
    }

    if (info == 0)
        dneupd_c(1, "A", selected, re, im, v, n, 0, 0, shifts, "I", n, "LM", count, tolerance, residual, basis, v, n,
                 parameters, pointers, work, small, length, &info);
    free(residual);
    free(selected);
    return info == 0 ? products : -1;
}
