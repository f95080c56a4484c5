namespace Eigen.Tests;

public sealed class WorkbookTests
{
    // Saved by openpyxl. The first has a sheet of prose, and then a title above a labelled table; the second has two tables.
    private static readonly string Labelled = TestData.Case("xlsx/labelled.xlsx"),
        TwoSheets = TestData.Case("xlsx/two-sheets.xlsx");

    [Fact]
    public void TheOneSheetWithNumbersIsReadWithoutItsLabels()
    {
        ToolRun run = ToolRun.Of("convert", Labelled, "--format", "csv");
        Assert.Equal("617/500,-2\n1/10,1/3\n", run.Output);
        Assert.Contains("Took sheet 'Model'", run.Error);
        Assert.Contains("row labels", run.Error);
    }

    [Fact]
    public void OneOfSeveralTablesMustBeChosen()
    {
        ToolRun.Of("convert", TwoSheets).AssertRefused("'Mass', 'Stiffness'. Choose one with --sheet");
        Assert.Equal("5,6\n7,8\n", ToolRun.Of("convert", TwoSheets, "--sheet", "stiffness", "--format", "csv").Output);
    }

    [Fact]
    public void ADamagedWorkbookGetsOneLine()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["a.xlsx"], File.ReadAllBytes(Labelled)[..2000]);
        ToolRun.Of("convert", folder["a.xlsx"]).AssertRefused("damaged");
    }
}
