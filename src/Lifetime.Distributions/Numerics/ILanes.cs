namespace Lifetime.Distributions.Numerics;

/// <summary>The doubles that one machine instruction works on. Every kernel is written once against this.</summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Load(double* source);

    static abstract void Store(T value, double* target);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T IfLess(T a, T b, T then, T otherwise);

    static abstract T ZeroIfNaN(T a);

    /// <summary>Keeps NaN.</summary>
    static abstract T Clamp(T a, double low, double high);

    /// <summary>a·2^k for a whole k within ±2000.</summary>
    static abstract T ScaleB(T a, T k);

    static abstract T Sqrt(T a);

    static abstract T Exp(T a);

    static abstract T Log(T a);
}
