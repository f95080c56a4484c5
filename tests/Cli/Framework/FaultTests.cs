using System.Text;
using Eigen.Cli;

namespace Eigen.Tests;

public sealed class FaultTests
{
    [Theory]
    [InlineData("solve [1] --vector", "Did you mean --vectors?")]
    [InlineData("solve [1] --nubmer=dd", "Did you mean --number?")]
    [InlineData("convert [1] -format json", "Did you mean --format?")]
    [InlineData("convert [1] --header 1", "Did you mean --header-rows?")]
    [InlineData("convert [1] --quickly", "has no option '--quickly'. See")]
    [InlineData("slove [1]", "Did you mean solve?")]
    public void ATypoGetsTheNearestWord(string command, string advice) => ToolRun.Of(command.Split(' ')).AssertRefused(advice);

    [Theory]
    [InlineData("a,b\n1,2\n3,4", 0, "1,2\n3,4\n")]
    [InlineData("1,2\n3,x", 2, "")]
    public void ABrokenStandardErrorChangesNeitherOutputNorExitCode(string input, int code, string rows) => Assert.All(
        new Exception[] { new IOException("No space left on device"), new UnauthorizedAccessException("Bad file descriptor") },
        failure =>
        {
            var output = new StringWriter { NewLine = "\n" };
            var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, new BrokenWriter(failure));
            Assert.Equal((code, rows), (Tool.Run(["convert", "-", "--format", "csv"], terminal, default), output.ToString()));
        });

    private sealed class BrokenWriter(Exception failure) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw failure;
    }
}
