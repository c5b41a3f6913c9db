"""What a ring takes as coefficients: an integer, an array or an iterable."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import TYPE_CHECKING, Any

from ._arguments import as_integer, too_many
from ._native import MAX_LENGTH
from ._packing import IS_BIG_ENDIAN, pack

if TYPE_CHECKING:
    from ._native import _Value

# The struct module's codes for integers and booleans, after an optional byte order.
INTEGER_FORMAT = re.compile(r"([@=<>!]?)([bhilqnBHILQN?])")


def read(zero: _Value, modulus: int | None, basis: str, values: Any) -> _Value:
    """The value that `values` stands for in the ring of `zero`."""
    if type(values) is list:
        return pack(zero, modulus, values)
    if isinstance(values, str | Mapping | AbstractSet):
        kind = type(values).__name__
        raise TypeError(f"the coefficients must be a sequence of integers, not {kind}")
    if getattr(values, "ndim", 1) > 1:
        raise ValueError(f"the coefficients must have one dimension, not {values.ndim}")
    _refuse_other_readings(basis, values)
    if (view := _view(values)) is not None:
        with view:
            if (value := _read_view(zero, view)) is not None:
                return value
            # Python cannot iterate over a view of every format.
            if isinstance(values, memoryview):
                raise TypeError(f"the coefficients must be integers, not of format {view.format!r}")
    if (constant := as_integer(values)) is not None:
        return pack(zero, modulus, [constant])
    return pack(zero, modulus, values)


def is_polynomial(value: object) -> bool:
    # Sage's vectors have a degree too, but no leading coefficient.
    return hasattr(value, "leading_coefficient")


def _refuse_other_readings(basis: str, values: Any) -> None:
    """Matrices and polynomials can be iterated, but not always as this ring's coefficients."""
    kind = type(values).__name__
    if hasattr(values, "nrows"):
        raise ValueError("the coefficients must have one dimension, not 2")
    # SymPy has no vectors but the matrices of one row or column.
    shape = getattr(values, "shape", ())
    if isinstance(shape, Iterable) and sum(length != 1 for length in shape) > 1:
        raise ValueError(f"the coefficients must have one dimension, not {len(tuple(shape))}")
    if kind == "poly1d":
        raise TypeError("a poly1d lists its highest coefficient first: pass its coeffs[::-1]")
    if hasattr(values, "window") and hasattr(values, "coef"):
        raise TypeError(f"a NumPy {kind} has a basis and a domain of its own: pass integers")
    if basis == "v" and is_polynomial(values):
        raise TypeError(f'a polynomial ({kind}) is in powers of x: use a ring with basis="power"')


def _view(values: Any) -> memoryview | None:
    # The buffer of a masked array shows what lies under the mask.
    if hasattr(values, "mask"):
        return None
    try:
        return memoryview(values)
    except (TypeError, ValueError, BufferError):
        return None


def _read_view(zero: _Value, view: memoryview) -> _Value | None:
    """None unless the view holds machine integers or booleans."""
    if view.ndim > 1:
        raise ValueError(f"the coefficients must have one dimension, not {view.ndim}")
    # NumPy's dates and durations show themselves as plain bytes.
    if getattr(getattr(view.obj, "dtype", None), "kind", "i") in "mM":
        return None
    match = INTEGER_FORMAT.fullmatch(view.format)
    if match is None:
        return None
    if view.nbytes > MAX_LENGTH * view.itemsize:
        raise too_many("coefficients", MAX_LENGTH)
    order, code = match.groups()
    is_big_endian = order in (">", "!") or (order != "<" and IS_BIG_ENDIAN)
    return zero.with_words(view.tobytes(), view.itemsize, code.islower(), is_big_endian)
