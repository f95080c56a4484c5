using System.CommandLine;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen exact</c>: the characteristic and minimal polynomials, exact eigenvalues and Jordan structure.</summary>
internal sealed class ExactCommand : ToolCommand
{
    private readonly MatrixArgument _file = new();
    private readonly PencilOption _pencil = new();
    private readonly Option<bool> _vectors = new("--vectors") { Description = "Adds exact eigenvectors and Jordan chains." };
    private readonly Option<bool> _jordan =
        new("--jordan-form") { Description = "Adds P and J with AP = PJ, if the eigenvalues have closed forms." };
    private readonly ChoiceOption<Notation> _notation = ExpressionText.NewOption();

    public ExactCommand()
        : base(
            "exact",
            "Finds the exact eigenvalues and the Jordan structure. Entries may hold square roots and symbols.",
            "eigen exact gallery:laplacian:4 --vectors",
            "eigen exact \"[0 1; -k/m -c/m]\"",
            "eigen exact model.mtx --format json")
    {
        Add(_file);
        Add(_pencil);
        Add(_vectors);
        Add(_jordan);
        Add(_notation);
    }

    protected override Result Run(Invocation call)
    {
        if (PencilSource.Open(call, _file, _pencil) is { } pencil)
        {
            return call.Get(_vectors) || call.Get(_jordan)
                ? throw new ArgumentException(
                    "Exact vectors and Jordan forms are for one matrix. 'eigen solve' gives a pencil's vectors.")
                : PencilResults.Exact(call, pencil);
        }

        var input = ExactInput.Read(call, _file);
        var options = new EigenOptions { CancellationToken = call.CancellationToken, Progress = call.Progress };
        var result = new Result($"The exact spectrum of {input.Source.Name}");
        var text = new ExpressionText(call.Get(_notation));
        SymbolicEigensystem? symbolic = input.HasSymbols ? input.Expressions!.Eigensystem(options) : null;
        if (symbolic is not null)
        {
            new SymbolicResults(result, text, symbolic, call).Add(call.Get(_vectors));
        }
        else
        {
            new ExactResults(result, text, call.Get(_vectors), options).Add(input);
        }

        if (call.Get(_jordan))
        {
            AddJordanForm(result, text, symbolic ?? input.ToExpressions().Eigensystem(options), call);
        }

        return result;
    }

    private static void AddJordanForm(Result result, ExpressionText text, SymbolicEigensystem system, Invocation call)
    {
        if (system.Factors is [.., { Polynomial.Degree: > 2 and int degree }])
        {
            result.Failure = $"P and J need closed forms, and a factor has degree {degree}. --vectors gives the columns of P.";
            return;
        }

        (FormulaMatrix p, FormulaMatrix j) = system.JordanForm(call.CancellationToken);
        text.Matrix(result, "p", "P", p.Order, (row, column) => p[row, column]);
        text.Matrix(result, "j", "J", j.Order, (row, column) => j[row, column]);
    }
}
