"""The elements of a ring."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, NoReturn, SupportsIndex, final, overload

from . import _arrays, _native, _text
from ._arguments import as_integer, choice, integer
from ._packing import pack, unpack, unpack_floats

if TYPE_CHECKING:
    from ._native import _Value
    from ._rings import Ring

# repr() shortens an element of more terms than this.
REPR_TERMS = 64


@final
class Element:
    """An element of a `Ring`, made by calling the ring. It never changes.

    An integer beside it in `+`, `-`, `*`, `/` or `==` stands for a constant. `a[j]` is a
    coefficient.

    NumPy turns an element into its coefficients, so `numpy.array([a, b])` and `numpy.sum([a, b])`
    compute on integers. Make vectors and matrices of elements with `Ring.array`.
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
        return unpack(self._value.coefficients(0, self._ring._degree))

    def centred_coefficients(self) -> list[int]:
        """The coefficients, each above -q/2 and at most q/2 if there is a modulus q."""
        if (q := self._ring.modulus) is None:
            return self.coefficients()
        return [c - q if 2 * c > q else c for c in self.coefficients()]

    @overload
    def __getitem__(self, index: SupportsIndex) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> int | list[int]:
        if isinstance(index, slice):
            return self.coefficients()[index]
        place, degree = integer(index, "the index"), self._ring._degree
        if not -degree <= place < degree:
            raise IndexError(f"the index is out of range: there are {degree} coefficients")
        place %= degree
        return unpack(self._value.coefficients(place, place + 1))[0]

    def to_basis(self, basis: Literal["v", "power"]) -> Element:
        """The same element, in the ring that has this basis."""
        basis = choice(basis, "the basis", "v", "power")
        if basis == self._ring.basis:
            return self
        ring = self._ring._in_basis(basis)
        return new_element(ring, ring._zero.with_value_of(self._value))

    def automorphism(self, k: SupportsIndex) -> Element:
        """The image under x ↦ V_k(x), which sends V_j to V_jk. k must be coprime to n."""
        n = self._ring.conductor
        k = operator.index(k) % n
        if (common := math.gcd(k, n)) != 1:
            raise ValueError(f"k must be coprime to the conductor {n}, but {common} divides both")
        in_v = self.to_basis("v")
        return new_element(in_v._ring, in_v._value.automorphism(k)).to_basis(self._ring.basis)

    def inverse(self) -> Element:
        """1/a, in a ring with a modulus. It is a `ZeroDivisionError` if a is no unit."""
        if not isinstance(self._value, _native.ModularValue):
            raise ValueError("inverses, quotients and negative powers need a ring with a modulus")
        return new_element(self._ring, self._value.inverse())

    def norm(self) -> int:
        """The product of the conjugates. With a modulus q it is in range(q)."""
        return unpack(self._value.norm())[0]

    def trace(self) -> int:
        """The sum of the conjugates. With a modulus q it is in range(q)."""
        return unpack(self._value.trace())[0]

    def embeddings(self) -> list[float]:
        """The values at x = 2·cos(2πk/n), for the k below n/2 that are coprime to n, ascending.

        The ring must be exact, and of degree at most 2^17. Rounding errors are relative to the
        largest value, so much smaller ones lose their digits.
        """
        ring = self._ring
        if ring.degree > _native.MAX_EMBEDDED_DEGREE:
            raise ValueError(
                f"the degree is {ring.degree}, and the limit for embeddings is "
                f"{_native.MAX_EMBEDDED_DEGREE}"
            )
        value = self._value if ring.modulus else self.to_basis("v")._value
        if not isinstance(value, _native.ExactValue):
            raise ValueError(
                "embeddings need an exact ring: take "
                f"Ring({ring.conductor}, basis={ring.basis!r})(a.centred_coefficients())"
            )
        return unpack_floats(value.embeddings())

    def _constant(self) -> int | None:
        return self[0] if self._value.is_constant() else None

    def _broadcast(self, other: object, apply: Callable[[Any, Any], Element]) -> Element:
        """`apply` on this element and each entry of an array of elements."""
        if not _arrays.is_array_of(other, Element):
            return NotImplemented  # type: ignore[no-any-return]
        return apply(_arrays.of_objects((), [self]), other)

    def _operand(self, other: object) -> _Value | None:
        if isinstance(other, Element):
            self._ring._check_same(other._ring)
            return other._value
        constant = as_integer(other)
        return None if constant is None else pack(self._value, self._ring._key[1], [constant])

    def __add__(self, other: Element | SupportsIndex) -> Element:
        if (value := self._operand(other)) is None:
            return self._broadcast(other, operator.add)
        return new_element(self._ring, self._value.add(value))

    __radd__ = __add__

    def __sub__(self, other: Element | SupportsIndex) -> Element:
        if (value := self._operand(other)) is None:
            return self._broadcast(other, operator.sub)
        return new_element(self._ring, self._value.subtract(value))

    def __rsub__(self, other: SupportsIndex) -> Element:
        if (value := self._operand(other)) is None:
            return self._broadcast(other, lambda a, b: b - a)
        return new_element(self._ring, value.subtract(self._value))

    def __mul__(self, other: Element | SupportsIndex) -> Element:
        if isinstance(other, Element):
            if other._ring is not self._ring:
                self._ring._check_same(other._ring)
            return new_element(self._ring, self._value.product(other._value))
        if (factor := self._operand(other)) is None:
            return self._broadcast(other, operator.mul)
        return new_element(self._ring, self._value.scale(factor))

    __rmul__ = __mul__

    def __truediv__(self, other: Element | SupportsIndex) -> Element:
        if (value := self._operand(other)) is None:
            return self._broadcast(other, operator.truediv)
        return self * new_element(self._ring, value).inverse()

    def __rtruediv__(self, other: SupportsIndex) -> Element:
        if self._operand(other) is None:
            return self._broadcast(other, lambda _, b: b * self.inverse())
        return self.inverse() * other

    def __neg__(self) -> Element:
        return new_element(self._ring, self._ring._zero.subtract(self._value))

    def __pos__(self) -> Element:
        return self

    def __pow__(self, exponent: SupportsIndex) -> Element:
        if (total := as_integer(exponent)) is None:
            return NotImplemented
        if total < 0:
            return self.inverse() ** -total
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
            return self._broadcast(other, operator.eq)  # type: ignore[return-value]
        q = self._ring.modulus
        return self._constant() == (constant if q is None else constant % q)

    def __ne__(self, other: object) -> bool:
        if isinstance(other, Element) or as_integer(other) is not None:
            return not self == other
        return self._broadcast(other, operator.ne)  # type: ignore[return-value]

    def __hash__(self) -> int:
        constant = self._constant()
        return hash(self._value.digest() if constant is None else constant)

    def __bool__(self) -> bool:
        return self._constant() != 0

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The coefficients: as int64, or as Python's integers if one does not fit."""
        if copy is False:
            raise ValueError("an element cannot become an array without a copy")
        return _arrays.of_coefficients(self.coefficients(), dtype)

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


def new_element(ring: Ring, value: _Value) -> Element:
    element = object.__new__(Element)
    element._ring, element._value = ring, value
    return element
