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

    public MatrixArgument()
        : base("FILE") =>
            Description = "A matrix file, - for standard input, gallery:NAME:ORDER, or a literal such as \"[1 2; 3 4]\".";

    public IEnumerable<Option> Options => [_separator, _decimalMark, _headerRows, _labelColumns, _emptyAsZero, _sheet];

    /// <summary>Opens a path or standard input, whatever the format.</summary>
    public static MatrixSource OpenFile(Invocation call, string path, MatrixFileOptions options, string? sheet = null)
    {
        string name = path == "-" ? "standard input" : path;
        options = options with { Note = note => call.Note($"{name}: {note}") };
        return MatrixSource.Of(name, MatrixSource.Reading(name, () =>
            path == "-" ? MatrixFile.Open(call.StandardInput, options)
            : Workbook.Recognizes(path) ? Workbook.Open(path, sheet, options)
            : MatrixFile.Open(path, options)));
    }

    /// <summary>Opens a matrix that is written out on the command line.</summary>
    public static MatrixSource OpenText(Invocation call, string name, string text, MatrixFileOptions options) => MatrixSource.Of(
        name, MatrixSource.Reading(
            name, () => MatrixFile.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), options with { Note = call.Note })));

    /// <param name="call">The run.</param>
    /// <param name="isEntry">Recognises entries that are not plain numbers; see <see cref="MatrixFileOptions.IsEntry"/>.</param>
    public MatrixSource Open(Invocation call, Func<string, bool>? isEntry = null) => OpenOther(call, call.Get(this), isEntry);

    /// <summary>Opens a matrix that is named in any of the ways that FILE can be, with the same options for reading.</summary>
    public MatrixSource OpenOther(Invocation call, string text, Func<string, bool>? isEntry = null)
    {
        MatrixFileOptions options = call.Reading with
        {
            Separator = Character(call, _separator, "a character, tab or space"),
            DecimalMark = Character(call, _decimalMark, "point or comma"),
            HeaderRows = call.Get(_headerRows),
            LabelColumns = call.Get(_labelColumns),
            EmptyAsZero = call.Get(_emptyAsZero),
            IsEntry = isEntry,
        };
        return text.Length == 0 ? throw new ArgumentException("FILE is empty.")
            : call.Has(_sheet) && !Workbook.Recognizes(text) ? throw new ArgumentException("--sheet goes with an .xlsx file.")
            : text.StartsWith("gallery:", StringComparison.OrdinalIgnoreCase) ? FromGallery(text)
            : text.StartsWith('[') && !File.Exists(text) ? OpenText(call, MatrixSource.Literal, text, options)
            : OpenFile(call, text, options, call.Get(_sheet));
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
