"""Writes fit-test-laws.csv to standard output. Needs SciPy and mpmath."""
import mpmath as mp
from scipy import special
from scipy.stats._ksstats import _kolmogn_DMTW

mp.mp.dps = 60


def row(law, x, n, p):
    print(f"{law},{x!r},{n},{float(p)!r}")


def cramer_von_mises(x):  # Anderson and Darling (1952), in Bessel functions
    def term(j):
        y = mp.mpf(4 * j + 1) ** 2 / (16 * x)
        return abs(mp.binomial(-0.5, j)) * mp.sqrt(4 * j + 1) * mp.exp(-y) * mp.besselk(0.25, y)
    return 1 - sum(term(j) for j in range(int(10 * x ** 0.5) + 3)) / (mp.pi * mp.sqrt(x))


def anderson_darling(x):  # Anderson and Darling (1954)
    def term(j):
        y = ((4 * j + 1) * mp.pi) ** 2 / (8 * x)
        integral = mp.quad(lambda w: mp.exp(x / (8 * (w * w + 1)) - y * w * w), [0, 0.5, 1, 2, 4, 8, mp.inf])
        return mp.binomial(-0.5, j) * (4 * j + 1) * mp.exp(-y) * integral
    return 1 - mp.sqrt(2 * mp.pi) / x * sum(term(j) for j in range(int(3 * x ** 0.5) + 3))


print("law,statistic,n,p")
for n in (1, 2, 5, 30, 141, 1000, 5000, 5001, 20000, 1000000):
    for z in (0.3, 0.6, 0.9, 1.4, 1.99, 2.01, 4, 15):
        d = round(z / n ** 0.5, 7)
        if d < 1 and z > 3:  # Both bounds are crossed with a relative chance below 1e-40.
            row("ks", d, n, 2 * special.smirnov(n, d))
        elif 0.5 / n < d < 1 and n <= 20000:  # kstwo itself approximates above n = 140.
            row("ks", d, n, 1 - _kolmogn_DMTW(n, d))
for z in (0.05, 0.3, 0.7, 0.999, 1, 2, 6, 18):
    row("kolmogorov", z / 10, 100, special.kolmogorov(z))
for x in (0.0021, 0.01, 0.03, 0.2, 0.461, 1.5, 6, 18):
    row("cvm", x, 0, cramer_von_mises(mp.mpf(x)))
for x in (0.021, 0.1, 0.5, 2.492, 6, 15, 60):
    row("ad", x, 0, anderson_darling(mp.mpf(x)))
for n in (1, 2, 7, 100, 1000, 1000000):
    for x in ([1e-15, 1e-9, 0.3, 1200] if n < 1000 else []) + [n * 0.998, n + 3 * n ** 0.5, n + 30 * n ** 0.5]:
        row("chi-square", x, n, mp.gammainc(mp.mpf(n) / 2, mp.mpf(x) / 2, regularized=True))
