namespace Ergodic;

/// <summary>
/// A way to turn random numbers into samples of a model. A named method keeps its seeded output across releases.
/// </summary>
public sealed partial class SamplingMethod
{
    private readonly Preparation prepare;

    private SamplingMethod(string name, Preparation prepare)
    {
        Name = name;
        this.prepare = prepare;
    }

    /// <summary>
    /// Returns a sampler, or throws <see cref="InvalidInputException"/> with the reason that it cannot.
    /// </summary>
    private delegate Sampler Preparation(Process process, TimeGrid grid, CancellationToken cancellation);

    /// <summary>The fastest exact method for the model and the grid. Its choice may change between releases.</summary>
    public static SamplingMethod Auto { get; } = new("auto", AutoChoice.Prepare);

    /// <summary>
    /// The Kalman filter run forward as a generator: exact and streaming for rational models, one normal a value.
    /// </summary>
    public static SamplingMethod Innovations { get; } =
        new("innovations", (process, grid, _) => new InnovationsSampler(process, grid, grid.Count));

    /// <summary>
    /// Franklin's recurrence on the states: exact and streaming for rational models, one normal a state.
    /// </summary>
    public static SamplingMethod StateSpace { get; } =
        new("state-space", (process, grid, _) => new StateSpaceSampler(process, grid));

    /// <summary>Faghih's filter on noise held over each step, as simulators do it. It is biased.</summary>
    public static SamplingMethod ZeroOrderHold { get; } =
        new("zoh", (process, grid, _) => new ZeroOrderHoldSampler(process, grid));

    /// <summary>A factor of the whole record's covariance: exact for any Gaussian model, on short records.</summary>
    public static SamplingMethod Cholesky { get; } =
        new("cholesky", (process, grid, token) => new CholeskySampler(process, grid, token));

    /// <summary>Circulant embedding: exact in O(n log n) for a stationary model on an even grid.</summary>
    public static SamplingMethod Circulant { get; } = new("circulant", CirculantSampler.Prepare);

    /// <summary>
    /// Sinusoids at the points of a Gauss rule for the spectrum: exact in O(n log n), band-limited spectra included.
    /// </summary>
    public static SamplingMethod Quadrature { get; } =
        new("quadrature", (process, grid, _) => QuadratureSampler.Prepare(process, grid));

    /// <summary>The model's own recipe: independent draws, interpolated noise, or a sum term by term.</summary>
    public static SamplingMethod Direct { get; } = new("direct", (process, grid, token) =>
        process.DirectSampler(grid, token)
            ?? throw Require.Refusal(
                $"The method 'direct' has no recipe for this '{process.Kind}' model. Use 'auto'."));

    /// <summary>Every method, with its default settings.</summary>
    public static IReadOnlyList<SamplingMethod> All =>
        [Auto, Innovations, StateSpace, ZeroOrderHold, Cholesky, Circulant, Quadrature, TrigSum(), Direct];

    /// <summary>The name on the command line.</summary>
    public string Name { get; }

    /// <summary>The method with this name.</summary>
    public static SamplingMethod Named(string name) => Spelling.Find(name, All, method => method.Name, "method");

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal Sampler Prepare(Process process, TimeGrid grid, CancellationToken cancellation) =>
        process is MarginalProcess marginal
            ? new MarginalSampler(marginal, marginal.OnLatent(latent => prepare(latent, grid, cancellation)))
            : prepare(process, grid, cancellation);
}
