/* result[i] = x[i] * y[i] + z[i] in MPFR, rounded twice. Every number is allocated beforehand. */
#include <stdlib.h>
#include <mpfr.h>

static mpfr_t *x, *y, *z, *result;
static int length;

static mpfr_t *fractions(const long *numerators, long denominator, int bits)
{
    mpfr_t *numbers = malloc(length * sizeof(mpfr_t));
    for (int i = 0; i < length; i++) {
        mpfr_init2(numbers[i], bits);
        mpfr_set_si(numbers[i], numerators[i], MPFR_RNDN);
        mpfr_div_si(numbers[i], numbers[i], denominator, MPFR_RNDN);
    }
    return numbers;
}

/* The numerators of x, y and z follow one another. */
void prepare(int count, const long *numerators, long denominator, int bits)
{
    length = count;
    x = fractions(numerators, denominator, bits);
    y = fractions(numerators + count, denominator, bits);
    z = fractions(numerators + 2 * count, denominator, bits);
    result = fractions(numerators, denominator, bits);
}

void multiply_add(void)
{
    for (int i = 0; i < length; i++) {
        mpfr_mul(result[i], x[i], y[i], MPFR_RNDN);
        mpfr_add(result[i], result[i], z[i], MPFR_RNDN);
    }
}

/* Enough digits to identify result[i]. The text lasts until the next call. */
const char *result_text(int i)
{
    static char text[8192];
    mpfr_snprintf(text, sizeof text, "%Re", result[i]);
    return text;
}
