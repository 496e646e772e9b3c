namespace Example;

/// <summary>The code under test: noise with the covariance σ²e^(−|t|/tau), as a simulator might make it.</summary>
internal sealed class GaussMarkov(double sigma, double tau, Func<double> normal)
{
    public double Value { get; set; } = sigma * normal();

    /// <summary>Returns the value, and moves on by a step.</summary>
    public double Next(double dt)
    {
        double now = Value, kept = Math.Exp(-dt / tau);
        Value = (kept * now) + (sigma * Math.Sqrt(1 - (kept * kept)) * normal());
        return now;
    }
}
