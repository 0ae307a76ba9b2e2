#!/usr/bin/env python3
"""Gather other people's files for review_real_files.py.

    fetch_real_files.py FOLDER [--list NAME]

Each package of a list in tools/data is unpacked in a folder of its own, and its gzipped files,
such as manual pages, are decompressed. Links and files of over 8 MB are dropped. A package that is
already there is skipped. It needs Debian 12 (after `apt-get update`), pip and npm. Source trees need
`deb-src` among apt's sources, and dpkg-dev.
"""

import argparse
import gzip
import shutil
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from packages import Package, listed_in

LARGEST_FILE = 8_000_000
PARALLEL_DOWNLOADS = 3


def decompress(path: Path) -> None:
    """Replaces NAME.gz by NAME. Some test suites ship broken archives, which stay as they are."""
    try:
        with gzip.open(path) as file:
            content = file.read(LARGEST_FILE + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return
    if not path.with_suffix("").exists():
        path.with_suffix("").write_bytes(content)
        path.unlink()


def fetch(package: Package, root: Path) -> None:
    folder = root / f"{package.registry}-{package.name}"
    if folder.exists():
        return
    unfinished = root / f".{folder.name}"
    shutil.rmtree(unfinished, ignore_errors=True)
    package.unpack(unfinished)
    for link in [path for path in unfinished.rglob("*") if path.is_symlink()]:
        link.unlink()
    for path in [path for path in unfinished.rglob("*.gz") if path.is_file()]:
        decompress(path)
    for path in [path for path in unfinished.rglob("*") if path.stat().st_size > LARGEST_FILE]:
        path.unlink()
    unfinished.rename(folder)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--list", default="real-files.txt", help="by default, %(default)s")
    args = parser.parse_args()
    root = args.folder
    with ThreadPoolExecutor(PARALLEL_DOWNLOADS) as pool:
        downloads = [pool.submit(fetch, package, root) for package in listed_in(args.list)]
    for download in downloads:
        download.result()
    sizes = [path.stat().st_size for path in root.rglob("*") if path.is_file()]
    print(f"{len(sizes):,} files, {sum(sizes) / 1e6:,.0f} MB")


if __name__ == "__main__":
    main()
