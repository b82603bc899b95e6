"""Port selection trials in vectorised NumPy. Prints the CPU seconds of one trial.

Usage: selection_peer.py PORTS SIZE M THRESHOLD OUTAGE. It fails if its own estimate is far from OUTAGE.
"""

import sys
import time

import numpy as np

from oracle import Antenna

BATCH = 4096  # small enough to stay in the cache
BATCHES = 32
ROUNDS = 5


def count_outages(generator: np.random.Generator, gaps: np.ndarray, m: int, threshold: float) -> int:
    fading = generator.standard_normal((len(gaps) + 1, 2 * m, BATCH), dtype=np.float32)
    fading[1:] *= np.sqrt(gaps)
    fading[1:] += np.sqrt(1 - gaps) * fading[0]
    best = np.einsum("nkt,nkt->nt", fading, fading).max(axis=0)
    return int(np.count_nonzero(best < 2 * threshold))


def main() -> None:
    ports, size, m, threshold, outage = (float(word) for word in sys.argv[1:])
    gaps = Antenna("linear", int(ports), size, int(m)).spatial_gaps().astype(np.float32)[:, None, None]
    generator = np.random.default_rng(1)
    seconds = []
    outages = 0
    for _ in range(ROUNDS):
        start = time.process_time()
        outages += sum(count_outages(generator, gaps, int(m), threshold) for _ in range(BATCHES))
        seconds.append(time.process_time() - start)
    expected = outage * ROUNDS * BATCHES * BATCH
    if abs(outages - expected) > 5 * expected**0.5:
        sys.exit(f"counted {outages} outages, and expected {expected:.0f}")
    print(min(seconds) / (BATCHES * BATCH))


if __name__ == "__main__":
    main()
