"""Lists of integers as the bytes that the compiled module reads and writes.

`src/rings/bytes.rs` defines the formats.
"""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._arguments import each, integer
from ._native import MAX_BITS, MAX_LENGTH, MAX_TOTAL_BITS, ExactValue

if TYPE_CHECKING:
    from ._native import _Value

HEADER = 8
WORDS = 0
IS_BIG_ENDIAN = sys.byteorder == "big"


def unpack(data: bytes) -> list[int]:
    if data[0] == WORDS:
        return memoryview(data)[HEADER:].cast("q").tolist()
    integers, end = [], HEADER
    while end < len(data):
        start = end + 4
        end = start + int.from_bytes(data[end:start], "little")
        integers.append(int.from_bytes(data[start:end], "little", signed=True))
    return integers


def unpack_floats(data: bytes) -> list[float]:
    return array("d", data[HEADER:]).tolist()


def pack(zero: _Value, modulus: int | None, values: Any) -> _Value:
    """The value that an iterable of integers stands for in the ring of `zero`."""
    if (words := _as_words(values)) is None:
        integers = (
            value if type(value) is int else integer(value, f"coefficient {place}")
            for place, value in each(values, "coefficients", MAX_LENGTH)
        )
        if modulus is None:
            assert isinstance(zero, ExactValue)
            return zero.with_records(_records(integers))
        words = array("q", (value % modulus for value in integers))
    return zero.with_words(words.tobytes(), words.itemsize, True, IS_BIG_ENDIAN)


def _as_words(values: Any) -> array[int] | None:
    """The quick way, for a list of small integers."""
    if type(values) not in (list, tuple) or len(values) > MAX_LENGTH:
        return None
    try:
        return array("q", values)
    except (TypeError, OverflowError):
        return None


def _records(integers: Iterable[int]) -> bytes:
    """It stops at the limits, so an endless iterable cannot fill the memory."""
    records, total = bytearray(), 0
    for value in integers:
        bits = value.bit_length()
        total += bits
        if bits > MAX_BITS:
            raise ValueError(
                f"an exact coefficient needs {bits} bits, and the limit is {MAX_BITS} bits"
            )
        if total > MAX_TOTAL_BITS:
            raise ValueError(
                f"the exact coefficients together pass the limit of {MAX_TOTAL_BITS} bits"
            )
        length = bits // 8 + 1
        records += length.to_bytes(4, "little") + value.to_bytes(length, "little", signed=True)
    return bytes(records)
