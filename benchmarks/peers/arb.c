/* Arb's approximate eigenvalues, products and inverses, and its certified eigenvalues. */
#include <acb_mat.h>

static acb_mat_t a, vectors;
static arb_mat_t real, result;
static acb_ptr values;
static slong precision;

/* A number as BigFloat holds it: its limbs, and then a word with the exponent below the sign. */
static void read_number(arb_t x, const ulong *words, int limbs)
{
    fmpz_t significand;
    fmpz_init(significand);
    fmpz_set_ui_array(significand, words, limbs);
    if (words[limbs] >> 32)
        fmpz_neg(significand, significand);
    arb_set_fmpz(x, significand);
    arb_mul_2exp_si(x, x, (int)words[limbs] - (64 * limbs - 1));
    fmpz_clear(significand);
}

/* The complex entries are listed column by column. */
void prepare(int n, const ulong *entries, int limbs)
{
    if (values) {
        _acb_vec_clear(values, acb_mat_nrows(a));
        acb_mat_clear(a);
        acb_mat_clear(vectors);
        arb_mat_clear(real);
        arb_mat_clear(result);
    }

    precision = 64 * limbs;
    values = _acb_vec_init(n);
    acb_mat_init(a, n, n);
    acb_mat_init(vectors, n, n);
    arb_mat_init(real, n, n);
    arb_mat_init(result, n, n);
    for (int k = 0; k < n * n; k++, entries += 2 * (limbs + 1)) {
        acb_ptr entry = acb_mat_entry(a, k % n, k / n);
        read_number(acb_realref(entry), entries, limbs);
        read_number(acb_imagref(entry), entries + limbs + 1, limbs);
        arb_set(arb_mat_entry(real, k % n, k / n), acb_realref(entry));
    }
}

void solve(int with_vectors)
{
    acb_mat_approx_eig_qr(values, NULL, with_vectors ? vectors : NULL, a, NULL, 0, precision);
}

/* Proves the eigenvalues, and returns the fewest bits of relative accuracy that one has; 0 if the proof fails. */
int certify(void)
{
    slong n = acb_mat_nrows(a), least = precision;
    acb_ptr proved = _acb_vec_init(n);
    solve(1);
    if (!acb_mat_eig_simple(proved, NULL, NULL, a, values, vectors, precision))
        least = 0;
    for (slong j = 0; j < n && least > 0; j++)
        least = FLINT_MIN(least, acb_rel_accuracy_bits(proved + j));
    _acb_vec_swap(values, proved, n);
    _acb_vec_clear(proved, n);
    return least;
}

/* The square or the inverse of the real part. */
void square(void)
{
    arb_mat_approx_mul(result, real, real, precision);
}

void invert(void)
{
    arb_mat_approx_inv(result, real, precision);
}

/* The text lasts until the next call. */
static const char *text_of(arb_srcptr x)
{
    static char *text;
    flint_free(text);
    return text = arf_get_str(arb_midref(x), precision / 3 + 10);
}

/* The real or imaginary part of eigenvalue j if row is negative, and otherwise of an entry of its vector. */
const char *eigen_text(int row, int j, int imaginary)
{
    acb_srcptr z = row < 0 ? values + j : acb_mat_entry(vectors, row, j);
    return text_of(imaginary ? acb_imagref(z) : acb_realref(z));
}

const char *result_text(int row, int column)
{
    return text_of(arb_mat_entry(result, row, column));
}
