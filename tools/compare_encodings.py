#!/usr/bin/env python3
"""Compare a bytelens binary with CPython, iconv and uconv over each encoding's whole repertoire.

    tools/compare_encodings.py [BINARY [LABEL...]]

For each pair it encodes every character that both sides can hold, one to a line, and has each side
decode the other's bytes. It prints the characters on which they differ. Labels limit it to
those encodings.
"""
import subprocess
import sys
from collections.abc import Callable

BINARY: str = sys.argv[1] if len(sys.argv) > 1 else "target/release/bytelens"
Convert = Callable[[bytes, str, str], bytes]

# Line ends separate the samples, and a BOM is not text.
SCALARS: list[str] = [
    chr(value) for value in range(0x110000)
    if not 0xD800 <= value <= 0xDFFF and value not in (0x0A, 0x0D, 0xFEFF)
]

# Our label, and the other tool's where it differs.
CPYTHON: str = """utf-8 utf-16be utf-16le utf-32be utf-32le utf-7 gb18030 punycode ascii iso-8859-1
    iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-9 iso-8859-10
    iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 windows-874=cp874 windows-1250 windows-1251
    windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 macintosh
    x-mac-cyrillic=mac_cyrillic ibm866 koi8-r koi8-u shift_jis=cp932 euc-jp iso-2022-jp gbk big5=cp950
    euc-kr=cp949 johab iso-2022-kr hz kz-1048=kz1048 ptcp154"""
ICONV: str = """ucs-2be ucs-2le ucs-4be ucs-4le utf-7 gb18030 cp437 cp737 cp775 cp850 cp852 cp855 cp857
    cp858 cp860 cp861 cp862 cp863 cp865 cp869 cp1125 cp037 cp500 cp1026 cp1140 johab iso-2022-kr
    kz-1048=rk1048 ptcp154=pt154"""
UCONV: str = "cesu-8 utf-7 utf-7-imap=IMAP-mailbox-name scsu gb18030 cp1047=ibm-1047 iso-2022-kr hz"


def run(command: list[str], data: bytes) -> bytes:
    return subprocess.run(command, input=data, capture_output=True).stdout


def ours(data: bytes, source: str, target: str) -> bytes:
    return run([BINARY, "convert", "-f", source, "-t", target, "--errors", "skip"], data)


def cpython(data: bytes, source: str, target: str) -> bytes:
    if "punycode" in (source, target):
        return b"\n".join(line.decode(source).encode(target) for line in data.split(b"\n"))
    return data.decode(source, "ignore").encode(target, "ignore")


def iconv(data: bytes, source: str, target: str) -> bytes:
    return run(["iconv", "-c", "-f", source, "-t", target], data)


def uconv(data: bytes, source: str, target: str) -> bytes:
    return run(["uconv", "--no-fallback", "--callback", "skip", "-f", source, "-t", target], data)


def survivors(encode: Convert, written: str, decode: Convert, read: str) -> set[str]:
    """The characters that come back from one side's encoder and another's decoder."""
    lines = decode(encode("\n".join(SCALARS).encode(), "utf-8", written), read, "utf-8").decode().split("\n")
    return {sent for sent, back in zip(SCALARS, lines) if sent == back}


def main() -> None:
    for peer, labels in ((cpython, CPYTHON), (iconv, ICONV), (uconv, UCONV)):
        for entry in labels.split():
            label, _, theirs = entry.partition("=")
            theirs = theirs or label
            if sys.argv[2:] and label not in sys.argv[2:]:
                continue
            mine, other = survivors(ours, label, ours, label), survivors(peer, theirs, peer, theirs)
            crossed = survivors(ours, label, peer, theirs) & survivors(peer, theirs, ours, label)
            differ = sorted((mine & other) - crossed)
            shown = " ".join(f"{ord(character):04X}" for character in differ[:6])
            print(f"{label} / {peer.__name__}: {len(crossed)} agree, {len(differ)} differ {shown}; "
                  f"{len(mine - other)} only ours, {len(other - mine)} only theirs", flush=True)


if __name__ == "__main__":
    main()
