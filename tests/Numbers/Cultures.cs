using System.Globalization;

namespace Eigen.Tests;

/// <summary>The number formats of some cultures, spelled out so that they do not depend on the machine's locale data.</summary>
internal static class Cultures
{
    public static CultureInfo Named(string name)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        NumberFormatInfo info = culture.NumberFormat;
        (string point, string group, info.NegativeSign, info.CurrencySymbol, info.CurrencyNegativePattern) = name switch
        {
            "en-US" => (".", ",", "-", "$", 1),
            "de-DE" => (",", ".", "-", "€", 8),
            "sv-SE" => (",", "\u00A0", "−", "kr", 8),
            "hi-IN" => (".", ",", "-", "₹", 1),
            "ar-SA" => ("٫", "٬", "\u061C-", "ر.س.", 8),
            _ => (".", ",", "-", "¤", 0),
        };
        info.NumberDecimalSeparator = info.CurrencyDecimalSeparator = info.PercentDecimalSeparator = point;
        info.NumberGroupSeparator = info.CurrencyGroupSeparator = info.PercentGroupSeparator = group;
        info.NumberGroupSizes = name == "hi-IN" ? [3, 2] : [3];
        info.PositiveSign = name == "ar-SA" ? "\u061C+" : "+";
        return culture;
    }
}
