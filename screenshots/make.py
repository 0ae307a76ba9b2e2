"""Makes the screenshots and the animation again from the real binary.

Usage: python3 screenshots/make.py [--binary PATH] [--survey FOLDER]

Without --binary it builds the release one. --survey draws every sample at three sizes, dark and
light, into FOLDER instead, to be looked at after a change to the screen.

It needs tmux, fontconfig, Pillow, the fonts DejaVu Sans Mono and Noto Color Emoji, and any fonts
with Japanese, Hebrew and Arabic.
"""

import argparse
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from draw import DARK, LIGHT, Scheme, captioned, draw
from terminal import inspector

HERE = Path(__file__).resolve().parent
# The tests draw the same files.
SAMPLES = HERE.parent / "src/tui/tests/samples"
SMALL, MEDIUM, LARGE = (80, 24), (120, 35), (200, 50)


@dataclass(frozen=True)
class Shot:
    name: str
    arguments: str
    # As tmux names them.
    keys: str
    # What the screen must then show.
    awaited: str
    size: tuple[int, int] = SMALL
    scheme: Scheme = DARK


# For the first exercises of quiz 7. The ninth is wrong.
ANSWERS = "1 3 5 4 C3B1 E29885 E9 C2A7 E28891 E28694 2120 6C34 F0 1 F09F8D8B"
FIFTEEN_ANSWERS = " ".join(f"{answer} Enter Enter" for answer in ANSWERS.split())

SHOTS = [
    Shot("panels", "orders.csv", "", "saved as", MEDIUM),
    Shot("bit-fields", "--text 'Café€中😃' --at 5", "", "EURO SIGN"),
    Shot("surrogate-pair", "export.txt", "", "SMILING FACE", scheme=LIGHT),
    Shot("mojibake-chain", "orders.csv", "", "saved as"),
    Shot("findings", "orders.csv", "f j j Space j r", "do this", MEDIUM, LIGHT),
    Shot("folder", ".", "", "all 6 checked"),
    Shot("playground", "--text 'Hi/€'", "g v G p j j o k c 0 a f k l l l l l l", "bit 7"),
    Shot("quiz", "quiz --seed 7", f"{FIFTEEN_ANSWERS} D87EDD89 Enter", "marked step", MEDIUM),
]

# The keys, the caption and the seconds of each frame.
ANIMATION = [
    ("", "bytelens orders.csv opens at the first thing that is wrong", 3.5),
    ("]", "] goes to the next finding", 2.5),
    ("3 g / ñ Enter", "every panel follows one cursor, from bytes to bits to code point", 3.0),
    ("Escape g f", "f lists the findings, each with its repair", 2.0),
    ("m", "m shows the text repaired", 2.0),
    ("j", "m shows the text repaired", 0.6),
    ("j", "Space keeps or mends a finding", 1.4),
    ("Space", "Space keeps or mends a finding", 1.8),
    ("s", "s saves exactly that", 1.5),
    ("Enter", "s saves exactly that, and says what was left", 3.5),
]


def take(shot: Shot, binary: Path, folder: Path) -> Image.Image:
    with inspector(binary, shot.arguments, shot.size, folder) as terminal:
        terminal.press(shot.keys)
        return draw(terminal.capture(shot.awaited), shot.size, shot.scheme)


def animate(binary: Path, folder: Path) -> None:
    frames = []
    with inspector(binary, "orders.csv", MEDIUM, folder) as terminal:
        for keys, caption, _ in ANIMATION:
            terminal.press(keys)
            frames.append(captioned(draw(terminal.capture(), MEDIUM, DARK), caption))
    # With one palette for all the frames, each holds only what has changed.
    strip = Image.new("RGB", (frames[0].width, frames[0].height * len(frames)))
    for index, frame in enumerate(frames):
        strip.paste(frame, (0, index * frame.height))
    palette = strip.quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [int(seconds * 1000) for _, _, seconds in ANIMATION]
    first.save(HERE / "demo.gif", save_all=True, append_images=rest, duration=durations, loop=0)


def survey(binary: Path, folder: Path, out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    for sample in sorted(folder.iterdir()):
        for size in (SMALL, MEDIUM, LARGE):
            with inspector(binary, sample.name, size, folder) as terminal:
                screen = terminal.capture()
            for name, scheme in (("dark", DARK), ("light", LIGHT)):
                draw(screen, size, scheme).save(out / f"{sample.stem}-{size[0]}-{name}.png")


def main() -> None:
    parser = argparse.ArgumentParser(description="Makes the pictures of the inspector.")
    parser.add_argument("--binary", type=Path)
    parser.add_argument("--survey", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    if arguments.binary is None:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=HERE.parent, check=True)
    binary = (arguments.binary or HERE.parent / "target/release/bytelens").resolve()
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, "uploads")
        shutil.copytree(SAMPLES, folder, ignore=shutil.ignore_patterns(".*"))
        if arguments.survey:
            survey(binary, folder, arguments.survey)
            return
        for shot in SHOTS:
            take(shot, binary, folder).save(HERE / f"{shot.name}.png", optimize=True)
        animate(binary, folder)


if __name__ == "__main__":
    main()
