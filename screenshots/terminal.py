"""Runs the inspector in a tmux of its own, presses keys and reads the screen."""

import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

PATIENCE_SECONDS = 30
# The screen is taken to be finished when it has not changed for this long.
QUIET_SECONDS = 0.4


@dataclass(frozen=True)
class Terminal:
    folder: Path
    environment: dict[str, str]

    def tmux(self, *arguments: str) -> str:
        socket = str(self.folder.parent / f"tmux-{self.environment['SESSION']}")
        command = ["tmux", "-u", "-f", os.devnull, "-S", socket, *arguments]
        return subprocess.check_output(
            command, encoding="utf-8", env=self.environment, cwd=self.folder
        )

    def press(self, keys: str) -> None:
        """`keys` are named as tmux names them, with spaces between."""
        for key in keys.split():
            self.tmux("send-keys", key)

    def capture(self, awaited: str = "") -> str:
        """The screen with its escape sequences, once it shows `awaited` and has come to rest."""
        due = time.monotonic() + PATIENCE_SECONDS
        last = ""
        while time.monotonic() < due:
            time.sleep(QUIET_SECONDS)
            text = self.tmux("capture-pane", "-p")
            screen = self.tmux("capture-pane", "-p", "-e", "-N")
            if screen == last and text.strip() and awaited in text and "checking" not in text:
                return screen
            last = screen
        raise TimeoutError(f"no {awaited!r} in\n{last}")


@contextmanager
def inspector(
    binary: Path, arguments: str, size: tuple[int, int], folder: Path
) -> Iterator[Terminal]:
    """Runs `binary` in `folder`, whose parent takes the socket of tmux."""
    settings = {"LC_ALL": "C.UTF-8", "NO_COLOR": "", "BYTELENS": str(binary)}
    terminal = Terminal(folder, {**os.environ, **settings, "SESSION": str(time.monotonic_ns())})
    dimensions = ["-x", str(size[0]), "-y", str(size[1])]
    command = f'"$BYTELENS" {arguments}'
    terminal.tmux("set", "-g", "status", "off", ";", "new", "-d", *dimensions, command)
    try:
        terminal.capture()
        yield terminal
    finally:
        terminal.tmux("kill-server")
