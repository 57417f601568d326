"""A problem as plain arrays, so that a peer imports nothing it does not need."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Indices = NDArray[np.int32]

ACCURACY = 1e-8
"""Every answer must be this close to the reference, relative to max |z|."""


@dataclass(frozen=True)
class Problem:
    """M in CSR form, q, the bounds, and the name of a coupled map or ""."""

    row_starts: Indices
    columns: Indices
    values: Vector
    q: Vector
    lower: Vector
    upper: Vector
    symmetric: bool
    coupling: str

    @property
    def size(self) -> int:
        return len(self.q)

    def start(self) -> Vector:
        return np.clip(np.zeros(self.size), self.lower, self.upper)

    def save(self, path: Path) -> None:
        np.savez(path, **vars(self))

    @staticmethod
    def load(path: Path) -> "Problem":
        with np.load(path) as file:
            fields = dict(file)
        return Problem(
            symmetric=bool(fields.pop("symmetric")),
            coupling=str(fields.pop("coupling")),
            **fields,
        )


def relative_error(z: Vector, reference: Vector) -> float:
    return float(np.abs(z - reference).max() / np.abs(reference).max())
