"""Records the hardware, the versions and the state of Fillet's source."""

import hashlib
import os
import platform
import re
from datetime import date
from pathlib import Path

import numpy
import scipy

from harness import processes

SOURCE = "Fillet source digest"

_DESCRIBE_PETSC = """
from petsc4py import PETSc
import threadpoolctl
blas = [p for p in threadpoolctl.threadpool_info() if p["user_api"] == "blas"]
print(".".join(map(str, PETSc.Sys.getVersion())), end="")
for pool in blas[:1]:
    print(f" on OpenBLAS {pool['version']} ({pool.get('architecture')} kernels)")
"""


def describe() -> dict[str, str]:
    fillet = processes.run(processes.fillet().plus("info", "--json"), cap=900).json()
    petsc = processes.run(processes.system_python().plus("-c", _DESCRIBE_PETSC))
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    pom = (processes.ROOT / "pom.xml").read_text(encoding="utf-8")
    cpu = _find(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return {
        "date": date.today().isoformat(),
        "hardware": f"{cpu}, {os.cpu_count()} cores, {memory / 2**30:.0f} GiB",
        "system": platform.freedesktop_os_release()["PRETTY_NAME"],
        **{f"Fillet {name}": value for name, value in fillet.items()},
        "PETSc": petsc.output.strip(),
        "SciPy": f"{scipy.__version__} with NumPy {numpy.__version__}",
        "ojAlgo": _find(r"ojalgo</artifactId>\s*<version>([^<]+)", pom),
        SOURCE: _source_digest(),
    }


def default_threads(environment: dict[str, str]) -> int:
    return int(_find(r"(\d+)", environment["Fillet threads"]))


def _find(pattern: str, text: str) -> str:
    match = re.search(pattern, text)
    return match[1] if match else "unknown"


def _source_digest() -> str:
    digest = hashlib.sha256((processes.ROOT / "fillet").read_bytes())
    for folder in ("src/main", "native"):
        for path in sorted((processes.ROOT / folder).rglob("*")):
            if path.is_file():
                digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
