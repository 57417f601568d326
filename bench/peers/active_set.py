"""Active-set Newton in SciPy. With a coupled map it is policy iteration."""

from collections.abc import Callable
from itertools import count

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from peers.couplings import COUPLINGS
from peers.problem import Problem, Vector
from peers.race import Stop

LinearSolver = Callable[[sparse.csr_matrix, Vector], Vector]


def superlu(ordering: str) -> LinearSolver:
    """Pivots on the diagonal, which keeps the ordering's low fill."""

    def solve(a: sparse.csr_matrix, b: Vector) -> Vector:
        factors = linalg.splu(
            a.T,
            permc_spec=ordering,
            diag_pivot_thresh=0.0,
            relax=1,
            panel_size=1,
            options={"SymmetricMode": True},
        )
        return np.asarray(factors.solve(b, trans="T"))

    return solve


def _krylov(method: Callable[..., tuple[Vector, int]]) -> LinearSolver:
    """Inexact: each Newton step cuts the linear residual a hundredfold."""

    def solve(a: sparse.csr_matrix, b: Vector) -> Vector:
        jacobi, norm = sparse.diags(1 / a.diagonal()), np.linalg.norm(b)
        return method(a, b / norm, M=jacobi, atol=1e-2, maxiter=2000)[0] * norm

    return solve


_LINEAR_SOLVERS = {
    "splu-mmd": superlu("MMD_AT_PLUS_A"),
    "splu-colamd": superlu("COLAMD"),
    "splu-natural": superlu("NATURAL"),
    "cg": _krylov(linalg.cg),
    "bicgstab": _krylov(linalg.bicgstab),
}


class ActiveSet:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        arrays = (problem.values, problem.columns, problem.row_starts)
        self.matrix = sparse.csr_matrix(arrays, shape=(problem.size, problem.size))
        self.diagonal = self.matrix.diagonal()

    def solve(self, setting: str, stop: Stop) -> Vector:
        z = self.problem.start()
        for steps in count():
            if stop(steps, z):
                break
            z = self.step(z, _LINEAR_SOLVERS[setting])
        return z

    def w(self, z: Vector) -> Vector:
        return np.asarray(self.matrix @ z + self.problem.q)

    def natural_residual(self, z: Vector) -> float:
        """max |mid(z − m(z), w / diag M, z − upper)| / max |z|."""
        lower = self.problem.lower
        if self.problem.coupling:
            target, cost = COUPLINGS[self.problem.coupling](z)
            lower = z[target] - cost
        above = np.minimum(z - lower, self.w(z) / self.diagonal)
        rows = np.maximum(above, z - self.problem.upper)
        return float(np.abs(rows).max() / np.abs(z).max())

    def step(self, z: Vector, solve: LinearSolver) -> Vector:
        if self.problem.coupling:
            return self._policy_step(z, solve)
        trial = z - self.w(z) / self.diagonal
        bounded = np.clip(trial, self.problem.lower, self.problem.upper)
        free = np.flatnonzero(bounded == trial)
        bounded[free] = z[free]
        w = self.w(bounded)[free]
        if w.any():
            bounded[free] -= solve(self.matrix[free][:, free], w)
        return np.asarray(bounded)

    def _policy_step(self, z: Vector, solve: LinearSolver) -> Vector:
        """Rows that act are eliminated, so only the others are solved for."""
        target, cost = COUPLINGS[self.problem.coupling](z)
        acts = z - z[target] + cost < self.w(z) / self.diagonal
        rows, free = np.arange(len(z)), np.flatnonzero(~acts)
        target, cost = np.where(acts, target, rows), np.where(acts, cost, 0.0)
        for _ in range(len(z).bit_length()):
            if not acts[target].any():
                break
            target, cost = target[target], cost + cost[target]
        else:
            raise ArithmeticError("the policy acts in a cycle")
        position = (np.cumsum(~acts) - 1)[target]
        kept = self.matrix[free]
        reduced = sparse.csr_matrix(
            (kept.data, position[kept.indices], kept.indptr), shape=(len(free),) * 2
        )
        reduced.sum_duplicates()
        z = z[target] - cost
        return np.asarray(z - solve(reduced, self.w(z)[free])[position])
