"""The manual's examples and the example script, as they are written."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


def blocks(path, language):
    found = re.findall(f"^```{language}\n(.*?)^```", path.read_text("utf-8"), re.M | re.S)
    assert found
    return "".join(found)


def test_the_manual():
    session = blocks(PACKAGE.parents[1] / "docs/python.md", "pycon")
    examples = doctest.DocTestParser().get_doctest(session, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted) == (0, session.count(">>> "))


def test_the_readme():
    exec(blocks(PACKAGE / "README.md", "python"), {})


def paper(folder, *arguments):
    command = [sys.executable, PACKAGE / "examples/paper.py", *arguments]
    lines = subprocess.check_output(command, cwd=folder, text=True).splitlines()
    power, v = (line for line in lines if line.startswith("errors in basis"))
    # The one guess that is left is the secret.
    assert re.fullmatch(r".* power: secret (.*), guesses left \[\1\]: recovered", power)
    assert re.fullmatch(r".* v: secret .*, guesses left \[\]: not recovered", v)
    return lines[0], [line.split()[-6:] for line in lines[3:7]]


def test_the_example_script(tmp_path):
    title, rows = paper(tmp_path)
    assert "6360 pairs" in title
    assert rows == [[f"{ratio:.4f}"] * 6 for ratio in [0, 6 / 6360, 0, 11 / 3 / 6360]]
    assert (tmp_path / "condition.png").read_bytes().startswith(b"\x89PNG")


def test_the_example_script_on_a_list_of_primes(tmp_path):
    (tmp_path / "primes").write_text("# Two of the 150\n2887\n2687\n")
    title, rows = paper(tmp_path, "--primes", "primes", "--plot", "plot.svg")
    assert "48 pairs" in title
    assert rows == [[f"{ratio:.4f}"] * 6 for ratio in [0, 1 / 48, 0, 1 / 3 / 48]]
    assert "<svg" in (tmp_path / "plot.svg").read_text()
