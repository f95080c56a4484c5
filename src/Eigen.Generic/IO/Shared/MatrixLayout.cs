namespace Eigen.Generic;

/// <summary>What the lines of a table stand for.</summary>
public enum MatrixLayout
{
    /// <summary>Each line is a row of the matrix.</summary>
    Rows,

    /// <summary>Each line gives a row, a column and the entry there. The matrix is square.</summary>
    Triplets,

    /// <summary>
    /// Each line gives two nodes, by number or by name, and perhaps a weight, which is otherwise 1. The first node is the row.
    /// </summary>
    DirectedEdges,

    /// <summary>Like <see cref="DirectedEdges"/>, but each edge runs both ways, so the matrix is symmetric.</summary>
    UndirectedEdges,
}
