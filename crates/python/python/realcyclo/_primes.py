"""Moduli that suit a conductor."""

from typing import SupportsIndex

from . import _native
from ._arguments import integer
from ._packing import unpack

MAX_COUNT = 2**16


def primes(conductor: SupportsIndex, bits: SupportsIndex, count: SupportsIndex = 1) -> list[int]:
    """The `count` largest odd primes of exactly `bits` bits that are ±1 mod n, largest first.

    Ψ_n splits into linear factors modulo each. The limits are 62 bits and 2^16 primes, and it is a
    `ValueError` if there are too few.
    """
    n, bits = integer(conductor, "the conductor"), integer(bits, "the number of bits")
    if not 0 <= (count := integer(count, "the count")) <= MAX_COUNT:
        raise ValueError(f"the count must be from 0 to {MAX_COUNT}")
    found = unpack(_native.primes(n, bits, count))
    if len(found) < count:
        raise ValueError(
            f"too few odd primes of {bits} bits are 1 or -1 mod {n}: {len(found)}, not {count}"
        )
    return found
