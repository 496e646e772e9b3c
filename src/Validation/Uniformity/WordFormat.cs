namespace Ergodic.Validation;

/// <summary>How a generator's values lie in a stream of bytes. All are little-endian.</summary>
public enum WordFormat
{
    /// <summary>32 random bits.</summary>
    U32,

    /// <summary>64 random bits, judged as two words, the high one first.</summary>
    U64,

    /// <summary>A double from 0 to 1.</summary>
    F64,
}

/// <summary>Writes the next bytes and returns how many, or 0 at the end. A stream's <c>Read</c> is one.</summary>
public delegate int ByteReader(Span<byte> destination);
