"""Prints combining-dense.csv: the outage of combining on many ports of a line, by plain convolution.

Given port 1 the other ports are independent, so the density of their summed rates is a convolution. It is
taken on two grids and extrapolated, and `change` is what the finer grid changed. No port is merged with
another, and no Laplace transform is inverted.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import fft, optimize, special

Array = NDArray[np.float64]

# ports, size, nakagami, rate, snr_db
CASES = [
    (100, 0.8, 2, 1, 0.5),
    (100, 0.8, 2, 1, 3),
    (100, 0.8, 2, 1, 12),
    (40, 0.8, 2, 1.5, 5),
    (40, 0.8, 2, 1.5, 8),
    (40, 0.8, 2, 1.5, 20),
    (40, 0.2, 3, 1, 2),
    (40, 0.2, 3, 1, 9),
    (64, 3, 4, 4, 13),
]


def log_densities(gaps: Array, m: int, snr: float, first: float, rates: Array) -> Array:
    """Of each port's rate, given that port 1 has the gain `first`: a noncentral chi-square of mean m."""
    gain, gap = m * np.expm1(rates) / snr, gaps[:, None]
    centre = (1 - gap) * first
    with np.errstate(divide="ignore"):
        bessel = np.log(special.ive(m - 1, 2 * np.sqrt(centre * gain) / gap))
    shape = (m - 1) / 2 * np.log(gain / centre) - (np.sqrt(gain) - np.sqrt(centre)) ** 2 / gap
    return np.asarray(bessel + shape + np.log(m / (snr * gap)) + rates)


def sum_below(log_masses: Array, rates: Array, limit: float) -> float:
    """P(sum < limit), for a limit on the grid. Weights exp(-a rate) keep the digits of a deep tail."""

    def excess(a: float) -> float:
        return float(np.sum(special.softmax(log_masses - a * rates, axis=1) * rates) - limit)

    if excess(300) > 0:
        return 0
    a = 8 / limit + (optimize.brentq(excess, 0, 300, xtol=0.01) if excess(0) > 0 else 0)
    tilted, end = log_masses - a * rates, round(limit / rates[0])
    size = fft.next_fast_len(3 * end + len(rates))
    masses = np.pad(special.softmax(tilted, axis=1), ((0, 0), (1, 0)))
    total = fft.irfft(np.prod(fft.rfft(masses, size), axis=0), size)[: end + 1]
    total[end] /= 2
    front = np.sum(special.logsumexp(tilted, axis=1)) + a * limit
    return float(np.exp(front) * np.sum(total * np.exp(a * (np.arange(end + 1) * rates[0] - limit))))


def outage(ports: int, size: float, m: int, rate: float, snr_db: float, points: int) -> float:
    snr, total = 10 ** (snr_db / 10), ports * rate * np.log(2)
    gaps = 1 - special.j0(2 * np.pi * size * np.arange(1, ports) / (ports - 1)) ** 2
    highest = np.log1p(snr * (np.sqrt(m) + 4) ** 2 / m)
    result = 0.0
    # The trapezoid rule in the logarithm of port 1's gain.
    for first in m * np.exp(np.arange(-16, 2.6, 0.1)) * min(1, 10 / snr):
        limit = total - np.log1p(snr * first / m)
        step = limit / (points * ports)
        rates = step * np.arange(1, highest / step)
        below = sum_below(log_densities(gaps, m, snr, first, rates) + np.log(step), rates, limit)
        result += 0.1 * np.exp(m * np.log(first) - first - special.gammaln(m)) * below
    return result


if __name__ == "__main__":
    print("ports,size,nakagami,rate,snr_db,combining,change")
    for case in CASES:
        coarse, fine = outage(*case, 100), outage(*case, 200)
        print(*case, f"{fine + (fine - coarse) / 3:.5e}", f"{fine / coarse - 1:.1e}", sep=",", flush=True)
