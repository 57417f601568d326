"""PETSc on elastic contact. Arguments: a job as JSON. Prints the race's result as JSON."""

import json
import sys
from dataclasses import asdict
from pathlib import Path

import numpy as np
from petsc4py import PETSc
from scipy import io

from peers.petsc import ReducedSpaceNewton
from peers.problem import Problem, Vector, relative_error
from peers.race import Stop, race, timed_solve, winner
from peers.reference import MAX_STEPS, SETTLED

_GAMG = "-pc_type gamg -pc_gamg_reuse_interpolation true"
_PRECONDITIONERS = {
    "gamg": _GAMG,
    "gamg-sor": f"{_GAMG} -mg_levels_ksp_type richardson -mg_levels_pc_type sor -mg_levels_ksp_max_it 1",
    "boomeramg": "-pc_type hypre -pc_hypre_boomeramg_coarsen_type HMIS -pc_hypre_boomeramg_interp_type ext+i"
    " -pc_hypre_boomeramg_P_max 4 -pc_hypre_boomeramg_strong_threshold 0.5 -pc_hypre_boomeramg_agg_nl 1",
}

_REPEAT_SECONDS = 2.0


class ElasticPetsc(ReducedSpaceNewton):
    """Adds multigrid with the block size, which vinewtonrsls loses when it removes the rows in contact.

    A setting such as "blocks gamg-sor kept 1e-1" takes the same steps, with those rows zeroed instead.
    With "kept", the preconditioner of the first step with a contact serves all later ones.
    """

    def __init__(self, problem: Problem, block_size: int) -> None:
        super().__init__(problem)
        self.blocked = PETSc.Mat().createAIJ(
            size=problem.size, bsize=block_size, csr=(problem.row_starts, problem.columns, problem.values)
        )
        self.blocked.setOption(PETSc.Mat.Option.SPD, True)
        self.blocked.setOption(PETSc.Mat.Option.KEEP_NONZERO_PATTERN, True)

    @staticmethod
    def configure(solver: PETSc.Object, setting: str, fixed: str) -> None:
        # PETSc 3.18 crashes when it over-relaxes rows that it has grouped into nodes.
        ReducedSpaceNewton.configure(solver, setting, f"{fixed} -mat_no_inode" if "ssor(1." in setting else fixed)

    def solve(self, setting: str, stop: Stop) -> Vector:
        words = setting.split()
        by_nodes = self.blocked.getBlockSize() > 1 and "ssor(1." not in setting
        self.matrix.setOption(PETSc.Mat.Option.USE_INODES, by_nodes)
        if words[0] != "blocks":
            return super().solve(setting, stop)
        return self._by_blocks(words, self.problem.start(), stop)

    def reference(self, start: Vector) -> Vector:
        """Takes accurate steps until they no longer move z. The start decides only how long that takes."""
        previous = start.copy()

        def settled(steps: int, z: Vector) -> bool:
            if steps > MAX_STEPS:
                raise ArithmeticError(f"the reference did not settle in {MAX_STEPS} steps")
            moved = relative_error(previous, z)
            previous[:] = z
            return steps > 0 and moved <= SETTLED

        return self._by_blocks(["blocks", "gamg-sor", "1e-4"], start, settled)

    def _by_blocks(self, words: list[str], start: Vector, stop: Stop) -> Vector:
        lower, cut = self.problem.lower, self.blocked.duplicate(copy=True)
        ksp = PETSc.KSP().create()
        self.configure(ksp, f"cg {words[-1]}", f"{_PRECONDITIONERS[words[1]]} -ksp_max_it 1000")
        z, w, step = (self.blocked.createVecRight() for _ in range(3))
        q = PETSc.Vec().createWithArray(self.problem.q)
        z.array[:] = start
        rows, steps = np.array([-1]), 0
        while not stop(steps, z.array_r):
            self.blocked.multAdd(z, q, w)
            resting = np.flatnonzero((z.array_r <= lower) & (w.array_r > 0)).astype(PETSc.IntType)
            if not np.array_equal(resting, rows):
                self.blocked.copy(cut, PETSc.Mat.Structure.SAME_NONZERO_PATTERN)
                cut.zeroRowsColumns(resting, float(self.problem.values[0]))
                ksp.setOperators(cut)
                ksp.getPC().setReusePreconditioner("kept" in words and steps > 1)
                rows = resting
            w.array[rows] = 0
            ksp.solve(w, step)
            step.array[rows] = 0
            z.array[:] = np.maximum(z.array_r - step.array_r, lower)
            steps += 1
        ksp.destroy()
        cut.destroy()
        return np.array(z.array_r)


def load(folder: Path) -> Problem:
    matrix = io.loadmat(folder / "M.mat")["M"].tocsr()
    q, lower = (np.load(folder / f"{name}.npy").ravel() for name in ("q", "lower"))
    starts, columns = (np.asarray(indices, dtype=np.int32) for indices in (matrix.indptr, matrix.indices))
    return Problem(starts, columns, matrix.data, q, lower, np.full(len(q), np.inf), symmetric=True, coupling="")


def main(folder: Path, block_size: int, settings: list[str], cap: float, effort: float) -> dict[str, object]:
    problem, answer = load(folder), np.load(folder / "z.npy").ravel()
    peer = ElasticPetsc(problem, block_size)
    reference = peer.reference(answer)
    trials = race(peer, settings, reference, cap)
    result: dict[str, object] = {"error": relative_error(answer, reference), "trials": [asdict(t) for t in trials]}
    best = winner(trials)
    if best is not None:
        seconds = [best.seconds]
        while sum(seconds) < effort * _REPEAT_SECONDS:
            seconds.append(timed_solve(peer, best.setting, best.steps)[0])
        result.update(setting=best.setting, steps=best.steps, seconds=seconds)
    return result


if __name__ == "__main__":
    job = json.loads(sys.argv[1])
    print(json.dumps(main(Path(job.pop("folder")), **job)))
