/* Arb's approximate QR algorithm, on a real matrix of fractions. */
#include <acb_mat.h>

static acb_mat_t a, vectors;
static acb_ptr values;
static slong precision;

/* The numerators are listed column by column. */
void prepare(int n, const long *numerators, long denominator, int bits)
{
    if (values) {
        _acb_vec_clear(values, acb_mat_nrows(a));
        acb_mat_clear(a);
        acb_mat_clear(vectors);
    }

    precision = bits;
    values = _acb_vec_init(n);
    acb_mat_init(a, n, n);
    acb_mat_init(vectors, n, n);
    for (int k = 0; k < n * n; k++) {
        arf_ptr entry = arb_midref(acb_realref(acb_mat_entry(a, k % n, k / n)));
        arf_set_si(entry, numerators[k]);
        arf_div_si(entry, entry, denominator, bits, ARF_RND_NEAR);
    }
}

void solve(int with_vectors)
{
    acb_mat_approx_eig_qr(values, NULL, with_vectors ? vectors : NULL, a, NULL, 0, precision);
}

/* The real or imaginary part of eigenvalue j if row is negative, and otherwise of an entry of its vector.
   The text lasts until the next call. */
const char *result_text(int row, int j, int imaginary)
{
    static char *text;
    acb_srcptr z = row < 0 ? values + j : acb_mat_entry(vectors, row, j);
    flint_free(text);
    return text = arf_get_str(arb_midref(imaginary ? acb_imagref(z) : acb_realref(z)), precision / 3);
}
