using System.Globalization;
using System.Text;

namespace Eigen.Generic;

/// <summary>
/// Writes .npy version 1, column by column. A type that NumPy lacks is written as float64 if that changes no entry.
/// </summary>
internal static class NpyWriter
{
    private const int Alignment = 64;

    public static void Write<T>(Stream stream, Matrix<T> a)
        where T : INumberBase<T>
    {
        string type = T.Zero switch
        {
            Half => "f2",
            float => "f4",
            int or long => "i8",
            _ => Scalar<T>.IsComplex ? "c16" : "f8",
        };
        string header = string.Create(
            CultureInfo.InvariantCulture, $"{{'descr': '<{type}', 'fortran_order': True, 'shape': ({a.Rows}, {a.Columns}), }}");
        int start = NpyHeader.Magic.Length + 4;
        header = header.PadRight((start + header.Length + Alignment) / Alignment * Alignment - start - 1) + "\n";

        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write([.. NpyHeader.Magic, 1, 0]);
        writer.Write((ushort)header.Length);
        writer.Write(header.AsSpan());
        foreach (T entry in a.AsSpan())
        {
            switch (entry)
            {
                case Half half: writer.Write(half); break;
                case float single: writer.Write(single); break;
                case int or long: writer.Write(long.CreateChecked(entry)); break;
                default: WriteDoubles(writer, entry); break;
            }
        }
    }

    private static void WriteDoubles<T>(BinaryWriter writer, T entry)
        where T : INumberBase<T>
    {
        writer.Write(Exactly(Scalar<T>.RealPart(entry)));
        if (Scalar<T>.IsComplex)
        {
            writer.Write(Exactly(Scalar<T>.ImaginaryPart(entry)));
        }
    }

    private static double Exactly<T>(T part)
        where T : INumberBase<T>
    {
        try
        {
            double value = Conversion.Convert<T, double>(part);
            return Conversion.Convert<double, T>(value) == part ? value : throw new OverflowException();
        }
        catch (OverflowException e)
        {
            throw new NotSupportedException(
                $".npy cannot hold every digit of the {Scalar<T>.Name} {MatrixText.Brief(part)}. Write CSV, or round first.", e);
        }
    }
}
