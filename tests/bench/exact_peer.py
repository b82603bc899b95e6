"""Prints the CPU seconds that the oracle takes for the three outage curves of exact.c."""

import time

import numpy as np
from oracle import Antenna, estimated_cdf, outdated_cdf, predictor_gap, threshold


def main() -> None:
    start = time.process_time()
    antenna = Antenna("linear", ports=10, size=0.8, m=2)
    gaps, delay_gaps = antenna.spatial_gaps(), antenna.delay_gaps(doppler=100, delay_ms=1)
    errors = np.full(antenna.ports, predictor_gap(doppler=100, block_ms=0.1, length=4, horizon=1))
    for snr_db in range(41):
        x = threshold(antenna.m, rate=2, snr_db=snr_db)
        estimated_cdf(antenna.m, gaps, x)
        outdated_cdf(antenna.m, gaps, delay_gaps, x)
        outdated_cdf(antenna.m, gaps, errors, x)
    print(time.process_time() - start)


if __name__ == "__main__":
    main()
