namespace Eigen.Generic;

/// <summary>From a request for a few eigenvalues to its answer. A search that falls short says so in the answer.</summary>
/// <typeparam name="T">The number type of the operator.</typeparam>
/// <typeparam name="TReal">Its real type.</typeparam>
internal static class PartialSearch<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>Some eigenvalues of Ax = λBx. With a B, A is a sparse matrix too.</summary>
    public static PartialEigensystem<TReal> Solve(
        ILinearOperator<T> a, SparseMatrix<T>? b, int count, PartialEigenOptions<T>? options)
    {
        var request = new PartialRequest<T>(a, count, options ?? new());
        if (!Scalar<T>.IsComplex && request.Options.Which is Which.Topmost or Which.Bottommost)
        {
            // A real iteration cannot part a value from its conjugate.
            return PartialSearch<ComplexNumber<TReal>, TReal>.Solve(
                AsComplex(a), b?.To<ComplexNumber<TReal>>(), count, request.Options.To<ComplexNumber<TReal>>());
        }

        return Run(a, b, request, interval: null);
    }

    /// <summary>The eigenvalues of a Hermitian problem in a closed interval.</summary>
    public static PartialEigensystem<TReal> Between(
        SparseMatrix<T> a, SparseMatrix<T>? b, TReal low, TReal high, PartialEigenOptions<T>? options)
    {
        options ??= new();
        return !TReal.IsFinite(low) || !TReal.IsFinite(high) || low > high
            ? throw new ArgumentException(
                $"The interval is from {MatrixText.Brief(low)} to {MatrixText.Brief(high)}, but it must be finite and in order.")
            : options.Which != Which.Largest || options.ShiftedInverse is not null
            ? throw new ArgumentException("An interval takes no Which, Near or ShiftedInverse.", nameof(options))
            : Run(a, b, new(a, 1, options with { Which = Which.Leftmost }), (low, high));
    }

    private static PartialEigensystem<TReal> Run(
        ILinearOperator<T> a, SparseMatrix<T>? b, PartialRequest<T> request, (TReal Low, TReal High)? interval)
    {
        SparseMatrix<T>? entries = a as SparseMatrix<T> ?? (a as Matrix<T>)?.ToSparse() ?? (a as Tridiagonal<T>)?.ToSparse();
        if (entries is not null)
        {
            SparseMatrix.RequireSquareAndFinite(entries);
        }

        bool isHermitian = request.Options.Method == KrylovMethod.HermitianLanczos;
        if (isHermitian
            && (b?.IsHermitian() == false || !(entries?.IsHermitian() == true || KrylovInput.IsHermitian(request.Counted(a)))))
        {
            throw new ArgumentException(
                "HermitianLanczos needs a symmetric or Hermitian operator, and this is not one.", nameof(a));
        }

        if (b is not null && request.Options.ShiftedInverse is not null)
        {
            throw new ArgumentException("A pencil is factored by the library, and takes no ShiftedInverse.");
        }

        FoundPairs<TReal> found;
        try
        {
            found = entries is null || request.Options.ShiftedInverse is not null
                ? OfOperator(a, entries, request, isHermitian || entries?.IsHermitian() == true)
                : OfEntries(
                    new(isHermitian ? HermitianPart(entries) : entries, b, request.Options.Remainders), request, interval);
        }
        catch (ProjectionException e)
        {
            found = FoundPairs<TReal>.None(a.Rows, new(e.Message));
        }

        request.BeginPart(0, 1);
        request.Report(1);
        return new(Judged(found, request.Options.Which), request.Products, request.Restarts, request.Operations);
    }

    /// <summary>
    /// A value that is wrong in its first digit is no answer, and may have been ranked wrongly too. One that is merely too close
    /// to zero to have a first digit is a good answer.
    /// </summary>
    private static FoundPairs<TReal> Judged(FoundPairs<TReal> found, Which which)
    {
        TReal scale = found.Values.Select(z => z.Magnitude).Aggregate(found.Typical, TReal.Max);

        // A sensitive value strays onto a ring, and lands on zero to within a few roundings only if a shift draws it there.
        // Otherwise such a value belongs to a null vector. Its estimate may still be large, when the left and right vectors
        // come from different parts of a null space.
        TReal zero = Scalar<TReal>.FromInt(16) * Scalar<TReal>.Epsilon * scale;
        bool isShifted = which is Which.Smallest or Which.Nearest;
        int wrong = found.Errors?.Where((error, j) => (isShifted || found.Values[j].Magnitude > zero)
            && error > found.Values[j].Magnitude / Scalar<TReal>.FromInt(8)
            && error > Scalar<TReal>.FromInt(16) * KrylovTolerance<TReal>.Quarter * scale).Count() ?? 0;
        return wrong == 0 || found.Failure is not null ? found : found with
        {
            Completeness = Completeness.Unknown,
            Failure = new(
                $"{wrong} of the {found.Values.Length} eigenvalues came out with no reliable digit. "
                + $"They are too sensitive for {Scalar<TReal>.Name}: use a wider number type.",
                NeedsPrecision: true, HasAllValues: true),
        };
    }

    /// <summary>Works on copies of a moderate size, where no product overflows or loses digits.</summary>
    private static FoundPairs<TReal> OfEntries(StoredPair<T> pair, PartialRequest<T> request, (TReal Low, TReal High)? interval)
    {
        // The exponent of B is even, so that its square root, which scales the vectors, is exact.
        int ofA = Scalar<T>.ExcessExponent(pair.A.LargestEntry());
        int ofB = pair.B is null ? 0 : Scalar<T>.ExcessExponent(pair.B.LargestEntry()) & ~1, exponent = ofA - ofB;
        TReal End(TReal x) => TReal.CopySign(Scaling.Saturate(TReal.Abs(x), -exponent), x);
        StoredPair<T> moderate = pair.ScaleB(-ofA, -ofB);
        var goal = new Goal<T>(request.Options.Which, Scaling.Restore(request.Options.Near, -exponent));
        FoundPairs<TReal> found = Sorted(goal, new StoredSearch<T, TReal>(
            new(moderate, request), request, goal, interval is (TReal low, TReal high) ? (End(low), End(high)) : null).Run());
        if (found.Gaps is not null)
        {
            Scaling.Apply(found.Right.View, -ofB / 2);
        }

        return found with
        {
            Values = Array.ConvertAll(found.Values, value => Scaling.Restore(value, exponent)),
            Typical = Scaling.Saturate(RowScales.Of<T, TReal>(moderate.A, moderate.B).Typical, exponent),
            Residuals = Array.ConvertAll(found.Residuals, residual => Scaling.Saturate(residual, ofA)),
            Errors = found.Errors?.Select(error => Scaling.Saturate(error, exponent)).ToArray(),
            Conditions = found.Conditions?.Select(condition => ofB == 0 ? condition : Scaling.Saturate(condition, -ofB))
                .ToArray(),
        };
    }

    /// <summary>An operator is used as it is, if it has no entries or comes with the caller's own solver.</summary>
    private static FoundPairs<TReal> OfOperator(
        ILinearOperator<T> a, SparseMatrix<T>? entries, PartialRequest<T> request, bool isHermitian)
    {
        // Real eigenvalues are nearest a point if they are nearest its real part, and that shift keeps the operator Hermitian.
        var goal = new Goal<T>(
            request.Options.Which, isHermitian ? Scalar<T>.RealPart(request.Options.Near) : request.Options.Near);
        var problem = new PartialProblem<T, TReal>(request, a, goal)
        {
            A = entries,
            IsHermitian = isHermitian,
            Start = request.WithNoise(request.Start),
            Estimate = found => request.Options.EstimateErrors && (found.Left ?? (object?)found.Gaps) is not null
                ? Estimate(found, request.Counted(a), request.Random)
                : found,
        };
        FoundPairs<TReal> found = Sorted(goal, new GeneralSearch<T, TReal>(problem, factors: null).Run());
        Matrix<ComplexNumber<TReal>>? left = !request.WantsLeft ? null : isHermitian ? found.Right.Clone() : found.Left;
        return found with
        {
            Left = left,
            Conditions = left is null ? null : [.. found.Values.Select((_, j) => TReal.Max(TReal.One, Scaling.BoundedRatio(
                TReal.One, Kernel.DotConjugate<ComplexNumber<TReal>>(left.Column(j), found.Right.Column(j)).Magnitude)))],
        };
    }

    /// <summary>
    /// The size of the terms of a product is unknown, so a product with random signs, which cannot cancel, stands in.
    /// </summary>
    private static FoundPairs<TReal> Estimate(FoundPairs<TReal> found, ILinearOperator<T> a, Random random) =>
        new PairErrors<TReal>(new TrueResidual<T, TReal>(a, null), (size, x) =>
        {
            (T[] signed, T[] image, var terms) = (new T[x.Length], new T[x.Length], new TReal[x.Length]);
            for (int i = 0; i < x.Length; i++)
            {
                signed[i] = EntryParts<TReal>.To<T>(random.Next(2) == 0 ? x[i].Magnitude : -x[i].Magnitude);
            }

            a.Apply(signed, image);
            for (int i = 0; i < x.Length; i++)
            {
                terms[i] = Scalar<TReal>.Two * EntryParts<TReal>.Of(image[i]).Magnitude + size * x[i].Magnitude;
            }

            return terms;
        }).Estimate(found);

    private static FoundPairs<TReal> Sorted(Goal<T> goal, FoundPairs<TReal> found) => found.Select(
        [.. Enumerable.Range(0, found.Values.Length)
            .OrderByDescending(j => EntryParts<TReal>.Of(goal.Score(found.Values[j].ToPair<T, TReal>())).Real)
            .ThenBy(j => found.Values[j].Real).ThenBy(j => found.Values[j].Imaginary)]);

    /// <summary>
    /// (A + Aᴴ)/2, for a matrix that the caller has named as Hermitian and that rounding has made slightly otherwise.
    /// </summary>
    private static SparseMatrix<T> HermitianPart(SparseMatrix<T> a) => a.IsHermitian() ? a
        : a.Shifted(-T.One, new StoredPair<T>(a, null, default).Adjoint().A).Map((_, _, sum) => sum / Scalar<T>.Two);

    private static ILinearOperator<ComplexNumber<TReal>> AsComplex(ILinearOperator<T> a)
    {
        static Action<ReadOnlySpan<ComplexNumber<TReal>>, Span<ComplexNumber<TReal>>> Of(
            Action<ReadOnlySpan<T>, Span<T>> apply) =>
            (x, y) =>
            {
                x.CopyTo(y);
                ComplexVectors.Multiply(apply, y);
            };

        return a is SparseMatrix<T> or Matrix<T> or Tridiagonal<T>
            ? ((a as Tridiagonal<T>)?.ToSparse() ?? a.Entries()).To<ComplexNumber<TReal>>()
            : LinearOperator.Create(a.Rows, Of(a.Apply), a.HasTranspose ? Of(a.ApplyTranspose) : null);
    }
}
