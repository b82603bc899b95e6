"""Writes marcum.csv: the conditional cdf and density from their Bessel series, in 60 digits.

Run as: python3 make_marcum.py > marcum.csv
"""

import math

import mpmath as mp

mp.mp.dps = 60


def log_pdf(m: int, a: mp.mpf, b: mp.mpf) -> mp.mpf:
    """Of the length b of m unit complex normals whose mean has length a."""
    if a == 0:
        return mp.log(2 * b ** (2 * m - 1) / mp.gamma(m)) - b * b
    return mp.log(2 * b * (b / a) ** (m - 1) * mp.besseli(m - 1, 2 * a * b)) - a * a - b * b


def log_cdf(m: int, a: mp.mpf, b: mp.mpf) -> mp.mpf:
    if a == 0:
        return mp.log(mp.gammainc(m, 0, b * b, regularized=True))
    if a * b > 5000:  # too many terms: integrate the density down from b
        peak, step = log_pdf(m, a, b), 1 / max(1, 2 * (a - b))
        edges = [b - step * k for k in (64, 32, 16, 12, 8, 6, 4, 2, 1, 0) if step * k < b]
        with mp.workdps(45):
            return peak + mp.log(mp.quad(lambda v: mp.exp(log_pdf(m, a, v) - peak), edges, method="gauss-legendre"))
    # sum_{k >= m} (b / a)^k I_k(2ab), with the Bessel functions by their downward recurrence.
    t, top = 2 * a * b, m + int(b * b + 20 * b + 20 * mp.sqrt(a * b)) + 60
    above, bessel, total = mp.mpf(0), mp.mpf(1), mp.mpf(0)
    for k in range(top, m, -1):
        total = (total + bessel) * b / a
        above, bessel = bessel, above + 2 * k / t * bessel
    return mp.log((total / bessel + 1) * (b / a) ** m * mp.besseli(m, t)) - a * a - b * b


def main() -> None:
    print("nakagami,gap,u,r,log_cdf,log_pdf")
    for m in (1, 2, 7, 20):
        switch = math.sqrt(max(20, m * m / 2) / 2)  # where the product's method changes
        for gap, limit in ((1, 3), (0.9, 1e-6), (0.5, 0.7), (0.3, switch - 0.01), (0.3, switch + 0.01),
                           (0.1, 1.5), (0.01, 14), (1e-3, 40), (1e-24, 1e12)):
            for excess in (-9, -3, 0, 0.3, 2, 6.2, 6.4, 12, 25, 40):
                if limit + excess < 0 or (gap == 1 and excess != 0):
                    continue
                r = limit * math.sqrt(gap)
                u = (limit + excess) * math.sqrt(gap / (1 - gap)) if gap < 1 else 2.0
                a, b = mp.sqrt((1 - mp.mpf(gap)) / gap) * u, r / mp.sqrt(gap)
                logs = log_cdf(m, a, b), log_pdf(m, a, b) - mp.log(gap) / 2
                print(m, gap, u, r, *(f"{float(value):.15g}" for value in logs), sep=",")


if __name__ == "__main__":
    main()
