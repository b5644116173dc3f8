"""Writes series-moments.csv to standard output: moments at seeded random parameters, by quadrature in mpmath."""
import random
import mpmath as mp

mp.mp.dps = 30
random.seed(1)


def between(low, high):
    return float(f"{low * (high / low) ** random.random():.4g}")


def over_log_hazard(log_hazard, order, levels):
    """The integral of order * x^order * S over ln x, split where ln H passes the levels."""
    def time(level):
        low, high = mp.mpf(-3000), mp.mpf(3000)
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (middle, high) if log_hazard(middle) < level else (low, middle)
        return low
    points = [time(level) for level in levels]
    top = points[-3]
    points = [points[0] - gap / order for gap in (80, 20, 5, 1)] + points
    return mp.exp(order * top) * mp.quad(lambda y: order * mp.exp(order * (y - top) - mp.exp(log_hazard(y))), points)


def over_time(power, density, centre):
    """The mean of t^power, integrated over ln t."""
    points = sorted([-4000, -1000, -250, -60, -15, -4, -2, -1, 0, 1, 2, 3, 4, 5, 6] + [mp.log(centre) + k / 4 for k in range(-4, 4)])
    integrand = lambda y: mp.exp(y * (power + 1)) * density(mp.exp(y))
    scale = max(map(integrand, points))
    return scale * mp.quad(lambda y: integrand(y) / scale, points)


def fw(alpha, beta, gamma, theta, r):
    return over_log_hazard(lambda y: beta * mp.exp(gamma * y) + theta * mp.exp(alpha * y), r,
                           [1e-12, 1e-8, 1e-5, 1e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4, 6])


def vfwex(theta, lam, r):
    return over_log_hazard(lambda y: theta * mp.exp(y) - mp.exp(-lam * y), r, [-80, -20, -8, -3, -1, -0.3, -0.1, 0, 0.1, 0.3, 1, 2, 3, 4, 6])


def gretw(alpha, beta, theta, r):
    def density(t):
        g = -mp.expm1(-t)
        return theta * g ** (theta - 1) * mp.exp(1 - g ** theta - t) / (mp.e - 1)
    return alpha ** (-r / beta) * over_time(r / beta, density, mp.log(2 + theta))


def gieiw(alpha, beta, gamma, r):
    return beta ** (r / alpha) * over_time(-r / alpha, lambda t: gamma * (-mp.expm1(-t)) ** (gamma - 1) * mp.exp(-t), mp.log(2 + gamma))


print("family,parameters,order,value")
for moment, ranges in ((fw, [(0.2, 8), (1e-4, 5), (0.3, 30), (1e-3, 3)]), (vfwex, [(1e-4, 50), (0.1, 20)]),
                       (gretw, [(1e-3, 100), (0.15, 10), (0.05, 60)]), (gieiw, [(0.15, 8), (0.01, 1000), (0.3, 400)])):
    for _ in range(25):
        parameters, order = [between(*bounds) for bounds in ranges], random.choice([0.3, 1, 1, 2, 2.5, 4, 7])
        if moment is not gieiw or parameters[2] - order / parameters[0] > 0.05:
            value = moment(*map(mp.mpf, parameters), mp.mpf(order))
            print(f"{moment.__name__},{' '.join(map(str, parameters))},{order},{float(value)!r}")
