using Eigen.Exact;

namespace Eigen.Tests;

// The Krylov processes and the textbook iterations.
internal static partial class ReleaseOneCalls
{
    public static void Processes<T>(Matrix<T> a, SparseMatrix<T> s, LanczosProcess<T> run, T[] v, T x)
        where T : INumberBase<T>
    {
        Are<KrylovProcess<T>>(
            Arnoldi.Run(a, v), Arnoldi.Run(a, v, null), Arnoldi.Run(a, v, default), Arnoldi.Run(a, v, new()),
            Arnoldi.Run(a, v, options: new() { MaxSteps = 2 }), Arnoldi.Run(s, start: [x]), Arnoldi.Start(a, v),
            Arnoldi.Start(a, v, null), Arnoldi.Start(a, v, default), Arnoldi.Start(a, v, new()),
            Arnoldi.Start(a, v, options: new() { MaxSteps = 2 }), Arnoldi.Start(s, start: [x]), Lanczos.RunHermitian(a, v),
            Lanczos.RunHermitian(a, v, null), Lanczos.RunHermitian(a, v, default), Lanczos.RunHermitian(a, v, new()),
            Lanczos.RunHermitian(a, v, options: new() { MaxSteps = 2 }), Lanczos.RunHermitian(s, start: [x]),
            Lanczos.StartHermitian(a, v), Lanczos.StartHermitian(a, v, null), Lanczos.StartHermitian(a, v, default),
            Lanczos.StartHermitian(a, v, new()), Lanczos.StartHermitian(a, v, options: new() { MaxSteps = 2 }),
            Lanczos.StartHermitian(s, start: [x]));
        Are<LanczosProcess<T>>(
            Lanczos.Run(a, v, v), Lanczos.Run(a, v, v, null), Lanczos.Run(a, v, v, default), Lanczos.Run(a, v, v, new()),
            Lanczos.Run(a, v, v, options: new() { MaxSteps = 2 }), Lanczos.Run(s, right: [x], left: [x]),
            Lanczos.RunTransposeFree(a, [x]), Lanczos.RunTransposeFree(a, [x], null), Lanczos.RunTransposeFree(a, [x], default),
            Lanczos.RunTransposeFree(a, [x], new()), Lanczos.RunTransposeFree(a, [x], options: new() { MaxSteps = 2 }),
            Lanczos.Start(a, v, v), Lanczos.Start(a, v, v, null), Lanczos.Start(a, v, v, default),
            Lanczos.Start(a, v, v, new()), Lanczos.Start(a, v, v, options: new() { MaxSteps = 2 }),
            Lanczos.Start(s, right: [x], left: [x]), Lanczos.StartTransposeFree(a, [x]),
            Lanczos.StartTransposeFree(a, [x], null), Lanczos.StartTransposeFree(a, [x], default),
            Lanczos.StartTransposeFree(a, [x], new()), Lanczos.StartTransposeFree(a, [x], options: new() { MaxSteps = 2 }));
        Are<LanczosContinuation<T>>(
            run.Continue(), run.Continue(null), run.Continue(default), run.Continue(new()),
            run.Continue(options: new() { MaxSteps = 2 }));
        Are<IReadOnlyList<RitzValue<double>>>(
            run.RitzValues<double>(), run.RitzValues<double>(null), run.RitzValues<double>(default),
            run.RitzValues<double>(new()), run.RitzValues<double>(options: new() { Balance = false }));
        Are<DegreeProfile>(
            Lanczos.FindDegreeIndices(a, v, [x]), Lanczos.FindDegreeIndices(a, v, [x], null),
            Lanczos.FindDegreeIndices(a, v, [x], default), Lanczos.FindDegreeIndices(a, v, [x], new()),
            Lanczos.FindDegreeIndices(a, v, [x], options: new() { MaxSteps = 2 }));
        Are<BiorthogonalBases<T>>(
            GramSchmidt.Biorthogonalize(a, new(2, 2)), GramSchmidt.BiorthogonalizeExtended(right: a, left: null));
        Are<Iteration<T>>(
            Iteration.Power(s, [x]), Iteration.Inverse(a, v, default), Iteration.RayleighQuotient(a, start: [x]),
            Iteration.Simultaneous(s, new(2, 1)), Iteration.QR(a), Iteration.QR(a, null), Iteration.QR(a, Shifts.Wilkinson),
            Iteration.QR(a, h => h[0, 0]), Iteration.LR(a, shifts: Shifts.None), Iteration.LR(a, default),
            Iteration.GR(a, m => m.QR().Q, Shifts.Rayleigh), Iteration.Lgr(a), Iteration.Lgr(a, null),
            Iteration.Lgr(a, default), Iteration.Lgr(a, new()), Iteration.Lgr(a, options: new() { Right = [x] }),
            Iteration.Rsl(a), Iteration.Rsl(a, null), Iteration.Rsl(a, default), Iteration.Rsl(a, new()),
            Iteration.Rsl(a, options: new() { Seed = 1 }), Iteration.RestartedArnoldi(a, v, Shifts.Francis),
            Iteration.RestartedArnoldi(a, v, Shifts.Francis, null), Iteration.RestartedArnoldi(a, v, Shifts.Francis, default),
            Iteration.RestartedArnoldi(a, v, Shifts.Francis, new()),
            Iteration.RestartedArnoldi(a, v, Shifts.Francis, options: new() { MaxSteps = 2 }),
            Iteration.RestartedLanczos(a, v, [x], Shifts.Francis),
            Iteration.RestartedLanczos(s, v, v, Shifts.Francis, null, new()), Iteration.QR(a).Until(default));
        Are<IterationStep<T>>(Iteration.QR(a).Run(), Iteration.QR(a).Run(null, default), Iteration.QR(a).Run(maxSteps: 3));
    }
}
