using System.Runtime.CompilerServices;

namespace Eigen.Exact;

/// <summary>
/// A precision for <see cref="BigFloat{TBits}"/>. The struct is the significand's storage, so its size is the precision.
/// </summary>
/// <example>
/// Any number of 64-bit limbs up to 4,096 can be declared:
/// <code>[InlineArray(10)] public struct Bits640 : IBits { private ulong _limb; }</code>
/// </example>
public interface IBits;

/// <summary>64 bits: 18 decimal digits.</summary>
[InlineArray(1)]
public struct Bits64 : IBits { private ulong _limb; }

/// <summary>128 bits: 38 decimal digits.</summary>
[InlineArray(2)]
public struct Bits128 : IBits { private ulong _limb; }

/// <summary>192 bits: 57 decimal digits.</summary>
[InlineArray(3)]
public struct Bits192 : IBits { private ulong _limb; }

/// <summary>256 bits: 76 decimal digits.</summary>
[InlineArray(4)]
public struct Bits256 : IBits { private ulong _limb; }

/// <summary>320 bits: 96 decimal digits.</summary>
[InlineArray(5)]
public struct Bits320 : IBits { private ulong _limb; }

/// <summary>384 bits: 115 decimal digits.</summary>
[InlineArray(6)]
public struct Bits384 : IBits { private ulong _limb; }

/// <summary>512 bits: 153 decimal digits.</summary>
[InlineArray(8)]
public struct Bits512 : IBits { private ulong _limb; }

/// <summary>768 bits: 230 decimal digits.</summary>
[InlineArray(12)]
public struct Bits768 : IBits { private ulong _limb; }

/// <summary>1,024 bits: 307 decimal digits.</summary>
[InlineArray(16)]
public struct Bits1024 : IBits { private ulong _limb; }

/// <summary>1,536 bits: 462 decimal digits.</summary>
[InlineArray(24)]
public struct Bits1536 : IBits { private ulong _limb; }

/// <summary>2,048 bits: 616 decimal digits.</summary>
[InlineArray(32)]
public struct Bits2048 : IBits { private ulong _limb; }

/// <summary>3,072 bits: 924 decimal digits.</summary>
[InlineArray(48)]
public struct Bits3072 : IBits { private ulong _limb; }

/// <summary>4,096 bits: 1,232 decimal digits.</summary>
[InlineArray(64)]
public struct Bits4096 : IBits { private ulong _limb; }

/// <summary>8,192 bits: 2,465 decimal digits.</summary>
[InlineArray(128)]
public struct Bits8192 : IBits { private ulong _limb; }

/// <summary>16,384 bits: 4,931 decimal digits.</summary>
[InlineArray(256)]
public struct Bits16384 : IBits { private ulong _limb; }
