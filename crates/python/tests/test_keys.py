import array
import copy
import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import realcyclo

VECTORS = Path(__file__).resolve().parents[3] / "tests/vectors"
SETS = ["Kem512", "Kem768", "Kem1024", "Hybrid768", "Hybrid1024"]

each_set = pytest.mark.parametrize("name", SETS)


def classes(name):
    return getattr(realcyclo, f"{name}PrivateKey"), getattr(realcyclo, f"{name}PublicKey")


def cases(name):
    if name.startswith("Kem"):
        found = json.loads((VECTORS / "kem.json").read_text())[name[3:]]["cases"].values()
    else:
        found = json.loads((VECTORS / "hybrid.json").read_text())[name[6:]]
    assert found
    return [{k: bytes.fromhex(v) for k, v in case.items() if isinstance(v, str)} for case in found]


@each_set
def test_the_shared_vectors(name):
    Private, Public = classes(name)
    for case in cases(name):
        private = Private.from_seed_bytes(case["seed"])
        assert private.private_bytes_raw() == case["seed"]
        assert private.public_key().public_bytes_raw() == case["ek"]
        assert private.decapsulate(case["ct"]) == case["shared"]
        damaged = bytes([case["ct"][0] ^ 1]) + case["ct"][1:]
        assert private.decapsulate(damaged) == case["shared_if_ct_bit_0_flips"]
        shared_secret, ciphertext = Public.from_public_bytes(case["ek"]).encapsulate()
        assert (len(shared_secret), len(ciphertext)) == (32, len(case["ct"]))
        assert private.decapsulate(ciphertext) == shared_secret


@each_set
def test_keys_and_ciphertexts_are_fresh(name):
    Private, Public = classes(name)
    public = Private.generate().public_key()
    assert type(public) is Public
    assert public != Private.generate().public_key()
    assert public.encapsulate() != public.encapsulate()


@pytest.mark.parametrize(
    "wrap",
    [
        bytearray,
        memoryview,
        lambda data: array.array("B", data),
        lambda data: np.frombuffer(data, np.uint8),
        lambda data: np.frombuffer(data, ">u4").reshape(2, -1),
        lambda data: memoryview(data[::-1])[::-1],
        lambda data: np.frombuffer(data, np.uint8).repeat(2)[::2],
    ],
)
def test_any_bytes_like_object_is_read_and_left_alone(wrap):
    Private, Public = classes("Hybrid768")
    case = cases("Hybrid768")[0]
    seed = wrap(case["seed"])
    private = Private.from_seed_bytes(seed)
    assert bytes(seed) == case["seed"]
    assert Public.from_public_bytes(wrap(case["ek"])) == private.public_key()
    assert private.decapsulate(wrap(case["ct"])) == case["shared"]


@each_set
def test_bad_bytes_are_refused(name):
    Private, Public = classes(name)
    case = cases(name)[0]
    private = Private.from_seed_bytes(case["seed"])
    for call, good in [
        (Private.from_seed_bytes, case["seed"]),
        (Public.from_public_bytes, case["ek"]),
        (private.decapsulate, case["ct"]),
    ]:
        for bad in [b"", good[:-1], good + b"\0"]:
            with pytest.raises(ValueError, match=f"{len(bad)} bytes instead of {len(good)}"):
                call(bad)
        with pytest.raises(ValueError, match="wrong length"):
            call(np.broadcast_to(np.uint8(0), 10**12))
        for bad in [good.hex(), len(good), list(good), None]:
            with pytest.raises(TypeError, match="bytes-like"):
                call(bad)
    with pytest.raises(ValueError, match="coefficient 0 is out of range"):
        Public.from_public_bytes(b"\xff\xff" + case["ek"][2:])


@pytest.mark.parametrize("name", ["Hybrid768", "Hybrid1024"])
def test_a_point_of_low_order_is_refused(name):
    Private, Public = classes(name)
    case = cases(name)[0]
    with pytest.raises(ValueError, match="low order"):
        Public.from_public_bytes(case["ek"][:-32] + bytes(32))
    with pytest.raises(ValueError, match="low order"):
        Private.from_seed_bytes(case["seed"]).decapsulate(case["ct"][:-32] + bytes(32))


@each_set
def test_no_secret_is_shown_or_pickled(name):
    private = classes(name)[0].generate()
    assert repr(private) == str(private) == object.__repr__(private)
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        for key in [private, private.public_key()]:
            with pytest.raises(TypeError, match="cannot pickle a key"):
                pickle.dumps(key, protocol)


@each_set
def test_keys_are_values(name):
    Private, Public = classes(name)
    private = Private.generate()
    public = private.public_key()
    assert len({public, Public.from_public_bytes(public.public_bytes_raw())}) == 1
    assert public != public.public_bytes_raw()
    for duplicate in [copy.copy, copy.deepcopy]:
        assert duplicate(public) == public
        assert duplicate(private).private_bytes_raw() == private.private_bytes_raw()
    for key_class in [Private, Public]:
        with pytest.raises(TypeError):
            key_class()


def test_threads_share_a_key():
    private = realcyclo.Hybrid1024PrivateKey.generate()
    secrets, ciphertexts = zip(*(private.public_key().encapsulate() for _ in range(8)), strict=True)
    with ThreadPoolExecutor(4) as pool:
        assert tuple(pool.map(private.decapsulate, ciphertexts)) == secrets
