using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Eigen.Cli;

namespace Eigen.Tests;

public sealed class TerminalTests
{
    public static TheoryData<string> Commands =>
        [.. Regex.Matches(ToolRun.Of("--help").Output.Split("Commands:")[1].Split("Examples:")[0], @"\n  (\w+)")
            .Select(line => line.Groups[1].Value)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void HelpHasExamplesAndTheyRun(string command)
    {
        string[][] examples =
            [.. ToolRun.Of(command, "--help").Output.Split("Examples:\n")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => CommandLineParser.SplitCommandLine(line).Skip(1).ToArray())];

        // The first needs no file of the user's.
        Assert.Equal(command, examples[0][0]);
        ToolRun run = ToolRun.Of(examples[0]);
        Assert.True(run.ExitCode == 0, run.Error);
    }

    [Theory]
    [InlineData(40, "solve gallery:grcar:8 --vectors")]
    [InlineData(60, "solve gallery:grcar:5 --number bits:256")]
    [InlineData(30, "convert gallery:hilbert:12")]
    [InlineData(50, "gallery")]
    public void TablesFitTheWindow(int width, string command) =>
        Assert.InRange(
            ToolRun.With(command.Split(' '), width: width).Output.Split('\n').Max(line => line.Length), width / 2, width);

    [Fact]
    public void ATableRoundsAndSaysSoButCsvKeepsEveryDigit()
    {
        string[] args = ["solve", "[1/3]", "--number", "bits:256"];
        Assert.Matches(@"(?s) 0\.3{50} .*Rounded to 50 digits", ToolRun.Of(args).Output);
        Assert.Matches(@" 0\.3{4} ", ToolRun.Of([.. args, "--show-digits", "4"]).Output);
        Assert.Matches(@"\n0\.3{76}", ToolRun.Of([.. args, "--format", "csv"]).Output);
    }

    [Fact]
    public void CsvHoldsWhatJsonDoesAndNotTheWordsOfATable() =>
        Assert.Matches(@"\ninvariant-subspace,.*,true\n", ToolRun.Of("lanczos", "[2 1; 1 3]", "--format", "csv").Output);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EscapeCodesGoOnlyToAWindowWithColor(bool color)
    {
        var output = new StringWriter();
        Tool.Run(["gallery"], new Terminal(Stream.Null, output, TextWriter.Null) { Width = 80, HasColor = color }, default);
        Assert.Equal(color, output.ToString().Contains('\e'));
    }

    [Fact]
    public void AnInterruptionEndsWithItsOwnCode() =>
        ToolRun.With(["solve", "gallery:random:300"], cancellation: new(canceled: true)).AssertRefused("Stopped.", exitCode: 130);

    [Theory]
    [InlineData("slove [1]", "'slove' is not a command")]
    [InlineData("solve", "solve needs FILE")]
    [InlineData("solve --vector [1]", "solve has no option '--vector'")]
    [InlineData("solve [1] --format xml", "--format is one of table, json, csv, not 'xml'")]
    [InlineData("solve [1] --show-digits 0", "from 1 up")]
    [InlineData("solve [1] --number quad", "A number type is")]
    [InlineData("solve [1 2]", "needs quotes")]
    [InlineData("solve [1] --number", "--number needs a value")]
    [InlineData("solve [1] --number dd --number float", "--number is given more than once")]
    [InlineData("steps [1]", "steps needs --method")]
    [InlineData("factor [1,2;3,4] cholesky", "entry (2, 1) is 3")]
    [InlineData("solve [1] --sheet 1", ".xlsx")]
    [InlineData("solve gallery:frank:5 --limit dense-order=4", "--limit dense-order")]
    public void BadUsageGetsOneLine(string command, string cause) => ToolRun.Of(command.Split(' ')).AssertRefused(cause);
}
