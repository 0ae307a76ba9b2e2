"""Downloads and unpacks packages from Debian, PyPI and npm. Nothing is installed or run.

The registry `debian-source` has the source trees of Debian, and needs `deb-src` among apt's sources.
"""

import subprocess
import sys
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

LISTS = Path(__file__).parent / "data"


@dataclass(frozen=True)
class Package:
    registry: str
    name: str
    version: str

    def unpack(self, folder: Path) -> None:
        """Puts the package's files in `folder`."""
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            archive = self._download(Path(scratch))
            if self.registry == "debian":
                subprocess.run(["dpkg", "--extract", archive, folder], check=True)
            elif self.registry == "debian-source":
                description = next(Path(scratch).glob("*.dsc"))
                extract = ["dpkg-source", "--no-check", "--no-copy", "--skip-patches", "--extract"]
                subprocess.run(
                    [*extract, description, folder / "source"], capture_output=True, check=True
                )
            elif self.registry == "pypi":
                with zipfile.ZipFile(archive) as wheel:
                    wheel.extractall(folder)
            else:
                subprocess.run(["tar", "-xzf", archive, "-C", folder], check=True)

    def _download(self, folder: Path) -> Path:
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary", ":all:"]
        source = ["apt-get", "source", "--download-only", "--only-source"]
        command = {
            "debian": ["apt-get", "download", f"{self.name}={self.version}"],
            "debian-source": [*source, f"{self.name}={self.version}"],
            "pypi": [*pip, f"{self.name}=={self.version}"],
            "npm": ["npm", "pack", "--ignore-scripts", f"{self.name}@{self.version}"],
        }[self.registry]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if done.returncode != 0 and self.registry.startswith("debian"):
            # Debian withdraws a version when it publishes an update.
            print(f"{self.name} {self.version} is gone: taking the current one", file=sys.stderr)
            command = [*command[:-1], self.name]
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            sys.exit(f"cannot download {self.name} {self.version}:\n{done.stderr}")
        return next(folder.iterdir())


def listed_in(name: str) -> list[Package]:
    """The packages of a list in tools/data."""
    lines = (LISTS / name).read_text("utf-8").splitlines()
    return [Package(*line.split()) for line in lines if line and not line.startswith("#")]
