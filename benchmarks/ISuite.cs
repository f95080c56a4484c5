namespace Eigen.Benchmarks;

/// <summary>A named group of measurements. Every class that implements this is found and run.</summary>
internal interface ISuite
{
    string Name { get; }

    void Run(Report report);
}
