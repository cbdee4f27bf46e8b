"""Inequalities as textbooks write them: name → (left, right, hypotheses)."""

import sympy
from sympy import Abs, E, Rational, asin, asinh, atan, atanh, cos, cosh, exp, log, pi, sin, sinh, sqrt, tan, tanh

x, y, z, p, q = sympy.symbols("x y z p q", positive=True)
s = sympy.Symbol("s", nonnegative=True)
t, u = sympy.symbols("t u", real=True)

# Written before the prover, which was then developed on them.
FIRST = {
    "below a parabola": (t, t**2 + 1, []),
    "means of two": (sqrt(x * y), (x + y) / 2, []),
    "means of three": (3 * x * y * z, x**3 + y**3 + z**3, []),
    "subadditive root": (sqrt(x + y), sqrt(x) + sqrt(y), []),
    "tangent of log": (log(x), x - 1, []),
    "tangent of exp": (1 + t, exp(t), []),
    "exp below a parabola": (exp(s), 1 + s + s**2, [s <= 1]),
    "Jordan": (2 * s / pi, sin(s), [s <= pi / 2]),
    "Huygens": (3 * x, 2 * sin(x) + tan(x), [x < pi / 2]),
    "Cusa": (sin(x) / x, (2 + cos(x)) / 3, [x < pi / 2]),
    "Wilker": (2, (sin(x) / x) ** 2 + tan(x) / x, [x < pi / 2]),
    "Adamovic": (cos(x), (sin(x) / x) ** 3, [x < pi / 2]),
    "Kober": (1 - 2 * s / pi, cos(s), [s <= pi / 2]),
    "sine": (Abs(sin(t)), Abs(t), []),
    "sine's cubic": (s - s**3 / 6, sin(s), []),
    "cosine's quartic": (cos(t), 1 - t**2 / 2 + t**4 / 24, []),
    "tangent's cubic": (x + x**3 / 3, tan(x), [x < pi / 2]),
    "cosh is sub-Gaussian": (cosh(t), exp(t**2 / 2), []),
    "tanh": (tanh(s), s, []),
    "Lazarevic": (cosh(x), (sinh(x) / x) ** 3, []),
    "Pade below log": (2 * s / (2 + s), log(1 + s), []),
    "Pade above log": (log(1 + s), s * (6 + s) / (6 + 4 * s), []),
    "log below a root": (log(1 + s), s / sqrt(1 + s), []),
    "log near one": (-s - s**2, log(1 - s), [2 * s <= 1]),
    "x log x": (-1 / E, x * log(x), []),
    "arctan from below": (s / (1 + s**2), atan(s), []),
    "Shafer": (3 * s / (1 + 2 * sqrt(1 + s**2)), atan(s), []),
    "arcsine": (asin(s), s / sqrt(1 - s**2), [s < 1]),
    "Pinsker": (2 * (p - q) ** 2, p * log(p / q) + (1 - p) * log((1 - p) / (1 - q)), [p < 1, q < 1]),
    "Bernoulli": (1 + p * t, (1 + t) ** p, [t > -1, p >= 1]),
    "Young": (x * y, x**p / p + y ** (p / (p - 1)) * (p - 1) / p, [p > 1]),
    "log-mean from above": ((x - y) / (log(x) - log(y)), (x + y) / 2, [x > y]),
    "log-mean from below": (sqrt(x * y), (x - y) / (log(x) - log(y)), [x > y]),
    "Hoeffding's lemma": (log(1 - p + p * exp(t)) - p * t, t**2 / 8, [p < 1]),
    "Bennett to Bernstein": (s**2 / (2 + 2 * s / 3), (1 + s) * log(1 + s) - s, []),
    "compound interest": ((1 + 1 / x) ** x, E, []),
    "Laurent-Massart": (-s - log(1 - 2 * s) / 2, s**2 / (1 - 2 * s), [2 * s < 1]),
    "Bernstein's moment": (exp(s) - 1 - s, s**2 / (2 * (1 - s / 3)), [s < 3]),
    "entropy": (-p * log(p) - (1 - p) * log(1 - p), log(2), [p < 1]),
    "convex exp": (exp((t + u) / 2), (exp(t) + exp(u)) / 2, []),
}

# Written once the prover was finished, to measure it.
FRESH = {
    "log from below": (1 - 1 / x, log(x), []),
    "log below a square root": (log(x), 2 * (sqrt(x) - 1), []),
    "Topsoe": (log(1 + s), s * (2 + s) / (2 + 2 * s), []),
    "exp's Pade": (exp(s), (2 + s) / (2 - s), [s < 2]),
    "exp below a chord": (exp(-s), 1 - s / 2, [s <= 1]),
    "exp and a Gaussian": (exp(t), t + exp(t**2), []),
    "power below exp": (x**E, exp(x), []),
    "self power": (exp(-1 / E), x**x, []),
    "Chernoff's lower tail": (p**2 / 2, p + (1 - p) * log(1 - p), [p < 1]),
    "Chernoff's upper tail": (s**2 / 3, (1 + s) * log(1 + s) - s, [s <= 1]),
    "softplus": (log(1 + exp(t)), log(2) + t / 2 + t**2 / 8, []),
    "cosine below a Gaussian": (cos(t), exp(-(t**2) / 2), [Abs(t) <= pi / 2]),
    "Redheffer": ((pi**2 - x**2) / (pi**2 + x**2), sin(x) / x, [x <= pi]),
    "sine below a parabola": (sin(s), 4 * s * (pi - s) / pi**2, [s <= pi]),
    "Becker-Stark": (tan(x) / x, pi**2 / (pi**2 - 4 * x**2), [x < pi / 2]),
    "hyperbolic Cusa": (sinh(x) / x, (2 + cosh(x)) / 3, []),
    "artanh": (s + s**3 / 3, atanh(s), [s < 1]),
    "arsinh": (s / sqrt(1 + s**2), asinh(s), []),
    "weighted means": (x**p * y ** (1 - p), p * x + (1 - p) * y, [p < 1]),
    "entropy's Fenchel dual": (x * t, x * log(x) - x + exp(t), []),
}
