namespace Eigen.Generic;

/// <summary>Type names as they are written in C#, for messages.</summary>
internal static class TypeName
{
    public static string Of(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Double => "double",
        TypeCode.Single => "float",
        TypeCode.Decimal => "decimal",
        TypeCode.Int32 => "int",
        TypeCode.Int64 => "long",
        _ when type.IsGenericType => $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Of))}>",
        _ => type.Name,
    };
}
