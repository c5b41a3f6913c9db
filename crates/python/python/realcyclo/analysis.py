"""Four questions to ask of a ring Z_q[x]/Ψ_n before using it.

Is it well-conditioned? `condition`. Is it weak at a root? `roots` and `scan`. Is it hard enough?
`estimate`, `lwe` and `primal_attack`. Does the KEM decrypt in it? `failure`.

"The paper" is Bolaños, Haavikko and Sánchez-Ledesma, arXiv 2504.05159.
"""

from __future__ import annotations

import functools
import math
import struct
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, SupportsFloat, SupportsIndex

from . import _native
from ._arguments import choice, integer, items, real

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
    "lwe",
    "primal_attack",
    "roots",
    "scan",
]


@dataclass(frozen=True, slots=True)
class Condition:
    """The condition numbers of the canonical embedding, in two norms.

    `paper_bound` bounds `frobenius`. It is None unless the basis is V and n = 2^r·p^s for an odd p.

    `gamma` is the least number with max|a*b| <= gamma * sum|a| * max|b|, over the coefficients. It
    is 1 modulo x^m + 1, but not here. It is None in the power basis.
    """

    degree: int
    frobenius: float
    spectral: float
    paper_bound: float | None
    gamma: int | None = field(default=None, compare=False)


def _restore(self: Condition, state: list[Any]) -> None:
    """A stored result may lack `gamma`."""
    Condition.__init__(self, *state)


# In the class itself, the dataclass of Python 3.10 would replace it.
Condition.__setstate__ = _restore  # type: ignore[attr-defined]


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
# A scan takes no more pairs than this, so no list can be longer.
_MAX_ITEMS = 10_000_000


def _known(number: float) -> float | None:
    return None if math.isnan(number) else number


def _is_real(family: str) -> bool:
    return choice(family, "the family", "real", "cyclotomic") == "real"


def _noise(sigma: object, eta: object, prefix: str = "") -> float | int | None:
    """As the compiled module takes it: a float for a Gaussian, and an int for a binomial."""
    if sigma is not None and eta is not None:
        raise ValueError(f"give {prefix}sigma or {prefix}eta, not both")
    if sigma is not None:
        return real(sigma, f"{prefix}sigma")
    return None if eta is None else integer(eta, f"{prefix}eta")


def _primal(packed: bytes) -> Primal | None:
    return Primal(*struct.unpack("=Qd", packed)) if packed else None


def _parameters(*values: SupportsIndex) -> list[int]:
    return list(map(integer, values, ["the conductor", "the modulus", "eta", "du", "dv"]))


def condition(conductor: SupportsIndex, basis: Literal["v", "power"] = "v") -> Condition:
    """Takes any conductor from 3, up to degree 4096, or about 600 in the power basis."""
    n, basis = integer(conductor, "the conductor"), choice(basis, "the basis", "v", "power")
    packed = _native.condition(n, basis == "v")
    degree, gamma, frobenius, spectral, bound = struct.unpack("=2Q3d", packed)
    return Condition(degree, frobenius, spectral, _known(bound), gamma or None)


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
    error = _noise(sigma, eta)
    n, q = integer(conductor, "the conductor"), integer(modulus, "the modulus")
    packed = _native.roots(n, q, 2.0 if error is None else error, _is_real(family))
    head, row = struct.Struct("=3Q"), struct.Struct("=3Q?B2d")
    degree, factor_degree, count = head.unpack_from(packed)
    end = head.size + count * row.size
    tested = (
        TestedFactor(Factor(*factor), _VERDICTS[verdict], _known(bias_v), _known(bias_power))
        for *factor, verdict, bias_v, bias_power in row.iter_unpack(packed[head.size : end])
    )
    larger = (VFactors(h, _known(bias)) for h, bias in struct.iter_unpack("=Qd", packed[end:]))
    return Roots(degree, factor_degree, tuple(tested), tuple(larger))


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

    is_real = _is_real(family)
    ns = items(conductors, "conductors", _MAX_ITEMS, lambda n: integer(n, "a conductor"))
    qs = items(primes, "primes", _MAX_ITEMS, lambda q: integer(q, "a prime"))
    deviations = items(sigmas, "sigmas", _MAX_ITEMS, lambda sigma: real(sigma, "sigma"))
    packed = _native.scan(ns, qs, deviations, is_real)
    rows = struct.iter_unpack(f"=5Q?{len(deviations)}s", packed)
    return [Finding(n, q, Factor(*factor), verdicts(codes)) for n, q, *factor, codes in rows]


def primal_attack(
    dimension: SupportsIndex, modulus: SupportsIndex, eta: SupportsIndex
) -> Primal | None:
    """The primal attack on plain LWE with binomial noise, or None if no block size succeeds.

    It assumes that a ring's structure gives an attacker nothing. Other attacks may be cheaper.
    """
    unknowns, q = integer(dimension, "the dimension"), integer(modulus, "the modulus")
    return _primal(_native.primal_attack(unknowns, q, integer(eta, "eta")))


def lwe(
    degree: SupportsIndex,
    *,
    rank: SupportsIndex = 1,
    modulus: SupportsIndex | None = None,
    modulus_bits: SupportsFloat | None = None,
    sigma: SupportsFloat | None = None,
    eta: SupportsIndex | None = None,
    secret: Literal["error", "ternary"] = "error",
    secret_sigma: SupportsFloat | None = None,
    secret_eta: SupportsIndex | None = None,
) -> Primal | None:
    """The primal attack on ring or module LWE, or None if no block size succeeds.

    It takes a degree up to 2^17, a rank up to 64, and a modulus of up to 65536 bits. The errors are
    Gaussian with deviation `sigma`, or centred binomial with variance `eta`/2. The secret is drawn
    as they are, unless it is "ternary" or has a `secret_sigma` or `secret_eta`.

    It assumes that the ring's structure gives an attacker nothing. Other attacks may be cheaper,
    above all on small secrets, and sparse secrets are not modelled.
    """
    if (modulus is None) == (modulus_bits is None):
        raise ValueError("give either modulus or modulus_bits")
    if modulus is None:
        bits = real(modulus_bits, "modulus_bits")
    elif (q := integer(modulus, "the modulus")) >= 2:
        bits = math.log2(q)
    else:
        raise ValueError("the modulus must be at least 2")
    if (error := _noise(sigma, eta)) is None:
        raise ValueError("give sigma or eta for the errors")
    own = _noise(secret_sigma, secret_eta, "secret_")
    if choice(secret, "the secret", "error", "ternary") == "error":
        own = error if own is None else own
    elif own is not None:
        raise ValueError("a ternary secret takes no secret_sigma or secret_eta")
    sizes = integer(degree, "the degree"), integer(rank, "the rank")
    return _primal(_native.lwe(*sizes, bits, own, error))


def estimate(
    conductor: SupportsIndex,
    modulus: SupportsIndex,
    eta: SupportsIndex,
    du: SupportsIndex,
    dv: SupportsIndex,
) -> Estimate:
    """The KEM with these parameters, which keeps `du` and `dv` bits of u's and v's coefficients."""
    packed = _native.estimate(_parameters(conductor, modulus, eta, du, dv))
    degree, key, ciphertext, *deviations = struct.unpack(f"=3Q{len(packed) // 8 - 3}d", packed)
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
    packed = _native.failure(_parameters(conductor, modulus, eta, du, dv))
    return Failure(*struct.unpack("=3d", packed))
