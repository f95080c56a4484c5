using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

public class JordanProperties
{
    [Property(MaxTest = 50)]
    public void ThePlantedBlocksAreFound(ulong seed)
    {
        var blocks = new ExactCases(seed).Blocks();
        ExactEigensystem system = Planted.WithJordanBlocks(blocks, (int)seed).Eigensystem();
        Assert.Equal(blocks.Sum(block => block.Factor.Degree * block.Size), system.Values.Count);
        Assert.Equal(blocks.All(block => block.Size == 1), system.IsDiagonalizable);
        Assert.All(system.Eigenspaces, space => Assert.Equal(
            blocks.Where(block => block.Factor == space.Value.MinimalPolynomial).Select(block => block.Size).OrderDescending(),
            space.JordanBlocks));
    }

    [Property(MaxTest = 40)]
    public void ChainsObeyTheirEquationsAndAreIndependent(ulong seed)
    {
        Matrix<Rational> a = Planted.WithJordanBlocks(new ExactCases(seed).Blocks(), (int)seed);
        List<Rational[]> coefficients = [];
        foreach (Eigenspace space in a.Eigensystem().Eigenspaces.DistinctBy(space => space.Value.MinimalPolynomial))
        {
            foreach (IReadOnlyList<AlgebraicVector> chain in space.JordanChains())
            {
                foreach ((int k, AlgebraicVector v) in chain.Index())
                {
                    Assert.All(Enumerable.Range(0, a.Rows), i => Assert.Equal(
                        k == 0 ? Polynomial<Rational>.Zero : chain[k - 1][i],
                        v.Select((entry, j) => a[i, j] * entry)
                            .Aggregate(-Polynomial<Rational>.Variable * v[i], (p, q) => p + q) % space.Value.MinimalPolynomial));
                    coefficients.AddRange(
                        Enumerable.Range(0, space.Value.Degree).Select(power => v.Select(entry => entry[power]).ToArray()));
                }
            }
        }

        // The vectors of all the conjugates together span what their rational coefficients do.
        Assert.Equal((a.Rows, a.Rows), (coefficients.Count, Matrix.FromColumns([.. coefficients]).Rank()));
    }

    [Property(MaxTest = 15)]
    public void RoundedEigenvectorsHaveSmallResiduals(ulong seed)
    {
        Matrix<Rational> a = Planted.WithJordanBlocks(new ExactCases(seed).Blocks(), (int)seed);
        foreach (AlgebraicVector exact in a.Eigensystem().Eigenspaces.SelectMany(space => space.Eigenvectors()))
        {
            Matrix<ComplexNumber<double>> v = Matrix.FromColumns(exact.To<double>()), b = a.To<ComplexNumber<double>>();
            Assert.True((b * v - exact.Value.To<double>() * v).OneNorm()
                .Real <= 8 * Scalar<double>.Epsilon * (b.OneNorm() * v.OneNorm()).Real);
        }
    }
}
