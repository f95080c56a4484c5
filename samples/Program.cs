using System.Globalization;
using System.Reflection;
using Eigen.Samples;

// Runs every sample, or those whose names start with an argument. Run it from the repository's root.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
foreach (Type type in Assembly.GetExecutingAssembly().GetTypes().OrderBy(type => type.Name, StringComparer.Ordinal))
{
    if (type.IsClass && type.IsAssignableTo(typeof(ISample))
        && (args.Length == 0 || args.Any(name => type.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase))))
    {
        Console.WriteLine($"== {type.Name}");
        ((ISample)Activator.CreateInstance(type)!).Run();
    }
}
