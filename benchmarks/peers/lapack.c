// OpenBLAS, on one thread. Each solver copies its input and allocates its results and workspace, as ours do.
#include <complex.h>
#include <stdlib.h>
#include <string.h>

typedef double complex Complex;
typedef const char *Flag;
typedef const int *Size;

void dgemm_(Flag, Flag, Size, Size, Size, const double *, const double *, Size, const double *, Size, const double *, double *,
            Size);
void dgeev_(Flag, Flag, Size, double *, Size, double *, double *, double *, Size, double *, Size, double *, Size, int *);
void sgeev_(Flag, Flag, Size, float *, Size, float *, float *, float *, Size, float *, Size, float *, Size, int *);
void zgeev_(Flag, Flag, Size, Complex *, Size, Complex *, Complex *, Size, Complex *, Size, Complex *, Size, double *, int *);
void dsyevd_(Flag, Flag, Size, double *, Size, double *, double *, Size, int *, Size, int *);
void zheevd_(Flag, Flag, Size, Complex *, Size, double *, Complex *, Size, double *, Size, int *, Size, int *);
void dsygvd_(Size, Flag, Flag, Size, double *, Size, double *, Size, double *, double *, Size, int *, Size, int *);
void dgesdd_(Flag, Size, Size, double *, Size, double *, double *, Size, double *, Size, double *, Size, int *, int *);
void dgetrf_(Size, Size, double *, Size, int *, int *);
void dpotrf_(Flag, Size, double *, Size, int *);
void openblas_set_num_threads(int);
char *openblas_get_config(void);

const char *start(void) {
    openblas_set_num_threads(1);
    return openblas_get_config();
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

// The other drivers have one signature. The matrix is m×n, and a pair is two matrices side by side. Only the values come back.

static void *copy_of(const void *a, size_t bytes, size_t spare) { return memcpy(malloc(bytes + spare), a, bytes); }

int general_float(int m, int n, const float *a, int vectors, double *values) {
    int size = 256 * n + 8192, info;
    float *copy = copy_of(a, sizeof(float) * m * n, sizeof(float) * (vectors * n * n + 2 * n + size));
    float *x = copy + m * n, *parts = x + vectors * n * n;
    sgeev_("N", vectors ? "V" : "N", &n, copy, &m, parts, parts + n, NULL, &n, x, &n, parts + 2 * n, &size, &info);
    for (int k = 0; k < n; k++) values[2 * k] = parts[k], values[2 * k + 1] = parts[n + k];
    free(copy);
    return info;
}

int general_complex(int m, int n, const Complex *a, int vectors, Complex *values) {
    int size = 256 * n + 8192, info;
    Flag job = vectors ? "V" : "N";
    Complex *copy = copy_of(a, sizeof(Complex) * m * n, sizeof(Complex) * (2 * vectors * n * n + size + n));
    Complex *left = copy + m * n, *right = left + vectors * n * n, *work = right + vectors * n * n;
    zgeev_(job, job, &n, copy, &m, values, left, &n, right, &n, work, &size, (double *)(work + size), &info);
    free(copy);
    return info;
}

int symmetric(int m, int n, const double *a, int vectors, double *values) {
    int size = 2 * vectors * n * n + (n < 32 ? 8 : 256) * n, integers = 5 * n + 3, info;
    double *copy = copy_of(a, sizeof(double) * m * n, sizeof(double) * (size + integers)), *work = copy + m * n;
    dsyevd_(vectors ? "V" : "N", "L", &n, copy, &m, values, work, &size, (int *)(work + size), &integers, &info);
    free(copy);
    return info;
}

int hermitian(int m, int n, const Complex *a, int vectors, double *values) {
    int size = 2 * vectors * n * n + 256 * n, integers = 5 * n + 3, info;
    Complex *copy = copy_of(a, sizeof(Complex) * m * n, sizeof(Complex) * (2 * size + integers)), *work = copy + m * n;
    zheevd_(vectors ? "V" : "N", "L", &n, copy, &m, values, work, &size, (double *)(work + size), &size,
            (int *)(work + 2 * size), &integers, &info);
    free(copy);
    return info;
}

int definite_pair(int m, int n, const double *ab, int vectors, double *values) {
    int size = 2 * vectors * m * m + 256 * m, integers = 5 * m + 3, type = 1, info;
    double *copy = copy_of(ab, sizeof(double) * m * n, sizeof(double) * (size + integers)), *work = copy + m * n;
    dsygvd_(&type, vectors ? "V" : "N", "L", &m, copy, &m, copy + m * m, &m, values, work, &size, (int *)(work + size),
            &integers, &info);
    free(copy);
    return info;
}

int singular(int m, int n, const double *a, int vectors, double *values) {
    int size = 5 * vectors * n * n + 256 * n + 8192, info;
    double *copy = copy_of(a, sizeof(double) * m * n, sizeof(double) * (vectors * (m + n) * n + size + 4 * n));
    double *u = copy + m * n, *vt = u + vectors * m * n, *work = vt + vectors * n * n;
    dgesdd_(vectors ? "S" : "N", &m, &n, copy, &m, values, u, &m, vt, &n, work, &size, (int *)(work + size), &info);
    free(copy);
    return info;
}

// For the two triangular factorizations, the values are the diagonal of U or of L.
int lu(int m, int n, const double *a, int vectors, double *values) {
    int info;
    double *copy = copy_of(a, sizeof(double) * m * n, sizeof(int) * n);
    dgetrf_(&m, &n, copy, &m, (int *)(copy + m * n), &info);
    for (int k = 0; k < n; k++) values[k] = copy[k + k * m];
    free(copy);
    return info;
}

int cholesky(int m, int n, const double *a, int vectors, double *values) {
    int info;
    double *copy = copy_of(a, sizeof(double) * m * n, 0);
    dpotrf_("L", &n, copy, &m, &info);
    for (int k = 0; k < n; k++) values[k] = copy[k + k * m];
    free(copy);
    return info;
}

typedef void ggev(const char *, const char *, const int *, double *, const int *, double *, const int *, double *, double *,
                  double *, double *, const int *, double *, const int *, double *, const int *, int *);
ggev dggev_, dggev3_;

// The eigenvalues of a pencil as pairs, by dggev3 if blocked is set and otherwise by dggev. Vectors is null, or takes the right
// eigenvectors and after them the left ones.
int pencil(int n, int blocked, const double *a, const double *b, double *real, double *imaginary, double *beta, double *vectors) {
    size_t entries = (size_t)n * n;
    int size = 4 * n * n + 256 * n, info;
    const char *job = vectors ? "V" : "N";
    double *copy = malloc(sizeof(double) * (2 * entries + size));
    memcpy(copy, a, sizeof(double) * entries);
    memcpy(copy + entries, b, sizeof(double) * entries);
    (blocked ? dggev3_ : dggev_)(job, job, &n, copy, &n, copy + entries, &n, real, imaginary, beta,
                                 vectors ? vectors + entries : NULL, &n, vectors, &n, copy + 2 * entries, &size, &info);
    free(copy);
    return info;
}
