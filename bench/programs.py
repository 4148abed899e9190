"""Real programs in ordinary use: the files that they work on, their keys, and a pty to run them on."""

import fcntl
import os
import pty
import random
import select
import shutil
import signal
import struct
import subprocess
import sys
import termios
import time
from dataclasses import dataclass
from pathlib import Path

Environment = dict[str, str]

ROWS, COLUMNS = 50, 160
UP, DOWN, RIGHT = "\x1bOA", "\x1bOB", "\x1bOC"
PAGE_UP, PAGE_DOWN = "\x1b[5~", "\x1b[6~"


@dataclass
class Use:
    command: list[str]
    keys: list[str]
    is_narrow: bool = False
    # For a program that draws by itself: seconds to let it run after each key.
    pause: float = 0
    least_bytes: int = 0


def browsing(down: str = DOWN, page_down: str = PAGE_DOWN, page_up: str = PAGE_UP) -> list[str]:
    return [down] * 120 + [page_down] * 30 + [page_up] * 10


TYPING = list("The quick brown fox jumps over the lazy dog.\r" * 2)
USES = {
    "nano": Use(["nano", "source.c"], browsing() + TYPING),
    "hexedit": Use(["hexedit", "source.c"], browsing() + [RIGHT] * 50, is_narrow=True),
    "sc": Use(["sc", "sheet.sc"], browsing("j", "\x06", "\x02") + ["l"] * 30, is_narrow=True),
    "htop": Use(["htop", "--delay", "1"], [DOWN] * 20 + ["t"] + [UP] * 20, pause=0.1),
    "vifm": Use(["vifm", "files"], browsing("j", "\x06", "\x02")),
    "ncdu": Use(["ncdu", "files"], browsing()),
    "ranger": Use(["ranger", "files"], browsing("j")),
    "mutt": Use(["unshare", "--map-root-user", "--net", "mutt", "-R", "-f", "mailbox"], browsing("j") + ["\r"] + ["j"] * 40),
    "tig": Use(["tig"], browsing() + ["\r"] + [DOWN] * 20),
    "dialog": Use(["dialog", "--textbox", "prose.txt", "0", "0"], browsing()),
    "moon-buggy": Use(["./moon-buggy"], [" "] * 40, pause=0.4),
    "vim": Use(["vim", "-n", "source.c"], browsing("j", "\x06", "\x02") + ["i"] + TYPING),
    "tmux": Use(["tmux", "-S", "socket", "new", "LD_PRELOAD= nano source.c", ";", "split", "-hd", "LD_PRELOAD= htop -d 1",
                 ";", "set", "-g", "destroy-unattached"], browsing() + TYPING, pause=0.01),
}
IDLE = ["\0"] * 20
# Habits that those lack: whole screens through putp, a few calls for each cell, long formats, side bars.
OTHER_USES = {
    "top": Use(["top", "-d", "0.1"], IDLE, pause=0.1),
    "watch": Use(["watch", "-d", "-n", "0.1", "cat /proc/meminfo"], IDLE, pause=0.2),
    "cmatrix": Use(["cmatrix"], IDLE, is_narrow=True, pause=0.2),
    "nnn": Use(["nnn", "-d", "files"], browsing("j")),
    "weechat": Use(["unshare", "--map-root-user", "--net", "weechat", "--temp-dir"],
                   [*"/help\r", *[PAGE_UP, PAGE_DOWN] * 10, *"/set *color*\r", *[DOWN] * 60, *TYPING], pause=0.01),
}
PAGING = {name: Use(USES[name].command, [forward] * 100 + [back] * 100, least_bytes=50_000)
          for name, forward, back in [
    ("nano", PAGE_DOWN, PAGE_UP), ("dialog", PAGE_DOWN, PAGE_UP), ("hexedit", PAGE_DOWN, PAGE_UP), ("vifm", "\x06", "\x02")]}
PAGING["nano"].command = ["nano", "prose.txt"]


def make_home(home: Path) -> None:
    """Fills a folder with text, source, files, mail, a sheet and a git history."""
    generator = random.Random(1)

    def words(count: int) -> str:
        return " ".join("".join(generator.choices("etaoinshrdlucmfw", k=generator.randint(2, 9))) for _ in range(count))

    (home / "files").mkdir(parents=True)
    (home / "Mail").mkdir()
    (home / "prose.txt").write_text("".join(words(generator.randint(8, 22)) + "\n" for _ in range(6000)))
    sources = sorted((Path(__file__).parent.parent / "tests-c").rglob("*.c"))
    (home / "source.c").write_text("".join(path.read_text() for path in sources))
    for _ in range(5000):
        (home / "files" / f"{words(2).replace(' ', '_')}.txt").write_text(words(generator.randint(1, 60)))
    (home / "mailbox").write_text("".join(
        f"From a@example.org Mon Jan  1 00:00:00 2024\nFrom: {words(2)} <a@example.org>\nSubject: {words(7)}\n"
        f"Date: Mon, 1 Jan 2024 00:00:00 +0000\n\n" + "".join(words(11) + "\n" for _ in range(30)) + "\n" for _ in range(2000)))
    (home / "sheet.sc").write_text("".join(
        f"let {column}{row} = {generator.random() * 1000:.2f}\n" for row in range(2000) for column in "ABCDEFGHIJKLMNOPQRST"))
    messages = [(words(8), words(40).replace(" ", "\n")) for _ in range(2000)]
    history = "".join(
        f"commit refs/heads/main\ncommitter Bench <a@example.org> {1700000000 + index * 900} +0000\n"
        f"data {len(subject)}\n{subject}\nM 644 inline notes\ndata {len(text)}\n{text}\n"
        for index, (subject, text) in enumerate(messages))
    subprocess.run(["git", "init", "-qb", "main"], cwd=home, check=True)
    subprocess.run(["git", "fast-import", "--quiet"], cwd=home, input=history, text=True, check=True)
    # The copy is not setgid, so the loader lets the recorder in.
    shutil.copy("/usr/games/moon-buggy", home)
    (home / "moon-buggy").chmod(0o755)
    (home / ".tigrc").write_text("set show-changes = no\n")


def cpu_seconds(pid: int) -> float:
    threads = Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(path.read_text().split()[0]) for path in threads) / 1e9


def settle(master: int, pid: int, quiet: float) -> int:
    """Reads output until the program sleeps and has been silent for `quiet` seconds, or for two at most.

    Returns the number of bytes."""
    deadline, count = time.monotonic() + 2, 0
    while time.monotonic() < deadline:
        if select.select([master], [], [], quiet)[0]:
            count += len(os.read(master, 1 << 16))
        elif Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] == "S":
            break
    return count


def drive(use: Use, home: Path, environment: Environment) -> float:
    """Runs the program, and returns the CPU seconds that its process spent on the keys."""
    # An editor that was killed leaves its lock, and would ask about it instead of showing the file.
    for lock in home.glob(".*.swp"):
        lock.unlink()
    pid, master = pty.fork()
    if pid == 0:
        os.chdir(home)
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
        os.execvpe(use.command[0], use.command, environment | {"HOME": str(home), "LANG": "C.UTF-8"})
    try:
        settle(master, pid, 0.3)
        start, received = cpu_seconds(pid), 0
        for key in use.keys:
            os.write(master, key.encode())
            end = time.monotonic() + use.pause
            received += settle(master, pid, 0.002)
            while time.monotonic() < end:
                settle(master, pid, 0.002)
        if received < use.least_bytes:
            sys.exit(f"{use.command[0]} sent only {received} bytes, so it did not do what the keys ask")
        return cpu_seconds(pid) - start
    finally:
        os.kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)
        os.close(master)


def record(name: str, use: Use, home: Path, recorder: Path, environment: Environment) -> Path:
    """The trace of one use of the program on ncurses. It is made once, and kept beside `home`."""
    folder = home.parent / "traces" / name
    if not any(folder.glob("*")):
        folder.mkdir(parents=True, exist_ok=True)
        drive(use, home, environment | {"LD_PRELOAD": str(recorder), "TRACE_FOLDER": str(folder)})
    return max(folder.iterdir(), key=lambda path: path.stat().st_size)
