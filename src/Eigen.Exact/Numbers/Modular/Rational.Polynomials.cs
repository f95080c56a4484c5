namespace Eigen.Exact;

// Euclid's algorithm swells the fractions in a polynomial's remainders, which the gcd modulo primes never forms.
public readonly partial struct Rational : IHasPolynomialGcd<Rational>
{
    Polynomial<Rational> IHasPolynomialGcd<Rational>.Gcd(Polynomial<Rational> left, Polynomial<Rational> right) =>
        IntegerPolynomial.From(left).Gcd(IntegerPolynomial.From(right), default).Gcd.ToMonic();
}
