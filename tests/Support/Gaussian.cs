namespace Ergodic.Tests;

/// <summary>Exact tests of Gaussian samplers, through their linear maps.</summary>
internal static class Gaussian
{
    /// <summary>LLᵀ: the covariance that the sampler's output really has.</summary>
    public static double[,] CovarianceOf(Sampler sampler)
    {
        double[,] map = sampler.LinearMap();
        int size = map.GetLength(0), normals = map.GetLength(1);
        double[,] covariance = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                for (int k = 0; k < normals; k++)
                {
                    covariance[i, j] += map[i, k] * map[j, k];
                }

                covariance[j, i] = covariance[i, j];
            }
        }

        return covariance;
    }

    public static IEnumerable<double> Entries(this double[,] matrix) => matrix.Cast<double>();
}
