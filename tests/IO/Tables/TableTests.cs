using System.Globalization;
using System.Text;

namespace Eigen.Tests;

public sealed class TableTests
{
    private static readonly Matrix<decimal> Clean = Matrix.FromRows([1.5m, -2, 3], [4, 5.25m, 0], [-7, 8, 1000]);

    [Theory]
    [InlineData("1.5,-2,3\n4,5.25,0\n-7,8,1000")]
    [InlineData("1.5, -2, 3,\r\n\r\n4, 5.25, 0,\r\n,,,\r\n-7, 8, 1e3,\r\n\x1A")]
    [InlineData("  1.5  -2\t3\r  4  5.25  0 # second row\r  -7  8  1.0D+03\r")]
    [InlineData("1,5;-2;3\n4;5,25;0\n-7;8;1000")]
    [InlineData("1,5;-2;3\n4;5,25;0\n-7;8;1.000,00")]
    [InlineData("1,5 -2 3\n4 5,25 0\n-7 8 1\u202F000")]
    [InlineData("\"1,5\",-2,3\n4,\"5,25\",0\n-7,8,1000")]
    [InlineData("1.5,-2,3\n4,5.25,0\n-7,8,\"1,000.00\"")]
    [InlineData("sep=;\n1.5;-2;3\n4;5.25;0\n-7;8;1000")]
    [InlineData("% MATLAB\n3/2\t−2\t+3\n4\t21/4\t0/5\n−7\t8\t1000")]
    [InlineData(",,\n,1.5,-2,3\n,4,5.25,0\n,-7,8,1000")]
    [InlineData("1.5 -2 3;\n4 5.25 0;\n-7 8 1000;")]
    [InlineData("```csv\n1.5,-2,3\n4,5.25,0\n-7,8,1000\n```")]
    [InlineData("A = [1.5 -2 3; 4 5.25 0; -7 8 1000];")]
    [InlineData("[1.5, -2, ...\n 3 % first\n4, 5.25, 0\n-7, 8, 1000]")]
    [InlineData("Rational{Int64}[3//2 -2//1 3//1; 4//1 21//4 0//1; -7//1 8//1 1000//1]")]
    [InlineData("[[1.5,-2,3],[4,5.25,0],[-7,8,1000]]")]
    [InlineData("[\n  [\n    1.5,\n    -2,\n    3\n  ],\n  [4, \"21/4\", 0],\n  [-7, 8, 1000],\n]")]
    [InlineData("[[ 1.5  -2.    3.  ]\n [ 4.    5.25\n   0.  ]\n [-7.    8.  1.e+03]]")]
    [InlineData("np.array([[1.5, -2, 3],\n [4, 5.25, 0],\n [-7, 8, 1000]], dtype=float32)")]
    [InlineData("{{3/2, -2, 3}, {4, 21/4, 0}, {-7, 8, 1000}}")]
    public void SpellingsGiveTheCleanMatrixWithoutRemark(string text)
    {
        List<string> notes = [];
        Assert.Equal(Clean, MatrixFile.Parse<decimal>(text, new() { Note = notes.Add }));
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData("a,b,c\n1.5,-2,3\n4,5.25,0\n-7,8,1000", 1)]
    [InlineData("Stiffness, run 7 of 2024\n\nx y,\"z\n(mm)\",w\n1.5,-2,3\n4,5.25,0\n-7,8,1000", 1)]
    [InlineData("Table 1;;;\n;a;b;c\nrow 1;1,5;-2;3\nrow 2;4;5,25;0\nrow 3;-7;8;1000", 2)]
    [InlineData("first row\t1.5\t-2\t3\nsecond row\t4\t5.25\t0\nrow 3\t-7\t8\t1000", 1)]
    [InlineData(",0,1,2\n0,1.5,-2,3\n1,4,5.25,0\n2,-7,8,1000", 2)]
    [InlineData("0,1,2\n1.5,-2,3\n4,5.25,0\n-7,8,1000", 1)]
    [InlineData("0,1.5,-2,3\n1,4,5.25,0\n2,-7,8,1000", 1)]
    [InlineData("id,a,b,c\n1,1.5,-2,3\n2,4,5.25,0\n3,-7,8,1000", 2)]
    [InlineData("node,1,2,3\n1,1.5,-2,3\n2,4,5.25,0\n3,-7,8,1000", 2)]
    [InlineData(",2021,2022,2023\na,1.5,-2,3\nb,4,5.25,0\nc,-7,8,1000", 2)]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,3\n\"2\",4,5.25,0\n\"3\",-7,8,1000", 2)]
    [InlineData("\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 -2 3\n\"2\" 4 5.25 0\n\"3\" -7 8 1000", 2)]
    [InlineData("     [,1]  [,2] [,3]\n[1,]  1.5 -2.00    3\n[2,]  4.0  5.25    0\n[3,] -7.0  8.00 1000", 2)]
    [InlineData("     0     1     2\n0  1.5 -2.00     3\n1  4.0  5.25     0\n2 -7.0  8.00  1000", 2)]
    [InlineData("3×3 Matrix{Float64}:\n  1.5  -2.0   3.0\n  4.0   5.25  0.0\n -7.0   8.0   1000.0", 1)]
    [InlineData("| | a | b | c |\n|---|--:|--:|--:|\n| x | 1.5 | -2 | 3 |\n| y | 4 | 5.25 | 0 |\n| z | -7 | 8 | 1000 |", 2)]
    [InlineData("x 1,5 -2 3\ny 4 5,25 0\nz -7 8 1000", 1)]
    [InlineData("A =\n\n  1.5  -2   3\n  4   5.25  0\n -7   8   1000", 1)]
    public void TitlesAndLabelsAreSkippedAndMentioned(string text, int remarks)
    {
        List<string> notes = [];
        Assert.Equal(Clean, MatrixFile.Parse<decimal>(text, new() { Note = notes.Add }));
        Assert.Equal(remarks, notes.Count(note => note.StartsWith("Skipped", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("1 2\n3 4\n5 6", 3, 2)]
    [InlineData("0 1\n2 3\n4 5", 3, 2)]
    [InlineData("1,2,3\n2,5.5,6", 2, 3)]
    [InlineData("My matrix\n1 2 3\n2 5 6\n3 1 1", 3, 3)]
    [InlineData("0,1\n1,0", 2, 2)]
    [InlineData("1\n2\n3", 3, 1)]
    [InlineData("7", 1, 1)]
    [InlineData("[]", 0, 0)]
    public void EntriesThatHappenToCountAreKept(string text, int rows, int columns) =>
        Assert.Equal((rows, columns), MatrixFile.Parse<double>(text) is var a ? (a.Rows, a.Columns) : default);

    [Theory]
    [InlineData("1+2i,-3i\n4,5e-1-i")]
    [InlineData(" (1.0e+00+2.0e+00j)  (0-3j)\n (4+0j)  (0.5+-1j)")]
    [InlineData("1.0 + 2.0im\t0.0 - 3.0im\n4.0 + 0.0im\t0.5 - 1.0im")]
    [InlineData("  1.0000 + 2.0000i   0.0000 - 3.0000i\n  4.0000 + 0.0000i   0.5000 - 1.0000i")]
    [InlineData("[[1. +2.j 0. -3.j]\n [4. +0.j 0.5-1.j]]")]
    [InlineData("[1+2i -3i; 4 1/2-1i]")]
    [InlineData("1+2i;-3i\n4;0,5-1,0i")]
    public void ComplexEntries(string text)
    {
        var file = MatrixFile.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)));
        Assert.True(file.IsComplex);
        Assert.Equal(Matrix.FromRows<Complex>([new(1, 2), new(0, -3)], [4, new(0.5, -1)]), file.ToMatrix<Complex>());
        Assert.Equal(
            file.ToMatrix<Complex>().To<ComplexNumber<Exact.Rational>>(), file.ToMatrix<ComplexNumber<Exact.Rational>>());
    }

    [Theory]
    [InlineData("1,234;2\n3;4", "Line 1, column 1: the comma in '1,234' may mark decimals or thousands", "DecimalMark")]
    [InlineData("1,5;2\n3;1.234", "Line 2, column 2: the point in '1.234' may mark decimals or thousands", "DecimalMark")]
    [InlineData("1,5;2\n3;4.5", "Line 1, column 1: '1,5' has a decimal comma, but '4.5' on line 2", "")]
    [InlineData("1,2,3\n4,,6\n7,8,9", "Line 2, column 2: the cell is empty", "EmptyAsZero")]
    [InlineData(",2,3\n4,5,6\n7,8,9", "Line 1, column 1: the cell is empty", "EmptyAsZero")]
    [InlineData("1,2,3\n4,5\n7,8,9", "Line 2: the row has 2 entries, but the one on line 1 has 3", "EmptyAsZero")]
    [InlineData("2\n1 2\n3 4", "Line 2: the row has 2 entries", "HeaderRows")]
    [InlineData("0,1\n5,6\n7,8", "Line 1: the first row counts", "HeaderRows")]
    [InlineData("1,x,3\n4,5,6\n7,8,9", "Line 1, column 2: 'x' is not a number", "HeaderRows")]
    [InlineData("1,2\nl,4", "Line 2, column 1: 'l' is not a number", "")]
    [InlineData("NaN,NaN\n1,2", "Line 1, column 1: the entry is 'NaN'", "")]
    [InlineData("1,2\n#N/A,4\n5,6", "Line 2, column 1: the entry is '#N/A'", "")]
    [InlineData("[1 - 2, 3]", "Line 1, column 1: '1 - 2' is not a number", "")]
    [InlineData("[1 2; 3 4]'", "Line 1: ''' follows the matrix", "")]
    [InlineData("[[1,2],[3,4]", "Line 1: the file ends before the closing bracket", "")]
    [InlineData("1,\"2\n3,4", "Line 1: a quote is never closed", "")]
    [InlineData("1/0", "Line 1, column 1: '1/0' is not a number: it divides by zero", "")]
    [InlineData(",a,b,Total\na,1,2,3\nb,3,4,7\nTotal,4,6,10", "Line 4: the last row is labelled as totals", "LabelColumns")]
    [InlineData("a,b,note\n1,2,ok\n3,4,ok", "Line 2, column 3: 'ok' is not a number", "left of the entries")]
    [InlineData(",10,20\n10,1,2\n20,3,4", "Line 1, column 1: the cell is empty. If it is the corner", "LabelColumns")]
    [InlineData("1,2\n3,4\nSource: survey", "Line 3: 'Source: survey' is no row of entries", "#")]
    [InlineData("[[1. ... 0.]\n ...\n [0. ... 1.]]", "Line 1: '...' stands for entries that were left out", "")]
    [InlineData("# nothing", "The file holds no matrix", "")]
    public void DoubtIsRefusedWithItsPlaceAndRemedy(string text, string start, string option)
    {
        string message = Assert.Throws<FormatException>(() => MatrixFile.Parse<double>(text)).Message;
        Assert.StartsWith(start, message);
        Assert.Contains(option, message);
    }

    [Fact]
    public void OptionsSettleDoubt()
    {
        Assert.Equal(1.234, MatrixFile.Parse<double>("1,234;2", new() { DecimalMark = ',' })[0, 0]);
        Assert.Equal(1234, MatrixFile.Parse<double>("1,234;2", new() { DecimalMark = '.' })[0, 0]);
        Assert.Equal(Matrix.FromColumns([1.5, 2.5]), MatrixFile.Parse<double>("1,5\n2,5", new() { DecimalMark = ',' }));
        Assert.Equal(Matrix.FromRows<int>([0, 2, 0], [0, 0, 0], [7, 0, 0]),
            MatrixFile.Parse<int>(",2,\n,,\n7", new() { EmptyAsZero = true }));
        Assert.Equal(Matrix.FromRows<int>([5], [6]),
            MatrixFile.Parse<int>("2\n9:5\n8:6", new() { Separator = ':', HeaderRows = 1, LabelColumns = 1 }));
        Assert.Equal(3, MatrixFile.Parse<int>("0,1\n5,6\n7,8", new() { HeaderRows = 0 }).Rows);
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void AnyEncodingUnderAnyCulture(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes =
            [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("Größe\r\n1.5\t–2\t3\r\n4\t5.25\t0\r\n-7\t8\t1000\r\n")];
        List<string> notes = [];
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" } };
        try
        {
            Assert.Equal(Clean, MatrixFile.Read<decimal>(new MemoryStream(bytes), new() { Note = notes.Add }));
            Assert.Contains("Größe", Assert.Single(notes));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void UnderflowIsMentionedAndAnIntegerTypeRefusesFractions()
    {
        List<string> notes = [];
        Assert.Equal(0, MatrixFile.Parse<float>("1e-60 0e-60", new() { Note = notes.Add })[0, 0]);
        Assert.Equal("'1e-60' is too small for float and was read as 0.", Assert.Single(notes));
        Assert.Contains("'1.5' does not fit in int", Assert.Throws<FormatException>(() => MatrixFile.Parse<int>("1.5")).Message);
    }
}
