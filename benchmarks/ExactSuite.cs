using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Eigen.Exact;
using static System.Globalization.CultureInfo;

namespace Eigen.Benchmarks;

/// <summary>The exact characteristic polynomial against FLINT, proved digits against PARI, and proofs at large orders.</summary>
internal sealed unsafe class ExactSuite : ISuite
{
    public string Name => "exact";

    public void Run(Report report)
    {
        using (Limits.Use(Limits.Current with { Threads = 1 }))
        {
            AgainstFlint(report, Integers(200));
            AgainstPari(report, Integers(100));
            Prove(report, "bwm200", Bwm200(), digits: 30, seconds: 10);
            var random = new Random(500);
            Prove(report, "random doubles, order 500", Matrix.Create(500, 500, (_, _) => 2 * random.NextDouble() - 1), digits: 15,
                seconds: 60);
        }

        OnTwoCores(report, Integers(200).To<Rational>());
    }

    private static Matrix<long> Integers(int order)
    {
        var random = new Random(order);
        return Matrix.Create(order, order, (_, _) => (long)random.Next(-100, 101));
    }

    // The collection's file holds the gallery's Brusselator to 16 digits.
    private static Matrix<Rational> Bwm200() => Gallery.Brusselator<Rational>(200).To<BigDecimal<Digits16>>().To<Rational>();

    private static void AgainstFlint(Report report, Matrix<long> entries)
    {
        if (NativePeer.Load("flint.c", "libflint-dev", "-lflint", "-lgmp") is not { } flint)
        {
            return;
        }

        fixed (long* first = entries.AsSpan())
        {
            ((delegate* unmanaged<int, long*, void>)flint.Export("prepare"))(entries.Rows, first);
        }

        var characteristic = (delegate* unmanaged<void>)flint.Export("characteristic");
        var text = (delegate* unmanaged<int, nint>)flint.Export("coefficient_text");
        (Matrix<Rational> a, Polynomial<Rational> ours) = (entries.To<Rational>(), Polynomial<Rational>.Zero);
        report.Race(
            $"exact characteristic polynomial, order {a.Rows}", Stopwatches.Timed(() => ours = a.CharacteristicPolynomial()),
            "FLINT", Stopwatches.Timed(() => characteristic()), target: 2,
            () => Enumerable.Range(0, a.Rows + 1)
                .All(k => ours[k] == Rational.Parse(Marshal.PtrToStringUTF8(text(k))!, InvariantCulture)));
    }

    private static void AgainstPari(Report report, Matrix<long> entries)
    {
        const int Digits = 77;
        if (Gp("print(1)") is null)
        {
            Console.WriteLine("| Skipped: PARI needs the Debian package pari-gp | | | | | |");
            return;
        }

        // PARI times itself, after a first call, so that neither its start nor its reading counts.
        string script = $"""
            default(realprecision, {Digits});
            a = [{string.Join(';', Enumerable.Range(0, entries.Rows).Select(i => string.Join(',', entries.Row(i).Select(x => x.ToString(InvariantCulture)))))}];
            polroots(charpoly(a)); t = getabstime(); r = polroots(charpoly(a)); print(getabstime() - t);
            for (k = 1, #r, printf("%.90f %.90f\n", real(r[k]), imag(r[k])))
            """;
        (Matrix<Rational> a, CertifiedEigenvalue[] ours, string[] lines) = (entries.To<Rational>(), [], []);
        report.Race(
            $"{Digits} proved digits, order {a.Rows}", Stopwatches.Timed(() => ours = a.CertifiedEigenvalues(Digits)),
            "PARI", () => int.Parse((lines = Gp(script)!)[0], InvariantCulture) / 1000.0, target: 3,
            () => Agree(ours, [.. lines[1..].Select(line => line.Split(' ')).Select(parts =>
                new ComplexNumber<Rational>(Rational.Parse(parts[0], InvariantCulture),
                    Rational.Parse(parts[1], InvariantCulture)))], Digits - 1));
    }

    private static void Prove<T>(Report report, string name, Matrix<T> a, int digits, double seconds)
        where T : INumber<T>
    {
        CertifiedEigenvalue[] ours = [];
        report.Deadline(
            $"{digits} proved digits, {name}", Stopwatches.Timed(() => ours = a.CertifiedEigenvalues(digits)), seconds,
            () => Agree(ours, Array.ConvertAll(a.To<DoubleDouble>().Eigenvalues(new() { Method = EigenMethod.Qr }),
                Scalar<ComplexNumber<Rational>>.From), Math.Min(digits - 1, 25)));
    }

    private static void OnTwoCores(Report report, Matrix<Rational> a)
    {
        var results = new Polynomial<Rational>[3];
        report.Race($"exact characteristic polynomial, order {a.Rows}, two threads", On(2), "one thread", On(1), target: 1.5,
            () => results[1] == results[2]);

        Func<double> On(int threads) => Stopwatches.Timed(() =>
        {
            using IDisposable scope = Limits.Use(Limits.Current with { Threads = threads });
            results[threads] = a.CharacteristicPolynomial();
        });
    }

    // Whether each disc agrees to some digits with the nearest of the other values.
    private static bool Agree(CertifiedEigenvalue[] discs, ComplexNumber<Rational>[] others, int digits)
    {
        Complex[] rough = Array.ConvertAll(others, z => (Complex)z);
        return discs.Length == others.Length && discs.All(disc => (Complex)disc.Center is var center
            && others[rough.Index().MinBy(z => (z.Item - center).Magnitude).Index] is var nearest
            && (nearest - disc.Center).MagnitudeSquared * Rational.Pow(100, digits) <= disc.Center.MagnitudeSquared);
    }

    // The lines that a script prints on one thread, or null if gp is not installed.
    private static string[]? Gp(string script)
    {
        try
        {
            using Process gp = Process.Start(new ProcessStartInfo("gp", ["-q", "-f", "-s", "256M", "-D", "nbthreads=1"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;
            gp.StandardInput.WriteLine(script);
            gp.StandardInput.Close();
            return gp.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
