namespace Eigen.Generic;

/// <summary>An angle as a number of right angles, from 0 to 3, and a rest of at most about π/4 in size.</summary>
internal readonly record struct ReducedAngle(int Quadrant, LongReal Rest)
{
    /// <summary>The bits that the first try allows to cancel. Only an angle very near a multiple of π/2 needs more.</summary>
    private const int UsualCancellation = 32;

    public LongReal Sin => Quadrant switch
    {
        0 => LongFunctions.Sin(Rest),
        1 => LongFunctions.Cos(Rest),
        2 => -LongFunctions.Sin(Rest),
        _ => -LongFunctions.Cos(Rest),
    };

    public LongReal Cos => (this with { Quadrant = (Quadrant + 1) % 4 }).Sin;

    /// <summary>The finite angle x, whose rest has all its bits right however large x is.</summary>
    /// <exception cref="LimitExceededException">That takes more bits of π than <see cref="Limits.ExactBits"/>.</exception>
    public static ReducedAngle OfRadians(ExactReal x, int bits)
    {
        if (!x.IsRegular || x.Log2 < -1)
        {
            return new(0, LongReal.Of(x, bits));
        }

        // π is irrational and x is not, so the rest is not zero and the loop ends.
        int whole = WholeBits(x.Log2);
        for (int spare = UsualCancellation; ; spare = 2 * spare + bits)
        {
            ReducedAngle angle = Of(LongReal.Of(x, whole + spare + bits));
            if (angle.Rest.Size > -spare)
            {
                return angle with { Rest = angle.Rest.WithBits(bits) };
            }
        }
    }

    /// <summary>The angle x, whose rest has an absolute error as large as the last place of x.</summary>
    public static ReducedAngle Of(LongReal x)
    {
        LongReal right = LongConstant.Pi.To(x.Bits).ScaleB(-1);
        BigInteger count = (x / right).NearestInteger();
        return new((int)(count & 3), x - new LongReal(count, 0, 0) * right);
    }

    /// <summary>The angle πx, for a finite x. The reduction is exact, and needs no long π.</summary>
    public static ReducedAngle OfHalfTurns(ExactReal x, int bits)
    {
        bool isEvenInteger = x.Twos > 0 && x.Fives >= 0 && x.Denominator.IsOne;
        if (isEvenInteger)
        {
            return new(0, new(0, 0, bits));
        }

        BigInteger count = x.Scale(2, 1).ToInteger(MidpointRounding.ToEven);
        return new((int)(count & 3), LongReal.Of(x + ExactReal.Binary(-count, -1), bits) * LongConstant.Pi.To(bits));
    }

    /// <summary>The bits before the point of an angle of 2^size, all of which cancel when it is reduced.</summary>
    /// <exception cref="LimitExceededException">They are more than <see cref="Limits.ExactBits"/>.</exception>
    public static int WholeBits(double size)
    {
        Limits.RequireBits(size, "So large an angle");
        return (int)Math.Max(0, size) + 1;
    }
}
