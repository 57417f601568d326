"""Public convex programs, which are not in the repository: FILLET_PUBLIC_SET names their folder."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from harness import processes, units
from harness.campaign import Campaign
from harness.markdown import Row, section
from harness.registry import Registration
from harness.results import Part, Parts, figures_of
from harness.targets import Target, figure

_PART = "public-set"
_VARIABLE = "FILLET_PUBLIC_SET"
_SECONDS = 10
_KINDS = {"qp": "Maros–Mészáros QPs", "lp": "Netlib LPs", "infeasible": "Netlib's infeasible LPs"}


def solve_all(campaign: Campaign, part: Part) -> None:
    """Stores figures under "kind/column"."""
    if _VARIABLE not in os.environ:
        print(f"  left out, as {_VARIABLE} names no folder", file=sys.stderr)
        return
    folder = Path(os.environ[_VARIABLE]).resolve()
    limit = 0.05 if campaign.smoke else _SECONDS
    command = processes.java().plus("dev.fillet.bench.PublicSetRun", folder, 1e-9, "auto", limit)
    solves = processes.run(command, 3600).json()["solves"]
    for kind in _KINDS:
        ours = [solve for solve in solves if solve["kind"] == kind]
        decided = [solve for solve in ours if solve["status"] in ("SOLVED", "INFEASIBLE")]
        right = [solve for solve in decided if _is_right(kind, solve["status"], solve["error"])]
        if ours:
            columns = {
                "problems": len(ours),
                "right": len(right),
                "wrong": len(decided) - len(right),
                "factorizations": median(solve["factorizations"] for solve in ours),
                "median": median(solve["seconds"] for solve in ours),
                "longest": max(solve["seconds"] for solve in ours),
            }
            part.figures.update({f"{kind}/{column}": value for column, value in columns.items()})


def _is_right(kind: str, status: str, error: float) -> bool:
    return status == "INFEASIBLE" if kind == "infeasible" else status == "SOLVED" and error <= 1


def _rows(parts: Parts) -> Iterator[Row]:
    figures = figures_of(parts, _PART)
    for kind, name in _KINDS.items():
        if f"{kind}/problems" in figures:
            counts = (f"{figures[f'{kind}/{column}']:g}" for column in ("problems", "right", "wrong", "factorizations"))
            yield name, *counts, units.time(figures[f"{kind}/median"]), units.time(figures[f"{kind}/longest"])


def _targets(kind: str, least_right: int) -> Iterator[Target]:
    name = _KINDS[kind]
    right, wrong, count = (figure(_PART, f"{kind}/{key}", True) for key in ("right", "wrong", "factorizations"))
    yield Target(f"{name}: right", right, at_least=least_right, unit="")
    yield Target(f"{name}: wrong", wrong, at_most=0, unit="")
    yield Target(f"{name}: median factorizations", count, at_most=30, unit="")


_COLUMNS = "Set|Problems|Right|Wrong|Factorizations, median|Time, median|Longest"

REGISTRATION = Registration(
    suites={"other": {_PART: solve_all}},
    targets=[*_targets("qp", 59), *_targets("lp", 47), *_targets("infeasible", 15)],
    tables=[lambda parts: section("Public convex programs", _COLUMNS, _rows(parts))],
)
