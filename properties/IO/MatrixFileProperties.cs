using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using Eigen.Exact;
using FsCheck;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// What is written reads back, however it is dressed, and a damaged file is read or refused but does nothing else.
/// </summary>
public sealed class MatrixFileProperties
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly string[] Texts =
    [
        "%%MatrixMarket matrix coordinate complex hermitian\n% note\n3 3 3\n1 1 2 0\n3 1 -1.5e0 2\n3 3 1D1 0\n",
        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2.5\n-3/4\n",
        "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n2 1\n",
        "Title;;\n;a;b\nx;1,5;2\ny;3;1.000,25\n",
        "\"\",\"V1\",\"V2\"\r\n\"1\",1.5,(1+2j)\r\n\"2\",−3,4/5\r\n",
        ",0,1,2\n0,1,2,3\n1,4,5.5,6\n2,7,8,9\n",
        "# note\n1 + 2i\t3\n4\t5e-3 # more\n",
        "  1.0 + 2.0im   3.0 - 1.0im\n  4.0 + 0.0im   5.0 + 1.0im\n",
        "A = [1, 2 ...\n 3; 4 5 6];",
        "np.array([[1. +2.j, 2],\n [3, 4]], dtype=complex)",
        "{{1/2 + (3 I)/4, 2 Sqrt[2]}, {1.*^-5, Fraction(1, 2)}}",
        @"A = \left(\begin{array}{cc} -\frac{\sqrt{2}}{2} & 1 \cdot 10^{3} \\ 5\% & 2 i \end{array}\right)",
        "K =\n 1.0e+03 *\n Column 1\n 1.5\n 2\n Column 2\n 3\n 4\nM =\n 1\n",
        "source,target,weight\na,b,1.5\nb,c,2\n",
    ];

    /// <summary>A small file of each kind, as other programs save it. Only the tool reads workbooks.</summary>
    private static readonly byte[][] Files =
    [
        .. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Files")).Order(StringComparer.Ordinal)
            .Where(path => Path.GetExtension(path) is not (".xlsx" or ".json")).Select(File.ReadAllBytes),
    ];

    private static readonly string[] Splinters =
    [
        .. "\0\t\n\r \"#%()*+,-./:;[]{}|0129eEdij−\u00A0\uFEFF".Select(c => c.ToString()),
        "999999999", "2147483648", "e99999999999", "e-400", "/0", "nan", "...", ",,", "\n\n", "sep=", "word",
    ];

    [Property(MaxTest = 1500)]
    public void AMutatedFileIsReadOrRaisesFormatException(DoNotSize<int> seed)
    {
        var random = new System.Random(seed.Item);
        byte[] bytes = random.Next(8) == 0
            ? Written(Doubles(random), MatrixFormat.Npy)
            : Encoding.UTF8.GetBytes(Pick(random, Texts));
        AssertReadOrRefused(Mutated(random.Next(20) == 0 ? Gzip(bytes) : bytes, random), random);
    }

    [Property(MaxTest = 1500)]
    public void AMutatedFileOfAnotherProgramIsReadOrRaisesFormatException(DoNotSize<int> seed)
    {
        // A checksum catches nearly every change from outside, so what an archive holds is changed as well.
        var random = new System.Random(seed.Item);
        byte[] file = Pick(random, Files);
        AssertReadOrRefused(
            random.Next(8) switch
            {
                0 => Gzip(Mutated(Tar(file), random)),
                < 6 when file is [(byte)'P', (byte)'K', ..] => WithMutatedMember(file, random),
                _ => Mutated(file, random),
            },
            random);
    }

    [Property(MaxTest = 200)]
    public void EveryFormatKeepsEveryBitOfADouble(DoNotSize<int> seed, MatrixFormat format)
    {
        var random = new System.Random(seed.Item);
        Matrix<double> a = Doubles(random);
        RoundTrip(a, format);
        RoundTrip(a.Map(x => new Complex(x, random.Next(3) - 1)), format);
    }

    [Property(MaxTest = 60)]
    public void TextKeepsEveryDigitOfEveryType(DoNotSize<int> seed)
    {
        var random = new System.Random(seed.Item);
        Matrix<Rational> a = Shaped(random, () => (Rational)random.Next(-99, 100) / random.Next(1, 30));
        MatrixFormat format = Pick(random, MatrixFormat.MatrixMarket, MatrixFormat.Csv, MatrixFormat.Tsv);
        RoundTrip(a, MatrixFormat.Csv);
        RoundTrip(a.Map(x => new ComplexNumber<Rational>(x, 1 - x)), MatrixFormat.Tsv);
        RoundTrip(a.To<Half>(), format);
        RoundTrip(a.To<decimal>(), format);
        RoundTrip(a.To<DoubleDouble>(), format);
        RoundTrip(a.To<BigFloat<Bits256>>(), format);
    }

    [Property(MaxTest = 500)]
    public void SmallWholeNumbersAreNeverTakenForAnIndex(DoNotSize<int> seed)
    {
        var random = new System.Random(seed.Item);
        RoundTrip(
            Shaped(random, () => random.Next(3) + Pick(random, 0, 0, 0, 0.5)), Pick(random, MatrixFormat.Csv, MatrixFormat.Tsv));
    }

    [Property(MaxTest = 1000)]
    public void ASquareTableReadsTheSameHoweverItIsDressed(DoNotSize<int> seed)
    {
        var random = new System.Random(seed.Item);
        int n = random.Next(2, 6), largest = Pick(random, 2, 4, 9999);
        Matrix<decimal> a = Matrix.Create(n, n, (_, _) => random.Next(-largest / 4, largest) / Pick(random, 1m, 1m, 4m));
        string separator = Pick(random, ",", ", ", ";", "\t", "  "), mark = separator[0] == ',' ? "." : Pick(random, ".", ",");
        string quote = Pick(random, "", "", "\""), trailing = Pick(random, "", "", separator);
        bool headed = random.Next(2) == 0;
        Func<int, string> label =
            Pick<Func<int, string>>(random, null, i => $"r{i}", headed ? i => $"{i}" : null, headed ? i => $"{i + 1}" : null);

        List<string> lines =
            [.. Enumerable.Range(0, n)
                .Select(i => Row(label?.Invoke(i), a.Row(i).Select(x => x.ToString(Invariant).Replace(".", mark))))];
        lines.InsertRange(
            0, headed ? [Row(label is null ? null : Pick(random, "", "name"), Enumerable.Range(0, n).Select(j => $"c{j}"))] : []);
        lines.InsertRange(0, Pick<string[]>(random, [], [], ["Stiffness"], ["Run 7 of the model", ""]));
        lines.Insert(random.Next(lines.Count + 1), Pick(random, "", "# 1, 2, 3"));
        string text = string.Join(Pick(random, "\n", "\r\n", "\r"), lines);
        Encoding encoding = Pick(random, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];

        Matrix<decimal> read = null;
        Exception e =
            Record.Exception(() => read = MatrixFile.Read<decimal>(new MemoryStream(random.Next(9) == 0 ? Gzip(bytes) : bytes)));
        Assert.True(a == read, $"{text}\n{read}\n{e?.Message}");

        string Row(string first, IEnumerable<string> cells) =>
            string.Join(separator, (first is null ? cells : cells.Prepend(first)).Select(cell => quote + cell + quote))
                + trailing;
    }

    private static void AssertReadOrRefused(byte[] bytes, System.Random random)
    {
        MatrixFileOptions options = random.Next(3) > 0 ? new() : new()
        {
            Separator = Pick<char?>(random, null, null, ',', ';', ' ', '\t'),
            DecimalMark = Pick<char?>(random, null, '.', ','),
            HeaderRows = Pick<int?>(random, null, 0, 1, 9, int.MaxValue),
            LabelColumns = Pick<int?>(random, null, 0, 1, 9, int.MaxValue),
            EmptyAsZero = random.Next(2) == 0,
            Layout = Pick<MatrixLayout?>(random, null, null, MatrixLayout.Triplets, MatrixLayout.UndirectedEdges),
            Variable = Pick(random, null, null, null, "K"),
        };

        using IDisposable small = Limits.Use(Limits.Current with { DenseOrder = 200, SparseOrder = 200 });
        ReadOrRefused(() => MatrixFile.Read<Complex>(new MemoryStream(bytes), options));
        ReadOrRefused(() => MatrixFile.Read<ComplexNumber<Rational>>(new MemoryStream(bytes), options));
        ReadOrRefused(() => MatrixFile.ReadSparse<decimal>(new MemoryStream(bytes), options).ToMatrix());

        void ReadOrRefused<T>(Func<Matrix<T>> read)
            where T : INumberBase<T>
        {
            Exception e = Record.Exception(() => Assert.All(read().AsSpan().ToArray(), entry => Assert.True(T.IsFinite(entry))));
            Assert.True(e is null || (e is FormatException && !e.Message.Contains('\n')),
                $"{Encoding.UTF8.GetString(bytes)}\n{options}\n{e}");
        }
    }

    private static void RoundTrip<T>(Matrix<T> a, MatrixFormat format)
        where T : INumberBase<T> => Assert.Equal(a, MatrixFile.Read<T>(new MemoryStream(Written(a, format))));

    private static byte[] Written<T>(Matrix<T> a, MatrixFormat format)
        where T : INumberBase<T>
    {
        var stream = new MemoryStream();
        MatrixFile.Write(stream, a, format);
        return stream.ToArray();
    }

    private static Matrix<double> Doubles(System.Random random) => Shaped(random, () => Pick(random, 1, -1) * Pick(
        random, BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0L << 48)), double.Epsilon, double.MaxValue,
        random.Next(9999) / 1000.0));

    private static Matrix<T> Shaped<T>(System.Random random, Func<T> entry)
        where T : INumberBase<T> => Matrix.Create(random.Next(1, 5), random.Next(1, 5), (_, _) => entry());

    private static byte[] Mutated(byte[] bytes, System.Random random)
    {
        for (int count = random.Next(1, 5); count > 0; count--)
        {
            int start = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, start + Pick(random, 0, 0, 1, 1, 3, 12));
            bytes = random.Next(10) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..end], .. bytes[start..]],
                2 => [.. bytes[..start], .. bytes[end..]],
                4 or 5 when start < bytes.Length =>
                    [.. bytes[..start], (byte)Pick(random, 0, 1, 2, 5, 14, 127, 255), .. bytes[(start + 1)..]],
                3 => [.. bytes[..start], (byte)random.Next(256), .. bytes[end..]],
                _ => [.. bytes[..start], .. Encoding.UTF8.GetBytes(Pick(random, Splinters)), .. bytes[end..]],
            };
        }

        return bytes;
    }

    private static byte[] WithMutatedMember(byte[] zip, System.Random random)
    {
        var result = new MemoryStream();
        using (ZipArchive source = new(new MemoryStream(zip)), target = new(result, ZipArchiveMode.Create))
        {
            ZipArchiveEntry chosen = source.Entries[random.Next(source.Entries.Count)];
            foreach (ZipArchiveEntry entry in source.Entries)
            {
                byte[] bytes = new byte[entry.Length];
                using Stream input = entry.Open(), output = target.CreateEntry(entry.FullName).Open();
                input.ReadExactly(bytes);

                // Half of the changes hit the numbers, which come last, and keep the length.
                bytes[^random.Next(1, 4)] += (byte)(entry == chosen ? random.Next(256) : 0);
                output.Write(entry == chosen && random.Next(2) == 0 ? Mutated(bytes, random) : bytes);
            }
        }

        return result.ToArray();
    }

    private static byte[] Tar(byte[] file)
    {
        var result = new MemoryStream();
        using (var tar = new TarWriter(result))
        {
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "a/a.rb")
            {
                DataStream = new MemoryStream(file),
                ModificationTime = DateTimeOffset.UnixEpoch,
            });
        }

        return result.ToArray();
    }

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static T Pick<T>(System.Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
