"""Every operation against python-flint, which works in the power basis."""

import functools
import math
import random

import pytest
from flint import arb, ctx, fmpz_mat, fmpz_poly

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


def multiplication_matrix(a):
    psi, m = fmpz_poly.cos_minpoly(a.ring.conductor), a.ring.degree
    f = lifted(a)
    rows = [f.left_shift(i) % psi for i in range(m)]
    return fmpz_mat([[row[j] for j in range(m)] for row in rows])


@pytest.mark.parametrize("q", [2, 7, 8, 3329, 2**62])
def test_indexed_and_centred_coefficients(q):
    f = fmpz_poly(draw(40, 9))
    a, f = Ring(27, q, "power")(f), f % fmpz_poly.cos_minpoly(27)
    assert [a[j] for j in range(9)] == [f[j] % q for j in range(9)]
    shift = (q - 1) // 2
    assert a.centred_coefficients() == [(f[j] + shift) % q - shift for j in range(9)]


@each_ring
def test_norms_traces_and_inverses(ring):
    q = ring.modulus
    for a in [ring.binomial(9, seed=1), ring.ternary(seed=2), ring([2, 1]), ring(3**50), ring(0)]:
        matrix = multiplication_matrix(a)
        norm, trace = int(matrix.det()), int(sum(matrix[i, i] for i in range(ring.degree)))
        assert (a.norm(), a.trace()) == ((norm % q, trace % q) if q else (norm, trace))
        if q and math.gcd(norm, q) == 1:
            check(ring(1), lifted(a) * lifted(a.inverse()))
        else:
            with pytest.raises(ZeroDivisionError if q else ValueError):
                a.inverse()


@pytest.mark.parametrize("basis", ["v", "power"])
def test_quotients_and_negative_powers(basis):
    ring = Ring(20, 41, basis)
    a, b = ring([1, 2, 3]), ring([0, 1])
    assert (a / b * b, a / 2 * 2, 3 / b * b) == (a, a, 3)
    assert b**-1 == b.inverse()
    assert b**-5 * b**5 == 1
    root = next(r for r in range(41) if fmpz_poly.cos_minpoly(20)(r) % 41 == 0)
    for divide in [lambda: a / (b - root), lambda: 1 / (b - root), lambda: (b - root) ** -2]:
        with pytest.raises(ZeroDivisionError):
            divide()
    with pytest.raises(ZeroDivisionError):
        a / 41
    with pytest.raises(ValueError, match="two rings"):
        a / Ring(20, 43)(1)
    with pytest.raises(ValueError, match="need a ring with a modulus"):
        Ring(20)(4) / 2


@pytest.mark.parametrize("n", [3, 4, 5, 14, 27, 64, 92, 160])
@pytest.mark.parametrize("basis", ["v", "power"])
def test_embeddings(n, basis):
    ring = Ring(n, basis=basis)
    a = ring(draw(ring.degree, 7))
    with ctx.workprec(400):
        roots = [2 * (arb(2 * k) / n).cos_pi() for k in range(1, n // 2 + 1) if math.gcd(k, n) == 1]
        coefficients = lifted(a).coeffs()
        expected = [float(sum(c * x**j for j, c in enumerate(coefficients))) for x in roots]
    assert a.embeddings() == pytest.approx(expected, abs=1e-12 * max(map(abs, expected)))


def test_the_limits_of_embeddings_and_norms():
    for a, message in [
        (Ring(20, 41)(1), "need an exact ring"),
        (Ring(20)(2**960), "limit for embeddings is 960 bits"),
        (Ring(2**20, basis="power")(1), "limit for embeddings is 131072"),
    ]:
        with pytest.raises(ValueError, match=message):
            a.embeddings()
    assert Ring(20)(2**959).embeddings() == pytest.approx([2.0**959] * 4)
    with pytest.raises(ValueError, match="bits"):
        Ring(2**12)([2**60_000, 1]).norm()


@pytest.mark.parametrize("ring", [Ring(50, 3329), Ring(27, 2**62, "power")], ids=repr)
def test_an_exact_element_enters_a_modular_ring(ring):
    for basis in ["v", "power"]:
        a = Ring(ring.conductor, basis=basis)(draw(ring.degree, 8))
        assert ring(a).ring == ring
        check(ring(a), lifted(a))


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
