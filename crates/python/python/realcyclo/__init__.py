"""Arithmetic in the rings Z[x]/Ψ_n(x), their analysis, and RealCyclo-KEM.

The KEM is new and unaudited, and it is not ML-KEM. Prefer the hybrids with X25519.
"""

from . import analysis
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
from ._rings import Element, Ring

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
]

# Pickles name a class by its module, and must outlast the private ones.
Element.__module__ = Ring.__module__ = __name__
