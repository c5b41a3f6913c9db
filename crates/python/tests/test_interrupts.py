"""Ctrl-C ends each long call, and the work behind it.

Time is the process's CPU time, which a busy machine does not stretch.
"""

import functools
import itertools
import os
import signal
import sys
import threading
import time

import numpy as np
import pytest

from realcyclo import Ring, analysis

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")

HEAD_START = 0.2
# On an unoptimised build, each call below takes far longer than this, and each step far less.
ALLOWANCE = 1.5


def dense(ring, bits):
    return ring(np.ones(ring.degree, int)) * (2**bits - 1)


def exact_product():
    a = dense(Ring(2**13), 30_000)
    return lambda: a * a


def exact_basis_change():
    return functools.partial(dense(Ring(2**12), 60_000).to_basis, "power")


def exact_automorphism():
    return functools.partial(dense(Ring(2**13), 60_000).automorphism, 3)


def exact_reduction():
    return functools.partial(Ring(5, basis="power"), [1] * 20_000)


def modular_reduction():
    return functools.partial(Ring(5, 2**62, "power"), np.ones(2**20, int))


def modular_power():
    a = Ring(5120, 3329)([1, 2, 3])
    return lambda: a ** (1 << 10**7)


def call(function, *arguments):
    return lambda: functools.partial(function, *arguments)


LONG_CALLS = {
    "exact product": exact_product,
    "exact basis change": exact_basis_change,
    "exact automorphism": exact_automorphism,
    "exact reduction": exact_reduction,
    "minimal polynomial": call(Ring(2**14, basis="power").minimal_polynomial),
    "modular reduction": modular_reduction,
    "modular power": modular_power,
    "condition": call(analysis.condition, 3 * 5 * 7 * 31),
    "roots": call(analysis.roots, 5120, 25601),
    "scan": call(analysis.scan, [5120] * 1000, [5119] * 1000, [2]),
    "the checks of a scan": call(analysis.scan, [5120], [2**61 - 1] * 300_000, [2]),
    "estimate": call(analysis.estimate, 4093, 8191, 2, 11, 4),
    "failure": call(analysis.failure, 1280, 5119, 3, 11, 4),
}


def threads():
    return len(os.listdir("/proc/self/task"))


def interrupt(long_call):
    """Sends SIGINT from a Python thread, which can run only if the call lets go of the GIL.

    Returns the time at which the call began.
    """
    start, finished = time.process_time(), threading.Event()

    def send():
        while not finished.wait(0.01):
            if time.process_time() > start + HEAD_START:
                os.kill(os.getpid(), signal.SIGINT)
                return

    sender = threading.Thread(target=send)
    # A shell starts its background jobs with SIGINT ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    sender.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            long_call()
    finally:
        finished.set()
        sender.join()
        signal.signal(signal.SIGINT, previous)
    return start


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops(name):
    long_call = LONG_CALLS[name]()
    before = threads()
    deadline = interrupt(long_call) + HEAD_START + ALLOWANCE
    while threads() > before and time.process_time() < deadline:
        time.sleep(0.01)
    assert time.process_time() < deadline


def test_ctrl_c_stops_the_reading_of_an_iterable():
    # No Python code runs between these items, so only the module can notice the alarm.
    items = itertools.repeat(1 << 10**7, 10**5)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, HEAD_START)
    with pytest.raises(KeyboardInterrupt):
        Ring(20, 3329)(items)
    signal.signal(signal.SIGVTALRM, previous)
    assert next(items, None) is not None


def test_a_ring_works_after_ctrl_c():
    a = dense(Ring(2**13), 30_000)
    interrupt(lambda: a * a)
    assert a.ring([0, 1]) ** 2 == a.ring([2, 0, 1])
