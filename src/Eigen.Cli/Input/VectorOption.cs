using System.CommandLine;
using System.Globalization;

namespace Eigen.Cli;

/// <summary>
/// An option whose value is a vector: <c>1,1/2,0.25</c>, <c>e3</c>, <c>ones</c>, or a file with one row or column.
/// </summary>
internal sealed class VectorOption : Option<string>
{
    public VectorOption(string name, string description)
        : base(name) => (Description, HelpName) = ($"{description} Write 1,1/2,0.25 or e3 or ones, or name a file.", "VECTOR");

    /// <summary>The vector, which must have the given length, or null if the option is absent.</summary>
    public VectorSource? Open(Invocation call, int length, Func<string, bool>? isEntry = null)
    {
        if (call.Get(this) is not string text)
        {
            return null;
        }

        if (text == "ones")
        {
            return new(length, null, null);
        }

        if (text is ['e', .. var digits] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int k))
        {
            return k >= 1 && k <= length
                ? new(length, k - 1, null)
                : throw new ArgumentException($"{Name}: The unit vectors are e1 to e{length}, not {text}.");
        }

        MatrixFileOptions options = call.Reading with { IsEntry = isEntry };
        bool isFile = text == "-" || File.Exists(text) || (text.Count(char.IsLetter) > 2 && !text.AsSpan().ContainsAny(",;["));
        MatrixSource source = isFile
            ? MatrixArgument.OpenFile(call, text, options)
            : MatrixArgument.OpenText(call, Name, text.StartsWith('[') ? text : $"[{text}]", options);
        return Math.Min(source.Rows, source.Columns) != 1
            ? throw new ArgumentException($"{Name}: A vector is one row or column, not {source.Rows}×{source.Columns}.")
            : source.Rows * source.Columns is int count && count != length
                ? throw new ArgumentException($"{Name}: The vector has length {count}, but the matrix has order {length}.")
            : new(length, null, source);
    }
}

/// <summary>A vector whose number type is still open: some entries, or else a unit vector, or else all ones.</summary>
internal sealed class VectorSource(int length, int? unit, MatrixSource? entries)
{
    public bool IsComplex => entries?.IsComplex ?? false;

    public T[] Read<T>()
        where T : INumberBase<T> =>
        entries?.Dense<T>().AsSpan().ToArray() ?? [.. Enumerable.Range(0, length).Select(i => i == (unit ?? i) ? T.One : T.Zero)];
}
