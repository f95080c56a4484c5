using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Eigen.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("solve gallery:grcar:12 --errors", "Gerschgorin disc")]
    [InlineData("solve [] --vectors", "Re λ")]
    [InlineData("solve [0]", "Re λ")]
    [InlineData("solve [2,0;0,2]", "all are real")]
    [InlineData("solve [1e900,1e900;-1e900,1e900] --number bits:256", "in units of 10900")]
    [InlineData("solve [5,1e-40;-1e-40,5] --number bits:256", "Re λ − 5, in units of 10−40")]
    [InlineData("solve [0,40000,40000;0,0,1;0,0,1] --number half", "all are real")]
    [InlineData("solve [0,1;2,0] --number exact", "Gerschgorin disc")]
    [InlineData("solve gallery:laplacian:50 --count 3", "all are real")]
    [InlineData("compare gallery:frank:8 --numbers float,double", "true eigenvalue")]
    [InlineData("compare [1e30] --numbers half", "True eigenvalues")]
    [InlineData("lanczos gallery:cyclic:6 --right 1,2,3,4,5,6", "pivot in double")]
    [InlineData("lanczos gallery:cyclic:6 --right e1 --left e3 --number float", "pivot in float")]
    [InlineData("lanczos gallery:cyclic:6 --right e1 --left e3 --method modular", "order 6")]
    [InlineData("lanczos [1,0;0,1] --right e1 --left e2", "order 0")]
    [InlineData("lanczos [1e999,1;1,2]", "H in exact arithmetic")]
    [InlineData("lanczos [1,t;1,2]", "H in exact arithmetic")]
    [InlineData("steps gallery:laplacian:4 --method qr --shift wilkinson", "a block has converged")]
    [InlineData("steps gallery:laplacian:3 --method rayleigh --right 1,2,4 --number bits:4096 --count 7", "10−400")]
    [InlineData("steps [1] --method power --count 0", "Error of each step")]
    public void EachCommandDrawsItsFigure(string command, string label)
    {
        string[] args = command.Split(' ');
        ToolRun run = ToolRun.Of([.. args, "--plot", _folder["a.svg"], "--report", _folder["a.html"]]);
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Contains(label, XElement.Load(_folder["a.svg"]).Value);
        Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(_folder["a.svg"]));

        string page = File.ReadAllText(_folder["a.html"]);
        Assert.Contains("<svg", page);
        Assert.DoesNotMatch(@"<script|<link|src=|href=|@import|url\([^#]", page);
        Assert.Distinct(Regex.Matches(page, " id=\"[^\"]*\"").Select(id => id.Value));
    }

    [Fact]
    public void DiscsAndEigenvaluesStandWhereTheyBelong()
    {
        // The discs are |z| ≤ 1 and |z − 3| ≤ 4, and the eigenvalues are −1 and 4.
        ToolRun.Of("solve", "[0 1; 4 3]", "--plot", _folder["a.svg"]);
        double[][] circles =
            [.. XElement.Load(_folder["a.svg"]).Descendants().Where(shape => shape.Name.LocalName == "ellipse").Skip(2)
            .Select(shape => Array.ConvertAll(
                ["cx", "rx", "ry"], name => double.Parse(shape.Attribute(name).Value, CultureInfo.InvariantCulture)))];
        (double zero, double unit) = (circles[0][0], circles[0][1]);
        Assert.Equal(
            [3, 4, 4], new[] { circles[1][0] - zero, circles[1][1], circles[1][2] }.Select(x => Math.Round(x / unit, 3)));
        Assert.Equal([-1, 4], circles[4..6].Select(dot => Math.Round((dot[0] - zero) / unit, 3)));
    }

    [Fact]
    public void AFileNameStaysText()
    {
        string name = OperatingSystem.IsWindows() ? "a_{b}^{c}&amp;'.csv" : "<img src=x onerror=\"f()\">a_{b}^{c}&amp;'.csv";
        ToolRun.Of("solve", _folder.Write(name, "1,2\n3,4"), "--plot", _folder["a.svg"], "--report", _folder["a.html"]);
        Assert.Contains(name, XElement.Load(_folder["a.svg"]).Value);
        string page = File.ReadAllText(_folder["a.html"]);
        Assert.DoesNotContain("<img", page);
        Assert.Contains(name, System.Net.WebUtility.HtmlDecode(Regex.Match(page, "<h1>(.*)</h1>").Groups[1].Value));
    }

    [Fact]
    public void ABadNameIsRefusedBeforeTheWork()
    {
        string input = _folder.Write("a.csv", "1");
        ToolRun.Of("solve", input, "--report", input).AssertRefused("ends with .html");
        ToolRun.Of("solve", input, "--plot", _folder["absent/a.svg"]).AssertRefused("does not exist");
        Assert.Equal("1", File.ReadAllText(input));
    }

    public void Dispose() => _folder.Dispose();
}
