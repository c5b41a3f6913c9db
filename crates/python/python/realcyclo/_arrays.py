"""NumPy arrays of coefficients and of elements. NumPy is imported only when one is asked for."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any

from ._arguments import as_integer, each, integer, too_many, wrong_type
from ._native import MAX_LENGTH

# NumPy 1 allows no more.
MAX_DIMENSIONS = 32

Shape = tuple[int, ...]


def of_coefficients(coefficients: list[int], dtype: Any) -> Any:
    import numpy

    kind = numpy.dtype(numpy.int64 if dtype is None else dtype)
    try:
        # NumPy 1 would wrap.
        if kind.kind in "iu":
            limits = numpy.iinfo(kind)
            if min(coefficients) < limits.min or max(coefficients) > limits.max:
                raise OverflowError
        return numpy.array(coefficients, kind)
    except OverflowError:
        if dtype is None:
            return numpy.array(coefficients, object)
        raise ValueError(f"a coefficient does not fit in {kind}") from None


def of_objects(shape: Shape, entries: Iterable[object]) -> Any:
    """Entries go in one by one, since NumPy would unpack a list of them."""
    import numpy

    flat = numpy.empty(math.prod(shape), object)
    for place, entry in enumerate(entries):
        flat[place] = entry
    return flat.reshape(shape)


def is_array_of(value: Any, kind: type) -> bool:
    numpy = sys.modules.get("numpy")
    if numpy is None or not isinstance(value, numpy.ndarray) or value.dtype != object:
        return False
    return all(isinstance(entry, kind) for entry in value.flat)


def shape_of(size: Any) -> Shape:
    """NumPy's `size`: a length, or one for each dimension."""
    lengths = size if isinstance(size, tuple | list) else [size]
    shape = tuple(integer(length, "a size") for length in lengths)
    if any(length < 0 for length in shape):
        raise ValueError("a size must not be negative")
    if math.prod(shape) > MAX_LENGTH:
        raise too_many("entries", MAX_LENGTH)
    return shape


def flatten(nested: Any, is_entry: Callable[[object], bool]) -> tuple[Shape, list[Any]]:
    """The shape of nested rows, and their entries: integers, and what `is_entry` accepts."""
    entries: list[Any] = []

    def visit(rows: Any, depth: int) -> Shape:
        if is_entry(rows) or as_integer(rows) is not None:
            if len(entries) == MAX_LENGTH:
                raise too_many("entries", MAX_LENGTH)
            entries.append(rows)
            return ()
        if depth == MAX_DIMENSIONS:
            raise too_many("dimensions", MAX_DIMENSIONS)
        # The matrices of SymPy and FLINT iterate over entries, and a table of pandas over labels.
        if hasattr(rows, "tolist"):
            shape_of(tuple(getattr(rows, "shape", ())))
            return visit(rows.tolist(), depth + 1)
        is_table = getattr(rows, "ndim", 1) > 1
        is_iterable = hasattr(rows, "__iter__") or hasattr(rows, "__getitem__")
        if is_table or not is_iterable or isinstance(rows, str | bytes | Mapping | AbstractSet):
            raise wrong_type(rows, "an entry", "an element, an integer or a list of them")
        shapes = [visit(row, depth + 1) for _, row in each(rows, "entries", MAX_LENGTH)]
        if len(set(shapes)) > 1:
            raise ValueError("the rows of an array must have one length")
        return (len(shapes), *(shapes[0] if shapes else ()))

    return visit(nested, 0), entries
