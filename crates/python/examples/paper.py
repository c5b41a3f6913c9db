"""Prints the table of root attacks from arXiv 2504.05159, attacks its weak instance, and plots
condition numbers.

It needs NumPy and matplotlib. The paper samples 150 primes, which its authors' repository
lists: give them with --primes for the published figures. The default is all 265 primes of that
range.
"""

import argparse
import math
import re
from pathlib import Path
from typing import Literal

import numpy
from matplotlib.figure import Figure

from realcyclo import Element, Ring, analysis

SIGMAS = range(2, 8)
# Here x^2 + 1 divides the minimal polynomial.
WEAK_CONDUCTOR, WEAK_MODULUS = 1792, 2687
# A wrong guess survives each sample with chance 1/4, and there are fewer than 4^12 guesses.
SAMPLES = 20

# (u, v) stands for u + v*x, modulo x^2 + 1 and the modulus.
Residue = tuple[int, int]


def primes_between(least: int, most: int) -> list[int]:
    candidates = range(least, most + 1)
    return [n for n in candidates if all(n % d for d in range(2, math.isqrt(n) + 1))]


def paper_conductors() -> list[int]:
    """The 24 conductors 2^r·p^s of the paper's set S."""
    shapes = ((p, s, r) for p in primes_between(5, 50) for s in range(1, 4) for r in range(2, 10))
    return [2**r * p**s for p, s, r in shapes if 256 <= (p - 1) * p ** (s - 1) << r - 2 <= 512]


def print_table(primes: list[int]) -> None:
    conductors = paper_conductors()
    findings = analysis.scan(conductors, primes, SIGMAS)
    pairs = len(conductors) * len(primes)
    print(f"Vulnerability ratios over {pairs} pairs of a conductor and a prime\n")
    print(f"{'sigma':<22}" + "".join(f"{sigma:>8}" for sigma in SIGMAS))
    # The paper counts each pair three times in the last two rows, for k = 2, 3 and 4.
    for kind, degrees in [("roots", [1]), ("k-ideal", [2, 3, 4])]:
        tested = [found.verdicts for found in findings if found.factor.degree in degrees]
        columns = [[verdicts[i] for verdicts in tested] for i in range(len(SIGMAS))]
        counts = {
            "Small set": [sum(v.small_set for v in column) for column in columns],
            "Small error": [sum(v.small_error_paper for v in column) for column in columns],
        }
        for test, row in counts.items():
            ratios = "".join(f"{count / (pairs * len(degrees)):8.4f}" for count in row)
            print(f"{f'{test} ({kind})':<22}{ratios}")
    print("\nThe small-error test flags every factor when q = 3 mod 4, weak or not.")


def residue(a: Element) -> Residue:
    c = a.to_basis("power").coefficients()
    u, v = ((sum(c[i::4]) - sum(c[i + 2 :: 4])) % WEAK_MODULUS for i in (0, 1))
    return u, v


def surviving_guesses(samples: list[tuple[Element, Element]]) -> list[Residue]:
    """The paper's attack: each guess g for which every b - a*g is small modulo x^2 + 1."""
    q = WEAK_MODULUS
    is_small = numpy.array([4 * min(e, q - e) <= q for e in range(q)])
    u, v = numpy.divmod(numpy.arange(q * q, dtype=numpy.int32), q)
    for a, b in samples:
        (a0, a1), (b0, b1) = residue(a), residue(b)
        fits = is_small[(b0 - a0 * u + a1 * v) % q] & is_small[(b1 - a0 * v - a1 * u) % q]
        u, v = u[fits], v[fits]
    return list(zip(u.tolist(), v.tolist(), strict=True))


def print_attack(basis: Literal["v", "power"]) -> None:
    """Draws PLWE samples (a, a*s + e) whose errors are small in this basis, and attacks them."""
    ring = Ring(WEAK_CONDUCTOR, WEAK_MODULUS, basis)
    secret = ring.uniform(seed="secret")
    factors = ring.uniform(seed="factors", size=SAMPLES)
    errors = ring.gaussian(2, seed="errors", size=SAMPLES)
    guesses = surviving_guesses([(a, a * secret + e) for a, e in zip(factors, errors, strict=True)])
    outcome = "recovered" if guesses == [residue(secret)] else "not recovered"
    print(f"errors in basis {basis}: secret {residue(secret)}, guesses left {guesses}: {outcome}")


def plot_condition_numbers(path: Path) -> None:
    figure = Figure(figsize=(9, 4), layout="constrained")
    left, right = figure.subplots(1, 2)
    for p in (3, 5, 7):
        conductors = [p << r for r in range(3, 11) if Ring(p << r).degree <= 256]
        in_v = [analysis.condition(n) for n in conductors]
        in_powers = [analysis.condition(n, "power") for n in conductors]
        degrees, label = [found.degree for found in in_v], f"n = 2^r·{p}"
        (line,) = left.loglog(degrees, [found.frobenius for found in in_v], "o-", label=label)
        bounds = [found.paper_bound or math.nan for found in in_v]
        left.loglog(degrees, bounds, "--", color=line.get_color())
        right.semilogy(degrees, [found.frobenius for found in in_powers], "o-", label=label)
    left.set(title="V basis (dashed: the paper's bound)", ylabel="Frobenius condition number")
    right.set(title="Power basis")
    for axes in (left, right):
        axes.set(xlabel="degree")
        axes.legend()
    figure.savefig(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--primes", type=Path, help="a file that lists the moduli")
    parser.add_argument("--plot", type=Path, default=Path("condition.png"), help="where to draw")
    arguments = parser.parse_args()
    if arguments.primes is None:
        print_table(primes_between(2048, 4192))
    else:
        text = re.sub(r"#.*", "", arguments.primes.read_text(encoding="utf-8-sig"))
        if not (primes := [int(q) for q in re.split(r"[\s,\[\]]+", text) if q]):
            parser.error(f"{arguments.primes} lists no primes")
        print_table(primes)
    print(f"\n{SAMPLES} samples at n = {WEAK_CONDUCTOR}, q = {WEAK_MODULUS}, modulo x^2 + 1")
    print_attack("power")
    print_attack("v")
    plot_condition_numbers(arguments.plot)
    print(f"\nThe condition numbers are in {arguments.plot}.")


if __name__ == "__main__":
    main()
