#!/usr/bin/env python3
"""Writes tests/Unit/Reference/checks.json: the certificate's checks on white noise, from their published definitions.

The records are made by a formula that the tests repeat, so only the statistics and p-values are stored.
"""
import json
from pathlib import Path

import numpy as np
from scipy import optimize, stats


def normals(count, state):
    """The minimal standard generator through the normal quantile."""
    return stats.norm.ppf([state * pow(16807, k + 1, 2147483647) % 2147483647 / 2147483647 for k in range(count)])


def any_of(p, tries):
    return -np.expm1(tries * np.log1p(-p))


def two_sided(law, value):
    return 2 * min(law.cdf(value), law.sf(value))


def product_score(total, pairs):
    """The normal score with the large-deviation rate of a sum of products, by maximising Cramér's exponent."""
    rate = -optimize.minimize_scalar(lambda t: -t * abs(total) - pairs / 2 * np.log1p(-t * t), bounds=(0, 0.99),
                                     method="bounded", options={"xatol": 1e-12}).fun
    return np.sqrt(2 * max(rate, 0))


def one_path(x):
    n, squares, lags = len(x), x @ x, np.arange(1, len(x) // 40 + 1)
    sums = np.correlate(x, x, "full")[n - 1:]
    scores = sums[lags] / squares / np.sqrt((n - lags) / (n * (n + 2)))
    by_lag = any_of(2 * stats.norm.sf(abs(scores)), lags * np.sum(1 / lags))
    scale = 1 + 5 * len(lags) / n
    far = [product_score(sums[lag] / (squares / n), n - lag) for lag in range(lags[-1] + 1, n - 19)]
    ordinates = abs(np.fft.rfft(x)[1:n // 2]) ** 2
    k = len(ordinates)
    scatter = ordinates.var() / ordinates.mean() ** 2 * (k + 1) / (k - 1)
    greenwood_deviation = k * np.sqrt(4 * (k - 1) / ((k + 1) ** 2 * (k + 2) * (k + 3))) * (k + 1) / (k - 1)
    z = stats.kurtosistest(x)[0]
    skewness = 6 * (n * n - 5 * n + 2) / ((n + 7) * (n + 9)) * np.sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)))
    widened = abs(z) / (1 + (0.04 if z < 0 else 0.015) * min(1, skewness) * abs(z))
    return {
        "innovation-variance": [squares / n, two_sided(stats.chi2(n), squares)],
        "innovation-mean": [x.sum() / n ** 0.5, two_sided(stats.norm, x.sum() / n ** 0.5)],
        "kolmogorov-smirnov": stats.kstest(x, "norm", method="exact")[:2],
        "skewness": [stats.skew(x), stats.skewtest(x)[1]],
        "kurtosis": [stats.kurtosis(x, fisher=False), 2 * stats.norm.sf(widened)],
        "largest-innovation": [abs(x).max(), any_of(2 * stats.norm.sf(abs(x).max()), n)],
        "lag-correlation": [scores[by_lag.argmin()], by_lag.min()],
        "ljung-box": [scores @ scores, stats.chi2(len(lags) / scale, scale=scale).sf(scores @ scores)],
        "repeats": [max(far), any_of(2 * stats.norm.sf(max(far)), len(far))],
        "periodogram-scatter": [scatter, stats.norm.cdf(np.log(scatter) / greenwood_deviation)],
    }


def ensemble(x):
    paths, times = x.shape
    powers = (x * x).sum(axis=0)
    by_power = np.array([two_sided(stats.chi2(paths), power) for power in powers])
    by_mean = 2 * stats.norm.sf(abs(x.sum(axis=0)).max() / paths ** 0.5)
    early = two_sided(stats.chi2(4 * paths), powers[:4].sum())
    return {
        "first-samples": [powers[0] / paths, min(any_of(by_power[0], 1.5), any_of(early, 3))],
        "stationarity": [powers[by_power.argmin()] / paths, any_of(min(by_power.min(), by_mean), 2 * times)],
    }


answers = {f"1 {count} {state}": one_path(normals(count, state)) for count, state in ((128, 12345), (500, 777), (1024, 4242))}
answers |= {f"{paths} {count} {state}": ensemble(normals(paths * count, state).reshape(paths, count))
            for paths, count, state in ((10, 20, 12345), (40, 6, 777))}
lines = [f'"{record} {check}": {json.dumps([float(f"{value:.10g}") for value in values])}'
         for record, checks in answers.items() for check, values in checks.items()]
(Path(__file__).parents[2] / "tests/Unit/Reference/checks.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
