namespace Eigen.Generic;

/// <summary>
/// An eigensystem in double, with right vectors x and left vectors y. In this basis the linear equations of a Newton step are
/// diagonal, so it solves them. A mode is one eigenvalue with its vectors.
/// </summary>
/// <remarks>
/// Everything is held in real columns, as <see cref="ColumnPair"/> describes, so that only real products are needed.
/// </remarks>
internal sealed class Eigenbasis
{
    /// <summary>
    /// The size of the largest part of each vector. The fixed-point slices hold numbers below ½, and the margin leaves room for
    /// the corrections that refinement adds.
    /// </summary>
    private const double LargestPart = 0.48;

    private Eigenbasis(
        bool isReal, ColumnPair[] modes, Complex[] poles, Matrix<double> vectors, Matrix<double> leftVectors,
        Matrix<double>? images = null)
    {
        (IsReal, Modes, Poles, Vectors, LeftVectors) = (isReal, modes, poles, vectors, leftVectors);
        (Values, Weights) = (new Matrix<double>(1, vectors.Columns), new Complex[modes.Length]);
        Complex[] x = new Complex[vectors.Rows], y = new Complex[vectors.Rows];
        for (int j = 0; j < modes.Length; j++)
        {
            modes[j].Write([poles[j]], Values);
            modes[j].Read(images ?? vectors, x);
            modes[j].Read(leftVectors, y);
            Weights[j] = 1 / Kernel.DotConjugate<Complex>(y, x);
        }
    }

    /// <summary>Whether the matrix is real, so that each complex mode stands for its conjugate too.</summary>
    public bool IsReal { get; }

    public ColumnPair[] Modes { get; }

    /// <summary>The eigenvalue of each mode.</summary>
    public Complex[] Poles { get; }

    /// <summary>1/yᴴx for each mode, or for a pencil 1/yᴴBx.</summary>
    public Complex[] Weights { get; private init; }

    /// <summary>The eigenvalues, as one row.</summary>
    public Matrix<double> Values { get; }

    /// <summary>The right eigenvectors, each scaled so that its largest part lies just below ½.</summary>
    public Matrix<double> Vectors { get; }

    /// <summary>The left eigenvectors, scaled alike.</summary>
    public Matrix<double> LeftVectors { get; }

    /// <summary>The estimated error of each eigenvalue, conjugates included; null if the modes have been grouped.</summary>
    public double[]? Errors { get; private init; }

    /// <summary>False if double could not tell the matrix from a defective one.</summary>
    public bool IsIndependent { get; private init; }

    /// <summary>The groups of modes that are refined together, in order. Every other mode is refined by itself.</summary>
    public Cluster[] Clusters { get; private init; } = [];

    /// <summary>The basis of a matrix as it stands, without balancing; null if QR fails.</summary>
    public static Eigenbasis? Of(Matrix<double> a, int? maxIterations, Watch watch)
    {
        if (Start(a, maxIterations, watch) is not { } system)
        {
            return null;
        }

        ColumnPair[] modes = [.. PackedVectors.Columns(system.Values)
            .Select(c => new ColumnPair(c.Start.Value, system.Values[c.Start].StartsPair))];
        Complex[] poles =
            Array.ConvertAll(modes, mode => new Complex(system.Values[mode.Column].X, system.Values[mode.Column].Y));
        return new(isReal: true, modes, poles, Scaled(system.Right, modes), Scaled(system.Left, modes))
        {
            Errors = system.Errors,
            IsIndependent = system.IsBasis,
        };
    }

    /// <inheritdoc cref="Of(Matrix{double}, int?, Watch)"/>
    public static Eigenbasis? Of(Matrix<Complex> a, int? maxIterations, Watch watch)
    {
        if (Start(a, maxIterations, watch) is not { } system)
        {
            return null;
        }

        ColumnPair[] modes = [.. Enumerable.Range(0, a.Rows).Select(j => new ColumnPair(2 * j, IsComplex: true))];
        return new(
            isReal: false, modes, [.. system.Values.Select(z => z.X)], Split(system.Right, modes), Split(system.Left, modes))
        {
            Errors = [.. system.Errors.Select(e => e.Real)],
            IsIndependent = system.IsBasis,
        };
    }

    /// <summary>The basis of a pencil, from its eigenvalues, their packed vectors, which it takes over, and B.</summary>
    public static Eigenbasis OfPencil(ComplexPair<double>[] values, Matrix<double> right, Matrix<double> left, Matrix<double> b)
    {
        ColumnPair[] modes =
            [.. PackedVectors.Columns(values).Select(c => new ColumnPair(c.Start.Value, values[c.Start].StartsPair))];
        Complex[] poles = Array.ConvertAll(modes, mode => new Complex(values[mode.Column].X, values[mode.Column].Y));
        return new(isReal: true, modes, poles, Scaled(right, modes), Scaled(left, modes), b * right);
    }

    /// <inheritdoc cref="OfPencil(ComplexPair{double}[], Matrix{double}, Matrix{double}, Matrix{double})"/>
    public static Eigenbasis OfPencil(
        ComplexPair<Complex>[] values, Matrix<Complex> right, Matrix<Complex> left, Matrix<Complex> b)
    {
        ColumnPair[] modes = [.. Enumerable.Range(0, b.Rows).Select(j => new ColumnPair(2 * j, IsComplex: true))];
        Matrix<double> x = Split(right, modes);
        return new(isReal: false, modes, [.. values.Select(z => z.X)], x, Split(left, modes), Parts(b * Joined(x)));
    }

    /// <summary>The basis of Aᴴ.</summary>
    public Eigenbasis Adjoint() =>
        new(IsReal, Modes, Array.ConvertAll(Poles, Complex.Conjugate), LeftVectors, Vectors)
        {
            Clusters = Clusters,
            Weights = Array.ConvertAll(Weights, Complex.Conjugate),
        };

    /// <summary>
    /// The same with left vectors from the inverse of X, which makes them dual to the right ones even within a cluster. Null if
    /// there is no inverse.
    /// </summary>
    public Eigenbasis? WithDualVectors()
    {
        try
        {
            Matrix<double> left = IsReal
                ? Scaled(new LU<double>(Vectors).Inverse().Adjoint(), Modes)
                : Split(new LU<Complex>(Joined(Vectors)).Inverse().Adjoint(), Modes);
            return new(IsReal, Modes, Poles, Vectors, left);
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    /// <summary>
    /// The same with its modes in the order of some groups, as clusters. A mode that stands alone is one too if it is confused
    /// with its conjugate.
    /// </summary>
    public Eigenbasis Grouped(int[][] groups, Func<int, bool> meetsMirror)
    {
        (List<ColumnPair> modes, List<Cluster> clusters, List<int> columns) = ([], [], []);
        foreach (int[] group in groups)
        {
            (int firstMode, int firstColumn) = (modes.Count, columns.Count);
            foreach (ColumnPair mode in group.Select(k => Modes[k]))
            {
                modes.Add(mode with { Column = columns.Count });
                columns.AddRange(Enumerable.Range(mode.Column, mode.End - mode.Column));
            }

            bool onAxis = group.Any(k => !Modes[k].IsComplex || meetsMirror(k));
            if (group.Length > 1 || meetsMirror(group[0]))
            {
                clusters.Add(new(firstMode, modes.Count, firstColumn, columns.Count, onAxis));
            }
        }

        Complex[] poles = [.. groups.SelectMany(group => group).Select(k => Poles[k])];
        return new(IsReal, [.. modes], poles, Reordered(Vectors), Reordered(LeftVectors)) { Clusters = [.. clusters] };

        Matrix<double> Reordered(Matrix<double> a) => Matrix.Create(a.Rows, a.Columns, (i, j) => a[i, columns[j]]);
    }

    /// <summary>The cluster of a mode. If it has none, one without modes.</summary>
    public Cluster ClusterOf(int mode) => Array.Find(Clusters, cluster => cluster.Contains(mode));

    /// <summary>
    /// Newton's step from the residual R = AX − XΛ. With F = X⁻¹R, it is Δλⱼ = Fⱼⱼ and ΔX = XE, where Eᵢⱼ = Fᵢⱼ/(λⱼ − λᵢ) off the
    /// diagonal. Within a cluster E is zero, and F is the step of the cluster's block of Λ.
    /// </summary>
    /// <param name="first">The first of the modes in hand.</param>
    /// <param name="layout">Where their columns lie.</param>
    /// <param name="r">R, which becomes ΔX.</param>
    /// <param name="valueSteps">Receives ΔΛ, with zeros where a cluster lies.</param>
    /// <param name="blockSteps">Receives the step of each cluster's block, at the top of its columns.</param>
    /// <returns>A bound on the 1-norms of E and ΔΛ. It is infinite or NaN if two eigenvalues that interact coincide.</returns>
    public double Solve(
        int first, ColumnPair[] layout, MatrixView<double> r, MatrixView<double> valueSteps, MatrixView<double> blockSteps)
    {
        using var coordinates = new Scratch<double>(Vectors.Columns, r.Columns);
        using Scratch<Complex> column = new(Vectors.Columns), block = new(blockSteps.Rows);
        Kernel.Gemm(1, LeftVectors.View, Op.Transpose, r, Op.None, 0, coordinates.View);
        double norm = 0;
        for (int j = 0; j < layout.Length; j++)
        {
            layout[j].Read(coordinates.View, column.Span);
            Cluster cluster = ClusterOf(first + j);
            (Complex valueStep, double size) = SolveColumn(first + j, cluster, column.Span, block.Span);
            layout[j].Write(block.Span[..cluster.Width], blockSteps);
            layout[j].Write(column.Span, coordinates.View);
            layout[j].Write([valueStep], valueSteps);
            norm = Math.Max(norm, size + Complex.Abs(valueStep));
        }

        Kernel.Gemm(1, Vectors.View, Op.None, coordinates.View, Op.None, 0, r);
        return norm;
    }

    private static PackedEigensystem<T>? Start<T>(Matrix<T> a, int? maxIterations, Watch watch)
        where T : INumberBase<T>
    {
        try
        {
            var settings = new SolverSettings(Balance: false, maxIterations, watch.Silent);
            return a.IsHermitian() ? DenseHermitian.Eigensystem(a, settings) : QrEigensystem.Solve(a, settings);
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    private static Matrix<Complex> Joined(Matrix<double> parts) =>
        Matrix.Create(parts.Rows, parts.Columns / 2, (i, j) => new Complex(parts[i, 2 * j], parts[i, 2 * j + 1]));

    private static Matrix<double> Parts(Matrix<Complex> z) =>
        Matrix.Create(z.Rows, 2 * z.Columns, (i, j) => j % 2 == 0 ? z[i, j / 2].Real : z[i, j / 2].Imaginary);

    private static Matrix<double> Split(Matrix<Complex> z, ColumnPair[] modes) => Scaled(Parts(z), modes);

    private static Matrix<double> Scaled(Matrix<double> vectors, ColumnPair[] modes)
    {
        foreach (ColumnPair mode in modes)
        {
            Span<double> parts = vectors.AsSpan()[(mode.Column * vectors.Rows)..(mode.End * vectors.Rows)];
            Kernel.Scale(LargestPart / Kernel.MaxAbs<double>(parts), parts);
        }

        return vectors;
    }

    /// <summary>
    /// From the products of rⱼ with the columns of Y to the weights of the columns of X in Δxⱼ. Returns Δλⱼ and ‖Eⱼ‖₁. The
    /// weights for the mode's own cluster go undivided to its column of the block.
    /// </summary>
    private (Complex ValueStep, double Size) SolveColumn(int j, Cluster cluster, Span<Complex> f, Span<Complex> block)
    {
        Complex valueStep = 0;
        double size = 0;
        for (int i = 0; i < Modes.Length; i++)
        {
            // For y = p + iq, yᴴr = pᵀr − iqᵀr. For x = u + iv, ex + e′x̄ = (e + e′)u + i(e − e′)v.
            (int column, bool isComplex) = Modes[i];
            Complex p = f[column], iq = isComplex ? TimesI(f[column + 1]) : 0, along = (p - iq) * Weights[i];
            Complex mirror = isComplex && IsReal ? (p + iq) * Complex.Conjugate(Weights[i]) : 0;
            if (cluster.Contains(i))
            {
                size += Place(along, cluster.IsReal ? mirror : 0, isComplex, block[(column - cluster.Column)..]);
                (along, mirror) = (0, cluster.IsReal ? 0 : mirror);
            }

            valueStep = i == j ? along : valueStep;
            Complex e = i == j ? 0 : Quotient(along, Poles[j] - Poles[i]);
            size += Place(e, Quotient(mirror, Poles[j] - Complex.Conjugate(Poles[i])), isComplex, f[column..]);
        }

        return (valueStep, size);
    }

    /// <summary>
    /// Turns the weights of a vector and of its conjugate into those of its real columns, and returns their size.
    /// </summary>
    private static double Place(Complex e, Complex mirror, bool isComplex, Span<Complex> columns)
    {
        columns[0] = e + mirror;
        if (isComplex)
        {
            columns[1] = TimesI(e - mirror);
        }

        return Math.Abs(e.Real) + Math.Abs(e.Imaginary) + Math.Abs(mirror.Real) + Math.Abs(mirror.Imaginary);
    }

    private static Complex TimesI(Complex z) => new(-z.Imaginary, z.Real);

    /// <summary>x/gap, where 0/0 is 0.</summary>
    private static Complex Quotient(Complex x, Complex gap) =>
        x == Complex.Zero ? x : x * Complex.Conjugate(gap) * (1 / (gap.Real * gap.Real + gap.Imaginary * gap.Imaginary));
}
