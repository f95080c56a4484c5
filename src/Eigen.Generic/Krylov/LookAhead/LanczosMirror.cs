namespace Eigen.Generic;

/// <summary>The left basis of the transpose-free algorithm: since AᵀSᵀ = γSᵀA, it is Sᵀ times the right one.</summary>
internal sealed class LanczosMirror<T>(ILinearOperator<T>? form, T gamma)
    where T : INumberBase<T>
{
    // Sᵀv[j] = _lengths[j]·w[j].
    private readonly List<T> _lengths = [];
    private T[]? _image;

    /// <summary>
    /// Adds to <paramref name="left"/> what its own recurrence would have made of the newest vector of <paramref name="right"/>.
    /// </summary>
    public void Reflect(KrylovBasis<T> right, KrylovBasis<T> left)
    {
        int j = left.Count;
        if (_lengths.Count == 0)
        {
            _lengths.Add(left.Divisor(0) / right.Divisor(0));
        }

        ReadOnlySpan<T> image = right[j];
        if (form is not null)
        {
            form.ApplyTranspose(image, _image ??= new T[image.Length]);
            image = _image;
        }

        T factor = gamma * right.Divisor(j) / _lengths[j - 1];
        left.Append(image, factor);
        _lengths.RemoveRange(j, _lengths.Count - j);
        _lengths.Add(T.IsZero(left.Divisor(j)) ? T.One : left.Divisor(j) / factor);
    }
}
