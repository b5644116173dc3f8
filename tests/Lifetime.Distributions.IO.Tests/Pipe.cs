namespace Lifetime.Distributions.IO.Tests;

/// <summary>A stream like standard input: it cannot seek, and gives a little at a time. It may end by repeating a byte for ever.</summary>
internal sealed class Pipe(byte[] bytes, byte? forEver = null, Action? atEnd = null) : Stream
{
    public long Given { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int length = 0;
        for (; length < Math.Min(count, 1021) && (Given < bytes.Length || forEver is not null); length++, Given++)
        {
            buffer[offset + length] = Given < bytes.Length ? bytes[Given] : forEver!.Value;
        }

        if (length == 0)
        {
            atEnd?.Invoke();
        }

        return length;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
