#!/usr/bin/env python3
"""Runs each workload on the system's ncurses and on ours in turn, and prints tables of the ratios.

Usage: run.py BENCH_FOLDER LIBRARY_FOLDER [TABLE | WORKLOAD ...]
The tables are replays, others, programs, habits, frames, moving, growth, threads and processes.
With BASELINE set to the library folder of another build of recurses, that build takes ncurses' place.
"""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

sys.dont_write_bytecode = True
import programs
from programs import Environment

# Frames in one run: enough for some tens of milliseconds on ncurses.
FRAMES = {"monitor": 300, "page": 200, "log": 1000, "pad": 800, "typing": 10000, "colour": 20, "cjk": 100,
          "panels": 400, "redraw": 300, "insert": 5000, "syntax": 200}
HABITS = {"setcchar": 100, "cells": 100, "menu": 1000, "tputs": 300, "alloc_pair": 40, "boxes": 200,
          "cjk": 100, "cyrillic": 100, "emoji": 1000}
MOVING = {"graph": 100, "panes": 200, "map": 30}
GROWTH = {"field": ("Characters typed into a field that grows sideways", 3000),
          "page": ("Characters typed into a field that grows downwards", 6000),
          "panels": ("Panels in `update_panels`", 200), "nesting": ("Depth of subwindows in a refresh", 100),
          "top_panel": ("Panels, each raised", 400), "del_panel": ("Panels, each deleted", 400),
          "define_key": ("Keys defined", 500), "keyok": ("Keys defined, and each turned off and on", 500),
          "scroll": ("Rows of a pad, scrolled once for each", 500)}
THREADS = {"only": ("`mvaddch` in a process with one thread (ns)", 1),
           "first": ("`mvaddch` in the first of two threads (ns)", 1),
           "second": ("`mvaddch` in the second of two threads (ns)", 1),
           "keys": ("Longest wait for a key beside frames to a slow terminal (ms)", 1e6)}
ROUNDS = int(os.environ.get("ROUNDS", 9))
SIZE = ("60", "200")
TEN_TIMES_THE_CELLS = ("190", "632")

BENCH = Path(sys.argv[1]).resolve()
LIBRARY = Path(sys.argv[2]).resolve() / "libncursesw.so.6"
CHOSEN = sys.argv[3:]
BASELINE = os.environ.get("BASELINE")
SYSTEM: Environment = {"TERM": "xterm-256color", "PATH": os.environ["PATH"]}
REFERENCE: Environment = SYSTEM | ({"LD_LIBRARY_PATH": str(Path(BASELINE).resolve())} if BASELINE else {})
RATIO = ".2f" if BASELINE else ".1f"
OURS: Environment = REFERENCE | {"LD_LIBRARY_PATH": str(LIBRARY.parent)}
# Without synchronization, Unicode lines and emoji anchoring, which add bytes on purpose.
STRICT: Environment = OURS | {"RECURSES_STRICT": "1"}
# Functions that only return, which shows what the replayer and the calls themselves cost.
EMPTY: Environment = SYSTEM | {"LD_PRELOAD": str(BENCH / "empty.so")}

Measure = Callable[[Environment], list[float]]


@contextmanager
def one_processor() -> Iterator[None]:
    """Keeps both libraries on the same processor. Those of a virtual machine can differ in speed by half."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(allowed)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def run(environment: Environment, program: str, *arguments: object) -> list[float]:
    command = [str(BENCH / program), *map(str, arguments)]
    return [float(word) for word in subprocess.check_output(command, env=environment).split()]


def in_turn(measure: Callable[[Environment], float], rounds: int = ROUNDS,
            ours: Environment = OURS) -> tuple[float, float, float]:
    """The medians for ncurses and for us, and the median of their ratio in each round."""
    pairs = [(measure(REFERENCE), measure(ours)) for _ in range(rounds)]
    theirs, mine = (statistics.median(side) for side in zip(*pairs))
    return theirs, mine, statistics.median(a / b for a, b in pairs)


def table(title: str, columns: str, names: list[str], row: Callable[[str], tuple[str, float | None]]) -> None:
    """Prints the chosen rows, and the mean of their ratios."""
    names = [name for name in names if not CHOSEN or title in CHOSEN or name in CHOSEN]
    if not names:
        return
    columns = columns.replace("ncurses", "baseline") if BASELINE else columns
    print(f"\n## {title.capitalize()}\n\n| {columns} |\n|---{'|--:' * columns.count('|')}|")
    ratios = []
    for name in names:
        text, ratio = row(name)
        print(f"| {text} |", flush=True)
        ratios += [ratio] if ratio else []
    if ratios:
        print(f"\nGeometric mean: {statistics.geometric_mean(ratios):{RATIO}}")


@one_processor()
def times_and_bytes(measure: Measure, unit: float) -> tuple[str, float]:
    theirs, ours, ratio = in_turn(lambda side: measure(side)[0] / unit)
    reference, strict, usual = (measure(side)[1] for side in (REFERENCE, STRICT, OURS))
    sent = f"{strict / reference:.2f} | {usual / reference:.2f}" if reference else " | "
    return f"{theirs:.1f} | {ours:.2f} | **{ratio:{RATIO}}** | {sent}", ratio


def home() -> Path:
    if not (BENCH / "home").exists():
        programs.make_home(BENCH / "home")
    return BENCH / "home"


def replay_row(name: str) -> tuple[str, float]:
    use = (programs.USES | programs.OTHER_USES)[name]
    trace = programs.record(name, use, home(), BENCH / "record.so", SYSTEM)
    replayer = "replay-narrow" if use.is_narrow else "replay"

    def measure(side: Environment) -> list[float]:
        return run(side, replayer, trace, programs.ROWS, programs.COLUMNS)

    text, ratio = times_and_bytes(measure, 1e6)
    with one_processor():
        empty = statistics.median(measure(EMPTY)[0] / 1e6 for _ in range(ROUNDS))
    return f"{name} | {measure(REFERENCE)[3]:,.0f} | {empty:.2f} | {text}", ratio


def program_row(name: str) -> tuple[str, float]:
    use = programs.PAGING[name.removesuffix(" paging")]
    theirs, ours, ratio = in_turn(lambda side: programs.drive(use, home(), side) * 1000, min(ROUNDS, 5))
    return f"{name} | {theirs:.0f} | {ours:.0f} | **{ratio:{RATIO}}**", ratio


def frame_row(name: str) -> tuple[str, float]:
    def measure(side: Environment, size: tuple[str, str] = SIZE, sink: str = "null") -> list[float]:
        return run(side, "frames", name, (FRAMES | HABITS | MOVING)[name], *size, sink)

    text, ratio = times_and_bytes(measure, 1e3)
    on_pty = in_turn(lambda side: measure(side, sink="pty")[0], min(ROUNDS, 3))[2]
    with one_processor():
        larger = statistics.median(measure(OURS, TEN_TIMES_THE_CELLS)[0] / measure(OURS)[0] for _ in range(min(ROUNDS, 3)))
    return f"{name} | {text} | {on_pty:.1f} | {larger:.1f}", ratio


@one_processor()
def growth_row(name: str) -> tuple[str, None]:
    name = name.removesuffix(" growth")
    label, size = GROWTH[name]

    def at_both_sizes(side: Environment) -> tuple[float, float]:
        """The time at the larger size, and its ratio to the time at the smaller."""
        small, large = (run(side, "frames", "grow", name, count)[0] / 1e6 for count in (size, 10 * size))
        return large, large / small

    rounds = [at_both_sizes(REFERENCE) + at_both_sizes(OURS) for _ in range(ROUNDS)]
    theirs, their_growth, ours, our_growth = map(statistics.median, zip(*rounds))
    return f"{label} | {10 * size:,} | {theirs:.1f} | {ours:.1f} | {their_growth:.1f} | {our_growth:.1f}", None


def thread_row(name: str) -> tuple[str, None]:
    label, unit = THREADS[name]
    theirs, ours, _ = in_turn(lambda side: run(side, "frames", "threads", name)[0] / unit, min(ROUNDS, 3))
    return f"{label} | {theirs:.1f} | {ours:.1f}", None


def process_time(command: list[str], environment: Environment) -> float:
    """Microseconds from starting a process to its end."""
    quiet = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_RDWR, 0) for fd in range(3)]
    start = time.perf_counter()
    status = os.waitpid(os.posix_spawnp(command[0], command, environment, file_actions=quiet), 0)[1]
    if status != 0:
        sys.exit(f"{command} failed")
    return (time.perf_counter() - start) * 1e6


def process_row(name: str) -> tuple[str, None]:
    frames, bash = str(BENCH / "frames"), ["/bin/bash", "-c", "true"]
    preloaded = REFERENCE | {"LD_PRELOAD": str(LIBRARY)}

    def with_ncurses_preloaded(side: Environment) -> float:
        return process_time(bash, {"LD_PRELOAD": LIBRARY.name} | side)

    label, measure, rounds, ours = {
        "start": ("`initscr`, a frame, `endwin` (µs)", lambda side: process_time([frames, "start"], side), 1000, OURS),
        "setupterm": ("`setupterm` and `cup` (µs)", lambda side: process_time([frames, "setupterm"], side), 1000, OURS),
        "preload": ("`bash -c true`, with each library preloaded (µs)", with_ncurses_preloaded, 1000, preloaded),
        "memory": ("10,000x200 pad (KiB)", lambda side: run(side, "frames", "memory")[0], 1, OURS),
        "paste": ("1 MiB paste (CPU ms)", lambda side: run(side, "frames", "paste")[0] / 1e6, 3, OURS),
    }[name]
    theirs, mine, ratio = in_turn(measure, rounds, ours)
    return f"{label} | {theirs:.0f} | {mine:.0f} | {1 / ratio:.2f}", None


def main() -> None:
    listing = subprocess.check_output([BENCH / "frames"], env=OURS | {"LD_TRACE_LOADED_OBJECTS": "1"}, text=True)
    if str(LIBRARY.parent) not in listing:
        sys.exit(f"{BENCH / 'frames'} does not load {LIBRARY}")
    sent = "Ratio | Bytes, strict | Bytes"
    for title, uses in ("replays", programs.USES), ("others", programs.OTHER_USES):
        table(title, f"Program | Calls | Empty ms | ncurses ms | recurses ms | {sent}", list(uses), replay_row)
    table("programs", "Program | ncurses ms | recurses ms | Ratio", [f"{name} paging" for name in programs.PAGING], program_row)
    for title, workloads in ("habits", HABITS), ("frames", FRAMES), ("moving", MOVING):
        table(title, f"Workload | ncurses µs | recurses µs | {sent} | On a pty | Time at 10x cells", list(workloads), frame_row)
    table("growth", "Work | Size | ncurses ms | recurses ms | ncurses, times a tenth | recurses, times a tenth",
          [f"{name} growth" for name in GROWTH], growth_row)
    table("threads", "Measure | ncurses | recurses", list(THREADS), thread_row)
    table("processes", "Measure | ncurses | recurses | recurses / ncurses", ["start", "setupterm", "preload", "memory", "paste"], process_row)


main()
