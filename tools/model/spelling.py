"""Cuts text into words as the library does, and spells them in the other ways that legacy files have."""
import re
import unicodedata

import numpy as np

from characters import ANY_SCRIPT, Characters, Kind

# Damps word counts, so that names and rare words weigh more than they do in running text.
DAMPING = 0.7
# The share of words also learnt in capitals, where Greek drops accents and Turkish has İ.
CAPITALS = 0.03

HALF_WIDTH = {ord(unicodedata.normalize("NFKC", chr(code))): chr(code) for code in range(0xFF66, 0xFFA0)}
TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
VIETNAMESE_TONES = "\u0300\u0301\u0303\u0309\u0323"


def codes(text: str) -> np.ndarray:
    return np.frombuffer(text.encode("utf-32-le", "replace"), np.uint32)


def split(text: str, table: Characters) -> list[str]:
    """The lower-case words of a text: runs of letters in one script, as the library cuts them."""
    points = codes(text)
    script = table.script[points]
    letters = np.where((table.kind[points] <= Kind.MARK) & (points < 0x10000), table.folded[points], 32)
    changes = (script[1:] != script[:-1]) & (script[1:] != ANY_SCRIPT) & (script[:-1] != ANY_SCRIPT)
    spaced = np.insert(letters, np.flatnonzero(changes) + 1, 32)
    return str(spaced.astype("<u4").tobytes(), "utf-32-le").split()


def as_windows_1258(letter: str) -> str:
    """That page has few whole Vietnamese letters, and spells the others with a combining tone."""
    if letter.encode("cp1258", "ignore"):
        return letter
    parts = unicodedata.normalize("NFD", letter)
    base = "".join(part for part in parts if part not in VIETNAMESE_TONES)
    return unicodedata.normalize("NFC", base) + "".join(part for part in parts if part in VIETNAMESE_TONES)


def respellings(tag: str, word: str) -> list[tuple[str, float]]:
    """Other ways in which legacy files write a word, each with its share."""
    if tag == "ro":
        return [(word.translate(str.maketrans("șțşţ", "şţșț")), 1)]
    if tag == "de" and "ss" in word:  # The word list has no ß, and before 1996 there were more.
        return [(re.sub(r"ss$|ss(?=t)|(?<=stra)ss|(?<=ie|ei|au|ro|rö|rü)ss", "ß", word), 0.7)]
    if tag == "vi":
        return [("".join(map(as_windows_1258, word)), 0.3)]
    if tag == "fa":
        return [(word.replace("ی", "ي"), 0.3)]
    if tag == "ja":  # Banks and old forms write names, and everything else, in half-width katakana.
        runs = [(run, 0.15) for run in re.findall("[ァ-ー]{2,}", word)]
        runs += [(run.translate(TO_KATAKANA), 0.03) for run in re.findall("[ぁ-ゖ]{2,}", word)]
        return [(unicodedata.normalize("NFD", run).translate(HALF_WIDTH), share) for run, share in runs]
    if tag == "tr":
        return [(word.replace("i", "İ").replace("ı", "i"), CAPITALS), (word.replace("i", "İ", word[0] == "i"), 0.2)]
    if tag == "el":
        bare = unicodedata.normalize("NFD", word).replace("\u0301", "").replace("ς", "σ")
        return [(unicodedata.normalize("NFC", bare), CAPITALS)]
    return []
