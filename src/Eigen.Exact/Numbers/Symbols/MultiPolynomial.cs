namespace Eigen.Exact;

/// <summary>
/// A polynomial in several variables with integer coefficients: an integer, or a polynomial in its first variable whose
/// coefficients hold only later ones. A variable that is a square root never has a power above 1. The form is unique.
/// </summary>
internal sealed partial class MultiPolynomial
{
    public static readonly MultiPolynomial Zero = new(0), One = new(1);

    // Every operation recurses once for each variable of a term, so this keeps the stack small.
    private const int MostVariables = 256;

    // What each power of a variable costs in Limits.ExactBits, which so bounds the degree.
    private const int BitsPerPower = 64;

    // The coefficients of the powers from Low up. The first and the last are not zero.
    private readonly MultiPolynomial[] _coefficients = [];
    private readonly int _depth;

    private MultiPolynomial(BigInteger value) => (Constant, Terms, Bits) = (value, 1, value.GetBitLength());

    private MultiPolynomial(Indeterminate variable, int low, MultiPolynomial[] coefficients)
    {
        (Variable, Low, _coefficients) = (variable, low, coefficients);
        foreach (MultiPolynomial c in coefficients)
        {
            (Terms, Bits, _depth) = (Terms + c.Terms, Math.Max(Bits, c.Bits), Math.Max(_depth, c._depth + 1));
        }

        if (_depth > MostVariables)
        {
            throw new LimitExceededException($"An expression holds at most {MostVariables} symbols.");
        }
    }

    /// <summary>The first variable, or null for an integer.</summary>
    public Indeterminate? Variable { get; }

    /// <summary>The value of an integer.</summary>
    public BigInteger Constant { get; }

    /// <summary>The lowest power of <see cref="Variable"/> that occurs.</summary>
    public int Low { get; }

    /// <summary>The highest power of <see cref="Variable"/>.</summary>
    public int Degree => Variable is null ? 0 : Low + _coefficients.Length - 1;

    /// <summary>The number of integers stored, zeros included.</summary>
    public long Terms { get; }

    /// <summary>The length of the longest of those integers.</summary>
    public long Bits { get; }

    public bool IsZero => Variable is null && Constant.IsZero;

    public bool IsOne => Variable is null && Constant.IsOne;

    public bool HasRoots => Variable is { IsRoot: true };

    public bool HasSymbols => Variable is not null && (!Variable.IsRoot || Array.Exists(_coefficients, c => c.HasSymbols));

    /// <summary>The sign of the coefficient of the lexicographically first term.</summary>
    public int Sign => Variable is null ? Constant.Sign : _coefficients[^1].Sign;

    /// <summary>The coefficient of a power of <see cref="Variable"/>.</summary>
    public MultiPolynomial this[int power] =>
        Variable is null ? (power == 0 ? this : Zero) : power < Low || power > Degree ? Zero : _coefficients[power - Low];

    public static implicit operator MultiPolynomial(BigInteger value) => value.IsZero ? Zero : new(value);

    public static implicit operator MultiPolynomial(int value) => (BigInteger)value;

    public static MultiPolynomial operator -(MultiPolynomial x) => x.Variable is null ? -x.Constant : x.Map(c => -c);

    public static MultiPolynomial operator -(MultiPolynomial x, MultiPolynomial y) => x + -y;

    public static MultiPolynomial operator +(MultiPolynomial x, MultiPolynomial y)
    {
        SymbolicWork.Charge((x.Terms + y.Terms) * (1 + Math.Min(x._depth, y._depth) / 3.0));
        return Add(x, y);
    }

    public static MultiPolynomial operator *(MultiPolynomial x, MultiPolynomial y)
    {
        if (x.IsOne || y.IsOne)
        {
            return x.IsOne ? y : x;
        }

        SymbolicWork.Charge(ProductCost(x, y));
        if (x.Bits + y.Bits > BitsPerPower)
        {
            Limits.RequireBits(x.Bits + y.Bits);
        }

        return Multiply(x, y);
    }

    /// <summary>The quotient by a divisor that holds no roots.</summary>
    public static MultiPolynomial operator /(MultiPolynomial x, MultiPolynomial y) =>
        x.DivideBy(y) ?? throw new InvalidOperationException("The divisor does not divide the polynomial.");

    public static MultiPolynomial Power(Indeterminate variable, int power) => Of(variable, power, [One]);

    public static MultiPolynomial Of(SurdInteger x) => x.Top is null ? x.Constant : Of(new(x.Top), 0, [Of(x.A), Of(x.B)]);

    /// <summary>Σ coefficients[k]·variable^(low + k), for coefficients that hold only later variables.</summary>
    public static MultiPolynomial Of(Indeterminate variable, int low, MultiPolynomial[] coefficients)
    {
        int first = Array.FindIndex(coefficients, c => !c.IsZero), last = Array.FindLastIndex(coefficients, c => !c.IsZero);
        return first < 0 ? Zero
            : low + last == 0 ? coefficients[0]
            : new(
                variable, low + first, last - first + 1 == coefficients.Length ? coefficients : coefficients[first..(last + 1)]);
    }

    /// <summary>The quotient by a polynomial that is not zero and holds no roots, or null if there is a remainder.</summary>
    public MultiPolynomial? DivideBy(MultiPolynomial divisor)
    {
        if (IsZero || divisor.IsOne)
        {
            return this;
        }

        int order = Indeterminate.Compare(Variable, divisor.Variable);
        if (order == 0 && Variable is null)
        {
            SymbolicWork.Charge(ProductCost(this, divisor));
            (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(Constant, divisor.Constant);
            return remainder.IsZero ? quotient : (MultiPolynomial?)null;
        }

        MultiPolynomial[] by = order < 0 ? [divisor] : divisor._coefficients, work = [.. _coefficients];
        int low = order < 0 ? Low : Low - divisor.Low, d = by.Length - 1;
        if (order > 0 || low < 0 || work.Length <= d)
        {
            return null;
        }

        // Long division, in which the quotient takes the place of the leading terms that it cancels.
        for (int k = work.Length - 1 - d; k >= 0; k--)
        {
            if (work[k + d].DivideBy(by[d]) is not { } q)
            {
                return null;
            }

            work[k + d] = q;
            for (int i = 0; i < d && !q.IsZero; i++)
            {
                work[k + i] -= q * by[i];
            }
        }

        return work.Take(d).All(c => c.IsZero) ? Of(Variable!, low, work[d..]) : null;
    }

    /// <summary>A − B·r, for a polynomial A + B·r whose first variable r is a root.</summary>
    public MultiPolynomial Conjugate() => Of(Variable!, 0, [this[0], -this[1]]);

    /// <summary>The value in any ring, by Horner's rule.</summary>
    public T Evaluate<T>(Func<Indeterminate, T> variable, Func<BigInteger, T> integer)
        where T : INumberBase<T>
    {
        if (Variable is null)
        {
            return integer(Constant);
        }

        T x = variable(Variable), sum = _coefficients[^1].Evaluate(variable, integer);
        for (int k = Degree - 1; k >= 0; k--)
        {
            sum = this[k].IsZero ? sum * x : sum * x + this[k].Evaluate(variable, integer);
        }

        return sum;
    }

    /// <summary>The value modulo a prime.</summary>
    public double Evaluate(PrimeField field, Func<Indeterminate, double> variable)
    {
        if (Variable is null)
        {
            return field.Reduce(Constant);
        }

        double x = variable(Variable), sum = 0;
        for (int k = _coefficients.Length - 1; k >= 0; k--)
        {
            sum = field.Reduce(sum * x + _coefficients[k].Evaluate(field, variable));
        }

        return field.Multiply(sum, field.Pow(x, Low));
    }

    /// <summary>Each term, with its variables in the order of nesting. The terms come in falling lexicographic order.</summary>
    public IEnumerable<(BigInteger Coefficient, (Indeterminate Variable, int Power)[] Powers)> Monomials() =>
        Variable is null
            ? IsZero ? [] : [(Constant, [])]
            : Enumerable.Range(Low, _coefficients.Length).Reverse().SelectMany(k => this[k].Monomials()
                .Select(term => k == 0 ? term : (term.Coefficient, [(Variable, k), .. term.Powers])));

    /// <summary>The variable of every node, with repetitions.</summary>
    public IEnumerable<Indeterminate> Variables() =>
        Variable is null ? [] : _coefficients.SelectMany(c => c.Variables()).Prepend(Variable);

    /// <summary>
    /// The polynomial as Σ εᵏ·parts[k], once each symbol that <paramref name="counts"/> has been multiplied by ε.
    /// </summary>
    public List<MultiPolynomial> Graded(Func<Indeterminate, bool> counts)
    {
        if (Variable is null)
        {
            return [this];
        }

        int weight = !Variable.IsRoot && counts(Variable) ? 1 : 0;
        List<MultiPolynomial>[] inner = Array.ConvertAll(_coefficients, c => c.Graded(counts));
        int top = inner.Select((parts, k) => parts.Count - 1 + weight * (Low + k)).Max();
        SymbolicWork.Charge((top + 1.0) * inner.Length);
        return [.. Enumerable.Range(0, top + 1).Select(degree => Of(Variable, Low,
            [.. inner.Select((parts, k) => parts.ElementAtOrDefault(degree - weight * (Low + k)) ?? Zero)]))];
    }

    /// <summary>Whether two polynomials, whose roots belong to one tower, are equal.</summary>
    public bool SameAs(MultiPolynomial other) =>
        Indeterminate.Compare(Variable, other.Variable) == 0
            && (Constant, Low, Degree) == (other.Constant, other.Low, other.Degree)
        && _coefficients.Zip(other._coefficients).All(pair => pair.First.SameAs(pair.Second));

    // A product of two terms costs about as much as 64 products of words, or as passing through three levels of variables.
    private static double ProductCost(MultiPolynomial x, MultiPolynomial y) =>
        (double)x.Terms * y.Terms * (1 + (x._depth + y._depth) / 3.0 + (double)x.Bits * y.Bits / (64 * 64 * 64));

    private static MultiPolynomial Add(MultiPolynomial x, MultiPolynomial y)
    {
        if (x.IsZero || y.IsZero)
        {
            return x.IsZero ? y : x;
        }

        int order = Indeterminate.Compare(x.Variable, y.Variable);
        (x, y) = order > 0 ? (y, x) : (x, y);
        if (x.Variable is null)
        {
            return x.Constant + y.Constant;
        }

        (int low, int high) = order == 0 ? (Math.Min(x.Low, y.Low), Math.Max(x.Degree, y.Degree)) : (0, x.Degree);
        var sum = new MultiPolynomial[high - low + 1];
        for (int k = low; k <= high; k++)
        {
            sum[k - low] = Add(x[k], order == 0 ? y[k] : k == 0 ? y : Zero);
        }

        return Of(x.Variable, low, sum);
    }

    private static MultiPolynomial Multiply(MultiPolynomial x, MultiPolynomial y)
    {
        if (x.IsZero || y.IsZero)
        {
            return Zero;
        }

        int order = Indeterminate.Compare(x.Variable, y.Variable);
        (x, y) = order > 0 ? (y, x) : (x, y);
        if (x.Variable is null)
        {
            return x.Constant * y.Constant;
        }

        if (x.Variable.Square is { } square && order == 0)
        {
            return Of(x.Variable, 0, [
                Add(Multiply(x[0], y[0]), Multiply(Multiply(x[1], y[1]), square)),
                Add(Multiply(x[0], y[1]), Multiply(x[1], y[0]))]);
        }

        (MultiPolynomial[] by, int low) = order == 0 ? (y._coefficients, y.Low) : ([y], 0);
        if (x.Degree + low + by.Length is int powers and > BitsPerPower)
        {
            Limits.RequireBits((double)BitsPerPower * powers, "So high a power of a symbol");
        }

        var product = new MultiPolynomial[x._coefficients.Length + by.Length - 1];
        Array.Fill(product, Zero);
        for (int i = 0; i < x._coefficients.Length; i++)
        {
            for (int j = 0; j < by.Length; j++)
            {
                product[i + j] = Add(product[i + j], Multiply(x._coefficients[i], by[j]));
            }
        }

        return Of(x.Variable, x.Low + low, product);
    }

    private MultiPolynomial Map(Func<MultiPolynomial, MultiPolynomial> function) =>
        Of(Variable!, Low, [.. _coefficients.Select(function)]);
}
