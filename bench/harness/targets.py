"""The targets for speed, memory and counts, and how each follows from the results."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Optional

from harness.cases import FILLET, FILLET_EXAMPLE, LINEAR, PETSC, PETSC_SSOR, SCIPY
from harness.results import Part, Parts

# The closed form, for the continuous problem.
_IMPULSE_VALUE_AT_0 = 1.7902673244


@dataclass(frozen=True)
class Quantity:
    """A number read from one part: None if it is missing or its answer was wrong."""

    part: str
    read: Callable[[Part], Optional[float]]

    def of(self, parts: Parts) -> Optional[float]:
        return self.read(parts[self.part]) if self.part in parts else None


@dataclass(frozen=True)
class Target:
    label: str
    numerator: Quantity
    denominator: Optional[Quantity] = None
    at_least: Optional[float] = None
    at_most: Optional[float] = None
    unit: str = "×"
    scale: float = 1
    ssor: Optional[Quantity] = None
    """The numerator if PETSc may use SSOR."""

    def value(self, parts: Parts, numerator: Optional[Quantity]) -> Optional[float]:
        top = numerator.of(parts) if numerator else None
        bottom = self.denominator.of(parts) if self.denominator else 1
        return top / bottom / self.scale if top is not None and bottom else None

    def is_met(self, value: float) -> bool:
        return (self.at_least or 0) <= value <= (self.at_most or value)


def _measured(part: str, solver: str, column: str = "warm") -> Quantity:
    def read(results: Part) -> Optional[float]:
        value: Optional[float] = getattr(results.find(solver), column, None)
        return value

    return Quantity(part, read)


def _figure(part: str, name: str) -> Quantity:
    return Quantity(part, lambda results: results.figures.get(name))


def _impulse_error(part: Part) -> Optional[float]:
    row = part.find(FILLET)
    if row is None:
        return None
    return abs(float(row.raw["quantities"]["value_at_0"]) - _IMPULSE_VALUE_AT_0)


def _speed_up(part: str, at_least: float, peer: str = PETSC) -> Target:
    return Target(
        f"{part}: {peer} ÷ Fillet",
        _measured(part, peer),
        _measured(part, FILLET),
        at_least,
        ssor=_measured(part, PETSC_SSOR),
    )


def _factorizations(part: str, at_most: int) -> Target:
    count = _measured(part, FILLET, "factorizations")
    return Target(f"{part}: factorizations", count, at_most=at_most, unit="")


def _ratio(label: str, part: str, top: str, bottom: str, at_most: float) -> Target:
    return Target(label, _figure(part, top), _figure(part, bottom), at_most=at_most)


def _against_mmread(label: str, file: str, column: str) -> Target:
    names = (f"{file}/{reader}/{column}" for reader in ("fillet", "scipy"))
    label = f"reading, n = 10⁶, {label}: Fillet ÷ SciPy's `mmread`"
    return _ratio(label, "reading", next(names), next(names), 2)


def _growth(label: str, column: str) -> Target:
    """Four times the rows make a file 4.4 times as long; the rest is for noise."""
    label = f"reading, n = 4·10⁶ ÷ n = 10⁶: {label}"
    large, short = f"large/fillet/{column}", f"short/fillet/{column}"
    return _ratio(label, "reading", large, short, 5)


TARGETS = (
    *(_speed_up(name, 10) for name in ("obstacle", "torsion", "bearing")),
    *(_speed_up(name, 5) for name in ("mesh", "drift")),
    _speed_up("obstacle-3d", 2),
    _factorizations("plate", 30),
    *(_speed_up(f"paper-4.{k}", 1) for k in range(1, 5)),
    Target(
        f"obstacle, whole process: {PETSC} ÷ `fillet example`",
        _measured("obstacle", PETSC, "process"),
        _measured("obstacle", FILLET_EXAMPLE, "process"),
        at_least=2,
        ssor=_measured("obstacle", PETSC_SSOR, "process"),
    ),
    Target(
        "obstacle-1e6: Fillet ÷ one linear solve by CG with hypre",
        _measured("obstacle-1e6", FILLET),
        _measured("obstacle-1e6", LINEAR),
        at_most=2,
    ),
    Target(
        "obstacle-1e6 ÷ obstacle-1e5",
        _measured("obstacle-1e6", FILLET),
        _measured("obstacle-1e5", FILLET),
        at_most=14,
    ),
    Target(
        "obstacle-1e6: peak memory",
        _measured("obstacle-1e6", FILLET, "peak_bytes"),
        at_most=1.5,
        unit=" GB",
        scale=1e9,
    ),
    Target("obstacle-1e7", _measured("obstacle-1e7", FILLET, "first"), unit=" s"),
    *(_speed_up(name, 5, SCIPY) for name in ("impulse-control", "switching")),
    _factorizations("impulse-fine", 50),
    Target(
        "impulse-fine: error of V(0)",
        Quantity("impulse-fine", _impulse_error),
        at_most=1e-6,
        unit="",
    ),
    Target(
        "heston: from scratch ÷ prepared",
        _figure("heston", "scratch"),
        _figure("heston", "prepared"),
        at_least=3,
    ),
    Target(
        "`fillet paper`, whole process, its 42 Newton cells solved",
        _figure("paper-tables", "seconds"),
        at_most=60,
        unit=" s",
    ),
    _ratio(
        "resident memory: after 10,000 solves ÷ after 5,000",
        "endurance",
        "end",
        "halfway",
        1.05,
    ),
    _against_mmread("short values, warm", "short", "warm"),
    _against_mmread("17 digits, warm", "17-digit", "warm"),
    _against_mmread("short values, first read", "short", "first"),
    _against_mmread("17 digits, first read", "17-digit", "first"),
    _growth("warm time", "warm"),
    _growth("peak memory", "peak_bytes"),
    *(
        _ratio(
            f"{backend.upper()} refactorization ÷ the native call within it",
            "refactorization",
            backend,
            f"{backend} inside",
            1.3,
        )
        for backend in ("cholmod", "umfpack")
    ),
    _ratio(
        "paper-4.3 by SM(m+1) ÷ its factorizations and triangular solves",
        "overhead",
        "solve",
        "linear",
        2,
    ),
)
