"""The build backend (PEP 517) that pyproject.toml names. Maven makes the wheel, so it needs no other package."""

import io
import shlex
import shutil
import subprocess
import tarfile
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Optional
from xml.etree import ElementTree

_SOURCES = ("pom.xml", "pyproject.toml", ".mvn", "native", "src/main", "src/python", "docs/python.md")


def build_wheel(
    wheel_directory: str, config_settings: Optional[Mapping[str, str]] = None, metadata_directory: Optional[str] = None
) -> str:
    """Builds the wheel for this machine. The setting "maven" holds more arguments for Maven."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("building fillet needs Maven and a JDK of version 17 or later, but mvn is not on the PATH")
    more = shlex.split((config_settings or {}).get("maven", ""))
    with tempfile.TemporaryDirectory() as target:
        options = ["--batch-mode", "--quiet", "-Dquick", f"-Dfillet.target={target}", *more]
        if subprocess.call([maven, *options, "compile", "antrun:run@program", "antrun:run@wheel"]) != 0:
            raise SystemExit("Maven could not build fillet; its reasons are above")
        wheel = min(Path(target).glob("*.whl"), key=lambda path: path.name.endswith("-any.whl"))
        shutil.copy(wheel, wheel_directory)
        return wheel.name


def build_sdist(sdist_directory: str, config_settings: Optional[Mapping[str, str]] = None) -> str:
    """Packs what build_wheel needs."""
    version = ElementTree.parse("pom.xml").findtext("{*}version", "")
    root = f"fillet_solver-{version}"
    metadata = Path("src/python/METADATA").read_bytes().replace(b"@VERSION@", version.encode())
    with tarfile.open(Path(sdist_directory, f"{root}.tar.gz"), "w:gz") as archive:
        for source in _SOURCES:
            archive.add(source, f"{root}/{source}", filter=lambda entry: None if "__pycache__" in entry.name else entry)
        entry = tarfile.TarInfo(f"{root}/PKG-INFO")
        entry.size = len(metadata)
        archive.addfile(entry, io.BytesIO(metadata))
    return f"{root}.tar.gz"
