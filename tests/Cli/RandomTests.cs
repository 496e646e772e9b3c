using System.Runtime.InteropServices;
using System.Text.Json;

namespace Ergodic.Tests;

/// <summary><c>bits</c> and <c>certify-rng</c>.</summary>
public class RandomTests : CommandTest
{
    [Fact]
    public void Bits_are_the_sources_own_words()
    {
        // Random123's known answer for Philox4x32-10 with a zero key and counter.
        uint[] words = MemoryMarshal.Cast<byte, uint>(Run("bits --seed 0 -n 20000").Exits(0).Bytes).ToArray();
        Assert.Equal([0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8], words[..4]);
        Assert.Equal(20_000, words.Length);
    }

    [Theory]
    [InlineData("philox", 0)]
    [InlineData("lcg", 1)]
    [InlineData("system-random", 1)]
    public void A_named_source_is_judged(string name, int code)
    {
        JsonElement json = Run($"certify-rng {name} -n 1e6 --json --report r.html").Exits(code).Json;
        Assert.Equal($"ergodic certify-rng {name} -n 1e6 --json", json.Text("command"));
        Assert.Contains("<html", Read("r.html"));
    }

    [SkippableFact]
    public void A_pipe_is_judged_without_waiting_for_its_end()
    {
        Shell("ergodic bits --seed 1 | ergodic certify-rng - --format u32 -n 1e5").Exits(0);
        Shell("yes | ergodic certify-rng - --format U64 -n 1e5").Exits(1);
        Shell("ergodic bits --seed 1 -n 100 > few; ergodic certify-rng few --format u32").Exits(3);
    }
}
