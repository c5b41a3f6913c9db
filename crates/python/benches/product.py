"""Times a product of prepared elements at degree 1024 mod 3329, beside python-flint.

python-flint works in the power basis. Its time is that of the fastest of three ways to multiply.
All must give the same element. Each time is the least over many interleaved rounds.
python-flint's wheel is built without fft_small, and a FLINT that has it is faster.
"""

import random
import timeit
from collections.abc import Callable
from typing import Any

import flint

from realcyclo import Ring

MODULUS = 3329
CONDUCTORS = [5120, 4096, 6144]
ROUNDS, CALLS = 150, 10

Product = Callable[[], Any]


def flint_products(psi: list[int], a: list[int], b: list[int]) -> dict[str, Product]:
    f, g, modulus = (flint.nmod_poly(list(c), MODULUS) for c in (a, b, psi))
    m = modulus.degree()
    reciprocal = flint.nmod_poly([1], MODULUS).left_shift(2 * m - 1) // modulus

    def barrett() -> Any:
        product = f * g
        quotient = (product.right_shift(m) * reciprocal).right_shift(m - 1)
        return product.truncate(m) - quotient.mul_low(modulus, m)

    # Its products need no field, and use a precomputed inverse.
    ring = flint.fq_default_ctx(
        modulus=flint.fmpz_mod_poly_ctx(MODULUS)(list(psi)), fq_type="FQ_NMOD", check_modulus=False
    )
    x, y = ring(f), ring(g)
    return {
        "nmod_poly, %": lambda: f * g % modulus,
        "Barrett": barrett,
        "fq_default": lambda: x * y,
    }


def microseconds(products: dict[str, Product]) -> dict[str, float]:
    timers = {name: timeit.Timer(product) for name, product in products.items()}
    rounds = [{name: timer.timeit(CALLS) for name, timer in timers.items()} for _ in range(ROUNDS)]
    return {name: min(times[name] for times in rounds) / CALLS * 1e6 for name in products}


def compare(conductor: int) -> None:
    ring = Ring(conductor, MODULUS, "power")
    a, b = (ring(random.choices(range(MODULUS), k=ring.degree)) for _ in range(2))
    c, d = a.to_basis("v"), b.to_basis("v")
    theirs = flint_products(ring.minimal_polynomial(), a.coefficients(), b.coefficients())
    for name, product in theirs.items():
        result = product()
        coefficients = result.to_list() if name == "fq_default" else result.coeffs()
        if not ring(map(int, coefficients)) == a * b == (c * d).to_basis("power"):
            raise SystemExit(f"the products differ from python-flint's {name}")
    times = microseconds({"v": lambda: c * d, "power": lambda: a * b, **theirs})
    best = min(theirs, key=times.__getitem__)
    ours = (f"{times[basis]:.1f} | {times[best] / times[basis]:.1f}×" for basis in ("v", "power"))
    print(f"| {conductor} | {times[best]:.1f} ({best}) | {' | '.join(ours)} |")


def main() -> None:
    print(f"python-flint {flint.__version__}\n")
    print("| n | python-flint, µs | V basis, µs | ratio | power basis, µs | ratio |")
    print("|---|---|---|---|---|---|")
    for conductor in CONDUCTORS:
        compare(conductor)


if __name__ == "__main__":
    main()
