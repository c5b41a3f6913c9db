"""Elements as Python objects."""

import copy
import operator
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

from realcyclo import Element, Ring

RINGS = [Ring(20), Ring(20, 7), Ring(20, 11), Ring(20, 7, "power"), Ring(16, 7)]

each_ring = pytest.mark.parametrize("R", RINGS, ids=repr)
each_operator = pytest.mark.parametrize("apply", [operator.add, operator.sub, operator.mul])


def test_text():
    assert repr(Ring(20)([1, -2, 0, 3])) == "3*V_3 - 2*V_1 + 1"
    assert repr(Ring(20, basis="power")([-1, 1, 0, -1])) == "-x^3 + x - 1"
    assert repr(Ring(20, 7)([-1, 1])) == "V_1 + 6"
    assert repr(Ring(20)(0)) == "0"
    assert repr(Ring(20)(-(10**5000))) == "-1" + "0" * 5000
    long = Ring(512)([1] * 128)
    assert repr(long) == "V_127 + V_126 + V_125 + ... + V_2 + V_1 + 1"
    assert str(long).count("V_") == 127


@each_ring
def test_the_text_of_a_ring_makes_it(R):
    assert eval(repr(R)) == R


@each_operator
def test_two_rings_do_not_mix(apply):
    for other in RINGS[:1] + RINGS[2:]:
        a, b = RINGS[1]([1, 2]), other([1, 2])
        with pytest.raises(ValueError, match="two rings"):
            apply(a, b)
        with pytest.raises(ValueError, match="two rings"):
            other(a)
        assert a != b
    assert apply(Ring(20, 7)(3), Ring(20, 7)(2)) == apply(3, 2)


@each_ring
@each_operator
def test_numpy_scalars_on_either_side(R, apply):
    a = R([1, 2])
    for three in [np.int64(3), np.uint8(3), np.array(3)]:
        for found, expected in [(apply(three, a), apply(3, a)), (apply(a, three), apply(a, 3))]:
            assert type(found) is Element
            assert found == expected


@each_operator
@pytest.mark.parametrize("other", [Fraction(1, 2), 2.0, np.float64(2), np.array([1, 2]), [1], "x"])
def test_other_operands_are_refused(apply, other):
    a = Ring(20, 7)([1, 2])
    with pytest.raises(TypeError):
        apply(a, other)
    with pytest.raises(TypeError):
        apply(other, a)


@each_ring
def test_bad_exponents_and_automorphisms(R):
    a = R([1, 2])
    assert a ** np.int8(2) == a * a
    for exponent in [0.5, 2.0, Fraction(1, 2), a]:
        with pytest.raises(TypeError):
            a**exponent
    for k in [0, 2, -6, R.conductor]:
        with pytest.raises(ValueError, match="coprime"):
            a.automorphism(k)
    with pytest.raises(TypeError):
        a.automorphism(3.0)
    with pytest.raises(ValueError, match="'v' or 'power'"):
        a.to_basis("chebyshev")


@each_ring
def test_indexing(R):
    a = R([1, 2, 3, -(2**70)])
    listed = a.coefficients()
    assert [a[j] for j in range(-4, 4)] == 2 * listed == 2 * list(a)
    assert (a[np.int8(1)], a[1:3], a[::-1]) == (2, [2, 3], listed[::-1])
    for index in [4, -5, 10**30]:
        with pytest.raises(IndexError, match="4 coefficients"):
            a[index]
    with pytest.raises(TypeError, match="must be an integer"):
        a[1.0]
    with pytest.raises(TypeError):
        a[0] = 1


def test_centred_coefficients():
    # As PARI's centerlift has them.
    assert Ring(20, 7)([3, 4, 6]).centred_coefficients() == [3, -3, -1, 0]
    assert Ring(20, 8)([3, 4, 5]).centred_coefficients() == [3, 4, -3, 0]
    assert Ring(20)([-9, 2**70]).centred_coefficients() == [-9, 2**70, 0, 0]


def test_an_exact_element_keeps_to_its_conductor():
    for R in [Ring(16, 7), Ring(16), Ring(20, basis="power")]:
        with pytest.raises(ValueError, match="two rings"):
            R(Ring(20)(1))


@each_ring
def test_equality_hashing_and_truth(R):
    a = R([1, 2])
    assert len({a, R((1, 2, 0)), a + 0, R([1, 3]), R(1), 1}) == 3
    assert R(-1) == -1 == R(-1)
    assert a not in [1, [1, 2, 0, 0], None]
    assert [bool(b) for b in [a, R([0, 1]), R(1), a - a]] == [True, True, True, False]
    assert sum([a, a, a]) == 3 * a
    assert len({R, Ring(R.conductor, R.modulus, R.basis), *RINGS}) == len(RINGS)


@each_ring
def test_an_element_never_changes(R):
    source = np.array([1, 2])
    a = alias = R(source)
    source[0] = a.coefficients()[0] = np.asarray(a)[0] = 5
    alias *= a
    assert a.coefficients() == [1, 2, 0, 0]
    assert copy.copy(a) == copy.deepcopy([a])[0] == R(a) == a
    with pytest.raises(AttributeError):
        R.modulus = 5
    with pytest.raises(TypeError, match="call a ring"):
        Element()


@each_ring
@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickling(R, protocol):
    a = R([1, -(2**100)])
    ring, b = pickle.loads(pickle.dumps((R, a), protocol))
    assert (ring, b, b * a) == (R, a, a * a)


def test_the_pickle_format_is_pinned():
    stored = (
        b"crealcyclo\nRing\np0\n(I20\nI7\nVv\np1\ntp2\nRp3\n((lp4\nI1\naI2\naI0\naI0\natp5\nRp6\n."
    )
    assert pickle.loads(stored) == Ring(20, 7)([1, 2])
    assert pickle.dumps(Ring(20, 7)([1, 2]), 0) == stored


def test_arrays():
    for a, dtype in [
        (Ring(20, 2**62)([1, -1]), np.int64),
        (Ring(20)([2**63 - 1, -(2**63)]), np.int64),
        (Ring(20)([2**63, -1]), object),
    ]:
        assert np.asarray(a).dtype == dtype
        assert np.asarray(a).tolist() == a.coefficients()
        assert a.ring(np.asarray(a)) == a
    a = Ring(20)([1, 300])
    assert np.asarray(a, float).dtype == float
    assert np.array([a, -a]).tolist() == [[1, 300, 0, 0], [-1, -300, 0, 0]]
    with pytest.raises(ValueError, match="does not fit in uint8"):
        np.asarray(a, np.uint8)
    with pytest.raises(ValueError, match="copy"):
        a.__array__(copy=False)


def test_numpy_is_not_imported():
    program = (
        "import sys, realcyclo; realcyclo.Ring(20)((1, 2)) ** 2; print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


@pytest.mark.parametrize("R", [Ring(2**15, 65537), Ring(1024)], ids=repr)
def test_threads_share_a_ring(R):
    elements = [R(np.arange(R.degree) * k) for k in range(1, 5)]
    square = elements[0] ** 2
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda a: a * a, elements)) == [k * k * square for k in range(1, 5)]
