using System.Runtime.InteropServices;

namespace Eigen.Generic;

// Integers held in doubles, where sums and products below 2⁵³ are exact and the floating-point kernels serve unchanged.
internal static partial class Kernel
{
    /// <summary>
    /// x ← factor·x − q·modulus, for the integer q nearest the rounded quotient. It is exact for integers with
    /// |factor·x| &lt; 2⁵³ − modulus, and leaves |x| ≤ modulus/2 + 2.
    /// </summary>
    public static void ScaleModulo(double factor, Span<double> x, double modulus)
    {
        double reciprocal = 1 / modulus;
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(x);
        foreach (ref Vector<double> v in vectors)
        {
            Vector<double> product = v * factor;
            v = product - Vector.Round(product * reciprocal) * modulus;
        }

        foreach (ref double entry in x[(vectors.Length * Vector<double>.Count)..])
        {
            entry = factor * entry - Math.Round(factor * entry * reciprocal) * modulus;
        }
    }
}
