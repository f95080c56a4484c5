using System.Globalization;

namespace Eigen.Tests;

/// <summary>Numbers to and from text in the invariant culture.</summary>
internal static class Text
{
    public static T Read<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    public static string Write(IFormattable x, string? format = null) => x.ToString(format, CultureInfo.InvariantCulture);
}
