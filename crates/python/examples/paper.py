"""Prints the table of root attacks from arXiv 2504.05159, and plots condition numbers.

It needs matplotlib. The paper samples 150 primes, which its authors' repository lists: give them
with --primes for the published figures. The default is all 265 primes of that range.
"""

import argparse
import math
import re
from pathlib import Path

from matplotlib.figure import Figure

from realcyclo import Ring, analysis

SIGMAS = range(2, 8)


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
    plot_condition_numbers(arguments.plot)
    print(f"The condition numbers are in {arguments.plot}.")


if __name__ == "__main__":
    main()
