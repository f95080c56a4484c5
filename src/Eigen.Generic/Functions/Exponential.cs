namespace Eigen.Generic;

/// <summary>
/// exp(A) by scaling and squaring: Taylor's series for X = A/2ˢ, whose norm is at most 1, and then s squarings. The degree of the
/// series follows from the precision of the type.
/// </summary>
/// <remarks>
/// <para>
/// One large entry forces a large s, and then 1 + xᵢᵢ rounds away what the other diagonal entries of X hold. So while a diagonal
/// entry of the iterate is near 1, its difference from 1 is kept too, and is squared as (1 + d)² − 1 = d(2 + d). Widely scaled
/// and stiff matrices then need no balancing, short of underflow, since no other step is harmed by a diagonal similarity.
/// </para>
/// <para>
/// Squaring a matrix that is far from normal cancels, and can lose more digits than the problem's condition explains (Moler and
/// Van Loan 2003). When that may have happened the work is repeated with an estimate of its error, on A and on its Schur form,
/// and the better result is taken.
/// </para>
/// </remarks>
internal sealed class Exponential<T>
    where T : INumberBase<T>
{
    // A result is refused once its estimated error passes this part of its norm, because even its first digit is then in doubt.
    private const double MostError = 0.25;

    // Enough squarings for any double, at the cost of a product each. Only a type with a far wider range can ask for more.
    private const int MostSquarings = 1 << 12;

    private static readonly T Half = T.One / Scalar<T>.Two;

    private readonly T[] _diagonalLessOne;
    private readonly Random _signs = new(1);

    // A random perturbation of the iterate, of the size of the rounding errors so far. It is null if no estimate is wanted.
    private Matrix<T>? _error;
    private Matrix<T> _iterate;
    private bool _hasCancelled;

    private Exponential(Matrix<T> a, int squarings, bool estimate, bool isRounded, Watch watch)
    {
        Matrix<T> x = a.Clone();
        for (int k = 0; k < squarings; k++)
        {
            Kernel.Scale(Half, x.AsSpan());
        }

        double seriesShare = 2 * Math.Sqrt(Degree) / (2 * Math.Sqrt(Degree) + squarings);
        _iterate = SeriesLessOne(x, watch.Stage(0, seriesShare));
        _diagonalLessOne = _iterate.Diagonal();

        // A Schur form is that of a matrix near A, which differs from A in every entry. An entry of X that has underflowed is as
        // uncertain as the smallest normal number is.
        T largest = Kernel.MaxAbs(x.View);
        _error = !estimate ? null : Noise(Matrix.Create(a.Rows, a.Rows, (i, j) => isRounded ? largest
            : Scalar<T>.Max(Scalar<T>.Abs1(_iterate[i, j]), T.IsZero(a[i, j]) ? T.Zero : Scalar<T>.Two * Scalar<T>.SafeMinimum)));
        _iterate += Matrix.Identity<T>(a.Rows);
        for (int k = 0; k < squarings && IsFinite && RelativeError <= MostError && !T.IsZero(Kernel.MaxAbs(_iterate.View)); k++)
        {
            Square();
            watch.Stage(seriesShare, 1).Report(k + 1, squarings);
        }
    }

    /// <summary>The least degree whose next term, at most 1/(degree + 1)!, is below a quarter of ε.</summary>
    private static int Degree
    {
        get
        {
            int degree = 0;
            for (double bits = 0; bits < Scalar<T>.Precision + 1; bits += Math.Log2(degree + 1))
            {
                degree++;
            }

            return degree;
        }
    }

    private bool IsFinite => Require.FirstNonFinite<T>(_iterate.AsSpan()) < 0;

    /// <summary>The estimate, relative to the largest entry. What is lost to underflow does not count.</summary>
    private double RelativeError => _error is null ? 0 : Conversion.Convert<T, double>(
        Scaling.BoundedRatio(Kernel.MaxAbs(_error.View), Scalar<T>.Max(Kernel.MaxAbs(_iterate.View), Scalar<T>.Tiny)),
        ConversionMode.Saturating);

    public static Matrix<T> Of(Matrix<T> a, EigenOptions options)
    {
        // A/2ˢ is small, and in a fixed-point type such as decimal a small number has few digits.
        if (Scalar<T>.IsFixedPoint && Scalar<T>.Precision < Scalar<DoubleDouble>.Precision)
        {
            return Scalar<T>.IsComplex ? In<ComplexNumber<DoubleDouble>>(a, options) : In<DoubleDouble>(a, options);
        }

        // Where entries are so far apart that some would underflow in A/2ˢ, balancing brings them together. Undoing it magnifies
        // the tail of the series, so some of the squarings that it saves are kept, each of which shortens that tail.
        int squarings = Squarings(a);
        T least = Scalar<T>.ScaleB(
            Scalar<T>.SafeMinimum, Math.Min(Scaling.Exponent(Kernel.MaxAbs(a.View)), -Scalar<T>.Traits.MinExponent));
        if (options.Balance && squarings > Scalar<T>.Precision
            && a.AsSpan().ToArray().Any(entry => !T.IsZero(entry) && Scalar<T>.Less(Scalar<T>.Abs1(entry), least)))
        {
            (Matrix<T> b, int[] exponents) = BalancedSchurForm<T>.Balanced(a);
            Matrix<T> result = Best(b, Squarings(b) + Scalar<T>.Precision, options);
            return Matrix.Create(a.Rows, a.Rows, (i, j) => Scaling.Restore(result[i, j], exponents[i] - exponents[j]));
        }

        return Best(a, squarings, options);
    }

    private static Matrix<T> Best(Matrix<T> a, int squarings, EigenOptions options)
    {
        // Each squaring can double the error, so half of the digits are at risk after half as many squarings as there are bits.
        var plain = new Exponential<T>(a, squarings, estimate: false, isRounded: false, options.Watch);
        if (!plain._hasCancelled && squarings <= Scalar<T>.Precision / 2)
        {
            return plain.Result();
        }

        var direct = new Exponential<T>(a, squarings, estimate: true, isRounded: false, options.Watch.Silent);
        if (!plain._hasCancelled)
        {
            return direct.Result();
        }

        (Matrix<T> q, Matrix<T> t) = a.Schur(options with { Progress = null });
        var triangular = new Exponential<T>(t, Squarings(t), estimate: true, isRounded: true, options.Watch.Silent);
        return triangular.RelativeError < direct.RelativeError ? q * triangular.Result() * q.Adjoint() : direct.Result();
    }

    private static Matrix<T> In<TWide>(Matrix<T> a, EigenOptions options)
        where TWide : INumberBase<TWide> => Exponential<TWide>.Of(a.To<TWide>(), options).To<T>();

    /// <summary>The least s for which A/2ˢ has a 1-norm of at most 1.</summary>
    private static int Squarings(Matrix<T> a)
    {
        Matrix<T> unit = a.Clone();
        double log = Scaling.Normalize(unit.View) * Math.Log2(T.Radix) + Math.Log2(Conversion.Convert<T, double>(unit.OneNorm()));
        return log <= MostSquarings
            ? (int)Math.Ceiling(Math.Max(0, log))
            : throw new OverflowException(
                $"The matrix has a norm above 2^{MostSquarings}, which is too large for its exponential.");
    }

    /// <summary>
    /// X + X²/2 + … to at least the <see cref="Degree"/> m, in about 2√m products: Horner's rule in Xʷ with w near √m, whose
    /// coefficients are polynomials in X (Paterson and Stockmeyer 1973).
    /// </summary>
    private static Matrix<T> SeriesLessOne(Matrix<T> x, Watch watch)
    {
        int width = (int)Math.Ceiling(Math.Sqrt(Degree)), blocks = (Degree + width - 1) / width;
        List<Matrix<T>> powers = [x];
        while (powers.Count < width)
        {
            watch.Report(powers.Count, width + blocks);
            powers.Add(powers[^1] * x);
        }

        // After term k, sum = Σ Xʲ⁻ᵇ·(k − 1)!/j! over j ≥ k, where b is the multiple of w below k. Dividing by one integer at a
        // time forms no factorial, which a narrow type could not hold.
        var sum = new Matrix<T>(x.Rows, x.Rows);
        for (int block = blocks - 1; block >= 0; block--)
        {
            watch.Report(width + blocks - block, width + blocks);
            sum = block == blocks - 1 ? sum : powers[^1] * sum;
            for (int i = width; i >= 1; i--)
            {
                Kernel.Axpy<T>(T.One, powers[i - 1].AsSpan(), sum.AsSpan());
                Kernel.Divide(sum.AsSpan(), Scalar<T>.FromInt(block * width + i));
            }
        }

        return sum;
    }

    private Matrix<T> Result() =>
        RelativeError > MostError ? throw new ArithmeticException(
            $"The exponential of this matrix is so sensitive that rounding in {Scalar<T>.Name} leaves no digit of it. "
            + "Use a type with more digits, such as BigFloat<Bits256>.")
        : IsFinite ? _iterate
        : throw MatrixFunctions.TooLarge<T>("The exponential");

    private void Square()
    {
        Matrix<T> x = _iterate, square = x * x, sizes = x.Map(Scalar<T>.Abs1);
        Matrix<T>? terms = _error is null ? null : sizes * sizes;
        for (int i = 0; i < x.Rows; i++)
        {
            T d = _diagonalLessOne[i];
            if (Scalar<T>.Less(Scalar<T>.Abs1(d), Half))
            {
                T sum = d * (Scalar<T>.Two + d), size = Scalar<T>.Abs1(sum);
                for (int k = 0; k < x.Rows; k++)
                {
                    T term = k == i ? T.Zero : x[i, k] * x[k, i];
                    (sum, size) = (sum + term, size + Scalar<T>.Abs1(term));
                }

                (_diagonalLessOne[i], square[i, i]) = (sum, T.One + sum);
                terms?[i, i] = size;
            }
            else
            {
                _diagonalLessOne[i] = square[i, i] - T.One;
            }
        }

        _hasCancelled |= Cancels(sizes, square);
        if (Require.FirstNonFinite<T>(square.AsSpan()) < 0)
        {
            _error = terms is null ? null : x * _error! + _error! * x + Noise(terms);
        }

        _iterate = square;
    }

    /// <summary>Whether the terms of X² are together far larger than X², which they are not for a normal X.</summary>
    private static bool Cancels(Matrix<T> sizes, Matrix<T> square)
    {
        // Terms of random sign cancel by a factor of √n. Eight times that costs about one digit more.
        T[] ones = [.. Enumerable.Repeat(T.One, sizes.Rows)];
        T allowed = Scalar<T>.FromInt((long)(8 * Math.Sqrt(sizes.Rows)));
        return Scalar<T>.Less(
            Kernel.MaxAbs<T>(square.Map(Scalar<T>.Abs1) * ones), Kernel.MaxAbs<T>(sizes * (sizes * ones)) / allowed);
    }

    /// <summary>Rounding errors of random sign, for sums whose terms have the given sizes together.</summary>
    private Matrix<T> Noise(Matrix<T> sizes) =>
        sizes.Map(size => Scalar<T>.Epsilon * size * (_signs.Next(2) == 0 ? Half : -Half));
}
