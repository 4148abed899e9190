#!/usr/bin/env python3
"""Usage: bench.py FOLDER. Times the tools in FOLDER against ncurses', taking turns with them."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

REFERENCE = Path("/usr/bin")


def run(program: Path, arguments: list[str]) -> tuple[float, float]:
    """Returns the elapsed time and the CPU time, in milliseconds."""
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    environment = {"TERM": "xterm-256color", "HOME": "/nonexistent"}
    start = time.perf_counter()
    child = os.posix_spawn(program, [program.name, *arguments], environment, file_actions=quiet)
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        sys.exit(f"{program} failed")
    return 1000 * (time.perf_counter() - start), 1000 * (usage.ru_utime + usage.ru_stime)


def compare(ours: Path, command: str, rounds: int) -> None:
    name, *arguments = command.split()
    samples: dict[Path, list[tuple[float, float]]] = {REFERENCE: [], ours: []}
    for _ in range(rounds):
        for folder, times in samples.items():
            shutil.rmtree("database", ignore_errors=True)
            times.append(run(folder / name, arguments))
    for label, column in (("elapsed", 0), ("CPU", 1)):
        old, new = (statistics.median(row[column] for row in rows) for rows in samples.values())
        print(f"{command}: {label} {new:.2f} ms, against {old:.2f} ms: {new / old:.2f}")


def main() -> None:
    ours = Path(sys.argv[1]).resolve()
    listing = subprocess.check_output([REFERENCE / "toe", "-a"])
    names = sorted({line.split()[0] for line in listing.splitlines()})
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sources = (subprocess.check_output([REFERENCE / "infocmp", "-x", name]) for name in names)
        Path("source").write_bytes(b"".join(sources))
        print(f"{len(names)} entries")
        compare(ours, "tput setaf 1", 2000)
        compare(ours, "tic -x -o database source", 15)


main()
