"""The terms of the two sample complexities that Section 8.2 displays."""

import sympy

d, n, gamma, max_error, epsilon = sympy.symbols("d n gamma Delta epsilon", positive=True)
SAMPLING = d / (gamma**2 * max_error)
OJA_PRIVACY = d / (epsilon * gamma * sympy.sqrt(max_error))
BASELINE_PRIVACY = sympy.sqrt(d) * OJA_PRIVACY
