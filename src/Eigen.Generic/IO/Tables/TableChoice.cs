namespace Eigen.Generic;

/// <summary>Settles the doubts that no single line can, by cutting the table in both ways and comparing the shapes.</summary>
internal sealed class TableChoice(FileContent content, MatrixFileOptions options)
{
    public static Table Of(FileContent content, IReadOnlyList<string> head, MatrixFileOptions options)
    {
        if (LatexRowReader.Recognizes(head))
        {
            return new(() => new LatexRowReader(content, options));
        }

        string[] first = [.. LineReader.All(content, options.CancellationToken).Select(line => line.Text)
            .Where(line => !RowReader.IsIgnored(line)).Take(3)];
        if (options is { HeaderRows: null or 0, LabelColumns: null or 0 } && LiteralRowReader.Opens(first))
        {
            return new TableChoice(content, options).Literal();
        }

        char? separator = options.Separator ?? DelimitedRowReader.Declared(first.FirstOrDefault());
        return new TableChoice(content, options with { Separator = separator }).Delimited();
    }

    /// <summary>In [0,5 1,5; 2,5 3,5], where spaces separate some entries, the commas may be decimal marks.</summary>
    private Table Literal()
    {
        LiteralRowReader? last = null;
        var plain = new Table(() => last = new LiteralRowReader(content, options, commaIsDecimal: false));
        if (!last!.SpacesSeparate || !last.HasCommaBetweenDigits || options.DecimalMark == '.' || plain.Survey.Marks.HasPoint)
        {
            return plain;
        }

        var commas = new Table(() => new LiteralRowReader(content, options, commaIsDecimal: true));
        return options.DecimalMark == ',' ? commas
            : commas.IsRagged || (plain.IsSquare && !commas.IsSquare) ? plain
            : throw LineReader.Error(
                plain.Survey.FirstRow.Line,
                "the commas may mark decimals or separate entries. Give the decimal mark (MatrixFileOptions.DecimalMark).");
    }

    /// <summary>A line that starts with #, % or ! is a comment, unless the table shows that it is a row.</summary>
    private Table Delimited()
    {
        Table plain;
        try
        {
            plain = Cut(null);
        }
        catch (FormatException)
        {
            // Every row may have a marked label.
            if (TryCut(line => line.Cells > 1) is { IsRagged: false, HasLabels: true } marked
                && (marked.IsSquare || (marked.Separator != ' ' && marked.Layout!.HeaderRows > 0)))
            {
                return marked;
            }

            throw;
        }

        List<MarkedLine> suspects = plain.Survey.MarkedLines.FindAll(line => HasShapeOfRow(line, plain));
        if (suspects.Count == 0)
        {
            return plain;
        }

        // A row of hashes also rules off a heading, or starts one, so between spaces it takes a missing row to prove an error.
        MarkedLine[] errors = [.. suspects.Where(line => EntrySyntax.IsCellError(line.First) && line.Numbers == line.Cells
            && line.Cells > 1 && (line.First.Any(c => c != '#') || plain.Separator != ' ' || !plain.IsSquare))];
        if (errors is [var error, ..])
        {
            throw LineReader.Error(error.Line, 1, EntrySyntax.CellErrorCause(error.First));
        }

        MarkedLine[] headed = [.. suspects.Where(line => plain.Layout!.HasHeading(line.First))];
        headed = headed.Length == 0 && FollowsOwnHeading(suspects[0], plain) ? [suspects[0]] : headed;
        HashSet<long> rows = [.. (headed.Length > 0 ? headed : [.. suspects]).Select(line => line.Line)];

        // A row that was commented out can complete a square too, so a marked label needs a heading to vouch for it. Where there
        // are no labels, a cell such as #Error stands for an entry, and is kept so that it is refused.
        bool mayBeErrors = !plain.HasLabels && suspects.TrueForAll(line => line.First is [_, char c, ..] && char.IsUpper(c));
        if (!plain.IsSquare && (headed.Length > 0 || mayBeErrors)
            && TryCut(line => rows.Contains(line.Line)) is { IsRagged: false } kept
            && kept.Layout!.HeaderRows >= plain.Layout!.HeaderRows
            && (kept.IsSquare || (headed.Length > 0 && plain.Separator != ' '))
            && (kept.HasLabels || mayBeErrors))
        {
            kept.Notes.Add($"Took line {rows.Min()} for a row, though it starts like a comment.");
            (plain, suspects) = (kept, suspects.FindAll(line => !rows.Contains(line.Line)));
        }

        if (suspects is [var skipped, ..])
        {
            string others = suspects.Count > 1 ? $" and {suspects.Count - 1} more like it" : "";
            string remedy = plain.HasLabels && !plain.IsSquare ? " If it is a row, put its label in quotes." : "";
            plain.Notes.Add($"Skipped line {skipped.Line}{others} as a comment, though it has the numbers of a row.{remedy}");
        }

        return plain;
    }

    /// <summary>Headings with no corner start with the first label, and so look like a comment if that label does.</summary>
    private bool FollowsOwnHeading(MarkedLine line, Table table) => line.Line < table.Survey.FirstRow.Line
        && line.First.Any(char.IsLetterOrDigit)
        && LineReader.All(content, options.CancellationToken).TakeWhile(each => each.Number < line.Line)
            .Select(each => each.Text.Split(table.Separator, StringSplitOptions.RemoveEmptyEntries)).LastOrDefault() is { } above
        && above.Length == table.Columns && above[0] == line.First;

    private static bool HasShapeOfRow(MarkedLine line, Table table) => line.Numbers >= Math.Max(1, table.Columns - 1)
        && (line.Cells == table.Survey.Width || (table.Separator == ' ' && line.Numbers >= table.Columns));

    /// <summary>Between spaces, a label may have several words. They are joined only if the rows differ in length.</summary>
    private Table Cut(Func<MarkedLine, bool>? isRow)
    {
        var syntax = new RowSyntax(isRow);
        Table table = CutBy(syntax);
        return table is { IsRagged: true, Separator: ' ', HasLabels: true }
            && CutBy(syntax with { JoinsLabels = true }) is { IsRagged: false, Separator: ' ' } joined ? joined : table;
    }

    private Table? TryCut(Func<MarkedLine, bool> isRow)
    {
        try
        {
            return Cut(isRow);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private Table CutBy(RowSyntax syntax)
    {
        var sample = TableSample.Take(content, options, syntax);
        return new(
            () => new DelimitedRowReader(content, options, sample.Separator, syntax), new(sample, options), sample.Separator);
    }
}
