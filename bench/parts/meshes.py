"""Matrices as finite-element codes assemble them: beside PETSc, beside one direct solve, and over sizes and seeds."""

import json
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory

from harness import processes
from harness.campaign import Campaign
from harness.cases import FILLET, PETSC
from harness.registry import Registration
from harness.results import Json, Measurement, Part, warm_time
from harness.targets import Target, figure

SIZE = 60_000
SWEEP_SIZES = (3_000, 10_000, 30_000)
SEEDS = range(5)
PEER_SECONDS = 10
"""A problem that no setting solves in this time counts with this time, which favours PETSc."""

_SMOKE_SIZE = 1_500
_DIRECT = "One direct solve"


@dataclass(frozen=True)
class Entry:
    """PETSc's settings for a kind, the likeliest first, and what it is told about the matrix."""

    settings: tuple[str, ...]
    block_size: int = 1
    symmetric: bool = True


_PLANE = Entry(("cg ssor(1.8) 1e-1", "cg ssor(1.6) 1e-1", "cg ssor(1.8) 3e-1", "cg icc(1) 1e-1", "cg hypre-hmis 1e-1"))
_SPACE = Entry(
    ("cg ssor(1.5) 1e-1", "cg ssor(1.5) 3e-1", "cg ssor(1) 1e-1", "cg icc(0) 1e-1", "cg hypre-aggressive 1e-1")
)
_JUMPS = Entry(("cg hypre-hmis 1e-2", "cg hypre-hmis 1e-1", "cg icc(1) 1e-2", "cg ssor(1.5) 1e-2"))
_BLOCKS = ("blocks gamg-sor kept 1e-1", "blocks gamg-sor kept 3e-1", "cg icc(0) 1e-1")
_PLANE_BODY = Entry((*_BLOCKS, "cg icc(1) 1e-1", "cholmod"), 2)
_SOLID_BODY = Entry((*_BLOCKS, "cg ssor(1.5) 1e-1"), 3)

SCALAR = {
    **dict.fromkeys(("p1", "p1-sheared", "p2", "p3", "anisotropic", "dam", "phase-field", "dg"), _PLANE),
    **dict.fromkeys(("tet-p1", "tet-p2", "tet-p2-rough"), _SPACE),
    "jumps": Entry((*_JUMPS.settings, "cholmod")),
    "jumps-tet": _JUMPS,
    "supg": Entry(("bcgs ilu(1) 1e-1", "bcgs ilu(0) 1e-1", "gmres ilu(1) 1e-1", "bcgs ssor(1) 1e-1"), symmetric=False),
}
ELASTIC = {
    "signorini-p1": Entry(_PLANE_BODY.settings[:-1], 2),
    **dict.fromkeys(("signorini-p2", "rotated"), _PLANE_BODY),
    **dict.fromkeys(("signorini-tet-p1", "signorini-tet-p2", "rotated-tet"), _SOLID_BODY),
    "mortar": Entry(("mumps", "umfpack"), symmetric=False),
    "mortar-tet": Entry(("mumps",), symmetric=False),
}
ASSEMBLED = {
    **dict.fromkeys(("skfem-p1", "skfem-p2"), _PLANE),
    **dict.fromkeys(("skfem-tet-p1", "skfem-tet-p2"), _SPACE),
    "skfem-signorini": _PLANE_BODY,
    "skfem-signorini-tet": _SOLID_BODY,
}
FACTORED = ("morley", "mindlin", "beam", "sheet", "cavitation")


def _time(folder: str, seconds: float, names: Sequence[str]) -> Json:
    java = processes.java().plus("-XX:+UseSerialGC", "-Xmn128m", "-XX:MaxRAMPercentage=75")
    java = java.plus("-XX:PretenureSizeThreshold=2m", "-XX:MinHeapFreeRatio=20", "-XX:MaxHeapFreeRatio=100")
    return processes.run(java.plus("dev.fillet.bench.MeshTiming", folder, seconds, *names), cap=1800).json()


def _generated(campaign: Campaign, kinds: Sequence[str]) -> list[str]:
    return [f"{kind}:{_SMOKE_SIZE if campaign.smoke else SIZE}:0" for kind in kinds]


def _row(name: str, report: Json) -> Measurement:
    row = Measurement(name.split(":")[0], report["n"], FILLET, threads=1, warm=warm_time(report["seconds"]), raw=report)
    row.setting, row.steps, row.factorizations = report["backend"], report["steps"], report["factorizations"]
    row.outcome = row.outcome if report["solved"] else "not solved"
    return row


def peer_command(folder: str, name: str, entry: Entry, **more: object) -> processes.Command:
    job = {"folder": f"{folder}/{name.replace(':', '_')}", **vars(entry), "cap": PEER_SECONDS, **more}
    return processes.system_python().plus("-m", "peers.meshes", json.dumps(job))


def _race(campaign: Campaign, part: Part, folder: str, names: Sequence[str], entries: Mapping[str, Entry]) -> None:
    ratios = []
    for name, report in _time(folder, 2 * campaign.effort, names).items():
        ours = _row(name, report)
        race = processes.run(peer_command(folder, name, entries[ours.problem]), cap=600).json()
        theirs = Measurement(ours.problem, ours.size, PETSC, threads=1, warm=race.get("seconds"), raw=race)
        theirs.setting, theirs.steps = race.get("setting", ""), race.get("steps")
        theirs.outcome = theirs.outcome if theirs.warm else f"not done in {PEER_SECONDS} s"
        part.measurements += [ours, theirs]
        ratios.append((theirs.warm or PEER_SECONDS) / warm_time(report["seconds"]))
    part.figures.update(mean=geometric_mean(ratios), worst=min(ratios))


def _beside_petsc(campaign: Campaign, part: Part, entries: Mapping[str, Entry]) -> None:
    with TemporaryDirectory(dir=campaign.folder) as folder:
        _race(campaign, part, folder, _generated(campaign, list(entries)), entries)


def _assembled(campaign: Campaign, part: Part) -> None:
    """FILLET_SKFEM_PYTHON names a Python with scikit-fem and gmsh, as conda-forge has them."""
    python = os.environ.get("FILLET_SKFEM_PYTHON")
    if python is None:
        print("  skipped, as FILLET_SKFEM_PYTHON is not set", file=sys.stderr)
        return
    with TemporaryDirectory(dir=campaign.folder) as folder:
        assemble = processes.Command([python, str(processes.BENCH / "assemble.py")], dict(os.environ))
        processes.run(assemble.plus(folder, 4 if campaign.smoke else 1))
        _race(campaign, part, folder, list(ASSEMBLED), ASSEMBLED)


def _beside_direct(campaign: Campaign, part: Part) -> None:
    with TemporaryDirectory(dir=campaign.folder) as folder:
        for name, report in _time(folder, 3 * campaign.effort, _generated(campaign, FACTORED)).items():
            ours = _row(name, report)
            part.measurements.append(ours)
            if report["direct"]:
                direct = warm_time(report["direct"])
                part.measurements.append(Measurement(ours.problem, ours.size, _DIRECT, threads=1, warm=direct))
                part.figures[ours.problem] = warm_time(report["seconds"]) / direct


def _skew(campaign: Campaign, part: Part) -> None:
    reports = _time("-", 3 * campaign.effort, _generated(campaign, ("signorini-tet-p1", "skew-tet")))
    symmetric, skew = (warm_time(report["seconds"]) for report in reports.values())
    part.figures["ratio"] = skew / symmetric


def _sweep(campaign: Campaign, part: Part) -> None:
    kinds, sizes = (*SCALAR, *ELASTIC, *FACTORED), (_SMOKE_SIZE,) if campaign.smoke else SWEEP_SIZES
    names = [f"{kind}:{size}:{seed}" for kind in kinds for size in sizes for seed in SEEDS]
    part.figures.update(sweep_figures(_time("-", 0.2 * campaign.effort, names)))


def sweep_figures(reports: Json) -> dict[str, float]:
    times: dict[str, dict[int, list[float]]] = {}
    for name, report in reports.items():
        kind, size, _ = name.split(":")
        times.setdefault(kind, {}).setdefault(int(size), []).append(min(report["seconds"]))
    growth = [median(runs[max(runs)]) / median(runs[min(runs)]) for kind, runs in times.items() if kind not in FACTORED]
    return {
        "unsolved": sum(not report["solved"] for report in reports.values()),
        "factored": sum(name.split(":")[0] in SCALAR and r["factorizations"] > 0 for name, r in reports.items()),
        "spread": max(max(seeds) / median(seeds) for runs in times.values() for seeds in runs.values()),
        "growth": median(growth),
        "worst growth": max(growth),
    }


def _targets() -> Iterator[Target]:
    for part, mean, worst in ("meshes-scalar", 5, 1.5), ("meshes-elastic", 4, 2), ("meshes-skfem", 4, 1.5):
        yield Target(f"{part}: {PETSC} ÷ Fillet, geometric mean", figure(part, "mean"), at_least=mean)
        yield Target(f"{part}: {PETSC} ÷ Fillet, worst", figure(part, "worst"), at_least=worst)
    for kind in FACTORED:
        yield Target(f"{kind} ÷ one direct solve", figure("meshes-factored", kind), at_most=8)
    yield Target("skew-tet ÷ signorini-tet-p1", figure("meshes-skew", "ratio"), at_most=2)
    sweep = partial(figure, "meshes-sweep")
    yield Target("meshes-sweep: runs not solved", sweep("unsolved"), at_most=0, unit="")
    yield Target("meshes-sweep: scalar runs that were factored", sweep("factored"), at_most=0, unit="")
    yield Target("meshes-sweep: slowest seed ÷ median", sweep("spread"), at_most=3)
    yield Target("meshes-sweep: ten times the size, median kind", sweep("growth"), at_most=13)
    yield Target("meshes-sweep: ten times the size, worst kind", sweep("worst growth"), at_most=13)


REGISTRATION = Registration(
    suites={
        "meshes": {
            "meshes-scalar": partial(_beside_petsc, entries=SCALAR),
            "meshes-elastic": partial(_beside_petsc, entries=ELASTIC),
            "meshes-skfem": _assembled,
            "meshes-factored": _beside_direct,
            "meshes-skew": _skew,
            "meshes-sweep": _sweep,
        }
    },
    targets=list(_targets()),
)
