using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Lifetime.Distributions.Numerics;

/// <summary>Whatever vector the machine has: AVX2, SSE or NEON.</summary>
internal readonly unsafe struct PortableLanes(Vector<double> value) : ILanes<PortableLanes>
{
    // Adding 2^52 moves a small whole number into the low bits of the mantissa.
    private const double TwoTo52 = 4503599627370496;
    private const double SmallestNormal = 2.2250738585072014e-308;

    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator PortableLanes(double value) => new(new Vector<double>(value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator /(PortableLanes a, PortableLanes b) => new(a._value / b._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Load(double* source) => new(Vector.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static void Store(PortableLanes value, double* target) => value._value.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) => new(Vector.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes IfLess(PortableLanes a, PortableLanes b, PortableLanes then, PortableLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes ZeroIfNaN(PortableLanes a) => new(a._value & Vector.Equals<double>(a._value, a._value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Clamp(PortableLanes a, double low, double high) => IfLess(a, low, low, IfLess(high, a, high, a));

    // In two halves, so that results near overflow and underflow round once and correctly.
    [MethodImpl(AggressiveInlining)]
    public static PortableLanes ScaleB(PortableLanes a, PortableLanes k)
    {
        Vector<double> half = Vector.Floor(k._value * 0.5);
        return new(a._value * PowerOfTwo(half) * PowerOfTwo(k._value - half));
    }

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Sqrt(PortableLanes a) => new(Vector.SquareRoot(a._value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Exp(PortableLanes a) => Elementary.Exp(a);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Log(PortableLanes a)
    {
        Vector<long> bits = Vector.AsVectorInt64(IfLess(a, SmallestNormal, a * TwoTo52, a)._value);
        PortableLanes exponent = new(Vector.AsVectorDouble(bits >>> 52) | new Vector<double>(TwoTo52));
        PortableLanes mantissa = new(Vector.AsVectorDouble(bits & new Vector<long>((1L << 52) - 1)) | Vector<double>.One);
        PortableLanes log = Elementary.Log(exponent - IfLess(a, SmallestNormal, TwoTo52 + 1075, TwoTo52 + 1023), mantissa);
        PortableLanes edge = IfLess(a, 0, double.NaN, IfLess(a, double.Epsilon, double.NegativeInfinity, a));
        return IfLess(0, a, IfLess(a, double.PositiveInfinity, log, edge), edge);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> PowerOfTwo(Vector<double> k) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(k + new Vector<double>(TwoTo52 + 1023)) << 52);
}
