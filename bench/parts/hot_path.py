"""First solves in a plain JVM, the largest size, the iterative back end, and the kernels."""

import os
from collections.abc import Iterator
from pathlib import Path
from shutil import make_archive
from statistics import median
from tempfile import TemporaryDirectory

from harness import jmh, processes, units
from harness.campaign import Campaign
from harness.cases import LINEAR, PETSC
from harness.markdown import Row, section
from harness.registry import Registration
from harness.results import Part, Parts, figures_of, warm_time
from harness.sides import solved, until_warm
from harness.targets import Target, figure, measured, ratio
from peers.problem import ACCURACY

_LIBRARY_GRIDS = (205, 1000)
_LARGEST_GRID = 6325

# The differences are of second order; the example's error is 0.2 h² to 0.4 h² on grids from 60² to 1000².
_ERROR_PER_SQUARED_STEP = 1.0

_METHODS = {
    "4.4 umfpack": ("paper-4.4", 205, "sm", "suitesparse"),
    "4.4 iterative": ("paper-4.4", 205, "sm", "iterative"),
    "3-D auto": ("obstacle-3d", 60, "auto", "auto"),
    "3-D iterative": ("obstacle-3d", 60, "sm", "iterative"),
}


def library(campaign: Campaign, part: Part) -> None:
    """A program's first solve, from jars and without any JVM flag."""
    java = processes.java()
    target = processes.ROOT / "target"
    with TemporaryDirectory() as scratch:
        platform = target / "native/platform"
        jars = [make_archive(str(Path(scratch) / f.name), "zip", f) for f in (target / "classes", platform)]
        class_path = [*jars, (target / "classpath.txt").read_text().strip(), str(target / "test-classes")]
        plain = processes.Command(java.words[:1], java.environment).plus("-cp", os.pathsep.join(class_path))
        for grid in _LIBRARY_GRIDS:
            command = plain.plus("dev.fillet.bench.FirstSolveTiming", 40 if campaign.smoke else grid)
            runs = processes.run_fresh(command, 5 * campaign.effort)
            part.figures[f"{grid} first"] = median(run.json()["seconds"] for run in runs)
            part.figures[f"{grid} peak"] = max(run.peak_bytes for run in runs)


def largest(campaign: Campaign, part: Part) -> None:
    """Too large for a reference solve, so the closed form is the check."""
    grid = 100 if campaign.smoke else _LARGEST_GRID
    run = processes.run(processes.fillet().plus("example", "obstacle", "--grid", grid, "--json"), 600)
    report = solved(run)
    error = report["quantities"]["max_error"]
    if not error <= _ERROR_PER_SQUARED_STEP * (4 / (grid + 1)) ** 2:
        raise processes.Failure(f"the error is {error:.1e}")
    part.figures.update(first=report["seconds"][0], peak=run.peak_bytes)


def iterative(campaign: Campaign, part: Part) -> None:
    answers: dict[str, dict[str, float]] = {}
    for name, (example, grid, method, backend) in _METHODS.items():
        command = processes.fillet().plus("example", example, "--grid", 15 if campaign.smoke else grid, "--json")
        report = solved(until_warm(command.plus("--method", method, "--backend", backend), campaign.effort))
        for quantity, value in answers.setdefault(example, report["quantities"]).items():
            if not abs(report["quantities"][quantity] - value) <= ACCURACY * max(1, abs(value)):
                raise processes.Failure(f"{name} disagrees on {quantity}")
        part.figures[name] = warm_time(report["seconds"])


def kernels(campaign: Campaign, part: Part) -> None:
    for result in jmh.run(campaign, r"\.SparseKernelBenchmark"):
        kernel, totals = result["params"]["kernel"], jmh.totals(result)
        part.figures[f"{kernel} {result['params']['kind']}"] = jmh.seconds(result)
        part.figures[f"{kernel} bytes"] = totals["bytes"] / totals["calls"]


def elementwise(campaign: Campaign, part: Part) -> None:
    for result in jmh.run(campaign, r"\.KernelBenchmark"):
        part.figures[f"{result['benchmark'].rpartition('.')[2]} {result['params']['kind']}"] = jmh.seconds(result)


def _rows(parts: Parts) -> Iterator[Row]:
    first = figures_of(parts, "library")
    for grid in _LIBRARY_GRIDS if first else ():
        label = f"obstacle, n = {grid**2:,}: a program's first solve, without JVM flags"
        yield label, units.time(first[f"{grid} first"]), units.memory(first[f"{grid} peak"])
    if huge := figures_of(parts, "obstacle-4e7"):
        yield f"obstacle, n = {_LARGEST_GRID**2:,}: first solve", units.time(huge["first"]), units.memory(huge["peak"])
    for name, seconds in figures_of(parts, "iterative").items():
        example, grid, method, backend = _METHODS[name]
        yield f"`{example} --grid {grid} --method {method} --backend {backend}`, warm", units.time(seconds), units.NONE


def _kernel_rows(parts: Parts) -> Iterator[Row]:
    figures = figures_of(parts, "kernels") | figures_of(parts, "elementwise")
    for name in dict.fromkeys(key.split()[0] for key in figures):
        scalar, simd = figures.get(f"{name} scalar"), figures.get(f"{name} simd")
        moved = figures.get(f"{name} bytes")
        rate = f"{units.number(moved / simd / 1e9)} GB/s" if moved and simd else units.NONE
        if name.startswith("copy"):
            yield name, units.NONE, units.time(simd), units.NONE, rate
        else:
            yield name, units.time(scalar), units.time(simd), units.ratio(scalar, simd), rate


REGISTRATION = Registration(
    suites={
        "scaling": {"library": library, "obstacle-4e7": largest},
        "paper": {"iterative": iterative},
        "jmh": {"kernels": kernels, "elementwise": elementwise},
    },
    targets=(
        Target(
            f"obstacle, first solve without JVM flags: Fillet ÷ {PETSC}",
            figure("library", "205 first", is_tabled=True),
            measured("obstacle", PETSC, "first"),
            at_most=1,
        ),
        Target(
            "obstacle-1e6, first solve without JVM flags: Fillet ÷ one linear solve by CG with hypre",
            figure("library", "1000 first", is_tabled=True),
            measured("obstacle-1e6", LINEAR),
            at_most=0.6,
        ),
        Target("obstacle-4e7", figure("obstacle-4e7", "first", True), unit=" s"),
        Target(
            "paper-4.4 by SM(m+1): UMFPACK ÷ iterative",
            figure("iterative", "4.4 umfpack"),
            figure("iterative", "4.4 iterative"),
            at_least=5,
        ),
        ratio("obstacle-3d: SM(m+1), iterative ÷ `auto`", "iterative", "3-D iterative", "3-D auto", 20),
    ),
    tables=[
        lambda parts: section("Other solves", "Solve|Time|Memory", _rows(parts)),
        lambda parts: section("Kernels", "n = 42,025|Scalar|SIMD|Gain|Bandwidth", _kernel_rows(parts)),
    ],
)
