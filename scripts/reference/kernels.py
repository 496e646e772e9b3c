"""Prints the sinc kernel's transforms and slopes in InterpolationKernelTests, by mpmath's quadrature."""
from mpmath import cospi, diff, linspace, mp, mpf, quad, sincpi

mp.dps = 30
for n, cycles in [(1, 0), (3, 0.3), (3, 0.5), (3, 0.75), (5, 2.37), (2, 40.2)]:
    print(n, cycles, float(quad(lambda x: sincpi(x) * cospi(2 * cycles * x), linspace(-n, n, 200))**2))
for x in [1e-9, 0.03, -0.04, 1.7]:
    print(x, float(diff(sincpi, mpf(x))))
