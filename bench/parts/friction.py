"""Coulomb friction. The public problems are not in the repository: FILLET_FRICTION_SET names their folder."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

from harness import processes, units
from harness.campaign import Campaign
from harness.markdown import Row, section
from harness.registry import Registration
from harness.results import Json, Part, Parts, figures_of
from harness.targets import Target, figure, ratio

_PART = "friction"
_VARIABLE = "FILLET_FRICTION_SET"
_SECONDS = 10
_ACCURACY = 1e-8
_BLOCKS = {"2-D, n = 40,044": (2, 141), "3-D, n = 30,492": (3, 21), "3-D, n = 201,720": (3, 40)}


def _fillet(seconds: float, *arguments: object) -> Json:
    return processes.run(processes.java().plus("dev.fillet.bench.FrictionTiming", seconds, *arguments), 900).json()


def _measure(campaign: Campaign, part: Part) -> None:
    for name, (dimension, cells) in _BLOCKS.items():
        times = _fillet(8 * campaign.effort, dimension, 8 if campaign.smoke else cells)
        part.figures.update({f"{name}/{side}": seconds for side, seconds in times.items()})
    if _VARIABLE not in os.environ or campaign.smoke:
        print(f"  the public problems are left out; a full run takes them from {_VARIABLE}", file=sys.stderr)
        return
    folder = Path(os.environ[_VARIABLE]).resolve()
    solves = _fillet(1e-9, folder).values()
    part.figures["unsolved"] = sum(solve["error"] > _ACCURACY or solve["seconds"] > _SECONDS for solve in solves)
    with TemporaryDirectory(dir=campaign.folder) as local:
        peer = processes.system_python().plus("-m", "peers.siconos", folder, local, _SECONDS)
        theirs = processes.run(peer, 3600).json()
        compare(part, _fillet(0.6 * campaign.effort, local), theirs)


def compare(part: Part, ours: Json, theirs: Json) -> None:
    """The mean is over the files that PROX has solved."""
    gains, losses = [], 0
    for name, times in theirs.items():
        own = ours[name]["seconds"]
        solved = {solver: seconds for solver, seconds in times.items() if seconds}
        part.figures.update({f"file/{name}/{solver}": seconds for solver, seconds in {"Fillet": own, **solved}.items()})
        gains += [solved["PROX"] / own] if "PROX" in solved else []
        losses += any(seconds < own for seconds in solved.values())
    part.figures.update({"gain": geometric_mean(gains), "losses": losses})


def _rows(parts: Parts) -> Iterator[Row]:
    files: dict[str, dict[str, float]] = {}
    for key, seconds in figures_of(parts, _PART).items():
        if key.startswith("file/"):
            _, name, solver = key.split("/")
            files.setdefault(name.removesuffix(".npz"), {})[solver] = seconds
    for name, times in files.items():
        own = times.pop("Fillet")
        best = min(times, key=lambda solver: times[solver], default="")
        yield name, units.time(own), units.time(times.get("PROX")), units.time(times.get(best)), best or "none"


REGISTRATION = Registration(
    suites={"other": {_PART: _measure}},
    targets=[
        Target("friction: public files not solved to 1e-8 in 10 s", figure(_PART, "unsolved"), at_most=0, unit=""),
        Target("friction: Siconos's PROX ÷ Fillet, geometric mean", figure(_PART, "gain"), at_least=3),
        Target("friction: files on which a solver of Siconos is faster", figure(_PART, "losses"), at_most=0, unit=""),
        *(ratio(f"sheared block, {n} ÷ no friction", _PART, f"{n}/with", f"{n}/without", 3) for n in _BLOCKS),
    ],
    tables=[lambda parts: section("Friction", "File|Fillet|Siconos's PROX|Its fastest|Which is", _rows(parts))],
)
