namespace Eigen.Generic;

/// <summary>Ways to make a <see cref="Matrix{T}"/>.</summary>
public static class Matrix
{
    /// <summary>The matrix whose entry [i, j] is <c>entry(i, j)</c>, called column by column.</summary>
    public static Matrix<T> Create<T>(int rows, int columns, Func<int, int, T> entry)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(entry);
        var matrix = new Matrix<T>(rows, columns);
        for (int j = 0; j < columns; j++)
        {
            Span<T> column = matrix.Column(j);
            for (int i = 0; i < rows; i++)
            {
                column[i] = entry(i, j);
            }
        }

        return matrix;
    }

    /// <summary>The matrix with the given rows.</summary>
    public static Matrix<T> FromRows<T>(params T[][] rows)
        where T : INumberBase<T>
    {
        int columns = CommonLength(rows, "Row", nameof(rows));
        return Create(rows.Length, columns, (i, j) => rows[i][j]);
    }

    /// <summary>The matrix with the given columns.</summary>
    public static Matrix<T> FromColumns<T>(params T[][] columns)
        where T : INumberBase<T> =>
            Create(CommonLength(columns, "Column", nameof(columns)), columns.Length, (i, j) => columns[j][i]);

    /// <summary>The matrix with the entries of a rectangular array.</summary>
    public static Matrix<T> FromArray<T>(T[,] entries)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(entries);
        return Create(entries.GetLength(0), entries.GetLength(1), (i, j) => entries[i, j]);
    }

    /// <summary>The square matrix with the given diagonal and zeros elsewhere.</summary>
    public static Matrix<T> FromDiagonal<T>(params ReadOnlySpan<T> diagonal)
        where T : INumberBase<T>
    {
        var matrix = new Matrix<T>(diagonal.Length, diagonal.Length);
        for (int i = 0; i < diagonal.Length; i++)
        {
            matrix[i, i] = diagonal[i];
        }

        return matrix;
    }

    /// <summary>The identity matrix.</summary>
    public static Matrix<T> Identity<T>(int order)
        where T : INumberBase<T>
    {
        var matrix = new Matrix<T>(order, order);
        matrix.View.SetIdentity();
        return matrix;
    }

    private static int CommonLength<T>(T[][] lines, string kind, string parameter)
    {
        ArgumentNullException.ThrowIfNull(lines, parameter);
        for (int i = 0; i < lines.Length; i++)
        {
            ArgumentNullException.ThrowIfNull(lines[i], parameter);
            if (lines[i].Length != lines[0].Length)
            {
                throw new ArgumentException(
                    $"{kind} {i} has {lines[i].Length} entries, but the first has {lines[0].Length}.", parameter);
            }
        }

        return lines.Length == 0 ? 0 : lines[0].Length;
    }
}
