"""Arithmetic in the rings Z[x]/Ψ_n(x), their analysis, and RealCyclo-KEM.

The KEM is new and unaudited, and it is not ML-KEM. Prefer the hybrids with X25519.
"""

from . import _keys, analysis
from ._elements import Element
from ._native import (
    Hybrid768PrivateKey,
    Hybrid768PublicKey,
    Hybrid1024PrivateKey,
    Hybrid1024PublicKey,
    Kem512PrivateKey,
    Kem512PublicKey,
    Kem768PrivateKey,
    Kem768PublicKey,
    Kem1024PrivateKey,
    Kem1024PublicKey,
    __version__,
)
from ._primes import primes
from ._rings import Ring

__all__ = [
    "Element",
    "Hybrid768PrivateKey",
    "Hybrid768PublicKey",
    "Hybrid1024PrivateKey",
    "Hybrid1024PublicKey",
    "Kem512PrivateKey",
    "Kem512PublicKey",
    "Kem768PrivateKey",
    "Kem768PublicKey",
    "Kem1024PrivateKey",
    "Kem1024PublicKey",
    "Ring",
    "__version__",
    "analysis",
    "primes",
]

# Pickles name a class by its module, and must outlast the private ones.
Element.__module__ = Ring.__module__ = primes.__module__ = __name__
_keys.wrap_classes()
