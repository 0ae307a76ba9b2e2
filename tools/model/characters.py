"""What the model knows of each code point: its kind, script, rarity and lower-case form.

The rarity of a letter is counted. That of a symbol is an estimate, set here, because translation
catalogues hold few of the prices, measures and drawings that real files do.
"""
import enum
from dataclasses import dataclass

import numpy as np
import regex

CODE_POINTS = 0x110000
EVERY_CHARACTER = "".join(map(chr, range(CODE_POINTS)))
ANY_SCRIPT = 0
SCRIPTS = """Latin Cyrillic Greek Hebrew Arabic Thai Han Hangul Devanagari Bengali Tamil Armenian
    Georgian Khmer Telugu Malayalam Kannada Gujarati Gurmukhi Oriya Sinhala Myanmar Lao Ethiopic
    Tibetan Thaana Cherokee Canadian_Aboriginal Nko Ol_Chiki Meetei_Mayek Tifinagh Syriac Mongolian
    Yi Vai Coptic Runic Tai_Le New_Tai_Lue Tai_Tham Balinese Javanese Cham Bamum""".split()
LATIN, HAN, HANGUL = (SCRIPTS.index(name) + 1 for name in ("Latin", "Han", "Hangul"))
OTHER_SCRIPT = len(SCRIPTS) + 1

# Keep in the order of `Kind` in src/plausibility/shape.rs.
Kind = enum.IntEnum(
    "Kind",
    "LOWER UPPER CASELESS IDEOGRAPH MARK SPACE HARD_SPACE DIGIT PLAIN JOINER DASH QUOTE OPENER"
    " CLOSER WIDE SIGN SYMBOL DRAWING EMOJI FORBIDDEN",
    start=0,
)

# (characters as a regex class, kind, bits). A later row overrides an earlier one.
CLASSES: list[tuple[str, Kind, float]] = [
    (r"\p{S}\p{P}\p{N}\p{Cf}\p{Z}", Kind.SYMBOL, 21),
    (r"\p{L}", Kind.CASELESS, 15),
    (r"\p{Ll}", Kind.LOWER, 15),
    (r"\p{Lu}\p{Lt}", Kind.UPPER, 15),
    (r"\p{M}", Kind.MARK, 15),
    (r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Bopomofo}\p{Hangul}]&&\p{L}", Kind.IDEOGRAPH, 19),
    (r"\u4e00-\u9fff\uac00-\ud7a3\u3041-\u3096\u30a1-\u30fa\uff66-\uff9fー〆", Kind.IDEOGRAPH, 14),
    (r"\p{Nd}", Kind.DIGIT, 9),
    (r"\p{Sc}\u2100-\u214f\u2150-\u217f\u2190-\u2199\u2460-\u2473", Kind.SIGN, 17),
    (r"\u2200-\u22ff\u25a0-\u25ff\u2070-\u209f", Kind.SYMBOL, 18),
    (r"\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}", Kind.EMOJI, 15),
    (r"\U000e0020-\U000e007f\u20e3", Kind.EMOJI, 12),
    (r"\ufe0e\ufe0f", Kind.EMOJI, 4),
    (r"\u2500-\u259f", Kind.DRAWING, 18),
    ("─│═║█░▒▓▄▀┌┐└┘├┤╔╗╚╝■━", Kind.DRAWING, 15),
    (r"\u3001-\u3004\u3008-\u3020\uff01-\uff65\uffe5\ufe30-\ufe6b※〇・", Kind.WIDE, 15),
    ("「」『』（）：；！？《》【】・～０-９\u3000", Kind.WIDE, 12),
    ("、。，", Kind.WIDE, 10),
    ("★☆●○◆◇□▲△▼▽◎→←♪①②③", Kind.SIGN, 15),
    (r"\p{Zs}--\u3000", Kind.SPACE, 16),
    (r"\u00a0\u202f", Kind.HARD_SPACE, 10),
    ("’", Kind.JOINER, 11.5),
    (r"\u200c\u200d་", Kind.JOINER, 10),
    (r"\u00ad\u200b\u200e\u200f\u2010\u2011·´ʼʻ־׳״", Kind.JOINER, 14),
    ("–—…", Kind.DASH, 9.5),
    ("•", Kind.DASH, 12),
    ("―−", Kind.DASH, 15),
    ("“”«»", Kind.QUOTE, 9.5),
    ("‘", Kind.QUOTE, 11),
    ("‹›", Kind.QUOTE, 17),
    ("„¿¡", Kind.OPENER, 12),
    ("µ", Kind.OPENER, 14),
    ("‚", Kind.OPENER, 17),
    ("®™", Kind.CLOSER, 12),
    ("°", Kind.SIGN, 10),
    ("²ºª،؛؟।॥։՝՞។៖።፣۔།၊။", Kind.CLOSER, 13),
    ("³¹†′″‰", Kind.CLOSER, 17),
    ("€£©", Kind.SIGN, 11),
    ("§±×½№", Kind.SIGN, 13),
    ("¥¢¼¾÷≤≥≈₪฿₹₽₩", Kind.SIGN, 15.5),
    ("¶¬", Kind.SYMBOL, 17),
    (r"¤¦¨¯¸ˆ˜ˇ˘˙˚˛˝ƒ‡΄΅⁄\ufb01\ufb02", Kind.SYMBOL, 20),
    (r"\p{Cc}\p{Cn}\p{Co}\p{Cs}", Kind.FORBIDDEN, 40),
    (r"\ufffd", Kind.FORBIDDEN, 32),
    (r"\x00\x07\x08\x0b\x0c\x1a\x1c-\x1f\ufeff\u2028\u2029", Kind.FORBIDDEN, 20),
    (r"\x1b", Kind.FORBIDDEN, 14),
    (r"!-/:-@\[-`{-~", Kind.PLAIN, 9),
    (r"""\-'"():/<>=_;?!""", Kind.PLAIN, 6),
    (".,", Kind.PLAIN, 4),
    ("0-9", Kind.DIGIT, 3.5),
    (r"\t\r", Kind.SPACE, 5),
    (r"\n", Kind.SPACE, 3),
    (" ", Kind.SPACE, 0.5),
]


def matching(members: str) -> np.ndarray:
    """A mask of the code points in a regex character class."""
    mask = np.zeros(CODE_POINTS, bool)
    for run in regex.finditer(f"(?V1)[{members}]+", EVERY_CHARACTER):
        mask[run.start():run.end()] = True
    return mask


@dataclass
class Characters:
    kind: np.ndarray
    script: np.ndarray
    rarity: np.ndarray
    folded: np.ndarray


def classify() -> Characters:
    kind = np.full(CODE_POINTS, Kind.FORBIDDEN, np.uint8)
    rarity = np.zeros(CODE_POINTS)
    for members, row_kind, bits in CLASSES:
        mask = matching(members)
        kind[mask], rarity[mask] = row_kind, bits

    script = np.full(CODE_POINTS, OTHER_SCRIPT, np.uint8)
    for number, name in enumerate(SCRIPTS, 1):
        script[matching(rf"\p{{Script={name}}}")] = number
    script[(kind == Kind.IDEOGRAPH) & (script != HANGUL)] = HAN
    script[matching(r"\p{Script=Inherited}\u0640") | (kind > Kind.MARK)] = ANY_SCRIPT

    folded = np.arange(CODE_POINTS, dtype=np.uint32)
    for code in np.flatnonzero(kind[:0x10000] == Kind.UPPER):
        lower = chr(code).lower()
        if len(lower) == 1:  # İ stays itself, since it tells Turkish apart.
            folded[code] = ord(lower)
    return Characters(kind, script, rarity, folded)
