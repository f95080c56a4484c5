namespace Eigen.Exact;

/// <summary>A factor of a term of a <see cref="Formula"/>: something that a <see cref="Symbolic"/> cannot hold.</summary>
internal abstract class FormulaFactor
{
    public virtual IEnumerable<Symbolic> Coefficients => [];

    /// <summary>Whether the term is divided by what <see cref="Write"/> gives.</summary>
    public virtual bool IsDivisor => false;

    public abstract Phrase Write(Notation notation);

    public abstract Complex Evaluate(Dictionary<string, Complex> values);

    public abstract Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call);

    private static int Whole(Symbolic n) => Symbolic.IsInteger(n)
        ? Scalar<int>.From(n)
        : throw new NotSupportedException($"An exact power needs an integer for its exponent, not {MatrixText.Brief(n)}.");

    /// <summary>A formula that is kept together, in brackets if it needs them.</summary>
    public sealed class Group(Formula inner) : FormulaFactor
    {
        public override IEnumerable<Symbolic> Coefficients => inner.Coefficients;

        public override Phrase Write(Notation notation) => inner.Write(notation);

        public override Complex Evaluate(Dictionary<string, Complex> values) => inner.Evaluate(values);

        public override Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call) =>
            inner.Substitute(values, call);
    }

    /// <summary>The principal square root, or its reciprocal.</summary>
    public sealed class Root(Symbolic radicand, bool isDivisor = false) : FormulaFactor
    {
        public override bool IsDivisor => isDivisor;

        public override IEnumerable<Symbolic> Coefficients => [isDivisor ? 1 / radicand : radicand];

        public override Phrase Write(Notation notation) => notation.Sqrt(notation.Write(radicand));

        public override Complex Evaluate(Dictionary<string, Complex> values) =>
            Complex.Sqrt(Formula.Evaluate(radicand, values)) is var root && isDivisor ? 1 / root : root;

        public override Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call) =>
            radicand.Substitute(values) is { IsConstant: true } number
                ? Symbolic.Pow(Symbolic.Sqrt(number), isDivisor ? -1 : 1)
                : throw new NotSupportedException($"An exact root needs numbers for {string.Join(", ", radicand.Symbols)}.");
    }

    /// <summary>exp, cos or sin of a formula.</summary>
    public sealed class Call(string function, Formula argument) : FormulaFactor
    {
        public override IEnumerable<Symbolic> Coefficients => argument.Coefficients;

        public override Phrase Write(Notation notation) => notation.Call(function, argument.Write(notation));

        public override Complex Evaluate(Dictionary<string, Complex> values) =>
            argument.Evaluate(values) is var x && function == "exp"
            ? Complex.Exp(x)
            : function == "cos" ? Complex.Cos(x) : Complex.Sin(x);

        public override Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call) =>
            call(function, argument.Substitute(values, call));
    }

    /// <summary>A formula to a power that is a symbol. 0⁰ is 1.</summary>
    public sealed class Power(Formula radix, Symbolic exponent) : FormulaFactor
    {
        public override IEnumerable<Symbolic> Coefficients => radix.Coefficients;

        public override Phrase Write(Notation notation) => notation.Power(radix.Write(notation), notation.Write(exponent));

        public override Complex Evaluate(Dictionary<string, Complex> values) =>
            Complex.Pow(radix.Evaluate(values), Formula.Evaluate(exponent, values));

        public override Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call) =>
            Symbolic.Pow(radix.Substitute(values, call), Whole(exponent.Substitute(values)));
    }

    /// <summary>
    /// Kronecker's δ: 1 if n is k, and otherwise 0. In ASCII it is a power of 0, which needs no further function.
    /// </summary>
    public sealed class Delta(Symbolic n, int k) : FormulaFactor
    {
        public override Phrase Write(Notation notation) =>
            notation == Notation.Unicode ? new($"δ({n}, {Notation.Integer(k)})")
            : notation == Notation.Latex ? new($"\\delta_{{{notation.Write(n)},{Notation.Integer(k)}}}")
            : notation.Power(Notation.Integer(0), notation.Power(notation.Write(n - k), Notation.Integer(k == 0 ? 1 : 2)));

        public override Complex Evaluate(Dictionary<string, Complex> values) => Formula.Evaluate(n, values) == k ? 1 : 0;

        public override Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call) =>
            Whole(n.Substitute(values)) == k ? 1 : 0;
    }

    /// <summary>The sum of body/divisor over the roots of a monic polynomial, which the variable stands for in both.</summary>
    public sealed class RootSum(
        Polynomial<Symbolic> f, string variable, Formula body, Polynomial<Symbolic> divisor) : FormulaFactor
    {
        public override IEnumerable<Symbolic> Coefficients =>
            body.Coefficients.Concat(f.Coefficients).Concat(divisor.Coefficients);

        public override Phrase Write(Notation notation)
        {
            Phrase z = notation.Symbol(variable), polynomial = Formula.Of(f, variable).Write(notation);
            Phrase term = notation.Quotient(body.Write(notation), Formula.Of(divisor, variable).Write(notation));
            return notation == Notation.Ascii ? new($"RootSum({polynomial}, Lambda({z}, {term}), {z})")
                : notation == Notation.Latex ? new($"\\left(\\sum_{{{z}:\\ {polynomial} = 0}} {term}\\right)")
                : new($"Σ({term} : {polynomial} = 0)");
        }

        public override Complex Evaluate(Dictionary<string, Complex> values) =>
            f.Map(c => Formula.Evaluate(c, values)).Roots().Select(root => (Complex)root)
                .Aggregate(Complex.Zero, (sum, root) => sum
                + body.Evaluate(new Dictionary<string, Complex>(values) { [variable] = root })
                / divisor.Map(c => Formula.Evaluate(c, values)).Evaluate(root));

        /// <summary>Σ p(λ) is the residue at infinity of p·f′/f, which is the top coefficient of p·f′ modulo f.</summary>
        public override Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call)
        {
            // The variable is renamed, as a value that is put in may hold a symbol of the same name.
            var inner = new Dictionary<string, Symbolic>(values)
            {
                [variable] = Symbolic.Of(MultiPolynomial.Power(Indeterminate.Main, 1)),
            };
            Polynomial<Symbolic> modulus = f.Map(c => c.Substitute(values));
            Symbolic summand = body.Substitute(inner, call);
            Polynomial<Symbolic> below = summand.Denominator.InPowersOf("") * divisor.Map(c => c.Substitute(values));
            Polynomial<Symbolic> term = summand.Numerator.InPowersOf("") % modulus * below.InverseModulo(modulus);
            return (term * modulus.Derivative() % modulus)[f.Degree - 1];
        }
    }
}
