namespace Eigen.Exact;

// What Matrix<T>.EigenvaluesAs does for exact entries.
public readonly partial struct Rational : IHasExactEigenvalues
{
    ComplexNumber<TResult>[] IHasExactEigenvalues.Eigenvalues<T, TResult>(Matrix<T> a, EigenOptions? options) => Array.ConvertAll(
        a is Matrix<Rational> real ? real.Eigenvalues(options) : a.To<ComplexNumber<Rational>>().Eigenvalues(options),
        value => value.To<TResult>());
}
