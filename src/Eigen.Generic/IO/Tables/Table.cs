namespace Eigen.Generic;

/// <summary>One way of cutting a file into rows of cells, with the layout and the shape that result.</summary>
internal sealed class Table
{
    /// <param name="open">Makes a reader of the rows.</param>
    /// <param name="layout">Where the entries start, or null for a literal, in which every cell is one.</param>
    /// <param name="separator">The character between cells.</param>
    public Table(Func<RowReader> open, TableLayout? layout = null, char separator = ',')
    {
        (Open, Layout, Separator) = (open, layout, separator);
        Survey = TakeSurvey();
        Survey = Survey.RaggedRow is null && layout?.DropIndex(Survey) == true ? TakeSurvey() : Survey;
    }

    public Func<RowReader> Open { get; }

    public TableLayout? Layout { get; }

    public char Separator { get; }

    public TableSurvey Survey { get; }

    /// <summary>Sentences for the user about how the table was chosen.</summary>
    public List<string> Notes { get; } = [];

    public int Columns => Survey.Width - (Layout?.FirstColumn ?? 0);

    public bool IsRagged => Survey.RaggedRow is not null;

    public bool IsSquare => !IsRagged && Survey.Rows == Columns;

    public bool HasLabels => Layout?.Labels > 0;

    private TableSurvey TakeSurvey()
    {
        using RowReader reader = Open();
        return new(reader, Layout?.HeaderRows ?? 0, Layout?.FirstColumn ?? 0);
    }
}
