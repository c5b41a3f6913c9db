"""Rings, and the ways to make their elements."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, Literal, SupportsFloat, SupportsIndex, final, overload
from weakref import WeakValueDictionary

from . import _arrays, _native, _samples
from ._arguments import choice, integer, real
from ._elements import Element, new_element
from ._input import is_polynomial, read
from ._packing import unpack

if TYPE_CHECKING:
    from typing_extensions import Buffer

    from ._native import _Value

Key = tuple[int, int | None, Literal["v", "power"]]
Seed = SupportsIndex | str | bytes | None
Size = SupportsIndex | tuple[SupportsIndex, ...]

# Equal rings share their tables for as long as one of them is in use.
_rings: WeakValueDictionary[Key, Ring] = WeakValueDictionary()


@final
class Ring:
    """Z[x]/Ψ_n(x) for a conductor n = 2^r·p^s: exact, or modulo 2 ≤ `modulus` ≤ 2^62.

    Coefficients go lowest first. In the basis "v" they multiply 1, V_1, V_2, …, where
    V_j(y + 1/y) = y^j + y^-j, and in the basis "power" 1, x, x², …

    The samplers draw each coefficient in the ring's own basis, from the system's randomness or from
    a `seed`. Equal calls with equal seeds give equal elements, so a secret and its error need two
    seeds. With a `size` they give an array of independent elements, as `array` does.
    """

    __slots__ = ("__weakref__", "_degree", "_key", "_twin", "_zero")

    _key: Key
    _zero: _Value
    _degree: int
    # Keeps the ring of the other basis alive, unless that one keeps this one.
    _twin: Ring | None

    def __new__(
        cls,
        conductor: SupportsIndex,
        modulus: SupportsIndex | None = None,
        basis: Literal["v", "power"] = "v",
    ) -> Ring:
        key: Key = (
            integer(conductor, "the conductor"),
            None if modulus is None else integer(modulus, "the modulus"),
            choice(basis, "the basis", "v", "power"),
        )
        if (known := _rings.get(key)) is not None:
            return known
        self = object.__new__(cls)
        self._key, self._twin = key, None
        self._zero = _native.zero(key[0], key[1], key[2] == "v")
        self._degree = self._zero.degree()
        return _rings.setdefault(key, self)

    @property
    def conductor(self) -> int:
        """n."""
        return self._key[0]

    @property
    def modulus(self) -> int | None:
        """q, or None for an exact ring."""
        return self._key[1]

    @property
    def basis(self) -> Literal["v", "power"]:
        """What the coefficients multiply: "v" or "power"."""
        return self._key[2]

    @property
    def degree(self) -> int:
        """φ(n)/2: the number of coefficients of an element."""
        return self._degree

    def __call__(
        self, coefficients: Iterable[SupportsIndex] | Buffer | SupportsIndex | Element, /
    ) -> Element:
        """The element with these coefficients, or the constant that an integer names.

        A short list is padded with zeros, and a long one is reduced mod Ψ_n. A ring with a modulus
        also takes an exact element of its conductor.
        """
        if not isinstance(coefficients, Element):
            return new_element(self, read(self._zero, *self._key[1:], coefficients))
        n, q, basis = coefficients._ring._key
        if n == self.conductor and q is None and self.modulus is not None:
            ring = self if basis == self.basis else self._in_basis(basis)
            return ring(coefficients.coefficients()).to_basis(self.basis)
        self._check_same(coefficients._ring)
        return coefficients

    def array(self, entries: Any, /) -> Any:
        """A NumPy array of elements, on which `@`, `+`, `*` and `sum` are the ring's.

        It takes nested lists of elements, in which an integer is a constant. Always make arrays
        this way: `numpy.array([a, b])` unpacks the coefficients, even with `dtype=object`.
        """
        shape, flat = _arrays.flatten(
            entries, lambda it: isinstance(it, Element) or is_polynomial(it)
        )
        return _arrays.of_objects(shape, map(self, flat))

    @overload
    def uniform(self, *, seed: Seed = None, size: None = None) -> Element: ...
    @overload
    def uniform(self, *, seed: Seed = None, size: Size) -> Any: ...
    def uniform(self, *, seed: Seed = None, size: Size | None = None) -> Any:
        """A uniform element. The ring must have a modulus."""
        return self._sample("uniform", self._zero.uniform, seed, size)

    @overload
    def ternary(self, *, seed: Seed = None, size: None = None) -> Element: ...
    @overload
    def ternary(self, *, seed: Seed = None, size: Size) -> Any: ...
    def ternary(self, *, seed: Seed = None, size: Size | None = None) -> Any:
        """Each coefficient is uniform among -1, 0 and 1."""
        return self._sample("ternary", self._zero.ternary, seed, size)

    @overload
    def binomial(self, eta: SupportsIndex, *, seed: Seed = None, size: None = None) -> Element: ...
    @overload
    def binomial(self, eta: SupportsIndex, *, seed: Seed = None, size: Size) -> Any: ...
    def binomial(self, eta: SupportsIndex, *, seed: Seed = None, size: Size | None = None) -> Any:
        """Each coefficient is the sum of η bits less that of η others, for 1 ≤ η ≤ 64."""
        eta = integer(eta, "eta")
        return self._sample(f"binomial {eta:x}", partial(self._zero.binomial, eta), seed, size)

    @overload
    def gaussian(
        self, sigma: SupportsFloat, *, seed: Seed = None, size: None = None
    ) -> Element: ...
    @overload
    def gaussian(self, sigma: SupportsFloat, *, seed: Seed = None, size: Size) -> Any: ...
    def gaussian(self, sigma: SupportsFloat, *, seed: Seed = None, size: Size | None = None) -> Any:
        """Discrete Gaussian coefficients: c has the weight exp(-c²/2σ²), for 1 ≤ σ ≤ 2^48."""
        sigma = real(sigma, "sigma")
        law = f"gaussian {sigma.hex()}"
        return self._sample(law, partial(self._zero.gaussian, sigma), seed, size)

    def _sample(self, law: str, draw: Callable[[bytes], _Value], seed: Seed, size: Any) -> Any:
        elements = (new_element(self, draw(message)) for message in _samples.messages(law, seed))
        if size is None:
            return next(elements)
        shape = _arrays.shape_of(size)
        return _arrays.of_objects(shape, islice(elements, math.prod(shape)))

    def minimal_polynomial(self) -> list[int]:
        """The degree + 1 coefficients of Ψ_n, in this ring's basis and modulus."""
        return unpack(self._zero.minimal_polynomial())

    def _check_same(self, other: Ring) -> None:
        if self._key != other._key:
            raise ValueError(f"the elements are of two rings: {self} and {other}")

    def _in_basis(self, basis: Literal["v", "power"]) -> Ring:
        """`basis` must be the other one."""
        twin = self._twin or Ring(self.conductor, self.modulus, basis)
        # A cycle would hold the tables of both until the collector runs.
        if twin._twin is None:
            self._twin = twin
        return twin

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Ring) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        modulus = "" if self.modulus is None else f", modulus={self.modulus}"
        return f"Ring({self.conductor}{modulus}, basis={self.basis!r})"

    def __reduce__(self) -> tuple[type[Ring], Key]:
        return Ring, self._key

    def __copy__(self) -> Ring:
        return self

    def __deepcopy__(self, memo: object) -> Ring:
        return self
