"""Makes the screenshots again from the real binary.

Usage: python3 screenshots/make.py [BINARY]

Without BINARY it builds the release one. It needs tmux, fontconfig, Pillow, the fonts DejaVu Sans
Mono and Noto Color Emoji, and any font with Chinese.
"""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from draw import DARK, LIGHT, Scheme, draw

HERE = Path(__file__).resolve().parent
COLUMNS, ROWS = 80, 24
PATIENCE_SECONDS = 30


def garbled(text: str) -> bytes:
    return text.encode().decode("cp1252").encode()


FILES = {
    "menu.txt": "Café€中😃".encode() + b"\xe9\n",
    "export.txt": "\ufeffHi €😃\r\n".encode("utf-16-le"),
    "orders.csv": b"".join(
        [
            "id,name,street,town\n".encode(),
            "8838,Zoë Brandt,Königsallee 4,Düsseldorf\n".encode(),
            "8839,José Núñez,Calle Mayor 9,Málaga\n".encode(),
            garbled("8840,Renée Roux,Rue Haute 2,Lyon\n"),
            b"8841,Ann Reed,Baker\x92s Row,Leeds\n",
            "8842,Björn Åkesson,Storgatan 1,Malmö\n".encode(),
            "8843,Li\u200bam Walsh,Quay Street 7,Galway\n".encode(),
            "8844,Anna Nowak,Długa 5,".encode() + garbled("Kraków\n"),
            "8845,Tom P\u0430rker,Mill Lane 3,York\n".encode(),
        ]
    ),
}


@dataclass(frozen=True)
class Shot:
    name: str
    arguments: str
    # Each step is keys as tmux names them, and the text to wait for afterwards.
    steps: list[tuple[str, str]]
    scheme: Scheme = DARK


SHOTS = [
    Shot("bit-fields", "menu.txt -e utf-8 --at 5", [("", "error"), ("", "EURO SIGN")]),
    Shot("surrogate-pair", "export.txt -e utf-16le --at 10", [("", "SMILING FACE")], LIGHT),
    Shot("mojibake-chain", "orders.csv", [("", "warnings"), ("Tab Tab ]", "saved as")]),
    Shot("findings", "orders.csv", [("", "warnings"), ("f g", "error[")]),
    Shot("playground", "--text 'Hi/€'", [("v G p j j o k c 0 a f k l l l l l l", "bit 7")]),
]


def take(shot: Shot, binary: Path, folder: Path) -> None:
    environment = {**os.environ, "LC_ALL": "C.UTF-8", "NO_COLOR": "", "BYTELENS": str(binary)}

    def tmux(*arguments: str) -> str:
        command = ["tmux", "-u", "-f", os.devnull, "-S", str(folder / shot.name), *arguments]
        return subprocess.check_output(command, encoding="utf-8", env=environment, cwd=folder)

    size = ["-x", str(COLUMNS), "-y", str(ROWS)]
    tmux("set", "-g", "status", "off", ";", "new", "-d", *size, f'"$BYTELENS" {shot.arguments}')
    try:
        for keys, text in [("", "? help"), *shot.steps]:
            for key in keys.split():
                tmux("send-keys", key)
            due = time.monotonic() + PATIENCE_SECONDS
            while text not in (screen := tmux("capture-pane", "-p")):
                if time.monotonic() > due:
                    sys.exit(f"{shot.name}: no {text!r} in\n{screen}")
                time.sleep(0.05)
        # The marks beside the rows may come a frame after the text that was waited for.
        time.sleep(0.5)
        capture = tmux("capture-pane", "-p", "-e", "-N")
    finally:
        tmux("kill-server")
    draw(capture, COLUMNS, ROWS, shot.scheme).save(HERE / f"{shot.name}.png", optimize=True)


def main() -> None:
    if len(sys.argv) > 1:
        binary = Path(sys.argv[1]).resolve()
    else:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=HERE.parent, check=True)
        binary = HERE.parent / "target/release/bytelens"
    with tempfile.TemporaryDirectory() as folder:
        for name, content in FILES.items():
            Path(folder, name).write_bytes(content)
        for shot in SHOTS:
            take(shot, binary, Path(folder))


if __name__ == "__main__":
    main()
