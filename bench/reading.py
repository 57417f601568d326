"""Times Fillet and SciPy's mmread on five-point Matrix Market files, each in a fresh process.

Both sides must return every bit of the matrix that was written. Fillet's time includes building
and checking the CSR matrix; mmread's ends at the triplets.
"""

import argparse
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse as sp

GRIDS = (316, 1000)
VALUES = ("short", "17-digit")


@dataclass(frozen=True)
class Row:
    """Times are in seconds: the first read of a process, and the median of the later half."""

    reader: str
    values: str
    n: int
    file_bytes: int
    first: float
    warm: float
    peak_bytes: int  # the whole process's, after its first read


def five_point(grid: int, values: str) -> Any:
    line = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(grid, grid))
    matrix = sp.kronsum(line, line, format="csr")
    matrix.eliminate_zeros()
    if values != "short":
        matrix.data *= np.random.default_rng(1).uniform(0.5, 1.5, matrix.nnz)
    return matrix.tocoo()


def checksum(matrix: Any) -> int:
    """The sum that ReadTiming.java forms, modulo 2 ** 64."""
    place = matrix.row.astype(np.uint64) * np.uint64(matrix.shape[1]) + matrix.col.astype(np.uint64)
    bits = matrix.data.view(np.uint64)
    return int(((bits ^ (bits >> np.uint64(32))) * (np.uint64(2) * place + np.uint64(1))).sum())


def time_scipy(file: Path, reads: int) -> dict[str, Any]:
    """Returns what ReadTiming.java prints."""
    report: dict[str, Any] = {"seconds": []}
    for read in range(reads):
        start = time.perf_counter()
        matrix = scipy.io.mmread(file)
        report["seconds"].append(time.perf_counter() - start)
        if read == 0:
            peak = Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
            report.update(peak_bytes=1024 * int(peak), checksum=checksum(matrix))
        del matrix
    return report


def run(
    java: Sequence[str], grids: Sequence[int] = GRIDS, reads: int = 10, values: Sequence[str] = VALUES
) -> list[Row]:
    """Measures both readers. `java` is the command up to the class name, class path included."""
    readers = {
        "fillet": [*java, "dev.fillet.bench.ReadTiming"],
        "scipy": [sys.executable, __file__, "--time-scipy"],
    }
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "five-point.mtx")
        for kind in values:
            for grid in grids:
                matrix = five_point(grid, kind)
                scipy.io.mmwrite(file, matrix, symmetry="general", precision=None if kind == "short" else 17)
                for reader, command in readers.items():
                    report = json.loads(subprocess.check_output([*command, str(file), str(reads)]))
                    if report["checksum"] != checksum(matrix):
                        raise RuntimeError(f"{reader} misread the {kind} matrix of grid {grid}")
                    seconds = report["seconds"]
                    warm = statistics.median(seconds[reads // 2 :])
                    size = file.stat().st_size
                    rows.append(Row(reader, kind, grid * grid, size, seconds[0], warm, report["peak_bytes"]))
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--classpath", help="default: what `mvn -Pbench test-compile` leaves in target/")
    parser.add_argument("--java", default="java", help="the command, with any options of the JVM")
    parser.add_argument("--grids", type=int, nargs="+", default=GRIDS, help="points a side")
    parser.add_argument("--values", nargs="+", choices=VALUES, default=VALUES)
    parser.add_argument("--reads", type=int, default=10)
    parser.add_argument("--time-scipy", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.time_scipy:
        print(json.dumps(time_scipy(Path(arguments.time_scipy[0]), int(arguments.time_scipy[1]))))
        return
    target = Path(__file__).resolve().parent.parent / "target"
    classpath = arguments.classpath or (
        f"{target}/classes:{target}/test-classes:{(target / 'classpath.txt').read_text().strip()}"
    )
    print(f"SciPy {scipy.__version__}")
    print("reader  values           n  file MB  first s   warm s  peak MB")
    java = [*shlex.split(arguments.java), "-cp", classpath]
    for row in run(java, arguments.grids, arguments.reads, arguments.values):
        print(
            f"{row.reader:7} {row.values:8} {row.n:9} {row.file_bytes / 1e6:8.1f}"
            f" {row.first:8.3f} {row.warm:8.3f} {row.peak_bytes / 1e6:8.0f}"
        )


if __name__ == "__main__":
    main()
