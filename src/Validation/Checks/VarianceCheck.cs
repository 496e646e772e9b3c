namespace Ergodic.Validation;

/// <summary>The innovations' power. Statistic: their mean square. Null: exactly χ²ₙ/n, two-sided, for any n.</summary>
internal sealed class VarianceCheck(Channel channel) : ChannelCheck(channel)
{
    public override Outcome Conclude() => Outcome.Of(
        Channel.Power,
        Tails.ChiSquaredTwoSided(Channel.Moments.Squares, Channel.Count),
        Text($"The innovations have {Channel.Power:G4} of the model's power."),
        null);
}
