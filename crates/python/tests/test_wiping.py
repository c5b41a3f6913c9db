"""No block that a private key frees holds a secret.

Each test runs this file again, in a process whose `free` searches the blocks. Python keeps its own
small objects, such as `bytes`, in pools that do not pass through `free`.
"""

import ctypes
import hashlib
import os
import platform
import subprocess
import sys
from pathlib import Path

import pytest

import realcyclo

SOURCE = Path(__file__).resolve().parents[3] / "tests/wiping/freed.c"


def secrets_of(name: str, seed: bytes) -> dict[str, bytes]:
    """The seed, and the 32-byte secrets that the specifications derive from it."""
    number = int(name.removeprefix("Kem").removeprefix("Hybrid")) // 256
    secrets = {"seed": seed}
    if name.startswith("Hybrid"):
        expanded = hashlib.sha3_512(b"RealCyclo-X25519" + bytes([number, 0]) + seed).digest()
        seed, secrets["scalar"] = expanded[:32], expanded[32:]
    secrets["z"] = hashlib.shake_256(seed + bytes([number, 0, 0])).digest(96)[64:]
    return secrets


def freed_by(name: str, plant: bool) -> list[str]:
    """The names of what the blocks held, as a key was made, used and deleted."""
    heap, private = ctypes.CDLL(None), getattr(realcyclo, f"{name}PrivateKey")
    seed = bytes(range(101, 133))
    public = private.from_seed_bytes(seed).public_key()
    shared, ciphertext = public.encapsulate()
    watched = secrets_of(name, seed) | {"shared": shared}
    public_bytes = public.public_bytes_raw()[:32]
    for slot, value in enumerate(watched.values()):
        heap.watch(slot, value)
    for form in (bytes, bytearray, memoryview):
        key = private.from_seed_bytes(form(seed))
        assert (key.decapsulate(ciphertext), key.private_bytes_raw()) == (shared, seed)
        # The public key is not wiped, so it shows that the key's block was freed and searched.
        heap.watch(len(watched), public_bytes)
        del key
        assert heap.sightings(len(watched)) == 1
    if plant:
        bytearray(1000)[:32] = seed
    found = [label for slot, label in enumerate(watched) if heap.sightings(slot)]
    for slot in range(len(watched) + 1):
        heap.watch(slot, None)
    return found


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    if platform.libc_ver()[0] != "glibc":
        pytest.skip("it replaces glibc's free")
    library = tmp_path_factory.mktemp("wiping") / "freed.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, SOURCE], check=True)
    env = os.environ | {"LD_PRELOAD": str(library), "PYTHONMALLOC": "pymalloc"}
    return lambda *words: subprocess.check_output([sys.executable, __file__, *words], env=env)


@pytest.mark.parametrize("name", ["Kem512", "Kem768", "Kem1024", "Hybrid768", "Hybrid1024"])
def test_a_private_key_frees_no_secret(search, name):
    assert search(name) == b"[]\n"


def test_a_planted_copy_is_found(search):
    assert search("Kem512", "plant") == b"['seed']\n"


if __name__ == "__main__":
    print(freed_by(sys.argv[1], plant=len(sys.argv) > 2))
