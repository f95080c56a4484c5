using System.Globalization;
using System.Runtime.InteropServices;
using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>BigFloat's operators against MPFR, which must give the same bits.</summary>
internal sealed unsafe class BigFloatSuite : ISuite
{
    internal const int Count = 4096;

    public string Name => "bigfloat";

    public void Run(Report report)
    {
        if (NativePeer.Load("mpfr.c", "libmpfr-dev", "-lmpfr") is { } mpfr)
        {
            MultiplyAndAdd<Bits256>(report, mpfr);
        }
    }

    private static void MultiplyAndAdd<TBits>(Report report, NativePeer mpfr)
        where TBits : unmanaged, IBits
    {
        int bits = BigFloat<TBits>.Precision;
        long[] numerators = RandomFractions.Numerators(3 * Count);
        BigFloat<TBits>[] operands = RandomFractions.Values<TBits>(numerators), results = new BigFloat<TBits>[Count];
        fixed (long* first = numerators)
        {
            ((delegate* unmanaged<int, long*, long, int, void>)mpfr.Export("prepare"))(
                Count, first, RandomFractions.Denominator, bits);
        }

        var multiplyAdd = (delegate* unmanaged<void>)mpfr.Export("multiply_add");
        var text = (delegate* unmanaged<int, nint>)mpfr.Export("result_text");
        Func<double> ours = Stopwatches.Timed(() => MultiplyAndAdd(operands, results)),
            peer = Stopwatches.Timed(() => multiplyAdd());
        report.Race(
            $"BigFloat multiply and add, {bits} bits", () => ours() / Count, "MPFR", () => peer() / Count, target: 1, () =>
            Enumerable.Range(0, Count)
                .All(i => results[i] == BigFloat<TBits>.Parse(Marshal.PtrToStringUTF8(text(i))!, CultureInfo.InvariantCulture)));

        long before = GC.GetAllocatedBytesForCurrentThread();
        MultiplyAndAdd(operands, results);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        report.Figure("the same, memory allocated", $"{allocated} bytes", "0 bytes", allocated == 0);
    }

    internal static void MultiplyAndAdd<T>(T[] operands, T[] results)
        where T : INumber<T>
    {
        for (int i = 0; i < Count; i++)
        {
            results[i] = operands[i] * operands[Count + i] + operands[2 * Count + i];
        }
    }
}
