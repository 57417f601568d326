"""A solution converged to rounding, to measure every answer's error against."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from peers.active_set import ActiveSet, superlu
from peers.problem import ACCURACY, Problem, Vector, relative_error

SETTLED = ACCURACY / 100
MAX_STEPS = 1000

DIRECT_ENTRIES = 700_000
"""Above this many entries, multigrid replaces LU."""


class _ExtendedPrecision(ActiveSet):
    """Forms w in long double, so that steps refine an ill-conditioned answer."""

    def w(self, z: Vector) -> Vector:
        w = self.matrix @ z.astype(np.longdouble) + self.problem.q
        return np.asarray(w, dtype=np.float64)


def converge(problem: Problem, z: Vector) -> Vector:
    """Takes Newton steps until they no longer move z.

    Each problem has one solution, so the start decides only how long this takes.
    """
    newton = _ExtendedPrecision(problem)

    def multigrid(a: sparse.csr_matrix, b: Vector) -> Vector:
        from peers.petsc import LinearSolve

        block = replace(
            problem, row_starts=a.indptr, columns=a.indices, values=a.data, q=-b
        )
        return LinearSolve(block).solve("cg hypre-aggressive 1e-3")

    large = len(problem.values) > DIRECT_ENTRIES and not problem.coupling
    solve = multigrid if large and problem.symmetric else superlu("MMD_AT_PLUS_A")
    for _ in range(MAX_STEPS):
        previous, z = z, newton.step(z, solve)
        if relative_error(previous, z) <= SETTLED:
            return z
    raise ArithmeticError(f"the reference did not settle in {MAX_STEPS} steps")
