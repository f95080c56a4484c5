namespace Eigen.Generic;

/// <summary>The size of the eigenvalues of Ax = λBx that each row suggests: the sum of its sizes in A over that in B.</summary>
internal static class RowScales
{
    /// <summary>The median and the greatest, over the rows that are zero in neither matrix. Without any, both are 1.</summary>
    public static (TReal Typical, TReal Largest) Of<T, TReal>(SparseMatrix<T> a, SparseMatrix<T>? b)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        TReal[] ones = [.. Enumerable.Repeat(TReal.One, a.Rows)];
        TReal[] above = ComplexVectors.TermSizes<T, TReal, TReal>(a, null, TReal.Zero, ones);
        TReal[] below = b is null ? ones : ComplexVectors.TermSizes<T, TReal, TReal>(b, null, TReal.Zero, ones);
        List<TReal> ratios = new(a.Rows);
        for (int i = 0; i < a.Rows; i++)
        {
            if (!TReal.IsZero(above[i]) && !TReal.IsZero(below[i]))
            {
                ratios.Add(Scaling.BoundedRatio(above[i], below[i]));
            }
        }

        ratios.Sort();
        return ratios.Count == 0 ? (TReal.One, TReal.One) : (ratios[(ratios.Count - 1) / 2], ratios[^1]);
    }
}
