"""The messages whose SHAKE256 streams become random elements."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterator

from ._arguments import as_integer, wrong_type


def messages(law: str, seed: object) -> Iterator[bytes]:
    """One for each element. Seeded samples must never change, so neither may these."""
    tail = _seed_bytes(os.urandom(32) if seed is None else seed)
    return (f"realcyclo {law} {place} ".encode() + tail for place in itertools.count())


def _seed_bytes(seed: object) -> bytes:
    if isinstance(seed, bytes | bytearray):
        return b"bytes " + seed
    if isinstance(seed, str):
        return b"str " + seed.encode()
    if (number := as_integer(seed)) is not None:
        return f"int {number:x}".encode()
    raise wrong_type(seed, "the seed", "an integer, a str or bytes")
