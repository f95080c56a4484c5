namespace Eigen.Generic;

/// <summary>
/// How far a residual moves the eigenpairs of a basis, to first order. That decides the precision to which they are refined.
/// </summary>
internal sealed class Sensitivity
{
    private readonly Eigenbasis _basis;
    private readonly double[] _ofValues, _ofVectors;

    /// <summary>The size of the parts of the residual that QR in double leaves.</summary>
    private readonly double _noise;

    // A residual with parts below 1 moves λᵢ by at most sᵢ = ‖yᵢ‖₁/|yᵢᴴxᵢ|, and the parts of xⱼ by Σ sᵢ/|λⱼ − λᵢ|.
    public Sensitivity(Eigenbasis basis)
    {
        (_basis, ColumnPair[] modes, Complex[] poles) = (basis, basis.Modes, basis.Poles);
        _noise = Scalar<double>.Epsilon * (1 + Kernel.MaxAbs(basis.Values.View));
        _ofValues = [.. modes.Select((mode, i) => mode.Sizes(basis.LeftVectors).Sum() * basis.Weights[i].Magnitude)];
        _ofVectors = new double[modes.Length];
        for (int j = 0; j < modes.Length; j++)
        {
            // Within a cluster the step goes to its block of Λ, with no division by a gap.
            Cluster cluster = basis.ClusterOf(j);
            for (int i = 0; i < modes.Length; i++)
            {
                bool inside = cluster.Contains(i), hasMirror = basis.IsReal && modes[i].IsComplex && !(inside && cluster.IsReal);
                _ofVectors[j] += (inside ? _ofValues[i] : i == j ? 0 : _ofValues[i] / Size(poles[j] - poles[i]))
                    + (hasMirror ? _ofValues[i] / Size(poles[j] - Complex.Conjugate(poles[i])) : 0);
            }
        }
    }

    /// <summary>The bits by which an eigenvalue can be less accurate than the residual.</summary>
    public double ValueLoss => Math.Log2(_ofValues.Max());

    /// <summary>The same for the eigenvalues and the eigenvectors together.</summary>
    public double VectorLoss => Math.Max(ValueLoss, Math.Log2(_ofVectors.Max()));

    /// <summary>
    /// A hopeful estimate of the bits that a step gains: those of the worst vector, if its errors add up at random.
    /// </summary>
    public double Gain => -Math.Log2(_noise * _ofVectors.Max() / _basis.Vectors.Rows);

    /// <summary>
    /// The least of the scales to which the eigenvalues must be accurate. That is |λ| where double can tell it from zero.
    /// Elsewhere it is |y|ᵀ|A||x|/|yᴴx|, by which rounding the entries of A can move λ; and zero if double cannot tell that from
    /// zero either.
    /// </summary>
    public double LeastScale(Func<int, int, double> entrySize) => Enumerable.Range(0, _ofValues.Length).Min(j =>
        Size(_basis.Poles[j]) > Doubt(_ofValues[j]) ? Size(_basis.Poles[j]) / 2 : ComponentwiseScale(j, entrySize));

    /// <summary>The least size of an eigenvalue that double can tell from zero, halved; and whether there is any other.</summary>
    public (double Scale, bool NearZero) LeastResolvedScale()
    {
        double[] sizes = [.. _basis.Poles.Select(Size).Where((size, j) => size > Doubt(_ofValues[j]))];
        return (sizes.DefaultIfEmpty(1).Min() / 2, sizes.Length < _ofValues.Length);
    }

    /// <summary>Whether two modes are so close that a step would gain fewer than these bits.</summary>
    public bool AreConfused(int i, int j, int gain) => !(Size(_basis.Poles[i] - _basis.Poles[j]) > Blur(i, gain) + Blur(j, gain));

    /// <summary>The same, for a mode of a real matrix and its conjugate.</summary>
    public bool IsConfusedWithMirror(int j, int gain) =>
        _basis.IsReal && _basis.Modes[j].IsComplex && !(Math.Abs(_basis.Poles[j].Imaginary) > Blur(j, gain));

    private double Blur(int j, int gain) => _noise * _ofValues[j] / _basis.Vectors.Rows * (1L << gain);

    private static double Size(Complex z) => double.MaxNative(Math.Abs(z.Real), Math.Abs(z.Imaginary));

    /// <summary>The most that the errors of QR in double are taken to change a quantity; 16 is a safety factor.</summary>
    private double Doubt(double sensitivity) => 16 * _noise * sensitivity;

    /// <summary>A lower bound, which takes from each entry of x and y what may be noise.</summary>
    private double ComponentwiseScale(int j, Func<int, int, double> entrySize)
    {
        double[] Sure(Matrix<double> vectors) =>
            [.. _basis.Modes[j].Sizes(vectors).Select(size => Math.Max(0, size / 2 - Doubt(_ofVectors[j])))];
        double[] x = Sure(_basis.Vectors), y = Sure(_basis.LeftVectors);
        double sum = 0;
        for (int k = 0; k < x.Length; k++)
        {
            for (int i = 0; i < y.Length && x[k] > 0; i++)
            {
                sum += y[i] * entrySize(i, k) * x[k];
            }
        }

        return sum * _basis.Weights[j].Magnitude is var scale && scale > _noise ? scale : 0;
    }
}
