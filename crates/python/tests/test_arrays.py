"""Vectors and matrices of elements."""

import itertools
import pickle

import flint
import numpy as np
import pytest
import sympy

from realcyclo import Element, Ring

each_ring = pytest.mark.parametrize("R", [Ring(20), Ring(20, 41), Ring(20, 41, "power")], ids=repr)


def elements(R, count):
    return [R.binomial(20, seed=i) for i in range(count)]


# Four is the degree, at which NumPy could mistake an element for a row.
@each_ring
@pytest.mark.parametrize("k", [1, 2, 4])
def test_a_module_sample(R, k):
    drawn = iter(elements(R, k * k + 2 * k))
    *rows, s, e = (list(itertools.islice(drawn, k)) for _ in range(k + 2))
    b = R.array(rows) @ R.array(s) + R.array(e)
    assert (b.shape, b.dtype) == ((k,), object)
    for row, error, found in zip(rows, e, b, strict=True):
        assert type(found) is Element
        assert found == sum(x * y for x, y in zip(row, s, strict=True)) + error


@each_ring
def test_sums_and_products(R):
    a, b, c, d = elements(R, 4)
    v, A = R.array([a, b]), R.array([[a, b], [c, d]])
    assert v @ v == np.dot(v, v) == a * a + b * b
    assert v.sum() == np.sum(v) == sum(v) == a + b
    assert A.sum(axis=0).tolist() == [a + c, b + d]
    assert (A.T @ A)[0, 1] == a * b + c * d
    assert (2 * v - v * v).tolist() == [2 * a - a * a, 2 * b - b * b]
    assert (A @ np.array([1, -1])).tolist() == [a - b, c - d]
    assert pickle.loads(pickle.dumps(A)).tolist() == A.tolist()


def test_an_element_beside_an_array_goes_with_each_entry():
    R = Ring(20, 2**61 - 1)
    c, *entries = elements(R, 5)
    entries.append(c)
    v = R.array(entries)
    for apply in ["x + y", "x - y", "x * y", "x / y", "x == y", "x != y"]:
        assert eval(apply, {"x": c, "y": v}).tolist() == [
            eval(apply, {"x": c, "y": a}) for a in entries
        ]
        assert eval(apply, {"x": v, "y": c}).tolist() == [
            eval(apply, {"x": a, "y": c}) for a in entries
        ]
    # These could be meant as coefficients.
    with pytest.raises(TypeError):
        c * np.array([1, 2, 3, 4], object)


@each_ring
def test_what_an_array_is_made_of(R):
    square = [[1, 2], [3, 4]]
    for entries in [
        square,
        (map(R, row) for row in square),
        np.array(square),
        R.array(square),
        [R.array(row) for row in square],
        sympy.Matrix(square),
        sympy.Array(square),
        flint.fmpz_mat(square),
        Ring(20, basis=R.basis).array(square),
    ]:
        found = R.array(entries)
        assert found.tolist() == square
        assert {a.ring for a in found.flat} == {R}
    assert [R.array(x).shape for x in [[], [[], []], R([1, 2])]] == [(0,), (2, 0), ()]


def test_a_polynomial_is_one_entry():
    R = Ring(20, basis="power")
    assert R.array([flint.fmpz_poly([1, 2])]).tolist() == [R([1, 2])]


def test_bad_arrays_are_refused():
    R, endless = Ring(20, 41), []
    endless.append(endless)
    for entries, error, message in [
        ([[1, 2], [3]], ValueError, "one length"),
        ([R(1), [1, 2]], ValueError, "one length"),
        ([Ring(20, 43)(1)], ValueError, "two rings"),
        (endless, ValueError, "too many dimensions"),
        (np.broadcast_to(1, (10**6, 10**6)), ValueError, "too many entries"),
        (range(10**12), ValueError, "too many entries"),
        (np.ones(2), TypeError, "not float"),
        (["12"], TypeError, "not str"),
        ({1, 2}, TypeError, "not set"),
    ]:
        with pytest.raises(error, match=message):
            R.array(entries)


@pytest.mark.parametrize("code", np.typecodes["AllInteger"])
def test_no_coefficient_wraps(code):
    R, limits = Ring(20), np.iinfo(code)
    assert np.asarray(R([limits.min, limits.max]), code).tolist() == [limits.min, limits.max, 0, 0]
    for a in [R([0, limits.min - 1]), R([0, limits.max + 1])]:
        for argument in [a, [a, a]]:
            with pytest.raises(ValueError, match="does not fit"):
                np.array(argument, code)
