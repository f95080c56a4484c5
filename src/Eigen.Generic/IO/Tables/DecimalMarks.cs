namespace Eigen.Generic;

/// <summary>Finds from all the entries of a file whether its decimal mark is a point or a comma, and refuses to guess.</summary>
internal sealed class DecimalMarks
{
    private const string Remedy = "Give the decimal mark (MatrixFileOptions.DecimalMark).";

    private readonly Evidence _point = new('.'), _comma = new(',');

    private enum Fit
    {
        None,
        Plain,
        Grouped,
    }

    /// <summary>Whether some entry so far proves that the mark is a point.</summary>
    public bool HasPoint => _point.Proof is not null;

    /// <summary>Whether the cell is a number with either mark, or stands where one went missing.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        FitOf(cell, '.') != Fit.None || FitOf(cell, ',') != Fit.None || EntrySyntax.IsPair(cell) || EntrySyntax.IsCellError(cell);

    /// <summary>The cell with a decimal point and no grouping; or as it is, if it is no number with this mark.</summary>
    public static ReadOnlySpan<char> Rewrite(ReadOnlySpan<char> cell, char mark) =>
        EntrySyntax.IsPlain(cell) && (mark == '.' || !cell.Contains('.')) ? cell : FitOf(cell, mark) switch
        {
            Fit.Plain => cell.ToString().Replace(mark, '.'),
            Fit.Grouped => string.Concat(cell.ToString().Where(c => !IsGroupSeparator(c, mark))).Replace(mark, '.'),
            _ when mark == ',' && EntrySyntax.IsNumber(cell) =>
                throw new FormatException($"{EntrySyntax.Quote(cell)} has a decimal point, but the decimal mark is a comma."),
            _ => cell,
        };

    public void Observe(ReadOnlySpan<char> cell, long line, int column)
    {
        if (!cell.ContainsAny('.', ',') || (_point.Proof is not null && EntrySyntax.IsDecimal(cell)))
        {
            return;
        }

        Fit asPoint = FitOf(cell, '.'), asComma = FitOf(cell, ',');
        _point.Record(asPoint, asComma, cell, line, column);
        _comma.Record(asComma, asPoint, cell, line, column);
    }

    /// <summary>The mark, once every entry has been observed.</summary>
    public char Decide(char separator, Action<string>? note)
    {
        if (_point.Proof is Place point && _comma.Proof is Place comma)
        {
            throw comma.Error($"{comma.Text} has a decimal comma, but {point.Text} on line {point.Line} has a decimal point.");
        }

        Evidence chosen = _comma.Proof is null ? _point : _comma;
        if (chosen.Doubt is Place doubt && !chosen.GroupsThousands)
        {
            throw doubt.Error(
                $"the {(chosen.Mark == '.' ? "comma" : "point")} in {doubt.Text} may mark decimals or thousands. {Remedy}");
        }

        // Semicolons go with decimal commas, so there 1.234 may be a whole number.
        if (separator == ';' && chosen.Proof is null && _comma.Doubt is Place place)
        {
            note?.Invoke(
                $"Took the point in {place.Text} on line {place.Line} for the decimal mark (MatrixFileOptions.DecimalMark).");
        }

        return chosen.Mark;
    }

    private static Fit FitOf(ReadOnlySpan<char> cell, char mark) =>
        !cell.Contains(mark == '.' ? ',' : '.') && cell is not [.., ',']
        && EntrySyntax.IsNumber(mark == '.' || !cell.Contains(',') ? cell : cell.ToString().Replace(',', '.')) ? Fit.Plain
        : IsGrouped(cell, mark) ? Fit.Grouped
        : Fit.None;

    private static bool IsGroupSeparator(char c, char mark) =>
        c != mark && c is '.' or ',' or '\'' or '’' or '\u00A0' or '\u202F' or '\u2009';

    /// <summary>
    /// Whether the cell is like 12,345,678.9, with another character than the mark between groups of three digits.
    /// </summary>
    private static bool IsGrouped(ReadOnlySpan<char> cell, char mark)
    {
        cell = cell is ['+' or '-' or '−', .. var unsigned] ? unsigned : cell;
        int end = cell.Contains(mark) ? cell.IndexOf(mark) : cell.Length;
        if (end < 5 || end % 4 == 0 || cell[0] == '0'
            || (end < cell.Length && cell[(end + 1)..].ContainsAnyExceptInRange('0', '9')))
        {
            return false;
        }

        for (int k = 0; k < end; k++)
        {
            if ((end - k) % 4 == 0 ? !IsGroupSeparator(cell[k], mark) : !char.IsAsciiDigit(cell[k]))
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Place(string Text, long Line, int Column)
    {
        public FormatException Error(string cause) => LineReader.Error(Line, Column, cause);
    }

    /// <summary>What the entries say about one mark.</summary>
    private sealed class Evidence(char mark)
    {
        public char Mark => mark;

        /// <summary>The first entry that is a number with this mark only.</summary>
        public Place? Proof { get; private set; }

        /// <summary>The first entry that groups thousands with this mark, and has decimals with the other.</summary>
        public Place? Doubt { get; private set; }

        /// <summary>Whether some entry groups thousands beyond doubt.</summary>
        public bool GroupsThousands { get; private set; }

        public void Record(Fit fit, Fit otherFit, ReadOnlySpan<char> cell, long line, int column)
        {
            if (fit != Fit.None && otherFit == Fit.None)
            {
                Proof ??= new(EntrySyntax.Quote(cell), line, column);
                GroupsThousands |= fit == Fit.Grouped && cell.Contains(mark == '.' ? ',' : '.');
            }
            else if (fit == Fit.Grouped)
            {
                Doubt ??= new(EntrySyntax.Quote(cell), line, column);
            }
        }
    }
}
