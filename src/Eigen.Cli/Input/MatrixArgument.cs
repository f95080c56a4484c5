using System.CommandLine;
using System.Globalization;
using System.Text;

namespace Eigen.Cli;

/// <summary>
/// FILE, with the options that settle how a table is read. The command gets those options by having the argument.
/// </summary>
internal sealed class MatrixArgument : Argument<string>
{
    private readonly Option<string> _separator =
        new("--separator") { Description = "Between entries: a character, tab or space.", HelpName = "C" };
    private readonly Option<string> _decimalMark =
        new("--decimal-mark") { Description = "The file's decimal mark.", HelpName = "point|comma" };
    private readonly CountOption _headerRows =
        new("--header-rows", "The rows of titles and headings above the entries.", least: 0);
    private readonly CountOption _labelColumns =
        new("--label-columns", "The columns of labels to the left of the entries.", least: 0);
    private readonly Option<bool> _emptyAsZero =
        new("--empty-as-zero") { Description = "Reads empty cells and short rows as zeros." };
    private readonly Option<string> _sheet = new("--sheet") { Description = "The sheet of an .xlsx file.", HelpName = "NAME" };
    private readonly Option<string> _variable = new("--variable")
    {
        Description = "The matrix to take from a file that holds several. FILE:NAME does the same.",
        HelpName = "NAME",
    };
    private readonly ChoiceOption<MatrixLayout> _layout = new("--layout", "What the lines of a table stand for.");
    private readonly CountOption _indexBase =
        new("--index-base", "The first index of triplets and edges.", least: 0, placeholder: "0|1");

    public MatrixArgument()
        : base("FILE") =>
            Description = "A matrix file, - for standard input, gallery:NAME:ORDER, or a literal such as \"[1 2; 3 4]\".";

    public IEnumerable<Option> Options =>
        [_variable, _sheet, _layout, _indexBase, _separator, _decimalMark, _headerRows, _labelColumns, _emptyAsZero];

    /// <summary>Opens a path or standard input, whatever the format. PATH:NAME picks a variable or a sheet.</summary>
    public static MatrixSource OpenFile(Invocation call, string path, MatrixFileOptions options)
    {
        string name = path == "-" ? "standard input" : path;
        if (!Path.Exists(path) && path.LastIndexOf(':') is int colon and > 0 && File.Exists(path[..colon]))
        {
            (path, options) = (path[..colon], options with { Variable = path[(colon + 1)..] });
        }

        options = options with { Note = note => call.Note($"{name}: {note}") };
        return MatrixSource.Of(name, MatrixSource.Reading(name, () =>
            path == "-" ? MatrixFile.Open(call.StandardInput, options)
            : Workbook.Recognizes(path) ? Workbook.Open(path, options)
            : MatrixFile.Open(path, options)));
    }

    /// <summary>Opens a matrix that is written out on the command line.</summary>
    public static MatrixSource OpenText(Invocation call, string name, string text, MatrixFileOptions options) => MatrixSource.Of(
        name, MatrixSource.Reading(
            name, () => MatrixFile.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), options with { Note = call.Note })));

    /// <param name="call">The run.</param>
    /// <param name="isEntry">Recognises entries that are not plain numbers; see <see cref="MatrixFileOptions.IsEntry"/>.</param>
    public MatrixSource Open(Invocation call, Func<string, bool>? isEntry = null) =>
        call.Has(_sheet) && !Workbook.Recognizes(call.Get(this))
            ? throw new ArgumentException("--sheet goes with an .xlsx file.")
            : Open(call, call.Get(this), call.Get(_variable), isEntry);

    /// <summary>
    /// Opens a matrix that is named in any of the ways that FILE can be, with the same options for reading except --variable.
    /// </summary>
    public MatrixSource OpenOther(Invocation call, string text, Func<string, bool>? isEntry = null) =>
        Open(call, text, null, isEntry);

    private static bool IsLiteral(string text) => (text[0] is '[' or '{' || text.Contains(@"\begin{", StringComparison.Ordinal))
        && !File.Exists(text);

    private MatrixSource Open(Invocation call, string text, string? variable, Func<string, bool>? isEntry)
    {
        MatrixFileOptions options = call.Reading with
        {
            Separator = Character(call, _separator, "a character, tab or space"),
            DecimalMark = Character(call, _decimalMark, "point or comma"),
            HeaderRows = call.Get(_headerRows),
            LabelColumns = call.Get(_labelColumns),
            EmptyAsZero = call.Get(_emptyAsZero),
            Variable = variable ?? (Workbook.Recognizes(text) ? call.Get(_sheet) : null),
            Layout = call.Has(_layout) ? call.Get(_layout) : null,
            IndexBase = call.Get(_indexBase),
            IsEntry = isEntry,
        };
        return text.Length == 0 ? throw new ArgumentException("FILE is empty.")
            : options is { IndexBase: not null, Layout: null or MatrixLayout.Rows }
                ? throw new ArgumentException("--index-base goes with a --layout of triplets or edges.")
            : text.StartsWith("gallery:", StringComparison.OrdinalIgnoreCase) ? FromGallery(text)
            : IsLiteral(text) ? OpenText(call, MatrixSource.Literal, text, options with { Layout = null })
            : OpenFile(call, text, options);
    }

    private static MatrixSource FromGallery(string text)
    {
        string[] parts = text.Split(':');
        GalleryMatrix family = Gallery.Find(parts[1]);
        string order = parts.Length == 2 ? family.Orders : string.Join(':', parts[2..]);
        return int.TryParse(order, NumberStyles.None, CultureInfo.InvariantCulture, out int n)
            ? MatrixSource.Of(text, family, n)
            : throw new ArgumentException($"'{text}' needs a whole number as its order, as in gallery:{family.Name}:16.");
    }

    private static char? Character(Invocation call, Option<string> option, string expected) => call.Get(option) switch
    {
        null => null,
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        "point" or "dot" => '.',
        [char c] => c,
        var other => throw new ArgumentException($"{option.Name} takes {expected}, not '{other}'."),
    };
}
