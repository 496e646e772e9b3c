using System.Numerics;
using System.Text.Json.Nodes;

namespace Ergodic.Tests;

public class KnownAnswerTests
{
    [SkippableFact]
    public void Philox_matches_Random123()
    {
        foreach (JsonNode? vector in Published("random123")["vectors"]!["philox4x32-10"]!.AsArray())
        {
            ulong[] Joined(string name) => [.. Hex(vector![name]).Chunk(2).Select(pair => pair[0] | (pair[1] << 32))];
            ulong[] counter = Joined("counter"), output = Joined("output");
            Assert.Equal((output[0], output[1]), Philox.Block(Joined("key")[0], counter[1], counter[0]));
        }
    }

    [SkippableFact]
    public void Well1024a_matches_Commons_RNG()
    {
        JsonNode vector = Published("well1024a");
        var stream = new GeneratorStream<Well1024a>(new([.. Hex(vector["state"]).Select(word => (uint)word)]));
        uint[] expected = [.. Hex(vector["output"]).Select(word => (uint)word)], words = new uint[expected.Length];
        stream.FillWords(words);
        Assert.Equal(expected, words);
    }

    [SkippableFact]
    public void Xoshiro_and_its_jumps_match_Commons_RNG()
    {
        JsonNode vector = Published("xoshiro256plusplus");
        ulong[] state = Hex(vector["state"]);
        Xoshiro256PlusPlus plain = new(state[0], state[1], state[2], state[3]), jumped = plain, far = plain;
        jumped.Jump();
        far.LongJump();
        Assert.All(Hex(vector["output"]), word => Assert.Equal(word, plain.Next()));
        Assert.All(Hex(vector["output_after_jump"]), word => Assert.Equal(word, jumped.Next()));
        Assert.All(Hex(vector["output_after_long_jump"]), word => Assert.Equal(word, far.Next()));
    }

    [SkippableFact]
    public void SplitMix_matches_Commons_RNG()
    {
        JsonNode vector = Published("splitmix64");
        var generator = new SplitMix64(Convert.ToUInt64((string)vector["seed"]!, 16));
        Assert.All(Hex(vector["output"]), word => Assert.Equal(word, generator.Next()));
    }

    [SkippableTheory]
    [InlineData("xorshift64star")]
    [InlineData("xorshift128plus")]
    [InlineData("xorshift1024star")]
    public void The_xorshifts_match_Modelicas_reference_results(string name)
    {
        JsonNode run = Published("modelica")["generate_random_numbers"]!;
        RandomStream stream = RandomSource.Named(name).Open((ulong)run["global_seed"]!, (long)run["local_seed"]!);
        Assert.All(run[name]!.AsArray(), value => Assert.Equal((double)value!, stream.NextUniform()));
    }

    // Reference values for Franklin's θ, given to 53 bits after the point.
    [Theory]
    [InlineData(1, 0.14159265358466655)]
    [InlineData(2, 0.8696044010571466)]
    [InlineData(3, 0.00627668014802496)]
    [InlineData(100, 0.6447193721333783)]
    [InlineData(20000, 0.6119676962271859)]
    public void Franklins_seed_K_starts_at_the_power_K_plus_1(ulong power, double fraction) =>
        Near.Absolute(fraction, RandomSource.FranklinTheta.Open(power - 1).NextUniform(), Math.ScaleB(1, -53));

    [Fact]
    public void Franklins_windows_lose_nothing_against_whole_powers()
    {
        RandomStream stream = RandomSource.FranklinTheta.Open(0);
        BigInteger power = 1;
        for (int n = 1; n <= 2100; n++)
        {
            power *= 26986075409;
            BigInteger fraction = ((power << 100) >> (33 * n)) % (BigInteger.One << 100);
            Assert.Equal(Math.ScaleB((double)(UInt128)fraction, -100), stream.NextUniform());
        }
    }

    [Fact]
    public void Faghihs_pair_follows_his_equations_1_to_3()
    {
        BigInteger x = 1234567, y = 7654321, modulus = BigInteger.Pow(2, 46);
        var generator = new NagPair((ulong)x, (ulong)y);
        for (int i = 0; i < 50; i++)
        {
            (x, y) = (x * BigInteger.Pow(3, 15) % modulus, y * BigInteger.Pow(5, 9) % modulus);
            Assert.Equal((double)((x + y) % modulus) / (double)modulus, generator.NextUniform());
        }

        // Each factor has period 2⁴⁴, and no less.
        foreach (BigInteger factor in new[] { BigInteger.Pow(3, 15), BigInteger.Pow(5, 9) })
        {
            Assert.Equal(1, BigInteger.ModPow(factor, NagPair.Period, modulus));
            Assert.NotEqual(1, BigInteger.ModPow(factor, NagPair.Period / 2, modulus));
        }
    }

    [Fact]
    public void The_lcg_starts_from_its_seed_and_has_the_stated_period()
    {
        RandomStream stream = RandomSource.Lcg.Open(1);
        Assert.Equal(69070.0 / int.MaxValue, stream.NextUniform());
        Assert.Equal(((69069.0 * 69070) + 1) % int.MaxValue / int.MaxValue, stream.NextUniform());
        long period = 2;
        while (stream.NextUniform() != 69070.0 / int.MaxValue)
        {
            period++;
        }

        Assert.Equal(Lcg.Period, period);
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(2, 0, 2)]
    [InlineData(1048579, 1, 3)]
    [InlineData(-1, -1, 1048575)]
    public void Dircs_steps_the_halves_of_the_root_ten_times(long position, long epoch, double time)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(Math.Sqrt(time)) ^ SplitMix64.Hash(7, 3, epoch);
        BigInteger x = (bits / 0x100000000) + (bits % 0x100000000);
        x = Enumerable.Range(0, 10).Aggregate(x, (state, _) => ((134775813 * state) + 1) % 2147483629);
        double[] pair = new double[2];
        RandomSource.Dircs.FillAt(7, 3, position - 1, pair);
        Assert.Equal(((double)x + 0.5) / 2147483629, pair[1]);
    }

    private static JsonNode Published(string name) =>
        JsonNode.Parse(File.ReadAllText(Repository.SharedData("known-answers.json")))![name]!;

    private static ulong[] Hex(JsonNode? words) =>
        [.. words!.AsArray().Select(word => Convert.ToUInt64((string)word!, 16))];
}
