"""Fillet beside its peers, on exported problems."""

from typing import Optional

from harness.campaign import Campaign
from harness.cases import CASES, FILLET, FILLET_EXAMPLE, LINEAR, PETSC, SCIPY
from harness.registry import Registration
from harness.results import Part
from harness.targets import Quantity, Target, factorizations, measured, speed_up

# The closed form, for the continuous problem.
_IMPULSE_VALUE_AT_0 = 1.7902673244


def _impulse_error(part: Part) -> Optional[float]:
    row = part.find(FILLET)
    if row is None:
        return None
    return abs(float(row.raw["quantities"]["value_at_0"]) - _IMPULSE_VALUE_AT_0)


def _against_hypre(column: str, at_most: float) -> Target:
    label = f"obstacle-1e6, {column}: Fillet ÷ one linear solve by CG with hypre"
    return Target(label, measured("obstacle-1e6", FILLET, column), measured("obstacle-1e6", LINEAR), at_most=at_most)


_TARGETS = (
    *(speed_up(name, 15) for name in ("obstacle", "torsion", "bearing")),
    speed_up("mesh", 10),
    *(speed_up(name, 8) for name in ("drift", "disc")),
    speed_up("obstacle-3d", 7),
    factorizations("plate", 30),
    *(speed_up(f"paper-4.{k}", 2) for k in range(1, 5)),
    Target(
        f"obstacle, first solve: {PETSC} ÷ Fillet",
        measured("obstacle", PETSC, "first"),
        measured("obstacle", FILLET, "first"),
        at_least=1,
    ),
    Target(
        f"obstacle, whole process: {PETSC} ÷ `fillet example`",
        measured("obstacle", PETSC, "process"),
        measured("obstacle", FILLET_EXAMPLE, "process"),
        at_least=2,
    ),
    _against_hypre("warm", 0.3),
    _against_hypre("first", 0.6),
    Target(
        "obstacle-1e6 ÷ obstacle-1e5",
        measured("obstacle-1e6", FILLET),
        measured("obstacle-1e5", FILLET),
        at_most=14,
    ),
    Target(
        "obstacle-1e6: peak memory",
        measured("obstacle-1e6", FILLET, "peak_bytes"),
        at_most=400,
        unit=" MB",
        scale=1e6,
    ),
    speed_up("impulse-control", 5, SCIPY),
    speed_up("switching", 15, SCIPY),
    factorizations("impulse-fine", 50),
    Target(
        "impulse-fine: error of V(0)",
        Quantity("impulse-fine", "error", _impulse_error),
        at_most=1e-6,
        unit="",
    ),
)

REGISTRATION = Registration(CASES, {"other": {"ojalgo": Campaign.climb_ojalgo}}, _TARGETS)
