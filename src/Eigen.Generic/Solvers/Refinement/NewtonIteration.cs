namespace Eigen.Generic;

/// <summary>
/// Newton's method on AX = XΛ for some of the columns of X, with the Jacobian kept in double and the residual kept exactly, in
/// slices.
/// </summary>
/// <remarks>
/// A step gains the digits that the eigenvectors had in double. It changes only three slices of X, and the residual is updated
/// by that change alone, so all the steps together cost about as much as one product AX at full length. For a pencil the
/// equation is AX = BXΛ, and BX is kept in the same way. It has no clusters.
/// </remarks>
internal sealed class NewtonIteration : IDisposable
{
    private const int StepSlices = 3;

    private readonly SlicedMatrix _real, _residual, _vectorStep, _valueStep;
    private readonly SlicedMatrix? _imaginary;
    private readonly Mass? _mass;
    private readonly SlicedMatrix? _images;
    private readonly int _end;
    private readonly Eigenbasis _basis;
    private readonly ColumnPair[] _modes;
    private readonly Range _columns;
    private readonly int _first;
    private readonly SlicedMatrix[] _blockSteps;

    /// <summary>
    /// Starts from X = 0 and Λ = 0, for neighbouring <paramref name="modes"/> of the matrix whose parts are given.
    /// </summary>
    public NewtonIteration(
        SlicedMatrix real, SlicedMatrix? imaginary, Eigenbasis basis, ColumnPair[] modes, int end, Mass? mass = null)
    {
        (_real, _imaginary, _basis, _columns) = (real, imaginary, basis, modes[0].Column..modes[^1].End);
        _first = Array.IndexOf(basis.Modes, modes[0]);
        _modes = [.. modes.Select(mode => mode with { Column = mode.Column - modes[0].Column })];
        (int n, int columns, int width) = (real.Rows, _modes[^1].End, real.Width);
        Vectors = new SlicedMatrix(n, columns, width, 1, end);

        // BX has one slice more than X, because the eigenvalues of a pencil, which multiply what is cut off, can be large.
        (_mass, _end, _images) = (mass, end + 1, mass is null ? null : new SlicedMatrix(n, columns, width, 1, end + 1));

        Values = new SlicedMatrix(1, columns, width, 0, end);
        _residual = new SlicedMatrix(n, columns, width, 1, end + 1);
        _vectorStep = new SlicedMatrix(n, columns, width, 0, StepSlices);
        _valueStep = new SlicedMatrix(1, columns, width, 0, StepSlices + 1);
        Clusters = [.. basis.Clusters.Select(cluster => cluster.Within(_first, modes[0].Column))
            .Where(cluster => cluster.FirstMode >= 0 && cluster.EndMode <= modes.Length)];
        Blocks = Array.ConvertAll(Clusters, cluster => new SlicedMatrix(cluster.Width, cluster.Width, width, 0, end));
        _blockSteps =
            Array.ConvertAll(Clusters, cluster => new SlicedMatrix(cluster.Width, cluster.Width, width, 0, StepSlices + 1));
    }

    /// <summary>The clusters among the modes in hand, counted from the first of those.</summary>
    public Cluster[] Clusters { get; }

    /// <summary>The full block of Λ that each cluster has.</summary>
    public SlicedMatrix[] Blocks { get; }

    /// <summary>The rest of Λ, as one row.</summary>
    public SlicedMatrix Values { get; }

    /// <summary>X.</summary>
    public SlicedMatrix Vectors { get; }

    /// <summary>
    /// The width of the slices, and the position at which they can end, for a residual that is right to 2^−bits.
    /// </summary>
    public static (int Width, int End) Grid(Eigenbasis basis, int bits, int leastGain, bool isPencil = false)
    {
        // In one step, an entry of the residual sums this many products of slices: those of A·ΔX, and four of each slice of ΔΛ
        // for a complex pair, or as many as a cluster is wide. The sum must stay exact, which fixes the width. About as many
        // products fall beyond the end and are dropped, each smaller than the last unit of X, which fixes how far the end must
        // lie past the bits that are asked for.
        int coupled = basis.Clusters.Select(cluster => 2 * cluster.Width).Append(4).Max();

        // B·ΔX has all the slices, of which there are fewer than one for every 12 bits, and each meets two of Λ.
        int terms = StepSlices * basis.Vectors.Columns + coupled * (StepSlices + 1) + (isPencil ? 2 * (bits / 12 + 3) : 0);
        int width = SlicedMatrix.WidthFor(terms);
        return (width, 1 + (int)Math.Ceiling((bits + Math.Log2(terms * (1.0 + bits / leastGain))) / width));
    }

    /// <summary>
    /// Steps until every part of AX − XΛ is below 2^−bits, or gives up if the mean gain of a step falls below the least.
    /// </summary>
    public bool Converge(int bits, int leastGain, Watch watch)
    {
        using Scratch<double> step = Scratch<double>.CopyOf(_basis.Vectors[.., _columns]);
        using Scratch<double> valueStep = Scratch<double>.CopyOf(_basis.Values[.., _columns]);
        using Scratch<double> blockStep = MoveToBlocks(valueStep.Span);
        int position = 0, width = _real.Width;

        // X = X₀(I + ΣE) is invertible while ‖ΣE‖ < 1, which keeps two columns from meeting in one eigenvector.
        double drift = 0;
        for (int due = leastGain; drift <= 0.25; due += leastGain)
        {
            watch.Check();
            Advance(step.View, valueStep.View, blockStep.View, position);
            position = _residual.Leading(step.View);
            double largest = Kernel.MaxAbs(step.View);
            int reached = largest == 0 ? bits : width * position - Math.ILogB(largest) - 1;
            if (reached >= bits || reached < due)
            {
                return reached >= bits;
            }

            drift += Math.ScaleB(_basis.Solve(_first, _modes, step.View, valueStep.View, blockStep.View), -width * position);
        }

        return false;
    }

    public void Dispose()
    {
        SlicedMatrix[] all = [Vectors, Values, _residual, _vectorStep, _valueStep, .. Blocks, .. _blockSteps];
        foreach (SlicedMatrix owned in all)
        {
            owned.Dispose();
        }

        _images?.Dispose();
    }

    /// <summary>
    /// Takes the eigenvalues of the clusters out of a row, and lays them out as the first step of their blocks.
    /// </summary>
    private Scratch<double> MoveToBlocks(Span<double> values)
    {
        var blocks = new Scratch<double>(Clusters.Select(cluster => cluster.Width).Append(0).Max(), values.Length);
        blocks.Span.Clear();
        foreach (Cluster cluster in Clusters)
        {
            foreach ((int re, bool isComplex) in _modes[cluster.FirstMode..cluster.EndMode])
            {
                MatrixView<double> corner = blocks.View[(re - cluster.Column).., re..];
                corner[0, 0] = values[re];
                if (isComplex)
                {
                    (corner[0, 1], corner[1, 0], corner[1, 1]) = (values[re + 1], -values[re + 1], values[re]);
                }
            }

            values[cluster.Column..cluster.End].Clear();
        }

        return blocks;
    }

    /// <summary>X += ΔX and Λ += ΔΛ, each given times 2^(width·position), and so R += A·ΔX − ΔX·Λ − (X + ΔX)·ΔΛ.</summary>
    private void Advance(MatrixView<double> vectorStep, MatrixView<double> valueStep, MatrixView<double> blockStep, int position)
    {
        _vectorStep.Cut(vectorStep, position);
        _valueStep.Cut(valueStep, position);
        _residual.AddProduct(_real, _vectorStep);
        using SlicedMatrix? imageStep = ImageOfStep(vectorStep, position);
        SubtractScaled(imageStep ?? _vectorStep, Values);
        Vectors.Add(_vectorStep);
        _images?.Add(imageStep!);
        SubtractScaled(_images ?? Vectors, _valueStep);
        Values.Add(_valueStep);
        int changed = Math.Min(_vectorStep.First, _valueStep.First);
        for (int k = 0; k < Clusters.Length; k++)
        {
            (Cluster cluster, SlicedMatrix step) = (Clusters[k], _blockSteps[k]);
            step.Cut(blockStep[..cluster.Width, cluster.Column..cluster.End], position);
            _residual.SubtractProduct(cluster.Column, _vectorStep, Blocks[k]);
            _residual.SubtractProduct(cluster.Column, Vectors, step);
            Blocks[k].Add(step);
            changed = Math.Min(changed, step.First);
        }

        if (_imaginary is not null)
        {
            ColumnPair.MultiplyByI(vectorStep);
            _vectorStep.Cut(vectorStep, position);
            _residual.AddProduct(_imaginary, _vectorStep);
        }

        _residual.Carry(changed);
    }

    /// <summary>B·ΔX, or null if there is no B.</summary>
    private SlicedMatrix? ImageOfStep(MatrixView<double> vectorStep, int position)
    {
        if (_mass is null)
        {
            return null;
        }

        var image =
            new SlicedMatrix(Vectors.Rows, Vectors.Columns, Vectors.Width, Math.Clamp(_vectorStep.First, 1, _end - 1), _end);
        image.AddProduct(_mass.Real, _vectorStep);
        if (_mass.Imaginary is not null)
        {
            using var turned = Scratch<double>.CopyOf(vectorStep);
            using var step = new SlicedMatrix(Vectors.Rows, Vectors.Columns, Vectors.Width, 0, StepSlices);
            ColumnPair.MultiplyByI(turned.View);
            step.Cut(turned.View, position);
            image.AddProduct(_mass.Imaginary, step);
        }

        image.Carry();
        return image;
    }

    /// <summary>R −= XΛ, where (u + iv)(a + ib) = (ua − vb) + i(va + ub).</summary>
    private void SubtractScaled(SlicedMatrix x, SlicedMatrix values)
    {
        foreach ((int re, bool isComplex) in _modes)
        {
            _residual.AddMultiple(re, -1, x, re, values, re);
            if (isComplex)
            {
                int im = re + 1;
                _residual.AddMultiple(re, 1, x, im, values, im);
                _residual.AddMultiple(im, -1, x, im, values, re);
                _residual.AddMultiple(im, -1, x, re, values, im);
            }
        }
    }

    /// <summary>The parts of the B of a pencil.</summary>
    public sealed record Mass(SlicedMatrix Real, SlicedMatrix? Imaginary);
}
