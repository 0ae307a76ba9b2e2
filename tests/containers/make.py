"""Writes the archives, mails and workbooks in this folder.

It needs openpyxl, Info-ZIP's zip and LibreOffice Calc.
"""

import gzip
import io
import struct
import subprocess
import tempfile
import warnings
import zipfile
from email.header import Header
from email.message import EmailMessage
from email.policy import SMTP
from pathlib import Path

import openpyxl
import openpyxl.comments

HERE = Path(__file__).parent
TOWNS = "id,town\n1,Besançon\n2,Malmö\n3,Málaga\n".encode("cp1252")
NUMBERS = "".join(f"{number},{number * number}\n" for number in range(400)).encode()


class Pipe(io.BytesIO):
    """Cannot seek, so zipfile writes each member's size after its data."""

    def seek(self, *_: int) -> int:
        raise OSError


def zipped(*members: tuple[str, bytes], method: int = 8, piped: bool = False) -> bytes:
    out = Pipe() if piped else io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive, warnings.catch_warnings(action="ignore"):
        for name, content in members:
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return out.getvalue()


def with_legacy_name(name: str, encoding: str) -> bytes:
    raw = name.encode(encoding)
    return zipped(("@" * len(raw), TOWNS)).replace(b"@" * len(raw), raw)


def encrypted() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        for name, flags in [("secret.csv", ["-P", "password"]), ("open.csv", [])]:
            Path(folder, name).write_bytes(TOWNS)
            subprocess.run(["zip", "-qX", *flags, "a.zip", name], cwd=folder, check=True)
        return Path(folder, "a.zip").read_bytes()


def claiming_3_gib() -> bytes:
    archive = bytearray(zipped(("huge.txt", b"text")))
    struct.pack_into("<I", archive, archive.rindex(b"PK\1\2") + 24, 3 << 30)
    return bytes(archive)


def mail() -> bytes:
    message = EmailMessage(SMTP.clone(refold_source="none"))
    message.set_raw("Subject", Header("旅行の予定", "iso-2022-jp").encode())
    message["From"] = "RenÃ©e Roux <renee@example.com>"
    message.set_content(
        "Добрый день, список во вложении.\n", charset="koi8-r", cte="quoted-printable"
    )
    message.add_attachment(TOWNS, "text", "csv", filename="städte.csv", params={"charset": "utf-8"})
    message.add_attachment(
        TOWNS.decode("cp1252").encode(),
        "text",
        "csv",
        filename="b.csv",
        params={"charset": "latin1"},
    )
    forwarded = EmailMessage(SMTP)
    forwarded["Subject"] = "Orders"
    forwarded.add_attachment(zipped(("a.csv", TOWNS)), "application", "zip", filename="a.zip")
    forwarded.set_boundary("inner")
    message.add_attachment(forwarded)
    message.set_boundary("outer")
    return message.as_bytes()


def workbook() -> bytes:
    book, out = openpyxl.Workbook(), io.BytesIO()
    sheet = book.create_sheet("R&D")
    sheet.append(["id", "note", "name"])
    sheet.append([1, 'two\nlines, "quoted" & <more>', "José"])
    sheet["C4"] = "RenÃ©e"
    book.save(out)
    return out.getvalue()


def saved_by_libreoffice(xlsx: bytes, extension: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "book.xlsx")
        source.write_bytes(xlsx)
        command = ["soffice", "--headless", "--convert-to", extension, "--outdir", "out", "book.xlsx"]
        subprocess.run(command, cwd=folder, check=True)
        return Path(folder, "out", f"book.{extension}").read_bytes()


def repeats() -> bytes:
    """OpenDocument writes equal neighbours, and the spaces of a run, only once."""
    book, out = openpyxl.Workbook(), io.BytesIO()
    sheet = book.create_sheet("R&D")
    sheet.append(["same", "same", "same", None, None, "a   b\tc"])
    sheet.append(['two\nlines, "quoted" & <more>'])
    sheet["C5"] = "RenÃ©e"
    sheet["A1"].comment = openpyxl.comments.Comment("ask the cafÃ©", "")
    book.save(out)
    return out.getvalue()


def main() -> None:
    deep = TOWNS
    for _ in range(17):
        deep = gzip.compress(deep, mtime=0)
    piped = zipped(("a.csv", TOWNS), ("numbers.csv", NUMBERS), piped=True)
    files = {
        "two-streams.csv.gz": b"".join(gzip.compress(it, mtime=0) for it in (TOWNS[:9], TOWNS[9:])),
        "cut.csv.gz": gzip.compress(NUMBERS, mtime=0)[:800],
        "deep.gz": deep,
        "nested.zip": zipped(("in/b.zip", zipped(("a.csv.gz", gzip.compress(TOWNS, mtime=0))))),
        "twice.zip": zipped(("a.csv", b"sound\n"), ("a.csv", TOWNS), ("../\x1b[2J.csv", TOWNS)),
        "cut.zip": piped[:900],
        "corrupt.zip": zipped(("a.txt", b"sound\n"), ("b.csv", TOWNS), method=0).replace(
            b"sound", b"round"
        ),
        "encrypted.zip": encrypted(),
        "lzma.zip": zipped(("a.csv", TOWNS), method=zipfile.ZIP_LZMA),
        "huge.zip": claiming_3_gib(),
        "shift-jis.zip": with_legacy_name("旅行の予定表.csv", "shift_jis"),
        "ibm866.zip": with_legacy_name("Список городов.csv", "cp866"),
        "ibm850.zip": with_legacy_name("Städte für Müller.csv", "cp850"),
        "mail.eml": mail(),
        "book.xlsx": workbook(),
        "libreoffice.ods": saved_by_libreoffice(repeats(), "ods"),
        "libreoffice.xlsx": saved_by_libreoffice(repeats(), "xlsx"),
    }
    for name, content in files.items():
        (HERE / name).write_bytes(content)


if __name__ == "__main__":
    main()
