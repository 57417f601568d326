"""Writes results as Markdown."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Optional

from harness import units
from harness.results import OK, Parts
from harness.targets import TARGETS, Target

Row = Sequence[str]

_SOLVER_COLUMNS = (
    "Problem|Solver|Setting|Steps|Warm|First|Process|Memory|Threads|Residual|Error"
)

_PIECES = {
    ("heston", "prepared"): "Heston put, all time steps on a prepared solver",
    ("heston", "scratch"): "Heston put, each time step from scratch",
    ("overhead", "solve"): "paper-4.3 by SM(m+1), n = 42,025",
    ("overhead", "linear"): "The factorizations and triangular solves within it",
    ("refactorization", "cholmod"): "CHOLMOD refactorization, n = 42,025",
    ("refactorization", "umfpack"): "UMFPACK refactorization, n = 42,025",
}

_FILES = {
    "short": "short values",
    "17-digit": "17 digits",
    "large": "short values",
    "small pages": "short values, JVM without huge pages",
}
_READERS = {"fillet": "Fillet", "scipy": "SciPy"}


def report(parts: Parts, plot: str) -> str:
    failures = [(name, part.failure) for name, part in parts.items() if part.failure]
    sections = [
        targets(parts),
        _section("Failed parts", "Part|Cause", failures),
        f"![Warm times of Fillet and its peers]({plot})\n",
        _section("Solvers", _SOLVER_COLUMNS, _solvers(parts)),
        _section("Pieces", "Work|Warm", _pieces(parts)),
        _section("Reading", "File|Reader|Warm|First|Memory", _reading(parts)),
        _section("Kernels", "n = 42,025|Scalar|SIMD|Gain", _kernels(parts)),
        _section("Machine", "Item|Value", _machine(parts)),
    ]
    return "\n".join(section for section in sections if section)


def targets(parts: Parts, only: Optional[Collection[str]] = None) -> str:
    chosen = [t for t in TARGETS if only is None or t.numerator.part in only]
    rows = [_target(target, parts) for target in chosen]
    return _section("Targets", "Measure|Result|Target|Verdict|Against PETSc with SSOR", rows)


def _section(title: str, columns: str, rows: Iterable[Row]) -> str:
    head = columns.split("|")
    lines = [head, ["---"] * len(head), *rows]
    table = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    return f"## {title}\n\n{table}" if len(lines) > 2 else ""


def _target(target: Target, parts: Parts) -> Row:
    goal = "solved"
    if target.at_least:
        goal = f"≥ {target.at_least:g}{target.unit}"
    if target.at_most:
        goal = f"≤ {target.at_most:g}{target.unit}"
    value = target.value(parts, target.numerator)
    result, verdict = units.NONE, "**no result**"
    if value is not None:
        result = units.number(value) + target.unit
        verdict = "met" if target.is_met(value) else "**missed**"
    return target.label, result, goal, verdict, _against_ssor(target, parts)


def _against_ssor(target: Target, parts: Parts) -> str:
    ratio = target.value(parts, target.ssor)
    if target.ssor is None or ratio is None:
        return ""
    return f"{units.number(ratio)}× ({units.time(target.ssor.of(parts))})"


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


def _figures(parts: Parts, name: str) -> dict[str, float]:
    return parts[name].figures if name in parts else {}


def _pieces(parts: Parts) -> Iterator[Row]:
    for (name, figure), label in _PIECES.items():
        if figure in _figures(parts, name):
            yield label, units.time(parts[name].figures[figure])


def _reading(parts: Parts) -> Iterator[Row]:
    figures = _figures(parts, "reading")
    for file, description in _FILES.items():
        if f"{file}/fillet/n" not in figures:
            continue
        size = units.memory(figures[f"{file}/fillet/file_bytes"])
        label = f"n = {figures[f'{file}/fillet/n']:,}, {size}, {description}"
        for reader, name in _READERS.items():
            key = f"{file}/{reader}"
            times = (units.time(figures[f"{key}/{k}"]) for k in ("warm", "first"))
            yield label, name, *times, units.memory(figures[f"{key}/peak_bytes"])
            label = ""


def _kernels(parts: Parts) -> Iterator[Row]:
    figures = _figures(parts, "kernels")
    for name in dict.fromkeys(key.split()[0] for key in figures):
        scalar, simd = figures.get(f"{name} scalar"), figures.get(f"{name} simd")
        yield name, units.time(scalar), units.time(simd), units.ratio(scalar, simd)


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
