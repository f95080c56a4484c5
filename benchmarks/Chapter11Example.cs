using static System.FormattableString;

namespace Eigen.Benchmarks;

/// <summary>
/// A matrix of the gallery, with the figures that Ziegler 2001, §11.2, gives for it. Where RSL failed there are none.
/// </summary>
internal sealed record Chapter11Example(
    string Name, int Order, Outcome Qr, Outcome Lgr, Outcome? Rsl = null, double RslTolerance = 1e-8)
{
    public static Chapter11Example[] All { get; } =
    [
        new("ziegler", 8, new(1e-15, 19, 1.2e4), new(1e-14, 11, 7.6e3), new(4e-13, 10, 8.4e3), 1e-12),
        new("cyclic", 8, new(5e-16, 26, 1.8e4), new(9e-13, 17, 1.1e4), new(4e-14, 17, 1.8e4), 1e-12),
        new("cyclic", 20, new(8e-16, 43, 1.3e5), new(1e-11, 29, 6.1e4), new(1e-12, 25, 8.6e4), 1e-11),
        new("cyclic", 50, new(2e-15, 83, 1.1e6), new(1e-9, 69, 5.8e5)),
        new("cyclic", 100, new(2e-15, 147, 6.6e6), new(1e-9, 117, 3.5e6)),
        new("clement", 8, new(1e-15, 14, 8.9e3), new(4e-16, 10, 6.1e3), new(7e-16, 9, 9.5e3), 1e-13),
        new("clement", 20, new(1e-14, 32, 7.8e4), new(3e-15, 24, 3.5e4), new(2e-14, 22, 8.3e4), 1e-10),
        new("clement", 50, new(7e-11, 73, 8.2e5), new(1e-14, 53, 1.7e5), new(7e-10, 50, 2.9e5), 1e-8),
        new("clement", 100, new(2e-3, 142, 6.7e6), new(5e-14, 107, 6.7e5)),
        new("clement", 150, new(1e1, 255, 2.0e7), new(6e-14, 158, 1.5e6)),
        new("clement", 200, new(2e1, 391, 5.0e7), new(1e-13, 208, 2.5e6)),
        new("clement", 250, new(2e1, 471, 8.6e7), new(3e-14, 259, 3.9e6)),
        new("hyperbolic", 8, new(2e-15, 25, 1.5e4), new(3e-10, 12, 9.6e3), new(3e-10, 11, 2.3e4), 1e-9),
        new("hyperbolic", 20, new(3e-15, 45, 1.3e5), new(3e-11, 27, 6.2e4), new(2e-10, 23, 9.0e4), 1e-9),
        new("hyperbolic", 50, new(2e-13, 107, 1.5e6), new(9e-8, 66, 6.0e5), new(4e-10, 52, 7.1e5), 1e-8),
        new("hyperbolic", 100, new(2e-13, 174, 8.5e6), new(2e-4, 123, 3.6e6)),
        new("brusselator", 8, new(1e-15, 16, 1.1e4), new(1e-13, 14, 9.1e3), new(9e-14, 13, 1.2e4), 1e-12),
        new("brusselator", 20, new(4e-15, 40, 1.2e5), new(5e-10, 28, 6.5e4), new(1e-11, 26, 1.6e5), 1e-10),
        new("brusselator", 50, new(7e-15, 79, 1.1e6), new(3e-10, 65, 5.6e5)),
        new("brusselator", 100, new(4e-14, 144, 7.6e6), new(3e-9, 133, 3.6e6)),
        new("ising", 8, new(5e-16, 21, 4.2e3), new(2e-11, 8, 6.6e3), new(6e-14, 12, 5.5e3), 1e-12),
        new("ising", 20, new(2e-15, 24, 8.3e4), new(2e-12, 17, 5.2e4), new(3e-12, 25, 5.4e4), 1e-12),
        new("ising", 50, new(3e-15, 58, 9.2e5), new(1e-8, 48, 5.3e5), new(2e-11, 55, 5.4e5), 1e-9),
        new("ising", 100, new(7e-15, 85, 6.2e6), new(2e-7, 105, 3.6e6), new(7e-9, 116, 3.8e6), 1e-8),
        new("convection-diffusion", 9, new(3e-15, 16, 1.3e4), new(4e-11, 10, 9.3e3), new(5e-13, 8, 9.6e3), 1e-10),
        new("convection-diffusion", 25, new(4e-14, 36, 1.4e5), new(2e-11, 33, 9.9e4)),
        new("convection-diffusion", 49, new(1e-13, 74, 9.6e5), new(2e-9, 61, 5.2e5)),
        new("convection-diffusion", 100, new(3e-14, 149, 7.3e6), new(2e-9, 136, 3.8e6)),
    ];
}

/// <summary>What one method did on one matrix.</summary>
internal sealed record Outcome(double Error, int Steps, double Operations)
{
    public override string ToString() => Invariant($"{Error:0e0}, {Steps}, {Operations:0.0e0}");
}
