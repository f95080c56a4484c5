namespace Eigen.Generic;

/// <summary>What a matrix product may leave out.</summary>
internal enum ProductShape
{
    /// <summary>Nothing.</summary>
    Full,

    /// <summary>Only the entries of C on and below its diagonal are wanted. Some of the others may be overwritten.</summary>
    Lower,

    /// <summary>A or B has zero corners, as a triangle or a band does. The terms that they contribute may be skipped.</summary>
    Banded,
}
