namespace Eigen.Generic;

/// <summary>A = QHQᴴ by Householder reflectors, with Q unitary and H zero below its subdiagonal.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class Hessenberg<T>
    where T : INumberBase<T>
{
    internal Hessenberg(Matrix<T> a, Watch watch = default)
    {
        (Q, H) = (new(a.Rows, a.Rows), a.Clone());
        int exponent = Scaling.Normalize(H.View);
        HessenbergReduction.Reduce(H.View, 0, a.Rows, Q.View, watch);
        Scaling.Restore(H.View, exponent);
    }

    internal Hessenberg((Matrix<T> Q, Matrix<T> H) factors) => (Q, H) = factors;

    /// <summary>The unitary factor. Its first column is e₁.</summary>
    public Matrix<T> Q { get; }

    /// <summary>The upper Hessenberg factor.</summary>
    public Matrix<T> H { get; }

    /// <summary>The two factors.</summary>
    public void Deconstruct(out Matrix<T> q, out Matrix<T> h) => (q, h) = (Q, H);

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("A = QHQᴴ", ("Q", Q), ("H", H));
}
