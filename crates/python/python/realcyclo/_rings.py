"""Rings and their elements."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, NoReturn, SupportsIndex, final

from . import _native, _text
from ._input import as_integer, read

if TYPE_CHECKING:
    from typing_extensions import Buffer

    from ._native import _Value

# repr() shortens an element of more terms than this.
REPR_TERMS = 64


@final
class Ring:
    """Z[x]/Ψ_n(x) for a conductor n = 2^r·p^s: exact, or modulo 2 ≤ `modulus` ≤ 2^62.

    Coefficients go lowest first. In the basis "v" they multiply 1, V_1, V_2, …, where
    V_j(y + 1/y) = y^j + y^-j, and in the basis "power" 1, x, x², …
    """

    __slots__ = ("__weakref__", "_degree", "_key", "_twin", "_zero")

    _key: tuple[int, int | None, Literal["v", "power"]]
    _zero: _Value
    _degree: int
    # The same ring in the other basis, once it was needed.
    _twin: Ring | None

    def __new__(
        cls,
        conductor: SupportsIndex,
        modulus: SupportsIndex | None = None,
        basis: Literal["v", "power"] = "v",
    ) -> Ring:
        self = object.__new__(cls)
        self._zero, self._degree = _native.zero(conductor, modulus, basis)
        q = None if modulus is None else operator.index(modulus)
        self._key = (operator.index(conductor), q, basis)
        self._twin = None
        return self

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

        A short list is padded with zeros, and a long one is reduced mod Ψ_n.
        """
        if isinstance(coefficients, Element):
            self._check_same(coefficients._ring)
            return coefficients
        return _element(self, read(self._zero, self._key[2], coefficients))

    def minimal_polynomial(self) -> list[int]:
        """The degree + 1 coefficients of Ψ_n, in this ring's basis and modulus."""
        return self._zero.minimal_polynomial()

    def _check_same(self, other: Ring) -> None:
        if self._key != other._key:
            raise ValueError(f"the elements are of two rings: {self} and {other}")

    def _in_basis(self, basis: Literal["v", "power"]) -> Ring:
        twin = self._twin
        if twin is None or twin.basis != basis:
            twin = Ring(self.conductor, self.modulus, basis)
            self._twin, twin._twin = twin, self
        return twin

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Ring) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        modulus = "" if self.modulus is None else f", modulus={self.modulus}"
        return f"Ring({self.conductor}{modulus}, basis={self.basis!r})"

    def __reduce__(self) -> tuple[type[Ring], tuple[int, int | None, Literal["v", "power"]]]:
        return Ring, self._key

    def __copy__(self) -> Ring:
        return self

    def __deepcopy__(self, memo: object) -> Ring:
        return self


@final
class Element:
    """An element of a `Ring`, made by calling the ring. It never changes.

    An integer beside it in `+`, `-`, `*` or `==` stands for a constant.
    """

    __slots__ = ("_ring", "_value")

    _ring: Ring
    _value: _Value

    # NumPy's scalars then leave their operators to this class, and make no array of it.
    __array_ufunc__ = None

    def __init__(self, *arguments: NoReturn) -> None:
        raise TypeError("call a ring to make an element, as in Ring(20)([1, 2])")

    @property
    def ring(self) -> Ring:
        """The ring that it belongs to."""
        return self._ring

    def coefficients(self) -> list[int]:
        """As many as the degree, lowest first. With a modulus q they are in range(q)."""
        return self._value.coefficients()

    def to_basis(self, basis: Literal["v", "power"]) -> Element:
        """The same element, in the ring that has this basis."""
        if basis == self._ring.basis:
            return self
        ring = self._ring._in_basis(basis)
        return _element(ring, ring._zero.with_value_of(self._value))

    def automorphism(self, k: SupportsIndex) -> Element:
        """The image under x ↦ V_k(x), which sends V_j to V_jk. k must be coprime to n."""
        n = self._ring.conductor
        k = operator.index(k) % n
        if (common := math.gcd(k, n)) != 1:
            raise ValueError(f"k must be coprime to the conductor {n}, but {common} divides both")
        in_v = self.to_basis("v")
        return _element(in_v._ring, in_v._value.automorphism(k)).to_basis(self._ring.basis)

    def _operand(self, other: object) -> _Value | None:
        if isinstance(other, Element):
            self._ring._check_same(other._ring)
            return other._value
        constant = as_integer(other)
        return None if constant is None else self._value.with_integers([constant])

    def __add__(self, other: Element | SupportsIndex) -> Element:
        if (value := self._operand(other)) is None:
            return NotImplemented
        return _element(self._ring, self._value.add(value))

    __radd__ = __add__

    def __sub__(self, other: Element | SupportsIndex) -> Element:
        if (value := self._operand(other)) is None:
            return NotImplemented
        return _element(self._ring, self._value.subtract(value))

    def __rsub__(self, other: SupportsIndex) -> Element:
        if (value := self._operand(other)) is None:
            return NotImplemented
        return _element(self._ring, value.subtract(self._value))

    def __mul__(self, other: Element | SupportsIndex) -> Element:
        if isinstance(other, Element):
            if other._ring is not self._ring:
                self._ring._check_same(other._ring)
            return _element(self._ring, self._value.product(other._value))
        if (factor := as_integer(other)) is None:
            return NotImplemented
        return _element(self._ring, self._value.scale(factor))

    __rmul__ = __mul__

    def __neg__(self) -> Element:
        return _element(self._ring, self._ring._zero.subtract(self._value))

    def __pos__(self) -> Element:
        return self

    def __pow__(self, exponent: SupportsIndex) -> Element:
        if (total := as_integer(exponent)) is None:
            return NotImplemented
        if total < 0:
            raise ValueError("the exponent must not be negative: inverses are not computed")
        if total == 0:
            return self._ring(1)
        power, bits = self, f"{total:b}"
        for done in range(1, len(bits)):
            power._check_growth(total, len(bits) - done)
            power *= power
            if bits[done] == "1":
                power *= self
        return power

    def _check_growth(self, total: int, shift: int) -> None:
        """Refuses a^total if this element, a^(total >> shift), shows that it cannot fit.

        The largest conjugate of a power is that power of the largest conjugate. Its bits differ
        from those of the largest coefficient by less than `slack`, since the V basis is
        well-conditioned and a change of basis costs less than a bit for each degree.
        Residues count as having no bits.
        """
        degree = self._ring.degree
        slack = 32 if self._ring.basis == "v" else 32 + degree
        limit = min(_native.MAX_BITS, _native.MAX_TOTAL_BITS // degree)
        conjugate = self._value.bits() - slack
        if conjugate > 0 and conjugate * (total // (total >> shift)) - slack > limit:
            raise ValueError(
                f"the exact power needs more than {limit} bits a coefficient, "
                f"which is the limit at degree {degree}"
            )

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self._ring == other._ring and self._value.equals(other._value)
        if (constant := as_integer(other)) is None:
            return NotImplemented
        q = self._ring.modulus
        return self._value.constant() == (constant if q is None else constant % q)

    def __hash__(self) -> int:
        constant = self._value.constant()
        return hash(self._value.digest() if constant is None else constant)

    def __bool__(self) -> bool:
        return self._value.constant() != 0

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The coefficients: as int64, or as Python's integers if one does not fit."""
        import numpy

        if copy is False:
            raise ValueError("an element cannot become an array without a copy")
        try:
            return numpy.array(self.coefficients(), numpy.int64 if dtype is None else dtype)
        except OverflowError:
            if dtype is None:
                return numpy.array(self.coefficients(), object)
            raise ValueError(f"a coefficient does not fit in {numpy.dtype(dtype)}") from None

    def __repr__(self) -> str:
        return _text.polynomial(self.coefficients(), self._ring.basis, REPR_TERMS)

    def __str__(self) -> str:
        return _text.polynomial(self.coefficients(), self._ring.basis)

    def __reduce__(self) -> tuple[Ring, tuple[list[int]]]:
        return self._ring, (self.coefficients(),)

    def __copy__(self) -> Element:
        return self

    def __deepcopy__(self, memo: object) -> Element:
        return self


def _element(ring: Ring, value: _Value) -> Element:
    element = object.__new__(Element)
    element._ring, element._value = ring, value
    return element
