namespace Eigen.Generic;

/// <summary>
/// The errors of the eigenvalues in an <see cref="Eigensystem{T}"/>. They are measured against a checked solve, whose corrected
/// values have more digits, and so they are sharp whichever route gave the values.
/// </summary>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts.</typeparam>
internal static class ErrorEstimator<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>
    /// The largest orders of a dense and of a tridiagonal block that are solved again, which takes about a second.
    /// </summary>
    private const int MostDenseOrder = 256, MostTridiagonalOrder = 2000;

    /// <summary>An estimate that is more than this many times the measured distance is not sharp.</summary>
    private const int Slack = 8;

    /// <summary>An estimate for each value of the system, in its order.</summary>
    public static TReal[] Of(Matrix<T> a, PackedEigensystem<T> system)
    {
        ComplexNumber<TReal>[] values = Array.ConvertAll(system.Values, z => z.ToComplex<TReal>());
        TReal[] errors;
        if (Fits<double>(a))
        {
            (errors, bool isSharp) = Measure<double>(a, values, _ => true);
            if (!isSharp)
            {
                errors = [.. errors.Zip(Measure<DoubleDouble>(a, values, IsSmall).Errors, TReal.Min)];
            }
        }
        else
        {
            errors = (Fits<DoubleDouble>(a) ? Measure<DoubleDouble>(a, values, _ => true) : Measure<TReal>(a, values, _ => true))
                .Errors;
        }

        return [.. errors.Zip(EntryRounding<T, TReal>.Effects(a, system), (own, entries) => Sum(own, entries))];

        static bool IsSmall(Block<T> block) => block.Order <= (block.Diagonals is null ? MostDenseOrder : MostTridiagonalOrder);
        static TReal Sum(TReal x, TReal y) => x > Scalar<TReal>.SafeMaximum - y ? Scalar<TReal>.SafeMaximum : x + y;
    }

    /// <summary>Whether another type has the precision and the range for the entries.</summary>
    private static bool Fits<TCheck>(Matrix<T> a)
        where TCheck : INumber<TCheck>
    {
        double room = -Scalar<TCheck>.ILogB(Scalar<TCheck>.Tiny) / Math.Log2(T.Radix) / 2;
        return typeof(TCheck) == typeof(TReal) || (Scalar<TReal>.Precision <= Scalar<TCheck>.Precision
            && a.AsSpan().ToArray().All(x => Math.Abs(Scaling.Exponent(x)) < room));
    }

    /// <summary>The errors by a check in another type, of which only the affordable blocks need be solved in it.</summary>
    private static (TReal[] Errors, bool IsSharp) Measure<TCheck>(
        Matrix<T> a, ComplexNumber<TReal>[] values, Func<Block<T>, bool> isAffordable)
        where TCheck : INumber<TCheck>
    {
        Block<T>[] blocks = [.. Block<T>.Of(a)];
        if (!blocks.All(isAffordable) || References<TCheck>(blocks) is not { } references)
        {
            return (Array.ConvertAll(values, _ => Scalar<TReal>.SafeMaximum), false);
        }

        ComplexNumber<TCheck>[] own = Array.ConvertAll(values, Scalar<ComplexNumber<TCheck>>.From);
        int[] partners = Partners(own, references);
        TCheck epsilon = Scalar<TCheck>.From(Scalar<TReal>.Epsilon), slack = Scalar<TCheck>.FromInt(Slack);
        TCheck floor = epsilon * Kernel.MaxAbs<ComplexNumber<TCheck>>(own).Real;
        (TReal[] errors, bool isSharp) = (new TReal[values.Length], true);
        for (int j = 0; j < errors.Length; j++)
        {
            Estimate<TCheck> reference = references[partners[j]];
            TCheck distance = reference.DistanceFrom(own[j]), radius = reference.Radius;
            if (radius / slack > distance + epsilon * Estimate<TCheck>.Gap(own[j], ComplexNumber<TCheck>.Zero))
            {
                // QR can do far better than the condition numbers promise, as it does on a Toeplitz matrix. If a much longer
                // arithmetic finds the same value, and no other near it, their distance is the error.
                isSharp = false;
                bool agrees = Scalar<TCheck>.Precision >= 3 * Scalar<TReal>.Precision / 2 && references.Index().All(other =>
                    other.Index == partners[j] || other.Item.DistanceFrom(own[j]) / slack > distance + floor);
                radius = agrees ? TCheck.Min(radius, distance + floor) : radius;
            }

            // A caller compares with the true value as the type rounds it, and expects an estimate to err on the safe side.
            TCheck rounding = epsilon * Estimate<TCheck>.Gap(own[j], ComplexNumber<TCheck>.Zero);
            errors[j] = RoundedUp(distance + distance / Scalar<TCheck>.Two + radius + rounding);
        }

        return (errors, isSharp);
    }

    private static TReal RoundedUp<TCheck>(TCheck x)
        where TCheck : INumber<TCheck> => TCheck.IsZero(x)
            ? TReal.Zero
            : Estimate<TReal>.Widened(Conversion.Convert<TCheck, TReal>(x, ConversionMode.Saturating));

    private static int[] Partners<TCheck>(ComplexNumber<TCheck>[] values, Estimate<TCheck>[] references)
        where TCheck : INumber<TCheck>
    {
        int top = Scaling.Exponent(Kernel.MaxAbs<ComplexNumber<TCheck>>([.. values, .. references.Select(r => r.Value)]));
        Complex Rough(ComplexNumber<TCheck> z) => (Complex)Scalar<ComplexNumber<TCheck>>.ScaleB(z, -top);
        double Log2(TCheck x) =>
            TCheck.IsZero(x) ? double.NegativeInfinity : (Scalar<TCheck>.ILogB(x) - top) * Math.Log2(TCheck.Radix);
        return Pairing.Partners(
            Array.ConvertAll(values, Rough), Array.ConvertAll(references, r => Rough(r.Value + r.Correction)),
            (j, k) => Log2(references[k].DistanceFrom(values[j])), default);
    }

    /// <summary>The checked eigenvalues of all the blocks, or null if the solver fails on one.</summary>
    private static Estimate<TCheck>[]? References<TCheck>(Block<T>[] blocks)
        where TCheck : INumber<TCheck>
    {
        try
        {
            return [.. blocks.SelectMany(block =>
                Scalar<T>.IsComplex ? Solve<ComplexNumber<TCheck>, TCheck>(block) : Solve<TCheck, TCheck>(block))];
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    private static IEnumerable<Estimate<TCheck>> Solve<TEntry, TCheck>(Block<T> given)
        where TEntry : INumberBase<TEntry>
        where TCheck : INumber<TCheck>
    {
        const int Bits = CheckedSolver<TEntry, TCheck>.AllBits;
        Block<TEntry> block = given.Map(Scalar<TEntry>.From);
        TCheck entryError = T.Radix == TCheck.Radix ? TCheck.Zero : Scalar<TCheck>.Epsilon;
        if (block.Order == 1)
        {
            ComplexNumber<TCheck> entry = EntryParts<TCheck>.Of(block.Entries[0]);
            return [new(entry, entryError * Estimate<TCheck>.Gap(entry, ComplexNumber<TCheck>.Zero))];
        }

        Estimates<TCheck> found = block.Diagonals is { } diagonals
            ? CheckedSolver<TEntry, TCheck>.Tridiagonal(diagonals, null, Bits, default)
            : CheckedSolver<TEntry, TCheck>.Dense(block.Dense, null, entryError, Bits, default);
        return found.Items.Select(estimate => estimate.ScaleB(found.Exponent));
    }
}
