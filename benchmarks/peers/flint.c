/* FLINT's characteristic polynomial of an integer matrix. */
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

static fmpz_mat_t a;
static fmpz_poly_t polynomial;

/* The entries are listed column by column. */
void prepare(int n, const long *entries)
{
    fmpz_mat_init(a, n, n);
    fmpz_poly_init(polynomial);
    for (int k = 0; k < n * n; k++)
        fmpz_set_si(fmpz_mat_entry(a, k % n, k / n), entries[k]);
}

void characteristic(void)
{
    fmpz_mat_charpoly(polynomial, a);
}

/* The text lasts until the next call. */
const char *coefficient_text(int power)
{
    static char *text;
    flint_free(text);
    return text = fmpz_get_str(NULL, 10, fmpz_poly_get_coeff_ptr(polynomial, power));
}
