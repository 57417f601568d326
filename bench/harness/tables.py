"""Writes results as Markdown."""

from collections.abc import Collection, Iterator
from typing import Optional

from harness import units
from harness.markdown import Row, section
from harness.registry import registrations
from harness.results import OK, Parts
from harness.targets import Quantity, Target

_SOLVER_COLUMNS = (
    "Problem|Solver|Setting|Steps|Warm|First|Process|Memory|Threads|Residual|Error"
)


def results(parts: Parts, plot: str) -> str:
    failures = [(name, part.failure) for name, part in parts.items() if part.failure]
    sections = [
        section("Failed parts", "Part|Cause", failures),
        f"![Warm times of Fillet and its peers]({plot})\n",
        section("Solvers", _SOLVER_COLUMNS, _solvers(parts)),
        *(table(parts) for registration in registrations() for table in registration.tables),
        section("Machine", "Item|Value", _machine(parts)),
    ]
    return "\n".join(text for text in sections if text)


def other_figures(parts: Parts, shown: Collection[Quantity]) -> str:
    """What the targets measure, without the targets, and without what a table has or implies."""

    def is_new(target: Target) -> bool:
        return any(q and not q.is_tabled and q not in shown for q in (target.numerator, target.denominator))

    rows = [_target(t, parts)[:2] for t in _all_targets() if is_new(t) and t.value(parts) is not None]
    return section("Other figures", "Measure|Result", rows)


def targets(parts: Parts, only: Optional[Collection[str]] = None) -> str:
    chosen = [t for t in _all_targets() if only is None or t.numerator.part in only]
    return section("Targets", "Measure|Result|Target|Verdict", [_target(target, parts) for target in chosen])


def _all_targets() -> list[Target]:
    return [target for registration in registrations() for target in registration.targets]


def _target(target: Target, parts: Parts) -> Row:
    goal = "solved"
    if target.at_least:
        goal = f"≥ {target.at_least:g}{target.unit}"
    if target.at_most is not None:
        goal = f"≤ {target.at_most:g}{target.unit}"
    value = target.value(parts)
    result, verdict = units.NONE, "**no result**"
    if value is not None:
        result = units.number(value) + target.unit
        verdict = "met" if target.is_met(value) else "**missed**"
    return target.label, result, goal, verdict


def _solvers(parts: Parts) -> Iterator[Row]:
    previous = ""
    for row in (row for part in parts.values() for row in part.measurements):
        notes = (row.setting, "" if row.outcome == OK else f"**{row.outcome}**")
        yield (
            f"{row.problem}, n = {row.size:,}" if row.problem != previous else "",
            row.solver + (" (earlier run)" if row.stored else ""),
            ": ".join(note for note in notes if note),
            units.plain(row.steps, "d"),
            *map(units.time, (row.warm, row.first, row.process)),
            units.memory(row.peak_bytes),
            units.plain(row.threads, "d"),
            units.plain(row.residual, ".0e"),
            units.plain(row.error, ".1e"),
        )
        previous = row.problem


def _machine(parts: Parts) -> Iterator[Row]:
    """Where parts differ, the less common values name their parts."""
    users: dict[str, dict[str, list[str]]] = {}
    for name, part in parts.items():
        for item, value in part.environment.items():
            users.setdefault(item, {}).setdefault(value, []).append(name)
    for item, values in users.items():
        common, *others = sorted(values, key=lambda value: -len(values[value]))
        exceptions = (f"{value} for {', '.join(values[value])}" for value in others)
        yield item, "; ".join([common, *exceptions])
