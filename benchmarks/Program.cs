using System.Reflection;
using Eigen.Benchmarks;

if (args is [FirstCallSuite.ChildArgument, string job])
{
    FirstCallSuite.RunChild(job);
    return 0;
}

// Runs the suites whose names are given, or all of them, on one thread unless a suite says otherwise.
ISuite[] suites =
[
    .. Assembly.GetExecutingAssembly().GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISuite)))
        .Select(type => (ISuite)Activator.CreateInstance(type)!)
        .OrderBy(suite => suite.Name, StringComparer.Ordinal),
];

if (args.FirstOrDefault(name => !suites.Any(suite => suite.Name == name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. The suites are: {string.Join(", ", suites.Select(s => s.Name))}.");
    return 2;
}

using IDisposable oneThread = Limits.Use(Limits.Current with { Threads = 1 });
var report = new Report();
foreach (ISuite suite in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
{
    Report.Heading(suite.Name);
    suite.Run(report);
}

report.ListMisses();
return report.AnswersAgree ? 0 : 1;
