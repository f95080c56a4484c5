using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>Labels that look like comments or entries, and entries that look like labels.</summary>
public sealed class LabelTests
{
    [Theory]
    [InlineData(",! a,b\n! a,1,2\nb,3,4")]
    [InlineData("\"! a\",1,2\nb,3,4")]
    [InlineData("   !a b\n!a  1 2\nb   3 4")]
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
    [InlineData("5%,2%,1%\n3%,0,0\n4%,0,0", "[.05 .02 .01; .03 0 0; .04 0 0]")]
    [InlineData("#TODO!\n5\n6", "[5; 6]")]
    [InlineData("87,5 %;12,5 %\n0;1", "[.875 .125; 0 1]")]
    [InlineData("\"5\",2\n\"3\",4", "[5 2; 3 4]")]
    [InlineData("\"1\" 7 8\n\"2\" 3 4\n\"3\" 5 6", "[7 8; 3 4; 5 6]")]
    public void EntriesAreKept(string text, string expected) =>
        Assert.Equal(MatrixFile.Parse<Complex>(expected), MatrixFile.Parse<Complex>(text));

    [Theory]
    [InlineData("row,col\n1,3\n3,1", "[1 3; 3 1]", "may head a list")]
    [InlineData("source,target\n1,2\n2,3", "[1 2; 2 3]", "may head a list")]
    [InlineData("from,to\n2,0\n2,1\n3,1", "[2 0; 2 1; 3 1]", "may head a list")]
    [InlineData("from;to;via\n2;0;1\n1;0;1\n0;0;0", "[2 0 1; 1 0 1; 0 0 0]", "may head a list")]
    [InlineData("u v w\n1 3 3\n0 2 2\n1 3 2", "[1 3 3; 0 2 2; 1 3 2]", "may head a list")]
    [InlineData("10%,20%\n-38,-52", "[-38 -52]", "for headings, though")]
    [InlineData("10%,6.5\n20%,3.75", "[6.5; 3.75]", "for labels, though")]
    [InlineData("2^1,2^2,2^3\n1,2,3\n4,5,6", "[1 2 3; 4 5 6]", "for headings, though")]
    [InlineData("2^1 7 8\n2^2 3 4\n2^3 5 6", "[7 8; 3 4; 5 6]", "for labels, though")]
    [InlineData("90%,10%\n0,1", "[.9 .1; 0 1]", "for entries, though")]
    [InlineData("50%,0.5\n25%,0.75", "[.5 .5; .25 .75]", "for entries, though")]
    [InlineData("5%,5%\n1,2", "[.05 .05; 1 2]", "for entries, though")]
    [InlineData("i,2", "[1i 2]", "may hold labels")]
    [InlineData("i\n3\n4", "[1i; 3; 4]", "may hold headings")]
    [InlineData("10%\ni", "[1i]", "title or header")]
    [InlineData("A =\n10% -8", "[-8]", "row labels")]
    [InlineData("name;i\ni;19.5", "[19.5]", "row labels")]
    [InlineData(" i j x\ni 89 1 23", "[89 1 23]", "row labels")]
    [InlineData("a,1,2,3\n#old,9,9,9\nb,4,5,6", "[1 2 3; 4 5 6]", "put its label in quotes")]
    [InlineData(",a,b,c\na,1,2,3\n#old,9,9,9\nb,4,5,6", "[1 2 3; 4 5 6]", "as a comment")]
    [InlineData("! a,1,2\nb,3,4", "[3 4]", "put its label in quotes")]
    [InlineData("u;v\n3;3\n#n;3", "[3 3]", "as a comment")]
    public void AnAmbiguousTableIsReadWithANote(string text, string expected, string note)
    {
        List<string> notes = [];
        Assert.Equal(MatrixFile.Parse<Complex>(expected), MatrixFile.Parse<Complex>(text, new() { Note = notes.Add }));
        Assert.Contains(notes, each => each.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void OptionsKeepQuantitiesAsEntries()
    {
        Assert.Equal(Matrix.FromRows([.1, .2], [3, 4]), MatrixFile.Parse<double>("10%,20%\n3,4", new() { HeaderRows = 0 }));
        Assert.Equal(Matrix.FromRows([.1, 3], [.2, 4]), MatrixFile.Parse<double>("10%,3\n20%,4", new() { LabelColumns = 0 }));
    }

    [Theory]
    [InlineData("1,2\n#SPILL!,4\n5,6", "Line 2, column 1: the entry is '#SPILL!'")]
    [InlineData("1;2\n#Fehler;4", "Line 2, column 1: '#Fehler' is not a number")]
    [InlineData("1, 2, #BEZUG!\n3, 4, #BEZUG!", "Line 1, column 3")]
    [InlineData("exp(1) 1 2\n2*pi 3 4", "'exp(1)' is not a number")]
    [InlineData("a b\nb 1", "'a' is not a number")]
    [InlineData("1 2 3\n4 5\n6", "write out the zeros")]
    [InlineData("source,target,weight\n1,2,5\n2,3,7\n3,1,2", "MatrixFileOptions.Layout")]
    [InlineData("row,col,entry\n1,2,5\n2,1,7", "MatrixFileOptions.Layout")]
    [InlineData("from,to,km\nOslo,Rome,5\nRome,Bern,7", "MatrixFileOptions.Layout")]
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
