"""No Python code runs beneath a Rust frame, so a daemon thread can end with the program."""

import subprocess
import sys

import pytest

from realcyclo import Kem512PrivateKey, Kem512PublicKey, Ring, _native, analysis, primes


class Number:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value

    def __float__(self):
        return float(self.value)


class Derived(int):
    def __index__(self):
        return int.__index__(self)

    def __mod__(self, other):
        return int.__mod__(self, other)

    def bit_length(self):
        return int.bit_length(self)


class Bytes:
    """Before CPython 3.12 this is no buffer, and is refused."""

    def __init__(self, length):
        self.length = length

    def __buffer__(self, flags):
        return memoryview(bytes(self.length))

    def __release_buffer__(self, view):
        pass


class Watched(type):
    def __getattribute__(cls, name):
        return type.__getattribute__(cls, name)


class Stranger(metaclass=Watched):
    pass


def numbers(*values):
    return (Number(value) for value in values)


R, Z, KEY = Ring(20, 41), Ring(20), Kem512PrivateKey.generate()

CALLS = [
    "Ring(Number(20), Number(61))",
    "R(numbers(1, 2)), Z(numbers(1, 2**99)), R([Number(1)]), Z([Derived(2**99)])",
    "R([Derived(2**99)]), R(1) * Number(2) + Number(3), R(2) ** Number(-3)",
    "R(1).automorphism(Number(3)), R(1)[Number(0)], R.array([Number(1)])",
    "R.binomial(Number(2), seed=Number(1), size=Number(2)), R.gaussian(Number(2))",
    "primes(Number(20), Number(9), Number(2))",
    "analysis.condition(Number(20)), analysis.primal_attack(*numbers(64, 257, 2))",
    "analysis.roots(Number(20), Number(41), sigma=Number(2))",
    "analysis.scan(numbers(5), numbers(11, 11), numbers(2))",
    "analysis.lwe(Number(64), modulus=Number(257), sigma=Number(2))",
    "analysis.estimate(*numbers(80, 479, 2, 9, 4))",
]
REFUSED_CALLS = [
    "Ring(Stranger())",
    "Ring(20, 7, Stranger())",
    "R(1).to_basis(Stranger())",
    "R([Stranger()])",
    "R.gaussian(Stranger())",
    "KEY.decapsulate(Stranger())",
    "KEY.decapsulate(Bytes(5))",
    "Kem512PrivateKey.from_seed_bytes(Bytes(5))",
    "Kem512PublicKey.from_public_bytes(Bytes(5))",
    "analysis.condition(20, Stranger())",
]
NAMES = [Kem512PublicKey, analysis, primes]


def is_native(function):
    owner = getattr(function, "__self__", None)
    kind = owner if isinstance(owner, type) else type(owner)
    return owner is _native or kind in vars(_native).values()


def python_beneath_rust(code):
    """The Python functions that start while a compiled one of the package runs."""
    running, found = [], []

    def watch(frame, event, function):
        if event == "call" and running:
            found.append(frame.f_code.co_name)
        elif event == "c_call" and is_native(function):
            running.append(function)
        elif event in ("c_return", "c_exception") and is_native(function):
            running.pop()

    sys.setprofile(watch)
    try:
        eval(code)
    except (TypeError, ValueError):
        return found, "refused"
    finally:
        sys.setprofile(None)
    return found, "done"


@pytest.mark.parametrize("code", CALLS + REFUSED_CALLS)
def test_arguments_are_read_in_python(code):
    assert python_beneath_rust(code) == ([], "done" if code in CALLS else "refused")


def test_that_check_can_fail():
    # The compiled module leaves its own small integers to PyO3, which calls `__index__`.
    assert python_beneath_rust("_native.primes(20, 9, Number(1))") == (["__index__"], "done")


def test_daemon_threads_end_with_the_program():
    program = """
import random, threading, time
from realcyclo import Ring, analysis

R = Ring(5120, 5119)

def stall(*_):
    while True:
        time.sleep(0.001)

class Stalling:
    __index__ = __float__ = stall

def loop(call):
    while True:
        call()

for call in [
    lambda: R(random.randrange(5119) for _ in range(1024)),
    lambda: R(stall() for _ in range(1)),
    lambda: R([Stalling()]),
    lambda: Ring(Stalling()),
    lambda: Ring(2**15, 65537)(1) ** 3,
    lambda: analysis.scan([5], [11] * 500, [2]),
    lambda: analysis.roots(20, 41, sigma=Stalling()),
]:
    threading.Thread(target=loop, args=[call], daemon=True).start()

class Lingering:
    # It lets each thread wake while the interpreter is ending.
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

time.lingering = Lingering()
time.sleep(0.3)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, b"")
