"""Memory that runs out is a MemoryError, and rings hold no more than they must."""

import gc
import os
import pickle
import subprocess
import sys
import weakref

import pytest

from realcyclo import Ring

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="limits the address space")

PRELUDE = """
import os, resource, threading
from realcyclo import *

def allow(more):
    pages = int(open("/proc/self/statm").read().split()[0])
    resource.setrlimit(resource.RLIMIT_AS, (pages * os.sysconf("SC_PAGE_SIZE") + more, -1))

def attempt(call, unlimited=(-1, -1)):
    try:
        return call()
    except MemoryError:
        return MemoryError
    finally:
        resource.setrlimit(resource.RLIMIT_AS, unlimited)

def hoard(call, kept):
    while True:
        kept.append(call())
"""


def run(program):
    # Each further arena of glibc would hold 64 MiB that the limit has already counted.
    env = os.environ | {"MALLOC_ARENA_MAX": "1"}
    command = [sys.executable, "-c", PRELUDE + program]
    done = subprocess.run(command, env=env, capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, "")


@needs_linux
@pytest.mark.parametrize(
    ("setup", "call"),
    [
        ("a = Ring(2**16, 3329)([1, 2])", "a + 1"),
        ("a = Ring(20, 3329)([1, 2])", "a * a"),
        ("a = Ring(2**12, 2**61)([-1] * 1024)", "a.coefficients()"),
        ("a = Ring(2**10)([3**500] * 256)", "a - 1"),
        ("a = Ring(2**10)([3**500] * 256)", "a.coefficients()"),
        ("R = Ring(2**10)", "R([3**500] * 256)"),
        ("R = Ring(2**12, 3329)", "R.ternary(seed=1)"),
        ("q = iter(range(3, 10**6))", "Ring(64, next(q))"),
        ("key = Kem1024PrivateKey.generate()", "key.public_key()"),
        ("key = Kem1024PrivateKey.generate().public_key()", "key.public_bytes_raw()"),
    ],
)
def test_keeping_every_result(setup, call):
    run(f"""
{setup}
call, kept = lambda: {call}, []
allow(2 << 20)
assert attempt(lambda: hoard(call, kept)) is MemoryError
assert len(kept) > 2
call()
""")


@needs_linux
@pytest.mark.parametrize(
    "call",
    [
        "Ring(2**14, 3329)(range(9000)) ** 2",
        "Ring(2**13, 65537)(range(2048)).to_basis('power')",
        "Ring(2**13, 65537).uniform(seed=1).inverse()",
        "Ring(2**13)([3**100] * 2048) ** 2",
        "Ring(2**13)([3**100] * 2048).automorphism(3)",
        "Ring(2**12)([1, 1, 0, 1]).norm()",
        "Ring(4099)([1, 2]).embeddings()",
    ],
)
def test_each_limit_until_there_is_enough(call):
    run(f"""
call, ballast = lambda: {call}, []
allow(0)
attempt(lambda: hoard(lambda: bytes(1 << 14), ballast))
for step in range(1000):
    allow(step << 16)
    if (found := attempt(call)) is not MemoryError:
        break
assert step > 0
assert found == call()
""")


@needs_linux
def test_threads_that_compete_for_the_last_memory():
    run("""
a, kept, start, outcomes = Ring(2**15, 65537)([1, 2]), [], threading.Barrier(4), [None] * 3

def work(i):
    a * a
    start.wait()
    start.wait()
    try:
        hoard(lambda: a * a, kept)
    except MemoryError:
        outcomes[i] = MemoryError

threads = [threading.Thread(target=work, args=[i]) for i in range(3)]
for thread in threads:
    thread.start()
start.wait()
allow(1 << 20)
start.wait()
attempt(lambda: [thread.join() for thread in threads])
for thread in threads:
    thread.join()
assert outcomes == [MemoryError] * 3
""")


@pytest.fixture
def no_collector():
    gc.disable()
    yield
    gc.enable()


@pytest.mark.usefixtures("no_collector")
@pytest.mark.parametrize("modulus", [None, 10007])
def test_rings_of_both_bases_are_freed_without_the_collector(modulus):
    a = Ring(88, modulus)([1, 2, 3])
    b = a.to_basis("power")
    assert b.to_basis("v").ring is a.ring
    b.automorphism(3)
    rings = [weakref.ref(a.ring), weakref.ref(b.ring)]
    del a
    assert b.to_basis("v").to_basis("power") == b
    rings.append(weakref.ref(b.to_basis("v").ring))
    del b
    assert [ring() for ring in rings] == [None] * 3


def test_unpickled_elements_share_a_ring():
    stored = [pickle.dumps(Ring(88, 10009)([i])) for i in range(3)]
    first, *others = map(pickle.loads, stored)
    assert all(a.ring is first.ring for a in others)
