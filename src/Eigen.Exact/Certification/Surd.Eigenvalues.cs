namespace Eigen.Exact;

// What Matrix<T>.EigenvaluesAs does for entries with square roots.
public readonly partial struct Surd : IHasExactEigenvalues
{
    ComplexNumber<TResult>[] IHasExactEigenvalues.Eigenvalues<T, TResult>(Matrix<T> a, EigenOptions? options) =>
        Array.ConvertAll(a.To<ComplexNumber<Surd>>().Eigenvalues(options), value => value.To<TResult>());
}
