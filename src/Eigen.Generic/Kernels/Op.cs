namespace Eigen.Generic;

/// <summary>How a matrix enters a product.</summary>
internal enum Op
{
    None,
    Transpose,
    Adjoint,
}
