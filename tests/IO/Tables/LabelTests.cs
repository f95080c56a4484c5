using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>Labels that look like comments or entries, and entries that look like labels.</summary>
public sealed class LabelTests
{
    [Theory]
    [InlineData("! a,1,2\nb,3,4")]
    [InlineData("#1,1,2\n#2,3,4")]
    [InlineData("        GDP  % poor\nGDP       1       2\n% poor    3       4")]
    [InlineData("Q1 % change, 1, 2\nQ2 % change, 3, 4")]
    [InlineData(",a,b\na,1,2\n#old,5,6\nb,3,4")]
    [InlineData("2^1,1,2\n2^2,3,4")]
    [InlineData("[Stiffness]\n[kg],[m]\n1,2\n3,4")]
    [InlineData("NA,EU\n1,2\n3,4")]
    [InlineData("i,1,2\nj,3,4")]
    [InlineData("rate,10%,20%\n10%,1,2\n20%,3,4")]
    [InlineData("log(x),sqrt(y)\n1,2\n3,4")]
    [InlineData("\"2020\",\"2021\"\n1,2\n3,4")]
    [InlineData("     2020 2021\n2020    1    2\n2021    3    4")]
    [InlineData("### 2024\n1 2\n3 4")]
    [InlineData("1,2\n# 5,6\n3,4")]
    public void WhatIsSkippedIsMentioned(string text)
    {
        List<string> notes = [];
        Assert.Equal(Matrix.FromRows([1.0, 2], [3, 4]), MatrixFile.Parse<double>(text, new() { Note = notes.Add }));
        Assert.NotEmpty(notes);
    }

    [Theory]
    [InlineData("0,-i\ni,0", "[0 -1i; 1i 0]")]
    [InlineData("i,i\n1,2", "[1i 1i; 1 2]")]
    [InlineData("i,1\ni,2", "[1i 1; 1i 2]")]
    [InlineData("a,90%,10%\nb,0,1", "[.9 .1; 0 1]")]
    [InlineData("90%,10%\n0,1", "[.9 .1; 0 1]")]
    [InlineData("10%,7,8\n20%,3,4\n30%,5,6\n40%,1,2", "[7 8; 3 4; 5 6; 1 2]")]
    [InlineData("#TODO!\n5\n6", "[5; 6]")]
    [InlineData("87,5 %;12,5 %\n0;1", "[.875 .125; 0 1]")]
    [InlineData("\"5\",2\n\"3\",4", "[5 2; 3 4]")]
    [InlineData("\"1\" 7 8\n\"2\" 3 4\n\"3\" 5 6", "[7 8; 3 4; 5 6]")]
    public void EntriesAreKept(string text, string expected) =>
        Assert.Equal(MatrixFile.Parse<Complex>(expected), MatrixFile.Parse<Complex>(text));

    [Theory]
    [InlineData("1,2\n#SPILL!,4\n5,6", "Line 2, column 1: the entry is '#SPILL!'")]
    [InlineData("1;2\n#Fehler;4", "Line 2, column 1: '#Fehler' is not a number")]
    [InlineData("1, 2, #BEZUG!\n3, 4, #BEZUG!", "Line 1, column 3")]
    [InlineData("exp(1) 1 2\n2*pi 3 4", "'exp(1)' is not a number")]
    [InlineData("a b\nb 1", "'a' is not a number")]
    [InlineData("1 2 3\n4 5\n6", "write out the zeros")]
    [InlineData("source,target\n1,2\n2,3", "MatrixFileOptions.Layout")]
    public void WhatMayBeAnEntryIsNeverDropped(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => MatrixFile.Parse<double>(text)).Message);

    [Theory]
    [InlineData("a,b\nabout 1,2\n3,4")]
    [InlineData("1 2 3\n4 5\n6")]
    [InlineData("[x 2; 3 4]")]
    public void NoOptionIsAdvisedThatWouldDropOrMoveEntries(string text) =>
        Assert.DoesNotContain("MatrixFileOptions", Assert.Throws<FormatException>(() => MatrixFile.Parse<double>(text)).Message);

    [Fact]
    public void ASymbolIsALabelOnlyBesideAFullSquare()
    {
        var options = new MatrixFileOptions { IsEntry = cell => cell.Length == 1 };
        Assert.Equal((2, 2), Shape("a,b\n1,2"));
        Assert.Equal((2, 2), Shape("a,b\n1,2\n3,4"));
        Assert.Equal((2, 2), Shape(",a,b\na,1,2\nb,3,4"));
        Assert.Equal(3, MatrixFile.Parse<RationalFunction>("t,t\n1,2\n3,4").Rows);

        (int, int) Shape(string text) =>
            MatrixFile.Open(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), options) is var file
                ? (file.Rows, file.Columns)
                : default;
    }

    [Theory]
    [InlineData("0 1 5\n1 0 2.5\n0 1 1", MatrixLayout.Triplets, "[0 6; 2.5 0]")]
    [InlineData("col;row;value\n2;1;5,5", MatrixLayout.Triplets, "[0 5.5; 0 0]")]
    [InlineData("1.0e+00 2.0e+00 5\n2 2 0", MatrixLayout.Triplets, "[0 5; 0 0]")]
    [InlineData("# a graph\n1\t2\n2\t3", MatrixLayout.DirectedEdges, "[0 1 0; 0 0 1; 0 0 0]")]
    [InlineData("0 1 {'weight': 2.5}\n1 1 {'weight': 1}", MatrixLayout.UndirectedEdges, "[0 2.5; 2.5 1]")]
    [InlineData("from,to\nOslo,Rome\nRome,Oslo\nRome,Bern", MatrixLayout.UndirectedEdges, "[0 1 0; 1 0 1; 0 1 0]")]
    public void TripletsAndEdgesOnRequest(string text, MatrixLayout layout, string expected) =>
        Assert.Equal(MatrixFile.Parse<double>(expected), MatrixFile.Parse<double>(text, new() { Layout = layout }));

    [Theory]
    [InlineData("1 2 5\n2 1 6", "another weight on line 1")]
    [InlineData("1 2 5\n2 3", "Line 2: an edge needs")]
    [InlineData("1.5 2", "'1.5' is not a whole number")]
    [InlineData("person,friend\nAda,Bo\nBo,Cy", "MatrixFileOptions.HeaderRows")]
    public void DoubtfulEdgesAreRefused(string text, string cause) => Assert.Contains(
        cause,
        Assert.Throws<FormatException>(() => MatrixFile.Parse<double>(text, new() { Layout = MatrixLayout.UndirectedEdges }))
            .Message);
}
