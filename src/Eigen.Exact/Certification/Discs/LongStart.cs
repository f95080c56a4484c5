namespace Eigen.Exact;

/// <summary>Gerschgorin's discs from an eigensystem in a long type, for eigenvalues that double cannot tell apart.</summary>
internal static class LongStart
{
    /// <summary>Values that differ only in this many last bits of the norm may be equal ones that rounding has split.</summary>
    private const int NoiseBits = 24;

    /// <summary>The discs, or null; and whether the eigenvalues look distinct and not zero. If not, no proof is tried.</summary>
    /// <param name="a">A balanced matrix.</param>
    /// <param name="bits">A power of 2, from 256 to 4096.</param>
    /// <param name="watch">Cancellation.</param>
    public static (Disc[]? Discs, bool Separate) Discs(ExactMatrix a, int bits, Watch watch) => bits switch
    {
        256 => Discs<BigFloat<Bits256>>(a, watch),
        512 => Discs<BigFloat<Bits512>>(a, watch),
        1024 => Discs<BigFloat<Bits1024>>(a, watch),
        2048 => Discs<BigFloat<Bits2048>>(a, watch),
        _ => Discs<BigFloat<Bits4096>>(a, watch),
    };

    private static (Disc[]? Discs, bool Separate) Discs<TReal>(ExactMatrix a, Watch watch)
        where TReal : INumber<TReal>
    {
        try
        {
            return a.Imaginary is null
                ? Discs<TReal, TReal>(a, a.Real.To<TReal>(), watch)
                : Discs<ComplexNumber<TReal>, TReal>(a, a.ToComplex().To<ComplexNumber<TReal>>(), watch);
        }
        catch (Exception e) when (e is ConvergenceException or OverflowException)
        {
            return (null, false);
        }
    }

    private static (Disc[]? Discs, bool Separate) Discs<T, TReal>(ExactMatrix a, Matrix<T> rounded, Watch watch)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        var problem = new EigenProblem<T>(rounded, new() { Balance = false, CancellationToken = watch.Token });
        T noise = Scalar<T>.ScaleB(Scalar<T>.Epsilon, a.Exponent + NoiseBits);
        if (!AreSeparate([ComplexPair<T>.Zero, .. Routes<T>.Values(problem).Values], noise)
            || Routes<T>.Eigensystem(problem).System is not { IsBasis: true } system)
        {
            return (null, false);
        }

        // The proof takes real columns, so a vector of a complex type becomes two.
        int parts = Scalar<T>.IsComplex ? 2 : 1;
        ColumnPair[] modes = [.. PackedVectors.Columns(system.Values).Select(columns => columns.Start.Value)
            .Select(k => new ColumnPair(parts * k, Scalar<T>.IsComplex || system.Values[k].StartsPair))];
        Rational[] row = [.. modes.SelectMany(mode => system.Values[mode.Column / parts] is var z && mode.IsComplex
            ? new[] { z.Real, z.Imaginary }
            : [z.Real]).Select(Scalar<Rational>.From)];
        Matrix<Rational> vectors = Matrix.Create(a.Order, parts * a.Order, (i, j) => Scalar<Rational>.From(
            j % parts == 0 ? Scalar<T>.RealPart(system.Right[i, j / parts])
                : Scalar<T>.ImaginaryPart(system.Right[i, j / parts])));
        return (GerschgorinProof.Discs<TReal>(a, modes, row, vectors, Scalar<T>.Precision, watch), true);
    }

    private static bool AreSeparate<T>(ComplexPair<T>[] values, T noise)
        where T : INumberBase<T> => Enumerable.Range(1, values.Length - 1)
        .All(i => values[..i].All(z => Scalar<T>.Less(noise, (z - values[i]).Size)));
}
