using System.Globalization;

namespace Eigen.Exact;

/// <summary>
/// Evaluates text in an exact type, by recursive descent. A product needs no sign before a bracket, a root or the symbol, and
/// binds as it would with one: 1/2t is t/2.
/// <code>
/// sum     = product { (+ | -) product }       factor = (+ | -) factor | atom [ ^ integer factor ]
/// product = factor { [* | /] factor }         atom   = number | t | ( sum ) | (√ | sqrt) atom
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
    private int _position;
    private int _depth;

    private ExpressionParser(string text, NumberStyles style, NumberFormatInfo info, T? symbol) =>
        (_text, _style, _info, _symbol) = (text, style, info, symbol);

    /// <summary>The value of the text, in which t stands for <paramref name="symbol"/> if there is one.</summary>
    /// <exception cref="FormatException">The text is no expression, or has no value.</exception>
    public static T Parse(ReadOnlySpan<char> text, NumberStyles style, IFormatProvider? provider, T? symbol = null)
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

        var parser = new ExpressionParser<T>(text.ToString(), style, NumberFormatInfo.GetInstance(provider), symbol);
        try
        {
            T value = parser.Sum();
            return parser.Rest().IsEmpty ? value : throw parser.Expected("an operator");
        }
        catch (DivideByZeroException)
        {
            throw NumberParser.NotANumber(text, "it divides by zero");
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
        while (Rest() is ['*' or '/' or '(' or '√' or 's' or 't', ..])
        {
            bool divides = !Take("*") && Take("/");
            product = divides ? product / Factor() : product * Factor();
        }

        return product;
    }

    private T Factor()
    {
        int sign = TakeSign();
        T value = sign == 0 ? Atom() : Nested(Factor);
        if (sign == 0 && Take("^"))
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

        if (Scalar<T>.HasSqrt && (Take("√") || Take("sqrt")))
        {
            T radicand = Nested(Atom);
            return T.IsNegative(radicand)
                ? throw NumberParser.NotANumber(_text, "it takes the root of a negative number")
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
            || (length > 0
                && (rest[length] is 'e' or 'E' || (rest[length - 1] is 'e' or 'E' && rest[length] is '+' or '-' or '−')))))
        {
            length++;
        }

        _position += length;
        return length > 0
            ? NumberParser.Parse<T>(rest[..length], _style, _info)
            : throw Expected(_symbol is null ? "a number" : "a number or t");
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
