using System.Globalization;

namespace Eigen.Cli;

/// <summary>
/// A real number whose unreliable digits a table puts in brackets, as in 0.01665[74382]. JSON and CSV leave them.
/// </summary>
/// <param name="number">The number.</param>
/// <param name="lastPlace">The power of ten of the last reliable digit.</param>
internal sealed class MarkedValue(Value number, long lastPlace) : Value
{
    public override string Json => number.Json;

    public override string Full => number.Full;

    public override bool IsNumeric => true;

    public override int Digits => number.Digits;

    /// <summary>
    /// The real and imaginary part of a value. Its reliable digits are counted from the first one of its modulus.
    /// </summary>
    public static Value[] Parts<T>(ComplexNumber<T> z, Func<T, Value> show, int reliableDigits)
        where T : INumber<T>
    {
        if (ComplexNumber<T>.IsZero(z))
        {
            return [reliableDigits > 0 ? show(z.Real) : show(z.Real).ShownAs("[0]"), show(z.Imaginary)];
        }

        (Value re, Value im) = (show(z.Real), show(z.Imaginary));
        long first = Math.Max(FirstDigit(re.Shown(re.Digits)).Place, FirstDigit(im.Shown(im.Digits)).Place);
        return [new MarkedValue(re, first - reliableDigits + 1), new MarkedValue(im, first - reliableDigits + 1)];
    }

    public override string Shown(int digits)
    {
        string text = number.Shown(digits);
        (int start, long place) = FirstDigit(text);
        int end = MantissaLength(text);
        for (; start < end && (place >= lastPlace || text[start] == '.'); start++)
        {
            place -= text[start] == '.' ? 0 : 1;
        }

        return start < end ? $"{text[..start]}[{text[start..end]}]{text[end..]}" : text;
    }

    private static int MantissaLength(string text) => text.IndexOf('e') is int e and >= 0 ? e : text.Length;

    /// <summary>
    /// Where the first digit other than 0 stands, and its power of ten. For zero, it is past the end and least.
    /// </summary>
    private static (int Index, long Place) FirstDigit(string text)
    {
        int end = MantissaLength(text), index = text.AsSpan(0, end).IndexOfAnyInRange('1', '9');
        int point = text.IndexOf('.') is int found and >= 0 ? found : end;
        long exponent = end < text.Length ? long.Parse(text.AsSpan(end + 1), CultureInfo.InvariantCulture) : 0;
        return index < 0 ? (end, int.MinValue) : (index, exponent + point - index - (index < point ? 1 : 0));
    }
}
