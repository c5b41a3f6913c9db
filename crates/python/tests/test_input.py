"""What researchers hand to a ring."""

import array
import ctypes
import itertools
from decimal import Decimal
from fractions import Fraction

import flint
import numpy as np
import pytest
import sympy

from realcyclo import Kem512PrivateKey, Ring

each_ring = pytest.mark.parametrize("R", [Ring(20), Ring(20, 3329)], ids=repr)


class Index:
    """Like Sage's Integer, it is no int."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def expected(R, *coefficients):
    return [c % R.modulus if R.modulus else c for c in coefficients]


@each_ring
def test_iterables_of_integers(R):
    for values in [
        [1, -2, 3],
        (1, -2, 3, 0, 0, 0, 0),
        (c for c in [1, -2, 3]),
        [True, -2, 3, False],
        [Index(1), Index(-2), Index(3)],
        [np.uint8(1), np.int64(-2), np.array(3)],
        np.array([1, -2, 3], object),
        np.ma.array([1, -2, 3]),
        [flint.fmpz(1), flint.fmpz(-2), flint.fmpz(3)],
        flint.fmpz_poly([1, -2, 3]).coeffs(),
        array.array("h", [1, -2, 3]),
        memoryview(array.array("l", [3, 9, -2, 9, 1]))[::-2],
        memoryview(np.array([1, -2, 3], ">i4")),
        (ctypes.c_int32.__ctype_be__ * 3)(1, -2, 3),
        np.array([(9, 1), (9, -2), (9, 3)], "i1,i8")["f1"],
    ]:
        assert R(values).coefficients() == expected(R, 1, -2, 3, 0), values
    assert R(range(4)).coefficients() == R(b"\0\1\2\3").coefficients() == [0, 1, 2, 3]
    assert R(np.array([True, False, True])).coefficients() == [1, 0, 1, 0]


@each_ring
@pytest.mark.parametrize("code", np.typecodes["AllInteger"])
@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("step", [1, 3, -1, -2])
def test_arrays_of_any_type_order_and_stride(R, code, order, step):
    limits = np.iinfo(code)
    values = [limits.min, limits.max, limits.max // 3, 1]
    view = np.full(4 * abs(step), 77, np.dtype(code).newbyteorder(order))[::step]
    view[:] = values
    assert R(view).coefficients() == expected(R, *values)


@each_ring
def test_integers_at_the_edges_of_a_word(R):
    for bits in [63, 64, 127, 128, 20_000]:
        values = [2**bits - 1, 2**bits, -(2**bits), -(2**bits) - 1]
        assert R(values).coefficients() == expected(R, *values)


@each_ring
def test_an_integer_is_a_constant(R):
    for value in [-5, Index(-5), np.int8(-5), np.array(-5), np.array(-5, ">i2"), flint.fmpz(-5)]:
        assert R(value).coefficients() == expected(R, -5, 0, 0, 0)
    assert R([]) == R(np.array([], int)) == R(np.array([])) == R(0)


@each_ring
@pytest.mark.parametrize(
    "value", [Fraction(1, 2), Fraction(4, 2), 2.0, Decimal(2), 1j, "2", None, [2], np.float32(2)]
)
def test_a_coefficient_that_is_no_integer_is_named(R, value):
    with pytest.raises(
        TypeError, match=f"coefficient 1 must be an integer.*{type(value).__name__}"
    ):
        R([1, value])


@each_ring
@pytest.mark.parametrize(
    "values",
    [
        Fraction(1, 2),
        2.0,
        None,
        "",
        "123",
        {0: 1, 2: 5},
        {1, 2},
        np.array([1.0, 2.0]),
        np.array(1.5),
        memoryview(np.array([1.0], ">f8")),
        np.ma.array([1, 2], mask=[False, True]),
        np.array(["2020-01-01"], "M8[ns]"),
        np.datetime64("2020-01-01"),
        np.array(["1"]),
    ],
    ids=lambda values: type(values).__name__,
)
def test_other_things_are_no_coefficients(R, values):
    with pytest.raises(TypeError, match="must be"):
        R(values)


@each_ring
def test_a_matrix_is_refused(R):
    square = np.eye(2, dtype=int)
    for values in [square, square[:1, :1], memoryview(square), square.astype(object)]:
        with pytest.raises(ValueError, match="one dimension, not 2"):
            R(values)


@each_ring
def test_an_error_of_the_iterable_is_kept(R):
    with pytest.raises(ZeroDivisionError):
        R(1 // c for c in [1, 0])


@each_ring
def test_too_many_coefficients_are_refused(R):
    for values in [range(10**12), range(10**30), np.broadcast_to(1, 10**12), bytes(2**22 + 1)]:
        with pytest.raises(ValueError, match="too many coefficients: the limit is 4194304"):
            R(values)


def test_an_endless_iterable_is_refused():
    with pytest.raises(ValueError, match="too many coefficients"):
        Ring(20, 3329)(itertools.repeat(1))


def test_exact_sizes_are_limited():
    R, largest = Ring(20), 2**65536 - 1
    assert R(largest).coefficients()[0] == largest
    for too_large in [
        lambda: R(largest + 1),
        lambda: R(largest) + 1,
        lambda: R(largest) * 3,
        lambda: R(largest) * R(largest),
        lambda: R([1, 1]) ** 10**6,
        lambda: R([0, 1]) ** 10**5000,
        lambda: Ring(2**15)(itertools.repeat(1, 8192)) * largest * 2,
        lambda: Ring(2**16)(itertools.repeat(1, 16384)) * largest,
        lambda: Ring(2**20, basis="power").minimal_polynomial(),
    ]:
        with pytest.raises(ValueError, match="limit"):
            too_large()
    assert R(1) != largest + 1
    assert Ring(20, 3329)(1 << 10**6) == pow(2, 10**6, 3329)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((60,), ValueError, r"60 = 2\^2\*3\*5 has more than one odd prime factor"),
        ((2,), ValueError, "at least 3"),
        ((-20,), ValueError, "the conductor must not be negative"),
        ((2**40,), ValueError, "the limit is 2\\^20"),
        ((2**20_000,), ValueError, "the conductor is too large"),
        ((20.0,), TypeError, "the conductor must be an integer, not float"),
        ((20, 0), ValueError, r"from 2 to 2\^62, but it is 0"),
        ((20, 2**62 + 1), ValueError, r"from 2 to 2\^62"),
        ((20, 2**64), ValueError, "the modulus is too large"),
        ((20, -7), ValueError, "the modulus must not be negative"),
        ((20, "power"), TypeError, "the modulus must be an integer, not str"),
        ((20, 7, "V"), ValueError, "the basis must be 'v' or 'power', not 'V'"),
        ((20, 7, None), TypeError, "str"),
    ],
)
def test_a_bad_ring_is_refused(arguments, error, message):
    with pytest.raises(error, match=message):
        Ring(*arguments)


def test_a_ring_takes_any_integers():
    assert repr(Ring(np.int16(20), Index(7))) == "Ring(20, modulus=7, basis='v')"


def test_polynomials_and_matrices_are_not_misread():
    x_squared = flint.fmpz_poly([0, 0, 1])
    assert Ring(20, basis="power")(x_squared).coefficients() == [0, 0, 1, 0]
    modular = flint.nmod_poly([1, 2, 16], 3329)
    assert Ring(20, 3329, "power")(map(int, modular.coeffs())).coefficients() == [1, 2, 16, 0]
    with pytest.raises(TypeError, match='basis="power"'):
        Ring(20)(x_squared)
    with pytest.raises(TypeError, match="highest coefficient first"):
        Ring(20, basis="power")(np.poly1d([1, 2, 3]))
    with pytest.raises(TypeError, match="basis and a domain"):
        Ring(20, basis="power")(np.polynomial.Chebyshev(np.array([1, 2], dtype=object)))
    with pytest.raises(ValueError, match="one dimension"):
        Ring(20)(flint.fmpz_mat([[1, 2], [3, 4]]))


def test_only_a_row_or_column_of_sympy_is_a_vector():
    R = Ring(20)
    assert R(sympy.Matrix([1, 2])) == R(sympy.Matrix([[1, 2]])) == R([1, 2])
    for kind in [sympy.Matrix, sympy.ImmutableMatrix, sympy.SparseMatrix, sympy.Array]:
        with pytest.raises(ValueError, match="one dimension, not 2"):
            R(kind([[1, 2], [3, 4]]))


def test_the_addresses_in_an_array_of_objects_are_no_seed():
    with pytest.raises(TypeError, match="array of objects"):
        Kem512PrivateKey.from_seed_bytes(np.array([2**70] * 4))
