using System.Globalization;

namespace Eigen.Exact;

/// <summary>What names and roots mean in a type that has symbols. Its methods refuse with an ArgumentException.</summary>
internal interface INameSyntax<T>
{
    T Name(string name);

    T Sqrt(T radicand);
}

/// <summary>
/// Evaluates text in an exact type, by recursive descent. A product needs no sign before a bracket, a root or a name, and binds
/// as it would with one: 1/2t is t/2.
/// <code>
/// sum     = product { (+ | -) product }           factor = (+ | -) factor | atom [ (^ | **) integer factor ]
/// product = factor { [* | · | × | /] factor }     atom   = number | name | ( sum ) | (√ | sqrt) atom
/// </code>
/// </summary>
internal sealed class ExpressionParser<T>
    where T : struct, INumberBase<T>
{
    /// <summary>Deeper nesting is refused, long before the stack runs out.</summary>
    private const int MostDepth = 200;

    private readonly string _text;
    private readonly NumberStyles _style;
    private readonly NumberFormatInfo _info;
    private readonly T? _symbol;
    private readonly INameSyntax<T>? _names;
    private int _position;
    private int _depth;

    private ExpressionParser(string text, NumberStyles style, NumberFormatInfo info, T? symbol, INameSyntax<T>? names) =>
        (_text, _style, _info, _symbol, _names) = (text, style, info, symbol, names);

    /// <summary>
    /// The value of the text. Either t alone stands for a <paramref name="symbol"/>, or all <paramref name="names"/> have a
    /// meaning, or none has.
    /// </summary>
    public static T Parse(
        ReadOnlySpan<char> text, NumberStyles style, IFormatProvider? provider, T? symbol = null, INameSyntax<T>? names = null)
    {
        NumberParser.RequireLength<T>(text);

        // A plain number means what it does in every other type, so that (5) is −5 where the style allows such brackets. A style
        // that has no room for a part of a number has none for that part of an expression.
        bool isPlain = NumberParser.IsNumber(text, style | NumberStyles.Float, provider);
        if (isPlain || (style & ~NumberStyles.Any) != 0)
        {
            return NumberParser.Parse<T>(text, style, provider);
        }

        if ((!style.HasFlag(NumberStyles.AllowLeadingWhite) && text.TrimStart().Length < text.Length)
            || (!style.HasFlag(NumberStyles.AllowTrailingWhite) && text.TrimEnd().Length < text.Length)
            || (!style.HasFlag(NumberStyles.AllowLeadingSign) && text.TrimStart() is ['+' or '-' or '−', ..]))
        {
            throw NumberParser.NotANumber(text, "the style allows no such sign or white space");
        }

        var parser = new ExpressionParser<T>(text.ToString(), style, NumberFormatInfo.GetInstance(provider), symbol, names);
        try
        {
            T value = parser.Sum();
            return parser.Rest().IsEmpty ? value : throw parser.Expected("an operator");
        }
        catch (DivideByZeroException)
        {
            throw NumberParser.NotANumber(text, "it divides by zero");
        }
        catch (ArgumentException e) when (names is not null)
        {
            throw new FormatException($"{EntrySyntax.Quote(text)} cannot be read. {e.Message}", e);
        }
    }

    private static T Power(T x, BigInteger n)
    {
        if (n.IsZero)
        {
            return T.One;
        }

        T half = Power(x, n / 2);
        return n.IsEven ? half * half : n.Sign > 0 ? half * half * x : half * half / x;
    }

    private T Sum()
    {
        T sum = Product();
        for (int sign = TakeSign(); sign != 0; sign = TakeSign())
        {
            sum = sign > 0 ? sum + Product() : sum - Product();
        }

        return sum;
    }

    private T Product()
    {
        T product = Factor();
        while (Rest() is ['*' or '·' or '×' or '/' or '(' or '√' or 's' or 't', ..] || NextName().Length > 0)
        {
            bool divides = !Take("*") && !Take("·") && !Take("×") && Take("/");
            product = divides ? product / Factor() : product * Factor();
        }

        return product;
    }

    private T Factor()
    {
        int sign = TakeSign();
        T value = sign == 0 ? Atom() : Nested(Factor);
        if (sign == 0 && (Take("^") || Take("**")))
        {
            T exponent = Nested(Factor);
            value = T.IsInteger(exponent) && BigInteger.CreateChecked(exponent) is var n && n.GetBitLength() < 32
                ? Power(value, n)
                : throw NumberParser.NotANumber(_text, "an exponent must be an integer below 2^31 in size");
        }

        return sign < 0 ? -value : value;
    }

    private T Atom()
    {
        if (Take("("))
        {
            T inner = Nested(Sum);
            return Take(")") ? inner : throw Expected("')'");
        }

        // A name such as sqrt2 is a root, as it is in a type without names.
        if (NextName() is [_, ..] name && !name.StartsWith("sqrt", StringComparison.Ordinal))
        {
            _position += name.Length;
            return _text.AsSpan(_position) is ['(', ..] && name is not ("i" or "j" or "I")
                ? throw NumberParser.NotANumber(_text, $"the only function is sqrt, and a product is written {name}*(…)")
                : _names!.Name(name);
        }

        if ((Scalar<T>.HasSqrt || _names is not null) && (Take("√") || Take("sqrt")))
        {
            T radicand = Nested(Atom);
            return _names is not null ? _names.Sqrt(radicand)
                : T.IsNegative(radicand) ? throw NumberParser.NotANumber(_text, "it takes the root of a negative number")
                : Scalar<T>.Sqrt(radicand);
        }

        return _symbol is T symbol && Take("t") ? symbol : Number();
    }

    private T Number()
    {
        ReadOnlySpan<char> rest = Rest();
        int length = 0;
        while (length < rest.Length && (char.IsAsciiDigit(rest[length]) || _info.NumberDecimalSeparator.Contains(rest[length])
            || (length > 0 && IsGroupSeparator(rest[length..]))
            || (length > 0 && IsInExponent(rest, length))))
        {
            length++;
        }

        _position += length;
        return length > 0
            ? NumberParser.Parse<T>(rest[..length], _style, _info)
            : throw Expected(_names is not null ? "a number or a name" : _symbol is null ? "a number" : "a number or t");
    }

    /// <summary>Whether a character is the e or the sign of an exponent. An e that no digits follow starts a name.</summary>
    private static bool IsInExponent(ReadOnlySpan<char> text, int at) =>
        text[at..] is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-' or '−', >= '0' and <= '9', ..]
        || text[(at - 1)..] is ['e' or 'E', '+' or '-' or '−', ..];

    /// <summary>The name that comes next, or nothing if none does or the type has none.</summary>
    private string NextName()
    {
        ReadOnlySpan<char> rest = _names is null ? [] : Rest();
        int length = 0;
        while (length < rest.Length
            && (char.IsLetter(rest[length]) || (length > 0 && rest[length] is '_' or (>= '0' and <= '9'))))
        {
            length++;
        }

        return rest[..length].ToString();
    }

    private bool IsGroupSeparator(ReadOnlySpan<char> text) => _style.HasFlag(NumberStyles.AllowThousands)
        && text is [char separator, >= '0' and <= '9', ..] && _info.NumberGroupSeparator.Contains(separator);

    private T Nested(Func<T> read)
    {
        T value = ++_depth <= MostDepth
            ? read()
            : throw NumberParser.NotANumber(_text, $"it is nested more than {MostDepth} deep");
        _depth--;
        return value;
    }

    private int TakeSign() => Take("+") ? 1 : Take("-") || Take("−") || Take(_info.NegativeSign) ? -1 : 0;

    private bool Take(string token)
    {
        bool found = Rest().StartsWith(token);
        _position += found ? token.Length : 0;
        return found;
    }

    /// <summary>Skips white space, and gives what follows.</summary>
    private ReadOnlySpan<char> Rest()
    {
        ReadOnlySpan<char> rest = _text.AsSpan(_position).TrimStart();
        _position = _text.Length - rest.Length;
        return rest;
    }

    private FormatException Expected(string what) =>
        NumberParser.NotANumber(_text, $"{what} is expected at character {_position + 1}");
}
