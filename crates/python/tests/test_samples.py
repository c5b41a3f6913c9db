"""Random elements, and the primes that suit a conductor."""

import collections
import hashlib
import math

import flint
import pytest

from realcyclo import Ring, primes

LAWS = {
    "uniform": lambda R, **options: R.uniform(**options),
    "ternary": lambda R, **options: R.ternary(**options),
    "binomial": lambda R, **options: R.binomial(2, **options),
    "gaussian": lambda R, **options: R.gaussian(3.2, **options),
}
each_law = pytest.mark.parametrize("draw", LAWS.values(), ids=LAWS)


@pytest.mark.parametrize(
    ("name", "weight"),
    [
        ("uniform", lambda c: 1),
        ("ternary", lambda c: abs(c) <= 1),
        ("binomial", lambda c: math.comb(4, c + 2) if c >= -2 else 0),
        ("gaussian", lambda c: math.exp(-(c**2) / (2 * 3.2**2))),
    ],
)
def test_the_laws(name, weight):
    drawn = LAWS[name](Ring(2**12, 61), seed=1, size=16)
    counts = collections.Counter(c for a in drawn for c in a.centred_coefficients())
    total = sum(map(weight, range(-30, 31)))
    for c in range(-30, 31):
        mean = counts.total() * weight(c) / total
        assert abs(counts[c] - mean) <= 5 * math.sqrt(mean), c


@pytest.mark.parametrize("sigma", [1, 100, 2**48])
def test_the_width_of_a_gaussian(sigma):
    drawn = Ring(2**13).gaussian(sigma, seed=1).coefficients()
    assert math.sqrt(sum(c * c for c in drawn) / len(drawn)) == pytest.approx(sigma, rel=0.06)


def words(message, size):
    stream = hashlib.shake_256(b"realcyclo " + message).digest(4 * size)
    return [int.from_bytes(stream[i : i + size], "little") for i in range(0, 4 * size, size)]


def test_seeded_samples_are_pinned():
    q = 2**62 - 57
    R = Ring(20, q)
    assert R.uniform(seed=-255) == R([x * q >> 192 for x in words(b"uniform 0 int -ff", 24)])
    second = R([(3 * x >> 64) - 1 for x in words(b"ternary 1 str s", 8)])
    assert R.ternary(seed="s", size=2)[1] == second
    bits = words(b"binomial 5 0 bytes s", 16)
    expected = [(x & 31).bit_count() - (x >> 64 & 31).bit_count() for x in bits]
    assert R.binomial(5, seed=b"s") == R(expected)
    assert Ring(20).gaussian(1000, seed=0).coefficients() == [1365, -589, -308, -1900]


@each_law
def test_only_equal_calls_with_equal_seeds_agree(draw):
    R = Ring(256, 3329)
    assert draw(R, seed=1) == draw(R, seed=1)
    drawn = [draw(R), draw(R), *(draw(R, seed=seed) for seed in [0, 1, -1, "1", b"1", 2**20_000])]
    drawn += [*draw(R, seed=2, size=(2, 2)).flat, *draw(R, size=2)]
    assert len(set(drawn)) == 14


def test_noise_is_in_the_basis_of_its_ring():
    rings = [Ring(64), Ring(64, 3329), Ring(64, 3329, "power")]
    assert len({tuple(R.binomial(3, seed=1).centred_coefficients()) for R in rings}) == 1


@pytest.mark.parametrize(
    ("code", "error", "message"),
    [
        ("Ring(20).uniform()", ValueError, "needs a ring with a modulus"),
        ("R.binomial(0)", ValueError, "from 1 to 64"),
        ("R.binomial(65)", ValueError, "from 1 to 64"),
        ("R.binomial(-1)", ValueError, "eta must not be negative"),
        ("R.binomial(2.0)", TypeError, "eta must be an integer"),
        ("R.gaussian(0.5)", ValueError, r"from 1 to 2\^48"),
        ("R.gaussian(math.nan)", ValueError, r"from 1 to 2\^48"),
        ("R.gaussian(10**400)", ValueError, "sigma is too large"),
        ("R.gaussian('3')", TypeError, "sigma must be a real number"),
        ("R.ternary(seed=1.5)", TypeError, "the seed must be"),
        ("R.ternary(size=-1)", ValueError, "negative"),
        ("R.ternary(size=(10**6, 10**6))", ValueError, "too many entries"),
        ("primes(20, 63)", ValueError, "2 to 62 bits"),
        ("primes(20, 6, 4)", ValueError, "too few odd primes of 6 bits .*: 3, not 4"),
        ("primes(20, 60, 10**9)", ValueError, "from 0 to 65536"),
        ("primes(60, 30)", ValueError, "more than one odd prime"),
    ],
)
def test_bad_requests_are_refused(code, error, message):
    with pytest.raises(error, match=message):
        eval(code, globals(), {"R": Ring(20, 41)})


@pytest.mark.parametrize("n", [3, 20, 23, 5120, 2**22])
@pytest.mark.parametrize("bits", [31, 62])
def test_the_primes_are_flints(n, bits):
    found = primes(n, bits, 5)
    multiples = range(2**bits // n * n, found[-1] - 2, -n)
    candidates = [q for x in multiples for q in (x + 1, x - 1) if found[-1] <= q < 2**bits]
    assert found == [q for q in candidates if flint.fmpz(q).is_prime()]
    assert primes(n, bits) == found[:1]
