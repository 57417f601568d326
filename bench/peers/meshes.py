"""PETSc on a finite-element problem, renumbered first. Arguments: a job as JSON. Prints the race's result as JSON."""

import json
import sys
from dataclasses import asdict, dataclass
from pathlib import Path
from time import perf_counter
from typing import Any, Optional

import numpy as np
from scipy import io, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from peers.elastic import ElasticPetsc
from peers.problem import Indices, Problem, Vector, relative_error
from peers.race import race, timed_solve, winner

_SUPPORT = 1e10
"""A row whose diagonal is this many times its other entries holds its unknown at a value."""


@dataclass(frozen=True)
class _Started(Problem):
    first: Vector

    def start(self) -> Vector:
        return np.clip(self.first, self.lower, self.upper)


def _supports(matrix: Any, q: Vector) -> Vector:
    """A start with the supports in place, after which CG sees a symmetric matrix and a residual without penalties."""
    diagonal = matrix.diagonal()
    held = diagonal > _SUPPORT * (abs(matrix) @ np.ones(len(q)) - np.abs(diagonal))
    return np.where(held, -q / np.where(held, diagonal, 1), 0)


def renumber(matrix: Any, block_size: int) -> tuple[Indices, Any]:
    """Reverse Cuthill-McKee on the graph of the nodes, which keeps the rows of each together."""
    nodes = matrix[::block_size][:, ::block_size] if block_size > 1 else matrix
    order = (block_size * reverse_cuthill_mckee(nodes, True)[:, None] + np.arange(block_size)).ravel().astype(np.int32)
    rows, place = matrix[order], np.empty_like(order)
    place[order] = np.arange(len(order))
    renumbered = sparse.csr_matrix((rows.data, place[rows.indices], rows.indptr), matrix.shape)
    renumbered.sort_indices()
    return order, renumbered


def main(
    folder: Path, block_size: int, symmetric: bool, settings: list[str], cap: float, steps: Optional[int] = None
) -> dict[str, object]:
    """A setting counts once it comes near Fillet's answer, which confirms both. With steps, there is no race."""
    given = io.loadmat(folder / "M.mat")["M"].tocsr()
    renumbering = []
    for _ in range(2):
        began = perf_counter()
        order, matrix = renumber(given, block_size)
        renumbering.append(perf_counter() - began)
    q, lower, upper, answer = (np.load(folder / f"{name}.npy").ravel()[order] for name in ("q", "lower", "upper", "z"))
    problem = _Started(matrix.indptr, matrix.indices, matrix.data, q, lower, upper, symmetric, "", _supports(matrix, q))
    peer = ElasticPetsc(problem, block_size)
    result: dict[str, object] = {"renumbering": min(renumbering)}
    if steps is None:
        trials = race(peer, settings, answer, cap)
        result["trials"] = [asdict(trial) for trial in trials]
        best = winner(trials)
        if best is None:
            return result
        settings, steps = [best.setting], best.steps
        result["seconds"] = min(renumbering) + best.seconds
    else:
        timed_solve(peer, settings[0], 1)
        seconds, z = timed_solve(peer, settings[0], steps)
        result.update(seconds=min(renumbering) + seconds, error=relative_error(z, answer))
    return result | {"setting": settings[0], "steps": steps}


if __name__ == "__main__":
    job = json.loads(sys.argv[1])
    print(json.dumps(main(Path(job.pop("folder")), **job)))
