using Eigen.Exact;

namespace Eigen.Tests;

// Matrices, polynomials, factorizations and files.
internal static partial class ReleaseOneCalls
{
    public static void Matrices<T>(Matrix<T> a, SparseMatrix<T> s, Tridiagonal<T> t, Polynomial<T> p, T[] v, T x)
        where T : INumberBase<T>
    {
        Are<Matrix<T>>(
            new(2, 2), new(rows: 2, columns: 2), Matrix.Create(2, 2, (i, j) => x), Matrix.FromArray(new[,] { { x } }),
            Matrix.FromRows([x, x], [x, x]), Matrix.FromRows([[x, x], [x, x]]), Matrix.FromRows(v, v), Matrix.FromRows<T>(),
            Matrix.FromColumns([x], [x]), Matrix.FromColumns(columns: [v, v]), Matrix.FromDiagonal(x, x),
            Matrix.FromDiagonal([x, x]), Matrix.FromDiagonal(v), Matrix.Identity<T>(order: 2), a.Adjoint(), a.Transpose(),
            a.Clone(), a.Map(entry => entry), a.To<T>(), a[.., 1..].ToMatrix(), a[rows: ..1, columns: ^1..][.., ..].ToMatrix(),
            a + a, a - a, -a, a * a, a * x, x * a, a / x, a + null, a * Matrix.Identity<T>(2), p.Evaluate(a), p.Companion(),
            s.ToMatrix(), t.ToMatrix());
        Are<T[]>(a * v, a * [x, x], a * a.Column(0), a * v.AsSpan(), s * v, s * [x], a.Row(0), a.Diagonal());
        Are<T>(
            a[0, 0], a[row: 0, column: 0], a[default, 0], a[.., ..][0, 0], a[0, 0] += x, a[.., ..][0, 0] = x, s[0, 0],
            a.Trace(), a.OneNorm(), a.InfinityNorm(), a.MaxNorm(), a.FrobeniusNorm(), p[0], p.Evaluate(x),
            p.Evaluate(z: default));
        Are<bool>(a == null, null != a, a == a.Clone(), a.Equals(null), p == null, a.IsHermitian(), a.IsNormal(), a.IsUnitary());
        Are<string>(a.ToString(null), a.ToString("G3", null), p.ToString(null, default));
        Are<MatrixView<T>>(a, a[.., ..], a[default, ..], new());
        Are<Tridiagonal<T>>(new([x], [x, x], [x]), new(v, v, v), new(lower: default, diagonal: [x], upper: null), t.To<T>());
        Are<SparseMatrix<T>>(
            SparseMatrix.FromTriplets(1, 1, [(0, 0, x)]), SparseMatrix.FromTriplets(1, 1, s.Triplets()),
            SparseMatrix.FromTriplets<T>(1, 1, []), a.ToSparse(), t.ToSparse(), s.Transpose(), s.To<T>());
        Are<ILinearOperator<T>>(
            a, s, t, LinearOperator.Create<T>(2, (from, to) => from.CopyTo(to), null),
            LinearOperator.Create<T>(2, a.Apply, applyTranspose: a.ApplyTranspose));
        Are<Polynomial<T>>(
            x, new(), new(x, x), new([x, x]), new(v), Polynomial<T>.FromRoots(x, x), Polynomial<T>.FromRoots([x]),
            Polynomial<T>.FromRoots(v), p + x, x - p, p * x, x * p, p * p, p / x, p % p, p.Pow(2), p.Gcd(new(x)),
            p.DivRem(x).Quotient, p.Map(c => c), p.Monic(), p.Derivative());
        a.Apply([x, x], v);
        s.ApplyTranspose(x: v, destination: default);
        a[.., ..].CopyTo(a);
        a[.., ..].CopyTo(default);
        a[.., ..].Fill(default);
        ref T entry = ref a[0, 0];
        entry = x;
    }

    public static void Factors<T>(Matrix<T> a, SparseMatrix<T> s, T[] v)
        where T : INumberBase<T>
    {
        Are<LU<T>>(a.LU(), a.LU(default), a.LU(new()), a.LU(cancellationToken: default));
        Are<QR<T>>(a.QR(), a.QR(default), a.QR(new()), a.QR(cancellationToken: default));
        Are<Cholesky<T>>(a.Cholesky(), a.Cholesky(default), a.Cholesky(new()), a.Cholesky(cancellationToken: default));
        Are<Hessenberg<T>>(
            a.Hessenberg(), a.Hessenberg(default), a.Hessenberg(new()), a.Hessenberg(cancellationToken: default));
        Are<GaussianHessenberg<T>>(
            a.GaussianHessenberg(), a.GaussianHessenberg(default), a.GaussianHessenberg(new()),
            a.GaussianHessenberg(cancellationToken: default));
        Are<Svd<T>>(a.Svd(), a.Svd(default), a.Svd(new()), a.Svd(cancellationToken: default));
        Are<SparseLU<T>>(s.LU(), s.LU(default), s.LU(new()), s.LU(cancellationToken: default));
        Are<T[]>(
            a.SingularValues(), a.SingularValues(default), a.SingularValues(new()),
            a.SingularValues(cancellationToken: default), a.Solve(v), a.Solve([v[0]]), a.Solve(b: a.Column(0)), a.LU().Solve(v),
            a.LU().Solve([v[0]]), a.LU().Solve(b: a.Column(0)), a.Cholesky().Solve(v), a.Cholesky().Solve([v[0]]),
            a.Cholesky().Solve(b: a.Column(0)), s.LU().Solve(v), s.LU().Solve([v[0]]), s.LU().Solve(b: a.Column(0)));
        Are<Matrix<T>>(
            a.Solve(a), a.Solve(b: a), a.LU().Solve(a), a.LU().Solve(b: a), a.Cholesky().Solve(a), a.Cholesky().Solve(b: a),
            a.Inverse(), a.LU().Inverse(), a.Balance().B);
        Are<T>(
            a.Determinant(), a.ConditionNumber(), a.TwoNorm(), Residual.Orthogonality(a), Residual.BackwardError(a, a, a),
            Residual.BackwardError(a, v, a), Residual.BackwardError(a, [v[0]], vectors: a));
        Are<int>(a.Rank());
        Are<GerschgorinDisc<T>[]>(
            a.GerschgorinDiscs(), a.GerschgorinDiscs(default), a.GerschgorinComponents(byColumns: true)[0]);
        Are<BlockTridiagonalForm<T>>(
            a.BlockTridiagonal(v, v), a.BlockTridiagonal([v[0]], [], null, default), a.BlockTridiagonal(v, v, 0));
        Are<Polynomial<T>>(
            a.CharacteristicPolynomial(), a.CharacteristicPolynomial(null), a.CharacteristicPolynomial(default),
            a.CharacteristicPolynomial(new()), a.CharacteristicPolynomial(options: new() { Progress = null }));
    }

    public static void FilesAndLiterals(Matrix<double> a, SparseMatrix<double> s, Stream stream)
    {
        Are<Matrix<double>>(
            MatrixFile.Read<double>("a.csv"), MatrixFile.Read<double>("a.csv", null), MatrixFile.Read<double>("a.csv", default),
            MatrixFile.Read<double>("a.csv", new()), MatrixFile.Read<double>("a.csv", options: new() { HeaderRows = 1 }),
            MatrixFile.Read<double>(stream), MatrixFile.Read<double>(stream, null), MatrixFile.Read<double>(stream, default),
            MatrixFile.Read<double>(stream, new()), MatrixFile.Read<double>(stream, options: new() { Note = null }),
            MatrixFile.Parse<double>("1"), MatrixFile.Parse<double>("1", null), MatrixFile.Parse<double>("1", default),
            MatrixFile.Parse<double>("1", new()), MatrixFile.Parse<double>("1", options: new() { Separator = ';' }),
            Gallery.Brusselator<double>(4), Gallery.Clement<double>(4), Gallery.ConvectionDiffusion<double>(4),
            Gallery.Cyclic<double>(4), Gallery.Frank<double>(4), Gallery.Grcar<double>(4), Gallery.Hilbert<double>(4),
            Gallery.Hyperbolic<double>(4), Gallery.Ising<double>(4), Gallery.Jordan<double>(4), Gallery.Laplacian<double>(4),
            Gallery.Random<double>(4), Gallery.RandomTridiagonal<double>(4), Gallery.Wilkinson<double>(4),
            Gallery.Ziegler<double>(), Gallery.Find(name: null).ToMatrix<double>(order: 4),
            Matrix.FromRows<double>([1, 2], [3, 4]), Matrix.FromRows([1.0, 2], [3, 4]), 2 * a, a * 2, a / 2, a * 0.5f);
        Are<double[]>(a * [1, 2], s * [1, 2], a.Solve([1, 2]));
        Are<Matrix<int>>(Matrix.FromRows([1, 2], [3, 4]), Matrix.FromDiagonal(1, 2));
        Are<SparseMatrix<double>>(
            MatrixFile.ReadSparse<double>("a.mtx"), MatrixFile.ReadSparse<double>("a.mtx", null),
            MatrixFile.ReadSparse<double>("a.mtx", default), MatrixFile.ReadSparse<double>("a.mtx", new()),
            MatrixFile.ReadSparse<double>("a.mtx", options: new() { EmptyAsZero = true }),
            MatrixFile.ReadSparse<double>(stream, new()));
        Are<MatrixFile>(
            MatrixFile.Open("a.csv"), MatrixFile.Open("a.csv", null), MatrixFile.Open("a.csv", default),
            MatrixFile.Open("a.csv", new()), MatrixFile.Open("a.csv", options: new() { LabelColumns = 1 }),
            MatrixFile.Open(stream, null), MatrixFile.Open(path: null));
        Are<Schur<ComplexNumber<double>>>(a.Schur().ToComplex());
        Are<IDisposable>(Limits.Use(new()), Limits.Use(limits: new() { Threads = 1 }));
        MatrixFile.Write("a.mtx", a);
        MatrixFile.Write(path: null, matrix: s);
        MatrixFile.Write(stream, a, default);
        MatrixFile.Write(null, s, format: MatrixFormat.Csv);
    }
}
