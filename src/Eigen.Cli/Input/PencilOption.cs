using System.CommandLine;

namespace Eigen.Cli;

/// <summary>
/// <c>--pencil</c>, also called <c>--mass</c>: the B of Ax = λBx, which is named and read in the same ways as FILE.
/// </summary>
internal sealed class PencilOption : Option<string>
{
    public PencilOption()
        : base("--pencil", "--mass") => (Description, HelpName) = ("Solves Ax = λBx, with A from FILE and this B.", "B");

    /// <summary>A further matrix of a problem, which must be square and have the order of the first.</summary>
    public static MatrixSource OpenBeside(Invocation call, MatrixArgument file, MatrixSource first, string option, string text)
    {
        if (text.Length == 0)
        {
            throw new ArgumentException($"{option} needs a matrix.");
        }

        if (text == "-" && call.Get(file) == "-")
        {
            throw new ArgumentException($"Standard input holds one matrix, so FILE and {option} cannot both be -.");
        }

        MatrixSource other = file.OpenOther(call, text).RequireSquare();
        return other.Rows == first.Rows ? other : throw new ArgumentException(
            $"The orders differ: {first.Rows} for FILE, and {other.Rows} for {option}.");
    }

    /// <summary>B, or null if the option is absent.</summary>
    /// <param name="call">The run.</param>
    /// <param name="file">The argument that named A, whose options for reading apply to B too.</param>
    /// <param name="a">A.</param>
    public MatrixSource? Open(Invocation call, MatrixArgument file, MatrixSource a) =>
        call.Get(this) is string text ? OpenBeside(call, file, a, Name, text) : null;
}
