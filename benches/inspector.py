"""Measures the inspector in a pseudo-terminal: first frame, keys, quitting, idle CPU and memory.

Usage: python3 benches/inspector.py BINARY [FOLDER]

It writes about 2 GiB of inputs, and a sparse file of 20 GiB, to a temporary folder inside FOLDER.
Linux only, since it reads /proc.
"""

import contextlib
import fcntl
import os
import pty
import random
import select
import signal
import statistics
import struct
import sys
import tempfile
import termios
import time
from pathlib import Path

MIB, GIB = 1 << 20, 1 << 30
COLUMNS, ROWS = 160, 45
PATIENCE = 20
END_OF_FRAME = b"\x1b[?2026l"
PAGE_DOWN, PAGE_UP = "\x1b[6~", "\x1b[5~"
# Each key changes the screen. The moves are made in the hex, the characters and the text.
MOVES = ["G", *[PAGE_UP] * 8, "g", *"jjjlllkk", *[PAGE_DOWN] * 8]
KEYS = [key for panel in "231" for key in [panel, *MOVES]]
REVIEW_KEYS = ["4", *"j " * 20, *[PAGE_DOWN] * 20, *"KuKu"]
LINE = "8841,Zoë Brandt,Königsallee 4,Москва,東京,😃\n".encode()


class Inspector:
    def __init__(self, binary: str, *arguments: str) -> None:
        self.started = time.perf_counter()
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
            os.execve(binary, [binary, *arguments], {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8"})

    def wait_for(self, text: bytes) -> None:
        seen = b""
        while text not in seen:
            if not select.select([self.terminal], [], [], PATIENCE)[0]:
                os.kill(self.pid, signal.SIGKILL)
                raise TimeoutError(f"{text!r} did not come within {PATIENCE} s")
            seen = seen[-len(text) :] + os.read(self.terminal, 1 << 16)

    def first_frame(self) -> float:
        self.wait_for(END_OF_FRAME)
        return time.perf_counter() - self.started

    def drain(self, quiet: float, patience: float = 1) -> None:
        """Reads until nothing has come for `quiet` seconds, or `patience` runs out."""
        due = time.perf_counter() + patience
        while time.perf_counter() < due and select.select([self.terminal], [], [], quiet)[0]:
            os.read(self.terminal, 1 << 16)

    def processor_time(self) -> float:
        """That of the thread that answers keys. A busy machine does not stretch it."""
        return int(Path(f"/proc/{self.pid}/schedstat").read_text().split()[0]) / 1e9

    def press(self, key: str) -> tuple[float, float]:
        """The time until the next frame ends, by the clock and on the processor."""
        self.drain(0.01)
        used, start = self.processor_time(), time.perf_counter()
        os.write(self.terminal, key.encode())
        self.wait_for(END_OF_FRAME)
        return time.perf_counter() - start, self.processor_time() - used

    def status(self, field: str) -> int:
        """The sum of a field over the threads."""
        tasks = Path(f"/proc/{self.pid}/task").glob("*/status")
        lines = (line.split() for task in tasks for line in task.read_text().splitlines())
        return sum(int(words[1]) for words in lines if words[0] == f"{field}:")

    def quit(self) -> tuple[float, float]:
        """The time until the process has gone, and its peak memory in MiB."""
        self.drain(0.01)
        peak = int(Path(f"/proc/{self.pid}/status").read_text().split("VmHWM:")[1].split()[0])
        start = time.perf_counter()
        os.write(self.terminal, b"\x03")
        # A frame that nobody reads would block it. Reading fails once it has gone.
        with contextlib.suppress(OSError):
            self.drain(PATIENCE, PATIENCE)
        os.waitpid(self.pid, 0)
        os.close(self.terminal)
        return time.perf_counter() - start, peak / 1024


def write(path: Path, chunk: bytes, size: int) -> str:
    with path.open("wb") as file:
        for _ in range(max(size // len(chunk), 1)):
            file.write(chunk)
    return str(path)


def first_frames(binary: str, folder: Path) -> None:
    small, large = write(folder / "small", LINE, 1024), folder / "large"
    # A mebibyte of text, and then a hole.
    with large.open("wb") as file:
        file.write(LINE * (MIB // len(LINE)))
        file.truncate(20 * GIB)
    times: dict[str, list[float]] = {small: [], str(large): []}
    for _ in range(30):
        for path, taken in times.items():
            inspector = Inspector(binary, path)
            taken.append(inspector.first_frame())
            inspector.quit()
    for name, taken in zip(["1 KiB", "20 GiB"], times.values()):
        print(f"first frame, {name}: median {statistics.median(taken) * 1000:.1f} ms")

    inspector = Inspector(binary, small)
    inspector.drain(1)
    before = inspector.status("voluntary_ctxt_switches")
    time.sleep(3)
    print(f"idle for 3 s: woke {inspector.status('voluntary_ctxt_switches') - before} times")
    inspector.quit()


def under_load(binary: str, name: str, keys: list[str], *arguments: str) -> None:
    inspector = Inspector(binary, *arguments)
    inspector.first_frame()
    if keys is REVIEW_KEYS:
        inspector.wait_for(b"[x]")
    clock, processor = zip(*(inspector.press(key) for key in keys))
    inspector.drain(1, patience=10)
    _, peak = inspector.quit()
    inspector = Inspector(binary, *arguments)
    inspector.first_frame()
    inspector.press("G")
    ended, _ = inspector.quit()
    print(
        f"{name}: key median {statistics.median(clock) * 1000:.1f} ms, slowest {max(clock) * 1000:.1f} "
        f"({max(processor) * 1000:.1f} on the processor); quit {ended * 1000:.1f} ms; peak {peak:.0f} MiB"
    )


def main() -> None:
    binary = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory(dir=sys.argv[2] if len(sys.argv) > 2 else None) as name:
        folder = Path(name)
        first_frames(binary, folder)
        inputs = [
            ("1 GiB in one line", LINE[:-1] * 20_000, GIB),
            ("512 MiB of text", LINE * 20_000, 512 * MIB),
            ("64 MiB of mojibake", LINE.decode("latin-1").encode() * 10_000, 64 * MIB),
            ("128 MiB with a fault in every byte", b"\xff" * MIB, 128 * MIB),
            ("128 MiB of random bytes", random.Random(1).randbytes(MIB), 128 * MIB),
        ]
        for title, chunk, size in inputs:
            under_load(binary, title, KEYS, write(folder / "input", chunk, size), "-e", "utf-8")
        wide = (b",".join([LINE[:-1]] * 3) + b"\n") * 1000
        under_load(binary, "a table of 18 columns", KEYS, write(folder / "t.csv", wide, 64 * MIB))
        garbled = write(folder / "input", LINE.decode("latin-1").encode() * 10_000, 64 * MIB)
        under_load(binary, "reviewing 64 MiB of mojibake", REVIEW_KEYS, garbled, "-e", "utf-8")


if __name__ == "__main__":
    main()
