"""Reading a corpus, and the ways in which its text is damaged.

A corpus is a folder of UTF-8 files named LANGUAGE.txt, with a passage on each line. Encodings go by
their names in Python. One that is listed twice is drawn twice as often. Any change to these tables
changes the samples, and so every figure.
"""

import sys
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

# The legacy encodings that each language is written in, the most usual first.
PAGES = {
    "fr de es pt it nl sv da nb fi ca": "cp1252 cp1252 mac_roman cp850",
    "is": "cp1252",
    "cs pl hu sk sl hr ro": "cp1250 iso8859_2 cp852",
    "lt lv et": "cp1257",
    "ru": "cp1251 koi8_r cp866 iso8859_5",
    "uk": "cp1251 koi8_u",
    "bg sr": "cp1251 iso8859_5",
    "el": "cp1253 iso8859_7",
    "tr": "cp1254",
    "he": "cp1255",
    "ar": "cp1256 iso8859_6",
    "th": "cp874",
    "ja": "cp932 cp932 euc_jp iso2022_jp",
    "zh_Hans": "gbk gbk",
    "zh_Hant": "big5 big5",
    "ko": "cp949 cp949",
}
LEGACY = {lang: pages.split() for langs, pages in PAGES.items() for lang in langs.split()}

# The pages that UTF-8 is misread in. Two names mean that it happened twice.
UTF8_READ_AS = [
    "cp1252",
    "cp1252",
    "latin_1",
    "cp1252 cp1252",
    "cp1250",
    "cp1251",
    "mac_roman",
    "cp437",
    "cp850",
]

# A language, the encoding that it was written in, and the page that it was misread in.
LEGACY_READ_AS = [
    ("ru", "cp1251", "cp1252"), ("uk", "cp1251", "cp1252"), ("bg", "cp1251", "latin_1"),
    ("ru", "koi8_r", "cp1251"), ("ru", "cp866", "cp1251"), ("el", "cp1253", "cp1252"),
    ("he", "cp1255", "cp1252"), ("ar", "cp1256", "cp1252"), ("th", "cp874", "cp1252"),
    ("ja", "cp932", "cp1252"), ("ja", "cp932", "cp437"), ("zh_Hans", "gbk", "cp1252"),
    ("zh_Hant", "big5", "latin_1"), ("ko", "cp949", "cp1252"), ("pl", "cp1250", "cp1252"),
    ("cs", "cp1250", "cp1252"), ("tr", "cp1254", "cp1252"), ("de", "cp850", "cp1252"),
    ("fr", "mac_roman", "cp1252"), ("fr", "cp1252", "cp850"),
]  # fmt: skip


class Sample(NamedTuple):
    """Some bytes, and the text that a tool should make of them."""

    group: str
    label: str
    data: bytes
    text: str


def read_corpus(folder: Path) -> dict[str, list[str]]:
    """The passages of each language."""
    paths = sorted(folder.glob("*.txt"))
    if not paths:
        sys.exit(f"{folder} has no file named LANGUAGE.txt")
    return {path.stem: path.read_text("utf-8").split("\n") for path in paths}


def short_lines(passages: list[str]) -> list[str]:
    """Non-ASCII stretches of 20 bytes to 60 characters: about one spreadsheet row."""
    stretches = (
        passage[start : start + 60].strip()
        for passage in passages
        for start in range(0, len(passage), 60)
    )
    return sorted(
        {f"{line}\n" for line in stretches if not line.isascii() and len(line.encode()) >= 20}
    )


def fits(text: str, codec: str) -> bool:
    try:
        return text.encode(codec).decode(codec) == text
    except UnicodeError:
        return False


def misread(data: bytes, codec: str) -> str:
    """Decodes as Windows does: a byte that the page leaves undefined becomes that code point."""
    return "".join(bytes([byte]).decode(codec, "ignore") or chr(byte) for byte in data)


def misread_utf8(text: str, chain: str) -> str:
    """Writes the text as UTF-8 and misreads it, once for each page of the chain."""
    for codec in chain.split():
        text = misread(text.encode(), codec)
    return text


def first_difference(wanted: str, made: str) -> tuple[str, str]:
    """The 60 characters of each text around the first place where they differ."""
    start = max(0, len(commonprefix([wanted, made])) - 30)
    return wanted[start : start + 60], made[start : start + 60]
