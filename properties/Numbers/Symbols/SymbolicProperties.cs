using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>Expressions form a field with one form for each value, and their text reads back.</summary>
public class SymbolicProperties
{
    [Property(MaxTest = 100)]
    public void EqualValuesHaveOneForm(ulong seed, bool roots)
    {
        Random random = Draw.From(seed);
        (Symbolic x, Symbolic y, Symbolic z) =
            (Expressions.Quotient(random, roots), Expressions.Quotient(random, false), Expressions.NonZero(random, roots));
        Symbolic product = (x + y) * z, sum = z * y + z * x;

        Assert.Equal(product, sum);
        Assert.Equal(product.GetHashCode(), sum.GetHashCode());
        Assert.Equal(x + y, product / z);
    }

    [Property(MaxTest = 100)]
    public void ArithmeticCommutesWithSubstitution(ulong seed, bool roots)
    {
        Random random = Draw.From(seed);
        (Symbolic x, Symbolic y) = (Expressions.Polynomial(random, roots), Expressions.NonZero(random, roots));
        (string, Symbolic)[] point = Expressions.Point(random, 1 << 20);

        Assert.Equal(At(x) / At(y) + At(x) * At(y), At(x / y + x * y));
        Assert.Equal(At(x).Conjugate(), At(Scalar<Symbolic>.Conjugate(x)));

        ComplexNumber<Surd> At(Symbolic e) => Scalar<ComplexNumber<Surd>>.From(e.Substitute(point));
    }

    /// <summary>With many symbols the heuristic gcd gives way to Euclid's algorithm.</summary>
    [Property(MaxTest = 40)]
    public void APlantedCommonFactorCancels(ulong seed, bool many)
    {
        Random random = Draw.From(seed);
        Symbolic extra = many ? Symbolic.Parse("a*c^2*d^2*e^2*f^2 + b*g^2*h^2*k^2*m^2", null) : 0;
        Symbolic common = Expressions.NonZero(random, false) + extra,
        x = Expressions.NonZero(random, false) * 2 + Symbolic.Parse("a^3", null);

        // x and x + 1 are coprime, whatever x is.
        Assert.Equal((x + 1) * Scalar<Symbolic>.Phase(x + 1), (x * common * common / ((x + 1) * common * common)).Denominator);
    }

    [Property(MaxTest = 100)]
    public void TextReadsBack(ulong seed, bool roots)
    {
        Symbolic x = Expressions.Quotient(Draw.From(seed), roots);

        Assert.Equal(x, Symbolic.Parse(x.ToString(), null));
        Assert.Equal(x, Symbolic.Parse(x.ToString("A", null), null));
        Assert.Matches(@"^[a-z0-9+\-*/^() ]+$", x.ToString("A", null));
    }

    [Property(MaxTest = 60)]
    public void AMutatedExpressionParsesOrIsRefusedAsSuch(ulong seed)
    {
        const string Characters = "()^*/+-√·.,_ 0129eEijJabωλß∞\0";
        Random random = Draw.From(seed);
        string text = Expressions.Quotient(random, roots: true).ToString(seed % 2 == 0 ? "A" : null, null);
        for (int round = 0; round < 12; round++)
        {
            int at = random.Next(text.Length + 1);
            text = text[..at] + Characters[random.Next(Characters.Length)] + text[Math.Min(text.Length, at + random.Next(2))..];
            using IDisposable quick = Limits.Use(Limits.Current with { ExactBits = 1 << 12 });
            Assert.True(Record.Exception(() => Symbolic.Parse(text, null)) is null or FormatException, text);
        }
    }
}
