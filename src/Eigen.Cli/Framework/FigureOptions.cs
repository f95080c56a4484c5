using System.CommandLine;
using System.Text;

namespace Eigen.Cli;

/// <summary><c>--report</c> and <c>--plot</c>, which save a result's figures.</summary>
internal sealed class FigureOptions
{
    private readonly Option<string> _report =
        new("--report") { Description = "Also writes a page with figures and tables.", HelpName = "OUT.html" };
    private readonly Option<string> _plot = new("--plot") { Description = "Also writes the main figure.", HelpName = "OUT.svg" };

    public IEnumerable<Option> Options => [_report, _plot];

    /// <summary>Refuses a bad name before the work starts, and so also the name of the input.</summary>
    public void Check(Invocation call)
    {
        Check(call, _report, ".html", ".htm");
        Check(call, _plot, ".svg");
    }

    public bool AreAsked(Invocation call) => call.Has(_report) || call.Has(_plot);

    public void Write(Invocation call, Result result, int? askedDigits)
    {
        Figure[] figures = [.. result.Figures()];
        Save(call, _plot, writer => writer.Write($"{figures[0].ToSvg(result.Title)}\n"));
        Save(call, _report, writer => new HtmlOutput(writer, askedDigits).Write(result, figures, call.CommandLine));
    }

    private static void Check(Invocation call, Option<string> option, params string[] extensions)
    {
        if (call.Get(option) is not string path)
        {
            return;
        }

        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"{option.Name} takes a name that ends with {extensions[0]}, not '{path}'.");
        }

        SafeFile.RequirePlace(path);
    }

    private static void Save(Invocation call, Option<string> option, Action<TextWriter> write)
    {
        if (call.Get(option) is string path)
        {
            SafeFile.Write(path, stream =>
            {
                using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
                write(writer);
            });
            call.Note($"Wrote {path}.");
        }
    }
}
