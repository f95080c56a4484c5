using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen certify</c>: discs that are proved to hold the eigenvalues.</summary>
internal sealed class CertifyCommand : ToolCommand
{
    private const int DefaultDigits = 30;
    private readonly MatrixArgument _file = new();
    private readonly PencilOption _pencil = new();
    private readonly CountOption _digits =
        new("--digits", $"The significant digits to prove. [default: {DefaultDigits}]", placeholder: "D");
    private readonly ChoiceOption<CertificationMethod> _route = new(
        "--method", "The proof: from the exact characteristic polynomial, or by Gerschgorin's theorem.",
        CertificationMethod.Auto);

    public CertifyCommand()
        : base(
            "certify",
            "Proves the eigenvalues to any number of digits.",
            "eigen certify gallery:wilkinson:21 --digits 40",
            "eigen certify model.mtx --digits 100 --format json")
    {
        Add(_file);
        Add(_pencil);
        Add(_digits);
        Add(_route);
    }

    protected override Result Run(Invocation call)
    {
        int digits = call.Get(_digits) ?? DefaultDigits;
        var options = new ExactOptions { CancellationToken = call.CancellationToken, Progress = call.Progress };
        if (PencilSource.Open(call, _file, _pencil) is { } pencil)
        {
            PencilEigenvalues<CertifiedEigenvalue> finite = call.Get(_route) == CertificationMethod.Gerschgorin
                ? throw new ArgumentException("--method gerschgorin is for one matrix. A pencil is proved from its determinant.")
                : PencilResults.Certified(pencil, digits, options);
            return Show(pencil.Name, finite.Values, digits).Counts(pencil, finite.Infinite, finite.NormalRank);
        }

        var input = ExactInput.Read(call, _file, takesSymbols: false);
        CertifiedEigenvalue[] values = input.Fractions?.CertifiedEigenvalues(digits, call.Get(_route), options)
            ?? input.Expressions!.CertifiedEigenvalues(digits, call.Get(_route), options);
        return Show(input.Source.Name, values, digits);
    }

    private static Result Show(string name, CertifiedEigenvalue[] values, int digits)
    {
        bool real = values.All(value => Rational.IsZero(value.Center.Imaginary));
        return new Result($"Eigenvalues of {name}, proved to {digits} {(digits == 1 ? "digit" : "digits")}")
            .Table(
                "eigenvalues",
                null,
                [new("re", real ? "eigenvalue" : "real part"), new("im", real ? null : "imaginary part"), "radius",
                    "multiplicity"],
                values.Select(value => (Value[])[.. Decimals.Of(value), value.Multiplicity]))
            .Text("Each disc, as printed, holds one eigenvalue and no other. A radius of 0 marks an exact value.");
    }
}
