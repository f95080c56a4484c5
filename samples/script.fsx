// From the repository's root: dotnet build && dotnet fsi samples/script.fsx
// With the packages installed, these three lines are one: #r "nuget: Eigen.Exact"
#I "../artifacts/bin/Eigen.Samples/debug"
#r "Eigen.Generic.dll"
#r "Eigen.Exact.dll"

open Eigen.Generic
open Eigen.Exact

let a = Matrix.FromRows([| 2.0; -1.0; 0.0 |], [| -1.0; 2.0; -1.0 |], [| 0.0; -1.0; 2.0 |])
let system = a.HermitianEigensystem()
let mode = system.Vectors[*, 0]

printfn "%A" (a * mode)
printfn "%O" (a[0..1, 1..].Exp())
printfn "%O" (a.To<BigFloat<Bits256>>().HermitianEigenvalues()[0])

a[0, *] <- [| 1.0; 2.0; 3.0 |]
a[1.., ..1] <- Matrix.Identity<float> 2
a[*, 2] <- 2.0 * a * [| 1.0; 0.0; 0.0 |]
a[2, 2] <- 7.0

let view = a[System.Range.All, System.Range.All]
view[1, 1] <- 5.0

// The script is also a test, and fails unless slices mean what they do for F#'s own arrays.
let entries = array2D [ [ 1.0; 2.0; 2.0 ]; [ 1.0; 5.0; 2.0 ]; [ 0.0; 1.0; 7.0 ] ]
if a[*, *].ToArray() <> entries || a[1..9, ..1].ToArray() <> entries[1..9, ..1] || a[1, 1..] <> entries[1, 1..] || a[2..1, 0] <> [||] then
    failwith "The slices differ from those of an array."
