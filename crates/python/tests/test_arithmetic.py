"""Every operation against python-flint, which works in the power basis."""

import functools
import math
import random

import pytest
from flint import fmpz_poly

from realcyclo import Ring

each_ring = pytest.mark.parametrize(
    "ring",
    [
        Ring(n, q, basis)
        for n in [3, 4, 5, 8, 12, 14, 27, 50, 64, 92, 160]
        for q in [None, 2, 3329, 2**32, 2**62 - 57, 2**62]
        for basis in ["v", "power"]
    ],
    ids=repr,
)


@functools.cache
def v(j):
    """V_j(x) = 2·T_j(x/2), except that V_0 = 1."""
    doubled = (2 * fmpz_poly.chebyshev_t(j)).coeffs()
    return fmpz_poly([c >> i for i, c in enumerate(doubled)] if j else [1])


def polynomial(coefficients, basis):
    if basis == "power":
        return fmpz_poly(coefficients)
    return sum((c * v(j) for j, c in enumerate(coefficients)), fmpz_poly())


def lifted(element):
    return polynomial(element.coefficients(), element.ring.basis)


def vanishes(difference, ring):
    q = ring.modulus
    return all((c % q if q else c) == 0 for c in difference.coeffs())


def check(element, expected):
    ring, coefficients = element.ring, element.coefficients()
    assert len(coefficients) == ring.degree
    assert ring.modulus is None or all(0 <= c < ring.modulus for c in coefficients)
    assert vanishes((lifted(element) - expected) % fmpz_poly.cos_minpoly(ring.conductor), ring)


def draw(length, seed):
    generator = random.Random(seed)
    sizes = generator.choices([1, 12, 63, 64, 65, 200], k=length)
    return [generator.randrange(-(2**bits), 2**bits) for bits in sizes]


@each_ring
def test_the_minimal_polynomial(ring):
    psi = fmpz_poly.cos_minpoly(ring.conductor)
    assert ring.degree == psi.degree() == len(ring.minimal_polynomial()) - 1
    assert vanishes(polynomial(ring.minimal_polynomial(), ring.basis) - psi, ring)


@each_ring
def test_lists_of_any_length(ring):
    for length in [0, 1, ring.degree, ring.degree + 1, 2 * ring.conductor + 3]:
        coefficients = draw(length, length)
        check(ring(coefficients), polynomial(coefficients, ring.basis))


@each_ring
def test_operators(ring):
    a, b = ring(draw(ring.degree, 1)), ring(draw(ring.degree, 2))
    f, g = lifted(a), lifted(b)
    for found, expected in [(a + b, f + g), (a - b, f - g), (a * b, f * g), (-a, -f), (+a, f)]:
        check(found, expected)
    for k in [0, -1, 7, -(2**63), 3**100]:
        check(a + k, f + k)
        check(k + a, f + k)
        check(a - k, f - k)
        check(k - a, k - f)
        check(a * k, f * k)
        check(k * a, f * k)
    for exponent in [0, 1, 2, 5]:
        check(a**exponent, f**exponent)


@each_ring
def test_the_change_of_basis(ring):
    a = ring(draw(ring.degree, 3))
    other = "v" if ring.basis == "power" else "power"
    assert a.to_basis(other).ring == Ring(ring.conductor, ring.modulus, other)
    check(a.to_basis(other), lifted(a))
    assert a.to_basis(other).to_basis(ring.basis) == a == a.to_basis(ring.basis)


@each_ring
def test_automorphisms(ring):
    a, n = ring(draw(ring.degree, 4)), ring.conductor
    units = [k for k in range(1, n) if math.gcd(k, n) == 1]
    for k in {units[1], units[len(units) // 3], units[-1]}:
        check(a.automorphism(k), lifted(a)(v(k) % fmpz_poly.cos_minpoly(n)))
        assert a.automorphism(-k) == a.automorphism(k + n * 10**30) == a.automorphism(k)


@pytest.mark.parametrize("basis", ["v", "power"])
def test_a_product_at_degree_1024(basis):
    ring = Ring(5120, 3329, basis)
    a, b = ring(draw(1024, 5)), ring(draw(1024, 6))
    check(a * b, lifted(a) * lifted(b))


def test_a_list_that_is_divided_in_several_parts():
    ring = Ring(20, 3329, "power")
    x = ring([0, 1])
    assert ring([3] + [0] * 1499 + [2] + [0] * 1499 + [1]) == x**3000 + 2 * x**1500 + 3


def test_huge_powers():
    # Ψ_20 splits mod 41, so the 41st power is the identity.
    a = Ring(20, 41)([1, 2, 3, 4])
    assert a ** (41**200) == a
    exact = Ring(20)
    assert [exact(c) ** (10**100 + 1) for c in [0, 1, -1]] == [0, 1, -1]


@pytest.mark.parametrize("basis", ["v", "power"])
def test_a_power_near_the_limit_is_not_refused_early(basis):
    # x² = 2.
    assert Ring(8, basis=basis)([0, 1]) ** 130_000 == 2**65_000
