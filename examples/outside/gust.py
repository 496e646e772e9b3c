#!/usr/bin/env python3
"""Someone else's generator of a gust with R(t) = 1.5²·exp(−|t|/2.5), and its two faults. See docs/walkthrough.md."""
import argparse
import math
import random

SIGMA, TAU, DT = 1.5, 2.5, 0.1

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("samples", type=int)
parser.add_argument("paths", type=int, nargs="?", default=1)
parser.add_argument("--scale-noise", action="store_true", help="mend the first fault")
parser.add_argument("--stationary-start", action="store_true", help="mend the second")
options = parser.parse_args()

# White noise, held over each step, through the filter σ·√(2τ)/(τs + 1).
kept = math.exp(-DT / TAU)
added = (1 - kept) * SIGMA * math.sqrt(2 * TAU)
if options.scale_noise:
    added /= math.sqrt(DT)

random.seed(1)
gusts = [random.gauss(0, SIGMA) if options.stationary_start else 0.0 for _ in range(options.paths)]
print("time", *(f"gust{path + 1}" for path in range(options.paths)), sep=",")
for sample in range(options.samples):
    print(f"{sample * DT:.1f}", *(f"{gust:.6f}" for gust in gusts), sep=",")
    gusts = [kept * gust + added * random.gauss(0, 1) for gust in gusts]
