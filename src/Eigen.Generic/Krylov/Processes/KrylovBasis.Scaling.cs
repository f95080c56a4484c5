namespace Eigen.Generic;

// The basis as the user sees it: vector j is the stored one times a scale s[j], so that H becomes S⁻¹HS.
internal sealed partial class KrylovBasis<T>
{
    private readonly KrylovScaling _scaling;

    /// <summary>s[0], …, s[count − 1].</summary>
    public T[] Scales(int count)
    {
        var scales = new T[count];
        for (int j = 0; j < count; j++)
        {
            scales[j] = _scaling != KrylovScaling.None ? T.One / _origins[j].Length : j == 0 ? Divisor(0)
                : scales[j - 1] * Divisor(j);
            if (T.IsZero(scales[j]) || !T.IsFinite(scales[j]))
            {
                throw new OverflowException(
                    $"Unscaled, basis vector {j + 1} is outside the range of {Scalar<T>.Name}. Choose a Scaling.");
            }
        }

        return scales;
    }

    /// <summary>s[j]/s[i] for i ≤ j, which stays in range when the scales themselves do not.</summary>
    public T ScaleRatio(int i, int j)
    {
        if (_scaling != KrylovScaling.None)
        {
            return _origins[i].Length / _origins[j].Length;
        }

        T ratio = T.One;
        for (int k = i + 1; k <= j; k++)
        {
            ratio *= Divisor(k);
        }

        return ratio;
    }

    /// <summary>The first <paramref name="count"/> vectors as they are stored.</summary>
    public MatrixView<T> All(int count) => KeepsAll
        ? Vectors(0, count)
        : throw new InvalidOperationException("This needs the bases, which were not kept. Leave KeepBases on.");

    public Matrix<T> ScaledVectors(int count)
    {
        Matrix<T> v = All(count).ToMatrix();
        T[] scales = Scales(count);
        for (int j = 0; j < count; j++)
        {
            Kernel.Scale(scales[j], v.Column(j));
        }

        return v;
    }

    /// <summary>
    /// AV − VH in column <paramref name="count"/>, the only one that is not zero; before any step, the starting vector.
    /// </summary>
    public T[] ScaledResidual(int count)
    {
        T[] residual = [.. this[count]];
        Kernel.Scale(count == 0 ? Divisor(0) : Divisor(count) * Scales(count)[^1], residual.AsSpan());
        return residual;
    }

    /// <summary>The leading part of H, for the stored vectors or for the user's.</summary>
    public Matrix<T> Hessenberg(int order, bool scaled)
    {
        var h = new Matrix<T>(order, order);
        for (int j = 0; j < order; j++)
        {
            (int firstRow, T[] column, T below, _) = _origins[j + 1];
            for (int i = firstRow; i <= j; i++)
            {
                T entry = column[i - firstRow];
                h[i, j] = scaled && !T.IsZero(entry) ? entry * ScaleRatio(i, j) : entry;
            }

            if (j + 1 < order)
            {
                h[j + 1, j] = scaled ? below / ScaleRatio(j, j + 1) : below;
            }
        }

        return h;
    }

    private static KrylovScaling Resolve(KrylovScaling scaling)
    {
        if (scaling == KrylovScaling.Euclidean || (scaling == KrylovScaling.Max && Scalar<T>.IsComplex))
        {
            Scalar<T>.RequireSqrt($"{scaling} scaling");
        }

        return scaling != KrylovScaling.Auto ? scaling : Scalar<T>.IsExact ? KrylovScaling.None : KrylovScaling.Euclidean;
    }

    private T ShownLength(ReadOnlySpan<T> stored)
    {
        if (_scaling != KrylovScaling.Max)
        {
            return _scaling == KrylovScaling.Euclidean && Scalar<T>.IsExact ? Kernel.Norm(stored) : T.One;
        }

        T largest = T.Zero;
        foreach (T entry in stored)
        {
            largest = Scalar<T>.Max(largest, Scalar<T>.Magnitude(entry));
        }

        return largest;
    }
}
