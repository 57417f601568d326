"""A target for speed, memory or a count, and how it follows from the results."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Optional

from harness.cases import FILLET, PETSC
from harness.results import Part, Parts


@dataclass(frozen=True)
class Quantity:
    """A number read from one part: None if it is missing or its answer was wrong."""

    part: str
    name: str
    read: Callable[[Part], Optional[float]] = field(compare=False)
    is_tabled: bool = False
    """Whether a table of the report shows it."""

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

    def value(self, parts: Parts) -> Optional[float]:
        top = self.numerator.of(parts)
        bottom = self.denominator.of(parts) if self.denominator else 1
        return top / bottom / self.scale if top is not None and bottom else None

    def is_met(self, value: float) -> bool:
        return (self.at_least or 0) <= value <= (value if self.at_most is None else self.at_most)


def measured(part: str, solver: str, column: str = "warm") -> Quantity:
    def read(results: Part) -> Optional[float]:
        value: Optional[float] = getattr(results.find(solver), column, None)
        return value

    return Quantity(part, f"{solver}: {column}", read, is_tabled=column != "factorizations")


def figure(part: str, name: str, is_tabled: bool = False) -> Quantity:
    return Quantity(part, name, lambda results: results.figures.get(name), is_tabled)


def speed_up(part: str, at_least: float, peer: str = PETSC) -> Target:
    return Target(f"{part}: {peer} ÷ Fillet", measured(part, peer), measured(part, FILLET), at_least)


def factorizations(part: str, at_most: int) -> Target:
    count = measured(part, FILLET, "factorizations")
    return Target(f"{part}: factorizations", count, at_most=at_most, unit="")


def ratio(label: str, part: str, top: str, bottom: str, at_most: float, is_tabled: bool = False) -> Target:
    return Target(label, figure(part, top, is_tabled), figure(part, bottom, is_tabled), at_most=at_most)
