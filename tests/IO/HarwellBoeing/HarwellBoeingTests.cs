namespace Eigen.Tests;

public sealed class HarwellBoeingTests
{
    [Theory]
    [InlineData("RSA", "(3D8.2)", "0.15D+01-.20D+010.30D+01", "[1.5 -2; -2 3]")]
    [InlineData("rua", "(1P,2E10.2)", "  1.50E+00    -20.00\n  3.00-100", "[1.5 0; -2 3e-100]")]
    [InlineData("RUA", "(3F5.2)", "  150 -200   3.", "[1.5 0; -2 3]")]
    [InlineData("RUA", "(3E9.2)", " 0.15E 01-0.20E 01 0.30E 01", "[1.5 0; -2 3]")]
    [InlineData("RUA", "(3E11.2)", "-1.50E+100-2.00E+100-3.00E+100", "[-1.5e100 0; -2e100 -3e100]")]
    [InlineData("RZA", "(3F4.1)", " 0.0 2.0 0.0", "[0 -2; 2 0]")]
    [InlineData("CHA", "(4F4.1)", " 1.0 0.0 2.0 3.0\n 4.0 0.0", "[1 2-3i; 2+3i 4]")]
    [InlineData("isa", "(3I2)", "10-230", "[10 -2; -2 30]")]
    [InlineData("PSA", "", "", "[1 1; 1 1]")]
    public void FortranFieldsAndSymmetries(string type, string format, string values, string expected) =>
        Assert.Equal(MatrixFile.Parse<Complex>(expected), MatrixFile.Parse<Complex>(Text(type, format, "134\n122\n" + values)));

    [Theory]
    [InlineData("RSE", "134\n122\n1. 2. 3.", "finite elements")]
    [InlineData("RUA", "134\n132\n1. 2. 3.", "row 3, column 1 lies outside")]
    [InlineData("RUA", "143\n122\n1. 2. 3.", "do not rise")]
    [InlineData("RUA", "123\n122\n1. 2. 3.", "pointers cover 2")]
    [InlineData("RUA", "134\n122\n1. 2.", "Line 7: the line should hold 3 numbers")]
    [InlineData("RUA", "134\n122\n", "ends before")]
    public void FaultsAreNamed(string type, string body, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<FormatException>(() => MatrixFile.Parse<double>(Text(type, "(3F3.0)", body))).Message);

    private static string Text(string type, string format, string body) =>
        $"Title\n3 1 1 1\n{type} 2 2 3 0\n(3I1) (3I1) {format}\n{body}";
}
