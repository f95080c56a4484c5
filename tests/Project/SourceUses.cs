using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eigen.Tests;

/// <summary>A source file's use of a type or member that is declared in another folder of its project.</summary>
internal sealed record SourceUse(string File, string Name, string DeclaredIn)
{
    public string From => Folder(File);

    public string To => Folder(DeclaredIn);

    public override string ToString() => $"{File} uses {Name} of {DeclaredIn}";

    private static string Folder(string file) => file[..Math.Max(0, file.LastIndexOf('/'))];
}

/// <summary>Reads from a project's compiled code and symbols which of its files use which.</summary>
/// <remarks>
/// A method belongs to the file that holds its body, and a partial type to the file that has no suffix such as .Json. What a type
/// uses of itself does not count, wherever its parts lie. The use of a <c>const</c> leaves no trace in compiled code, and is not
/// seen.
/// </remarks>
internal sealed partial class SourceUses
{
    private readonly string _root;
    private readonly ModuleDefinition _module;
    private readonly Dictionary<string, string> _homes = [];

    private SourceUses(string root, ModuleDefinition module)
    {
        (_root, _module) = (root, module);
        string[] files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories);
        foreach (string file in files.OrderBy(file => Path.GetFileName(file).Count('.')))
        {
            foreach (Match type in Declaration().Matches(File.ReadAllText(file)))
            {
                int arity = type.Groups["parameter"].Captures.Count;
                _homes.TryAdd(type.Groups["name"].Value + (arity > 0 ? $"`{arity}" : ""), Relative(file));
            }
        }
    }

    public static SourceUse[] Of(string project)
    {
        using var module = ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, $"{project}.dll"), new() { ReadSymbols = true });
        var reader = new SourceUses(Path.Combine(TestData.Repository, "src", project), module);
        TypeDefinition[] written = [.. module.Types.Where(type => type.Namespace == project)];
        Assert.All(written, type => Assert.Contains(type.Name, reader._homes));
        return [.. module.GetTypes().Where(type => reader.Home(type) is not null).SelectMany(reader.In).Distinct()];
    }

    private IEnumerable<SourceUse> In(TypeDefinition type)
    {
        // What the compiler keeps for lambdas and iterators is seen where the methods use it. A nested type lies with its
        // methods.
        string home = type.IsNested && type.HasMethods ? FileOf(type.Methods[0])! : Home(type)!;
        IEnumerable<MemberReference?> declared = type.Name.StartsWith('<') ? [] :
        [
            type.BaseType, .. type.Interfaces.Select(i => i.InterfaceType), .. type.Fields.Select(field => field.FieldType),
            .. Constraints(type),
        ];
        return
            from use in declared.Select(used => (File: home, Used: used))
                .Concat(type.Methods.SelectMany(method => UsedBy(method).Select(used => (File: FileOf(method)!, Used: used))))
            from used in Parts(use.Used)
            let owner = Outermost(used as TypeDefinition ?? used.DeclaringType)
            let file = used is MethodDefinition method ? FileOf(method) : Home(owner)
            where file is not null && owner != Outermost(type)
            let result = new SourceUse(use.File, owner.Name.Split('`')[0] + (used == owner ? "" : $".{used.Name}"), file)
            where result.From != result.To
            select result;
    }

    private static IEnumerable<MemberReference?> UsedBy(MethodDefinition method) =>
    [
        method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType), .. Constraints(method),
        .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        .. method.Body?.ExceptionHandlers.Select(handler => handler.CatchType) ?? [],
        .. method.Body?.Instructions.Select(instruction => instruction.Operand).OfType<MemberReference>() ?? [],
    ];

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider owner) =>
        owner.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(constraint => constraint.ConstraintType);

    /// <summary>The project's own types and members that a reference is made of, type arguments included.</summary>
    private IEnumerable<IMemberDefinition> Parts(MemberReference? used) => used switch
    {
        null or GenericParameter or FunctionPointerType => [],
        GenericInstanceType type => [.. Parts(type.ElementType), .. type.GenericArguments.SelectMany(Parts)],
        GenericInstanceMethod method => [.. Parts(method.ElementMethod), .. method.GenericArguments.SelectMany(Parts)],
        TypeSpecification type => Parts(type.ElementType),
        TypeReference type => type is TypeDefinition definition ? [definition] : [],
        MethodReference { DeclaringType: not ArrayType } method when method.DeclaringType.Scope == _module =>
            [method.Resolve(), .. Parts(method.DeclaringType)],
        _ => Parts(used.DeclaringType),
    };

    private string? FileOf(MethodDefinition method)
    {
        // The body of an iterator is in the MoveNext of a type that the compiler made, and so is the source of that type.
        TypeDefinition type = method.CustomAttributes
            .FirstOrDefault(attribute => attribute.AttributeType.Name == "IteratorStateMachineAttribute")
            ?.ConstructorArguments[0].Value as TypeDefinition ?? method.DeclaringType;
        MethodDefinition body =
            type.Name.StartsWith('<') ? type.Methods.FirstOrDefault(m => m.Name == "MoveNext") ?? method : method;
        return body.DebugInformation.SequencePoints is [.., SequencePoint last] && Home(type) is not null
            && !last.Document.Url.EndsWith(".g.cs", StringComparison.Ordinal)
            ? Relative(last.Document.Url)
            : Home(type);
    }

    private string? Home(TypeDefinition type) => _homes.GetValueOrDefault(Outermost(type).Name);

    private static TypeDefinition Outermost(TypeDefinition type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    private string Relative(string file) => Path.GetRelativePath(_root, file).Replace('\\', '/');

    [GeneratedRegex(
        @"^(public|internal)[a-z ]* (class|struct|interface|enum|record|delegate \S+) "
            + @"(?<name>[A-Z]\w*)(<((?<parameter>[\w ]+),?)+>)?",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
