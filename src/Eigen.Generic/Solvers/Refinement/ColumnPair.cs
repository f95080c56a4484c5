namespace Eigen.Generic;

/// <summary>
/// Where one eigenpair lies among real columns. A complex eigenvector takes two neighbours, its real and its imaginary part, and
/// its eigenvalue takes the same two places in a row. A real matrix keeps one of each conjugate pair.
/// </summary>
/// <param name="Column">The column of its real part.</param>
/// <param name="IsComplex">Whether the next column holds its imaginary part.</param>
internal readonly record struct ColumnPair(int Column, bool IsComplex)
{
    /// <summary>The column after its last.</summary>
    public int End => Column + (IsComplex ? 2 : 1);

    /// <summary>Z ← iZ, where every vector is complex.</summary>
    public static void MultiplyByI(MatrixView<double> z)
    {
        for (int j = 0; j < z.Columns; j += 2)
        {
            Kernel.Swap(z.Column(j), z.Column(j + 1));
            Kernel.Scale(-1.0, z.Column(j));
        }
    }

    /// <summary>|re| + |im| for each entry of its vector.</summary>
    public double[] Sizes(MatrixView<double> packed)
    {
        Span<double> re = packed.Column(Column), im = packed.Column(End - 1);
        double[] sizes = new double[re.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            sizes[i] = Math.Abs(re[i]) + (IsComplex ? Math.Abs(im[i]) : 0);
        }

        return sizes;
    }

    public void Read(MatrixView<double> packed, Span<Complex> vector)
    {
        Span<double> re = packed.Column(Column), im = packed.Column(End - 1);
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = new Complex(re[i], IsComplex ? im[i] : 0);
        }
    }

    public void Write(ReadOnlySpan<Complex> vector, MatrixView<double> packed)
    {
        Span<double> re = packed.Column(Column), im = packed.Column(End - 1);
        for (int i = 0; i < vector.Length; i++)
        {
            im[i] = vector[i].Imaginary;
            re[i] = vector[i].Real;
        }
    }
}
