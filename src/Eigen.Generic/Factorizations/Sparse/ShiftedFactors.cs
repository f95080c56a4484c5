namespace Eigen.Generic;

/// <summary>Factorisations of A − σB for any number of shifts σ, with a forecast of what they cost.</summary>
/// <remarks>
/// Costs are counted in multiplications of a dense matrix-vector product. The weights were measured in double, and need only be
/// right within a small factor: they choose between methods, and never change what is accepted.
/// </remarks>
/// <param name="a">A.</param>
/// <param name="b">B, or null for the identity.</param>
/// <param name="isHermitian">Whether the factors will be LDLᴴ, and not LU.</param>
/// <param name="watch">Cancellation.</param>
internal sealed class ShiftedFactors<T>(SparseMatrix<T> a, SparseMatrix<T>? b, bool isHermitian, Watch watch)
    where T : INumberBase<T>
{
    /// <summary>About a millisecond: work that is not worth saving.</summary>
    public const double Trifle = 1e7;

    // What the order and the plan cost for each entry of the matrix, and about how many solves a search takes.
    private const int PlanWeight = 1000, Solves = 80;

    private double? _guess;
    private int _factorizations;

    public bool Fits => Ordering.Fill <= SparseFactorSize.Limit / (isHermitian ? 1 : 2);

    public double FactorCost => (isHermitian || IsDense ? 0.6 : 14) * Ordering.Work + 150.0 * Ordering.Fill;

    public double SolveCost => 15.0 * Ordering.Fill;

    private bool IsDense => a.Rows > 64 && Ordering.Fill > (long)a.Rows * a.Rows / 4;

    private SparsePattern Graph => field ??= (b is null ? a.Pattern : a.Pattern.Union(b.Pattern)) is var pattern && isHermitian
        ? pattern
        : pattern.Symmetrized();

    private MinimumDegree Ordering => field ??= MinimumDegree.ForDiagonalPivots(Graph, SparseFactorSize.Limit, watch);

    private SupernodalPlan Plan => field ??= Fits ? new(Graph, Ordering.Order, watch) : throw SparseFactorSize.Exceeded();

    /// <summary>The cost of one Arnoldi step with A itself, in a basis of a given size.</summary>
    public double StepCost(int basis) => 3.0 * a.NonzeroCount + 1.5 * a.Rows * basis + 100.0 * basis * basis;

    /// <summary>The cost of the factorisations so far, and of a number of steps with or without them.</summary>
    public double Spent(long steps, int basis) =>
        steps * StepCost(basis) + (_factorizations == 0 ? 0 : _factorizations * FactorCost + steps * SolveCost);

    /// <summary>Whether one factorisation costs no more than a given amount.</summary>
    public bool CanFactorWithin(double budget) => MayCost(budget) && Fits && FactorCost <= budget;

    /// <summary>Whether a whole search by shift-and-invert costs no more than a given amount.</summary>
    public bool CanSearchWithin(double budget, int basis) => MayCost(budget - Solves * StepCost(basis))
        && Fits && 2 * FactorCost + Solves * (SolveCost + StepCost(basis)) <= budget;

    /// <summary>The factors of a Hermitian matrix that lies within the pattern of A and B.</summary>
    public SparseLdl<T> Ldl(SparseMatrix<T> matrix, bool keepFactor)
    {
        _factorizations++;
        return new(matrix, Plan, keepFactor, watch);
    }

    /// <summary>The sparse LU factors of a matrix that lies within the pattern of A and B.</summary>
    public SparseLU<TEntry> LU<TEntry>(SparseMatrix<TEntry> matrix)
        where TEntry : INumberBase<TEntry> => new(matrix, watch, Ordering);

    /// <summary>The inverse of such a matrix. If its factors would be mostly full, they are computed as dense ones.</summary>
    public ILinearOperator<T> Inverse(SparseMatrix<T> matrix)
    {
        _factorizations++;
        if (!IsDense || a.Rows > Limits.Current.DenseOrder)
        {
            return LU(matrix).InverseOperator;
        }

        LU<T>? lu = null, transposed = null;
        return LinearOperator.Create<T>(
            a.Rows,
            (y, x) => (lu ??= matrix.ToMatrix().LU(watch.Token)).Solve(y).CopyTo(x),
            (y, x) => (transposed ??= matrix.Transpose().ToMatrix().LU(watch.Token)).Solve(y).CopyTo(x));
    }

    /// <summary>
    /// A quick forecast, which saves finding the order when that would be dear itself. The widest level of a breadth-first search
    /// is a separator, and becomes a dense block. For a tree that is far too gloomy, so a large budget overrules it.
    /// </summary>
    private bool MayCost(double budget)
    {
        double planning = PlanWeight * (double)a.NonzeroCount;
        if (budget >= planning && _guess is null)
        {
            Graph.BreadthFirst(out int widest);
            _guess = Math.Min(Math.Pow(widest, 3) / 10, 64 * planning);
        }

        return budget >= planning + _guess;
    }
}
