using System.Text.Json.Serialization;

namespace Eigen.Generic;

// The converter of each type that System.Text.Json cannot read back through its properties and constructor.

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class Matrix<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonMatrix<T>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public readonly partial struct MatrixView<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonDense<MatrixView<T>, T>(a => a, a => a);
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class SparseMatrix<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonSparse<T>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class Tridiagonal<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonTridiagonal<T>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class Polynomial<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonPolynomial<T>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class Pencil<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonPencil<T>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class MatrixPolynomial<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonMatrixPolynomial<T>();
}

[JsonConverter(typeof(EigenJsonConverter))]
public sealed partial class SparsePencil<T> : IHasJsonConverter
{
    JsonConverter IHasJsonConverter.CreateConverter() => new JsonSparsePencil<T>();
}
