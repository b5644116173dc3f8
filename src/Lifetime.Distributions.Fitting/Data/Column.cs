namespace Lifetime.Distributions.Fitting;

/// <summary>
/// A long list kept in blocks that stay off the large-object heap. Allocating there brings on full collections and
/// page faults, which cost more than fitting 100,000 rows does.
/// </summary>
internal sealed class Column<T>
    where T : unmanaged
{
    private const int Shift = 13;
    private const int BlockLength = 1 << Shift;

    /// <summary>A column whose values are all to be written.</summary>
    public Column(int length)
    {
        Length = length;
        Blocks = new T[(int)(((long)length + BlockLength - 1) >> Shift)][];
        for (int i = 0; i < Blocks.Length; i++)
        {
            Blocks[i] = GC.AllocateUninitializedArray<T>(Math.Min(BlockLength, length - (i << Shift)));
        }
    }

    public Column(ReadOnlySpan<T> values)
        : this(values.Length)
    {
        for (int i = 0; i < Blocks.Length; i++)
        {
            values.Slice(i << Shift, Blocks[i].Length).CopyTo(Blocks[i]);
        }
    }

    public int Length { get; }

    /// <summary>Every block but the last has the same length, a multiple of any frame's.</summary>
    public T[][] Blocks { get; }

    public IEnumerable<T> Values => Blocks.SelectMany(block => block);

    public ref T this[int index] => ref Blocks[index >> Shift][index & (BlockLength - 1)];

    /// <summary>A stretch that lies within one block.</summary>
    public ReadOnlySpan<T> Slice(int start, int length) => Blocks[start >> Shift].AsSpan(start & (BlockLength - 1), length);
}
