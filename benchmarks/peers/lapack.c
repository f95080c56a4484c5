// OpenBLAS, on one thread. Each solver copies its input and allocates its workspace, as ours do.
#include <stdlib.h>
#include <string.h>

void dgemm_(const char *, const char *, const int *, const int *, const int *, const double *, const double *, const int *,
            const double *, const int *, const double *, double *, const int *);
void dgeev_(const char *, const char *, const int *, double *, const int *, double *, double *, double *, const int *, double *,
            const int *, double *, const int *, int *);
void dsyevd_(const char *, const char *, const int *, double *, const int *, double *, double *, const int *, int *, const int *,
             int *);
void openblas_set_num_threads(int);
char *openblas_get_corename(void);

const char *start(void) {
    openblas_set_num_threads(1);
    return openblas_get_corename();
}

void multiply(int n, const double *a, const double *b, double *c) {
    const double one = 1, zero = 0;
    dgemm_("N", "N", &n, &n, &n, &one, a, &n, b, &n, &zero, c, &n);
}

// The eigenvalues, and the right eigenvectors unless vectors is null.
int general(int n, const double *a, double *real, double *imaginary, double *vectors) {
    int size = n < 32 ? 64 * n : 256 * n + 8192, one = 1, info;
    double *copy = malloc(sizeof(double) * ((size_t)n * n + size));
    memcpy(copy, a, sizeof(double) * n * n);
    dgeev_("N", vectors ? "V" : "N", &n, copy, &n, real, imaginary, NULL, &one, vectors, &n, copy + (size_t)n * n, &size, &info);
    free(copy);
    return info;
}

int symmetric(int n, const double *a, double *values, double *vectors) {
    int size = 2 * n * n + 256 * n, integers = 5 * n + 3, info;
    double *work = malloc(sizeof(double) * size + sizeof(int) * integers);
    memcpy(vectors, a, sizeof(double) * n * n);
    dsyevd_("V", "L", &n, vectors, &n, values, work, &size, (int *)(work + size), &integers, &info);
    free(work);
    return info;
}
