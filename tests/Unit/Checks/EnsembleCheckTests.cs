using Ergodic.Validation;
using static Ergodic.Tests.Bench;
using static Ergodic.Tests.Records;

namespace Ergodic.Tests;

/// <summary>The checks across paths, on ensembles made so that the answer is known.</summary>
public class EnsembleCheckTests
{
    [Fact]
    public void A_gain_on_short_paths_is_not_blamed_on_their_start() =>
        Assert.Null(Of("first-samples", Paths(20, _ => Series(5, _ => 2))).Finding);

    [Fact]
    public void A_start_from_zero_is_named_whatever_follows() =>
        Assert.Contains("start from zero", Of("first-samples", Paths(20, _ => [1e-30, 99, 99, 99, 1, 1])).Finding);

    [Fact]
    public void A_time_at_which_no_path_has_a_value_counts_for_nothing()
    {
        double[][] paths = Paths(30, path => Normals(8, path).Changed((w, k) => w + (0.6 * Math.Cos(k))));
        Outcome whole = Of("path-correlation", paths);
        Outcome padded = Of("path-correlation", Paths(30, path => [.. paths[path], double.NaN]));
        Assert.Contains("all paths", whole.Detail);
        Near.Relative([whole.Statistic, whole.PValue], [padded.Statistic, padded.PValue], 1e-9);
    }

    [Fact]
    public void Of_likenesses_beyond_all_doubt_the_closest_is_named() =>
        Assert.Contains(
            "is 1, between paths 1 and 2",
            Of("path-correlation", Paths(3, path => Normals(4096, path / 2))).Detail);

    [Theory]
    [InlineData(255, true)]
    [InlineData(256, false)]
    public void The_first_256_paths_are_compared_in_pairs(int copy, bool found) =>
        Assert.Equal(
            found, Of("path-correlation", Paths(257, path => Normals(16, path == copy ? 0 : path))).PValue < 1e-9);

    [Fact]
    public void A_long_likeness_outweighs_a_closer_one_of_three_values()
    {
        double[] first = Normals(200), other = Normals(200, 1);
        double[][] paths =
        [
            first, Series(200, k => k < 3 ? other[k] : double.NaN),
            Series(200, k => k < 3 ? other[k] + (0.2 * first[k]) : double.NaN),
            first.Changed((w, k) => (0.7 * w) + (0.7 * other[k])), .. Paths(6, path => Normals(200, 2 + path)),
        ];
        Assert.Contains("paths 1 and 4", Of("path-correlation", paths).Detail);
    }
}
