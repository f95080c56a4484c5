using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Eigen.Generic;

/// <summary>
/// The methods that F# calls for <c>a[0..1, *]</c>, <c>a[*, 0]</c> and assignments to them. As F# does for its arrays, a slice
/// is a copy, includes its last index, and is cut off at the edges of the matrix.
/// </summary>
/// <remarks>
/// F# passes each bound as an <c>int option</c>. That type is a type parameter here, so that the library needs no FSharp.Core.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FSharpSlices
{
    private const DynamicallyAccessedMemberTypes Properties = DynamicallyAccessedMemberTypes.PublicProperties;

    /// <summary>A copy of some rows and columns.</summary>
    public static Matrix<T> GetSlice<T, [DynamicallyAccessedMembers(Properties)] TBound>(
        this Matrix<T> a, TBound? firstRow, TBound? lastRow, TBound? firstColumn, TBound? lastColumn)
        where T : INumberBase<T>
        where TBound : class => a[Between(firstRow, lastRow, a.Rows), Between(firstColumn, lastColumn, a.Columns)].ToMatrix();

    /// <summary>A copy of part of a row.</summary>
    public static T[] GetSlice<T, [DynamicallyAccessedMembers(Properties)] TBound>(
        this Matrix<T> a, int row, TBound? firstColumn, TBound? lastColumn)
        where T : INumberBase<T>
        where TBound : class => a[row, Between(firstColumn, lastColumn, a.Columns)];

    /// <summary>A copy of part of a column.</summary>
    public static T[] GetSlice<T, [DynamicallyAccessedMembers(Properties)] TBound>(
        this Matrix<T> a, TBound? firstRow, TBound? lastRow, int column)
        where T : INumberBase<T>
        where TBound : class => a[Between(firstRow, lastRow, a.Rows), column];

    /// <summary>Overwrites some rows and columns.</summary>
    public static void SetSlice<T, [DynamicallyAccessedMembers(Properties)] TBound>(
        this Matrix<T> a, TBound? firstRow, TBound? lastRow, TBound? firstColumn, TBound? lastColumn, Matrix<T> value)
        where T : INumberBase<T>
        where TBound : class => a[Between(firstRow, lastRow, a.Rows), Between(firstColumn, lastColumn, a.Columns)] = value;

    /// <summary>Overwrites part of a row.</summary>
    public static void SetSlice<T, [DynamicallyAccessedMembers(Properties)] TBound>(
        this Matrix<T> a, int row, TBound? firstColumn, TBound? lastColumn, T[] value)
        where T : INumberBase<T>
        where TBound : class => a[row, Between(firstColumn, lastColumn, a.Columns)] = value;

    /// <summary>Overwrites part of a column.</summary>
    public static void SetSlice<T, [DynamicallyAccessedMembers(Properties)] TBound>(
        this Matrix<T> a, TBound? firstRow, TBound? lastRow, int column, T[] value)
        where T : INumberBase<T>
        where TBound : class => a[Between(firstRow, lastRow, a.Rows), column] = value;

    private static Range Between<[DynamicallyAccessedMembers(Properties)] TBound>(TBound? first, TBound? last, int count)
        where TBound : class
    {
        int start = Math.Clamp(Value(first) ?? 0, 0, count);
        return start..(Math.Clamp(Value(last) ?? count, start - 1, count - 1) + 1);
    }

    /// <summary>F# represents <c>None</c> by null, and <c>Some n</c> by an object whose property Value is n.</summary>
    private static int? Value<[DynamicallyAccessedMembers(Properties)] TBound>(TBound? bound)
        where TBound : class => bound is null ? null : typeof(TBound).GetProperty("Value")?.GetValue(bound) as int?
            ?? throw new ArgumentException(
                "The bound of a slice is an F# int option. From C#, write a[1.., ..3].", nameof(bound));
}
