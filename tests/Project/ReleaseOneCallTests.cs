using Mono.Cecil;

namespace Eigen.Tests;

/// <summary>
/// Calls written in every way that release 1 allowed: with <c>new()</c>, <c>null</c>, <c>default</c>, collection expressions,
/// named arguments and inferred types. An overload that made one ambiguous, or changed its result's type, would stop the build.
/// </summary>
/// <remarks>The calls are compiled and never run. Add to them, but never change one to make it compile.</remarks>
public sealed class ReleaseOneCallTests
{
    [Theory]
    [InlineData("Eigen.Generic")]
    [InlineData("Eigen.Exact")]
    public void EveryReleasedExtensionMethodIsCalled(string project)
    {
        using var tests = ModuleDefinition.ReadModule(typeof(ReleaseOneCalls).Assembly.Location);
        TypeDefinition calls = tests.GetType(typeof(ReleaseOneCalls).FullName);
        HashSet<string> called =
        [
            .. calls.NestedTypes.Append(calls).SelectMany(type => type.Methods)
                .SelectMany(method => method.Body.Instructions).Select(instruction => instruction.Operand)
                .OfType<MethodReference>().Select(method => $"{method.DeclaringType.Name.Split('`')[0]}.{method.Name}"),
        ];
        IEnumerable<string> extensions =
            File.ReadLines(Path.Combine(TestData.Repository, "src", project, "PublicAPI.Shipped.txt"))
            .Where(line => line.Contains("(this ", StringComparison.Ordinal))
            .Select(line => line[$"static {project}.".Length..line.IndexOfAny(['<', '('])]);

        Assert.Empty(extensions.Except(called));
    }
}

/// <summary>The calls that <see cref="ReleaseOneCallTests"/> describes.</summary>
internal static partial class ReleaseOneCalls
{
    /// <summary>Compiles only if every value converts to <typeparamref name="T"/>.</summary>
    private static void Are<T>(params T[] values) => GC.KeepAlive(values);
}
