using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>
/// Gives <c>System.Text.Json</c> the converter of a number type, matrix or polynomial. Those types name it in an attribute, so
/// there is nothing to register. It is public only because generated serialisation code must be able to create it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EigenJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(IHasJsonConverter).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    [UnconditionalSuppressMessage(
        "Trimming", "IL2067", Justification = "No constructor is called, and the caller names the type.")]
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        ((IHasJsonConverter)RuntimeHelpers.GetUninitializedObject(typeToConvert)).CreateConverter();
}

/// <summary>
/// How a generic type makes its own converter. Making one by reflection would need code that Native AOT has not compiled.
/// </summary>
internal interface IHasJsonConverter
{
    /// <summary>Called on an object whose fields are not set, so it must not read them.</summary>
    JsonConverter CreateConverter();
}
