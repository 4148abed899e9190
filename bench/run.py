#!/usr/bin/env python3
"""Runs bench/frames on the system's ncurses and on ours in turn, and prints the ratios.

Usage: run.py FRAMES_BINARY LIBRARY_FOLDER [WORKLOAD ...]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

Environment = dict[str, str]

# Frames in one run: enough for some tens of milliseconds on ncurses.
HEADLINE = {"monitor": 300, "page": 200, "log": 1000, "pad": 800,
            "typing": 10000, "colour": 20, "cjk": 100, "panels": 400}
OTHERS = {"redraw": 300, "insert": 5000, "syntax": 200}
ROUNDS = 9
SIZE = ("60", "200")
TEN_TIMES_THE_CELLS = ("190", "632")

BINARY = sys.argv[1]
LIBRARY = Path(sys.argv[2]).resolve() / "libncursesw.so.6"
REFERENCE: Environment = {"TERM": "xterm-256color", "PATH": os.environ["PATH"]}
OURS: Environment = REFERENCE | {"LD_LIBRARY_PATH": str(LIBRARY.parent)}


def run(environment: Environment, *arguments: str) -> list[float]:
    output = subprocess.run([BINARY, *arguments], env=environment, check=True, capture_output=True)
    return [float(word) for word in output.stdout.split()]


def in_turn(measure: Callable[[Environment], float], rounds: int,
            ours: Environment = OURS) -> tuple[float, float, float]:
    """The medians for ncurses and for us, and the median of their ratio in each round."""
    pairs = [(measure(REFERENCE), measure(ours)) for _ in range(rounds)]
    theirs, mine = (statistics.median(side) for side in zip(*pairs))
    return theirs, mine, statistics.median(a / b for a, b in pairs)


def frame_time(environment: Environment, name: str, frames: int, size: tuple[str, str] = SIZE,
               sink: str = "null") -> float:
    return run(environment, name, str(frames), *size, sink)[0] / 1000


def system_calls(environment: Environment, name: str) -> float:
    idle, busy = (run(environment, "count", name, frames, *SIZE, "null")[0] for frames in ("0", "20"))
    return (busy - idle) / 20


def report_workload(name: str, frames: int) -> float:
    theirs, ours, ratio = in_turn(lambda side: frame_time(side, name, frames), ROUNDS)
    on_pty = in_turn(lambda side: frame_time(side, name, frames, sink="pty"), 3)[2]
    sent = [run(side, name, str(frames), *SIZE, "null") for side in (REFERENCE, OURS)]
    calls = [system_calls(side, name) for side in (REFERENCE, OURS)]
    larger = statistics.median(
        frame_time(OURS, name, frames, TEN_TIMES_THE_CELLS) / frame_time(OURS, name, frames)
        for _ in range(3))
    print(f"| {name} | {theirs:.1f} | {ours:.2f} | **{ratio:.1f}** | {on_pty:.1f} "
          f"| {sent[0][1]:.0f} / {sent[1][1]:.0f} | {sent[0][2]:.1f} / {sent[1][2]:.1f} "
          f"| {calls[0]:.1f} / {calls[1]:.1f} | {larger:.1f} |", flush=True)
    return ratio


def process_time(command: list[str], environment: Environment) -> float:
    """Microseconds from starting a process to its end."""
    quiet = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_RDWR, 0) for fd in range(3)]
    start = time.perf_counter()
    status = os.waitpid(os.posix_spawnp(command[0], command, environment, file_actions=quiet), 0)[1]
    if status != 0:
        sys.exit(f"{command} failed")
    return (time.perf_counter() - start) * 1e6


def report_processes() -> None:
    preloaded = REFERENCE | {"LD_PRELOAD": str(LIBRARY)}
    bash = ["/bin/bash", "-c", "true"]
    rows = {
        "`initscr`, a frame, `endwin` (µs)": in_turn(lambda side: process_time([BINARY, "start"], side), 1000),
        "`setupterm` and `cup` (µs)": in_turn(lambda side: process_time([BINARY, "setupterm"], side), 1000),
        "`bash -c true`, preloaded (µs)": in_turn(lambda side: process_time(bash, side), 1000, preloaded),
        "10,000x200 pad (KiB)": in_turn(lambda side: run(side, "memory")[0], 1),
        "1 MiB paste (CPU ms)": in_turn(lambda side: run(side, "paste")[0] / 1e6, 3),
    }
    print("\n| Measure | ncurses | recurses | recurses / ncurses |\n|---|--:|--:|--:|")
    for label, (theirs, ours, ratio) in rows.items():
        print(f"| {label} | {theirs:.0f} | {ours:.0f} | {1 / ratio:.2f} |")
    with tempfile.NamedTemporaryFile() as stripped:
        subprocess.run(["strip", "-o", stripped.name, LIBRARY], check=True)
        print(f"\nStripped library: {os.path.getsize(stripped.name):,} bytes")


def main() -> None:
    loaded = subprocess.run([BINARY], env=OURS | {"LD_TRACE_LOADED_OBJECTS": "1"}, capture_output=True, text=True)
    if str(LIBRARY.parent) not in loaded.stdout:
        sys.exit(f"{BINARY} does not load {LIBRARY}")
    chosen = sys.argv[3:]
    print("| Workload | ncurses µs | recurses µs | Ratio | On a pty | Bytes | Writes | System calls "
          "| Time at 10x cells |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    ratios = {name: report_workload(name, frames) for name, frames in (HEADLINE | OTHERS).items()
              if name in chosen or not chosen}
    if not chosen:
        mean = statistics.geometric_mean(ratios[name] for name in HEADLINE)
        copy = statistics.median(frame_time(OURS, "copy", 2000) for _ in range(ROUNDS))
        print(f"\nGeometric mean of the first eight: {mean:.1f}\nPlain copy of a frame: {copy:.1f} µs")
        report_processes()


main()
