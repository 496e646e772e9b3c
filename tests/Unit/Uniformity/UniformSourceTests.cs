using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>The ways to hand a source to the battery, on a few words each.</summary>
public class UniformSourceTests
{
    private static readonly UniformOptions Few = new() { Count = 64, Seed = 7 };

    [Fact]
    public void A_named_source_is_judged_from_its_seed_and_the_next_ones()
    {
        Certificate named = UniformCertifier.Certify(RandomSource.Philox, Few);
        Certificate byHand = UniformBattery.Run("philox", Open(7), offset => Open(7 + (ulong)offset), Few);
        Assert.Equal(Fingerprint.Of(byHand, inFull: true), Fingerprint.Of(named, inFull: true));
        Assert.Contains(new("seed", 7UL), named.Settings);
        Assert.NotEqual(Verdict.Skipped, named.Checks.Single(check => check.Name == NeighbouringSeeds.Name).Verdict);
        Assert.Equal((Verdict.Inconclusive, 64), (named.Verdict, named.Samples));

        static WordFeed Open(ulong seed) => WordFeed.Of(RandomSource.Philox.Open(seed));
    }

    [Fact]
    public void Each_kind_of_delegate_is_asked_for_the_count_and_no_more()
    {
        RandomStream stream = RandomSource.Philox.Open(1);
        int asked = 0;
        double Next() => stream.NextUniform() + (0 * asked++);
        var progress = new Log();
        Certificate[] certificates =
        [
            UniformCertifier.Certify(Next, Few),
            UniformCertifier.Certify(() => (uint)(Next() * uint.MaxValue), Few),
            UniformCertifier.Certify(
                () => ((ulong)(Next() * uint.MaxValue) << 32) | (uint)(stream.NextUniform() * uint.MaxValue),
                Few with { Progress = progress }),
        ];
        Assert.Equal([("generator", 4096), ("generator", 4096), ("generator", 2048)],
            certificates.Select(each => (each.Source, each.SamplesNeeded ?? 0)));
        Assert.Equal((192, 64), (asked, Assert.Single(progress)));
    }

    [Fact]
    public void Four_thousand_words_are_enough_to_pass() =>
        Assert.Equal(
            Verdict.Pass, UniformCertifier.Certify(RandomSource.Philox.Open(1).NextUniform, Few with { Count = 4096 })
                .Verdict);

    [Fact]
    public void A_factory_gets_the_seeds_from_the_stated_one()
    {
        List<int> seeds = [];
        Certificate certificate = UniformCertifier.Certify(
            seed =>
            {
                seeds.Add(seed);
                return new Func<double>(() => 0.5);
            },
            Few);
        Assert.Equal(("generator", 7, 6 + NeighbouringSeeds.Seeds), (certificate.Source, seeds.Min(), seeds.Max()));
        Refused.Saying("'seed'", () =>
            UniformCertifier.Certify(seed => new Random(seed), Few with { Seed = int.MaxValue }));
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.1)]
    public void A_value_outside_the_unit_interval_is_refused_by_its_place(double bad)
    {
        int asked = 0;
        Refused.Saying("Value 3 is", () => UniformCertifier.Certify(() => ++asked == 3 ? bad : asked % 2, Few));
    }

    [Fact]
    public void Nothing_is_judged_of_no_generator_or_once_cancelled()
    {
        Assert.All<Action>(
            [
                () => UniformCertifier.Certify((RandomSource)null!), () => UniformCertifier.Certify((Random)null!),
                () => UniformCertifier.Certify((Func<int, Random>)null!),
                () => UniformCertifier.Certify((Func<int, Func<double>>)null!),
                () => UniformCertifier.Certify((Func<uint>)null!),
            ],
            certify => Assert.Throws<ArgumentNullException>(certify));
        Assert.Throws<OperationCanceledException>(
            () => UniformCertifier.Certify(() => 0.5, Few with { Cancellation = new(true) }));
        Assert.Throws<OperationCanceledException>(() => NeighbouringSeeds.Check(_ => WordFeed.Of(() => 1u), new(true)));
    }

    [Fact]
    public void A_score_is_the_middle_of_its_cell() =>
        Near.Relative(
            [-0.25 * Math.Sqrt(12), 0.25 * Math.Sqrt(12)], [WordBatch.Score(0, 1), WordBatch.Score(1u << 31, 1)],
                1e-15);
}
