"""Draws a tmux capture, with its escape sequences, as a PNG."""

import re
import subprocess
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from PIL import Image, ImageDraw, ImageFont

Colour = tuple[int, int, int]

CELL_WIDTH, CELL_HEIGHT, FONT_SIZE, MARGIN = 12, 25, 20, 16
# Noto Color Emoji is a bitmap font of this one size.
EMOJI_SIZE = 109
BOLD, DIM, ITALIC, UNDERLINE, REVERSE = 1, 2, 3, 4, 7
# How thick each line of a box is, from the middle of its cell: up, right, down and left.
BOX_LINES = {
    "─": "0101", "│": "1010", "├": "1110", "┤": "1011",
    "━": "0303", "┃": "3030", "┏": "0330", "┓": "0033", "┗": "3300", "┛": "3003",
    "┡": "3310", "┩": "3013", "┢": "1330", "┪": "1033",
}  # fmt: skip
# Which way each round corner opens: 1 is right or down.
ROUND_CORNERS = {"╭": (1, 1), "╮": (-1, 1), "╰": (1, -1), "╯": (-1, -1)}
ATTRIBUTES_ENDED = {22: {BOLD, DIM}, 23: {ITALIC}, 24: {UNDERLINE}, 27: {REVERSE}}


@dataclass(frozen=True)
class Scheme:
    """A terminal's colours. Of its own sixteen, bytelens uses only red."""

    text: Colour
    ground: Colour
    red: Colour

    def indexed(self, index: int) -> Colour:
        if index < 16:
            return self.red if index % 8 == 1 else self.text
        if index >= 232:
            grey = 8 + 10 * (index - 232)
            return grey, grey, grey
        red, green, blue = ((index - 16) // step % 6 for step in (36, 6, 1))
        levels = (0, 95, 135, 175, 215, 255)
        return levels[red], levels[green], levels[blue]


DARK = Scheme(text=(222, 224, 228), ground=(18, 19, 23), red=(241, 76, 76))
LIGHT = Scheme(text=(28, 30, 34), ground=(255, 255, 255), red=(205, 30, 30))


@dataclass(frozen=True)
class Style:
    text: int | None = None
    ground: int | None = None
    attributes: frozenset[int] = frozenset()

    def after(self, sequence: str) -> "Style":
        style, codes = self, (int(code or 0) for code in sequence.split(";"))
        for code in codes:
            if code in (38, 48):
                _, index = next(codes), next(codes)
                style = replace(style, text=index) if code == 38 else replace(style, ground=index)
            elif code == 0:
                style = Style()
            elif 30 <= code <= 39:
                style = replace(style, text=None if code == 39 else code - 30)
            elif code == 49:
                style = replace(style, ground=None)
            elif code in ATTRIBUTES_ENDED:
                style = replace(style, attributes=style.attributes - ATTRIBUTES_ENDED[code])
            else:
                style = replace(style, attributes=style.attributes | {code})
        return style

    def colours(self, scheme: Scheme) -> tuple[Colour, Colour]:
        text = scheme.text if self.text is None else scheme.indexed(self.text)
        ground = scheme.ground if self.ground is None else scheme.indexed(self.ground)
        if DIM in self.attributes:
            red, green, blue = ((3 * ink + 2 * paper) // 5 for ink, paper in zip(text, ground))
            text = red, green, blue
        return (ground, text) if REVERSE in self.attributes else (text, ground)


def width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def cells(capture: str) -> Iterator[tuple[int, int, str, Style]]:
    """The column, the row, the glyph and the style of each cell."""
    style = Style()
    for row, line in enumerate(capture.split("\n")):
        column = 0
        for index, part in enumerate(re.split(r"\x1b\[([0-9;]*)m", line)):
            if index % 2:
                style = style.after(part)
                continue
            glyphs: list[str] = []
            for character in part:
                if glyphs and (width(character) == 0 or glyphs[-1].endswith("\u200d")):
                    glyphs[-1] += character
                else:
                    glyphs.append(character)
            for glyph in glyphs:
                yield column, row, glyph, style
                column += width(glyph[0])


@cache
def font(pattern: str, size: int) -> ImageFont.FreeTypeFont:
    path = subprocess.check_output(["fc-match", "--format=%{file}", pattern], text=True)
    return ImageFont.truetype(path, size)


def draw_border(image: Image.Image, x: int, y: int, glyph: str, colour: Colour) -> None:
    """Terminals draw these themselves too, because those of a font do not meet."""
    cell = Image.new("L", (CELL_WIDTH, CELL_HEIGHT))
    pen = ImageDraw.Draw(cell)
    middle_x, middle_y = CELL_WIDTH // 2, CELL_HEIGHT // 2
    if glyph in ROUND_CORNERS:
        across, down = ROUND_CORNERS[glyph]
        left, right = sorted((middle_x, middle_x + across * 2 * CELL_HEIGHT))
        top, bottom = sorted((middle_y, middle_y + down * 2 * CELL_HEIGHT))
        pen.rounded_rectangle([left, top, right, bottom], radius=5, outline=255)
    else:
        ends = [(middle_x, 0), (CELL_WIDTH, middle_y), (middle_x, CELL_HEIGHT), (0, middle_y)]
        for (end_x, end_y), thickness in zip(ends, BOX_LINES[glyph], strict=True):
            if thickness != "0":
                half = int(thickness) // 2
                (left, right), (top, bottom) = sorted((middle_x, end_x)), sorted((middle_y, end_y))
                pen.rectangle([left - half, top - half, right + half, bottom + half], 255)
    image.paste(colour, (x, y), cell)


def draw_glyph(image: Image.Image, x: int, y: int, glyph: str, colour: Colour, bold: bool) -> None:
    pen = ImageDraw.Draw(image)
    if glyph in BOX_LINES or glyph in ROUND_CORNERS:
        draw_border(image, x, y, glyph, colour)
    elif 0x1F300 <= ord(glyph[0]) < 0x20000:
        emoji = Image.new("RGBA", (136, 128))
        typeface = font("Noto Color Emoji", EMOJI_SIZE)
        ImageDraw.Draw(emoji).text((0, 0), glyph, font=typeface, embedded_color=True)
        emoji = emoji.resize((2 * CELL_WIDTH, 2 * CELL_WIDTH - 1), Image.Resampling.LANCZOS)
        image.paste(emoji, (x, y + 1), emoji)
    else:
        pattern = f"DejaVu Sans Mono{':bold' if bold else ''}:charset={ord(glyph[0]):x}"
        # A fallback font may not be monospaced, so the glyph is centred in its cells.
        middle = x + CELL_WIDTH * max(width(glyph[0]), 1) // 2
        pen.text((middle, y + FONT_SIZE - 1), glyph, colour, font(pattern, FONT_SIZE), anchor="ms")


def draw(capture: str, size: tuple[int, int], scheme: Scheme) -> Image.Image:
    """`size` is in columns and rows."""
    pixels = (size[0] * CELL_WIDTH + 2 * MARGIN, size[1] * CELL_HEIGHT + 2 * MARGIN)
    image = Image.new("RGB", pixels, scheme.ground)
    pen = ImageDraw.Draw(image)
    for column, row, glyph, style in cells(capture):
        x, y = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
        right, bottom = x + CELL_WIDTH * max(width(glyph[0]), 1) - 1, y + CELL_HEIGHT - 1
        text, ground = style.colours(scheme)
        if ground != scheme.ground:
            pen.rectangle([x, y, right, bottom], ground)
        if UNDERLINE in style.attributes:
            pen.line([x, bottom - 2, right, bottom - 2], text)
        draw_glyph(image, x, y, glyph, text, BOLD in style.attributes)
    return image


def captioned(screen: Image.Image, caption: str) -> Image.Image:
    """`screen` over a band that says what is being done."""
    band = 2 * CELL_HEIGHT
    image = Image.new("RGB", (screen.width, screen.height + band), (44, 47, 56))
    image.paste(screen)
    middle = (screen.width // 2, screen.height + band // 2)
    typeface = font("DejaVu Sans Mono:bold", FONT_SIZE + 2)
    ImageDraw.Draw(image).text(middle, caption, DARK.text, typeface, anchor="mm")
    return image
