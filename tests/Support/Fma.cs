namespace Eigen.Tests;

/// <summary>For tests that show one particular rounding error at work, which needs a fused multiply-add.</summary>
internal static class Fma
{
    // (1 + 2⁻³⁰)(1 − 2⁻³⁰) rounds to 1, so the sum is zero unless the product is fused with it.
    public static string? SkipReason { get; } =
        double.MultiplyAddEstimate(1 + Math.ScaleB(1, -30), 1 - Math.ScaleB(1, -30), -1) == 0
            ? "The processor has no fused multiply-add, so it makes other rounding errors."
            : null;
}

/// <summary>A fact that is skipped on a processor without a fused multiply-add.</summary>
public sealed class FmaFactAttribute : FactAttribute
{
    public FmaFactAttribute() => Skip = Fma.SkipReason;
}

/// <summary>A theory that is skipped on a processor without a fused multiply-add.</summary>
public sealed class FmaTheoryAttribute : TheoryAttribute
{
    public FmaTheoryAttribute() => Skip = Fma.SkipReason;
}
