namespace Eigen.Exact;

/// <summary>
/// The budget of symbolic arithmetic, counted in products of terms. Expressions can grow exponentially while each single
/// operation stays affordable, so a whole call shares one budget. Its cancellation reaches the operators the same way.
/// </summary>
internal sealed class SymbolicWork
{
    // With the default of 2²⁰ bits this allows 2²⁵ products, which take a few seconds.
    private const int ProductsPerBit = 32;

    // An operation that is part of no such call may be one of very many, so it gets only this fraction of the budget.
    private const int SingleShare = 16;

    [ThreadStatic]
    private static SymbolicWork? t_current;

    private readonly Watch _watch;
    private double _left;

    private SymbolicWork(Watch watch, double budget) => (_watch, _left) = (watch, budget);

    private static double Budget => (double)ProductsPerBit * Limits.Current.ExactBits;

    /// <summary>Does some work on a budget of its own, or on that of the call that it is part of.</summary>
    public static TResult Run<TResult>(Watch watch, Func<TResult> work) => Run(watch, 1, work);

    /// <summary>The same for a single operation that consists of many, such as a gcd or the reading of an entry.</summary>
    public static TResult RunSingle<TResult>(Func<TResult> work) => Run(default, SingleShare, work);

    private static TResult Run<TResult>(Watch watch, int share, Func<TResult> work)
    {
        SymbolicWork? outer = t_current;
        t_current = outer ?? new(watch, Budget / share);
        try
        {
            watch.Check();
            return work();
        }
        finally
        {
            t_current = outer;
        }
    }

    /// <summary>Pays for an operation before it is done.</summary>
    /// <exception cref="LimitExceededException">The budget is spent.</exception>
    public static void Charge(double products)
    {
        SymbolicWork? current = t_current;
        current?._watch.Check();
        if (current is null ? products > ProductsPerBit && products > Budget / SingleShare : (current._left -= products) < 0)
        {
            throw new LimitExceededException(
                "The expressions swell beyond the work that Limits.ExactBits allows. "
                + "Raise it, or put numbers for some of the symbols or roots.");
        }
    }
}
