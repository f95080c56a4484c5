using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>Numbers in decimal, whose text is the same in every format.</summary>
internal static class Decimals
{
    /// <summary>The real part, the imaginary part and the radius of a disc, in decimal with nothing rounded.</summary>
    public static Value[] Of(Enclosure disc) =>
        [Of(disc.Center.Real, disc.Digits), Of(disc.Center.Imaginary, disc.Digits), Of(disc.Radius, 1)];

    public static Value Of<T>(T x, int digits)
        where T : INumber<T> => Value.Verbatim(NumberText.Tidy(x.ToString($"G{digits}", CultureInfo.InvariantCulture)));
}
