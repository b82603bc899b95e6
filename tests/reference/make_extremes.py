"""Writes extremes.csv: the oracle's outage at the ends of the parameter ranges.

Each value is computed at two quadrature orders, and `change` is the larger relative difference.
The oracle stops at an amplitude of sqrt(m) + 6. Less than 1e-18 of the probability lies beyond, and
the integrand's other factor only falls there, so the limit costs no digit.

Run as: python3 make_extremes.py > extremes.csv
"""

import numpy as np
from oracle import Antenna, estimated_cdf, outdated_cdf, threshold

ORDERS = (20, 28)

# topology, ports, size, m, rate, Doppler in Hz, delay in ms, SNR in dB
CASES = [
    ("linear", 2, 0.01, 1, 0.01, 100, 1, 100),
    ("linear", 2, 0.01, 20, 2, 100, 1, 45),
    ("linear", 2, 20, 20, 20, 5000, 100, 62),
    ("linear", 3, 0.01, 20, 0.01, 100, 1, -20),
    ("linear", 3, 0.765479, 1, 20, 100, 1, 100),
    ("linear", 4, 0.5, 2, 2, 100, 1e-5, 100),
    ("linear", 4, 0.5, 5, 0.01, 1, 1e-3, -30),
    ("linear", 5, 1, 3, 2, 382.7399, 1, 30),
    ("linear", 6, 0.01, 7, 2, 5000, 1, 40),
    ("linear", 10, 0.8, 20, 2, 100, 0.1, 11),
    ("linear", 10, 0.8, 2, 2, 100, 0.001, 60),
    ("circular", 3, 0.01, 1, 2, 0.01, 1, 80),
    ("circular", 12, 20, 10, 1, 20, 0.1, 8),
    ("circular", 16, 0.05, 4, 6, 300, 2, 35),
    ("wheel", 2, 0.765479, 20, 2, 100, 1, 30),
    ("wheel", 20, 0.01, 20, 2, 100, 1, 10),
    ("wheel", 40, 0.765479, 1, 2, 10, 0.1, 40),
    ("linear", 40, 0.01, 1, 2, 100, 1, 50),
    ("linear", 40, 3, 12, 2, 100, 0.3, 6),
    ("linear", 60, 0.3, 2, 2, 100, 0.5, 18),
    ("circular", 100, 0.8, 1, 2, 30, 0.2, 15),
]

# The oracle's outdated outage would take hours for these.
ESTIMATED_ONLY = [
    ("linear", 300, 0.8, 2, 2, 6),
    ("linear", 1000, 0.01, 1, 2, 35),
    ("linear", 1000, 0.01, 20, 2, 18),
    ("linear", 1000, 0.8, 2, 2, 3),
    ("linear", 1000, 20, 20, 2, 4),
    ("linear", 1000, 20, 1, 2, -5),
    ("circular", 1000, 0.2, 20, 2, 5),
    ("circular", 999, 5, 7, 0.01, -23),
    ("wheel", 1000, 0.01, 20, 2, 30),
    ("wheel", 1000, 0.4, 1, 20, 60),
]


def write(case: tuple, values: list[list[float]]) -> None:
    coarse, fine = np.array(values)
    cells = [f"{value:.12e}" for value in fine] + [""] * (2 - len(fine))
    print(*case, *cells, f"{np.max(abs(coarse / fine - 1)):.0e}", sep=",", flush=True)


def main() -> None:
    print("topology,ports,size,nakagami,rate,doppler,delay,snr_db,estimated,outdated,change")
    for topology, ports, size, m, rate, snr_db in ESTIMATED_ONLY:
        gaps, x = Antenna(topology, ports, size, m).spatial_gaps(), threshold(m, rate, snr_db)
        values = [[estimated_cdf(m, gaps, x, 3 * order)] for order in ORDERS]
        write((topology, ports, size, m, rate, 0, 0, snr_db), values)
    for case in CASES:
        antenna, x = Antenna(*case[:4]), threshold(case[3], case[4], case[7])
        m, gaps, delay_gaps = antenna.m, antenna.spatial_gaps(), antenna.delay_gaps(case[5], case[6])
        write(case, [[estimated_cdf(m, gaps, x, k), outdated_cdf(m, gaps, delay_gaps, x, k)] for k in ORDERS])


if __name__ == "__main__":
    main()
