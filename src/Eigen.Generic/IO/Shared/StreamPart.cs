namespace Eigen.Generic;

/// <summary>The next bytes of a stream, which are read forward only. Disposing of it closes what they come from.</summary>
internal sealed class StreamPart(Stream source, long length, IDisposable? owner = null) : Stream
{
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    /// <summary>Passes over bytes of any stream.</summary>
    /// <exception cref="EndOfStreamException">There are fewer.</exception>
    public static void Skip(Stream stream, long count, CancellationToken cancellation)
    {
        if (stream.CanSeek)
        {
            stream.Position += count <= stream.Length - stream.Position ? count : throw new EndOfStreamException();
            return;
        }

        Span<byte> chunk = stackalloc byte[(int)Math.Min(count, 1 << 14)];
        for (; count > 0; count -= chunk.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            stream.ReadExactly(chunk[..(int)Math.Min(count, chunk.Length)]);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count = source.Read(buffer[..(int)Math.Min(buffer.Length, length - _position)]);
        _position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        owner?.Dispose();
        base.Dispose(disposing);
    }
}
