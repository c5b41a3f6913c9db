"""Arguments as plain values, with errors that name the argument.

The compiled module takes only these. An argument's own methods must not run beneath a Rust frame:
at exit CPython ends a daemon thread by unwinding it, and Rust then aborts the process.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

_T = TypeVar("_T")
_Word = TypeVar("_Word", bound=str)


def wrong_type(value: object, name: str, wanted: str) -> TypeError:
    kind = type(value)
    module = "" if kind.__module__ in ("builtins", "__main__") else f"{kind.__module__}."
    return TypeError(f"{name} must be {wanted}, not {module}{kind.__qualname__}")


def as_integer(value: Any) -> int | None:
    """The integer that `value` is, if it is one."""
    try:
        return operator.index(value)
    except TypeError:
        return None


def integer(value: Any, name: str) -> int:
    """The `int` of anything with `__index__`."""
    if (found := as_integer(value)) is None:
        raise wrong_type(value, name, "an integer")
    return found


def real(value: Any, name: str) -> float:
    # float() would also parse text.
    if hasattr(type(value), "__float__") or hasattr(type(value), "__index__"):
        try:
            if not isinstance(value, str | bytes):
                return float(value)
        except OverflowError:
            raise ValueError(f"{name} is too large") from None
        except TypeError:
            pass
    raise wrong_type(value, name, "a real number")


def choice(word: Any, name: str, first: _Word, second: _Word) -> _Word:
    if not isinstance(word, str):
        raise wrong_type(word, name, "a str")
    for option in (first, second):
        if word == option:
            return option
    raise ValueError(f"{name} must be '{first}' or '{second}', not '{word}'")


def too_many(name: str, limit: int) -> ValueError:
    return ValueError(f"too many {name}: the limit is {limit}")


def each(values: Any, name: str, limit: int) -> Iterator[tuple[int, Any]]:
    """The places and items of an iterable, which may be endless. `name` is a plural."""
    try:
        iterator = iter(values)
    except TypeError:
        raise wrong_type(values, f"the {name}", "an iterable") from None
    try:
        length = len(values)
    except TypeError:
        length = 0
    except OverflowError:
        length = limit + 1
    if length > limit:
        raise too_many(name, limit)
    for place, item in enumerate(iterator):
        if place == limit:
            raise too_many(name, limit)
        yield place, item


def items(values: Any, name: str, limit: int, convert: Callable[[Any], _T]) -> list[_T]:
    return [convert(item) for _, item in each(values, name, limit)]
