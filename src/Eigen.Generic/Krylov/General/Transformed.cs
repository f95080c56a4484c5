namespace Eigen.Generic;

/// <summary>An operator F⁻¹G that has the eigenvectors of Ax = λBx, with the meaning of its eigenvalues.</summary>
/// <param name="Goal">How its eigenvalues stand for those of the problem.</param>
/// <param name="Inverse">F⁻¹: that of A − σB after a shift, and otherwise that of B. Null stands for the identity.</param>
/// <param name="Factor">G: B after a shift, and otherwise A. Null stands for the identity.</param>
internal sealed record Transformed<T>(Goal<T> Goal, ILinearOperator<T>? Inverse, ILinearOperator<T>? Factor)
    where T : INumberBase<T>
{
    public ILinearOperator<T> Operator =>
        field ??= Inverse is null || Factor is null ? (Inverse ?? Factor)! : Product(Inverse, Factor);

    public ILinearOperator<T> Transpose => LinearOperator.Create<T>(Operator.Rows, Operator.ApplyTranspose);

    private static ILinearOperator<T> Product(ILinearOperator<T> left, ILinearOperator<T> right)
    {
        var between = new T[left.Rows];
        return LinearOperator.Create<T>(
            left.Rows,
            (x, y) =>
            {
                right.Apply(x, between);
                left.Apply(between, y);
            },
            (x, y) =>
            {
                left.ApplyTranspose(x, between);
                right.ApplyTranspose(between, y);
            });
    }
}
