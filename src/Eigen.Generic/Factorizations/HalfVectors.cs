namespace Eigen.Generic;

/// <summary>
/// The vectors that divide and conquer gathers, for each diagonal block that it has solved. A merge reads only the last row of
/// one block and the first of the next, so if the vectors are not wanted, only the two end rows of each block are kept.
/// </summary>
/// <typeparam name="T">A real number type.</typeparam>
internal readonly struct HalfVectors<T>
    where T : INumberBase<T>
{
    private readonly MatrixView<T> _z;
    private readonly bool _whole;

    /// <summary>Gathers the vectors in a matrix of zeros, unless that has no rows.</summary>
    public HalfVectors(MatrixView<T> z)
    {
        _whole = z.Rows > 0;
        _z = _whole ? z : new Matrix<T>(2, z.Columns);
    }

    /// <summary>The most rows that a block has.</summary>
    public int Rows => _z.Rows;

    /// <summary>A block that is solved directly, set to the identity.</summary>
    public MatrixView<T> Start(int low, int high)
    {
        MatrixView<T> block = Block(low, high);
        if (_whole)
        {
            block.SetIdentity();
        }
        else
        {
            block[0, 0] = block[1, high - low - 1] = T.One;
        }

        return block;
    }

    /// <summary>Sets two neighbouring blocks on the diagonal of one.</summary>
    /// <returns>
    /// That block, with no rows if nothing will read it; how many of its rows the first one has; and the last row of the first
    /// followed by the first row of the second.
    /// </returns>
    public (MatrixView<T> Block, int Split, T[] InnerRows) Join(int low, int middle, int high)
    {
        MatrixView<T> block = Block(low, high);
        int split = _whole ? middle - low : 1;
        var inner = new T[high - low];
        for (int j = 0; j < inner.Length; j++)
        {
            bool first = low + j < middle;
            ref T entry = ref block[_whole ? (first ? split - 1 : split) : (first ? 1 : 0), j];
            (inner[j], entry) = (entry, _whole ? entry : T.Zero);
        }

        return (_whole || inner.Length < _z.Columns ? block : block[..0, ..], split, inner);
    }

    private MatrixView<T> Block(int low, int high) => _z[_whole ? low..high : .., low..high];
}
