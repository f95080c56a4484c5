namespace Eigen.Exact;

/// <summary>Lays Jordan chains out as the matrices of AP = PJ.</summary>
internal static class JordanForms
{
    /// <summary>For each column: its eigenvalue, its vector, and whether it follows another in its chain.</summary>
    public static (TValue Value, TVector Vector, bool Follows)[] Columns<TValue, TVector>(
        IEnumerable<(TValue Value, IEnumerable<IEnumerable<TVector>> Chains)> eigenvalues) =>
        [.. eigenvalues.SelectMany(entry => entry.Chains.SelectMany(chain => chain.Select((v, k) => (entry.Value, v, k > 0))))];

    public static (Matrix<T> P, Matrix<T> J) Of<T>(IEnumerable<(T Value, IEnumerable<IEnumerable<T[]>> Chains)> eigenvalues)
        where T : INumberBase<T>
    {
        (T Value, T[] Vector, bool Follows)[] columns = Columns(eigenvalues);
        int n = columns.Length;
        return (Matrix.Create(n, n, (i, j) => columns[j].Vector[i]),
            Matrix.Create(n, n, (i, j) => i == j ? columns[j].Value : i + 1 == j && columns[j].Follows ? T.One : T.Zero));
    }
}
