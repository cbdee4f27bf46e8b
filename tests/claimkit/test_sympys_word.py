"""No verdict rests on a sign that sympy derived, or on a rewriting of its own."""

import pickle
from functools import partial

import pytest
import sympy
from sympy import Abs, Lt, Min, Mod, Rational, S, Sum, Trace, binomial, exp, log, pi, sin, sqrt

from claimkit._provers import algebra, domain, signs
from claimkit.symbolic import declare, identity, implies, inequality, invertible
from tests.claimkit.textbook import FIRST

either_kind = pytest.mark.parametrize("make", [sympy.symbols, declare], ids=["sympy's", "declared"])


@either_kind
def test_a_quotient_of_integers_is_not_least_at_one(make):
    n, m = make("n m", integer=True, positive=True)
    case = inequality(Rational(1, 10**6), 1 / (n * m), given=[n >= 2000, m >= 2000])
    assert case.verdict == "refuted" and case.instance[n] * case.instance[m] > 10**6
    assert implies([n >= 2, m >= 2], 1 / (n * m) < S.Half).verdict == "supported"
    assert inequality(S.Half, Min(1 / (n * m), S.Half)).verdict == "refuted"
    assert identity(Abs(1 / (n * m) - 1), 1 - 1 / (n * m)).verdict == "supported"


@either_kind
def test_a_binomial_has_the_sign_of_its_polynomial(make):
    n = make("n", integer=True, positive=True)
    assert inequality(binomial(n - 2, 3), 0, given=[n >= 10, n <= 50]).verdict == "refuted"
    assert inequality(0, binomial(n - 2, 3), given=[n >= 2]).verdict == "supported"
    assert inequality(0, binomial(n - 2, 3)).instance[n] == 1
    assert identity(Abs(binomial(n - 2, 3)), -binomial(n - 2, 3)).verdict == "refuted"


@either_kind
def test_nested_remainders_stay_as_written(make):
    n = make("n", integer=True, positive=True)
    assert identity(Mod(2 * Mod(n, 3), 3), Mod(2 * n, 3)).verdict == "supported"
    assert identity(Mod(-Mod(n, 3), 5), -Mod(n, 3)).verdict == "refuted"
    assert inequality(Mod(2 * Mod(n, 3), 5), 4).verdict == "supported"


@either_kind
def test_a_remainder_takes_the_sign_of_a_symbolic_modulus(make):
    j = make("j", integer=True)
    assert identity(Mod(j, -3 * j), j, given=[j > 0]).verdict == "refuted"
    assert identity(Mod(j, -3 * j), -2 * j, given=[j > 0]).verdict != "refuted"
    assert identity(Mod(-j / 6, j), 5 * j / 6, given=[j > 0]).verdict != "refuted"


def test_the_root_of_a_squared_matrix_is_not_the_matrix():
    a, b = sympy.MatrixSymbol("A", 2, 2), sympy.MatrixSymbol("B", 2, 2)
    for matrix in (a, a + b, sympy.Symbol("A", commutative=False)):
        assert identity((matrix**2) ** S.Half, matrix).verdict == "inconclusive"
        assert identity(((matrix**2) ** S.Half) ** 3, matrix**3).verdict == "inconclusive"


def test_a_sum_of_matrices_does_not_commute():
    k, n = sympy.symbols("k n", integer=True, positive=True)
    x, y = sympy.symbols("X Y", commutative=False)
    total = Sum(x**k, (k, 1, n))
    assert identity(total * y, y * total).verdict == "refuted"
    others = [
        (sympy.Function("f", commutative=False)(k), y),
        (sympy.IndexedBase("a", commutative=False)[k], y),
        (sympy.MatrixSymbol("A", 2, 2) ** k, y),
    ]
    for term, other in others:
        assert identity(Sum(term, (k, 1, n)) * other, other * Sum(term, (k, 1, n))).verdict == "inconclusive"


def test_a_sign_that_sympy_holds_wrongly_is_not_read():
    x, y = sympy.symbols("lied_about also_lied_about", real=True)
    for term in (x - y, x * y, sin(x)):
        term._assumptions = type(term._assumptions)({"positive": True})
        assert term.is_positive
        assert signs.signs(term) == signs.REAL and not algebra.nonnegative(term)
        assert domain.undefined(sympy.Pow(term, -1, evaluate=False))
        assert inequality(0, term).verdict == "refuted"


def test_a_relation_that_sympy_has_decided_decides_nothing():
    x = sympy.Symbol("x", positive=True)
    for case in (
        implies([x < 1], x > 0),
        implies([x < 1], x < 0),
        implies([x < 0], x > 5),
        inequality(x, 1, given=[x < 0]),
        inequality(x, 1, given=[x > 0]),
        identity(x, 1, given=[x > 0]),
    ):
        assert case.verdict == "inconclusive" and "`declare`" in case.reason
    assert inequality(x, 2 * x, given=[x > 0]).verdict == "supported"
    assert implies([], Lt(0, x, evaluate=False)).verdict == "supported"


def test_a_declared_symbol_shows_its_range_to_the_provers_alone():
    x, y = declare("x y", positive=True)
    n = declare("n", integer=True, nonnegative=True)
    assert x.is_positive is None and x == declare("x", positive=True) != declare("x", real=True)
    assert pickle.loads(pickle.dumps(x + n)) == x + n
    case = implies([], x > 0)
    assert (case.verdict, case.given, case.trivial) == ("supported", ("x > 0",), False)
    assert implies([x < 0], x > 5).verdict == "vacuous"
    assert inequality(log(1 + x), x, along=x).verdict == "supported"
    for left, right in [
        (sqrt(x**2), x),
        (sqrt(x * y), sqrt(x) * sqrt(y)),
        (log(x * y**2), log(x) + 2 * log(y)),
        (log(exp(x)), x),
        ((x**y) ** (1 / y), x),
        (6**n, 2**n * 3**n),
        ((-1) ** (2 * n), 1),
        (sin(pi * n), 0),
        (sympy.factorial(n + 1), (n + 1) * sympy.factorial(n)),
    ]:
        assert identity(left, right).verdict == "supported", left
    r = declare("r", real=True)
    assert identity(sqrt(r**2), r).instance[r] < 0


@pytest.mark.parametrize("name", ["means of two", "sine", "Bernoulli", "Pinsker", "log-mean from below"])
def test_textbook_inequalities_hold_in_declared_symbols(name):
    statement = sympy.Tuple(*FIRST[name][:2], *FIRST[name][2])
    declared = {each: declare(each.name, **each.assumptions0) for each in statement.free_symbols}
    left, right, *given = statement.xreplace(declared)
    assert inequality(left, right, given=given).verdict == "supported"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (partial(declare, "x", postive=True), "no assumption named postive"),
        (lambda: identity(declare("x", real=True), sympy.Symbol("x", real=True)), "both named x"),
    ],
)
def test_a_bad_declaration_is_named(make, message):
    with pytest.raises((TypeError, ValueError), match=message):
        make()


def test_only_a_matrix_declared_invertible_has_an_inverse():
    n = declare("n", integer=True, positive=True)
    a, b, c = invertible("A", n), invertible("B", n), sympy.MatrixSymbol("C", n, n)
    case = identity(a.I - b.I, a.I * (b - a) * b.I)
    assert case.verdict == "supported" and "A is an invertible matrix of size n × n" in case.given
    assert identity(a.I - b.I, a.I * (a - b) * b.I).verdict == "refuted"
    assert identity(Trace(a * c * a.I), Trace(c)).verdict == "supported"
    assert identity(a * c * a.I, c).verdict == "refuted"
    assert identity((a.T * b).I * (a.T + c), b.I + b.I * a.I.T * c).verdict == "supported"
    assert "is not declared invertible" in identity(c.I * (c + a), sympy.Identity(n) + c.I * a).reason
    assert identity((a + b).I * (a + b + c), sympy.Identity(n) + (a + b).I * c).verdict == "inconclusive"
