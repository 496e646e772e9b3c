using System.Globalization;
using System.Text;
using Ergodic.Formats;

namespace Ergodic.Tests.Data;

/// <summary>Data as a pipe delivers it: in small pieces, with no length and no seeking.</summary>
internal static class Given
{
    public static DataFile Text(string text, ReadOptions? options = null) =>
        Bytes(Encoding.UTF8.GetBytes(text), options);

    public static DataFile Bytes(byte[] bytes, ReadOptions? options = null) =>
        DataFile.Open(new Pipe(bytes), "data", options);

    public static double[] Values(string text, ReadOptions? options = null) =>
        Values(Encoding.UTF8.GetBytes(text), options);

    public static double[] Values(byte[] bytes, ReadOptions? options = null)
    {
        using DataFile file = Bytes(bytes, options);
        return file.ReadToEnd();
    }

    public static string Refusal(string text, ReadOptions? options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, ReadOptions? options = null) =>
        Assert.Throws<InvalidInputException>(() => Values(bytes, options)).Message;

    /// <summary>A header, then a time and the row's index on each line.</summary>
    public static string Timed(IEnumerable<double> times, string format = "R", string header = "t,y") =>
        string.Join('\n', times.Select((time, i) => $"{time.ToString(format, CultureInfo.InvariantCulture)},{i}")
            .Prepend(header));

    private sealed class Pipe(byte[] bytes) : ForwardStream
    {
        private int position;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(Math.Min(buffer.Length, bytes.Length < 1000 ? 1 : 1021), bytes.Length - position);
            bytes.AsSpan(position, count).CopyTo(buffer);
            position += count;
            return count;
        }
    }
}
