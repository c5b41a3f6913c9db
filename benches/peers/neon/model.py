"""Traces a static AArch64 program under qemu, and gives each marked stretch to llvm-mca."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator

# The core that llvm-mca models, and an emulated CPU with or without SHA3 to match.
CORES = {"neoverse-n1": "cortex-a72", "neoverse-v2": "max,sve=off,pauth=off"}


def run(*command: str, stdin: str | None = None) -> str:
    return subprocess.run(
        command, input=stdin, stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def find(pattern: str, text: str) -> str:
    """The pattern's first group."""
    match = re.search(pattern, text)
    if match is None:
        sys.exit(f"a tool's output has nothing like {pattern!r}")
    return match[1]


def disassemble(program: str) -> tuple[dict[int, str], int]:
    """The instruction at each address, with code addresses made local, and the mark's address."""
    listing = run("llvm-objdump-22", "-d", "--no-show-raw-insn", "--mattr=+all", program)
    code = {
        int(address, 16): re.sub(r"0x[0-9a-f]+ <.*", ".", instruction)
        for address, instruction in re.findall(r"^ *([0-9a-f]+):\s+(.*)", listing, re.M)
    }
    return code, int(find(r"([0-9a-f]+) <trace_mark>:", listing), 16)


def stretches(program: str, cpu: str, mark: int) -> Iterator[tuple[str, list[int]]]:
    """Each operation's name, and the addresses that it ran."""
    with tempfile.NamedTemporaryFile("r") as log:
        step = "-singlestep" if "-singlestep" in run("qemu-aarch64", "-h") else "-one-insn-per-tb"
        names = run(
            "qemu-aarch64", "-cpu", cpu, step, "-d", "exec,nochain", "-D", log.name, program
        )
        parts: list[list[int]] = [[]]
        for line in log:
            address = int(line.split("/")[1], 16)
            if address == mark:
                parts.append([])
            parts[-1].append(address)
    return zip(names.splitlines(), parts[1::2], strict=True)


def cycles(core: str, instructions: Iterable[str]) -> str:
    options = [
        "-mtriple=aarch64",
        f"-mcpu={core}",
        "-mattr=+sha3",
        "-iterations=1",
        "-call-latency=1",
    ]
    views = ["-all-views=0", "-summary-view"]
    report = run("llvm-mca-22", *options, *views, stdin="\n".join(instructions) + "\n")
    return find(r"Total Cycles: *(\d+)", report)


def main(program: str) -> None:
    code, mark = disassemble(program)
    print("| core | operation | instructions | modelled cycles |\n|---|---|---|---|")
    for core, cpu in CORES.items():
        for name, addresses in stretches(program, cpu, mark):
            modelled = cycles(core, (code[address] for address in addresses))
            print(f"| {core} | {name} | {len(addresses)} | {modelled} |")


main(sys.argv[1])
