namespace Eigen.Exact;

/// <summary>Proved discs for the roots of polynomials whose coefficients hold square roots.</summary>
/// <remarks>
/// The roots of the rounded polynomials are isolated as usual. At their centres zᵢ, the discs |z − zᵢ| ≤ n|f(zᵢ)/∏(zᵢ − zⱼ)| of
/// <see cref="RootIsolation"/> are then formed for the true f, with its rounding in the bound. If they are small, the same
/// enclosures hold the true roots; if not, the rounding is made finer.
/// </remarks>
internal static class FieldRoots
{
    private const int GuardBits = 64;

    /// <summary>
    /// The roots of monic, coprime polynomials without repeated ones, sorted, each with its polynomial's index.
    /// </summary>
    /// <param name="parts">The polynomials, with constant coefficients.</param>
    /// <param name="a">A matrix that has their roots for eigenvalues, if one is known.</param>
    /// <param name="digits">The digits of each root.</param>
    /// <param name="watch">Cancellation and progress.</param>
    public static (int Index, Disc Disc, Enclosure Enclosure)[] Enclose(
        Polynomial<Symbolic>[] parts, Matrix<Symbolic>? a, int digits, Watch watch)
    {
        ExactMatrix? guide = a is null ? null : ExactMatrix.Of(a.To<ComplexNumber<BigFloat<Bits64>>>());
        bool[] isExact = Array.ConvertAll(parts, p => p.Coefficients.All(c => c.IsGaussian));
        for (int bits = (int)(digits * Math.Log2(10)) + GuardBits + 2 * parts.Sum(p => p.Degree); ; bits *= 2)
        {
            Limits.RequireBits(bits, "Telling the roots apart");
            IntegerPolynomial[] rounded = [.. parts.Select((p, k) => isExact[k] ? Symbolic.ToIntegers(p) : Rounded(p, bits))];
            if (IntegerPolynomial.CoprimeParts(rounded, watch).Exists(part => part.Multiplicity > 1))
            {
                continue;
            }

            (int Index, IsolatedRoot Root, Enclosure Disc)[] roots = [.. PolynomialRoute.Roots(rounded, guide, digits, watch)];
            (int, Disc, Enclosure)[] proved = [.. roots
                .Select((root, k) => isExact[root.Index] ? (root.Index, root.Root.Disc, root.Disc)
                    : Prove(parts[root.Index], rounded[root.Index], root,
                        roots.Where((other, j) => j != k && other.Index == root.Index).Select(other => other.Root.Disc)))
                .TakeWhile(found => found is not null).Select(found => found!.Value)];
            if (proved.Length == roots.Length)
            {
                return proved;
            }
        }
    }

    /// <summary>The roots of a monic polynomial without repeated ones, sorted. They are among those of its norm.</summary>
    public static AlgebraicNumber[] Identify(Polynomial<Symbolic> f, Watch watch)
    {
        // Isolating the roots of the norm takes about the cube of its degree, and Limits.ExactBits is charged a 32nd of that.
        double degree = Math.ScaleB(f.Degree, SymbolicField.Of(f.Coefficients).RootCount);
        if (Math.Pow(degree, 3) / 32 > Limits.Current.ExactBits)
        {
            throw new LimitExceededException(FormattableString.Invariant(
                $"These algebraic numbers have a degree of up to {degree:N0}, which is too high for Limits.ExactBits. ")
                + "Raise it, or ask for discs, as CertifiedEigenvalues gives them.");
        }

        IntegerPolynomial[] minimal = [.. IntegerFactoring.Factor([Symbolic.Norm(f)], watch).Select(part => part.Factor)];
        AlgebraicNumber[] candidates = [.. AlgebraicNumber.RootsOf(minimal, null, watch).Select(root => root.Value)];
        for (int digits = AlgebraicNumber.DefaultDigits; candidates.Length > f.Degree; digits *= 2)
        {
            AlgebraicNumber?[] found =
                [.. Enclose([f], null, digits, watch).Select(root => AlgebraicNumber.Alone(root.Disc, candidates))];
            candidates = found.Any(number => number is null) ? candidates : [.. found.OfType<AlgebraicNumber>()];
        }

        return candidates;
    }

    /// <summary>2^bits times a polynomial, with each coefficient wrong by less than 2.</summary>
    public static IntegerPolynomial Rounded(Polynomial<Symbolic> p, int bits)
    {
        Polynomial<ComplexNumber<Surd>> scaled = p.Map(c => c.ToNumber() * (Surd)(BigInteger.One << bits));
        return new(scaled.Map(c => BigInteger.CreateChecked(c.Real)), scaled.Map(c => BigInteger.CreateChecked(c.Imaginary)));
    }

    /// <summary>
    /// At least what <see cref="Rounded"/> changes in the value of a polynomial of some degree, wherever |z| ≤ ρ.
    /// </summary>
    public static Bound RoundingError(int degree, Bound rho) =>
        Enumerable.Range(0, degree + 1).Aggregate(Bound.Zero, (sum, _) => sum * rho + 2);

    private static (int, Disc, Enclosure)? Prove(
        Polynomial<Symbolic> f, IntegerPolynomial rounded, (int Index, IsolatedRoot Root, Enclosure Disc) root,
        IEnumerable<Disc> others)
    {
        (Disc near, Enclosure enclosure) = (root.Root.Disc, root.Disc);
        Bound[] distances = [.. others.Select(other => near.Distance(other))];
        Disc value = new Horner(rounded).Evaluate(near.Center, 1);
        Bound radius = (value.Center.Above + value.Radius + RoundingError(f.Degree, near.Center.Above)) * f.Degree
            / distances.Aggregate(Bound.Below(rounded.Leading), (product, distance) => product.TimesDown(distance));

        // The centre of an enclosure is within 1/√2 of its radius from zᵢ, which leaves more than a quarter to spare.
        Bound room = Bound.Below(enclosure.Radius.Numerator) / Bound.Above(enclosure.Radius.Denominator);
        bool isRoot = Symbolic.IsZero(f.Evaluate(Symbolic.Of(enclosure.Center)));
        return Array.TrueForAll(distances, distance => radius.ScaleB(2) <= distance) && (isRoot || radius.ScaleB(2) <= room)
            ? isRoot
                ? (root.Index, new(near.Center, near.Radius + radius), enclosure with { Radius = Rational.Zero })
                : (root.Index, new(near.Center, radius), enclosure)
            : null;
    }
}
