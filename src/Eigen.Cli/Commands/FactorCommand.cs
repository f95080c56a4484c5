using System.CommandLine;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen factor</c>: the factors of a matrix. Exact ones that need square roots are <see cref="Surd"/>s.</summary>
internal sealed class FactorCommand : ToolCommand
{
    private readonly MatrixArgument _file = new();
    private readonly NumberOption _number = new("double");
    private readonly Argument<string> _kind = new("KIND") { Description = $"One of {Words.Choices(typeof(Kind), ", ")}." };

    public FactorCommand()
        : base(
            "factor",
            "Factors a matrix: QR, LU, Cholesky, Hessenberg, Schur or the SVD.",
            "eigen factor \"[1 2; 3 4]\" qr --number exact",
            "eigen factor gallery:grcar:5 schur --format json")
    {
        Add(_file);
        Add(_kind);
        Add(_number);
    }

    private enum Kind
    {
        Qr,
        Lu,
        Cholesky,
        Hessenberg,
        Schur,
        Svd,
    }

    protected override Result Run(Invocation call)
    {
        (NumberType number, Kind kind) = (_number.Read(call), (Kind)Words.Parse(typeof(Kind), call.Get(_kind), _kind.Name));
        if (number.IsExact && kind is Kind.Schur or Kind.Svd)
        {
            throw new ArgumentException(
                $"{Words.Of(kind)} takes an iteration that never ends exactly. Use a --number that rounds, such as bits:256.");
        }

        MatrixSource source = _file.Open(call);
        return number.Run(new Job(call, kind is Kind.Qr or Kind.Lu or Kind.Svd ? source : source.RequireSquare(), number, kind));
    }

    private sealed class Job(Invocation call, MatrixSource source, NumberType number, Kind kind) : INumberJob<Result>
    {
        private const int ErrorDigits = 2;

        private readonly CancellationToken _stop = call.CancellationToken;

        public Result Run<T>()
            where T : INumber<T> => (number.IsExact && kind != Kind.Lu, source.IsComplex) switch
            {
                (true, true) => InSurds(source.Dense<ComplexNumber<Rational>>()),
                (true, false) => InSurds(source.Dense<Rational>()),
                (false, true) => Factor(source.Dense<ComplexNumber<T>>()),
                (false, false) => Factor(source.Dense<T>()),
            };

        private Result InSurds(Matrix<Rational> a) => Factor(a.To<Surd>(), () => a.QR(_stop), () => a.Hessenberg(_stop));

        private Result InSurds(Matrix<ComplexNumber<Rational>> a) =>
            Factor(a.To<ComplexNumber<Surd>>(), () => a.QR(_stop), () => a.Hessenberg(_stop));

        private Result Factor<T>(Matrix<T> a)
            where T : INumberBase<T> => Factor(a, () => a.QR(_stop), () => a.Hessenberg(_stop));

        private Result Factor<T>(Matrix<T> a, Func<QR<T>> triangularize, Func<Hessenberg<T>> reduce)
            where T : INumberBase<T>
        {
            switch (kind)
            {
                case Kind.Qr:
                    QR<T> qr = triangularize();
                    return Unitary(Titled("A = QR"), qr.Q).Matrix("r", "R", qr.R);
                case Kind.Lu:
                    LU<T> lu = a.LU(_stop);
                    return Titled("PA = LU").Matrix("p", "P", lu.P).Matrix("l", "L", lu.L).Matrix("u", "U", lu.U);
                case Kind.Cholesky:
                    return Titled("A = LLᴴ").Matrix("l", "L", a.Cholesky(_stop).L);
                case Kind.Hessenberg:
                    (Matrix<T> q, Matrix<T> h) = reduce();
                    return Similarity(a, q, "H", h);
                case Kind.Schur:
                    Schur<T> schur = a.Schur(new() { CancellationToken = _stop, Progress = call.Progress });
                    return Similarity(a, schur.Q, "T", schur.T);
                default:
                    Svd<T> svd = a.Svd(_stop);
                    return Titled("A = UΣVᴴ").Matrix("u", "U", svd.U).Matrix("s", "Σ", Matrix.FromDiagonal<T>(svd.Values))
                        .Matrix("v", "V", svd.V);
            }
        }

        private Result Similarity<T>(Matrix<T> a, Matrix<T> q, string name, Matrix<T> middle)
            where T : INumberBase<T> =>
            Unitary(Measured(Titled($"A = Q{name}Qᴴ"), "backwardError", "Backward error",
                () => Residual.BackwardError(a, q, middle)), q)
                .Matrix(name.ToLowerInvariant(), name, middle);

        private Result Unitary<T>(Result result, Matrix<T> q)
            where T : INumberBase<T> =>
            Measured(result, "orthogonalityLoss", "Loss of orthogonality", () => Residual.Orthogonality(q)).Matrix("q", "Q", q);

        private Result Measured<T>(Result result, string key, string label, Func<T> measure)
            where T : INumberBase<T> => number.IsExact ? result : result.Field(key, label, Value.Real(measure(), ErrorDigits));

        private Result Titled(string equation) =>
            new Result($"{(source.IsComplex ? equation : equation.Replace('ᴴ', 'ᵀ'))} for {source.Name} in {number}")
                .Field("number", null, number.Name);
    }
}
