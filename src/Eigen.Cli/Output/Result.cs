namespace Eigen.Cli;

/// <summary>
/// What a command found, said once for every format. Keys are the names in JSON; a null key keeps a part out of JSON.
/// </summary>
/// <param name="title">The first line of a table or a report, such as "Eigenvalues of a.mtx in double".</param>
internal sealed class Result(string title)
{
    public string Title => title;

    public List<Part> Parts { get; } = [];

    /// <summary>Why the result is incomplete. It is still printed, and the exit code is 1.</summary>
    public string? Failure { get; set; }

    /// <summary>Why the result is in doubt. It goes to standard error after the result, and the exit code stays 0.</summary>
    public string? Warning { get; set; }

    /// <summary>Makes the figures, the main one first. It is called only for <c>--report</c> and <c>--plot</c>.</summary>
    public Func<IEnumerable<Figure>> Figures { get; set; } = () => [];

    /// <summary>One value, shown as "label: value". A null label keeps it to JSON.</summary>
    public Result Field(string? key, string? label, Value value) => Add(new FieldPart(key, label, value));

    /// <summary>
    /// Rows of values: in JSON a list of objects. CSV holds a result's tables and matrices, or failing those its fields.
    /// </summary>
    public Result Table(string? key, string? label, Column[] columns, IEnumerable<Value[]> rows) =>
        Add(new TablePart(key, label, columns, [.. rows]));

    /// <summary>A matrix: in JSON a list of rows.</summary>
    public Result Matrix<T>(string? key, string? label, Matrix<T> a)
        where T : INumberBase<T> => Add(new MatrixPart(key, label, a.Rows, a.Columns, (i, j) => Value.Number(a[i, j])));

    /// <summary>Complex numbers as a table with the keys re and im, and any further columns.</summary>
    public Result Eigenvalues<T>(IReadOnlyList<ComplexNumber<T>> values, params (Column Column, Func<int, Value> Cell)[] more)
        where T : INumber<T> => Table(
            "eigenvalues",
            null,
            [new(null, "#"), new("re", "real part"), new("im", "imaginary part"), .. more.Select(extra => extra.Column)],
            values.Select((z, k) =>
                (Value[])[k + 1, Value.Number(z.Real), Value.Number(z.Imaginary), .. more.Select(extra => extra.Cell(k))]));

    /// <summary>
    /// The same with the count of each value's reliable digits. Tables put its other digits in brackets, and explain that once.
    /// </summary>
    public Result Eigenvalues<T>(
        IReadOnlyList<ComplexNumber<T>> values, int[] reliableDigits, params (Column Column, Func<int, Value> Cell)[] more)
        where T : INumber<T> => Eigenvalues(values, x => Value.Number(x), reliableDigits, int.MaxValue, more);

    /// <summary>
    /// The same, with a way to show the parts of a value. One that has <paramref name="allDigits"/> was rounded from a longer
    /// one, and is not marked.
    /// </summary>
    public Result Eigenvalues<T>(
        IReadOnlyList<ComplexNumber<T>> values, Func<T, Value> show, int[] reliableDigits, int allDigits,
        params (Column Column, Func<int, Value> Cell)[] more)
        where T : INumber<T>
    {
        Value[][] rows = [.. values.Select((z, k) => (Value[])
        [
            k + 1,
            .. reliableDigits[k] < allDigits ? MarkedValue.Parts(z, show, reliableDigits[k]) : [show(z.Real), show(z.Imaginary)],
            reliableDigits[k],
            .. more.Select(extra => extra.Cell(k)),
        ])];
        Table(
            "eigenvalues",
            null,
            [new(null, "#"), new("re", "real part"), new("im", "imaginary part"), new("reliableDigits", "digits"),
                .. more.Select(extra => extra.Column)],
            rows);
        return rows.Any(row => row[1..3].Any(part => part.Shown(part.Digits).Contains('[')))
            ? Text("Digits in [brackets] are not reliable.")
            : this;
    }

    /// <summary>How the eigenvalues were in fact computed.</summary>
    public Result Route(EigenRoute route) => Field("route", "Route", ((Value)Words.Of(route)).ShownAs(route switch
    {
        EigenRoute.Qr => "Hessenberg reduction and QR",
        EigenRoute.Hermitian => "Hermitian, through a tridiagonal matrix",
        EigenRoute.SymmetrizedTridiagonal => "tridiagonal, made symmetric",
        EigenRoute.Exact => "roots of the exact characteristic polynomial",
        EigenRoute.Qz => "Hessenberg-triangular reduction and QZ",
        EigenRoute.Newton => "double, refined by Newton steps",
        EigenRoute.Characteristic => "Hessenberg reduction, and the roots of its polynomial",
        EigenRoute.Lgr or EigenRoute.Rsl => $"{route.ToString().ToUpperInvariant()}, polished and checked",
        _ => Words.Of(route),
    }));

    /// <summary>Eigenvectors: in JSON one list for each, and elsewhere the columns of a matrix.</summary>
    public Result Vectors<T>(Matrix<ComplexNumber<T>> columns, Func<ComplexNumber<T>, Value>? show = null)
        where T : INumber<T> => Add(new MatrixPart(
            "vectors", "Eigenvectors, one in each column", columns.Rows, columns.Columns,
            (i, j) => show?.Invoke(columns[i, j]) ?? Value.Number(columns[i, j]), JsonByColumns: true));

    /// <summary>A remark for people, which JSON and CSV leave out.</summary>
    public Result Text(string sentence) => Add(new TextPart(sentence));

    /// <summary>Sets <see cref="Figures"/>.</summary>
    public Result Drawn(Func<IEnumerable<Figure>> figures)
    {
        Figures = figures;
        return this;
    }

    private Result Add(Part part)
    {
        Parts.Add(part);
        return this;
    }
}

/// <summary>A column of a table. A null key keeps it out of JSON and CSV, and a null heading keeps it to them.</summary>
internal sealed record Column(string? Key, string? Heading)
{
    public static implicit operator Column(string name) => new(name, name);
}

internal abstract record Part(string? Key, string? Label);

internal sealed record FieldPart(string? Key, string? Label, Value Value) : Part(Key, Label);

internal sealed record TextPart(string Sentence) : Part(null, null);

internal sealed record TablePart(string? Key, string? Label, Column[] Columns, Value[][] Rows) : Part(Key, Label)
{
    /// <summary>The table with some of its columns.</summary>
    public TablePart Where(Func<Column, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Columns.Length).Where(j => keep(Columns[j]))];
        return this
            with
        {
            Columns = Array.ConvertAll(kept, j => Columns[j]),
            Rows = Array.ConvertAll(Rows, row => Array.ConvertAll(kept, j => row[j]))
        };
    }
}

internal sealed record MatrixPart(
    string? Key, string? Label, int Rows, int Columns, Func<int, int, Value> Entry, bool JsonByColumns = false)
    : Part(Key, Label)
{
    public IEnumerable<Value> Row(int i) => Enumerable.Range(0, Columns).Select(j => Entry(i, j));

    public IEnumerable<Value> Column(int j) => Enumerable.Range(0, Rows).Select(i => Entry(i, j));
}
