using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Eigen.Cli;

/// <summary>
/// One thing in a result, which knows its text in every format. Counts, flags and text convert to it by themselves.
/// </summary>
internal abstract class Value
{
    /// <summary>Nothing: null in JSON, and an empty cell.</summary>
    public static Value None { get; } = new Plain("null", "", isNumeric: false);

    public abstract string Json { get; }

    /// <summary>The text in CSV, with every digit.</summary>
    public abstract string Full { get; }

    /// <summary>Whether a column of these is aligned on the decimal point.</summary>
    public virtual bool IsNumeric => false;

    /// <summary>The significant digits that are worth showing, or zero if <see cref="Shown"/> does not round.</summary>
    public virtual int Digits => 0;

    public static implicit operator Value(long count) =>
        new Plain(count.ToString(CultureInfo.InvariantCulture), count.ToString(CultureInfo.InvariantCulture), isNumeric: true);

    public static implicit operator Value(bool flag) =>
        new Plain(flag ? "true" : "false", flag ? "true" : "false", isNumeric: false).ShownAs(flag ? "yes" : "no");

    public static implicit operator Value(string? text) => text is null ? None : new Plain(null, text, isNumeric: false);

    /// <summary>A number: in JSON a string with every digit, or <c>{re, im}</c> if the type is complex.</summary>
    /// <param name="x">The number.</param>
    /// <param name="digits">
    /// The most digits that a table shows, for an error or a time. An exact number is then shown as a decimal.
    /// </param>
    public static Value Number<T>(T x, int? digits = null)
        where T : INumberBase<T> => new NumberValue<T>(x, digits);

    /// <summary>A norm or an error, which is real even where its type is complex.</summary>
    public static Value Real<T>(T x, int digits)
        where T : INumberBase<T> => new NumberValue<T>(x, digits, isReal: true);

    /// <summary>An exact number, real or complex, that every format shows as a decimal of at most some digits.</summary>
    /// <param name="x">The number.</param>
    /// <param name="shown">The digits that a table shows.</param>
    /// <param name="full">The digits of JSON and CSV.</param>
    public static Value Decimal<T>(T x, int shown, int full)
        where T : INumberBase<T> => new NumberValue<T>(x, null) { Decimals = (shown, full) };

    /// <summary>A number whose text is settled, such as a proved digit string. No format rounds it.</summary>
    public static Value Verbatim(string number) => new Plain(null, number, isNumeric: true);

    /// <summary>A polynomial: in JSON its coefficients from the constant term up, and elsewhere a formula.</summary>
    public static Value Polynomial<T>(Polynomial<T> p)
        where T : INumberBase<T> => List(p.Coefficients.Select(c => Number(c))).ShownAs(
            digits => NumberText.Tidy(
                p.ToString(Scalar<T>.IsExact || digits == int.MaxValue ? null : $"G{digits}", CultureInfo.InvariantCulture)));

    public static Value List(IEnumerable<Value> items)
    {
        Value[] all = [.. items];
        return new Composite(() => $"[{string.Join(", ", all.Select(item => item.Json))}]", digits => Joined(all, digits));
    }

    public static Value List(IEnumerable<int> counts) => List(counts.Select(count => (Value)count));

    public static Value Object(params (string Key, Value Value)[] members) => new Composite(
        () => $"{{{string.Join(", ", members.Select(member => $"{Quoted(member.Key)}: {member.Value.Json}"))}}}",
        digits => Joined(members.Select(member => member.Value), digits));

    public static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>The text in a table, with at most this many significant digits in a rounded number.</summary>
    public virtual string Shown(int digits) => Full;

    /// <summary>The same in JSON and CSV, but with another text for people.</summary>
    public Value ShownAs(string text) => new Reworded(this, text);

    private Composite ShownAs(Func<int, string> text) => new(() => Json, text);

    private static string Joined(IEnumerable<Value> items, int digits) =>
        string.Join(", ", items.Select(item => digits == int.MaxValue ? item.Full : item.Shown(digits)));

    private sealed class Plain(string? json, string text, bool isNumeric) : Value
    {
        public override string Json => json ?? Quoted(text);

        public override string Full => text;

        public override bool IsNumeric => isNumeric;
    }

    private sealed class Reworded(Value value, string text) : Value
    {
        public override string Json => value.Json;

        public override string Full => value.Full;

        public override bool IsNumeric => value.IsNumeric;

        public override string Shown(int digits) => text;
    }

    private sealed class Composite(Func<string> json, Func<int, string> text) : Value
    {
        private const int DigitsInRunningText = 10;

        public override string Json => json();

        public override string Full => text(int.MaxValue);

        public override int Digits => DigitsInRunningText;

        public override string Shown(int digits) => text(digits);
    }
}
