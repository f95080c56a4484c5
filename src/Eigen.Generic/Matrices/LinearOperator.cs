namespace Eigen.Generic;

/// <summary>Ways to make an <see cref="ILinearOperator{T}"/> that stores no matrix.</summary>
public static class LinearOperator
{
    /// <summary>The square operator whose products the given functions compute.</summary>
    /// <param name="order">The length of the vectors.</param>
    /// <param name="apply">Given x and y, overwrites y with Ax.</param>
    /// <param name="applyTranspose">Given x and y, overwrites y with Aᵀx. Only two-sided methods need it.</param>
    public static ILinearOperator<T> Create<T>(
        int order, Action<ReadOnlySpan<T>, Span<T>> apply, Action<ReadOnlySpan<T>, Span<T>>? applyTranspose = null)
        where T : INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        ArgumentNullException.ThrowIfNull(apply);
        return new DelegateOperator<T>(order, apply, applyTranspose);
    }

    private sealed class DelegateOperator<T>(
        int order, Action<ReadOnlySpan<T>, Span<T>> apply, Action<ReadOnlySpan<T>, Span<T>>? applyTranspose) : ILinearOperator<T>
        where T : INumberBase<T>
    {
        public int Rows => order;

        public int Columns => order;

        public bool HasTranspose => applyTranspose is not null;

        public void Apply(ReadOnlySpan<T> x, Span<T> destination) => Call(apply, x, destination);

        public void ApplyTranspose(ReadOnlySpan<T> x, Span<T> destination) =>
            Call(applyTranspose ?? throw new NotSupportedException("The operator was made without a transpose."), x, destination);

        private void Call(Action<ReadOnlySpan<T>, Span<T>> product, ReadOnlySpan<T> x, Span<T> destination)
        {
            Require.Length(x, order);
            Require.Length<T>(destination, order);

            // A function that adds to y, or skips its zero entries, is then right too.
            destination.Fill(T.Zero);
            product(x, destination);
        }
    }
}
