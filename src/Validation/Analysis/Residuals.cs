namespace Ergodic.Validation;

/// <summary>A record less its mean, or its least-squares line. A NaN is a missing sample, and stays one.</summary>
/// <param name="Values">What is left.</param>
/// <param name="Present">How many samples are not missing.</param>
/// <param name="Mean">The record's mean.</param>
/// <param name="Slope">The line's rise in one step; 0 if only the mean was taken out.</param>
internal sealed record Residuals(double[] Values, int Present, double Mean, double Slope)
{
    /// <summary>Sums of squares of larger values would overflow.</summary>
    private const double Largest = 1e140;

    public double Squares => Values.Sum(value => double.IsNaN(value) ? 0 : value * value);

    public static Residuals Of(ReadOnlySpan<double> samples, bool line = false)
    {
        (int present, double origin, double total, double places) = (0, 0, 0, 0);
        for (int t = 0; t < samples.Length; t++)
        {
            if (Math.Abs(samples[t]) > Largest)
            {
                throw Require.Refusal(
                    $"Sample {t + 1} is {samples[t]}, and the limit is {Largest}.",
                    $"Rescale the record, or mark the sample as missing.");
            }

            if (!double.IsNaN(samples[t]))
            {
                // Differences from a sample are exact, so a large offset costs no digit.
                origin = present++ == 0 ? samples[t] : origin;
                (total, places) = (total + (samples[t] - origin), places + t);
            }
        }

        if (present < 2)
        {
            throw Require.Refusal($"The record needs at least 2 values, and has {present}.");
        }

        double[] values = new double[samples.Length];
        (double shift, double middle, double moment, double spread) = (total / present, places / present, 0, 0);
        for (int t = 0; t < values.Length; t++)
        {
            values[t] = samples[t] - origin - shift;
            if (!double.IsNaN(values[t]))
            {
                (moment, spread) = (moment + (values[t] * (t - middle)), spread + ((t - middle) * (t - middle)));
            }
        }

        double slope = line ? moment / spread : 0;
        for (int t = 0; line && t < values.Length; t++)
        {
            values[t] -= slope * (t - middle);
        }

        return new(values, present, origin + shift, slope);
    }
}
