using System.CommandLine;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen convert</c>: shows a matrix as it was read, or writes it in another format.</summary>
internal sealed class ConvertCommand : ToolCommand
{
    private readonly MatrixArgument _file = new();
    private readonly NumberOption _number = new("exact");
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Writes the matrix to a file: .mtx, .csv, .tsv, .txt or .npy, and then perhaps .gz.",
        HelpName = "OUT",
    };

    public ConvertCommand()
        : base(
            "convert",
            "Shows a matrix as it is read, or writes it in another format.",
            "eigen convert gallery:hilbert:4",
            "eigen convert model.xlsx --number double --output model.npy")
    {
        Add(_file);
        Add(_number);
        Add(_output);
    }

    protected override Result Run(Invocation call)
    {
        NumberType number = _number.Read(call);
        MatrixSource source = _file.Open(call);
        var job = new Job(source, number, call.Get(_output));

        if (!number.IsExact)
        {
            return number.Run(job);
        }

        // An entry that is no fraction may hold square roots, or in a literal symbols. In a file, a word such as NA is far more
        // often a missing value than a symbol, so it stays an error.
        return IfItReads(() => number.Run(job))
            ?? (source.Name == MatrixSource.Literal ? IfItReads(job.Run<Surd>) ?? job.Convert<Symbolic>() : job.Run<Surd>());
    }

    private static Result? IfItReads(Func<Result> convert)
    {
        try
        {
            return convert();
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            return null;
        }
    }

    private sealed class Job(MatrixSource source, NumberType number, string? output) : INumberJob<Result>
    {
        public Result Run<T>()
            where T : INumber<T> => source.IsComplex ? Convert<ComplexNumber<T>>() : Convert<T>();

        public Result Convert<T>()
            where T : INumberBase<T>
        {
            string shape = $"{source.Rows}×{source.Columns}";
            if (output is null)
            {
                return new Result($"{source.Name}, {shape}, in {number}").Matrix("rows", null, source.Dense<T>());
            }

            try
            {
                if (source.IsSparse)
                {
                    MatrixFile.Write(output, source.Sparse<T>());
                }
                else
                {
                    MatrixFile.Write(output, source.Dense<T>());
                }
            }
            catch (NotSupportedException e)
            {
                throw new NotSupportedException(
                    e.Message.Replace("round first", "round with --number double", StringComparison.Ordinal), e);
            }

            return new Result($"Wrote {output}, {shape}, in {number}").Field("output", null, output);
        }
    }
}
