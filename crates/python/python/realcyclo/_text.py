"""Elements as text."""

from collections.abc import Sequence
from decimal import Decimal


def polynomial(coefficients: Sequence[int], basis: str, most_terms: int | None = None) -> str:
    """Highest term first, as PARI and Sage write. Past `most_terms`, the middle is left out."""
    places = [j for j, c in enumerate(coefficients) if c][::-1]
    if not places:
        return "0"

    def terms(some: list[int]) -> str:
        return "".join(_term(coefficients[j], j, basis) for j in some)

    if most_terms is not None and len(places) > most_terms:
        text = f"{terms(places[:3])} + ...{terms(places[-3:])}"
    else:
        text = terms(places)
    return text[3:] if text.startswith(" + ") else "-" + text[3:]


def _term(coefficient: int, place: int, basis: str) -> str:
    sign = " - " if coefficient < 0 else " + "
    # str() refuses an int of more than 4300 digits.
    size = str(Decimal(abs(coefficient)))
    if place == 0:
        return sign + size
    name = f"V_{place}" if basis == "v" else "x" if place == 1 else f"x^{place}"
    return sign + (name if size == "1" else f"{size}*{name}")
