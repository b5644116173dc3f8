using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Lifetime.Distributions.Numerics;

/// <summary>One double: single calls, and hardware without vectors.</summary>
internal readonly unsafe struct ScalarLane(double value) : ILanes<ScalarLane>
{
    public readonly double Value = value;

    public static int Count => 1;

    public static implicit operator ScalarLane(double value) => new(value);

    public static ScalarLane operator +(ScalarLane a, ScalarLane b) => new(a.Value + b.Value);

    public static ScalarLane operator -(ScalarLane a, ScalarLane b) => new(a.Value - b.Value);

    public static ScalarLane operator *(ScalarLane a, ScalarLane b) => new(a.Value * b.Value);

    public static ScalarLane operator /(ScalarLane a, ScalarLane b) => new(a.Value / b.Value);

    public static ScalarLane Load(double* source) => new(*source);

    public static void Store(ScalarLane value, double* target) => *target = value.Value;

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane MultiplyAdd(ScalarLane a, ScalarLane b, ScalarLane c) => new(double.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane IfLess(ScalarLane a, ScalarLane b, ScalarLane then, ScalarLane otherwise) => a.Value < b.Value ? then : otherwise;

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane ZeroIfNaN(ScalarLane a) => double.IsNaN(a.Value) ? default : a;

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane Clamp(ScalarLane a, double low, double high) => new(a.Value < low ? low : a.Value > high ? high : a.Value);

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane ScaleB(ScalarLane a, ScalarLane k) => new(Math.ScaleB(a.Value, double.ConvertToIntegerNative<int>(k.Value)));

    public static ScalarLane Sqrt(ScalarLane a) => new(Math.Sqrt(a.Value));

    public static ScalarLane Exp(ScalarLane a) => new(Math.Exp(a.Value));

    public static ScalarLane Log(ScalarLane a) => new(Math.Log(a.Value));
}
