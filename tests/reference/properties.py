"""Writes properties.csv: properties and extreme-parameter values from mpmath, straight from the densities."""
from mpmath import mp, mpf, exp, log, quad, diff, findroot, inf, nstr, gammainc, betainc, expm1, e

mp.dps = 40
SURVIVAL = {
    "gretw 0.5 1.6 2.8": lambda x: expm1(1 - (-expm1(-x**mpf("1.6") / 2)) ** mpf("2.8")) / (e - 1),
    "vfwex 1 1": lambda x: exp(-exp(x - 1 / x)),
    "fw-normalized 2 0.5 1.5 0.3": lambda x: exp(-expm1(x**mpf("1.5") / 2 + mpf("0.3") * x * x)),
    "gieiw 0.9 2 10": lambda x: (-expm1(-2 * x**mpf("-0.9"))) ** 10,
}
print("family,parameters,property,value")


def row(name, what, value):
    family, parameters = name.split(" ", 1)
    print(f"{family},{parameters},{what},{nstr(value, 16)}")


for name, s in SURVIVAL.items():
    heavy = name.startswith("gieiw")
    cuts = [mpf("1e-30"), 0.01, 0.1, 0.5, 1, 2, 4, 6] + ([20, 1e3, 1e6, 1e12] if heavy else [12, 40] if name.startswith("gretw") else [])
    f = lambda x: max(-diff(s, x, h=x * mpf("1e-12")), mpf("1e-300"))
    mean_of = lambda g: quad(lambda x: g(x) * f(x), cuts)
    mean = mean_of(lambda x: x)
    central = {r: mean_of(lambda x: (x - mean) ** r) for r in (2, 3, 4)}
    row(name, "variance", central[2])
    row(name, "skewness", central[3] / central[2] ** 1.5)
    row(name, "kurtosis", central[4] / central[2] ** 2)
    row(name, "median", findroot(lambda x: s(x) - 0.5, mean))
    row(name, "mode", findroot(lambda x: diff(s, x, 2), (mean / 2, mean * 1.2), solver="anderson"))
    row(name, "mgf(-2)", mean_of(lambda x: exp(-2 * x)))
    row(name, "pgf(1.5)", inf if heavy else mean_of(lambda x: mpf(1.5) ** x))
    row(name, "fmgf(-0.25)", mean_of(lambda x: mpf(0.75) ** x))
    row(name, "shannon", mean_of(lambda x: -log(f(x))))
    row(name, "renyi(2)", -log(mean_of(f)))
    row(name, "verma(1.75;2)", log(mean_of(lambda x: f(x) ** 1.75)) / 0.25)
    row(name, "residual(1)", quad(s, [c for c in cuts if c >= 1]) / s(mpf(1)))
    row(name, "restricted(1)", quad(s, [c for c in cuts if c <= 1]))
    row(name, "mean-2nd-of-5", quad(lambda x: s(x) ** 5 + 5 * s(x) ** 4 * (1 - s(x)), cuts))

mp.dps = 120
for q in ("0.015", "-0.015", "0.003", "40"):
    for x in ("1e-4", "0.7", "1.01", "1.2") + (("9", "1e5") if q != "40" else ()):
        a, z = 1 / mpf(q) ** 2, mpf(x) ** mpf(q) / mpf(q) ** 2
        upper = gammainc(a, z, inf, regularized=True)
        row(f"generalized-gamma 0 1 {q}", f"cumulative-hazard({x})", -log(upper if mpf(q) > 0 else 1 - upper))
for a, b, times in (("3000", "2000", ("0.8", "0.92", "1.1")), ("1e30", "0.5", ("66", "70", "90")), ("0.001", "7", ("1e-200", "0.1", "30"))):
    for x in times:
        if a == "1e30":
            survival = gammainc(mpf(b), 0, mpf(a) * exp(-mpf(x)), regularized=True)
        else:
            mp.dps = 400
            survival = betainc(mpf(b), mpf(a), 0, exp(-mpf(x)), regularized=True)
        row(f"beta(exponential) 1 {a} {b}", f"cumulative-hazard({x})", -log(survival))
