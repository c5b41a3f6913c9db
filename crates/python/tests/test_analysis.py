import itertools
import json
import math
import multiprocessing
import os
import pickle
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from flint import fmpz_poly, nmod_poly

from realcyclo import Kem768PrivateKey, Ring, analysis

CRATES = Path(__file__).resolve().parents[2]
EXPECTED = json.loads((CRATES / "analysis/tests/analysis/expected.json").read_text())


@pytest.mark.parametrize("basis", ["v", "power"])
def test_condition_numbers(basis):
    rows = [row for row in EXPECTED["condition_numbers"][basis] if row["n"] < 130]
    assert rows
    for row in rows:
        found = analysis.condition(row["n"], basis)
        assert (found.frobenius, found.spectral) == pytest.approx(
            (row["frobenius"], row["spectral"])
        )


def test_the_bound_is_for_the_v_basis():
    assert analysis.condition(80).degree == 16
    assert analysis.condition(80).paper_bound == pytest.approx(math.sqrt(6 * 19) * 20)
    assert analysis.condition(80, "power").paper_bound is None


def test_gamma_is_the_largest_growth_of_a_product():
    for n, gamma in [(16, 2), (24, 3), (20, 4)]:
        ring = Ring(n)
        signs = [ring(b) for b in itertools.product([-1, 1], repeat=ring.degree)]
        basis = [ring([0] * j + [1]) for j in range(ring.degree)]
        largest = max(abs(c) for a in basis for b in signs for c in (a * b).coefficients())
        assert analysis.condition(n).gamma == largest == gamma
    assert analysis.condition(20, "power").gamma is None


def test_a_condition_that_was_stored_without_gamma_opens():
    stored = b"crealcyclo.analysis\nCondition\n)\x81](K\x04F4.5\nF2.5\nNeb."
    old = pickle.loads(stored)
    assert (old, old.gamma) == (analysis.Condition(4, 4.5, 2.5, None), None)
    assert pickle.loads(pickle.dumps(analysis.condition(80))).gamma == 4


@pytest.mark.parametrize(
    ("family", "polynomial"),
    [("real", fmpz_poly.cos_minpoly(80)), ("cyclotomic", fmpz_poly.cyclotomic(40))],
    ids=["real", "cyclotomic"],
)
@pytest.mark.parametrize("q", [41, 79, 241])
def test_factors_against_flint(family, polynomial, q):
    found, reduced = analysis.roots(80, q, family=family), nmod_poly(polynomial, q)
    assert (found.degree, found.factor_degree) == (16, reduced.factor()[1][0][0].degree())
    expected = set()
    for k, a in itertools.product(range(1, 5), range(1, q)):
        binomial = nmod_poly([-a] + [0] * (k - 1) + [1], q)
        if reduced % binomial == 0:
            order = next(i for i in range(1, q) if pow(a, i, q) == 1)
            expected.add(analysis.Factor(k, a, order, len(binomial.factor()[1]) == 1))
    assert {tested.factor for tested in found.small_factors} == expected


@pytest.mark.parametrize(
    ("noise", "weight"),
    [
        ({}, lambda e: math.exp(-e * e / 8)),
        ({"sigma": Fraction(1, 2)}, lambda e: math.exp(-2 * e * e)),
        ({"eta": 2}, lambda e: math.comb(4, e + 2) if abs(e) <= 2 else 0),
    ],
)
def test_the_bias_is_the_largest_fourier_coefficient(noise, weight):
    q, errors = 41, range(-20, 21)
    tested = analysis.roots(20, q, **noise).small_factors[0]
    x, weights = tested.factor.constant, [weight(e) for e in errors]

    def fourier(t):
        return abs(np.average(np.cos(2 * np.pi * t * np.array(errors) / q), weights=weights))

    def bias(basis):
        return max(math.prod(fourier(t * w % q) for w in basis) for t in range(1, q))

    assert 2**tested.log2_bias_power == pytest.approx(bias([1, x, x**2, x**3]))
    assert 2**tested.log2_bias_v == pytest.approx(bias([1, x, x**2 - 2, x**3 - 3 * x]))


def test_the_larger_factors():
    found = analysis.roots(80, 241).v_factors
    assert [factors.degree for factors in found] == [2, 4, 8]
    assert found[0].log2_constant_bias < found[2].log2_constant_bias < 0


def test_a_bias_that_is_not_computed_is_none():
    tested = analysis.roots(80, 241, family="cyclotomic").small_factors[0]
    assert tested.log2_bias_v is None
    assert tested.log2_bias_power < 0


def test_the_scan():
    findings = analysis.scan(np.array([1792, 2560]), iter([2687, 3329, 3583]), [2, 1e6])
    weak, artefact = (found for found in findings if found.conductor == 1792)
    assert (weak.modulus, weak.factor) == (2687, analysis.Factor(2, 2686, 2, True))
    assert (artefact.modulus, artefact.factor) == (3583, analysis.Factor(1, 1619, 9, True))
    flags = [(v.small_set, v.small_error_strict, v.small_error_paper) for v in weak.verdicts]
    assert flags == [(False, True, True), (False, False, True)]
    assert analysis.scan([1792], [2687], [0.1])[0].verdicts[0].small_set
    assert analysis.scan([80], [241], [2], family="cyclotomic")[0].factor.order == 40
    assert pickle.loads(pickle.dumps(findings)) == findings


def test_estimates():
    found, public = (
        analysis.estimate(3584, 3583, 2, 10, 4),
        Kem768PrivateKey.generate().public_key(),
    )
    assert found.degree == 768
    assert found.encapsulation_key_bytes == len(public.public_bytes_raw())
    assert found.ciphertext_bytes == len(public.encapsulate()[1])
    assert found.primal == analysis.Primal(618, pytest.approx(180.456))
    assert math.sqrt(np.mean(np.square(found.noise_deviations))) == pytest.approx(110.45, abs=0.01)
    assert analysis.primal_attack(768, 3329, 2).block_size == 624
    assert analysis.primal_attack(64, 2, 64) is None


def test_lwe_gives_the_manuals_block_sizes():
    manual = (CRATES.parent / "docs/parameters.md").read_text("utf-8")
    assert eval(re.search(r"`(analysis\.lwe.*?)`", manual)[1]).block_size == 331
    cells = re.findall(r"(\d+) \| (\d+) \((\d+)\)", manual)
    assert len(cells) == 21
    for degree, bits, block_size in (map(int, cell) for cell in cells):
        found = analysis.lwe(degree, modulus=2**bits, secret="ternary", sigma=3.19)
        assert found.block_size == block_size


def test_lwe_takes_each_kind_of_secret():
    def ml_kem(**noise):
        return analysis.lwe(256, rank=3, modulus=3329, **noise)

    expected = analysis.primal_attack(768, 3329, 2)
    assert (
        ml_kem(eta=2) == ml_kem(sigma=1, secret_eta=2) == ml_kem(eta=2, secret_sigma=1) == expected
    )
    smaller = [ml_kem(eta=2, secret_eta=1), ml_kem(eta=2, secret="ternary")]
    assert smaller[0].block_size < smaller[1].block_size < expected.block_size
    assert ml_kem(sigma=1e6) is None


def test_failure_bounds():
    found = analysis.failure(conductor=80, modulus=1531, eta=2, du=11, dv=4)
    assert found.log2_boosting_work > 5 - found.log2_probability > 25
    work = found.log2_boosting_work
    assert found.log2_grover_work == pytest.approx(min(work, 32 + work / 2))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: analysis.condition(2), ValueError, "the conductor is 2, and must be at least 3"),
        (lambda: analysis.condition(2**40), ValueError, "at most 4096"),
        (lambda: analysis.condition(5120, "power"), ValueError, "too large for a float"),
        (lambda: analysis.condition(20.0), TypeError, "the conductor must be an integer"),
        (lambda: analysis.roots(20, 9), ValueError, "9 is not an odd prime"),
        (lambda: analysis.roots(20, 5), ValueError, "divides the conductor"),
        (lambda: analysis.roots(20, 41, sigma=math.nan), ValueError, "sigma is NaN"),
        (lambda: analysis.roots(20, 41, sigma=10**400), ValueError, "sigma is too large"),
        (lambda: analysis.roots(20, 41, sigma="2"), TypeError, "sigma must be a real number"),
        (lambda: analysis.roots(20, 41, eta=2**32), ValueError, "eta is too large"),
        (lambda: analysis.roots(20, 41, sigma=2, eta=2), ValueError, "not both"),
        (lambda: analysis.roots(20, 41, family="x"), ValueError, "'real' or 'cyclotomic'"),
        (lambda: analysis.scan(20, [41], [2]), TypeError, "the conductors must be an iterable"),
        (lambda: analysis.scan([20], range(10**12), [2]), ValueError, "too many primes"),
        (lambda: analysis.scan([20] * 4000, [41] * 4000, [2]), ValueError, "pairs"),
        (lambda: analysis.scan([20], [41], []), ValueError, "the number of sigmas"),
        (lambda: analysis.estimate(80, 479, 2, 0, 4), ValueError, "d_u is 0"),
        (lambda: analysis.failure(80, 479, -2, 9, 4), ValueError, "eta must not be negative"),
        (lambda: analysis.primal_attack(10**9, 3329, 2), ValueError, "at most 131072"),
        (lambda: analysis.lwe(2**18, modulus=7, eta=2), ValueError, "at most 131072"),
        (lambda: analysis.lwe(8, rank=0, modulus=7, eta=2), ValueError, "the rank is 0"),
        (lambda: analysis.lwe(8, modulus=-7, eta=2), ValueError, "at least 2"),
        (lambda: analysis.lwe(8, modulus=2**70000, eta=2), ValueError, "1 to 65536"),
        (lambda: analysis.lwe(8, modulus=7, modulus_bits=3, eta=2), ValueError, "either"),
        (lambda: analysis.lwe(8, modulus_bits="3", eta=2), TypeError, "a real number"),
        (lambda: analysis.lwe(8, modulus=7), ValueError, "sigma or eta"),
        (lambda: analysis.lwe(8, modulus=7, eta=2, secret="binary"), ValueError, "'ternary'"),
        (
            lambda: analysis.lwe(8, modulus=7, eta=2, secret="ternary", secret_eta=1),
            ValueError,
            "a ternary secret takes no",
        ),
    ],
)
def test_bad_questions_are_refused(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_forked_child_can_analyse_after_its_parent():
    expected = analysis.condition(80)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(analysis.condition, [80]).get(timeout=60) == expected


def run_on_linux(program, **environment):
    if sys.platform != "linux":
        pytest.skip("needs /proc, and a limit on the address space")
    prelude = "import os, resource\nfrom realcyclo import analysis\n"
    environment = os.environ | {"RAYON_NUM_THREADS": "64"} | environment
    command = [sys.executable, "-c", prelude + program]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize(
    ("setup", "environment"),
    [
        ("resource.setrlimit(resource.RLIMIT_AS, (100 << 20, -1))", {}),
        ("resource.setrlimit(resource.RLIMIT_AS, (500 << 20, -1))", {}),
        ("", {"RUST_MIN_STACK": str(10**18)}),
    ],
    ids=["no helper", "a few helpers", "no thread at all"],
)
def test_an_analysis_runs_on_fewer_threads(setup, environment):
    calls = "analysis.condition(20), analysis.roots(80, 79), analysis.scan([80], [79, 241], [2])"
    assert run_on_linux(f"{setup}\nprint(({calls}))", **environment) == f"{eval(calls)}\n"


def test_an_analysis_leaves_no_thread_behind():
    # The kernel lists a thread for a moment after it has ended, with the flag PF_EXITING.
    run_on_linux("""
def is_running(thread):
    try:
        with open(f"/proc/self/task/{thread}/stat") as stat:
            return not int(stat.read().rpartition(")")[2].split()[6]) & 4
    except OSError:
        return False

for _ in range(20):
    analysis.roots(80, 79)
    assert sum(map(is_running, os.listdir("/proc/self/task"))) == 1
""")


@pytest.mark.parametrize("call", ["condition(2**14)", "roots(80, 1048559)"])
def test_an_analysis_that_runs_out_of_memory(call):
    program = f"""
resource.setrlimit(resource.RLIMIT_AS, (100 << 20, -1))
try:
    analysis.{call}
except MemoryError:
    print(analysis.condition(20).degree)
"""
    assert run_on_linux(program) == "4\n"


@pytest.mark.parametrize("spare", [1, 9, 13, 70])
def test_a_scan_with_few_megabytes_to_spare_does_not_abort(spare):
    run_on_linux(f"""
pages = int(open("/proc/self/statm").read().split()[0])
resource.setrlimit(resource.RLIMIT_AS, (pages * resource.getpagesize() + ({spare} << 20), -1))
try:
    assert len(analysis.scan([5], [11] * 3000, [2])) == 3000
except MemoryError:
    assert {spare} == 1
""")
