using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>Files as other programs save them, and archives of them.</summary>
public sealed class SavedFileTests
{
    private static readonly JsonElement Index =
        JsonDocument.Parse(File.ReadAllText(TestData.Case("files/index.json"))).RootElement;

    // The files in Data/saved were written by SciPy, NumPy, Octave and R. The start of each name tells its matrix.
    private static readonly Dictionary<string, Matrix<Complex>> Saved = new()
    {
        ["complex"] = Matrix.FromRows<Complex>([new(1, 2), -3.5], [new(0, -1), new(10.25, -4)]),
        ["integer"] = Matrix.FromRows<Complex>([0, 5, 0], [0, 0, 7], [2, 0, 0]),
        ["permutation"] = Matrix.FromRows<Complex>([0, 1, 0], [0, 0, 1], [1, 0, 0]),
        ["real"] = Matrix.FromRows<Complex>([2.5, -1.25, 0], [1, 4, 0.125], [3, 0.5, 7]),
    };

    public static TheoryData<string> Readable =>
        [.. Index.EnumerateObject().Where(file => file.Value.EnumerateObject().All(key => key.Name == "rows"))
            .Select(file => file.Name)];

    public static TheoryData<string> SavedNames =>
        [.. Directory.GetFiles(TestData.Case("saved")).Select(file => Path.GetFileName(file))
        .Where(name => Saved.ContainsKey(name.Split('.')[0]))];

    [Theory]
    [MemberData(nameof(Readable))]
    public void EachKindOfFileGivesItsMatrix(string name)
    {
        static Complex Entry(string text) => (Complex)ComplexNumber<Surd>.Parse(text, CultureInfo.InvariantCulture);
        Matrix<Complex> expected = Matrix.FromRows([.. Index.GetProperty(name).GetProperty("rows").EnumerateArray()
            .Select(row => Array.ConvertAll(ToolRun.Strings(row), Entry))]);

        // Octave printed only one decimal.
        expected = name == "octave-wrapped.txt" ? expected.Map(z => (Complex)Math.Round(z.Real, 1)) : expected;
        ToolRun run = ToolRun.Of("convert", TestData.Case($"files/{name}"), "--number", "double", "--format", "csv");
        Assert.Equal(expected, MatrixFile.Parse<Complex>(run.Output));
    }

    [Theory]
    [InlineData("files/octave-two-variables.txt", "'A' (3×3), 'I' (3×3). Choose one (--variable)")]
    [InlineData("files/german-cell-error.csv", "Line 2, column 1: the entry is '#WERT!', which is a spreadsheet's error")]
    [InlineData("files/narrow-cell.csv", "Line 2, column 1: the entry is '####'")]
    [InlineData("files/uncomputed-diagonal.xlsx", "Line 1, column 1: '=1-B1' is a formula with no stored value")]
    [InlineData("files/uncomputed-edge.xlsx", "Line 1, column 3: '=A3' is a formula with no stored value")]
    [InlineData("files/decimal-comma-literal.txt", "(--decimal-mark)")]
    [InlineData("files/triplets.csv", "(--layout)")]
    [InlineData("xlsx/formula-as-zero.xlsx", "Line 2, column 1: '=B1' is a formula with no stored value")]
    [InlineData("xlsx/cell-error.xlsx", "Line 2, column 1: the entry is '#NUM!'")]
    [InlineData("saved/two.mat", "'K' (3×3), 'M' (3×3). Choose one (--variable)")]
    [InlineData("saved/two.npz:X", "no matrix called 'X'. It holds 'K' (3×3), 'M' (3×3)")]
    [InlineData("saved/version-4.mat", "version 4")]
    [InlineData("files/header-ij.csv:A", "none is called 'A'")]
    public void ARefusalNamesItsCause(string name, string cause) =>
        ToolRun.Of("convert", TestData.Case(name)).AssertRefused(cause);

    [Theory]
    [InlineData("files/octave-two-variables.txt", "--variable I", "2,-1,0\n1,4,5\n3,6,7\n")]
    [InlineData("files/decimal-comma-literal.txt", "--decimal-mark comma", "7/8,1/8\n1/2,1/2\n")]
    [InlineData("files/triplets.csv", "--layout triplets", "0,5,0\n0,0,7\n2,0,0\n")]
    [InlineData("files/octave-scale-factor.txt", "--header-rows 2", "5001/2,-1250,0\n-1250,4000,125\n0,125,7000\n")]
    [InlineData("saved/two.mat", "--variable M", "1,0,0\n0,2,0\n0,0,3\n")]
    [InlineData("saved/two.npz:M", "--number exact", "1,0,0\n0,2,0\n0,0,3\n")]
    [InlineData("saved/integer.problem.mat", "--variable c", "1,0\n0,1\n")]
    [InlineData("xlsx/two-sheets.xlsx:Stiffness", "--number exact", "5,6\n7,8\n")]
    [InlineData("xlsx/formula-with-value.xlsx", "--number exact", "7/8,1/8\n1/2,1/2\n")]
    public void AnOptionSettlesIt(string name, string options, string rows) =>
        Assert.Equal(rows, ToolRun.Of(["convert", TestData.Case(name), .. options.Split(' '), "--format", "csv"]).Output);

    [Theory]
    [MemberData(nameof(SavedNames))]
    public void SavedFilesGiveTheirMatrix(string name)
    {
        var file = MatrixFile.Open(TestData.Case($"saved/{name}"));
        Assert.Equal(Saved[name.Split('.')[0]], file.ToMatrix<Complex>());
        Assert.Equal(file.ToMatrix<Complex>(), file.ToSparse<Complex>().ToMatrix());
        Assert.Equal(name.StartsWith("complex", StringComparison.Ordinal), file.IsComplex);
    }

    [Theory]
    [InlineData(TarEntryFormat.Ustar, 60)]
    [InlineData(TarEntryFormat.Pax, 150)]
    [InlineData(TarEntryFormat.Gnu, 150)]
    public void ACollectionsArchiveGivesTheMatrixNamedAfterItsFolder(TarEntryFormat format, int nameLength)
    {
        string name = new('m', nameLength);
        var packed = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(packed, CompressionLevel.Fastest), format))
        {
            tar.WriteEntry(TestData.Case("files/comment-before-banner.mtx"), $"{name}/{name}_b.mtx");
            tar.WriteEntry(TestData.Case("files/sparse.rua"), $"{name}/{name}.rb");
        }

        List<string> notes = [];
        Assert.Equal(2.5, MatrixFile.Read<double>(new MemoryStream(packed.ToArray()), new() { Note = notes.Add })[0, 0]);
        Assert.Contains("_b.mtx", Assert.Single(notes));
        Assert.Equal(
            Saved["integer"], MatrixFile.Read<Complex>(new MemoryStream(packed.ToArray()), new() { Variable = $"{name}_b.mtx" }));
    }

    [PublicDataFact]
    public void TheCollectionsOwnFiles()
    {
        Assert.Equal(
            MatrixFile.ReadSparse<double>(TestData.Public("collections/utm300.mtx")).Triplets(),
            MatrixFile.ReadSparse<double>(TestData.Public("collections/utm300.rua")).Triplets());
        SparseMatrix<Complex> a = MatrixFile.ReadSparse<Complex>(TestData.Public("collections/mhd1280a.tar.gz"));
        Assert.Equal((1280, 1280, 47_906), (a.Rows, a.Columns, a.NonzeroCount));
    }

    [Fact]
    public void ABigEndianMatFile() => Assert.Equal(
        Matrix.FromRows([1.0, 3], [2, -4]),
        MatrixFile.Read<double>(
            new MemoryStream(Mat(Element(14, [.. Description(6, 2, 2), .. Element(3, [0, 1, 0, 2, 0, 3, 255, 252])])))));

    [Fact]
    public void Version73IsRefusedWithTheWayToSaveIt() =>
        AssertRefusedInLittleMemory([.. "MATLAB 7.3 MAT-file"u8, .. new byte[105], 0, 2, (byte)'I', (byte)'M'], "'-v7'");

    [Fact]
    public void AZlibStreamThatAsksForADictionaryIsDamaged() =>
        AssertRefusedInLittleMemory(Mat(Element(15, [0x78, 0xBB, 0, 0, 0, 2, 3, 0])), "damaged");

    [Fact]
    public void OversizedClaimsAreRefusedInLittleMemory()
    {
        AssertRefusedInLittleMemory(
            Mat(Element(14, [.. Description(6, 15_000, 15_000), .. Element(9, new byte[8])])), "225000000");
        AssertRefusedInLittleMemory(Mat(Words(14, int.MaxValue)), "cut short");
        AssertRefusedInLittleMemory(Mat(Element(15, Deflated(Words(14, int.MaxValue)))), "Limits.ExpandedBytes");
        AssertRefusedInLittleMemory(
            Mat(Element(15, Deflated([.. Words(14, 200_000_056), .. Description(6, 5000, 5000), .. Words(9, 200_000_000)]),
                padded: false)),
            "cut short");
        AssertRefusedInLittleMemory(
            Mat(Enumerable.Range(0, 100)
                .Aggregate(Element(14, []), (inner, _) => Element(14, [.. Description(1, 1, 1), .. inner]))),
            "nests");
        AssertRefusedInLittleMemory(
            "Title\n1 1 1 1\nRUA 9000 9000 2000000000 0\n(9I9) (9I9) (3E9.1)\n1\n"u8.ToArray(), "too short");
        AssertRefusedInLittleMemory(
            "# name: A\n# type: matrix\n# rows: 15000\n# columns: 15000\n1\n"u8.ToArray(), "ends after 1 of");

        // The size of the member, in the directory at the end of the archive.
        byte[] npz = File.ReadAllBytes(TestData.Case("files/dense.npz"));
        npz[npz.AsSpan().IndexOf("PK\x01\x02"u8) + 27] = 0x7F;
        AssertRefusedInLittleMemory(npz, "Limits.ExpandedBytes");
    }

    [Theory]
    [InlineData("files/sparse-compressed.mat")]
    [InlineData("files/dense.npz")]
    public void NoChangedByteOfACompressedFileGivesAnotherMatrix(string name)
    {
        byte[] whole = File.ReadAllBytes(TestData.Case(name));
        Matrix<double> right = MatrixFile.Read<double>(new MemoryStream(whole));
        Assert.All(Enumerable.Range(0, whole.Length), k =>
        {
            byte[] changed = [.. whole[..k], (byte)(whole[k] ^ 4), .. whole[(k + 1)..]];
            Exception e = Record.Exception(() => Assert.Equal(right, MatrixFile.Read<double>(new MemoryStream(changed))));
            Assert.True(e is null or FormatException, $"{e}");
        });
    }

    private static void AssertRefusedInLittleMemory(byte[] bytes, string cause)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Assert.Throws<FormatException>(() => MatrixFile.Read<double>(new MemoryStream(bytes))).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    private static byte[] Mat(byte[] variable) =>
        [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), 1, 0, .. "MI"u8, .. variable];

    private static byte[] Description(int kind, int rows, int columns) =>
        [.. Element(6, Words(kind, 0)), .. Element(5, Words(rows, columns)), .. Element(1, [(byte)'A'])];

    private static byte[] Element(int type, byte[] data, bool padded = true) =>
        [.. Words(type, data.Length), .. data, .. new byte[padded ? -data.Length & 7 : 0]];

    private static byte[] Words(params int[] words) =>
        [.. words.SelectMany(word => (byte[])[(byte)(word >> 24), (byte)(word >> 16), (byte)(word >> 8), (byte)word])];

    private static byte[] Deflated(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }
}
