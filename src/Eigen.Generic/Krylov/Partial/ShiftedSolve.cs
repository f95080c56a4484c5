namespace Eigen.Generic;

/// <summary>Solves (A − λB)x = r for an eigenvalue λ that may be complex, and may make the matrix singular.</summary>
internal sealed class ShiftedSolve<T, TReal>(StoredPair<T> pair, PartialRequest<T> request)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    // The most work, in the units of ShiftedFactors, that a factorisation may take for one vector: a few seconds.
    private const double Budget = 3e10;
    private const int Basis = 40, MostCycles = 100;

    private readonly ShiftedFactors<T> _factors = new(pair.A, pair.B, isHermitian: false, request.Watch.Silent);

    public bool CanFactor => _factors.CanFactorWithin(Budget);

    /// <summary>Overwrites r with x/radixᵉ, and returns e.</summary>
    public int Solve(ComplexNumber<TReal> value, ComplexNumber<TReal>[] r)
    {
        if (!Scalar<T>.IsComplex && !(TReal.IsZero(value.Imaginary) && ComplexVectors.IsReal<TReal>(r)))
        {
            return Solve(pair.A.To<ComplexNumber<TReal>>().Shifted(value, pair.B?.To<ComplexNumber<TReal>>()), r);
        }

        T[] x = Array.ConvertAll(r, EntryParts<TReal>.To<T>);
        int exponent = Solve(pair.A.Shifted(EntryParts<TReal>.To<T>(value), pair.B), x);
        Array.ConvertAll(x, EntryParts<TReal>.Of).CopyTo(r, 0);
        return exponent;
    }

    private int Solve<TEntry>(SparseMatrix<TEntry> c, TEntry[] r)
        where TEntry : INumberBase<TEntry>
    {
        if (CanFactor)
        {
            return _factors.LU(c).SolveScaled(r);
        }

        // Restarted GMRES. λ outranks this block's own eigenvalues, so it converges about as fast as Arnoldi's method did.
        var space = new KrylovDecomposition<TEntry>(c.Apply, c.Rows, Math.Min(Basis, c.Rows), request.Random);
        TEntry[] x = [.. r.Select(_ => TEntry.Zero)], rest = [.. r];
        TEntry goal = KrylovTolerance<TEntry>.Noise * c.InfinityNorm();
        for (int cycle =
            0; cycle < MostCycles && Scalar<TEntry>.Less(goal * Kernel.Norm<TEntry>(x), Kernel.Norm<TEntry>(rest)); cycle++)
        {
            request.Watch.Check();
            space.Truncate(0);
            space.StartAfresh(rest);
            space.Fill();
            var h = new Matrix<TEntry>(space.Size + 1, space.Size);
            space.H.CopyTo(h[..^1, ..]);
            space.Coupling.CopyTo(h[^1.., ..]);
            TEntry[] y = h.LeastSquares([Kernel.Norm<TEntry>(rest), .. Enumerable.Repeat(TEntry.Zero, space.Size)]);
            Kernel.Gemv<TEntry>(TEntry.One, space.V, Op.None, y, TEntry.One, x);
            rest = [.. r.Zip(c * x, (given, product) => given - product)];
        }

        x.CopyTo(r, 0);
        return 0;
    }
}
