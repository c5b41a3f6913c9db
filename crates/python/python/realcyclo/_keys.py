"""Makes the key classes read a bytes-like argument in Python.

From CPython 3.12 a class can supply its buffer by Python code, which must not run beneath a Rust
frame: see `_arguments`.
"""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

from . import _native
from ._arguments import wrong_type

# Far more than any key or ciphertext. A view can claim more bytes than there is memory.
MAX_BYTES = 2**20


def _call(method: Callable[[Any], Any], value: Any, name: str) -> Any:
    if type(value) is bytes and len(value) <= MAX_BYTES:
        return method(value)
    try:
        view = memoryview(value)
    except TypeError:
        raise wrong_type(value, name, "a bytes-like object") from None
    with view:
        # NumPy keeps integers above 64 bits as objects, and their view holds addresses.
        if "O" in view.format:
            raise TypeError(f"{name} must be a bytes-like object, not an array of objects")
        if view.nbytes > MAX_BYTES:
            raise ValueError(f"wrong length: {view.nbytes} bytes are far too many")
        zeros, copy = bytearray(view.nbytes), bytearray(view)
    try:
        return method(copy)
    finally:
        # It may be a seed.
        copy[:] = zeros


def _wrap_constructor(key_class: Any, method: str, name: str) -> None:
    native = getattr(key_class, method)

    @functools.wraps(native)
    def construct(cls: type, data: Any) -> Any:
        return _call(native, data, name)

    # Its signature would hide `cls`, and `classmethod` would then hide `data`.
    del construct.__wrapped__
    setattr(key_class, method, classmethod(construct))


def _wrap_decapsulate(key_class: Any) -> None:
    native = key_class.decapsulate

    @functools.wraps(native)
    def decapsulate(self: Any, ciphertext: Any) -> Any:
        return _call(native.__get__(self), ciphertext, "the ciphertext")

    key_class.decapsulate = decapsulate


def wrap_classes() -> None:
    for name, key_class in vars(_native).items():
        if name.endswith("PublicKey"):
            _wrap_constructor(key_class, "from_public_bytes", "the public key")
        elif name.endswith("PrivateKey"):
            _wrap_constructor(key_class, "from_seed_bytes", "the seed")
            _wrap_decapsulate(key_class)
