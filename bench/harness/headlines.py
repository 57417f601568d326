"""The comparisons that a user would choose by. Each is the peer's time over Fillet's, so a loss is below 1."""

from dataclasses import dataclass
from typing import Optional

from harness.cases import FILLET, LINEAR, PETSC, SCIPY
from harness.markdown import section
from harness.results import Parts
from harness.targets import Quantity, figure, measured


@dataclass(frozen=True)
class Headline:
    problem: str
    peer: str
    theirs: Quantity
    ours: Optional[Quantity] = None
    """Missing where the part has stored the ratio itself."""

    def ratio(self, parts: Parts) -> Optional[float]:
        theirs, ours = self.theirs.of(parts), self.ours.of(parts) if self.ours else 1
        return theirs / ours if theirs and ours else None


def _race(problem: str, part: str, column: str = "warm", peer: str = "PETSc", solver: str = PETSC) -> Headline:
    return Headline(problem, peer, measured(part, solver, column), measured(part, FILLET, column))


def _meshes(kinds: str, part: str) -> list[Headline]:
    return [
        Headline(f"{kinds}, n ≈ 60,000, one thread: geometric mean", "PETSc", figure(part, "mean")),
        Headline("The worst of those", "PETSc", figure(part, "worst")),
    ]


_HEADLINES = [
    *_meshes("Scalar finite elements", "meshes-scalar"),
    *_meshes("Elastic finite elements", "meshes-elastic"),
    _race("Obstacle on a grid, n = 42,025", "obstacle"),
    _race("Obstacle on a 3-D grid, n = 216,000", "obstacle-3d"),
    _race("Obstacle on a grid, n = 10⁶", "obstacle-1e6", peer="One linear solve by PETSc and hypre", solver=LINEAR),
    _race("Elastic contact in 3-D, n = 201,720", "contact-3d-large"),
    _race("Plate, n = 25,600", "plate"),
    _race("Optimal switching, n = 126,075", "switching", peer="Policy iteration in SciPy", solver=SCIPY),
    Headline(
        "Soap film, n = 146,689, without the time in F",
        "PETSc",
        figure("soap-film", "petsc"),
        figure("soap-film", "fillet"),
    ),
    _race("Whole process: obstacle, n = 10⁶, one thread", "obstacle-ex9", "process", "PETSc with grids", "PETSc, ex9"),
    Headline(
        "First solve, no JVM flags: obstacle, n = 42,025",
        "PETSc",
        measured("obstacle", PETSC, "first"),
        figure("library", "205 first"),
    ),
    _race("First solve: an easy problem of one step, n = 42,025", "paper-4.1", "first"),
    Headline(
        "First read of a Matrix Market file of 83 MB",
        "SciPy",
        figure("reading", "short/scipy/first"),
        figure("reading", "short/fillet/first"),
    ),
]


def quantities() -> set[Quantity]:
    """Those that stand in the table as they are."""
    return {headline.theirs for headline in _HEADLINES if headline.ours is None}


def table(parts: Parts) -> str:
    rows = []
    for headline in _HEADLINES:
        if ratio := headline.ratio(parts):
            ours = headline.ours or headline.theirs
            shown = f"{float(f'{ratio:.2g}'):g}×" + (" **(a loss)**" if ratio < 1 else "")
            rows.append((headline.problem, headline.peer, shown, parts[ours.part].environment["Fillet version"]))
    return section("Results", "Problem|Peer|Peer's time ÷ Fillet's|Measured on release", rows)
