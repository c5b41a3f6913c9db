"""Four questions to ask of a ring Z_q[x]/Ψ_n before using it.

Is it well-conditioned? `condition`. Is it weak at a root? `roots` and `scan`. Is it hard enough?
`estimate` and `primal_attack`. Does the KEM decrypt in it? `failure`.

"The paper" is Bolaños, Haavikko and Sánchez-Ledesma, arXiv 2504.05159.
"""

from __future__ import annotations

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, SupportsFloat, SupportsIndex

from . import _native

__all__ = [
    "Condition",
    "Estimate",
    "Factor",
    "Failure",
    "Finding",
    "Primal",
    "Roots",
    "TestedFactor",
    "VFactors",
    "Verdict",
    "condition",
    "estimate",
    "failure",
    "primal_attack",
    "roots",
    "scan",
]


@dataclass(frozen=True, slots=True)
class Condition:
    """The condition numbers of the canonical embedding, in two norms.

    `paper_bound` bounds `frobenius`. It is None unless the basis is V and n = 2^r·p^s for an odd p.
    """

    degree: int
    frobenius: float
    spectral: float
    paper_bound: float | None


@dataclass(frozen=True, slots=True)
class Factor:
    """x^degree - constant, which divides the polynomial mod q. `order` is the constant's."""

    degree: int
    constant: int
    order: int
    irreducible: bool


@dataclass(frozen=True, slots=True)
class Verdict:
    """Which of the paper's tests flag a factor, for errors drawn in the power basis.

    `small_error_paper` has an artefact: it flags every factor when q ≡ 3 mod 4.
    """

    small_set: bool
    small_error_strict: bool
    small_error_paper: bool


@dataclass(frozen=True, slots=True)
class TestedFactor:
    """A factor, with the exact bias of errors drawn in each basis.

    It takes about bias^-2 samples to tell the reduced error from uniform. None means unknown, not
    safe: the bias was too costly to compute, or the family has no V basis.
    """

    factor: Factor
    verdict: Verdict
    log2_bias_v: float | None
    log2_bias_power: float | None


@dataclass(frozen=True, slots=True)
class VFactors:
    """The factors V_h - c of one degree h, and the largest bias of a V-basis error's constant
    coefficient modulo one of them. None means that it was too costly to compute."""

    degree: int
    log2_constant_bias: float | None


@dataclass(frozen=True, slots=True)
class Roots:
    """The degrees of the polynomial and of its irreducible factors, and each factor x^k - a with
    k ≤ 4, sorted by k, order and a. `v_factors` has each larger degree at which Ψ_n splits."""

    degree: int
    factor_degree: int
    small_factors: tuple[TestedFactor, ...]
    v_factors: tuple[VFactors, ...]


@dataclass(frozen=True, slots=True)
class Finding:
    """A pair of a scan, its irreducible factor of smallest order, and a verdict for each sigma."""

    conductor: int
    modulus: int
    factor: Factor
    verdicts: tuple[Verdict, ...]


@dataclass(frozen=True, slots=True)
class Primal:
    """The least BKZ block size that succeeds, where 40 means 40 or less, and 0.292 times that."""

    block_size: int
    core_svp_bits: float


@dataclass(frozen=True, slots=True)
class Estimate:
    """The sizes, attack cost and noise of a parameter set.

    `noise_deviations` predicts the standard deviation at each coefficient that carries the message.
    """

    degree: int
    encapsulation_key_bytes: int
    ciphertext_bytes: int
    primal: Primal | None
    noise_deviations: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Failure:
    """An upper bound on the failure probability, where 0 means no bound, and a lower bound on the
    ciphertexts that a classical attacker must make for the best 2^64 to give one failure.

    `log2_grover_work` is that search's cost with Grover's algorithm.
    """

    log2_probability: float
    log2_boosting_work: float
    log2_grover_work: float


_VERDICTS = [Verdict(bool(bits & 1), bool(bits & 2), bool(bits & 4)) for bits in range(8)]


def condition(conductor: SupportsIndex, basis: Literal["v", "power"] = "v") -> Condition:
    """Takes any conductor from 3, up to degree 4096, or about 600 in the power basis."""
    return Condition(*_native.condition(conductor, basis))


def roots(
    conductor: SupportsIndex,
    modulus: SupportsIndex,
    *,
    sigma: SupportsFloat | None = None,
    eta: SupportsIndex | None = None,
    family: Literal["real", "cyclotomic"] = "real",
) -> Roots:
    """Finds and tests the factors x^k - a, for k ≤ 4, of Ψ_n or of Φ_(n/2) modulo an odd prime.

    The error is Gaussian with deviation `sigma`, which is 2 by default, or else centred binomial
    with variance `eta`/2.
    """
    if sigma is not None and eta is not None:
        raise ValueError("give sigma or eta, not both")
    sigma = 2.0 if sigma is None else sigma
    degree, factor_degree, found, larger = _native.roots(conductor, modulus, sigma, eta, family)
    tested = (
        TestedFactor(Factor(*factor), _VERDICTS[verdict], bias_v, bias_power)
        for factor, verdict, bias_v, bias_power in found
    )
    return Roots(degree, factor_degree, tuple(tested), tuple(VFactors(*row) for row in larger))


def scan(
    conductors: Iterable[SupportsIndex],
    primes: Iterable[SupportsIndex],
    sigmas: Iterable[SupportsFloat],
    *,
    family: Literal["real", "cyclotomic"] = "real",
) -> list[Finding]:
    """The paper's experiment, on up to 10^7 pairs of a conductor and an odd prime, and 64 sigmas.

    It lists the pairs that have a factor to test, flagged or not, by conductor and then by prime.
    """

    @functools.cache
    def verdicts(codes: bytes) -> tuple[Verdict, ...]:
        return tuple(_VERDICTS[code] for code in codes)

    def finding(n: int, q: int, factor: tuple[int, int, int, bool], codes: bytes) -> Finding:
        return Finding(n, q, Factor(*factor), verdicts(codes))

    return _native.scan(conductors, primes, sigmas, family, finding)


def primal_attack(
    dimension: SupportsIndex, modulus: SupportsIndex, eta: SupportsIndex
) -> Primal | None:
    """The primal attack on plain LWE with binomial noise, or None if no block size succeeds.

    It assumes that a ring's structure gives an attacker nothing. Other attacks may be cheaper.
    """
    found = _native.primal_attack(dimension, modulus, eta)
    return None if found is None else Primal(*found)


def estimate(
    conductor: SupportsIndex,
    modulus: SupportsIndex,
    eta: SupportsIndex,
    du: SupportsIndex,
    dv: SupportsIndex,
) -> Estimate:
    """The KEM with these parameters, which keeps `du` and `dv` bits of u's and v's coefficients."""
    degree, key, ciphertext, deviations = _native.estimate((conductor, modulus, eta, du, dv))
    primal = primal_attack(degree, modulus, eta)
    return Estimate(degree, key, ciphertext, primal, tuple(deviations))


def failure(
    conductor: SupportsIndex,
    modulus: SupportsIndex,
    eta: SupportsIndex,
    du: SupportsIndex,
    dv: SupportsIndex,
) -> Failure:
    """Bounds that KEM's decryption failures. It takes minutes of CPU time at degree 1024.

    The rounding errors are assumed independent, and distributed as those of uniform values.
    """
    return Failure(*_native.failure((conductor, modulus, eta, du, dv)))
