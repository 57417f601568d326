"""Elastic contact beside PETSc, dense problems beside one Cholesky, and matrices that a fixed rule would misroute."""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from statistics import median
from tempfile import TemporaryDirectory
from typing import Optional

from harness import processes
from harness.campaign import Campaign
from harness.cases import FILLET, PETSC
from harness.registry import Registration
from harness.results import INACCURATE, Measurement, Part, warm_time
from harness.targets import Quantity, Target, measured, speed_up
from peers.problem import ACCURACY

_CHOLESKY = "LAPACK, one Cholesky"
_SMOKE_SIZE = {"graph": 500, "svm": 200, "svm-bias": 200, "least-squares": 200, "solid": 5, "shuffled-solid": 5}
_PEER_SECONDS = 600

_SSOR = tuple(f"cg ssor({omega}) {rtol}" for omega in (1.5, 1, 1.7) for rtol in ("1e-2", "1e-1"))
_BLOCKS = (
    *(f"blocks gamg-sor kept {rtol}" for rtol in ("1e-1", "3e-1", "1e-2")),
    "blocks gamg kept 1e-1",
    "blocks boomeramg kept 1e-1",
)
_PLANE = (*_BLOCKS, *_SSOR, "cg ssor(1.9) 1e-1", "cg icc(0) 1e-1", "cg icc(1) rcm 1e-1", "cholmod")
_SOLID = (*_SSOR, "cg icc(0) 1e-1", "cg icc(0) 1e-2", "cg icc(0) rcm 1e-1", *_BLOCKS)
_LARGE = (*_BLOCKS[:2], "cg ssor(1) 1e-2", "cg icc(0) 1e-2", "cg icc(0) 1e-1")


@dataclass(frozen=True)
class _Workload:
    """The arguments of ContactTiming, which builds the problem, and PETSc's settings if it takes part."""

    kind: str
    size: int
    parameter: float = 0.3
    settings: tuple[str, ...] = ()
    seconds: float = 3


def _time(campaign: Campaign, name: str, workload: _Workload, folder: Optional[str] = None) -> Measurement:
    size = _SMOKE_SIZE.get(workload.kind, 16) if campaign.smoke and workload.kind != "cholesky" else workload.size
    # The collector of the `fillet` command.
    java = processes.java().plus("-XX:+UseSerialGC", "-Xmn128m", "-XX:MaxRAMPercentage=75")
    command = java.plus("dev.fillet.bench.ContactTiming", workload.kind, size, workload.parameter)
    run = processes.run(command.plus(campaign.effort * workload.seconds, *([folder] if folder else [])), cap=300)
    report = run.json()
    row = Measurement(name, report["n"], FILLET, first=report["seconds"][0], raw=report)
    row.warm, row.threads = warm_time(report["seconds"]), os.cpu_count()
    row.setting, row.steps = report.get("backend", ""), report.get("steps")
    row.factorizations = report.get("factorizations")
    row.peak_bytes = run.peak_bytes if len(report["seconds"]) == 1 else None
    return row


def _alone(campaign: Campaign, part: Part, workload: _Workload) -> None:
    part.measurements.append(_time(campaign, part.name, workload))


def _beside_cholesky(campaign: Campaign, part: Part, workload: _Workload) -> None:
    ours = _time(campaign, part.name, workload)
    unit = _time(campaign, part.name, _Workload("cholesky", ours.size))
    part.measurements += [ours, Measurement(part.name, ours.size, _CHOLESKY, warm=unit.warm, threads=1)]


def _beside_petsc(campaign: Campaign, part: Part, workload: _Workload) -> None:
    with TemporaryDirectory(dir=campaign.folder) as folder:
        ours = _time(campaign, part.name, workload, folder)
        job: dict[str, object] = {"folder": folder, "block_size": 2 if "plane" in workload.kind else 3}
        job |= {"settings": workload.settings, "cap": _PEER_SECONDS / 10, "effort": campaign.effort}
        peer = processes.system_python().plus("-m", "peers.elastic", json.dumps(job))
        race = processes.run(peer, _PEER_SECONDS).json()
    ours.error = race["error"]
    if not race["error"] <= ACCURACY:
        ours.outcome = INACCURATE
    theirs = Measurement(part.name, ours.size, PETSC, threads=1, raw=race)
    if "setting" in race:
        theirs.setting, theirs.steps, theirs.warm = race["setting"], race["steps"], median(race["seconds"])
    else:
        theirs.outcome = "not solved"
    part.measurements += [ours, theirs]


# Each with the speed-up that it must reach.
_ELASTIC = {
    "contact-2d": (_Workload("plane", 141, settings=_PLANE), 3),
    "contact-2d-shuffled": (_Workload("shuffled-plane", 141, settings=_PLANE), 2),
    "contact-2d-rubber": (_Workload("plane", 141, 0.49, _PLANE), 1),
    "contact-3d": (_Workload("solid", 21, settings=_SOLID), 2),
    "contact-3d-shuffled": (_Workload("shuffled-solid", 21, settings=_SOLID), 2),
    "contact-3d-rubber": (_Workload("solid", 21, 0.49, _SOLID), 1),
    "contact-3d-large": (_Workload("solid", 40, settings=_LARGE, seconds=5), 3),
}

# Each with the Choleskys that it may cost.
_DENSE = {
    "hertz": (_Workload("hertz", 63), 1.5),
    "svm-2-features": (_Workload("svm", 1800, 2), 30),
    "svm-10-features": (_Workload("svm", 1800, 10), 30),
    "svm-with-bias": (_Workload("svm-bias", 1800, 10), 30),
    "least-squares": (_Workload("least-squares", 1800, 2000), 30),
}

_ASPECTS = (2.5, 10, 100)
_ALONE = {
    "contact-3d-1e6": _Workload("solid", 69, seconds=1e-9),
    **{f"bilinear-{aspect:g}": _Workload("bilinear", 255, aspect, seconds=2) for aspect in (1, *_ASPECTS)},
    "random-graph": _Workload("graph", 20_000, seconds=2),
}


def _warm(part: str) -> Quantity:
    return measured(part, FILLET)


def _targets() -> Iterator[Target]:
    for name, (_, factor) in _ELASTIC.items():
        yield speed_up(name, factor)
    peak = measured("contact-3d-1e6", FILLET, "peak_bytes")
    yield Target("contact-3d-1e6: peak memory", peak, at_most=5, unit=" GB", scale=1e9)
    for name in (*(f"bilinear-{aspect:g}" for aspect in _ASPECTS), "random-graph"):
        allowed = 3 if name == "random-graph" else 4
        yield Target(f"{name} ÷ bilinear-1", _warm(name), _warm("bilinear-1"), at_most=allowed)
    for name, (_, most) in _DENSE.items():
        yield Target(f"{name} ÷ one dense Cholesky", _warm(name), measured(name, _CHOLESKY), at_most=most)


REGISTRATION = Registration(
    suites={
        "contact": {
            **{name: partial(_beside_petsc, workload=workload) for name, (workload, _) in _ELASTIC.items()},
            **{name: partial(_beside_cholesky, workload=workload) for name, (workload, _) in _DENSE.items()},
            **{name: partial(_alone, workload=workload) for name, workload in _ALONE.items()},
        }
    },
    targets=list(_targets()),
)
