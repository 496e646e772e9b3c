#!/usr/bin/env python3
"""Writes tests/Unit/Reference/statistics.json with SciPy and statsmodels.

The record is made by a formula that the tests repeat, so only the answers are stored.
"""
import json
from pathlib import Path

import numpy as np
from scipy import signal, stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.stattools import acf


def record(count, memory, state=12345):
    """A first-order filter on the minimal standard generator, with uniform shocks of unit variance."""
    values, value = [], 0.0
    for _ in range(count):
        state = state * 16807 % 2147483647
        value = memory * value + (state / 2147483647 - 0.5) * 12 ** 0.5
        values.append(value)
    return np.array(values)


x = record(1000, 0.6) + 2
answers = {
    "kolmogorov": [[n, z / n ** 0.5, stats.kstwo.sf(z / n ** 0.5, n)]
                   for n in (1, 2, 5, 20, 100, 140, 141, 1000, 65536, 200000, 4000000)
                   for z in (0.2, 0.4, 0.6, 0.9, 1.3, 1.45, 1.6, 1.95, 2.5, 5) if z < n ** 0.5],
    # On both sides of each switch between methods, where the methods differ by more than the test allows.
    "kolmogorovAtSwitches": [[n, d, stats.kstwo.sf(d, n)] for n, d in (
        (3, 0.2), (4, 0.3), (6, 0.19), (4, 0.49), (140, 0.126), (140, 0.168), (141, 0.124), (141, 0.126), (141, 0.045),
        (141, 0.047), (140, 0.047), (300, 0.027), (300, 0.029), (300, 0.085), (300, 0.087), (2000, 0.0078), (150, 0.06))],
    "oneSample": [[n, *stats.kstest(record(n, 0), "norm", method="exact")[:2]] for n in (1, 7, 100, 1000)],
    "twoSample": [[m, n, *stats.ks_2samp(record(m, 0), record(n, 0.3, 99))[:2]]
                  for m, n in ((5, 8), (300, 200), (50000, 50000))],
    "twoLongSamples": [stats.ks_2samp(record(10001, 0), record(10000, 0.3, 99), method="asymp")[:2]],
    "ljungBox": [[memory, lags, *acorr_ljungbox(record(1000, memory), [lags]).values[0]]
                 for memory in (0, 0.1, 0.6) for lags in (1, 20)],
    "acf": [acf(x, nlags=30).tolist()],
    "welch": [signal.welch(x, fs=20, nperseg=64)[1].tolist(),
              signal.welch(x, fs=20, window="hamming", nperseg=45, noverlap=7, detrend=False)[1].tolist(),
              signal.welch(x, fs=20, window="boxcar", nperseg=30, noverlap=0)[1].tolist()],
    "chiSquared": [[k, p, stats.chi2.ppf(p, k), stats.chi2.isf(p, k)]
                   for k in (0.4, 1, 2, 7.5, 200, 31115, 1e6, 1e8) for p in (0.9, 0.4, 1e-3, 1e-12)],
    "varianceRatio": [[r, a, b, 2 * min(stats.f.cdf(r, a, b), stats.f.sf(r, a, b))]
                      for r, a, b in ((3, 10, 20), (0.1, 30, 10), (1.05, 2e4, 2e4), (1.0004, 3e8, 3e8), (2.5, 16, 1e6))],
}
target = Path(__file__).parents[2] / "tests/Unit/Reference/statistics.json"
target.write_text("{\n" + ",\n".join(f'"{name}": {json.dumps(rows)}' for name, rows in answers.items()) + "\n}\n")
