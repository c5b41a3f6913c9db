"""Traces a static AArch64 program under qemu, and gives each marked stretch to llvm-mca.

Usage: model.py PROGRAM [PROGRAM_WITH_PEERS]
"""

import re
import signal
import subprocess
import sys
from collections.abc import Iterable
from functools import cache
from tempfile import NamedTemporaryFile

# The core that llvm-mca models, and an emulated CPU that a library takes for it.
CORES = {"neoverse-n1": "neoverse-n1", "neoverse-v2": "max,sve=off,pauth=off,midr=0x410fd4f0"}
US = "realcyclo"

Instructions = list[str]


def run(*command: str, stdin: str | None = None) -> str:
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


def find(pattern: str, text: str) -> str:
    """The pattern's first group."""
    match = re.search(pattern, text)
    if match is None:
        sys.exit(f"a tool's output has nothing like {pattern!r}")
    return match[1]


@cache
def disassemble(program: str) -> tuple[dict[int, str], int]:
    """The instruction at each address, with code addresses made local, and the mark's address."""
    listing = run("llvm-objdump-22", "-d", "--no-show-raw-insn", "--mattr=+all", program)
    code = {
        int(address, 16): re.sub(r"0x[0-9a-f]+ <.*", ".", instruction)
        for address, instruction in re.findall(r"^ *([0-9a-f]+):\s+(.*)", listing, re.M)
    }
    return code, int(find(r"([0-9a-f]+) <trace_mark>:", listing), 16)


def stretches(log: Iterable[str], mark: int) -> list[list[int]]:
    """The addresses that ran between each two marks.

    qemu lists a block's instructions just before it first runs, and then only names the block.
    """
    blocks: dict[str, list[int]] = {}
    listed: list[int] = []
    parts: list[list[int]] = []
    is_inside = False
    for line in log:
        if line.startswith("0x"):
            listed.append(int(line.split(":")[0], 16))
        elif line.startswith("Trace"):
            if listed:
                blocks[line], listed = listed, []
            block = blocks[line]
            if block[0] == mark:
                is_inside = not is_inside
                if is_inside:
                    parts.append([])
            if is_inside:
                parts[-1] += block
    return parts


def exchanges(program: str, cpu: str, contestant: str) -> dict[str, list[Instructions]]:
    """For each parameter set, the instructions of keygen, encaps and decaps."""
    code, mark = disassemble(program)
    sets: dict[str, list[Instructions]] = {}
    with NamedTemporaryFile("r") as log:
        options = ["-cpu", cpu, "-d", "in_asm,exec,nochain", "-D", log.name]
        try:
            sizes = run("qemu-aarch64", *options, program, contestant).split()
        except subprocess.CalledProcessError as error:
            if error.returncode != -signal.SIGILL or contestant == US:
                raise
            print(f"skipped: {contestant} needs instructions that {cpu} lacks", file=sys.stderr)
            return {}
        for size, addresses in zip(sizes, stretches(log, mark), strict=True):
            sets.setdefault(size, []).append([code[address] for address in addresses])
    return sets


def cycles(core: str, instructions: Instructions) -> int:
    target = ["-mtriple=aarch64", f"-mcpu={core}", "-mattr=+sha3,+aes,+sha2"]
    options = ["-iterations=1", "-call-latency=1", "-all-views=0", "-summary-view"]
    # The N1's model has no timing for the few atomic operations of AWS-LC, which then cost nothing.
    options.append("-skip-unsupported-instructions=lack-sched")
    report = run("llvm-mca-22", *target, *options, stdin="\n".join(instructions) + "\n")
    return int(find(r"Total Cycles: *(\d+)", report))


def estimate(core: str, steps: list[Instructions]) -> float:
    """Roughly the cycles of all steps, from one piece in sixteen. The whole takes minutes."""
    whole = [instruction for step in steps for instruction in step]
    sample = [instruction for i, instruction in enumerate(whole) if i // 500 % 16 == 0]
    return cycles(core, sample) * len(whole) / len(sample)


def main(program: str, with_peers: str | None = None) -> None:
    names = run("qemu-aarch64", with_peers).split() if with_peers else []
    print("Modelled cycles of keygen / encaps / decaps. Nothing is measured.\n")
    print("| core | set | realcyclo | fastest peer | its cycles | ratio for the exchange |")
    print("|---|---|---|---|---|---|")
    for core, cpu in CORES.items():
        peers = {n: exchanges(with_peers, cpu, n) for n in names if with_peers}
        for size, steps in exchanges(program, cpu, US).items():
            ours = [cycles(core, step) for step in steps]
            cells = [core, size, " / ".join(map(str, ours)), "", "", ""]
            if ranks := [(estimate(core, p[size]), n) for n, p in peers.items() if size in p]:
                _, name = min(ranks)
                theirs = [cycles(core, step) for step in peers[name][size]]
                cells[3:] = name, " / ".join(map(str, theirs)), f"{sum(theirs) / sum(ours):.2f}"
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
