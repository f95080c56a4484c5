namespace Eigen.Generic;

/// <summary>Finds the format of a file from its first bytes or lines. To add a format, add its test here.</summary>
internal static class Formats
{
    /// <summary>The reader of a whole file, whose name may say that it is Matrix Market.</summary>
    public static MatrixReader Open(FileContent content, MatrixFileOptions options, bool isMatrixMarket)
    {
        if (Tar.Recognizes(content))
        {
            return ArchiveMembers.Choose(Tar.Members(content, options.CancellationToken), options, OpenMember);
        }

        if (Zip.Recognizes(content))
        {
            var zip = new Zip(content, options.CancellationToken);
            return NumPyFile.IsNpz(zip) ? NumPyFile.OpenNpz(zip, options)
                : zip.Names.Contains("[Content_Types].xml") || zip.Names.Contains("mimetype")
                    ? throw new FormatException(
                        "The file is a workbook or a document, such as .xlsx or .ods. Save the matrix as CSV.")
                : ArchiveMembers.Choose(
                    zip.Names.Select(name => (name, (Func<FileContent>)(() => zip.Member(name)))), options, OpenMember);
        }

        return OpenSingle(content, options, isMatrixMarket);

        // An archive within an archive is not opened.
        MatrixReader OpenMember(FileContent member, string name) =>
            OpenSingle(member, options with { Variable = null }, name.EndsWith(".mtx", StringComparison.OrdinalIgnoreCase));
    }

    private static MatrixReader OpenSingle(FileContent content, MatrixFileOptions options, bool isMatrixMarket)
    {
        if (MatFile.Recognizes(content))
        {
            return MatFile.Open(content, options);
        }

        if (content.Head.AsSpan().StartsWith(NpyHeader.Magic))
        {
            return NumPyFile.OpenNpy(content, WithoutVariables(options));
        }

        if (Unreadable(content.Head) is string advice)
        {
            throw new FormatException(advice);
        }

        // Without its banner, a Matrix Market file would pass for plain rows.
        List<string> head = LineReader.Head(content, options.CancellationToken);
        return isMatrixMarket || MatrixMarketReader.Recognizes(head) ? new MatrixMarketReader(content, WithoutVariables(options))
            : HarwellBoeingReader.Recognizes(head) ? new HarwellBoeingReader(content, head, WithoutVariables(options))
            : OctaveText.Recognizes(head) ? OctaveText.Open(content, options)
            : PrintedVariables.Choose(content, head, options, part => OpenTable(part, options))
                ?? OpenTable(content, WithoutVariables(options), head);
    }

    private static MatrixReader OpenTable(FileContent content, MatrixFileOptions options, List<string>? head = null)
    {
        head ??= LineReader.Head(content, options.CancellationToken);
        return options.Layout is not (null or MatrixLayout.Rows) ? TripletTable.Open(content, options)
            : SparsePrintout.Recognizes(head) ? SparsePrintout.Open(content, head, options)
            : DensePrintout.Open(content, head, options) ?? new TableReader(TableChoice.Of(content, head, options), options);
    }

    private static MatrixFileOptions WithoutVariables(MatrixFileOptions options) => options.Variable is null
        ? options
        : throw new FormatException(
            $"The file holds one matrix, with no name, so none is called {EntrySyntax.Quote(options.Variable)}.");

    /// <summary>What to do with a binary format that is recognised but not read.</summary>
    private static string? Unreadable(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.StartsWith("MATLAB 7.3 MAT-file"u8) =>
            "The file is a MATLAB version 7.3 .mat file, which is HDF5. Save it again with save('name.mat', 'A', '-v7').",
        _ when head.StartsWith("MATLAB 5.0 MAT-file"u8) => "The .mat file is damaged or cut short.",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] =>
            "The file is in HDF5, which is not read. Save the matrix as .npy, or as .mat with the option -v7.",
        _ when head.StartsWith("Octave-1-"u8) => "The file is in Octave's binary format. Save it again with save -v7.",

        // A level 4 file has no mark. It starts with five small integers: type, rows, columns, complex or not, name length.
        [< 60, 0, 0, 0, _, _, _, 0, _, _, _, 0, 0 or 1, 0, 0, 0, > 0, 0, 0, 0, ..] =>
            "The file seems to be a MATLAB version 4 .mat file. Save it again with save('name.mat', 'A', '-v7').",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "The file is in an old Office format, such as .xls. Save the matrix as CSV.",
        [(byte)'P', (byte)'K', 3, 4, ..] or [0x1F, 0x8B, ..] => "An archive within an archive is not read. Unpack it first.",
        _ => null,
    };
}
