namespace Eigen.Generic;

/// <summary>An eigensystem in double, with the inverse Y of its vectors X: what solves the equations of a Newton step.</summary>
/// <remarks>Everything is held in real columns, as <see cref="Mode"/> describes. For a real matrix, X is then real and square.</remarks>
internal sealed class Eigenbasis
{
    private readonly Complex[] _poles;
    private readonly Planes _basis, _inverse;

    private Eigenbasis(Mode[] modes, Complex[] poles, Matrix<double> values, Matrix<double> vectors, Planes basis, Planes inverse)
    {
        (Modes, _poles, Values, Vectors, _basis, _inverse) = (modes, poles, values, vectors, basis, inverse);
    }

    public Mode[] Modes { get; }

    /// <summary>The eigenvalues, as one row.</summary>
    public Matrix<double> Values { get; }

    /// <summary>The eigenvectors, each scaled so that its largest part lies just below ½.</summary>
    public Matrix<double> Vectors { get; }

    private bool IsReal => _basis.Imaginary is null;

    /// <summary>The basis of some eigenpairs, in which those of a real matrix are exactly conjugate; null if it is singular.</summary>
    public static Eigenbasis? Of(IReadOnlyList<Complex> values, Matrix<Complex> vectors, bool real, Watch watch)
    {
        int n = vectors.Rows, columns = real ? n : 2 * n, column = 0;
        var (row, packed, poles, modes) = (new Matrix<double>(1, columns), new Matrix<double>(n, columns), new Complex[n], new List<Mode>());
        for (int j = 0; j < n; j++)
        {
            if (!real || values[j].Imaginary >= 0)
            {
                var mode = new Mode(real ? column : j, column, !real || values[j].Imaginary > 0);
                Kernel.Scale(0.48 / Kernel.MaxAbs<Complex>(vectors.Column(j)).Real, vectors.Column(j));
                mode.Write(vectors.Column(j), packed);
                mode.Write([values[j]], row);
                poles[real && mode.IsComplex ? mode.Index + 1 : mode.Index] = Complex.Conjugate(values[j]);
                poles[mode.Index] = values[j];
                modes.Add(mode);
                column += mode.IsComplex ? 2 : 1;
            }
        }

        Planes? inverse = real ? Invert(packed, watch) is { } y ? new Planes(y, null) : null : Invert(vectors, watch) is { } z ? Planes.Of(z) : null;
        return inverse is null ? null : new Eigenbasis([.. modes], poles, row, packed, real ? new Planes(packed, null) : Planes.Of(vectors), inverse);
    }

    /// <summary>The sizes |re| + |im| of the entries of a left eigenvector, within a factor of 2.</summary>
    public double[] LeftSizes(Mode mode) =>
    [
        .. Enumerable.Range(0, _poles.Length).Select(i => Math.Abs(_inverse.Real[mode.Index, i])
            + Math.Abs(_inverse.Imaginary?[mode.Index, i] ?? (mode.IsComplex ? _inverse.Real[mode.Index + 1, i] : 0))),
    ];

    /// <summary>
    /// Newton's step from the residual R = AX − XΛ. With F = YR, it is Δλⱼ = Fⱼⱼ and ΔX = XE, where Eᵢⱼ = Fᵢⱼ/(λⱼ − λᵢ) off the diagonal.
    /// </summary>
    /// <param name="modes">The layout of the columns in hand.</param>
    /// <param name="r">R, which becomes ΔX.</param>
    /// <param name="valueSteps">Receives ΔΛ.</param>
    /// <returns>The 1-norm of E, or a little more. It is infinite or NaN if two eigenvalues that interact coincide.</returns>
    public double Solve(Mode[] modes, MatrixView<double> r, MatrixView<double> valueSteps)
    {
        using var coordinates = new Scratch<double>(r.Rows, r.Columns);
        _inverse.Multiply(r, coordinates.View);
        var f = new Complex[_poles.Length];
        double norm = 0;
        foreach (Mode mode in modes)
        {
            mode.Read(coordinates.View, f);
            SeparateConjugates(f);
            mode.Write([f[mode.Index]], valueSteps);
            f[mode.Index] = 0;
            norm = Math.Max(norm, DivideByGaps(f, _poles[mode.Index]));
            JoinConjugates(f);
            mode.Write(f, coordinates.View);
        }

        _basis.Multiply(coordinates.View, r);
        return norm;
    }

    private static Matrix<T>? Invert<T>(Matrix<T> x, Watch watch)
        where T : INumberBase<T>
    {
        try
        {
            return new LU<T>(x, watch) is { IsSingular: false } factors ? factors.Inverse() : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    /// <summary>fᵢ ← fᵢ/(λ − λᵢ), where 0/0 is 0. Returns the sum of their sizes.</summary>
    private double DivideByGaps(Span<Complex> f, Complex value)
    {
        double sum = 0;
        for (int i = 0; i < f.Length; i++)
        {
            if (f[i] != Complex.Zero)
            {
                Complex gap = value - _poles[i];
                f[i] *= Complex.Conjugate(gap) * (1 / (gap.Real * gap.Real + gap.Imaginary * gap.Imaginary));
                sum += Math.Abs(f[i].Real) + Math.Abs(f[i].Imaginary);
            }
        }

        return sum;
    }

    /// <summary>From coordinates along u and v to those along the eigenvectors u + iv and u − iv.</summary>
    private void SeparateConjugates(Span<Complex> f)
    {
        foreach (Mode mode in IsReal ? Modes : [])
        {
            if (mode.IsComplex)
            {
                Complex u = f[mode.Index], v = f[mode.Index + 1], iv = new(-v.Imaginary, v.Real);
                (f[mode.Index], f[mode.Index + 1]) = (0.5 * (u - iv), 0.5 * (u + iv));
            }
        }
    }

    /// <summary>The inverse of <see cref="SeparateConjugates"/>.</summary>
    private void JoinConjugates(Span<Complex> f)
    {
        foreach (Mode mode in IsReal ? Modes : [])
        {
            if (mode.IsComplex)
            {
                Complex difference = f[mode.Index] - f[mode.Index + 1];
                (f[mode.Index], f[mode.Index + 1]) = (f[mode.Index] + f[mode.Index + 1], new Complex(-difference.Imaginary, difference.Real));
            }
        }
    }

    /// <summary>A matrix as its real part and, if it has one, its imaginary part.</summary>
    private sealed record Planes(Matrix<double> Real, Matrix<double>? Imaginary)
    {
        public static Planes Of(Matrix<Complex> a) => new(a.Map(z => z.Real), a.Map(z => z.Imaginary));

        /// <summary>The product with Z, which is overwritten.</summary>
        public void Multiply(MatrixView<double> z, MatrixView<double> product)
        {
            Kernel.Gemm<double>(1, Real, Op.None, z, Op.None, 0, product);
            if (Imaginary is not null)
            {
                Mode.MultiplyByI(z);
                Kernel.Gemm<double>(1, Imaginary, Op.None, z, Op.None, 1, product);
            }
        }
    }
}
